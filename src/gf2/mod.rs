//! Bit-packed polynomials over GF(2).

mod convert;
mod divide;
mod gcd;
mod ops;
mod poly;
#[cfg(feature = "serde")]
mod serde;

pub use poly::Gf2Poly;
