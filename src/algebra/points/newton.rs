//! Interpolation by divided differences, for rings in which a tree's products would grow or round.

use crate::algebra::scalars::divide_or_name;
use crate::error::Error;
use crate::ring::{Ring, RingExt};

pub(super) const DIFFERENCE: &str = "the difference of two points";

/// Leja's order of float points: each is as far from those before it as can be, by the product of
/// its distances. Partial products then stay small, and rounding errors with them.
pub(super) fn leja_order<R: Ring>(points: &[R], cx: &R::Context) -> Vec<usize> {
    let mut order: Vec<(usize, f64)> = (0..points.len()).map(|i| (i, 0.0)).collect();
    let sizes: Option<Vec<f64>> = points.iter().map(|x| x.float_size()).collect();
    if let Some(sizes) = sizes {
        for done in 0..points.len() {
            let score = |at: usize| if done == 0 { sizes[at] } else { order[at].1 };
            let best = (done..points.len()).max_by(|&i, &j| score(i).total_cmp(&score(j)));
            order.swap(done, best.unwrap_or(done));
            let chosen = &points[order[done].0];
            for (i, score) in &mut order[done + 1..] {
                // A repeated point counts as very near, which still leaves the others to tell.
                let distance = points[*i].sub_in(chosen, cx).float_size().unwrap_or(1.0);
                *score += distance.max(f64::MIN_POSITIVE).ln();
            }
        }
    }
    order.into_iter().map(|(i, _)| i).collect()
}

pub(super) fn permuted<R: Clone>(list: &[R], order: &[usize]) -> Vec<R> {
    order.iter().map(|&i| list[i].clone()).collect()
}

/// Björck and Pereyra's method, for distinct points. Over Z every division is exact just if the
/// result has integer coefficients.
pub(super) fn interpolate<R: Ring>(
    points: &[R],
    values: &[R],
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let (len, mut terms) = (points.len(), values.to_vec());
    for span in 1..len {
        for i in (span..len).rev() {
            let run = points[i].try_sub(&points[i - span], cx)?;
            terms[i] = divide_or_name(&terms[i].try_sub(&terms[i - 1], cx)?, &run, DIFFERENCE, cx)?;
        }
    }
    for (low, point) in points.iter().enumerate().rev() {
        for i in low..len - 1 {
            let multiple = terms[i + 1].try_mul_in(point, cx)?;
            terms[i].try_sub_assign_in(&multiple, cx)?;
        }
    }
    Ok(terms)
}
