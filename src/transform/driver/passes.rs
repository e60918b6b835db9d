//! Loops of butterflies. Everything here runs inside `Simd::vectorize`.

use crate::simd::unrolled;
use crate::transform::field::{Arithmetic, GROUP};
use crate::transform::table::Subtree;

/// The kind of a step, as a constant parameter.
pub(super) type Step = u8;
pub(super) const FORWARD: Step = 0;
/// A forward step on a node whose upper half is zero, and is not read.
pub(super) const HALF_EMPTY: Step = 1;
pub(super) const INVERSE: Step = 2;

type Four<A> = [<A as Arithmetic>::Vector; 4];

#[inline(always)]
fn butterfly<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    x: [A::Vector; 2],
    w: A::Factor,
) -> [A::Vector; 2] {
    match STEP {
        FORWARD => arith.forward2::<CYCLIC>(x, w),
        HALF_EMPTY => [x[0], x[0]],
        _ => arith.inverse2::<CYCLIC>(x, w),
    }
}

#[inline(always)]
fn first_level<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    x: Four<A>,
    w: [A::Factor; 3],
) -> Four<A> {
    match STEP {
        FORWARD => arith.forward4_upper::<CYCLIC>(x, w),
        HALF_EMPTY => x,
        _ => arith.inverse4_lower::<CYCLIC>(x, w),
    }
}

#[inline(always)]
fn second_level<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    y: Four<A>,
    w: [A::Factor; 3],
) -> Four<A> {
    match STEP {
        FORWARD => arith.forward4_lower::<CYCLIC>(y, w),
        HALF_EMPTY => {
            let [z0, z1] = arith.forward2::<CYCLIC>([y[0], y[1]], w[1]);
            let [z2, z3] = arith.forward2::<false>([y[0], y[1]], w[2]);
            [z0, z1, z2, z3]
        }
        _ => arith.inverse4_upper::<CYCLIC>(y, w),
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
fn radix2<A: Arithmetic, const STEP: Step>(
    arith: A,
    [low, high]: [&mut [A::Vector]; 2],
    twiddle: &A::Twiddle,
    cyclic: bool,
) {
    let w = arith.broadcast(twiddle);
    if cyclic {
        for (u, v) in low.iter_mut().zip(high) {
            [*u, *v] = butterfly::<A, STEP, true>(arith, [*u, *v], w);
        }
    } else {
        for (u, v) in low.iter_mut().zip(high) {
            [*u, *v] = butterfly::<A, STEP, false>(arith, [*u, *v], w);
        }
    }
}

#[inline(always)]
fn columns<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    [a, b, c, d]: [&mut [A::Vector]; 4],
    w: [A::Factor; 3],
) {
    let mut columns = a.iter_mut().zip(b).zip(c).zip(d);
    if A::LONG_CHAINS && STEP != HALF_EMPTY {
        // Each turn starts one column and finishes the one before.
        let Some((((mut a, mut b), mut c), mut d)) = columns.next() else { return };
        let mut started = first_level::<A, STEP, CYCLIC>(arith, [*a, *b, *c, *d], w);
        for (((e, f), g), h) in columns {
            let next = first_level::<A, STEP, CYCLIC>(arith, [*e, *f, *g, *h], w);
            [*a, *b, *c, *d] = second_level::<A, STEP, CYCLIC>(arith, started, w);
            (a, b, c, d, started) = (e, f, g, h, next);
        }
        [*a, *b, *c, *d] = second_level::<A, STEP, CYCLIC>(arith, started, w);
    } else {
        for (((a, b), c), d) in columns {
            let started = first_level::<A, STEP, CYCLIC>(arith, [*a, *b, *c, *d], w);
            [*a, *b, *c, *d] = second_level::<A, STEP, CYCLIC>(arith, started, w);
        }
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
pub(super) fn radix4<A: Arithmetic, const STEP: Step>(
    arith: A,
    rows: [&mut [A::Vector]; 4],
    parent: &A::Twiddle,
    children: &[A::Twiddle; 2],
    cyclic: bool,
) {
    let w = factors(arith, parent, children);
    if cyclic {
        columns::<A, STEP, true>(arith, rows, w)
    } else {
        columns::<A, STEP, false>(arith, rows, w)
    }
}

/// A radix-4 step at each of the `width` nodes that make up `block`.
#[inline(always)]
fn level<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
    width: usize,
) {
    let twiddles = tree.level(width).iter().zip(tree.level(2 * width).as_chunks().0);
    let (node_len, mut cyclic) = (block.len() >> width.ilog2(), tree.is_cyclic());
    let mut rest = block;
    for (parent, children) in twiddles {
        let node;
        (node, rest) = rest.split_at_mut(node_len);
        radix4::<A, STEP>(arith, quarters(node), parent, children, cyclic);
        cyclic = false;
    }
}

/// [`level`] for nodes of four vectors.
#[inline(always)]
fn last_level<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    let width = block.len() / 4;
    let twiddles = tree.level(width).iter().zip(tree.level(2 * width).as_chunks().0);
    let mut nodes = block.as_chunks_mut().0.iter_mut().zip(twiddles);
    if !A::LONG_CHAINS {
        for (node, (parent, children)) in nodes {
            let w = factors(arith, parent, children);
            *node = second_level::<A, STEP, false>(
                arith,
                first_level::<A, STEP, false>(arith, *node, w),
                w,
            );
        }
        return;
    }
    // Each turn starts one node and finishes the one before.
    let Some((mut node, mut w)) = nodes.next() else { return };
    let mut started = first_level::<A, STEP, false>(arith, *node, factors(arith, w.0, w.1));
    for (next_node, next_w) in nodes {
        let next =
            first_level::<A, STEP, false>(arith, *next_node, factors(arith, next_w.0, next_w.1));
        *node = second_level::<A, STEP, false>(arith, started, factors(arith, w.0, w.1));
        (node, w, started) = (next_node, next_w, next);
    }
    *node = second_level::<A, STEP, false>(arith, started, factors(arith, w.0, w.1));
}

#[inline(always)]
fn top_radix2<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    radix2::<A, STEP>(arith, [low, high], &tree.level(1)[0], tree.is_cyclic());
}

/// The levels within pairs of registers, down to leaves of 2, whose constant terms end up parted
/// from their linear ones. Two pairs go together, so that their waits overlap.
#[inline(always)]
fn register_levels<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    if A::LEAF_LEN != 2 {
        return;
    }
    let (groups, levels) = (block.len() / GROUP, (A::LANES / 2).ilog2() as usize);
    let mut rows = [&[][..]; 4];
    unrolled(
        levels,
        #[inline(always)]
        |level| rows[level] = tree.level(groups * (GROUP << level)),
    );
    for (index, group) in block.as_chunks_mut::<GROUP>().0.iter_mut().enumerate() {
        let mut pairs = [[group[0], group[1]], [group[2], group[3]]];
        if STEP == INVERSE {
            pairs = [arith.swap_blocks(pairs[0], 1), arith.swap_blocks(pairs[1], 1)];
        }
        unrolled(
            levels,
            #[inline(always)]
            |turn| {
                let level = if STEP == INVERSE { levels - 1 - turn } else { turn };
                let (half, twiddles) = (
                    A::LANES >> (level + 1),
                    &rows[level][index * (GROUP << level)..][..GROUP << level],
                );
                for (pair, twiddles) in pairs.iter_mut().zip(twiddles.chunks_exact(2 << level)) {
                    let w = arith.spread(twiddles, half);
                    *pair = if STEP == INVERSE {
                        arith.swap_blocks(arith.inverse2::<false>(*pair, w), half)
                    } else {
                        arith.forward2::<false>(arith.swap_blocks(*pair, half), w)
                    };
                }
            },
        );
        if STEP == FORWARD {
            pairs = [arith.swap_blocks(pairs[0], 1), arith.swap_blocks(pairs[1], 1)];
        }
        *group = [pairs[0][0], pairs[0][1], pairs[1][0], pairs[1][1]];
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
    // A radix-2 step comes first if that leaves an even number of levels.
    let mut width = match (block.len().ilog2() % 2 == 1, half_empty) {
        (true, true) => {
            top_radix2::<A, HALF_EMPTY>(arith, block, tree);
            2
        }
        (true, false) => {
            top_radix2::<A, FORWARD>(arith, block, tree);
            2
        }
        (false, true) => {
            level::<A, HALF_EMPTY>(arith, block, tree, 1);
            4
        }
        (false, false) => 1,
    };
    while 4 * width < block.len() {
        level::<A, FORWARD>(arith, block, tree, width);
        width *= 4;
    }
    if width < block.len() {
        last_level::<A, FORWARD>(arith, block, tree);
    }
    register_levels::<A, FORWARD>(arith, block, tree);
}

#[inline(always)]
pub(super) fn inverse_block<A: Arithmetic>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    register_levels::<A, INVERSE>(arith, block, tree);
    last_level::<A, INVERSE>(arith, block, tree);
    let mut width = block.len() / 16;
    while width > 0 {
        level::<A, INVERSE>(arith, block, tree, width);
        width /= 4;
    }
    if block.len().ilog2() % 2 == 1 {
        top_radix2::<A, INVERSE>(arith, block, tree);
    }
}

/// The levels that split the leaves into single values, in bit-reversed order, or join them again.
#[inline(always)]
pub(super) fn leaf_levels<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    let (pairs, levels) = (block.len() / 2, A::LEAF_LEN.ilog2() as usize);
    // Leaves of 2 come with their terms parted already.
    #[inline(always)]
    fn swap<A: Arithmetic>(arith: A, pair: [A::Vector; 2], half: usize) -> [A::Vector; 2] {
        if A::LEAF_LEN == 2 { pair } else { arith.swap_blocks(pair, half) }
    }
    for (index, pair) in block.as_chunks_mut().0.iter_mut().enumerate() {
        if STEP == INVERSE {
            unrolled(
                A::LANES.ilog2() as usize,
                #[inline(always)]
                |level| *pair = arith.swap_blocks(*pair, A::LANES >> (level + 1)),
            );
        }
        unrolled(
            levels,
            #[inline(always)]
            |level| {
                let half = if STEP == INVERSE { 1 << level } else { A::LEAF_LEN >> (level + 1) };
                let per_pair = A::LANES / half;
                let w = arith.spread(&tree.level(pairs * per_pair)[index * per_pair..], half);
                *pair = if STEP == INVERSE {
                    swap(arith, arith.inverse2::<false>(*pair, w), half)
                } else {
                    arith.forward2::<false>(swap(arith, *pair, half), w)
                };
            },
        );
        if STEP == FORWARD {
            unrolled(
                A::LANES.ilog2() as usize,
                #[inline(always)]
                |level| *pair = arith.swap_blocks(*pair, 1 << level),
            );
        }
    }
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
