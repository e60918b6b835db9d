//! Every length at which one product gives way to another.

mod any_ring;
mod binary;
mod float;
mod galois;
mod limbs;
mod words;

pub(crate) use any_ring::*;
pub(crate) use binary::*;
pub(crate) use float::*;
pub(crate) use galois::*;
pub(crate) use limbs::*;
pub(crate) use words::*;
