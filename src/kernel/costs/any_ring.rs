//! Where one algorithm for any ring gives way to another.

/// Karatsuba's default base case, for a ring whose costs are unknown.
pub(crate) const KARATSUBA_BASE: usize = 24;

/// Toom-3's default base case.
pub(crate) const TOOM3_BASE: usize = 48;

/// Schönhage–Strassen's default base case.
pub(crate) const SCHONHAGE_BASE: usize = 32;

/// By default, Schönhage–Strassen's pointwise products recurse above this length.
pub(crate) const SCHONHAGE_INNER_BASE: usize = 256;

/// Up to this length Karatsuba always wins, so no transform is planned.
pub(crate) const SCHONHAGE_NEVER_WINS: usize = 128;

/// What a multiplication is taken to cost in a ring whose costs are unknown, in additions.
pub(crate) const MULTIPLICATION_COST: f64 = 3.0;

/// `*` looks for sparse operands once both have this many coefficients.
pub(crate) const SPARSE_FROM: usize = 32;

/// From this length on it also counts far enough to find two moderately sparse operands.
pub(crate) const SPARSE_PAIRS_FROM: usize = 256;

/// Complex integers take the schoolbook product up to this length, and three real products above.
pub(crate) const COMPLEX_SCHOOLBOOK: usize = 10;

/// What packing nested polynomials costs beyond their length, in coefficients.
pub(crate) const KRONECKER_OVERHEAD: f64 = 64.0;

/// The fewest coefficients of a rational product that share one common denominator.
pub(crate) const RATIONAL_BLOCK: usize = 16;
