//! Long division a block of quotient terms at a time, with the divisor's transforms kept.

use super::direct::divide_directly;
use crate::algebra::dense::{reversed, wrapping};
use crate::algebra::scalars::Pivot;
use crate::algebra::series::quotient::inverse;
use crate::algebra::thresholds::SHORT_QUOTIENT;
use crate::error::{Error, try_resize};
use crate::kernel::bits;
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::{Ring, Wrap};

/// The storage that a division by blocks works in.
#[derive(Clone, Debug)]
pub(crate) struct DivisionScratch<R> {
    operand: Operand<R>,
    product: Vec<R>,
    /// Modulo 2: the remainder and the quotient, and what their division works in.
    pub(super) packed: [bits::Scratch; 2],
}

impl<R> Default for DivisionScratch<R> {
    fn default() -> Self {
        Self { operand: Operand::default(), product: Vec::new(), packed: Default::default() }
    }
}

pub(super) struct BlockDivisor<R: Ring> {
    block: usize,
    for_quotient: Convolution<R>,
    /// The quotient of x^(degree + block - 1) by the divisor.
    reciprocal: Operand<R>,
    /// May wrap around, since all of quotient·divisor above the remainder is known.
    for_remainder: Convolution<R>,
    divisor: Operand<R>,
}

impl<R: Ring> BlockDivisor<R> {
    /// `pivot` is b's leading coefficient. `block` is at most b's degree, rounded up to a power of
    /// two, so that a product wraps around at most once.
    pub(super) fn new(
        b: &[R],
        pivot: &Pivot<R>,
        block: usize,
        cx: &R::Context,
    ) -> Result<Self, Error> {
        let degree = b.len() - 1;
        let mut reciprocal = inverse(&reversed(b, block)?, pivot, block, cx)?;
        reciprocal.reverse();
        let for_quotient = Convolution::new(Wrap::Plain, 2 * block - 1, 1, cx);
        let for_remainder = wrapping(degree, degree + block, 1, cx);
        Ok(Self {
            block,
            reciprocal: for_quotient.prepare(&reciprocal)?,
            for_quotient,
            divisor: for_remainder.prepare(b)?,
            for_remainder,
        })
    }

    /// Has the effect of [`divide_directly`]; `b` and `pivot` are those given to `new`.
    pub(super) fn divide(
        &self,
        a: &mut [R],
        b: &[R],
        pivot: &Pivot<R>,
        DivisionScratch { operand, product, .. }: &mut DivisionScratch<R>,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let degree = b.len() - 1;
        let terms = a.len().saturating_sub(degree);
        try_resize(product, degree, R::zero_in(cx))?;
        for start in (0..terms).step_by(self.block).rev() {
            let current = &mut a[start..degree + terms.min(start + self.block)];
            if current.len() <= degree + SHORT_QUOTIENT {
                divide_directly(current, b, pivot, cx)?;
                continue;
            }
            let (low, top) = current.split_at_mut(degree);
            R::add_slice_in(
                low,
                top.get(self.for_remainder.len() - degree..).unwrap_or_default(),
                cx,
            )?;
            self.for_quotient.prepare_into(operand, top)?;
            self.for_quotient.mul_into(top, self.block - 1, operand, &self.reciprocal)?;
            self.for_remainder.prepare_into(operand, top)?;
            self.for_remainder.mul_into(product, 0, operand, &self.divisor)?;
            R::sub_slice_in(low, product, cx)?;
        }
        Ok(())
    }
}
