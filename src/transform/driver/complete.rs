//! Transforms down to single values, from words to words. Each block is finished in one visit.

use bytemuck::{cast_slice, cast_slice_mut, must_cast_slice_mut};

use super::blocks::{Blocks, FieldBlocks};
use super::nodes::pass;
use super::passes::{FORWARD, INVERSE, quarters};
use crate::simd::Simd;
use crate::transform::field::Arithmetic;
use crate::transform::field::words::WordField;
use crate::transform::{Direction, parallel};

/// Works on a block, beside its words, given its node.
type Visit<'a> = &'a (dyn Fn(&mut [u8], &mut [u64], usize) + Sync);

/// The passes above the blocks, before their visits or after.
fn walk(
    blocks: &dyn Blocks,
    direction: Direction,
    (data, words): (&mut [u8], &mut [u64]),
    node: usize,
    visit: Visit,
) {
    let bytes = data.len();
    if bytes <= blocks.block_bytes() {
        return visit(data, words, node);
    }
    if direction == Direction::Forward {
        pass(blocks, FORWARD, data, node);
    }
    let children = quarters(data).into_iter().zip(quarters(words)).zip(4 * node..);
    parallel::for_each(bytes, children, |(child, node)| {
        walk(blocks, direction, child, node, visit);
    });
    if direction == Direction::Inverse {
        pass(blocks, INVERSE, data, node);
    }
}

impl<F: WordField, S: Simd> FieldBlocks<'_, F, S> {
    /// `words` starts with a polynomial of as many terms as `scratch` has room for. It is replaced
    /// by the values at all the leaves under `node`.
    pub(super) fn evaluate(&self, words: &mut [u64], scratch: &mut [F::Scalar], node: usize) {
        // A short polynomial is its own remainder at each node of its length.
        let (len, parts) = (scratch.len(), words.len() / scratch.len());
        let data = must_cast_slice_mut(scratch);
        for part in (0..parts).rev() {
            self.read_words(data, &words[..len]);
            let both = (&mut *data, &mut words[part * len..][..len]);
            walk(self, Direction::Forward, both, node * parts + part, &|block, words, node| {
                self.forward(block, node, false);
                self.all_leaf_levels(block, node, Direction::Forward);
                self.write_words(words, block, None);
            });
        }
    }

    /// Undoes [`Self::evaluate`], if `scale` is the inverse of the length.
    pub(super) fn interpolate(
        &self,
        words: &mut [u64],
        scratch: &mut [F::Scalar],
        node: usize,
        scale: &F::Twiddle,
    ) {
        let data = must_cast_slice_mut(scratch);
        walk(self, Direction::Inverse, (data, words), node, &|block, words, node| {
            self.read_words(block, words);
            self.all_leaf_levels(block, node, Direction::Inverse);
            self.inverse(block, node);
        });
        self.write_words(words, data, Some(scale));
    }

    fn all_leaf_levels(&self, block: &mut [u8], node: usize, direction: Direction) {
        let first = node * block.len().div_ceil(Self::LEAF_BYTES);
        for (part, node) in block.chunks_mut(Self::LEAF_BYTES).zip(first..) {
            self.leaf_levels(part, node, direction);
        }
    }

    #[inline(never)]
    fn read_words(&self, data: &mut [u8], words: &[u64]) {
        let (simd, vectors) = (self.simd, cast_slice_mut(data));
        self.kernel(
            #[inline(always)]
            move |arith| {
                for (x, words) in vectors.iter_mut().zip(words.chunks_exact(F::On::<S>::LANES)) {
                    *x = F::read(arith, simd, words);
                }
            },
        );
    }

    #[inline(never)]
    fn write_words(&self, words: &mut [u64], data: &[u8], scale: Option<&F::Twiddle>) {
        let (simd, vectors) = (self.simd, cast_slice(data));
        self.kernel(
            #[inline(always)]
            move |arith| {
                let pairs = words.chunks_exact_mut(F::On::<S>::LANES).zip(vectors);
                if let Some(scale) = scale {
                    let scale = arith.broadcast(scale);
                    for (words, &x) in pairs {
                        F::write(arith, simd, words, arith.mul(x, scale));
                    }
                } else {
                    for (words, &x) in pairs {
                        F::write(arith, simd, words, arith.reduce(x));
                    }
                }
            },
        );
    }
}
