//! Floats, rationals, complex numbers and users' own types.

mod float;
mod num_ring;
mod rational;

pub use num_ring::{Foreign, NumRing};
