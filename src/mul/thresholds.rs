//! Every length at which one algorithm gives way to another.

/// Karatsuba's default base case, for a ring whose costs are unknown.
pub(crate) const KARATSUBA_BASE: usize = 24;
