//! Quotient rings, big moduli, GF(2) and sampling.

mod gf2;
