//! Bit-packed polynomials over GF(2).
