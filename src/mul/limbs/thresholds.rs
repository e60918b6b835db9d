//! The sizes, in limbs, at which one integer algorithm gives way to another.

/// The shorter operand from which Karatsuba beats long multiplication.
pub(crate) const LIMB_KARATSUBA: usize = 28;

/// The same for a square, whose long multiplication has half the terms.
pub(crate) const LIMB_KARATSUBA_SQUARE: usize = 44;

/// The shorter operand from which Toom-3 beats Karatsuba.
pub(crate) const LIMB_TOOM: usize = 200;

/// The shorter operand from which transforms beat Toom-3.
pub(crate) const LIMB_TRANSFORM: usize = 400;

/// The most words that a conversion between binary and decimal handles in quadratic time.
pub(crate) const CONVERSION_LEAF: usize = 16;

/// The shorter operand from which transforms beat long multiplication in a base such as 10^18.
pub(crate) const RADIX_TRANSFORM: usize = 100;
