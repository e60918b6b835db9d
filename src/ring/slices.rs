//! The longer defaults of the methods on slices.

use super::Ring;
use crate::Error;

/// Applies `step` to each pair. After an error, `undo` takes back the pairs already done.
#[inline]
pub(super) fn all_or_none<R: Ring>(
    sums: &mut [R],
    terms: &[R],
    cx: &R::Context,
    step: impl Fn(&mut R, &R, &R::Context) -> Result<(), Error>,
    undo: impl Fn(&mut R, &R, &R::Context) -> Result<(), Error>,
) -> Result<(), Error> {
    for done in 0..sums.len().min(terms.len()) {
        if let Err(error) = step(&mut sums[done], &terms[done], cx) {
            let mut pairs = sums.iter_mut().zip(&terms[..done]);
            return pairs.try_for_each(|(sum, term)| undo(sum, term, cx)).and(Err(error));
        }
    }
    Ok(())
}

#[inline]
pub(super) fn sum_of_products<'a, R: Ring + 'a>(
    mut pairs: impl Iterator<Item = (&'a R, &'a R)>,
    cx: &R::Context,
) -> Result<R, Error> {
    let Some((x, y)) = pairs.next() else { return Ok(R::zero_in(cx)) };
    let mut sum = x.try_mul_in(y, cx)?;
    for (x, y) in pairs {
        sum.try_add_assign_in(&x.try_mul_in(y, cx)?, cx)?;
    }
    Ok(sum)
}

#[inline]
pub(crate) fn horner<R: Ring>(coeffs: &[R], x: &R, cx: &R::Context) -> Result<R, Error> {
    let Some((leading, lower)) = coeffs.split_last() else { return Ok(R::zero_in(cx)) };
    let mut value = leading.clone();
    for coeff in lower.iter().rev() {
        value = value.try_mul_in(x, cx)?;
        value.try_add_assign_in(coeff, cx)?;
    }
    Ok(value)
}

pub(super) fn invert<R: Ring>(values: &mut [R], cx: &R::Context) -> Result<(), Error> {
    // In characteristic 0 the products would grow, overflow or round.
    let is_modular = || R::characteristic_in(cx).is_some_and(|n| n.bits() > 0);
    if values.len() > 1 && R::COMMUTATIVE && R::EXACT && is_modular() {
        match invert_by_halves(values, cx) {
            Err(Error::DivisionByZero | Error::NotInvertible { .. }) => {}
            result => return result,
        }
    }
    let mut inverses: Vec<R> = values.iter().map(|x| x.inverse_in(cx)).collect::<Result<_, _>>()?;
    values.swap_with_slice(&mut inverses);
    Ok(())
}

/// Montgomery's trick on a tree, whose levels are pointwise products: 1/a is b/(a·b). Nothing is
/// written before the one inverse at the root is found.
fn invert_by_halves<R: Ring>(values: &mut [R], cx: &R::Context) -> Result<(), Error> {
    if let [only] = values {
        *only = only.inverse_in(cx)?;
        return Ok(());
    }
    let (low, high) = values.split_at_mut(values.len().div_ceil(2));
    let mut products = low.to_vec();
    R::mul_slice_in(&mut products, high, cx)?;
    invert_by_halves(&mut products, cx)?;
    let (paired, odd_one) = low.split_at_mut(high.len());
    odd_one.clone_from_slice(&products[high.len()..]);
    paired.swap_with_slice(high);
    R::mul_slice_in(paired, &products, cx)?;
    R::mul_slice_in(high, &products, cx)
}
