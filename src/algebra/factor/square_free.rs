//! Square-free decomposition, by Yun's algorithm.

use super::Factors;
use crate::algebra::finite_field::undo_frobenius;
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// For each multiplicity in turn, the product of the irreducible factors that have it. `f` is
/// monic over a finite field.
pub(super) fn over_field<R: Ring>(f: &Poly<R>) -> Result<Factors<R>, Error> {
    // A prime too large for the type is above every multiplicity, and as good as none.
    let prime = R::characteristic_in(f.context()).and_then(|p| usize::try_from(p).ok());
    let mut parts = by_residue(f)?;
    let found: usize = parts.iter().map(|(part, times)| (part.coeffs().len() - 1) * times).sum();
    let Some(p) = prime.filter(|_| found + 1 < f.coeffs().len()) else { return Ok(parts) };
    // What is left is a p-th power, and the root of g(x^p) is g with the roots of its coefficients.
    let rest = parts
        .iter()
        .try_fold(f.clone(), |rest, (part, times)| rest.try_div(&part.pow(*times as u64)?))?;
    let mut root = Vec::from_iter(rest.coeffs().iter().step_by(p).cloned());
    undo_frobenius(&mut root, f.context())?;
    let root = f.sibling(root);
    let mut merged = Vec::new();
    for (mut repeated, multiple) in over_field(&root)? {
        for (part, residue) in &mut parts {
            let common = part.gcd(&repeated)?;
            (*part, repeated) = (part.try_div(&common)?, repeated.try_div(&common)?);
            merged.push((common, p * multiple + *residue));
        }
        merged.push((repeated, p * multiple));
    }
    merged.extend(parts);
    merged.retain(|(part, _)| part.coeffs().len() > 1);
    merged.sort_by_key(|&(_, times)| times);
    Ok(merged)
}

/// Groups the factors by their multiplicity modulo the characteristic, and misses those at zero.
fn by_residue<R: Ring>(f: &Poly<R>) -> Result<Factors<R>, Error> {
    let derivative = f.try_derivative()?;
    let repeated = f.gcd(&derivative)?;
    // `left` is the product of the factors g still to be found, and `weighted`/`left` is
    // Σ (multiplicity - times)·g'/g, so that those whose turn it is divide `weighted` too.
    let (mut left, mut weighted) = (f.try_div(&repeated)?, derivative.try_div(&repeated)?);
    let (mut parts, mut times) = (Vec::new(), 0);
    while left.coeffs().len() > 1 {
        times += 1;
        weighted = weighted.try_sub(&left.try_derivative()?)?;
        let part = left.gcd(&weighted)?;
        if part.coeffs().len() > 1 {
            (left, weighted) = (left.try_div(&part)?, weighted.try_div(&part)?);
            parts.push((part, times));
        }
    }
    Ok(parts)
}
