//! The named multipliers, for [`Poly::mul_with`](crate::Poly::mul_with).
//!
//! Each does what it is called at every length above its base case. `*` uses the ring's
//! automatic choice instead, which is [`Auto`] for the built-in rings.

pub(crate) mod any_ring;
pub(crate) mod convolution;
mod fft;
pub(crate) mod float_auto;
pub(crate) mod idle_buffers;
mod named;

pub use any_ring::{GenericAuto, Karatsuba, SchonhageStrassen, Schoolbook, Toom3};
pub use fft::Fft;
pub use named::{Auto, Ntt};
