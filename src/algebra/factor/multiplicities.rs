//! Square-free decomposition in Z[x]: Yun's algorithm, with leaps over absent multiplicities.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Factors;
use crate::algebra::dense::valuation;
use crate::algebra::gcd::integers::{Common, common};
use crate::error::Error;
use crate::kernel::bigints::scalars::{checked_over, from_word, mul, over, pow};
use crate::poly::Poly;

/// At a point this large, the values of coprime polynomials seldom divide each other.
const POINT: i64 = (1 << 31) - 1;

/// For each multiplicity in turn, the product of the irreducible factors that have it. `f` is
/// primitive, and leads with a positive coefficient.
#[inline]
pub(super) fn decompose(f: &Poly<BigInt>) -> Result<Factors<BigInt>, Error> {
    let lowest = valuation(f.coeffs(), &()).unwrap_or(0);
    if lowest == 0 {
        return with_constant_term(f);
    }
    let mut parts = with_constant_term(&f.shift_down(lowest))?;
    match parts.binary_search_by_key(&lowest, |&(_, times)| times) {
        Ok(index) => parts[index].0 = parts[index].0.shift_up(1)?,
        Err(index) => parts.insert(index, (Poly::x(), lowest)),
    }
    Ok(parts)
}

#[inline]
fn with_constant_term(f: &Poly<BigInt>) -> Result<Factors<BigInt>, Error> {
    if f.coeffs().len() <= 1 {
        return Ok(Vec::new());
    }
    let Some(Common { cofactors, .. }) = common(f.coeffs(), f.try_derivative()?.coeffs())? else {
        return Ok(vec![(f.clone(), 1)]);
    };
    // `left` is the product of the factors g still to be found, and `weighted`/`left` is
    // Σ (multiplicity - times)·g'/g. So those that have just `times` divide `weighted` too.
    let [mut left, mut weighted] = cofactors.map(Poly::new);
    let (mut parts, mut times, mut tried, mut leaps) = (Factors::new(), 0, 0, false);
    let mut degree_left = f.coeffs().len() - 1;
    loop {
        let (slope, degree) = (left.try_derivative()?, left.coeffs().len() - 1);
        if degree_left.is_multiple_of(degree) {
            let excess = from_word((degree_left / degree) as i64 - times as i64);
            if weighted == slope.try_scale(&excess)? {
                parts.push((left, degree_left / degree));
                parts.sort_by_key(|&(_, times)| times);
                return Ok(parts);
            }
        }
        let next = match leaps.then(|| likely_least(f, &parts, &left)).transpose()?.flatten() {
            Some(likely) => likely,
            None => {
                tried += 1;
                tried
            }
        };
        weighted = weighted.try_sub(&slope.try_scale(&from_word(next as i64 - times as i64))?)?;
        times = next;
        // It is not zero, since more than one multiplicity is left.
        let Some(Common { gcd, cofactors }) = common(left.coeffs(), weighted.coeffs())? else {
            leaps = !leaps;
            continue;
        };
        degree_left -= (gcd.len() - 1) * times;
        parts.push((Poly::new(gcd), times));
        [left, weighted] = cofactors.map(Poly::new);
    }
}

/// How often the value of `left` divides that of f without the `parts`. That is at least the lowest
/// multiplicity still to be found, and seldom more.
#[inline]
fn likely_least(
    f: &Poly<BigInt>,
    parts: &Factors<BigInt>,
    left: &Poly<BigInt>,
) -> Result<Option<usize>, Error> {
    let point = from_word(POINT);
    let (mut value, mut powers) = (f.try_eval(&point)?, vec![left.try_eval(&point)?]);
    if value.is_zero() || powers[0].bits() < 2 {
        return Ok(None);
    }
    for (part, times) in parts {
        value = over(&value, &pow(&part.try_eval(&point)?, *times)?)?;
    }
    while let Some(last) = powers.last().filter(|last| 2 * last.bits() <= value.bits() + 1) {
        powers.push(mul(last, last)?);
    }
    let mut count = 0;
    for (level, power) in powers.iter().enumerate().rev() {
        if let Some(quotient) = checked_over(&value, power)? {
            (value, count) = (quotient, count + (1 << level));
        }
    }
    Ok(Some(count))
}
