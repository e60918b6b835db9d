//! Quotient rings R[x]/(f), their elements, and products with prepared operands.

mod coefficient;
mod element;
mod inverse;
pub(crate) mod monomials;
mod plan;
mod reduction;
mod ring;
mod thresholds;
mod widening;

pub use element::QuotientElement;
pub use plan::{Prepared, ProductPlan};
pub use ring::Quotient;
