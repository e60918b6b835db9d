//! Products of integers given as limbs.
