//! Operations derived from those of [`Ring`], for the crate's own algorithms.

use std::fmt::Debug;

use num_complex::Complex;
use num_rational::BigRational;

use super::{Makeup, Ring, slices};
use crate::Error;
use crate::kernel::galois::packing;
use crate::word::Reducer;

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

    /// The image of `function`, in a ring of floats that holds it.
    #[inline]
    fn map_float(&self, function: impl FnOnce(Complex<f64>) -> Complex<f64>) -> Option<Self> {
        let Makeup::Float { widen, narrow } = Self::MAKEUP else { return None };
        narrow(function(widen(self)))
    }

    /// The absolute value, in a ring of floats.
    #[inline]
    fn float_size(&self) -> Option<f64> {
        let Makeup::Float { widen, .. } = Self::MAKEUP else { return None };
        Some(widen(self).norm())
    }

    /// Shows `visit` the numbers that this element is made of, and returns its total degree in
    /// any inner variables.
    fn visit_numbers_in(&self, visit: &mut dyn FnMut(&BigRational), cx: &Self::Context) -> usize {
        if let Makeup::Parts { visit: visit_parts }
        | Makeup::IntegerPolys { visit: visit_parts, .. } = Self::MAKEUP
        {
            return visit_parts(self, visit, cx);
        }
        match Self::MAKEUP {
            Makeup::Fractions(same) => {
                (same.read)(std::slice::from_ref(self)).iter().for_each(visit)
            }
            Makeup::Coordinates { view, .. } => {
                let packed = packing::bits(&(view.read)(std::slice::from_ref(self))[0]);
                visit(&BigRational::from_integer(packed.into()));
            }
            _ => self.lift_in(cx).iter().for_each(visit),
        }
        0
    }

    /// This element and its modulus, in a ring of word-sized residues.
    #[inline]
    fn word_in(&self, cx: &Self::Context) -> Option<(u64, Reducer)> {
        let Makeup::Words { reducer, view } = Self::MAKEUP else { return None };
        Some((reducer(cx).reduce((view.read)(std::slice::from_ref(self))[0]), *reducer(cx)))
    }

    /// Lends the residues of such a ring to a kernel.
    #[inline]
    fn as_words_mut(values: &mut [Self]) -> Result<&mut [u64], Error> {
        match Self::MAKEUP {
            Makeup::Words { view, .. } => Ok((view.write)(values)),
            _ => Err(Error::Unsupported("the ring's elements are not words")),
        }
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
            *slot = slices::sum_of_products(a[first..].iter().zip(partners.iter().rev()), cx)?;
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
