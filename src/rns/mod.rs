//! Z\[x\]/(x^n + 1) modulo a product of word primes, held as one polynomial for each prime.

mod arithmetic;
mod basis;
mod convert;
mod gadget;
mod poly;
mod ring;

pub use poly::RnsPoly;
pub use ring::RnsRing;
