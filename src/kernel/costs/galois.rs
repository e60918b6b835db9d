//! The lengths up to which the schoolbook product over GF(p^k) beats a packed one.

/// In characteristic 2.
pub(crate) const GALOIS_BINARY_BASE: usize = 10;

/// Where small coordinates share words.
pub(crate) const GALOIS_SLOTS_BASE: usize = 44;

/// For other odd primes, up to degree 4. It falls with the degree.
pub(crate) const GALOIS_ODD_BASE: usize = 24;
