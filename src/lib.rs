//! Polynomial arithmetic over any ring, and huge integer products on top of it.
//!
//! ```
//! use ringpoly::{Fp, Poly, num_bigint::BigInt};
//!
//! let a: Poly<BigInt> = "1 + x".parse()?;
//! assert_eq!(a.pow(100)?.coeff(50).to_string(), "100891344545564193334812497256");
//!
//! let b: Poly<Fp<17>> = "x^2 - 1".parse()?;
//! assert_eq!(b.roots()?.len(), 2);
//! # Ok::<(), ringpoly::Error>(())
//! ```
//!
//! | For | See |
//! | --- | --- |
//! | A first tour | [`guides::getting_started`] |
//! | The convolution of two slices | [`convolve`] |
//! | Polynomials and their algebra | [`Poly`], [`RationalPoly`], [`Divisor`] |
//! | Coefficients | [`Fp`], [`Zn`], [`BigZn`], the machine and `Wrapping` integers, floats, `BigInt`, `BigRational`, `Complex`, and [`Poly`] itself |
//! | A coefficient type of your own | [`NumRing`], [`Ring`], [`Multiplier`] |
//! | Choosing the algorithm | [`mul`] |
//! | Huge integers | [`int`] |
//! | Lattices and codes | [`Quotient`], [`ProductPlan`], [`RnsRing`], [`Gf2Poly`], [`ntt`] |
//! | Finite fields GF(p^k) | [`GaloisField`], [`Gf`], [`guides::finite_fields`] |
//!
//! An operator that can fail panics with the message of an [`Error`]; `try_mul`, `div_rem`, `inverse`
//! and their like return it instead. Calls that end in `_in` take the context of a ring chosen at
//! run time, such as a [`Modulus`]. Nothing here is constant-time.
//!
//! The optional features are `rayon`, `serde`, `rand`, `ark-ff` and `testkit`. The [`guides`] say more.

mod algebra;
mod coeff;
mod error;
mod galois;
mod gf2;
// The Rust in the guides is run as doctests, some of which need the optional features.
#[cfg(any(
    all(doc, not(doctest)),
    all(doctest, feature = "ark-ff", feature = "rand", feature = "serde", feature = "testkit")
))]
pub mod guides;
pub mod int;
mod kernel;
mod memory;
pub mod mul;
pub mod ntt;
mod poly;
mod quotient;
mod ring;
mod rns;
mod simd;
#[cfg(feature = "testkit")]
pub mod testkit;
mod transform;
mod word;

pub use algebra::{Divisor, Factorization, RationalPoly};
#[cfg(feature = "ark-ff")]
pub use ark_ff;
pub use coeff::generic::{Foreign, NumRing};
pub use coeff::large::{BigModulus, BigZn};
pub use coeff::{Fp, MachineInteger, Modulus, Zn};
pub use error::{Error, MAX_LEN};
pub use galois::{GaloisField, Gf};
pub use gf2::Gf2Poly;
pub use mul::float_auto::FloatRing;
pub use poly::Poly;
#[cfg(feature = "serde")]
pub use poly::serde::SerdeRing;
pub use poly::slices::{convolve, convolve_in};
pub use poly::text::{PolyDisplay, TextRing};
pub use quotient::{Prepared, ProductPlan, Quotient, QuotientElement};
#[cfg(feature = "rand")]
pub use rand;
pub use ring::{FixedRing, Multiplier, Ring};
pub use rns::{RnsPoly, RnsRing};
pub use {approx, num_bigint, num_complex, num_rational, num_traits};

/// The instruction set that the kernels use: `"avx512"`, `"avx2"`, `"neon"` or `"portable"`.
///
/// It is the widest that the CPU has. The environment variable `RINGPOLY_ISA`, set to one of these
/// names and read once, caps it. Exact results are the same on all of them.
///
/// ```
/// assert!(["avx512", "avx2", "neon", "portable"].contains(&ringpoly::instruction_set()));
/// ```
pub fn instruction_set() -> &'static str {
    simd::Isa::current().name()
}

/// Frees the tables and scratch memory that are kept between products.
///
/// They are capped, over all threads, at 384 MiB, and 8 MiB more for the plans of floats, and are
/// rebuilt on demand. Memory that a running product is using stays.
///
/// ```
/// let p = ringpoly::Poly::new(vec![1i64; 1000]);
/// let square = p.square();
/// ringpoly::release_memory();
/// assert_eq!(p.square(), square);
/// ```
pub fn release_memory() {
    transform::workspace::release();
    kernel::float::release_plans();
}
