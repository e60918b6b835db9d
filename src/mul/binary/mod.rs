//! Products of bit-packed polynomials over GF(2).
