//! Finite fields with inline elements: the public face of `kernel::galois`.
//!
//! Every function here is generic or `#[inline]`, so only a program that has such a field compiles it.

mod element;
mod field;
mod modulus;
mod ring;
#[cfg(feature = "serde")]
mod serde;
mod structure;
mod text;

pub use element::Gf;
pub use field::GaloisField;
