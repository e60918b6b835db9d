//! The transform driver, its arithmetics and its caches.

/// What happens to the terms of a product from x^n on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrap {
    /// There are none.
    Plain,
    /// x^n = 1.
    Cyclic,
    /// x^n = -1.
    Negacyclic,
}

/// A transformed operand.
#[derive(Clone, Debug, Default)]
pub struct Spectrum {}
