//! Whole nodes, depth first: radix-4 passes down to blocks that fit in L1.

use super::passes::{self, FORWARD, HALF_EMPTY, INVERSE, Pointwise, Step, leaf_pairs, quarters};
use crate::simd::Simd;
use crate::transform::field::{Arithmetic, Field};
use crate::transform::table::{SUBTREE_WIDTH, Subtree};
use crate::transform::{Direction, Table, parallel};

/// Two operands' blocks and their twiddles fit in a 32 KiB L1 cache.
const BLOCK_BYTES: usize = 8 << 10;

pub(super) type Vector<F, S> = <<F as Field>::On<S> as Arithmetic>::Vector;

/// The transforms of one field on one instruction set. Lengths count vectors.
#[derive(Clone, Copy)]
pub(super) struct Driver<'a, F: Field, S> {
    pub(super) table: &'a Table<F>,
    pub(super) simd: S,
}

/// The second factor of a product.
pub(crate) enum Partner<'a, T> {
    /// The first one again.
    Same,
    /// Not transformed yet; it is used up.
    Raw(&'a mut [T]),
    Transformed(&'a [T]),
}

impl<'a, T> Partner<'a, T> {
    pub(super) fn part(&mut self, range: std::ops::Range<usize>) -> Partner<'_, T> {
        match self {
            Self::Same => Partner::Same,
            Self::Raw(b) => Partner::Raw(&mut b[range]),
            Self::Transformed(b) => Partner::Transformed(&b[range]),
        }
    }

    fn quarters(self) -> [Self; 4] {
        match self {
            Self::Same => [const { Self::Same }; 4],
            Self::Raw(b) => quarters(b).map(Self::Raw),
            Self::Transformed(b) => {
                std::array::from_fn(|i| Self::Transformed(&b[i * b.len() / 4..][..b.len() / 4]))
            }
        }
    }
}

impl<F: Field, S: Simd> Driver<'_, F, S> {
    const BLOCK: usize = {
        let by_cache = BLOCK_BYTES / size_of::<Vector<F, S>>();
        let by_twiddles = 2 * SUBTREE_WIDTH / leaf_pairs::<F::On<S>>(2);
        if by_cache < by_twiddles { by_cache } else { by_twiddles }
    };

    #[inline(always)]
    pub(super) fn kernel(&self, work: impl FnOnce(F::On<S>)) {
        let (field, simd) = (&self.table.field, self.simd);
        simd.vectorize(
            #[inline(always)]
            move || work(field.on(simd)),
        );
    }

    #[inline]
    fn with_tree(
        &self,
        direction: Direction,
        node: usize,
        vectors: usize,
        work: impl FnOnce(Subtree<F::Twiddle>),
    ) {
        self.table.with_subtree(self.simd, direction, node, leaf_pairs::<F::On<S>>(vectors), work);
    }

    fn forward_block(
        &self,
        block: &mut [Vector<F, S>],
        tree: Subtree<F::Twiddle>,
        half_empty: bool,
    ) {
        self.kernel(
            #[inline(always)]
            move |arith| passes::forward_block(arith, block, tree, half_empty),
        );
    }

    fn pointwise_block(
        &self,
        block: &mut [Vector<F, S>],
        what: Pointwise<Vector<F, S>>,
        tree: Subtree<F::Twiddle>,
    ) {
        self.kernel(
            #[inline(always)]
            move |arith| passes::pointwise(arith, block, what, tree),
        );
    }

    fn inverse_block(&self, block: &mut [Vector<F, S>], tree: Subtree<F::Twiddle>) {
        self.kernel(
            #[inline(always)]
            move |arith| passes::inverse_block(arith, block, tree),
        );
    }

    /// One radix-4 step over a node that is larger than a block.
    fn pass<const STEP: Step>(&self, data: &mut [Vector<F, S>], node: usize, direction: Direction) {
        let twiddle = |index| self.table.twiddle(direction, index);
        let (parent, children) = (twiddle(node), [twiddle(2 * node), twiddle(2 * node + 1)]);
        let bytes = size_of_val(data);
        let share = if parallel::is_shared(bytes) { Self::BLOCK * 4 } else { data.len() };
        let [a, b, c, d] = quarters(data).map(|row| row.chunks_mut(share));
        parallel::for_each(bytes, a.zip(b).zip(c).zip(d), |(((a, b), c), d)| {
            self.kernel(
                #[inline(always)]
                move |arith| {
                    passes::radix4::<_, STEP>(arith, [a, b, c, d], &parent, &children, node == 0);
                },
            );
        });
    }

    fn forward_pass(&self, data: &mut [Vector<F, S>], node: usize, half_empty: bool) {
        if half_empty {
            self.pass::<HALF_EMPTY>(data, node, Direction::Forward);
        } else {
            self.pass::<FORWARD>(data, node, Direction::Forward);
        }
    }

    pub(super) fn forward(&self, data: &mut [Vector<F, S>], node: usize, half_empty: bool) {
        if data.len() <= Self::BLOCK {
            return self.with_tree(Direction::Forward, node, data.len(), |tree| {
                self.forward_block(data, tree, half_empty)
            });
        }
        self.forward_pass(data, node, half_empty);
        let bytes = size_of_val(data);
        parallel::for_each(bytes, quarters(data).into_iter().zip(4 * node..), |(child, node)| {
            self.forward(child, node, false);
        });
    }

    pub(super) fn inverse(&self, data: &mut [Vector<F, S>], node: usize) {
        if data.len() <= Self::BLOCK {
            return self.with_tree(Direction::Inverse, node, data.len(), |tree| {
                self.inverse_block(data, tree)
            });
        }
        let bytes = size_of_val(data);
        parallel::for_each(bytes, quarters(data).into_iter().zip(4 * node..), |(child, node)| {
            self.inverse(child, node)
        });
        self.pass::<INVERSE>(data, node, Direction::Inverse);
    }

    /// Replaces `a` by its unscaled product with `b`. Each block is transformed, multiplied and
    /// transformed back in one visit. `half_empty` is for `a` and for a raw `b`.
    pub(super) fn convolve(
        &self,
        a: &mut [Vector<F, S>],
        mut b: Partner<Vector<F, S>>,
        node: usize,
        half_empty: [bool; 2],
    ) {
        if a.len() <= Self::BLOCK {
            self.with_tree(Direction::Forward, node, a.len(), |tree| {
                let what = match b {
                    Partner::Same => Pointwise::Square,
                    Partner::Transformed(b) => Pointwise::Times(b),
                    Partner::Raw(b) => {
                        self.forward_block(b, tree, half_empty[1]);
                        Pointwise::Times(b)
                    }
                };
                self.forward_block(a, tree, half_empty[0]);
                self.pointwise_block(a, what, tree);
            });
            return self.inverse(a, node);
        }
        if let Partner::Raw(b) = &mut b {
            self.forward_pass(b, node, half_empty[1]);
        }
        self.forward_pass(a, node, half_empty[0]);
        let bytes = size_of_val(a);
        let children = quarters(a).into_iter().zip(b.quarters()).zip(4 * node..);
        parallel::for_each(bytes, children, |((a, b), node)| self.convolve(a, b, node, [false; 2]));
        self.pass::<INVERSE>(a, node, Direction::Inverse);
    }

    /// Runs [`passes::leaf_levels`] over a transformed node.
    pub(super) fn leaf_levels(&self, data: &mut [Vector<F, S>], node: usize, direction: Direction) {
        let (bytes, block) =
            (size_of_val(data), data.len().min(2 * SUBTREE_WIDTH / F::On::<S>::LANES));
        let (first, width) = (node * (data.len() / block), block * F::On::<S>::LANES / 2);
        parallel::for_each(bytes, data.chunks_mut(block).zip(first..), |(block, node)| {
            self.table.with_subtree(self.simd, direction, node, width, |tree| {
                self.kernel(
                    #[inline(always)]
                    move |arith| match direction {
                        Direction::Forward => passes::leaf_levels::<_, FORWARD>(arith, block, tree),
                        Direction::Inverse => passes::leaf_levels::<_, INVERSE>(arith, block, tree),
                    },
                );
            });
        });
    }

    /// Sets `sum` to the pointwise product of two transformed nodes, or adds that to it.
    pub(super) fn accumulate(
        &self,
        sum: &mut [Vector<F, S>],
        [a, b]: [&[Vector<F, S>]; 2],
        node: usize,
        add: bool,
    ) {
        let (bytes, block) = (size_of_val(sum), sum.len().min(Self::BLOCK));
        let first = node * (sum.len() >> block.ilog2());
        parallel::for_each(bytes, sum.chunks_mut(block).enumerate(), |(index, sum)| {
            let (a, b) = (&a[index * block..][..block], &b[index * block..][..block]);
            let what = if add { Pointwise::AddProduct(a, b) } else { Pointwise::Product(a, b) };
            self.with_tree(Direction::Forward, first + index, block, |tree| {
                self.pointwise_block(sum, what, tree)
            });
        });
    }
}
