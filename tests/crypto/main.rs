//! Quotient and RNS rings, evaluations, big moduli, GF(2) and sampling.

mod allocation;
#[cfg(feature = "ark-ff")]
mod ark;
mod big_moduli;
#[path = "../common/mod.rs"]
mod common;
mod evaluations;
mod gf2;
mod lattices;
mod ml_kem;
mod oracle;
mod quotient;
mod rns;
#[cfg(feature = "rand")]
mod sampling;
mod schemes;
