//! The vector schoolbook loop for values of at most 32 bits, held in words.

use bytemuck::{Pod, Zeroable};

use super::window::Window;
use crate::simd::{Simd, convert, lanes, load, store, unrolled, view};

/// The most terms of an output in one visit. A visit covers twice as many outputs.
pub(super) const TILE: usize = 128;
/// An operand this short is one visit, with a buffer so small that clearing it is no burden.
const SHORT: usize = 32;
/// Zeros on each side of the operand: the outputs of one step on the widest registers.
const MARGIN: usize = 32;

/// Whether the vector loop saves more than its set-up costs. Each output counts as one more term.
#[inline(always)]
pub(super) fn is_wide(window: &Window<u64>) -> bool {
    const FEWEST_OUTPUTS: usize = 4;
    const FEWEST_TERMS: usize = 17;
    window.out.len() >= FEWEST_OUTPUTS
        && window.a.len().saturating_mul(window.b.len() + 1) >= FEWEST_TERMS
}

/// How the terms of the outputs are made and summed.
pub(super) trait Accumulator<S: Simd>: Copy {
    /// How many terms may be added after a `fold`. Twice as many fit at the start.
    fn run_len(self) -> usize;
    fn term(self, a: S::Vector, b: S::Vector) -> S::Vector;
    fn fold(self, sum: S::Vector) -> S::Vector;
    /// Consecutive outputs from the sums of the even and the odd ones.
    fn finish(self, even: S::Vector, odd: S::Vector) -> [S::Vector; 2];
}

/// Computes a window whose first operand is the longer. Call it inside [`Simd::vectorize`].
#[inline(always)]
pub(super) fn schoolbook<S: Simd>(simd: S, accumulator: impl Accumulator<S>, window: Window<u64>) {
    let Window { out, start, a, b } = window;
    if a.len() <= SHORT {
        let mut padded = [[0; MARGIN]; 2 + SHORT / MARGIN];
        let padded = &mut padded.as_flattened_mut()[..a.len() + 2 * MARGIN];
        narrow(simd, &mut padded[MARGIN..][..a.len()], a);
        return sum_tile(simd, accumulator, out, (padded, (start + MARGIN) as isize), b, false);
    }
    let mut padded = [0; 3 * TILE + 2 * MARGIN];
    for (index, out) in out.chunks_mut(2 * TILE).enumerate() {
        let first = start + index * 2 * TILE;
        let reaching = first.saturating_sub(a.len() - 1)..b.len().min(first + out.len());
        for (visit, terms) in b[reaching.clone()].chunks(TILE).enumerate() {
            let lowest = reaching.start + visit * TILE;
            let given = first.saturating_sub(lowest + terms.len() - 1)
                ..a.len().min(first + out.len() - lowest);
            let (values, after) = padded[MARGIN..].split_at_mut(given.len());
            narrow(simd, values, &a[given.clone()]);
            after[..MARGIN].fill(0);
            let origin = (first + MARGIN) as isize - (lowest + given.start) as isize;
            sum_tile(
                simd,
                accumulator,
                out,
                (&padded[..given.len() + 2 * MARGIN], origin),
                terms,
                visit > 0,
            );
        }
    }
}

/// Keeps the low half of each word.
#[inline(always)]
pub(super) fn narrow<S: Simd>(simd: S, halves: &mut [u32], words: &[u64]) {
    convert(
        halves,
        words,
        lanes::<S, u32>(),
        #[inline(always)]
        |words, halves| {
            store(halves, simd.narrow_u64(load(words), load(&words[lanes::<S, u64>()..])));
        },
    );
}

/// out[k] (+)= Σ `terms[j]`·`padded[origin + k - j]`, over the terms that reach past the margins.
#[inline(always)]
fn sum_tile<S: Simd, A: Accumulator<S>>(
    simd: S,
    accumulator: A,
    out: &mut [u64],
    (padded, origin): (&[u32], isize),
    terms: &[u64],
    add: bool,
) {
    let (lanes, step) = (lanes::<S, u32>(), 2 * lanes::<S, u32>());
    for (index, out) in out.chunks_mut(step).enumerate() {
        // The even and the odd outputs of each of two registers.
        let mut sums = [S::Vector::zeroed(); 4];
        if add {
            let mut earlier = [[S::Vector::zeroed(); 2]; 2];
            bytemuck::must_cast_slice_mut(&mut earlier)[..out.len()].copy_from_slice(out);
            sums = bytemuck::must_cast([
                interleave(simd, earlier[0], false),
                interleave(simd, earlier[1], false),
            ]);
        }
        let origin = origin + (index * step) as isize;
        let first = (origin + 1 - (padded.len() - MARGIN) as isize).max(0) as usize;
        let end = terms.len().min((origin + step as isize - MARGIN as isize).max(0) as usize);
        if first < end {
            let mut reach = &padded[origin as usize + 1 - end..][..end - first + step];
            let mut terms = &terms[first..end];
            // Only the even lanes are multiplied, so each term's odd window is the next one's even window.
            let mut even: [S::Vector; 2] = [load(reach), load(&reach[lanes..])];
            let mut run_len = 2 * accumulator.run_len();
            loop {
                let run;
                (terms, run) = terms.split_at(terms.len().saturating_sub(run_len));
                let windows = &reach[1..run.len() + step];
                for shift in 0..run.len() {
                    let window = &windows[shift..shift + step];
                    let odd: [S::Vector; 2] = [load(window), load(&window[lanes..])];
                    let factor = simd.splat(run[run.len() - 1 - shift] as u32);
                    for (sum, window) in sums.iter_mut().zip([even[0], odd[0], even[1], odd[1]]) {
                        *sum = simd.add_u64(*sum, accumulator.term(window, factor));
                    }
                    even = odd;
                }
                if terms.is_empty() {
                    break;
                }
                (reach, run_len) = (&reach[run.len()..], accumulator.run_len());
                for sum in &mut sums {
                    *sum = accumulator.fold(*sum);
                }
            }
        }
        let ([w, x], [y, z]) =
            (accumulator.finish(sums[0], sums[1]), accumulator.finish(sums[2], sums[3]));
        store_part(out, &[w, x, y, z]);
    }
}

/// Merges registers of even and odd words into consecutive ones, or parts them again.
#[inline(always)]
pub(super) fn interleave<S: Simd>(
    simd: S,
    mut pair: [S::Vector; 2],
    merge: bool,
) -> [S::Vector; 2] {
    let levels = lanes::<S, u64>().ilog2() as usize;
    unrolled!(lanes::<S, u64>().ilog2(), |level| {
        pair =
            simd.swap_blocks(pair[0], pair[1], 8 << if merge { level } else { levels - 1 - level });
    });
    pair
}

/// Writes the first lanes of `vectors` over all of `out`.
#[inline(always)]
pub(super) fn store_part<V: Pod, const N: usize>(out: &mut [u64], vectors: &[V; N]) {
    if size_of_val(out) == size_of_val(vectors) {
        store(out, *vectors);
    } else {
        // Copies of fixed sizes cost less than a call.
        let (mut out, mut words): (_, &[u64]) = (out, view(vectors));
        for len in [32, 16, 8, 4, 2, 1] {
            if len < size_of_val(vectors) / 8 && out.len() >= len {
                out[..len].copy_from_slice(&words[..len]);
                (out, words) = (&mut out[len..], &words[len..]);
            }
        }
    }
}
