//! The permutation between bit-reversed and natural order. Lengths are powers of two.
//!
//! Indices that differ only in their top and bottom bits make a tile, which is transposed and
//! swapped with its mirror tile while both are in cache.

use crate::simd::{Simd, kernel, lanes, load, store, unrolled};

const TILE_BITS: u32 = 3;
const SIDE: usize = 1 << TILE_BITS;

/// The low `bits` bits of `index`, reversed.
#[inline(always)]
pub(crate) const fn reversed(index: usize, bits: u32) -> usize {
    index.reverse_bits().unbounded_shr(usize::BITS - bits)
}

/// Swaps each index with its bit reversal.
pub(crate) fn reverse_bits<T>(values: &mut [T]) {
    let bits = values.len().ilog2();
    let edge = TILE_BITS.min(bits / 2);
    let edges: [usize; SIDE] = std::array::from_fn(|index| reversed(index, edge));
    for middle in 0..1 << (bits - 2 * edge) {
        let mirror = reversed(middle, bits - 2 * edge);
        if middle > mirror {
            continue;
        }
        for (high, new_low) in edges[..1 << edge].iter().enumerate() {
            for (low, new_high) in edges[..1 << edge].iter().enumerate() {
                let from = high << (bits - edge) | middle << edge | low;
                let to = new_high << (bits - edge) | mirror << edge | new_low;
                if middle < mirror || from < to {
                    values.swap(from, to);
                }
            }
        }
    }
}

/// [`reverse_bits`] by whole registers.
pub(crate) fn reverse_words(words: &mut [u64]) {
    if words.len() < SIDE * SIDE {
        return reverse_bits(words);
    }
    kernel!(simd => swap_tiles(simd, words.as_chunks_mut().0));
}

#[inline(always)]
fn swap_tiles<S: Simd>(simd: S, rows: &mut [[u64; SIDE]]) {
    let tiles = rows.len() / SIDE;
    let mut both = [[[0; SIDE]; SIDE]; 2];
    for middle in 0..tiles {
        let mirror = reversed(middle, tiles.ilog2());
        if middle > mirror {
            continue;
        }
        for (tile, from) in both.iter_mut().zip([middle, mirror]) {
            transpose(simd, tile, &rows[from..], tiles);
        }
        for (tile, to) in both.iter().zip([mirror, middle]) {
            for (index, row) in tile.iter().enumerate() {
                rows[to + reversed(index, TILE_BITS) * tiles] = *row;
            }
        }
    }
}

/// Reads the rows of a tile, which are `stride` apart, in bit-reversed order.
#[inline(always)]
fn transpose<S: Simd>(
    simd: S,
    tile: &mut [[u64; SIDE]; SIDE],
    rows: &[[u64; SIDE]],
    stride: usize,
) {
    let lanes = lanes::<S, u64>();
    for top in (0..SIDE / lanes).map(|step| step * lanes) {
        for left in (0..SIDE / lanes).map(|step| step * lanes) {
            let mut square = [simd.splat(0u64); SIDE];
            for (index, x) in square[..lanes].iter_mut().enumerate() {
                *x = load(&rows[reversed(top + index, TILE_BITS) * stride][left..]);
            }
            unrolled!(crate::simd::lanes::<S, u64>().ilog2(), |level| {
                unrolled!(crate::simd::lanes::<S, u64>() / 2, |pair| {
                    let (span, low) = (1 << level, pair + (pair >> level << level));
                    [square[low], square[low + span]] =
                        simd.swap_blocks(square[low], square[low + span], 8 * span);
                });
            });
            for (row, &x) in tile[left..].iter_mut().zip(&square[..lanes]) {
                store(&mut row[top..], x);
            }
        }
    }
}
