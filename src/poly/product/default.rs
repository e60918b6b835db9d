//! What `*` does: sparse operands term by term, all others by the ring's multiplier.

use crate::Error;
use crate::kernel::costs::{SPARSE_FROM, SPARSE_PAIRS_FROM};
use crate::kernel::window::Window;
use crate::mul::any_ring::sparse::{Limits, try_product};
use crate::ring::{Multiplier, Ring};

pub(super) struct SparseOrDense;

/// The limits hold against the fastest dense products. Slower multipliers apply wider ones
/// themselves, and so do floats, which must not round their partial sums to `f32`.
#[inline(never)]
fn try_sparse<R: Ring>(
    out: &mut [R],
    start: usize,
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<bool, Error> {
    let Some(mut window) = Window::trim(out, start, a, b, || R::zero_in(cx)) else {
        return Ok(true);
    };
    let pairs = if window.terms() >= SPARSE_PAIRS_FROM { window.product_len() } else { 0 };
    let limits = Limits { terms: window.terms().ilog2() as usize / 2, pairs };
    try_product(&mut window, limits, cx)
}

/// Among short operands, one that starts with four nonzero terms is already past the limit.
#[inline(always)]
fn is_worth_scanning<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> bool {
    let shorter = a.len().min(b.len());
    let starts_dense = |operand: &[R]| operand[..4].iter().all(|coeff| !coeff.is_zero_in(cx));
    R::EXACT
        && shorter >= SPARSE_FROM
        && (shorter >= SPARSE_PAIRS_FROM || !starts_dense(a) || !starts_dense(b))
}

impl<R: Ring> Multiplier<R> for SparseOrDense {
    #[inline]
    fn mul_into(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        if is_worth_scanning(a, b, cx) && try_sparse(out, start, a, b, cx)? {
            return Ok(());
        }
        R::Multiplier::default().mul_into(out, start, a, b, cx)
    }

    #[inline]
    fn square_into(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        if is_worth_scanning(a, a, cx) && try_sparse(out, start, a, a, cx)? {
            return Ok(());
        }
        R::Multiplier::default().square_into(out, start, a, cx)
    }
}
