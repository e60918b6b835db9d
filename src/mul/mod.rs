//! The named multipliers, for [`Poly::mul_with`](crate::Poly::mul_with).
//!
//! Each does what it is called at every length above its base case. `*` uses the ring's
//! automatic choice instead, which is [`Auto`] for the built-in rings.

pub(crate) mod any_ring;
pub(crate) mod binary;
mod combine;
pub(crate) mod convolution;
pub(crate) mod float;
mod half_words;
pub(crate) mod limbs;
pub(crate) mod modular;
mod named;
pub(crate) mod pool;
mod rounded;
pub(crate) mod thresholds;
pub(crate) mod wide;
pub(crate) mod window;

pub use any_ring::{GenericAuto, Karatsuba, SchonhageStrassen, Schoolbook, Toom3};
pub use float::Fft;
pub use named::{Auto, Ntt};
