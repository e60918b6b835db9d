//! Loops over slices of `BigInt` that allocate nothing for a term, and none for a word.

pub(crate) mod crt;
pub(crate) mod eval;
pub(crate) mod lanes;
pub(crate) mod packing;
pub(crate) mod power;
pub(crate) mod remainders;
pub(crate) mod scalars;
pub(crate) mod shift;
mod sum;
pub(crate) mod words;

pub(crate) use sum::Sum;
