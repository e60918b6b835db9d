//! Quotient rings, big moduli, GF(2) and sampling.

mod allocation;
#[cfg(feature = "ark-ff")]
mod ark;
mod big_moduli;
#[path = "../common/mod.rs"]
mod common;
mod gf2;
mod oracle;
mod quotient;
#[cfg(feature = "rand")]
mod sampling;
mod schemes;
