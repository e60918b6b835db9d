//! The coefficient types, each with its `impl Ring` and its automatic multiplier.

mod bigint;
mod bigint_product;
mod bigint_short;
pub(crate) mod centred;
mod fp;
pub(crate) mod generic;
mod integer;
pub(crate) mod large;
mod machine;
mod machine_product;
mod residue;
mod words;
mod wrapping;
mod zn;

pub use fp::Fp;
pub use integer::MachineInteger;
pub use zn::{Modulus, Zn};
