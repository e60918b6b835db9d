//! [`RationalPoly`]: Q[x] as one polynomial over Z and one denominator.
//!
//! Every function is `#[inline]`, so that only a program that calls it compiles it.

mod compose;
mod convert;
mod division;
mod gcd;
mod ops;
mod poly;
mod series;

pub(super) use division::quotient_is_long;
pub use poly::RationalPoly;
