//! Dividing by a polynomial or a series of few terms, in a pass for each.

use std::ops::Range;

use super::dense::zeros;
use super::packed::packs;
use super::scalars::Pivot;
use super::thresholds::{
    SPARSE_BLOCK, SPARSE_DIVISOR, SPARSE_FAR, SPARSE_NEAR_COST, SPARSE_UNPACKED,
};
use crate::error::Error;
use crate::ring::sums::{reversed_dot, word_modulus};
use crate::ring::{Ring, RingExt};

#[derive(Clone)]
enum Weight<R> {
    One,
    MinusOne,
    /// The negative of this.
    Minus(R),
}

impl<R: Ring> Weight<R> {
    /// Subtracts `terms` times this from `sums`.
    fn subtract(&self, sums: &mut [R], terms: &[R], cx: &R::Context) -> Result<(), Error> {
        match self {
            Self::One => R::sub_slice_in(sums, terms, cx),
            Self::MinusOne => R::add_slice_in(sums, terms, cx),
            Self::Minus(factor) => R::add_scaled_in(sums, terms, factor, cx),
        }
    }

    #[inline]
    fn subtract_one(&self, sum: &mut R, term: &R, cx: &R::Context) -> Result<(), Error> {
        match self {
            Self::One => sum.try_sub_assign_in(term, cx),
            Self::MinusOne => sum.try_add_assign_in(term, cx),
            Self::Minus(factor) => sum.try_add_assign_in(&term.try_mul_in(factor, cx)?, cx),
        }
    }
}

/// The terms of a divisor but its pivot, each with its distance from that, the farthest first.
#[derive(Clone)]
pub(super) struct Sparse<R>(Vec<(usize, Weight<R>)>);

impl<R: Ring> Sparse<R> {
    /// `None` unless the series b gains by it. Little is read of a dense one.
    #[inline]
    pub(super) fn series(b: &[R], cx: &R::Context) -> Option<Self> {
        if b.len() > SPARSE_DIVISOR { Self::new(b.len() - 1, &|lag| &b[lag], cx) } else { None }
    }

    /// The same for a polynomial, whose pivot is the leading coefficient.
    #[inline]
    pub(super) fn divisor(b: &[R], cx: &R::Context) -> Option<Self> {
        let degree = b.len().checked_sub(1).filter(|&degree| degree >= SPARSE_DIVISOR)?;
        Self::new(degree, &|lag| &b[degree - lag], cx)
    }

    fn new<'a>(reach: usize, at: &impl Fn(usize) -> &'a R, cx: &R::Context) -> Option<Self>
    where
        R: 'a,
    {
        if packs::<R>(reach, cx) && reach < SPARSE_UNPACKED {
            return None;
        }
        // In passes, what the dense method costs. Over floats it is quadratic.
        let mut budget = if R::EXACT { reach.min(4 * reach.ilog2() as usize) } else { reach };
        let (mut most, mut nearest, mut farthest) = (reach / 4, reach + 1, 0);
        let near_cost = if word_modulus::<R>(cx).is_some() { 2 } else { SPARSE_NEAR_COST };
        let is_term = |&lag: &usize| !at(lag).is_zero_in(cx);
        for lag in (1..reach + 1).filter(is_term) {
            budget = budget.checked_sub(if lag < SPARSE_FAR { near_cost } else { 1 })?;
            (most, nearest, farthest) = (most.checked_sub(1)?, nearest.min(lag), lag);
        }
        let one = R::one_in(cx);
        let weight = |coeff: &R| match coeff.try_neg(cx) {
            _ if *coeff == one => Some(Weight::One),
            Ok(negated) if negated == one => Some(Weight::MinusOne),
            negated => negated.ok().map(Weight::Minus),
        };
        let lags = (nearest..=farthest).rev().filter(is_term);
        lags.map(|lag| Some((lag, weight(at(lag))?))).collect::<Option<_>>().map(Self)
    }

    /// In order, subtracts from each of `terms` the multiples of those before it, and lets
    /// `finish(k, _)` complete term number k. The order is from the top if `falling`.
    pub(super) fn solve(
        &self,
        terms: &mut [R],
        falling: bool,
        finish: &impl Fn(usize, &mut R) -> Result<(), Error>,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let near = &self.0[self.0.partition_point(|term| term.0 >= SPARSE_FAR)..];
        let products = near.iter().filter(|term| matches!(term.1, Weight::Minus(_))).count();
        let mut dense = Vec::new();
        if word_modulus::<R>(cx).is_some() && (products > 1 || near.len() > 3) {
            dense = zeros(near[0].0, cx)?;
            let one = R::one_in(cx);
            near.iter()
                .try_for_each(|(lag, weight)| weight.subtract_one(&mut dense[lag - 1], &one, cx))?;
            if falling {
                dense.reverse();
            }
        }
        let all = 0..terms.len();
        Run { falling, dense, finish, cx }.solve(terms, all, &self.0)
    }

    /// Takes a dividend, cut at the divisor's degree, to the remainder and the quotient.
    pub(super) fn divide(
        &self,
        low: &mut [R],
        top: &mut [R],
        pivot: &Pivot<R>,
        cx: &R::Context,
    ) -> Result<(), Error> {
        match pivot {
            Pivot::One => self.solve(top, true, &|_, _| Ok(()), cx)?,
            _ => self.solve(top, true, &|_, term| pivot.divide(term, cx), cx)?,
        }
        let degree = low.len();
        self.0
            .iter()
            .try_for_each(|(lag, weight)| weight.subtract(&mut low[degree - lag..], top, cx))
    }
}

/// One call of [`Sparse::solve`].
struct Run<'a, R: Ring, F> {
    falling: bool,
    /// If a dot product takes them, the negatives of all the near terms, zeros included.
    dense: Vec<R>,
    finish: &'a F,
    cx: &'a R::Context,
}

impl<R: Ring, F: Fn(usize, &mut R) -> Result<(), Error>> Run<'_, R, F> {
    /// Completes the terms with the numbers in `range`, from which only `lags` are still to be
    /// subtracted. The farthest act on long blocks, within which the others get shorter ones.
    fn solve(
        &self,
        terms: &mut [R],
        range: Range<usize>,
        lags: &[(usize, Weight<R>)],
    ) -> Result<(), Error> {
        let Some(farthest) = lags.first().map(|term| term.0).filter(|&lag| lag >= SPARSE_FAR)
        else {
            return self.solve_near(terms, range, lags);
        };
        let least = (farthest.min(SPARSE_BLOCK) / 4).max(SPARSE_FAR);
        let (far, nearer) = lags.split_at(lags.partition_point(|term| term.0 >= least));
        let (len, block) = (terms.len(), far[far.len() - 1].0.min(SPARSE_BLOCK));
        let places =
            |ks: Range<usize>| if self.falling { len - ks.end..len - ks.start } else { ks };
        for start in range.clone().step_by(block) {
            let end = range.end.min(start + block);
            for (lag, weight) in far.iter().filter(|term| term.0 < end) {
                let first = start.max(*lag);
                let ranges = [places(first..end), places(first - lag..end - lag)];
                let [sums, earlier] = terms.get_disjoint_mut(ranges).expect("a lag spans a block");
                weight.subtract(sums, earlier, self.cx)?;
            }
            self.solve(terms, start..end, nearer)?;
        }
        Ok(())
    }

    fn solve_near(
        &self,
        terms: &mut [R],
        range: Range<usize>,
        lags: &[(usize, Weight<R>)],
    ) -> Result<(), Error> {
        let (len, cx) = (terms.len(), self.cx);
        for k in range {
            let (below, rest) = terms.split_at_mut(if self.falling { len - 1 - k } else { k });
            let [term, above @ ..] = rest else { unreachable!("the range lies within the terms") };
            if self.dense.is_empty() {
                for (lag, weight) in lags.iter().filter(|term| term.0 <= k) {
                    weight.subtract_one(
                        term,
                        if self.falling { &above[lag - 1] } else { &below[k - lag] },
                        cx,
                    )?;
                }
            } else {
                let (a, b) = if self.falling {
                    (&*above, &self.dense[..])
                } else {
                    (&self.dense[..], &*below)
                };
                term.try_add_assign_in(&reversed_dot(a, b, cx)?, cx)?;
            }
            (self.finish)(k, term)?;
        }
        Ok(())
    }
}
