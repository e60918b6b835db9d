//! Linear recurrences in which each term depends on all earlier ones.

use std::array::from_fn;
use std::collections::VecDeque;

use crate::algebra::dense::{part, window, wrapping};
use crate::algebra::thresholds::{LAZY_RECURRENCE, RECURRENCE_BASE, SHORT_RECURRENCE};
use crate::error::Error;
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::Ring;
use crate::ring::sums::{has_lazy_sums, reversed_dot};

/// In order, subtracts Σ `terms[i]`·`kernel[k - i]` over i < k from `terms[k]` and lets
/// `finish(first + k, _)` complete it. By halves, in O(M(n) log n), and only true terms are ever
/// multiplied, so nothing grows beyond the result.
pub(super) fn solve<R: Ring>(
    terms: &mut [R],
    first: usize,
    kernel: &[R],
    finish: &impl Fn(usize, &mut R) -> Result<(), Error>,
    cx: &R::Context,
) -> Result<(), Error> {
    let lags = kernel.get(1..).unwrap_or_default();
    let is_short = match has_lazy_sums::<R>() {
        true => terms.len().min(kernel.len()) <= LAZY_RECURRENCE,
        false => terms.len() <= RECURRENCE_BASE || kernel.len() <= SHORT_RECURRENCE,
    };
    if is_short {
        return solve_by_terms(terms, first, lags, finish, cx);
    }
    let (early, late) = terms.split_at_mut(terms.len().next_power_of_two() / 2);
    solve(early, first, kernel, finish, cx)?;
    let recent = &early[early.len().saturating_sub(lags.len())..];
    let reached = recent.len()..recent.len() + late.len().min(lags.len());
    R::sub_slice_in(late, &window(recent, kernel, reached, cx)?, cx)?;
    solve(late, first + early.len(), kernel, finish, cx)
}

/// [`solve`] with a dot product for each term. The newest term comes last in it, so that all the
/// others need not wait.
#[inline]
fn solve_by_terms<R: Ring>(
    terms: &mut [R],
    first: usize,
    lags: &[R],
    finish: &impl Fn(usize, &mut R) -> Result<(), Error>,
    cx: &R::Context,
) -> Result<(), Error> {
    let most = lags.len().min(terms.len().saturating_sub(1));
    let falling: Option<[R; RECURRENCE_BASE]> = (R::EXACT && !has_lazy_sums::<R>() && most > 3)
        .then(|| from_fn(|i| if i < most { lags[most - 1 - i].clone() } else { R::zero_in(cx) }));
    for k in 0..terms.len() {
        let (done, rest) = terms.split_at_mut(k);
        let reach = k.min(most);
        let (recent, lags) = (&done[k - reach..], &lags[..reach]);
        if has_lazy_sums::<R>() && reach > 0 {
            rest[0].try_sub_assign_in(&reversed_dot(recent, lags, cx)?, cx)?;
        } else if let Some(falling) = falling.as_ref().filter(|_| reach > 1) {
            rest[0].try_sub_assign_in(&R::dot_in(recent, &falling[most - reach..], cx)?, cx)?;
        } else {
            for (term, lag) in recent.iter().zip(lags.iter().rev()) {
                rest[0].try_sub_assign_in(&term.try_mul_in(lag, cx)?, cx)?;
            }
        }
        finish(first + k, &mut rest[0])?;
    }
    Ok(())
}

/// The product of a known kernel with a series that is found block by block. Every block of
/// either is transformed once, and each block of the product costs one inverse transform.
pub(super) struct BlockProduct<R: Ring> {
    block: usize,
    convolution: Convolution<R>,
    /// Entry i holds the two blocks of the kernel that reach i + 1 blocks ahead.
    kernel: Vec<Operand<R>>,
    /// The blocks that still reach ahead, newest first.
    recent: VecDeque<Operand<R>>,
    scratch: Operand<R>,
}

impl<R: Ring> BlockProduct<R> {
    /// For a series of `len` terms; `block` is a power of two below `len`.
    pub(super) fn new(
        kernel: &[R],
        block: usize,
        len: usize,
        cx: &R::Context,
    ) -> Result<Self, Error> {
        let reach = ((len - 1) / block).min(kernel.len().saturating_sub(1).div_ceil(block)).max(1);
        let convolution = wrapping(2 * block, 3 * block, reach, cx);
        let kernel = (0..reach)
            .map(|i| convolution.prepare(part(kernel, i * block..(i + 2) * block)))
            .collect::<Result<_, _>>()?;
        Ok(Self {
            block,
            convolution,
            kernel,
            recent: VecDeque::new(),
            scratch: Operand::default(),
        })
    }

    /// Takes the series' next block, and writes what all blocks so far add to the one after it.
    pub(super) fn advance(&mut self, carry: &mut [R], block: &[R]) -> Result<(), Error> {
        let expired = self.recent.len() == self.kernel.len();
        let mut newest = expired.then(|| self.recent.pop_back()).flatten().unwrap_or_default();
        self.convolution.prepare_into(&mut newest, block)?;
        self.recent.push_front(newest);
        let pair = |i: usize| (&self.recent[i], &self.kernel[i]);
        self.convolution.dot_into(carry, self.block, self.recent.len(), pair)
    }

    /// Prepares a factor of one block for [`Self::multiply`].
    pub(super) fn prepare(&self, factor: &[R]) -> Result<Operand<R>, Error> {
        self.convolution.prepare(factor)
    }

    /// Replaces `block` by as many low terms of `block`·`factor`.
    pub(super) fn multiply(&mut self, block: &mut [R], factor: &Operand<R>) -> Result<(), Error> {
        self.convolution.prepare_into(&mut self.scratch, block)?;
        self.convolution.mul_into(block, 0, &self.scratch, factor)
    }
}
