//! Exact products of integer polynomials whose coefficients are flat arrays of limbs.
