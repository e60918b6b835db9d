//! The product of machine-integer polynomials that cannot overflow.
