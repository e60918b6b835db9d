//! Windows of the products of one polynomial with several others, at a cost that does not jump
//! past a power of two.

use std::ops::Range;

use super::dense::{window, zeros};
use crate::error::Error;
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::{Ring, Wrap};

pub(super) struct Middle<'a, R: Ring> {
    a: &'a [R],
    range: Range<usize>,
    /// Cyclic, and perhaps a little too short: then terms from the product's two ends wrap around
    /// onto the window, and are computed apart.
    transformed: Option<(Convolution<R>, Operand<R>)>,
    cx: &'a R::Context,
}

impl<'a, R: Ring> Middle<'a, R> {
    /// For factors of `len` coefficients, and a `range` from the middle half of their products.
    pub(super) fn new(
        a: &'a [R],
        range: Range<usize>,
        len: usize,
        cx: &'a R::Context,
    ) -> Result<Self, Error> {
        let needed = range.end.max(a.len() + len - 1 - range.start);
        let cycle = (needed - needed / 6).next_power_of_two();
        let convolution = Convolution::new(Wrap::Cyclic, cycle, 1, cx);
        let suits = convolution.transforms() && range.start < cycle && range.len() <= cycle;
        let operand = suits.then(|| convolution.prepare(a)).transpose()?;
        Ok(Self { a, range, transformed: operand.map(|operand| (convolution, operand)), cx })
    }

    pub(super) fn times(&self, b: &[R]) -> Result<Vec<R>, Error> {
        let (a, Range { start, end }, cx) = (self.a, self.range.clone(), self.cx);
        let Some((convolution, operand)) = &self.transformed else {
            return window(a, b, start..end, cx);
        };
        let (cycle, other) = (convolution.len(), convolution.prepare(b)?);
        let mut terms = zeros(if end > cycle { cycle } else { end - start }, cx)?;
        convolution.mul_into(&mut terms, if end > cycle { 0 } else { start }, operand, &other)?;
        if end > cycle {
            terms.rotate_left(start);
            terms.truncate(end - start);
            R::sub_slice_in(&mut terms[cycle - start..], &window(a, b, 0..end - cycle, cx)?, cx)?;
        }
        let wrapped = start + cycle..(a.len() + b.len() - 1).clamp(start + cycle, end + cycle);
        R::sub_slice_in(&mut terms, &window(a, b, wrapped, cx)?, cx)?;
        Ok(terms)
    }
}
