//! The complex transform in place of the top prime.
//!
//! Primes of product M give a coefficient c as r + t·M, where r is the sum of Garner's digits times
//! their weights, and only the integer t is unknown. The complex transform gives an estimate e of
//! c, and t is the integer nearest e/M - r/M.
//!
//! **Why that is exact.** Let N = |a|·|b|, which is at least |c| by Cauchy–Schwarz, and u = 2^-53.
//!
//! | Step | Error |
//! | --- | --- |
//! | Each operand's coefficients become doubles, within 2u of their size | 4u·N in c |
//! | The transform, by the bound of [`super`] | growth·u·N in c |
//! | M from at most three primes, and its reciprocal | 3u·N/M in e/M |
//! | The fused step that takes r/M from e/M | u·N/M + u |
//! | r/M, which is within ±1, by Horner's rule | below 10u |
//!
//! So the value that is rounded lies within (growth + 8)·u·N/M + 11u of t, to first order. The norms
//! are measured as the operands are loaded, before any prime is used, and a product goes ahead only
//! if the first term is below 0.499. That leaves room for the rest, and for the norms' own rounding.
//! The growth is above 32, so |t| < 2^47 + 2, which is within the range of any prime's digit.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use bytemuck::cast_slice_mut;

use super::{Point, Reach, gather, growth, is_within, scatter, table};
use crate::Error;
use crate::simd::vector_kernel;
use crate::transform::driver::{self, Partner};
use crate::transform::planner::{Limits, Task};
use crate::transform::workspace::Tables;
use crate::transform::{Layout, parallel};
use crate::word::Reducer;

/// What the steps around the transform add to its growth.
const OUTER_ROUNDINGS: f64 = 8.0;

/// Points are made in runs of this many, which stay in L1.
const RUN: usize = 128;

/// An operand in doubles.
pub(crate) trait Approximate: Sync {
    /// Writes the coefficients from index `from` on into all of `target`, each within 2u of its size.
    fn approximate(&self, target: &mut [f64], from: usize);
}

#[inline]
pub(crate) fn product_of(primes: &[Reducer]) -> f64 {
    primes.iter().map(|prime| prime.modulus() as i64 as f64).product()
}

/// Whether an estimate modulo x^`len` + 1 fixes the multiple of `modulus`, if the operands' norms
/// multiply to `norms`.
#[inline]
pub(crate) fn suffices(len: usize, norms: f64, modulus: f64) -> bool {
    is_within((growth(len) + OUTER_ROUNDINGS) * norms, modulus)
}

/// What an estimate can do together with primes that have these limits.
#[inline]
pub(crate) fn limits(primes: Limits, reach: Reach) -> Limits {
    let own = super::limits();
    Limits {
        min_len: primes.min_len.max(own.min_len),
        max_len: primes.max_len.min(own.max_len).min(reach.max_len),
        channels: primes.channels + 1,
        // The byte more stands for the twiddles, which are all stored.
        point_bytes: size_of::<f64>() + 1,
        untruncated: reach.untruncated,
    }
}

/// Makes the estimates for one product's tasks. Their windows are the same modulo x^n + 1 as modulo
/// what the primes use. All slices of doubles here are aligned.
pub(crate) struct Estimator<'a> {
    operands: [&'a dyn Approximate; 2],
    /// The product of the primes.
    modulus: f64,
    reach: Reach,
    prepared_norm: f64,
    /// Whether the operands of a task were too large. No task is run from then on.
    pub(in crate::transform) has_missed: bool,
}

impl<'a> Estimator<'a> {
    #[inline]
    pub(in crate::transform) fn new(
        operands: [&'a dyn Approximate; 2],
        primes: &[Reducer],
        reach: Reach,
    ) -> Self {
        assert!(primes.len() <= 3, "the bound counts two roundings in their product");
        Self { operands, modulus: product_of(primes), reach, prepared_norm: 0.0, has_missed: false }
    }

    #[inline]
    pub(in crate::transform) fn limits(&self, primes: Limits) -> Limits {
        limits(primes, self.reach)
    }

    /// Transforms a range of the second operand into all of `kept`, for [`Partner::Transformed`].
    pub(in crate::transform) fn prepare(
        &mut self,
        tables: &mut Tables,
        range: Range<usize>,
        kept: &mut [f64],
    ) -> Result<(), Error> {
        let data: &mut [Point] = cast_slice_mut(kept);
        self.prepared_norm = load(self.operands[1], range, data);
        driver::forward(
            table(tables, data.len())?,
            data,
            data.len(),
            Layout::negacyclic(data.len()),
        );
        Ok(())
    }

    /// Writes the window of `task` to the start of `estimates`, through a transform that fills
    /// `room`, unless it misses. A raw partner is room for the second operand.
    pub(in crate::transform) fn estimate(
        &mut self,
        tables: &mut Tables,
        task: &Task,
        (room, partner): (&mut [f64], Partner<f64>),
        estimates: &mut [f64],
    ) -> Result<(), Error> {
        if self.has_missed {
            return Ok(());
        }
        let data: &mut [Point] = cast_slice_mut(room);
        let (points, norm) = (data.len(), load(self.operands[0], task.a.clone(), data));
        let (other_norm, partner) = match partner {
            Partner::Same => (norm, Partner::Same),
            Partner::Transformed(kept) => {
                (self.prepared_norm, Partner::Transformed(bytemuck::cast_slice(kept)))
            }
            Partner::Raw(room) => {
                let other = cast_slice_mut(room);
                (load(self.operands[1], task.b.clone(), other), Partner::Raw(other))
            }
        };
        self.has_missed = !suffices(2 * points, norm * other_norm, self.modulus);
        if self.has_missed {
            return Ok(());
        }
        let layout = Layout::negacyclic(points);
        driver::multiply(table(tables, points)?, data, partner, [points; 2], layout);
        let data = &*data;
        parallel::for_chunks(&mut estimates[..task.count], |estimates, offset| {
            let (words, from) = (cast_slice_mut(estimates), task.start + offset);
            vector_kernel!(simd => gather(simd, data, from, words, #[inline(always)] |[value]| value));
        });
        Ok(())
    }
}

/// Fills all of `data` with a range of an operand, and returns its norm.
fn load(operand: &dyn Approximate, range: Range<usize>, data: &mut [Point]) -> f64 {
    #[repr(align(64))]
    struct Parts([f64; 2 * RUN]);
    let (points, total) = (data.len(), AtomicU64::new(0));
    parallel::for_chunks(data, |data, offset| {
        let (mut parts, mut squares) = (Parts([0.0; 2 * RUN]), 0.0);
        for (run, at) in data.chunks_mut(RUN).zip((offset..).step_by(RUN)) {
            // The real parts, and then the imaginary ones if the operand reaches them.
            let parts = &mut parts.0[..run.len() * (1 + usize::from(at + points < range.len()))];
            for (part, at) in parts.chunks_mut(run.len()).zip([at, at + points]) {
                let (given, rest) =
                    part.split_at_mut(range.len().saturating_sub(at).min(run.len()));
                if !given.is_empty() {
                    operand.approximate(given, range.start + at);
                }
                rest.fill(0.0);
            }
            let words = bytemuck::cast_slice(parts);
            squares += vector_kernel!(simd => scatter(simd, run, 0, words, #[inline(always)] |value| [value])[0]);
        }
        let add = |bits| Some((f64::from_bits(bits) + squares).to_bits());
        _ = total.fetch_update(Relaxed, Relaxed, add);
    });
    f64::from_bits(total.into_inner()).sqrt()
}
