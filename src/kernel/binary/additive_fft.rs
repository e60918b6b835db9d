//! The quasi-linear product: 32 coefficients to an element of GF(2^64), and a truncated additive
//! FFT on the subspace that the Cantor basis spans.
//!
//! A node holds a polynomial u + s·v in the basis of [`basis`], where s takes the values t and
//! t + 1 on the node's two halves, with t its [`twiddle`]. Its children are u + t·v and that plus v.

use super::basis::{self, LEAF};
use super::field::{self, low_twiddle, twiddle};
use super::with_blocks;
use crate::Error;
use crate::simd::clmul::{Block, Carryless};

const LEAF_BLOCKS: usize = LEAF / 4;

/// A longer operand is cut into pieces of about this many times the shorter one.
const PIECE_RATIO: usize = 7;

/// `out` = a·b, where `out` is as long as both operands together and neither is empty.
pub(super) fn mul_into<C: Carryless>(
    c: C,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Result<(), Error> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let piece_len = a.len().div_ceil(a.len().div_ceil(PIECE_RATIO * b.len()));
    let wanted = (2 * (piece_len + b.len())).div_ceil(LEAF) * LEAF_BLOCKS;
    let size = wanted.next_power_of_two();
    with_blocks(2 * size, |scratch| {
        let (values, b_values) = scratch.split_at_mut(size);
        evaluate(c, b_values, b, wanted);
        out.fill(0);
        for (index, piece) in a.chunks(piece_len).enumerate() {
            evaluate(c, values, piece, wanted);
            c.vectorize(
                #[inline(always)]
                || {
                    for (x, &y) in values[..wanted].iter_mut().zip(&*b_values) {
                        *x = c.store(field::mul(c, c.load(*x), c.load(y)));
                    }
                },
            );
            values[wanted..].fill([0; 4]);
            inverse(c, values, 0, wanted);
            let product = values[..wanted].as_flattened_mut();
            basis::convert::<true>(product);
            let mut carry = 0;
            for (word, [even, odd]) in
                out[index * piece_len..].iter_mut().zip(product.as_chunks().0)
            {
                *word ^= carry ^ even ^ odd << 32;
                carry = odd >> 32;
            }
        }
        Ok(())
    })
}

/// Fills the first `wanted` blocks of `values` with the values of the polynomial `words`.
fn evaluate<C: Carryless>(c: C, values: &mut [Block], words: &[u64], wanted: usize) {
    let (used, unused) = values.as_flattened_mut().split_at_mut(2 * words.len());
    for (pair, word) in used.as_chunks_mut().0.iter_mut().zip(words) {
        *pair = [word & u64::from(u32::MAX), word >> 32];
    }
    unused.fill(0);
    let filled = (2 * words.len()).div_ceil(LEAF) * LEAF_BLOCKS;
    basis::convert::<false>(values[..filled].as_flattened_mut());
    forward(c, values, 0, filled, wanted);
}

/// Transforms a node whose blocks from `filled` on are zero, as far as its first `wanted` values.
fn forward<C: Carryless>(c: C, data: &mut [Block], node: usize, filled: usize, wanted: usize) {
    if let Ok(leaf) = data.try_into() {
        return transform_leaf::<C, false>(c, leaf, node);
    }
    let half = data.len() / 2;
    let (u, v) = data.split_at_mut(half);
    let mixed = filled.saturating_sub(half);
    if wanted <= half {
        add_multiple(c, &mut u[..mixed], v, twiddle(node));
        return forward(c, u, 2 * node, filled.min(half), wanted);
    }
    layer::<C, false>(c, &mut u[..mixed], v, twiddle(node));
    v[mixed..].copy_from_slice(&u[mixed..]);
    forward(c, u, 2 * node, filled.min(half), half);
    forward(c, v, 2 * node + 1, filled.min(half), wanted - half);
}

/// Recovers a node's first `known` blocks of coefficients, given that many blocks of values
/// followed by the remaining coefficients (van der Hoeven's truncated inverse).
fn inverse<C: Carryless>(c: C, data: &mut [Block], node: usize, known: usize) {
    if let Ok(leaf) = data.try_into() {
        return transform_leaf::<C, true>(c, leaf, node);
    }
    let half = data.len() / 2;
    let (u, v) = data.split_at_mut(half);
    let t = twiddle(node);
    if known <= half {
        add_multiple(c, &mut u[known..], &v[known..], t);
        inverse(c, u, 2 * node, known);
        return add_multiple(c, &mut u[..known], v, t);
    }
    let rest = known - half;
    inverse(c, u, 2 * node, half);
    // From `rest` on, the left child and v are known, and give u and the right child.
    c.vectorize(
        #[inline(always)]
        || {
            for (u, v) in u[rest..].iter_mut().zip(&mut v[rest..]) {
                let (left, high) = (c.load(*u), c.load(*v));
                *u = c.store(c.xor(left, field::mul(c, high, c.load([t; 4]))));
                *v = c.store(c.xor(left, high));
            }
        },
    );
    inverse(c, v, 2 * node + 1, rest);
    layer::<C, true>(c, &mut u[..rest], v, t);
}

/// u += t·v, as far as both go.
fn add_multiple<C: Carryless>(c: C, u: &mut [Block], v: &[Block], t: u64) {
    c.vectorize(
        #[inline(always)]
        || {
            for (u, &v) in u.iter_mut().zip(v) {
                *u = c.store(c.xor(c.load(*u), field::mul(c, c.load(v), c.load([t; 4]))));
            }
        },
    );
}

fn layer<C: Carryless, const BACK: bool>(c: C, u: &mut [Block], v: &mut [Block], t: u64) {
    c.vectorize(
        #[inline(always)]
        || butterflies::<C, BACK>(c, u, v, [t; 4]),
    );
}

/// As far as both halves go, with a twiddle for each lane.
#[inline(always)]
fn butterflies<C: Carryless, const BACK: bool>(c: C, u: &mut [Block], v: &mut [Block], t: Block) {
    let t = c.load(t);
    for (u, v) in u.iter_mut().zip(v) {
        let (mut x, mut y) = (c.load(*u), c.load(*v));
        if BACK {
            y = c.xor(y, x);
        }
        x = c.xor(x, field::mul(c, y, t));
        if !BACK {
            y = c.xor(y, x);
        }
        (*u, *v) = (c.store(x), c.store(y));
    }
}

/// A whole subtree, layer by layer. Its values end up transposed in fours of blocks.
fn transform_leaf<C: Carryless, const BACK: bool>(
    c: C,
    leaf: &mut [Block; LEAF_BLOCKS],
    node: usize,
) {
    const DEPTH: u32 = LEAF_BLOCKS.ilog2();
    c.vectorize(
        #[inline(always)]
        || {
            if BACK {
                layers_within_blocks::<C, BACK>(c, leaf, node << DEPTH);
            }
            for step in 0..DEPTH {
                let depth = if BACK { DEPTH - 1 - step } else { step };
                let (first, half) = (twiddle(node << depth), (LEAF_BLOCKS / 2) >> depth);
                for (index, child) in leaf.chunks_exact_mut(2 * half).enumerate() {
                    let (u, v) = child.split_at_mut(half);
                    butterflies::<C, BACK>(c, u, v, [first ^ low_twiddle(index); 4]);
                }
            }
            if !BACK {
                layers_within_blocks::<C, BACK>(c, leaf, node << DEPTH);
            }
        },
    );
}

/// The last two layers, below the nodes from `first` on that are one block each: four at a time,
/// transposed so that each has a lane.
#[inline(always)]
fn layers_within_blocks<C: Carryless, const BACK: bool>(c: C, leaf: &mut [Block], first: usize) {
    let (upper, lower) = (twiddle(first), twiddle(2 * first));
    for (index, group) in leaf.as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let (upper, lower) = (upper ^ low_twiddle(4 * index), lower ^ low_twiddle(8 * index));
        if !BACK {
            transpose(c, group);
            let (u, v) = group.split_at_mut(2);
            butterflies::<C, BACK>(c, u, v, lane_twiddles(c, upper, 1));
        }
        for (side, pair) in group.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let (u, v) = pair.split_at_mut(1);
            butterflies::<C, BACK>(c, u, v, lane_twiddles(c, lower ^ low_twiddle(side), 2));
        }
        if BACK {
            let (u, v) = group.split_at_mut(2);
            butterflies::<C, BACK>(c, u, v, lane_twiddles(c, upper, 1));
            transpose(c, group);
        }
    }
}

/// The twiddles of four nodes `stride` apart, given the first one's.
#[inline(always)]
fn lane_twiddles<C: Carryless>(c: C, first: u64, stride: usize) -> Block {
    let offsets = [0, low_twiddle(stride), low_twiddle(2 * stride), low_twiddle(3 * stride)];
    c.store(c.xor(c.load([first; 4]), c.load(offsets)))
}

#[inline(always)]
fn transpose<C: Carryless>(c: C, group: &mut [Block; 4]) {
    let [top_even, top_odd] = c.zip_words(c.load(group[0]), c.load(group[1]));
    let [bottom_even, bottom_odd] = c.zip_words(c.load(group[2]), c.load(group[3]));
    let [first, third] = c.zip_halves(top_even, bottom_even);
    let [second, fourth] = c.zip_halves(top_odd, bottom_odd);
    *group = [c.store(first), c.store(second), c.store(third), c.store(fourth)];
}
