//! Computer algebra on top of the fast product: each algorithm once, for every ring it suits.

mod complex_roots;
mod compose;
mod cyclotomic;
mod dense;
mod division;
mod door;
mod factor;
pub(crate) mod finite_field;
mod gcd;
mod growth;
mod integer;
mod lift;
mod middle;
mod packed;
mod points;
mod rational;
mod rings;
mod scalars;
mod series;
mod sparse;
mod thresholds;

pub use division::Divisor;
pub(crate) use division::{DivisionScratch, power_by};
pub use factor::Factorization;
pub use rational::RationalPoly;
