//! Products of floats.
