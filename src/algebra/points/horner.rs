//! Evaluation at many points in quadratic time.

use std::mem::needs_drop;

use crate::algebra::dense::copied;
use crate::algebra::scalars::integers;
use crate::algebra::thresholds::HORNER_IN_STEP;
use crate::error::Error;
use crate::kernel::modular::sums::try_eval_many;
use crate::ring::sums::{has_lazy_sums, word_modulus};
use crate::ring::{Makeup, Ring, RingExt, members};

/// Writes the values of f at `points`, which are members of the ring.
pub(super) fn horner<R: Ring>(
    values: &mut [R],
    f: &[R],
    points: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    if let Makeup::Words { reducer, view } = R::MAKEUP
        && try_eval_many((view.write)(values), (view.read)(f), (view.read)(points), reducer(cx))
    {
        return Ok(());
    }
    if has_lazy_sums::<R>() || needs_drop::<R>() || points.len() < HORNER_IN_STEP {
        let mut pairs = values.iter_mut().zip(points);
        return pairs.try_for_each(|(value, x)| members::eval(f, x, cx).map(|y| *value = y));
    }
    // All the points go in step, which leaves no product waiting for the one before.
    let (mut descending, mut spare) = (f.iter().rev(), copied(values)?);
    let (mut now, mut next) = (values, &mut spare[..]);
    if f.len().max(1).is_multiple_of(2) {
        (now, next) = (next, now);
    }
    now.fill(descending.next().cloned().unwrap_or_else(|| R::zero_in(cx)));
    for coeff in descending {
        next.fill(coeff.clone());
        R::add_products_in(next, now, points, cx)?;
        (now, next) = (next, now);
    }
    Ok(())
}

/// Where there are far more points than residues, `evaluate` is given each residue once.
pub(super) fn by_table<R: Ring>(
    points: &[R],
    cx: &R::Context,
    evaluate: impl FnOnce(&[R]) -> Result<Vec<R>, Error>,
) -> Result<Option<Vec<R>>, Error> {
    let Some(count) = word_modulus::<R>(cx).filter(|&m| m.max(4) < points.len() as u64 / 2) else {
        return Ok(None);
    };
    let (table, mut values) = (evaluate(&integers(0..count as usize, cx)?)?, copied(points)?);
    for value in &mut values {
        let residue = R::as_words_mut(std::slice::from_mut(value))?[0];
        value.clone_from(&table[residue as usize]);
    }
    Ok(Some(values))
}
