//! Checks for a ring or a multiplier of your own.
