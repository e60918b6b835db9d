//! Polynomial arithmetic over any ring.

mod algebra;
mod coeff;
mod error;
mod gf2;
pub mod int;
pub mod mul;
pub mod ntt;
mod poly;
mod quotient;
mod ring;
mod simd;
#[cfg(feature = "testkit")]
pub mod testkit;
mod transform;
mod word;

pub use algebra::*;
pub use coeff::generic::*;
pub use coeff::large::*;
pub use coeff::{Fp, Modulus, Zn};
pub use error::{Error, MAX_LEN};
pub use gf2::*;
pub use poly::Poly;
#[cfg(feature = "rand")]
pub use poly::sample::*;
pub use poly::text::*;
pub use quotient::*;
pub use ring::{Multiplier, Ring};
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
/// They are capped, over all threads, at 384 MiB for exact products and 80 MiB for floats, and are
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
    mul::float::release_caches();
}
