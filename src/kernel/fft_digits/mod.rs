//! Residues, small integers and the 16-bit digits of long ones, through the complex transform.
//!
//! A product returns false if its operands turn out too large to round exactly.

mod limbs;
mod words;

pub(super) use limbs::{WrappedLimbs, mul_limbs};
pub(super) use words::mul_words;
