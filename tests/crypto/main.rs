//! Quotient rings, big moduli, GF(2) and sampling.

#[cfg(feature = "ark-ff")]
mod ark;
mod big_moduli;
#[path = "../common/mod.rs"]
mod common;
mod gf2;
