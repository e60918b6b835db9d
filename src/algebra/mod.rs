//! Division, gcd, series, evaluation, interpolation, composition and factoring.
