//! Exact products: every multiplier, on every instruction set, against independent oracles.

#[path = "../common/mod.rs"]
mod common;
mod integers;
mod interface;
mod long;
mod modular;
mod operands;
#[cfg(feature = "rayon")]
mod threads;
mod transforms;
mod traps;
