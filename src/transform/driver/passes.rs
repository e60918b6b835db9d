//! Loops of butterflies. Everything here runs inside `Simd::vectorize`.

use crate::simd::unrolled;
use crate::transform::field::{Arithmetic, Field, GROUP};
use crate::transform::table::Subtree;

/// The kind of a step, as a constant parameter.
pub(super) type Step = u8;
pub(super) const FORWARD: Step = 0;
/// A forward step on a node whose upper half is zero, and is not read.
pub(super) const HALF_EMPTY: Step = 1;
pub(super) const INVERSE: Step = 2;

type Four<A> = [<A as Arithmetic>::Vector; 4];

#[inline(always)]
fn first_level<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    x: Four<A>,
    w: [A::Factor; 3],
) -> Four<A> {
    if const { STEP == FORWARD } {
        arith.forward4_upper::<CYCLIC>(x, w)
    } else if const { STEP == INVERSE } {
        arith.inverse4_lower::<CYCLIC>(x, w)
    } else {
        x
    }
}

#[inline(always)]
fn second_level<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    y: Four<A>,
    w: [A::Factor; 3],
) -> Four<A> {
    if const { STEP == FORWARD } {
        arith.forward4_lower::<CYCLIC>(y, w)
    } else if const { STEP == INVERSE } {
        arith.inverse4_upper::<CYCLIC>(y, w)
    } else {
        let [z0, z1] = arith.forward2::<CYCLIC>([y[0], y[1]], w[1]);
        let [z2, z3] = arith.forward2::<false>([y[0], y[1]], w[2]);
        [z0, z1, z2, z3]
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
fn columns<A: Arithmetic, const STEP: Step, const CYCLIC: bool>(
    arith: A,
    [a, b, c, d]: [&mut [A::Vector]; 4],
    w: [A::Factor; 3],
) {
    let mut columns = a.iter_mut().zip(b).zip(c).zip(d);
    if const { A::LONG_CHAINS && STEP != HALF_EMPTY } {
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

/// The twiddles of some nodes, and those of their children.
pub(super) type Level<'a, T> = (&'a [T], &'a [[T; 2]]);

/// A radix-4 step at the node whose quarters are `rows`, and at those of its size that fill `rest`.
/// With `cyclic`, as always with [`HALF_EMPTY`], the first node's twiddle is 1.
#[inline(always)]
pub(super) fn level<'a, A: Arithmetic, const STEP: Step>(
    arith: A,
    (mut rows, mut rest): ([&'a mut [A::Vector]; 4], &'a mut [A::Vector]),
    (parents, children): Level<A::Twiddle>,
    mut cyclic: bool,
) {
    let node_len = 4 * rows[0].len();
    for (parent, children) in parents.iter().zip(children) {
        let w = factors(arith, parent, children);
        if const { STEP == HALF_EMPTY } {
            return columns::<A, STEP, true>(arith, rows, w);
        } else if A::SKIPS_ONE && cyclic {
            if const { A::SKIPS_ONE } {
                columns::<A, STEP, true>(arith, rows, w);
            }
        } else {
            columns::<A, STEP, false>(arith, rows, w);
        }
        let Some((node, later)) = rest.split_at_mut_checked(node_len) else { return };
        (rows, rest, cyclic) = (quarters(node), later, false);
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
    if const { !A::LONG_CHAINS } {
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

/// The levels within pairs of registers, down to leaves of 2, whose constant terms end up parted
/// from their linear ones. Two pairs go together, so that their waits overlap.
#[inline(always)]
fn register_levels<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    let (groups, levels) = (block.len() / GROUP, (A::LANES / 2).ilog2() as usize);
    let mut rows = [&[][..]; 4];
    unrolled!((A::LANES / A::LEAF_LEN).ilog2(), |level| rows[level] =
        tree.level(groups * (GROUP << level)));
    for (index, group) in block.as_chunks_mut::<GROUP>().0.iter_mut().enumerate() {
        let mut pairs = [[group[0], group[1]], [group[2], group[3]]];
        if const { STEP == INVERSE } {
            pairs = [arith.swap_blocks(pairs[0], 1), arith.swap_blocks(pairs[1], 1)];
        }
        unrolled!((A::LANES / A::LEAF_LEN).ilog2(), |turn| {
            let level = if const { STEP == INVERSE } { levels - 1 - turn } else { turn };
            let (half, twiddles) = (
                A::LANES >> (level + 1),
                &rows[level][index * (GROUP << level)..][..GROUP << level],
            );
            for (pair, twiddles) in pairs.iter_mut().zip(twiddles.chunks_exact(2 << level)) {
                let w = arith.spread(twiddles, half);
                *pair = if const { STEP == INVERSE } {
                    arith.swap_blocks(arith.inverse2::<false>(*pair, w), half)
                } else {
                    arith.forward2::<false>(arith.swap_blocks(*pair, half), w)
                };
            }
        });
        if const { STEP == FORWARD } {
            pairs = [arith.swap_blocks(pairs[0], 1), arith.swap_blocks(pairs[1], 1)];
        }
        *group = [pairs[0][0], pairs[0][1], pairs[1][0], pairs[1][1]];
    }
}

/// The steps within nodes of four vectors, down to the leaves or back.
#[inline(always)]
pub(super) fn lowest_levels<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    if const { STEP == INVERSE && A::LEAF_LEN == 2 } {
        register_levels::<A, STEP>(arith, block, tree);
    }
    last_level::<A, STEP>(arith, block, tree);
    if const { STEP == FORWARD && A::LEAF_LEN == 2 } {
        register_levels::<A, STEP>(arith, block, tree);
    }
}

/// What a pair (u, v) becomes, at a node with the twiddle w. All but the first two steps serve
/// truncation, and [`super::spine`] explains them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum PairStep {
    /// (u + w·v, u - w·v).
    Forward,
    /// (u + v, (u - v)/w).
    Inverse,
    /// (2u, u).
    Double,
    /// (2u - w·v, u - w·v).
    RightChild,
    /// ((u + w·v)/2, v).
    LeftChild,
    /// (2u - w·v, v).
    Parent,
}

/// One step on each pair of two rows. `w` is the twiddle of the step's direction, and `half` is 1/2.
#[inline(always)]
pub(super) fn pairs<A: Arithmetic, F: Field>(
    arith: A,
    step: PairStep,
    [low, high]: [&mut [A::Vector]; 2],
    [w, half]: [A::Twiddle; 2],
    cyclic: bool,
) {
    let w = arith.broadcast(&w);
    macro_rules! each {
        (if $compiled:expr, |$u:ident, $v:ident| $body:expr) => {
            if const { $compiled } {
                for (u, v) in low.iter_mut().zip(high) {
                    let ($u, $v) = (*u, *v);
                    [*u, *v] = $body;
                }
            } else {
                unreachable!("no transform of this field takes the step");
            }
        };
    }
    match (step, A::SKIPS_ONE && cyclic) {
        (PairStep::Forward, true) => {
            each!(if A::SKIPS_ONE, |u, v| arith.forward2::<true>([u, v], w))
        }
        (PairStep::Inverse, true) => {
            each!(if A::SKIPS_ONE, |u, v| arith.inverse2::<true>([u, v], w))
        }
        (PairStep::Forward, _) => each!(if true, |u, v| arith.forward2::<false>([u, v], w)),
        (PairStep::Inverse, _) => each!(if true, |u, v| arith.inverse2::<false>([u, v], w)),
        (PairStep::Double, _) => each!(if !F::ONLY_NEGACYCLIC, |u, _v| [arith.add(u, u), u]),
        (PairStep::RightChild | PairStep::Parent, _) => each!(if !F::ONLY_NEGACYCLIC, |u, v| {
            let right = arith.sub(u, arith.mul(v, w));
            [arith.add(u, right), if step == PairStep::Parent { v } else { right }]
        }),
        (PairStep::LeftChild, _) => each!(if !F::ONLY_NEGACYCLIC, |u, v| {
            [arith.mul(arith.plus(u, arith.mul(v, w)), arith.broadcast(&half)), v]
        }),
    }
}

/// The levels that split the leaves into single values, in bit-reversed order, or join them again.
#[inline(always)]
pub(super) fn leaf_levels<A: Arithmetic, const STEP: Step>(
    arith: A,
    block: &mut [A::Vector],
    tree: Subtree<A::Twiddle>,
) {
    let pairs = block.len() / 2;
    // Leaves of 2 come with their terms parted already.
    #[inline(always)]
    fn swap<A: Arithmetic>(arith: A, pair: [A::Vector; 2], half: usize) -> [A::Vector; 2] {
        if A::LEAF_LEN == 2 { pair } else { arith.swap_blocks(pair, half) }
    }
    let mut rows = [&[][..]; 4];
    unrolled!(A::LEAF_LEN.ilog2(), |height| rows[height] =
        tree.level((pairs * A::LANES) >> height));
    // Two pairs go together, so that their waits overlap.
    for (index, group) in block.as_chunks_mut::<GROUP>().0.iter_mut().enumerate() {
        let mut both = [[group[0], group[1]], [group[2], group[3]]];
        if const { STEP == INVERSE } {
            unrolled!(A::LANES.ilog2(), |level| for pair in &mut both {
                *pair = arith.swap_blocks(*pair, A::LANES >> (level + 1));
            });
        }
        unrolled!(A::LEAF_LEN.ilog2(), |level| {
            let height = if const { STEP == INVERSE } {
                level
            } else {
                A::LEAF_LEN.ilog2() as usize - 1 - level
            };
            let (half, per_pair) = (1 << height, A::LANES >> height);
            let twiddles = &rows[height][2 * index * per_pair..][..2 * per_pair];
            unrolled!(2, |side| {
                let w = arith.spread(&twiddles[side * per_pair..], half);
                both[side] = if const { STEP == INVERSE } {
                    swap(arith, arith.inverse2::<false>(both[side], w), half)
                } else {
                    arith.forward2::<false>(swap(arith, both[side], half), w)
                };
            });
        });
        if const { STEP == FORWARD } {
            unrolled!(A::LANES.ilog2(), |level| for pair in &mut both {
                *pair = arith.swap_blocks(*pair, 1 << level);
            });
        }
        *group = [both[0][0], both[0][1], both[1][0], both[1][1]];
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
