//! Factors and roots over Z and Q.
//!
//! Everything here is generic or `#[inline]`, so that only a program that factors over these rings
//! compiles it. Every polynomial over Z here is primitive, with a positive leading coefficient.

mod bounds;
mod hensel;
mod lattice;
mod primes;
mod recombine;
mod residues;
mod roots;
mod shapes;
mod short;
mod traces;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::Error;
use crate::poly::Poly;
use residues::{degree, leading};

/// The irreducible factors with their multiplicities, in the order of [`compare`].
#[inline]
pub(in crate::algebra) fn factors(
    f: Poly<BigInt>,
    as_monic: bool,
) -> Result<Vec<(Poly<BigInt>, usize)>, Error> {
    let mut found = shapes::factors(f)?;
    found.sort_by(|(a, _), (b, _)| compare(a, b, as_monic));
    Ok(found)
}

#[inline]
pub(in crate::algebra) fn is_irreducible(f: Poly<BigInt>) -> Result<bool, Error> {
    Ok(matches!(shapes::factors(f)?[..], [(_, 1)]))
}

/// The rising roots with their multiplicities: in Q if `fractions`, and otherwise in Z.
#[inline]
pub(in crate::algebra) fn roots(
    f: Poly<BigInt>,
    fractions: bool,
) -> Result<Vec<(BigRational, usize)>, Error> {
    let mut found = shapes::linear_factors(f, fractions)?;
    found.sort_by(|(a, _), (b, _)| compare(b, a, true));
    let root = |f: &Poly<BigInt>| BigRational::new_raw(-&f.coeffs()[0], leading(f).clone());
    Ok(found.iter().map(|(factor, times)| (root(factor), *times)).collect())
}

/// By degree, and then by coefficients from the top, as they are or as if both were monic.
#[inline]
fn compare(a: &Poly<BigInt>, b: &Poly<BigInt>, as_monic: bool) -> Ordering {
    let (top, other_top) = (a.iter().rev(), b.iter().rev());
    degree(a).cmp(&degree(b)).then_with(|| {
        if as_monic && leading(a) != leading(b) {
            top.map(|x| x * leading(b)).cmp(other_top.map(|y| y * leading(a)))
        } else {
            top.cmp(other_top)
        }
    })
}
