//! Scalar number theory and limb arithmetic.

pub(crate) mod factor;
pub(crate) mod limbs;
pub(crate) mod prime;
mod reducer;
pub(crate) mod wide_factor;

pub(crate) use reducer::Reducer;

/// The inverse of an odd word modulo 2^64.
pub(crate) const fn inverse_mod_word(odd: u64) -> u64 {
    // An odd number is its own inverse modulo 8, and each Newton step doubles the correct bits.
    let mut inverse = odd;
    while odd.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
    }
    inverse
}
