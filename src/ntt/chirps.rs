//! Bluestein's transform, at any length and in natural order: i·j = C(i+j,2) - C(i,2) - C(j,2)
//! makes it a middle product.

use crate::error::{Error, try_vec};
use crate::kernel::modular::ColumnTask;
use crate::memory::try_collect;
use crate::ring::{Multiplier, Ring};

/// Each table is there for ω and s, and then for their inverses.
pub(super) struct Chirps<R> {
    /// ω^C(k,2) for k < 2n - 1.
    chirps: [Vec<R>; 2],
    /// The weights on the side of the coefficients: s^k/ω^C(k,2), and its inverse over n.
    weights: [Vec<R>; 2],
}

impl<R: Ring> Chirps<R> {
    pub(super) fn new(len: usize, root: &R, shift: &R, cx: &R::Context) -> Result<Self, Error> {
        // `start` times 1, r(0), r(0)·r(1), … for the ratios r(k) = `ratio`·`growth`^k.
        let products = |count: usize, start: &R, ratio: &R, growth: &R| {
            let (mut products, mut ratio) = (try_vec(start.clone(), count)?, ratio.clone());
            for index in 1..count {
                products[index] = products[index - 1].mul_in(&ratio, cx);
                ratio = ratio.mul_in(growth, cx);
            }
            Ok::<_, Error>(products)
        };
        let (one, inverse, long) = (R::one_in(cx), root.inverse_in(cx)?, len.saturating_mul(2) - 1);
        let scale = R::from_u64_in(len as u64, cx)?.inverse_in(cx)?;
        Ok(Self {
            chirps: [products(long, &one, &one, root)?, products(long, &one, &one, &inverse)?],
            weights: [
                products(len, &one, shift, &inverse)?,
                products(len, &scale, &shift.inverse_in(cx)?, root)?,
            ],
        })
    }

    pub(super) fn run(
        &self,
        column: &mut [R],
        task: ColumnTask,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let (chirp, before, after, terms) = if task.inverse {
            (&self.chirps[1], &self.chirps[0], &self.weights[1], column.len())
        } else {
            (&self.chirps[0], &self.weights[0], &self.chirps[1], task.terms)
        };
        let mut weighted = try_collect(column[..terms].iter().cloned())?;
        let mut product = try_vec(R::zero_in(cx), column.len())?;
        R::mul_slice_in(&mut weighted, before, cx)?;
        weighted.reverse();
        if let Some(start) = terms.checked_sub(1) {
            let chirp = &chirp[..start + column.len()];
            R::Multiplier::default().mul_into(&mut product, start, chirp, &weighted, cx)?;
        }
        R::mul_slice_in(&mut product, after, cx)?;
        column.swap_with_slice(&mut product);
        Ok(())
    }
}
