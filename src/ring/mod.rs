//! The two traits that everything else is written against.

mod convolver;
mod element;
mod ext;
mod fixed;
mod makeup;
pub(crate) mod members;
mod multiplier;
mod operators;
pub(crate) mod slices;
pub(crate) mod sums;

pub(crate) use convolver::{Convolver, Shape, Spectrum, Wrap};
pub use element::Ring;
pub(crate) use ext::{RingExt, same_context};
pub use fixed::FixedRing;
pub(crate) use makeup::{Makeup, Same, View};
pub(crate) use multiplier::AnyRingProduct;
pub use multiplier::Multiplier;
pub(crate) use operators::{derive_operators, operators_in_place};
