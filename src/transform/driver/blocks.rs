//! The kernels of one field on one instruction set, behind a table that hides both.
//!
//! The recursion above them counts in bytes, and is compiled once.

use bytemuck::{cast_slice, cast_slice_mut};

use super::passes::{
    self, FORWARD, HALF_EMPTY, INVERSE, Level, PairStep, Pointwise, Step, leaf_pairs, quarters,
};
use crate::simd::Simd;
use crate::transform::field::{Arithmetic, Field};
use crate::transform::table::{SUBTREE_WIDTH, Subtree};
use crate::transform::{Direction, Table};

/// Two operands' blocks and their twiddles fit in a 32 KiB L1 cache.
const BLOCK_BYTES: usize = 8 << 10;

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

    pub(super) fn quarters(self) -> [Self; 4] {
        match self {
            Self::Same => [const { Self::Same }; 4],
            Self::Raw(b) => quarters(b).map(Self::Raw),
            Self::Transformed(b) => {
                std::array::from_fn(|i| Self::Transformed(&b[i * b.len() / 4..][..b.len() / 4]))
            }
        }
    }
}

/// What the recursion asks of a field. A *block* is a node of at most `block_bytes`. `half_empty`
/// says that the upper half of node 0 is zero, and is not to be read.
pub(super) trait Blocks: Sync {
    fn block_bytes(&self) -> usize;

    /// Transforms a block down to its leaves.
    fn forward(&self, block: &mut [u8], node: usize, half_empty: bool);

    fn inverse(&self, block: &mut [u8], node: usize);

    /// Transforms both blocks, multiplies them, and transforms `a` back.
    fn convolve(&self, a: &mut [u8], b: Partner<u8>, node: usize, half_empty: [bool; 2]);

    /// Sets `sum` to the product of two transformed blocks, or adds that to it.
    fn accumulate(&self, sum: &mut [u8], factors: [&[u8]; 2], node: usize, add: bool);

    /// A radix-4 step on some columns of a node.
    fn radix4(&self, step: Step, rows: [&mut [u8]; 4], node: usize);

    /// A step on some columns of a node's two halves.
    fn pairs(&self, step: PairStep, rows: [&mut [u8]; 2], node: usize);
}

type Vector<F, S> = <<F as Field>::On<S> as Arithmetic>::Vector;

pub(super) struct FieldBlocks<'a, F: Field, S> {
    pub(super) table: &'a Table<F>,
    pub(super) simd: S,
}

impl<F: Field, S: Simd> FieldBlocks<'_, F, S> {
    #[inline(always)]
    pub(super) fn kernel(&self, work: impl FnOnce(F::On<S>)) {
        let (field, simd) = (&self.table.field, self.simd);
        simd.vectorize(
            #[inline(always)]
            move || work(field.on(simd)),
        );
    }

    #[inline(always)]
    fn with_tree(
        &self,
        direction: Direction,
        node: usize,
        vectors: usize,
        work: &mut dyn FnMut(Subtree<F::Twiddle>),
    ) {
        self.table.with_subtree(direction, node, leaf_pairs::<F::On<S>>(vectors), work);
    }

    #[allow(clippy::type_complexity)]
    #[inline(always)]
    fn level<'a, const STEP: Step>(
        &self,
        nodes: ([&'a mut [Vector<F, S>]; 4], &'a mut [Vector<F, S>]),
        twiddles: Level<F::Twiddle>,
        cyclic: bool,
    ) {
        if const { STEP != HALF_EMPTY || !F::ONLY_NEGACYCLIC } {
            self.kernel(
                #[inline(always)]
                move |arith| passes::level::<_, STEP>(arith, nodes, twiddles, cyclic),
            );
        }
    }

    /// The level of a block that has `width` nodes.
    #[inline(always)]
    fn block_level<const STEP: Step>(
        &self,
        block: &mut [Vector<F, S>],
        tree: Subtree<F::Twiddle>,
        width: usize,
    ) {
        let (first, rest) = block.split_at_mut(block.len() >> width.ilog2());
        let twiddles = (tree.level(width), tree.level(2 * width).as_chunks().0);
        self.level::<STEP>((quarters(first), rest), twiddles, tree.is_cyclic());
    }

    #[inline(always)]
    fn pair_step(
        &self,
        step: PairStep,
        rows: [&mut [Vector<F, S>]; 2],
        w: F::Twiddle,
        cyclic: bool,
    ) {
        let twiddles = [w, self.table.half];
        self.kernel(
            #[inline(always)]
            move |arith| passes::pairs::<_, F>(arith, step, rows, twiddles, cyclic),
        );
    }

    #[inline(never)]
    fn forward_block(
        &self,
        block: &mut [Vector<F, S>],
        tree: Subtree<F::Twiddle>,
        half_empty: bool,
    ) {
        // A radix-2 step comes first if that leaves an even number of levels.
        let mut width = 1;
        if block.len().ilog2() % 2 == 1 {
            let (low, high) = block.split_at_mut(block.len() / 2);
            if half_empty {
                high.copy_from_slice(low);
            } else {
                self.pair_step(PairStep::Forward, [low, high], tree.level(1)[0], tree.is_cyclic());
            }
            width = 2;
        } else if half_empty {
            self.block_level::<HALF_EMPTY>(block, tree, 1);
            width = 4;
        }
        while 4 * width < block.len() {
            self.block_level::<FORWARD>(block, tree, width);
            width *= 4;
        }
        self.kernel(
            #[inline(always)]
            move |arith| passes::lowest_levels::<_, FORWARD>(arith, block, tree),
        );
    }

    #[inline(never)]
    fn inverse_block(&self, block: &mut [Vector<F, S>], tree: Subtree<F::Twiddle>) {
        self.kernel(
            #[inline(always)]
            |arith| passes::lowest_levels::<_, INVERSE>(arith, block, tree),
        );
        let mut width = block.len() / 16;
        while width > 0 {
            self.block_level::<INVERSE>(block, tree, width);
            width /= 4;
        }
        if block.len().ilog2() % 2 == 1 {
            let (low, high) = block.split_at_mut(block.len() / 2);
            self.pair_step(PairStep::Inverse, [low, high], tree.level(1)[0], tree.is_cyclic());
        }
    }

    #[inline(always)]
    fn pointwise(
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

    /// The most bytes that [`Self::leaf_levels`] takes.
    pub(super) const LEAF_BYTES: usize = 2 * SUBTREE_WIDTH * size_of::<F::Scalar>();

    /// Runs [`passes::leaf_levels`] over a transformed node.
    pub(super) fn leaf_levels(&self, block: &mut [u8], node: usize, direction: Direction) {
        let block: &mut [Vector<F, S>] = cast_slice_mut(block);
        let width = block.len() * F::On::<S>::LANES / 2;
        self.table.with_subtree(direction, node, width, &mut |tree| {
            self.kernel(
                #[inline(always)]
                |arith| match direction {
                    Direction::Forward => passes::leaf_levels::<_, FORWARD>(arith, block, tree),
                    Direction::Inverse => passes::leaf_levels::<_, INVERSE>(arith, block, tree),
                },
            );
        });
    }
}

impl<F: Field, S: Simd> Blocks for FieldBlocks<'_, F, S> {
    fn block_bytes(&self) -> usize {
        let by_twiddles = 2 * SUBTREE_WIDTH / leaf_pairs::<F::On<S>>(2);
        BLOCK_BYTES.min(by_twiddles * size_of::<Vector<F, S>>())
    }

    fn forward(&self, block: &mut [u8], node: usize, half_empty: bool) {
        let block = cast_slice_mut(block);
        self.with_tree(Direction::Forward, node, block.len(), &mut |tree| {
            self.forward_block(block, tree, half_empty)
        });
    }

    fn inverse(&self, block: &mut [u8], node: usize) {
        let block = cast_slice_mut(block);
        self.with_tree(Direction::Inverse, node, block.len(), &mut |tree| {
            self.inverse_block(block, tree)
        });
    }

    fn convolve(&self, a: &mut [u8], mut b: Partner<u8>, node: usize, half_empty: [bool; 2]) {
        let block = cast_slice_mut(a);
        self.with_tree(Direction::Forward, node, block.len(), &mut |tree| {
            let what = match &mut b {
                Partner::Same => Pointwise::Square,
                Partner::Transformed(b) => Pointwise::Times(cast_slice(b)),
                Partner::Raw(b) => {
                    let b = cast_slice_mut(b);
                    self.forward_block(b, tree, half_empty[1]);
                    Pointwise::Times(b)
                }
            };
            self.forward_block(block, tree, half_empty[0]);
            self.pointwise(block, what, tree);
        });
        self.inverse(a, node);
    }

    fn accumulate(&self, sum: &mut [u8], [a, b]: [&[u8]; 2], node: usize, add: bool) {
        let (sum, a, b) = (cast_slice_mut(sum), cast_slice(a), cast_slice(b));
        let what = if add { Pointwise::AddProduct(a, b) } else { Pointwise::Product(a, b) };
        self.with_tree(Direction::Forward, node, sum.len(), &mut |tree| {
            self.pointwise(sum, what, tree)
        });
    }

    fn radix4(&self, step: Step, [a, b, c, d]: [&mut [u8]; 4], node: usize) {
        let direction = if step == INVERSE { Direction::Inverse } else { Direction::Forward };
        let [parent, left, right] =
            [node, 2 * node, 2 * node + 1].map(|index| self.table.twiddle(direction, index));
        let rows = [cast_slice_mut(a), cast_slice_mut(b), cast_slice_mut(c), cast_slice_mut(d)];
        let (nodes, twiddles) = ((rows, &mut [][..]), (&[parent][..], &[[left, right]][..]));
        match step {
            FORWARD => self.level::<FORWARD>(nodes, twiddles, node == 0),
            HALF_EMPTY => self.level::<HALF_EMPTY>(nodes, twiddles, true),
            _ => self.level::<INVERSE>(nodes, twiddles, node == 0),
        }
    }

    fn pairs(&self, step: PairStep, [low, high]: [&mut [u8]; 2], node: usize) {
        let direction =
            if step == PairStep::Inverse { Direction::Inverse } else { Direction::Forward };
        let w = self.table.twiddle(direction, node);
        self.pair_step(step, [cast_slice_mut(low), cast_slice_mut(high)], w, node == 0);
    }
}
