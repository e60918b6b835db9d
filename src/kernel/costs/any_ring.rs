//! Where one algorithm for any ring gives way to another.

/// Karatsuba's default base case, for a ring whose costs are unknown.
pub(crate) const KARATSUBA_BASE: usize = 24;

/// The same where the schoolbook product is vectorised: on 32-bit factors, and on real floats.
pub(crate) const HALF_WORD_BASE: usize = 192;
pub(crate) const FLOAT_BASE: usize = 256;

/// The same for other words, whose sums are reduced only once.
pub(crate) const WORD_BASE: usize = 64;

/// Toom-3 stops at this many times Karatsuba's base case.
pub(crate) const TOOM3_BASES: usize = 2;

/// Schönhage–Strassen starts above this many times Karatsuba's base case, and its pointwise
/// products recurse above the second number of times.
pub(crate) const SCHONHAGE_BASES: [usize; 2] = [2, 10];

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
