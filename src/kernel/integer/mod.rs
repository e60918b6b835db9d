//! Division, gcds, powers and roots of `BigUint` and `BigInt`.
//!
//! Every entry point is generic and all behind it is `#[inline]`, so that only a program that calls
//! one compiles it, and only once.

mod division;
pub(crate) mod estimate;
mod gcd;
mod newton;
mod power;
mod quotient;
mod root;
mod sign;
#[cfg(test)]
mod tests;

pub(crate) use gcd::{gcd, inverse, reconstruct_fraction, word_gcd};
pub(crate) use power::{pow, product};
pub(crate) use quotient::{Divisor, div_exact, div_rem, residue};
pub(crate) use root::sqrt;
pub(crate) use sign::SignAndMagnitude;
pub(super) use {power::power_of, quotient::divide_any};

use super::limbs::mul_biguint;
use crate::error::Error;

/// a·b; a square if they are one object.
pub(crate) fn mul<T: SignAndMagnitude>(a: &T, b: &T) -> Result<T, Error> {
    let ((a_negative, a), (b_negative, b)) = (a.split(), b.split());
    T::join(a_negative != b_negative, mul_biguint(a, b)?)
}
