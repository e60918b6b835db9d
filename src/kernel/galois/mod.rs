//! Arithmetic in GF(p^k) on elements of at most 128 bits.
//!
//! Every function here is generic or `#[inline]`, so only a program that has such a field compiles it.

mod binary;
mod coordinates;
mod field;
mod loops;
pub(crate) mod packing;
mod product;
mod slots;
mod tables;

pub(crate) use field::Field;
pub(crate) use product::Transforms;
