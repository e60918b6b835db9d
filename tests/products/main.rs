//! Exact products: every multiplier, on every instruction set, against independent oracles.

#[path = "../common/mod.rs"]
mod common;
mod integers;
mod long;
mod modular;
mod operands;
mod transforms;
mod traps;
