//! Operations derived from those of [`Ring`], for the crate's own algorithms.

use std::fmt::Debug;

use super::Ring;
use crate::Error;

pub(crate) trait RingExt: Ring {
    #[inline]
    fn try_add(&self, rhs: &Self, cx: &Self::Context) -> Result<Self, Error> {
        let mut sum = self.clone();
        sum.try_add_assign_in(rhs, cx)?;
        Ok(sum)
    }

    #[inline]
    fn try_sub(&self, rhs: &Self, cx: &Self::Context) -> Result<Self, Error> {
        let mut difference = self.clone();
        difference.try_sub_assign_in(rhs, cx)?;
        Ok(difference)
    }

    #[inline]
    fn try_neg(&self, cx: &Self::Context) -> Result<Self, Error> {
        Self::zero_in(cx).try_sub(self, cx)
    }

    /// `self` to the power `exponent`, with 0^0 = 1. No value on the way exceeds the result.
    fn try_pow(&self, exponent: u64, cx: &Self::Context) -> Result<Self, Error> {
        let Some(top_bit) = exponent.checked_ilog2() else { return Ok(Self::one_in(cx)) };
        (0..top_bit).rev().try_fold(self.clone(), |power, bit| {
            let square = power.try_mul_in(&power, cx)?;
            if exponent >> bit & 1 == 1 { square.try_mul_in(self, cx) } else { Ok(square) }
        })
    }

    /// Adds `terms` to `sums`, as far as both go.
    #[inline]
    fn add_slice(sums: &mut [Self], terms: &[Self], cx: &Self::Context) -> Result<(), Error> {
        sums.iter_mut().zip(terms).try_for_each(|(sum, term)| sum.try_add_assign_in(term, cx))
    }

    /// Subtracts `terms` from `sums`, as far as both go.
    #[inline]
    fn sub_slice(sums: &mut [Self], terms: &[Self], cx: &Self::Context) -> Result<(), Error> {
        sums.iter_mut().zip(terms).try_for_each(|(sum, term)| sum.try_sub_assign_in(term, cx))
    }

    /// The schoolbook product through the ring's scalar operations alone.
    fn schoolbook_by_terms(
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        cx: &Self::Context,
    ) -> Result<(), Error> {
        for (offset, slot) in out.iter_mut().enumerate() {
            let index = start.saturating_add(offset);
            let first = index.saturating_sub(b.len().saturating_sub(1)).min(a.len());
            let partners = &b[..(index - first).saturating_add(1).min(b.len())];
            let mut terms = a[first..].iter().zip(partners.iter().rev());
            *slot = match terms.next() {
                Some((x, y)) => x.try_mul_in(y, cx)?,
                None => Self::zero_in(cx),
            };
            terms.try_for_each(|(x, y)| slot.try_add_assign_in(&x.try_mul_in(y, cx)?, cx))?;
        }
        Ok(())
    }
}

impl<R: Ring> RingExt for R {}

/// Refuses to mix two contexts.
#[inline]
pub(crate) fn same_context<C: PartialEq + Debug>(left: &C, right: &C) -> Result<(), Error> {
    if left == right {
        Ok(())
    } else {
        Err(Error::ContextMismatch { left: format!("{left:?}"), right: format!("{right:?}") })
    }
}
