//! Random polynomials.
