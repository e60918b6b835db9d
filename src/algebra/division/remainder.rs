//! Remainders alone. Where numbers grow they go without the whole quotient, which can take the
//! square of the remainder's memory.

use std::mem::needs_drop;

use super::direct::divide_directly;
use super::long::{divide, leading_pivot};
use crate::algebra::dense::{add, copied, product, trim};
use crate::algebra::rings::is_modular;
use crate::algebra::scalars::Pivot;
use crate::algebra::thresholds::REMAINDER_BLOCK;
use crate::error::Error;
use crate::poly::product::size::Size;
use crate::ring::Ring;

/// How many bits longer than the input's a running remainder's numbers are once they surely grow.
const GROWN_BITS: f64 = 2048.0;

fn numbers_grow<R: Ring>(cx: &R::Context) -> bool {
    needs_drop::<R>() && !is_modular::<R>(cx)
}

/// The remainder, with no zeros on top.
pub(in crate::algebra) fn remainder<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    if numbers_grow::<R>(cx) {
        let mut rest = copied(a)?;
        reduce(&mut rest, b, &leading_pivot(b, cx)?, cx)?;
        rest.shrink_to_fit();
        return Ok(rest);
    }
    let mut rest = divide(a, b, cx)?;
    rest.truncate(b.len() - 1);
    trim(&mut rest, cx);
    Ok(rest)
}

/// Replaces `a` by its remainder, with no preparation and no zeros on top.
pub(super) fn reduce<R: Ring>(
    a: &mut Vec<R>,
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    if const { needs_drop::<R>() } && numbers_grow::<R>(cx) {
        by_blocks(a, b, pivot, cx)?;
    } else {
        divide_directly(a, b, pivot, cx)?;
    }
    a.truncate(b.len() - 1);
    trim(a, cx);
    Ok(())
}

/// Holds one block of quotient terms at a time.
fn by_blocks<R: Ring>(
    a: &mut Vec<R>,
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    let degree = b.len() - 1;
    let block = degree.max(REMAINDER_BLOCK);
    let can_halve = a.len() > 8 * block && R::COMMUTATIVE && pivot.is_exact_unit();
    let grown = can_halve.then(|| Size::of(a, cx).longest + Size::of(b, cx).longest + GROWN_BITS);
    while a.len() > degree {
        // Not before: the powers of x can be huge where the quotient is small.
        if grown.is_some_and(|grown| Size::of(&a[a.len() - degree..], cx).longest > grown) {
            *a = by_halves(a, b, pivot, block, cx)?;
            return Ok(());
        }
        let start = (a.len() - degree).saturating_sub(block);
        divide_directly(&mut a[start..], b, pivot, cx)?;
        a.truncate(start + degree);
    }
    Ok(())
}

/// Joins the remainders of neighbouring blocks with those of ever higher powers of x.
fn by_halves<R: Ring>(
    a: &[R],
    b: &[R],
    pivot: &Pivot<R>,
    block: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let reduced = |mut terms: Vec<R>| {
        divide_directly(&mut terms, b, pivot, cx)?;
        terms.truncate(b.len() - 1);
        trim(&mut terms, cx);
        Ok::<_, Error>(terms)
    };
    let parts = a.chunks(block).map(|part| reduced(copied(part)?));
    let mut parts = parts.collect::<Result<Vec<_>, _>>()?;
    let mut power = vec![R::zero_in(cx); block];
    power.push(R::one_in(cx));
    power = reduced(power)?;
    loop {
        let join = |pair: &[Vec<R>]| {
            let mut sum = product(pair.get(1).map_or(&[][..], |high| high), &power, cx)?;
            add(&mut sum, &pair[0], cx)?;
            reduced(sum)
        };
        parts = parts.chunks(2).map(join).collect::<Result<_, _>>()?;
        if parts.len() == 1 {
            return Ok(parts.swap_remove(0));
        }
        power = reduced(product(&power, &power, cx)?)?;
    }
}
