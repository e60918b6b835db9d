//! Computer algebra on top of the fast product: each algorithm once, for every ring it suits.

mod dense;
mod division;
mod gcd;
mod lift;
mod rings;
mod scalars;
mod series;
mod thresholds;

pub use division::Divisor;
