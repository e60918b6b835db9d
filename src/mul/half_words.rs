//! The vector schoolbook loop for values of at most 32 bits, held in words.

use bytemuck::Zeroable;

use super::window::Window;
use crate::simd::{Simd, lanes, load, store};

/// Vectors of outputs that are summed at once.
pub(super) const SUMS: usize = 4;
/// The most terms of an output, and the most outputs, in one visit.
pub(super) const TILE: usize = 128;
/// A tile of this side needs so little padding that clearing it is no burden on a tiny product.
const SHORT_TILE: usize = 32;

pub(super) type Sums<S> = [<S as Simd>::Vector; SUMS];

/// How the terms of the outputs are made and summed.
pub(super) trait Accumulator<S: Simd>: Copy {
    /// What is kept between runs of terms.
    type Total: Copy;

    /// How many terms a lane can sum.
    fn run_len(self) -> usize;
    fn term(self, a: S::Vector, b: S::Vector) -> S::Vector;
    /// A total that starts from earlier output.
    fn begin(self, earlier: S::Vector) -> Self::Total;
    fn add_run(self, total: Self::Total, run: S::Vector) -> Self::Total;
    fn finish(self, total: Self::Total) -> S::Vector;
}

/// Computes a window whose first operand is the longer. Call it inside [`Simd::vectorize`].
#[inline(always)]
pub(super) fn schoolbook<S: Simd>(simd: S, accumulator: impl Accumulator<S>, window: Window<u64>) {
    const STEP: usize = 8 * SUMS;
    let Window { out, start, a, b } = window;
    let (mut short, mut long);
    let (padded, tile): (&mut [u64], _) = if b.len() <= SHORT_TILE && out.len() <= 2 * SHORT_TILE {
        short = [0; 3 * SHORT_TILE + STEP];
        (&mut short, 2 * SHORT_TILE)
    } else {
        long = [0; 3 * TILE + STEP];
        (&mut long, 2 * TILE)
    };
    let mut is_clear = true;
    for (index, out) in out.chunks_mut(tile).enumerate() {
        let first = start + index * tile;
        let reaching = first.saturating_sub(a.len() - 1)..b.len().min(first + out.len());
        for (visit, terms) in b[reaching.clone()].chunks(TILE).enumerate() {
            // `padded[i]` is a[origin + i - (terms.len() - 1)], or zero.
            let (origin, overlap) =
                (first as isize - (reaching.start + visit * TILE) as isize, terms.len() - 1);
            let lowest = origin - overlap as isize;
            let given = lowest.max(0) as usize..a.len().min((origin + out.len() as isize) as usize);
            let live =
                (given.start as isize - lowest) as usize..(given.end as isize - lowest) as usize;
            if !std::mem::take(&mut is_clear) {
                padded[..live.start].fill(0);
                padded[live.end..overlap + out.len()].fill(0);
            }
            padded[live.clone()].copy_from_slice(&a[given]);
            sum_tile(simd, accumulator, out, (padded, live), terms, visit > 0);
        }
    }
}

/// out[k] (+)= Σ `terms[j]`·`padded[k + terms.len() - 1 - j]`, skipping most of the padding.
#[inline(always)]
fn sum_tile<S: Simd, A: Accumulator<S>>(
    simd: S,
    accumulator: A,
    out: &mut [u64],
    (padded, live): (&[u64], std::ops::Range<usize>),
    terms: &[u64],
    add: bool,
) {
    let (lanes, step) = (lanes::<S, u64>(), SUMS * lanes::<S, u64>());
    for (index, out) in out.chunks_mut(step).enumerate() {
        let first = index * step;
        let mut staged = Sums::<S>::zeroed();
        if add {
            bytemuck::must_cast_slice_mut(&mut staged)[..out.len()].copy_from_slice(out);
        }
        let mut totals = [accumulator.begin(staged[0]); SUMS];
        for (total, earlier) in totals.iter_mut().zip(staged) {
            *total = accumulator.begin(earlier);
        }
        // Shift s pairs `padded[first + s..]` with the s-th term from the end.
        let mut shift = (live.start + 1).saturating_sub(first + step);
        let end = terms.len().min(live.end.saturating_sub(first));
        while shift < end {
            let run = (end - shift).min(accumulator.run_len());
            let factors = terms[terms.len() - shift - run..terms.len() - shift].iter().rev();
            let mut sums = Sums::<S>::zeroed();
            for (values, &factor) in
                padded[first + shift..][..run + step - 1].windows(step).zip(factors)
            {
                for (lane, sum) in sums.iter_mut().enumerate() {
                    *sum = simd.add_u64(
                        *sum,
                        accumulator.term(load(&values[lane * lanes..]), simd.splat(factor)),
                    );
                }
            }
            for (total, sum) in totals.iter_mut().zip(sums) {
                *total = accumulator.add_run(*total, sum);
            }
            shift += run;
        }
        for (result, total) in staged.iter_mut().zip(totals) {
            *result = accumulator.finish(total);
        }
        store_part::<S>(out, &staged);
    }
}

/// Writes the first lanes of `vectors` over all of `out`.
#[inline(always)]
pub(super) fn store_part<S: Simd>(out: &mut [u64], vectors: &Sums<S>) {
    if size_of_val(out) == size_of_val(vectors) {
        store(out, *vectors);
    } else {
        out.copy_from_slice(&crate::simd::view(vectors)[..out.len()]);
    }
}
