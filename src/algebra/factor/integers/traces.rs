//! The coefficients at both ends of f·g'/g, for p-adic factors g of f. Here they are called traces.
//!
//! Those of a product are the sums of its factors' traces. For a factor over Z they are small
//! integers, while for another they look random, and so they tell which factors belong together.

use num_bigint::{BigInt, BigUint};

use super::residues::{Residue, reduced};
use crate::error::{Error, try_with_capacity};
use crate::poly::Poly;
use crate::ring::Ring;

/// For f of degree n: the coefficients of x^0, x^1, …, `low` of them, and then those of x^(n - 2),
/// x^(n - 3), …, `high` of them. That of x^(n - 1) shows only the degree.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub(super) low: usize,
    pub(super) high: usize,
}

/// The traces of the first factor, then those of the second, and so on, as least residues. The
/// factors are monic, and f(0) is a unit.
pub(super) fn of<R: Residue>(
    f: &Poly<BigInt>,
    factors: &[&Poly<R>],
    Ends { low, high }: Ends,
) -> Result<Vec<BigUint>, Error> {
    let cx = factors[0].context();
    let (f, one) = (reduced::<R>(f, cx)?, R::one_in(cx));
    let mut inverses = Vec::from_iter(factors.iter().map(|g| g.coeffs()[0].clone()));
    if low > 0 {
        R::invert_slice_in(&mut inverses, cx)?;
    }
    let mut traces = try_with_capacity(factors.len().saturating_mul(low + high))?;
    let mut series = Vec::with_capacity(low.max(high + 1));
    for (g, inverse) in factors.iter().zip(&inverses) {
        let slope = g.try_derivative()?.to_padded(g.coeffs().len() - 1)?;
        let parts = [f.coeffs(), &slope, g.coeffs()];
        expand(&mut series, low, parts.map(<[R]>::iter), inverse, cx);
        traces.extend(series.iter().map(R::least));
        expand(&mut series, high + 1, parts.map(|part| part.iter().rev()), &one, cx);
        traces.extend(series[1..].iter().map(R::least));
    }
    Ok(traces)
}

/// The first `len` terms of a·b/c, given the inverse of c's first term.
fn expand<'a, R: Ring + 'a>(
    series: &mut Vec<R>,
    len: usize,
    [a, b, c]: [impl Iterator<Item = &'a R> + Clone; 3],
    inverse: &R,
    cx: &R::Context,
) {
    let head = Vec::from_iter(a.take(len));
    series.clear();
    for k in 1..=len {
        let mut term = R::zero_in(cx);
        for (x, y) in head[..k].iter().rev().zip(b.clone()) {
            term = term.add_in(&x.mul_in(y, cx), cx);
        }
        for (x, y) in series.iter().rev().zip(c.clone().skip(1)) {
            term = term.sub_in(&x.mul_in(y, cx), cx);
        }
        series.push(term.mul_in(inverse, cx));
    }
}
