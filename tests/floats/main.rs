//! Float products, against exact arithmetic.

#[path = "../common/mod.rs"]
mod common;

mod accurate;
mod envelope;
mod exact;
mod non_finite;
mod operators;
mod roots;
mod transform;
