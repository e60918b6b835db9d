//! Products in GF(2)[x], 64 coefficients to a word with the lowest power in the lowest bit.

mod additive_fft;
mod basis;
mod field;
mod karatsuba;
mod lanes;

use super::window::Window;
use crate::Error;
use crate::kernel::costs::{ADDITIVE_FFT_BLOCKS, ADDITIVE_FFT_BLOCKS_EMULATED};
use crate::simd::clmul::{Block, Carryless, Engine, with_engine};
use crate::transform::workspace::with_words;

/// `out` = a·b, where `out` is as long as both operands together.
pub(crate) fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    with_engine!(Engine::current(), c => mul_on(c, out, a, b))
}

fn mul_on<C: Carryless>(c: C, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    assert_eq!(out.len(), a.len() + b.len());
    let transform_from =
        if C::IS_NATIVE { ADDITIVE_FFT_BLOCKS } else { ADDITIVE_FFT_BLOCKS_EMULATED };
    if a.is_empty() || b.is_empty() {
        out.fill(0);
    } else if std::ptr::eq(a, b) {
        square(c, out, a);
    } else if a.len().min(b.len()) >= 4 * transform_from {
        additive_fft::mul_into(c, out, a, b)?;
    } else {
        mul_by_blocks(c, out, a, b)?;
    }
    Ok(())
}

fn mul_by_blocks<C: Carryless>(c: C, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (a_len, b_len) = (a.len().div_ceil(4), b.len().div_ceil(4));
    let scratch_len = karatsuba::scratch_len(a_len, b_len);
    if let ((a, []), (b, []), 0) = (a.as_chunks(), b.as_chunks(), scratch_len) {
        karatsuba::mul_into(c, out.as_chunks_mut().0, a, b, &mut []);
        return Ok(());
    }
    with_blocks(2 * (a_len + b_len) + scratch_len, |scratch| {
        let (operands, scratch) = scratch.split_at_mut(a_len + b_len);
        let (product, scratch) = scratch.split_at_mut(a_len + b_len);
        let (a_blocks, b_blocks) = operands.split_at_mut(a_len);
        for (blocks, words) in [(&mut *a_blocks, a), (&mut *b_blocks, b)] {
            blocks[blocks.len() - 1] = [0; 4];
            blocks.as_flattened_mut()[..words.len()].copy_from_slice(words);
        }
        karatsuba::mul_into(c, product, a_blocks, b_blocks, scratch);
        out.copy_from_slice(&product.as_flattened()[..out.len()]);
        Ok(())
    })
}

/// The cross terms of a square cancel, which leaves the square of each word.
fn square<C: Carryless>(c: C, out: &mut [u64], a: &[u64]) {
    c.vectorize(
        #[inline(always)]
        || {
            for (pair, &word) in out.as_chunks_mut().0.iter_mut().zip(a) {
                let [low, high, ..] = c.store(c.mul_low(c.load([word; 4]), c.load([word; 4])));
                *pair = [low, high];
            }
        },
    );
}

/// A window of the product of two sequences of residues modulo 2, one to a word, with the
/// contract of [`Multiplier::mul_into`](crate::Multiplier::mul_into).
pub(crate) fn mul_residues_into(
    out: &mut [u64],
    start: usize,
    a: &[u64],
    b: &[u64],
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, || 0) else { return Ok(()) };
    let (a_len, b_len) = (window.a.len().div_ceil(64), window.b.len().div_ceil(64));
    with_blocks((a_len + b_len).div_ceil(2), |scratch| {
        let (operands, product) = scratch.as_flattened_mut().split_at_mut(a_len + b_len);
        let (a, b) = operands.split_at_mut(a_len);
        let product = &mut product[..a_len + b_len];
        pack(a, window.a);
        if window.is_square() {
            mul_into(product, a, a)?;
        } else {
            pack(b, window.b);
            mul_into(product, a, b)?;
        }
        unpack(window.out, product, window.start);
        Ok(())
    })
}

/// Packs residues modulo 2 into exactly as many words as they need.
pub(crate) fn pack(words: &mut [u64], residues: &[u64]) {
    with_engine!(Engine::current(), c => c.vectorize(#[inline(always)] || {
        for (word, run) in words.iter_mut().zip(residues.chunks(64)) {
            *word = 0;
            for (place, bit) in run.iter().enumerate() {
                *word |= bit << place;
            }
        }
    }));
}

/// Fills `residues` with the bits of `words` from `start` on.
pub(crate) fn unpack(residues: &mut [u64], words: &[u64], start: usize) {
    with_engine!(Engine::current(), c => c.vectorize(#[inline(always)] || {
        for (index, run) in residues.chunks_mut(64).enumerate() {
            let word = word_at(words, start + 64 * index);
            for (place, bit) in run.iter_mut().enumerate() {
                *bit = word >> place & 1;
            }
        }
    }));
}

/// The 64 coefficients from `start` on; those past the end are zero.
#[inline(always)]
pub(crate) fn word_at(words: &[u64], start: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    ((word(start / 64 + 1) << 64 | word(start / 64)) >> (start % 64)) as u64
}

/// Adds `terms` to `sums`, as far as both go.
#[inline(always)]
pub(crate) fn xor_into(sums: &mut [u64], terms: &[u64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum ^= term;
    }
}

/// Lends `len` blocks with unspecified contents.
#[inline(always)]
fn with_blocks(
    len: usize,
    work: impl FnOnce(&mut [Block]) -> Result<(), Error>,
) -> Result<(), Error> {
    const ON_STACK: usize = 16;
    if len <= ON_STACK {
        return work(&mut [[0; 4]; ON_STACK][..len]);
    }
    with_words(4 * len, |words| work(words.as_chunks_mut().0))
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn bit_by_bit(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for bit in (0..64 * b.len()).filter(|bit| b[bit / 64] >> (bit % 64) & 1 == 1) {
            for (index, &word) in a.iter().enumerate() {
                let shifted = u128::from(word) << (bit % 64);
                product[index + bit / 64] ^= shifted as u64;
                product[index + bit / 64 + 1] ^= (shifted >> 64) as u64;
            }
        }
        product
    }

    #[test]
    fn every_algorithm_on_every_engine_agrees_with_shifts() {
        let mut rng = StdRng::seed_from_u64(2);
        let short = (1..48).step_by(3).flat_map(|a| (1..=a).step_by(4).map(move |b| (a, b)));
        let long = [(64, 64), (65, 64), (129, 65), (277, 277), (900, 21), (700, 330), (1500, 130)];
        for (a_len, b_len) in short.chain(long) {
            let mut word = |_| if rng.random_ratio(1, 8) { u64::MAX } else { rng.random() };
            let a: Vec<u64> = (0..a_len).map(&mut word).collect();
            let b: Vec<u64> = (0..b_len).map(&mut word).collect();
            let (expected, expected_square) = (bit_by_bit(&a, &b), bit_by_bit(&b, &b));
            for engine in Engine::available() {
                let mut products = [(); 2].map(|()| vec![u64::MAX; a_len + b_len]);
                let mut square = vec![u64::MAX; 2 * b_len];
                with_engine!(engine, c => {
                    mul_by_blocks(c, &mut products[0], &b, &a).unwrap();
                    additive_fft::mul_into(c, &mut products[1], &b, &a).unwrap();
                    mul_on(c, &mut square, &b, &b).unwrap();
                });
                assert!(products[0] == expected, "Karatsuba, {engine:?}, {a_len} by {b_len}");
                assert!(products[1] == expected, "FFT, {engine:?}, {a_len} by {b_len}");
                assert!(square == expected_square, "square, {engine:?}, {b_len}");
            }
        }
    }

    #[test]
    fn karatsuba_has_enough_scratch_at_every_pair_of_lengths() {
        let mut rng = StdRng::seed_from_u64(3);
        let words: Vec<u64> = (0..400).map(|_| rng.random()).collect();
        for (a_len, b_len) in (1..50).flat_map(|a| (1..=a).map(move |b| (4 * a, 4 * b))) {
            let (a, b) = (&words[..a_len], &words[200..][..b_len]);
            let mut product = vec![u64::MAX; a_len + b_len];
            mul_into(&mut product, a, b).unwrap();
            assert!(product == bit_by_bit(a, b), "{a_len} by {b_len}");
        }
    }
}
