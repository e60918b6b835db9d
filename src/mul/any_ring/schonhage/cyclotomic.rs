//! Rings in which x is a root of unity, so that a twiddle is a rotation.

use crate::Error;
use crate::ring::Ring;

/// R[x]/(x^h + 1) for radix 2 and R[x]/(x^2h + x^h + 1) for radix 3, where h is `step`.
/// In both, x^h is a principal root of unity whose order is the radix.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cyclotomic {
    pub(super) radix: usize,
    pub(super) step: usize,
}

impl Cyclotomic {
    /// The number of coefficients in an element.
    pub(super) fn degree(self) -> usize {
        (self.radix - 1) * self.step
    }

    /// The order of x.
    pub(super) fn order(self) -> usize {
        self.radix * self.step
    }

    /// The exponent of the inverse of x^`exponent`.
    pub(super) fn inverse(self, exponent: usize) -> usize {
        self.order() - exponent % self.order()
    }

    /// Adds `terms`·x^`exponent` to the element `sum`. `terms` may have any length.
    pub(super) fn add_rotated<R: Ring>(
        self,
        sum: &mut [R],
        mut terms: &[R],
        exponent: usize,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let (degree, order) = (self.degree(), self.order());
        let mut place = exponent % order;
        while !terms.is_empty() {
            let end = if place < degree { degree } else { order };
            let (run, rest) = terms.split_at(terms.len().min(end - place));
            if place < degree {
                R::add_slice_in(&mut sum[place..], run, cx)?;
            } else {
                for block in 0..self.radix - 1 {
                    R::sub_slice_in(&mut sum[block * self.step + place - degree..], run, cx)?;
                }
            }
            (terms, place) = (rest, if end == order { 0 } else { end });
        }
        Ok(())
    }
}
