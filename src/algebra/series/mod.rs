//! Truncated power series.

pub(super) mod quotient;
mod recurrence;
