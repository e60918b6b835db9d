//! Tiny moduli, two coefficients to a word.
//!
//! With a pair packed as a0 + a1·2^21, one multiplication gives four terms: a0·b0, a0·b1 + a1·b0 and
//! a1·b1, in three fields of 21 bits. The top field belongs to the next word's first coefficient.

use crate::Error;
use crate::kernel::costs::{PACKED_FROM, PACKED_UP_TO};
use crate::kernel::rows::Words;
use crate::kernel::window::Window;
use crate::simd::autovectorize;
use crate::transform::workspace;
use crate::word::Reducer;

const FIELD_BITS: u32 = 21;
const FIELD: u64 = (1 << FIELD_BITS) - 1;

/// Whether a packed pair fits 31 bits, every sum fits its field, and the length is in range.
#[inline]
pub(super) fn pays(window: &Window<u64>, reducer: &Reducer) -> bool {
    let largest = reducer.modulus() - 1;
    largest < 1 << (31 - FIELD_BITS)
        && (largest * largest).saturating_mul(window.terms() as u64) <= FIELD
        && !window.is_shorter_than(PACKED_FROM)
        && window.is_shorter_than(PACKED_UP_TO)
}

pub(super) fn run(window: Window<u64>, reducer: &Reducer) -> Result<(), Error> {
    let Window { out, start, a, b } = window;
    // Word i of the packed product reaches coefficients 2i to 2i + 2. One more is needed below.
    let wanted = start / 2..(start + out.len()).div_ceil(2);
    let lens = [a.len().div_ceil(2), b.len().div_ceil(2), wanted.len() + 1];
    workspace::with_words(lens.iter().sum::<usize>() + 2 * wanted.len(), |words| {
        let (packed_a, words) = words.split_at_mut(lens[0]);
        let (packed_b, words) = words.split_at_mut(lens[1]);
        let (product, unpacked) = words.split_at_mut(lens[2]);
        autovectorize(
            #[inline(always)]
            || {
                pack(packed_a, a);
                pack(packed_b, b);
            },
        );
        product[0] = 0;
        let computed = &mut product[usize::from(wanted.start == 0)..];
        if let Some(window) =
            Window::trim(computed, wanted.start.saturating_sub(1), packed_a, packed_b, || 0)
        {
            Words::halves(window.longer_first()).schoolbook();
        }
        autovectorize(
            #[inline(always)]
            || unpack(unpacked, product, reducer),
        );
        out.copy_from_slice(&unpacked[start % 2..][..out.len()]);
        Ok(())
    })
}

#[inline(always)]
fn pack(packed: &mut [u64], values: &[u64]) {
    let (pairs, odd_one) = values.as_chunks();
    for (word, [low, high]) in packed.iter_mut().zip(pairs) {
        *word = low | high << FIELD_BITS;
    }
    if let [last] = odd_one {
        packed[pairs.len()] = *last;
    }
}

#[inline(always)]
fn unpack(values: &mut [u64], product: &[u64], reducer: &Reducer) {
    // The reciprocal exceeds 2^32/m by at most 1, which moves x/m by less than 2^-11 < 1/m.
    let (m, reciprocal) = (reducer.modulus() as u32, ((1 << 32) / reducer.modulus() + 1) as u32);
    for (pair, (below, word)) in
        values.as_chunks_mut().0.iter_mut().zip(product.iter().zip(&product[1..]))
    {
        *pair = [(word & FIELD) + (below >> (2 * FIELD_BITS)), word >> FIELD_BITS & FIELD];
    }
    for value in values {
        let quotient = (u64::from(*value as u32) * u64::from(reciprocal)) >> 32;
        *value -= quotient * u64::from(m);
    }
}
