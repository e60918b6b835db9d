//! Integers as polynomials evaluated at the base.
