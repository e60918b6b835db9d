//! Where one method in a quotient ring gives way to another.

/// A modulus with up to this many terms below the leading one is subtracted term by term.
pub(super) const SPARSE_TERMS: usize = 16;

/// An operand with up to this many coefficients is not worth a wrapped transform.
pub(super) const SHORT_OPERAND: usize = 3;
