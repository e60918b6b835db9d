//! Bit-packed polynomials over GF(2).

mod convert;
mod divide;
mod gcd;
mod ops;
mod poly;

pub use poly::Gf2Poly;
