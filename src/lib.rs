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
pub use poly::product::*;
#[cfg(feature = "rand")]
pub use poly::sample::*;
pub use poly::text::*;
pub use quotient::*;
pub use ring::{Multiplier, Ring};
pub use {approx, num_bigint, num_complex, num_rational, num_traits};
