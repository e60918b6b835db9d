//! Roots in a finite field, whose number of elements is `order` throughout.

use num_bigint::BigUint;

use super::{equal_degree, square_free};
use crate::algebra::dense::copied;
use crate::algebra::finite_field::{compare, elements};
use crate::algebra::thresholds::{ROOT_SEARCH_ORDERS, ROOT_SEARCH_RATIO, SHALLOW_ROOTS};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Ring, RingExt};

/// The roots of a nonzero f with their multiplicities, in rising order.
pub(super) fn roots<R: Ring>(f: &Poly<R>, order: &BigUint) -> Result<Vec<(R, usize)>, Error> {
    let (len, [least, most]) = (f.coeffs().len(), ROOT_SEARCH_ORDERS);
    let mut roots = match searchable(order, len.saturating_mul(most / least).min(most).max(len)) {
        Some(order) => by_search(f, order)?,
        None => by_splitting(f, order)?,
    };
    roots.sort_by(|(x, _), (y, _)| compare(x, y, f.context()));
    Ok(roots)
}

/// Whether f vanishes at one of the points that cost next to nothing to try.
pub(super) fn shows_a_root<R: Ring>(f: &Poly<R>, order: &BigUint) -> Result<bool, Error> {
    let cx = f.context();
    let values = match searchable(order, 2 * ROOT_SEARCH_ORDERS[0]) {
        Some(order) => as_function(f, order)?.try_eval_many(&elements(cx)?)?,
        None => {
            let one = R::one_in(cx);
            vec![f.coeff(0), f.try_eval(&one)?, f.try_eval(&one.try_neg(cx)?)?]
        }
    };
    Ok(values.iter().any(|value| value.is_zero_in(cx)))
}

#[inline]
fn searchable(order: &BigUint, most: usize) -> Option<usize> {
    usize::try_from(order).ok().filter(|&order| order <= most)
}

/// f modulo x^`order` - x, which has the same values.
fn as_function<R: Ring>(f: &Poly<R>, order: usize) -> Result<Poly<R>, Error> {
    let mut terms = copied(f.coeffs())?;
    while terms.len() > order {
        let shift = (terms.len() - 1).div_ceil(order - 1).div_ceil(2) * (order - 1);
        let (low, high) = terms[1..].split_at_mut(shift);
        R::add_slice_in(low, high, f.context())?;
        terms.truncate(shift + 1);
    }
    Ok(f.sibling(terms))
}

/// Takes the roots of f out of `points`.
fn take_roots<R: Ring>(f: &Poly<R>, points: &mut Vec<R>, order: usize) -> Result<Vec<R>, Error> {
    let mut values = as_function(f, order)?.try_eval_many(points)?.into_iter();
    let is_root = |_: &mut R| values.next().is_some_and(|value| value.is_zero_in(f.context()));
    Ok(points.extract_if(.., is_root).collect())
}

/// Tries every element, divides by the roots, and tries those again.
fn by_search<R: Ring>(f: &Poly<R>, order: usize) -> Result<Vec<(R, usize)>, Error> {
    let cx = f.context();
    let (mut pending, mut roots) = (take_roots(f, &mut elements(cx)?, order)?, Vec::new());
    // The derivative shows the simple roots without a division.
    if !pending.is_empty() {
        let repeated = take_roots(&f.try_derivative()?, &mut pending, order)?;
        roots.extend(std::mem::replace(&mut pending, repeated).into_iter().map(|root| (root, 1)));
    }
    let mut rest = None;
    for times in 1..=SHALLOW_ROOTS {
        if pending.is_empty() {
            return Ok(roots);
        }
        let quotient = rest.as_ref().unwrap_or(f).try_div(&Poly::from_roots_in(&pending, cx)?)?;
        let deeper = take_roots(&quotient, &mut pending, order)?;
        roots.extend(std::mem::replace(&mut pending, deeper).into_iter().map(|root| (root, times)));
        rest = Some(quotient);
    }
    if !pending.is_empty() {
        for (part, times) in square_free::over_field(&f.monic()?)? {
            roots.extend(take_roots(&part, &mut pending, order)?.into_iter().map(|x| (x, times)));
        }
    }
    Ok(roots)
}

fn by_splitting<R: Ring>(f: &Poly<R>, order: &BigUint) -> Result<Vec<(R, usize)>, Error> {
    let cx = f.context();
    let (x, mut roots) = (Poly::x_in(cx), Vec::new());
    for (part, times) in square_free::over_field(&f.monic()?)? {
        let linear = match part.degree() {
            Some(1) => part,
            _ => part.gcd(&x.pow_mod_big(order, &part)?.try_sub(&x)?)?,
        };
        let count = linear.coeffs().len() - 1;
        if let Some(order) = searchable(order, count.saturating_sub(1) * ROOT_SEARCH_RATIO) {
            let found = take_roots(&linear, &mut elements(cx)?, order)?;
            roots.extend(found.into_iter().map(|root| (root, times)));
        } else if count > 0 {
            for factor in equal_degree::split(linear, 1, &x, order)? {
                roots.push((factor.coeff(0).try_neg(cx)?, times));
            }
        }
    }
    Ok(roots)
}
