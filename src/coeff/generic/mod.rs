//! Floats, rationals, complex numbers and users' own types.

mod complex;
mod float;
pub(crate) mod fractions;
mod num_ring;
mod rational;

pub(crate) use complex::ExactPart;
pub use num_ring::{Foreign, NumRing};
