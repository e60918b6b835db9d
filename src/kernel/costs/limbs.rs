//! The sizes, in limbs, at which one integer algorithm gives way to another.

/// The shorter operand from which Karatsuba beats long multiplication.
pub(crate) const LIMB_KARATSUBA: usize = 26;

/// The same for a square, whose long multiplication has half the terms.
pub(crate) const LIMB_KARATSUBA_SQUARE: usize = 44;

/// The shorter operand from which Toom-3 beats Karatsuba.
pub(crate) const LIMB_TOOM: usize = 200;

/// The shorter operand from which vector transforms beat Karatsuba and Toom-3.
pub(crate) const LIMB_TRANSFORM: usize = 116;

/// The same where the longer operand is at least [`LIMB_UNBALANCED_RATIO`] times as long, so that
/// one transform of the shorter serves many blocks.
pub(crate) const LIMB_TRANSFORM_UNBALANCED: usize = 64;
pub(crate) const LIMB_UNBALANCED_RATIO: usize = 8;

/// The same without vector instructions.
pub(crate) const LIMB_TRANSFORM_PORTABLE: usize = 600;

/// The shorter operand from which IFMA beats the scalar rows, the same for a square, and that from
/// which transforms beat IFMA. They are estimates, from figures for a Zen 4.
#[cfg(target_arch = "x86_64")]
pub(crate) const LIMB_IFMA: usize = 10;
#[cfg(target_arch = "x86_64")]
pub(crate) const LIMB_IFMA_SQUARE: usize = 14;
pub(crate) const LIMB_TRANSFORM_IFMA: usize = 180;

/// The groups from which a conversion to binary works by halves.
pub(crate) const JOINED_GROUPS: usize = 70;

/// The limbs from which a conversion from binary does.
pub(crate) const SPLIT_LIMBS: usize = 32;

/// The shorter operand from which transforms beat long multiplication in a base such as 10^18.
pub(crate) const RADIX_TRANSFORM: usize = 100;

/// The shorter operand from which transforms pay, if they are reused or wrap around.
pub(crate) const LIMB_TRANSFORM_REUSED: usize = 48;

/// The quotient from which recursive division beats long division.
pub(crate) const DIVISION_RECURSIVE: usize = 12;

/// The quotient and divisor from which division by a reciprocal beats the recursion.
pub(crate) const DIVISION_NEWTON: usize = 250;

/// The same where the reciprocal is there already.
pub(crate) const DIVISION_PREPARED: usize = 100;

/// The length from which a reciprocal is found by Newton's step, not by division.
pub(crate) const RECIPROCAL_NEWTON: usize = 100;

/// The quotient or divisor below which an exact division works from the low end.
pub(crate) const DIVISION_EXACT: usize = 200;

/// The limbs to remove from which a half-gcd recurses.
pub(crate) const HALF_GCD: usize = 50;

/// The length from which a whole gcd uses the half-gcd.
pub(crate) const GCD_RECURSIVE: usize = 300;
