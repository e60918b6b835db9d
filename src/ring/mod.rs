//! The two traits that everything else is written against.

mod convolver;
mod element;
mod ext;
mod multiplier;
mod operators;

pub(crate) use convolver::{Convolver, Shape, Spectrum, Wrap};
pub(crate) use element::LentWords;
pub use element::Ring;
pub(crate) use ext::{RingExt, same_context};
pub(crate) use multiplier::AnyRingProduct;
pub use multiplier::Multiplier;
pub(crate) use operators::derive_operators;
