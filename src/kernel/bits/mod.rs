//! Algebra in GF(2)[x], on the packed words of [`binary`](super::binary). The last word of a polynomial is never
//! zero. All but one kernel is `#[inline]`, so that only a program that calls it compiles it.

mod compose;
mod division;
mod gcd;
mod linear;

pub(crate) use compose::{Powers, compose, shift_by_one};
pub(crate) use division::{Modulus, Scratch, div_rem, div_rem_word, inverse_series};
pub(crate) use gcd::{extended_gcd, gcd};
pub(crate) use linear::{
    add, add_shifted, cut, len, mul_into, product, resize_for, shifted_down, trim,
};
