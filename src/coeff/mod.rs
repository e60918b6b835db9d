//! The coefficient types, each with its `impl Ring` and its automatic multiplier.

mod bigint;
mod fp;
pub(crate) mod generic;
pub(crate) mod large;
mod machine;
mod residue;
mod wrapping;
mod zn;

pub use fp::Fp;
pub use zn::{Modulus, Zn};
