//! Loops of butterflies. Everything here runs inside `Simd::vectorize`.

use crate::transform::field::{Arithmetic, GROUP};
use crate::transform::table::Subtree;

/// One step at a single node: a type rather than a closure, so that it is inlined for certain.
pub(super) trait Step {
    fn radix2<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 2],
        w: A::Factor,
    ) -> [A::Vector; 2];

    fn radix4<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 4],
        w: [A::Factor; 3],
    ) -> [A::Vector; 4];
}

pub(super) struct Forward;
/// A forward step on a node whose upper half is zero, and is not read.
pub(super) struct HalfEmpty;
pub(super) struct Inverse;

impl Step for Forward {
    #[inline(always)]
    fn radix2<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 2],
        w: A::Factor,
    ) -> [A::Vector; 2] {
        arith.forward2::<CYCLIC>(x, w)
    }

    #[inline(always)]
    fn radix4<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 4],
        w: [A::Factor; 3],
    ) -> [A::Vector; 4] {
        arith.forward4::<CYCLIC>(x, w)
    }
}

impl Step for HalfEmpty {
    #[inline(always)]
    fn radix2<A: Arithmetic, const CYCLIC: bool>(
        _: A,
        x: [A::Vector; 2],
        _: A::Factor,
    ) -> [A::Vector; 2] {
        [x[0], x[0]]
    }

    #[inline(always)]
    fn radix4<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 4],
        w: [A::Factor; 3],
    ) -> [A::Vector; 4] {
        let [z0, z1] = arith.forward2::<CYCLIC>([x[0], x[1]], w[1]);
        let [z2, z3] = arith.forward2::<false>([x[0], x[1]], w[2]);
        [z0, z1, z2, z3]
    }
}

impl Step for Inverse {
    #[inline(always)]
    fn radix2<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 2],
        w: A::Factor,
    ) -> [A::Vector; 2] {
        arith.inverse2::<CYCLIC>(x, w)
    }

    #[inline(always)]
    fn radix4<A: Arithmetic, const CYCLIC: bool>(
        arith: A,
        x: [A::Vector; 4],
        w: [A::Factor; 3],
    ) -> [A::Vector; 4] {
        arith.inverse4::<CYCLIC>(x, w)
    }
}

#[inline(always)]
pub(super) fn quarters<T>(data: &mut [T]) -> [&mut [T]; 4] {
    let quarter = data.len() / 4;
    let (first, rest) = data.split_at_mut(quarter);
    let (second, rest) = rest.split_at_mut(quarter);
    let (third, rest) = rest.split_at_mut(quarter);
    [first, second, third, &mut rest[..quarter]]
}

#[inline(always)]
pub(super) fn radix2<A: Arithmetic, T: Step>(
    arith: A,
    [low, high]: [&mut [A::Vector]; 2],
    twiddle: &A::Twiddle,
    cyclic: bool,
) {
    let w = arith.broadcast(twiddle);
    if cyclic {
        for (u, v) in low.iter_mut().zip(high) {
            [*u, *v] = T::radix2::<A, true>(arith, [*u, *v], w);
        }
    } else {
        for (u, v) in low.iter_mut().zip(high) {
            [*u, *v] = T::radix2::<A, false>(arith, [*u, *v], w);
        }
    }
}

#[inline(always)]
fn columns<A: Arithmetic, T: Step, const CYCLIC: bool>(
    arith: A,
    [a, b, c, d]: [&mut [A::Vector]; 4],
    w: [A::Factor; 3],
) {
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = T::radix4::<A, CYCLIC>(arith, [*a, *b, *c, *d], w);
    }
}

#[inline(always)]
fn factors<A: Arithmetic>(
    arith: A,
    parent: &A::Twiddle,
    children: &[A::Twiddle; 2],
) -> [A::Factor; 3] {
    [arith.broadcast(parent), arith.broadcast(&children[0]), arith.broadcast(&children[1])]
}

#[inline(always)]
pub(super) fn radix4<A: Arithmetic, T: Step>(
    arith: A,
    rows: [&mut [A::Vector]; 4],
    parent: &A::Twiddle,
    children: &[A::Twiddle; 2],
    cyclic: bool,
) {
    let w = factors(arith, parent, children);
    if cyclic {
        columns::<A, T, true>(arith, rows, w)
    } else {
        columns::<A, T, false>(arith, rows, w)
    }
}

/// A radix-4 step at each of the `width` nodes that make up `block`.
#[inline(always)]
fn level<A: Arithmetic, T: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
    width: usize,
) {
    let twiddles = tree.level(width).iter().zip(tree.level(2 * width).as_chunks().0);
    if block.len() == 4 * width {
        for (node, (parent, children)) in block.as_chunks_mut().0.iter_mut().zip(twiddles) {
            *node = T::radix4::<A, false>(arith, *node, factors(arith, parent, children));
        }
    } else {
        let (node_len, mut cyclic) = (block.len() >> width.ilog2(), tree.is_cyclic());
        let mut rest = block;
        for (parent, children) in twiddles {
            let node;
            (node, rest) = rest.split_at_mut(node_len);
            radix4::<A, T>(arith, quarters(node), parent, children, cyclic);
            cyclic = false;
        }
    }
}

/// The block's first step: radix 2 if that leaves an even number of levels. Returns the width after it.
#[inline(always)]
fn top<A: Arithmetic, T: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) -> usize {
    let parent = &tree.level(1)[0];
    if block.len().ilog2() % 2 == 1 {
        let (low, high) = block.split_at_mut(block.len() / 2);
        radix2::<A, T>(arith, [low, high], parent, tree.is_cyclic());
        2
    } else {
        radix4::<A, T>(
            arith,
            quarters(block),
            parent,
            &tree.level(2).as_chunks().0[0],
            tree.is_cyclic(),
        );
        4
    }
}

/// The level within pairs of registers whose nodes have 2·`HALF` coefficients.
#[inline(always)]
fn register_level<A: Arithmetic, const FORWARD: bool, const HALF: usize>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    if HALF >= A::LANES || HALF < A::LEAF_LEN {
        return;
    }
    let per_pair = A::LANES / HALF;
    let twiddles = tree.level(block.len() / 2 * per_pair).chunks_exact(per_pair);
    for (pair, twiddles) in block.as_chunks_mut().0.iter_mut().zip(twiddles) {
        let w = arith.spread(twiddles, HALF);
        // The lowest level also parts the constant terms of the leaves from the linear ones.
        *pair = if FORWARD {
            let pair = arith.forward2::<false>(arith.swap_blocks(*pair, HALF), w);
            if HALF == A::LEAF_LEN { arith.swap_blocks(pair, 1) } else { pair }
        } else {
            let pair = if HALF == A::LEAF_LEN { arith.swap_blocks(*pair, 1) } else { *pair };
            arith.swap_blocks(arith.inverse2::<false>(pair, w), HALF)
        };
    }
}

/// Where a register is itself a leaf of 2, parts its terms as `register_level` would have.
#[inline(always)]
fn part_terms<A: Arithmetic>(arith: A, block: &mut [A::Vector]) {
    if A::LANES == 2 {
        for pair in block.as_chunks_mut().0 {
            *pair = arith.swap_blocks(*pair, 1);
        }
    }
}

/// Transforms a block in L1 down to its leaves, level by level.
#[inline(always)]
pub(super) fn forward_block<A: Arithmetic>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
    half_empty: bool,
) {
    let mut width = if half_empty {
        top::<A, HalfEmpty>(arith, block, tree)
    } else {
        top::<A, Forward>(arith, block, tree)
    };
    while width < block.len() {
        level::<A, Forward>(arith, block, tree, width);
        width *= 4;
    }
    register_level::<A, true, 16>(arith, block, tree);
    register_level::<A, true, 8>(arith, block, tree);
    register_level::<A, true, 4>(arith, block, tree);
    register_level::<A, true, 2>(arith, block, tree);
    part_terms(arith, block);
}

#[inline(always)]
pub(super) fn inverse_block<A: Arithmetic>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    part_terms(arith, block);
    register_level::<A, false, 2>(arith, block, tree);
    register_level::<A, false, 4>(arith, block, tree);
    register_level::<A, false, 8>(arith, block, tree);
    register_level::<A, false, 16>(arith, block, tree);
    let mut width = block.len() / 4;
    while width > 1 {
        level::<A, Inverse>(arith, block, tree, width);
        width /= 4;
    }
    top::<A, Inverse>(arith, block, tree);
}

/// The nodes on the lowest level that has twiddles, in a block of `vectors`.
#[inline(always)]
pub(super) const fn leaf_pairs<A: Arithmetic>(vectors: usize) -> usize {
    vectors * (A::LANES / A::LEAF_LEN) / 2
}

/// What a pointwise pass leaves in its target t.
#[derive(Clone, Copy)]
pub(super) enum Pointwise<'a, V> {
    /// t².
    Square,
    /// t·b.
    Times(&'a [V]),
    /// a·b.
    Product(&'a [V], &'a [V]),
    /// t + a·b.
    AddProduct(&'a [V], &'a [V]),
}

#[inline(always)]
pub(super) fn pointwise<A: Arithmetic>(
    arith: A,
    target: &mut [A::Vector],
    what: Pointwise<A::Vector>,
    tree: Subtree<A::Twiddle>,
) {
    let twiddles = tree.level(leaf_pairs::<A>(target.len())).chunks_exact(leaf_pairs::<A>(GROUP));
    for (index, (group, twiddles)) in target.as_chunks_mut().0.iter_mut().zip(twiddles).enumerate()
    {
        let (a, b) = match what {
            Pointwise::Square => (&*group, &*group),
            Pointwise::Times(b) => (&*group, &b.as_chunks().0[index]),
            Pointwise::Product(a, b) | Pointwise::AddProduct(a, b) => {
                (&a.as_chunks().0[index], &b.as_chunks().0[index])
            }
        };
        let products = arith.multiply(a, b, twiddles);
        if let Pointwise::AddProduct(..) = what {
            for (sum, product) in group.iter_mut().zip(products) {
                *sum = arith.add(*sum, product);
            }
        } else {
            *group = products;
        }
    }
}
