//! Composition of whole polynomials, and the Taylor shift.

use crate::algebra::dense::{add, copied, low_product, product, trim, window};
use crate::algebra::rings::is_modular;
use crate::algebra::scalars::powers;
use crate::algebra::thresholds::{COMPOSE_BASE, SHIFT_BY_PRODUCT};
use crate::error::{Error, try_vec};
use crate::ring::Ring;

/// f(g) modulo x^`len`, by Horner's rule.
pub(super) fn horner<R: Ring>(
    f: &[R],
    g: &[R],
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let gain = usize::from(g.first().is_none_or(|constant| constant.is_zero_in(cx)));
    f.iter().enumerate().rev().try_fold(Vec::new(), |sum, (power, coeff)| {
        // Where x divides g, the products still to come push the higher terms out.
        let mut sum = low_product(&sum, g, len.saturating_sub(gain * power), cx)?;
        add(&mut sum, std::slice::from_ref(coeff), cx)?;
        sum.truncate(len);
        Ok(sum)
    })
}

/// f(g), joining neighbouring blocks of f with ever higher powers of g.
pub(super) fn compose<R: Ring>(f: &[R], g: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    if !R::EXACT || f.len() <= COMPOSE_BASE || g.len() <= 1 {
        return horner(f, g, usize::MAX, cx);
    }
    let blocks = f.chunks(COMPOSE_BASE).map(|block| horner(block, g, usize::MAX, cx));
    let mut blocks = blocks.collect::<Result<Vec<_>, _>>()?;
    let mut power = (1..COMPOSE_BASE).try_fold(copied(g)?, |power, _| product(&power, g, cx))?;
    loop {
        let join = |pair: &[Vec<R>]| {
            let mut sum = product(pair.get(1).map_or(&[][..], |high| high), &power, cx)?;
            add(&mut sum, &pair[0], cx)?;
            trim(&mut sum, cx);
            Ok(sum)
        };
        blocks = blocks.chunks(2).map(join).collect::<Result<_, Error>>()?;
        if blocks.len() == 1 {
            return Ok(blocks.swap_remove(0));
        }
        power = product(&power, &power, cx)?;
    }
}

/// f(x + `shift`).
pub(super) fn taylor_shift<R: Ring>(f: &[R], shift: &R, cx: &R::Context) -> Result<Vec<R>, Error> {
    if f.len() >= SHIFT_BY_PRODUCT
        && is_modular::<R>(cx)
        && let Some([factorials, inverses]) = factorials(f.len(), cx)?
    {
        // k!·(coefficient k) = Σ i!·f[i]·shift^(i-k)/(i-k)!, a product with one side reversed.
        let (mut weighted, mut kernel) = (copied(f)?, powers(shift, f.len(), cx)?);
        R::mul_slice_in(&mut weighted, &factorials, cx)?;
        R::mul_slice_in(&mut kernel, &inverses, cx)?;
        kernel.reverse();
        let mut shifted = window(&weighted, &kernel, f.len() - 1..2 * f.len() - 1, cx)?;
        R::mul_slice_in(&mut shifted, &inverses, cx)?;
        return Ok(shifted);
    }
    compose(f, &[shift.clone(), R::one_in(cx)], cx)
}

/// The factorials below `len`, which is not zero, and their inverses, if they have them.
fn factorials<R: Ring>(len: usize, cx: &R::Context) -> Result<Option<[Vec<R>; 2]>, Error> {
    let mut factorials = try_vec(R::one_in(cx), len)?;
    for n in 1..len {
        factorials[n] = factorials[n - 1].try_mul_in(&R::from_u64_in(n as u64, cx)?, cx)?;
    }
    let Ok(last) = factorials[len - 1].inverse_in(cx) else { return Ok(None) };
    let mut inverses = try_vec(last, len)?;
    for n in (1..len).rev() {
        inverses[n - 1] = inverses[n].try_mul_in(&R::from_u64_in(n as u64, cx)?, cx)?;
    }
    Ok(Some([factorials, inverses]))
}
