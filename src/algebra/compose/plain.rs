//! Composition of whole polynomials, and the Taylor shift.

use super::shift::modular_shift;
use crate::algebra::dense::{add, copied, product, trim, window_into, zeros};
use crate::algebra::packed::{pack, packs, unpack};
use crate::algebra::rings::is_modular;
use crate::algebra::thresholds::COMPOSE_BASE;
use crate::error::{Error, try_with_capacity};
use crate::kernel::bits;
use crate::kernel::window::product_len;
use crate::ring::Ring;

/// f(g) modulo x^`len`, by Horner's rule.
pub(super) fn horner<R: Ring>(
    f: &[R],
    g: &[R],
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let gain = usize::from(g.first().is_none_or(|constant| constant.is_zero_in(cx)));
    let room = f.len().saturating_sub(1).saturating_mul(g.len().saturating_sub(1)).min(len) + 1;
    let (mut sum, mut next) = (try_with_capacity(room)?, try_with_capacity(room)?);
    for (power, coeff) in f.iter().enumerate().rev() {
        // Where x divides g, the products still to come push the higher terms out.
        let terms = product_len(sum.len(), g.len()).min(len.saturating_sub(gain * power));
        next.resize(terms, R::zero_in(cx));
        if terms > 0 {
            window_into(&mut next, 0, &sum, g, cx)?;
        }
        match next.first_mut() {
            Some(constant) => constant.try_add_assign_in(coeff, cx)?,
            None => next.extend((len > 0).then(|| coeff.clone())),
        }
        std::mem::swap(&mut sum, &mut next);
    }
    Ok(sum)
}

/// f(g), joining neighbouring blocks of f with ever higher powers of g.
pub(super) fn compose<R: Ring>(f: &[R], g: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    if packs::<R>(f.len().saturating_mul(g.len()), cx) {
        return unpack(&bits::compose(&pack(f)?, &pack(g)?)?, cx);
    } else if !R::EXACT || f.len() <= COMPOSE_BASE || g.len() <= 1 {
        return horner(f, g, usize::MAX, cx);
    }
    // The powers on the way to the first of those serve every block.
    let mut powers = vec![vec![R::one_in(cx)], copied(g)?];
    for exponent in 2..=COMPOSE_BASE {
        let low = if exponent % 2 == 0 { exponent / 2 } else { 1 };
        powers.push(product(&powers[exponent - low], &powers[low], cx)?);
    }
    let blocks = f.chunks(COMPOSE_BASE).map(|block| {
        let mut sum = zeros(powers[block.len() - 1].len(), cx)?;
        let mut terms = block.iter().zip(&powers);
        terms.try_for_each(|(coeff, power)| R::add_scaled_in(&mut sum, power, coeff, cx))?;
        Ok(sum)
    });
    let mut blocks = blocks.collect::<Result<Vec<_>, Error>>()?;
    let mut power = powers.swap_remove(COMPOSE_BASE);
    drop(powers);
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
    if is_modular::<R>(cx)
        && let Some(shifted) = modular_shift(f, shift, cx)?
    {
        return Ok(shifted);
    }
    compose(f, &[shift.clone(), R::one_in(cx)], cx)
}
