//! Short products modulo a prime below 2^30, in one kernel with no plan and no recursion.
//!
//! The butterflies, the leaves and their ranges are those of [`Shoup32`]. At these lengths the
//! driver's calls would cost a quarter as much as the arithmetic, or more.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::Error;
use crate::kernel::schoolbook32::narrow;
use crate::kernel::window::Window;
use crate::simd::{Isa, Simd, convert, lanes, load, store, vector_kernel};
use crate::transform::driver::Geometry;
use crate::transform::field::shoup32::{Shoup32, Shoup32Lanes, Twiddle};
use crate::transform::field::{Arithmetic, Field, GROUP};
use crate::transform::workspace::{self, Workspace};
use crate::transform::{Direction, Layout, Table};
use crate::word::Reducer;

/// Both operands fit the first-level cache beside their words.
pub(super) const LONGEST: usize = 1024;

/// Up to this length, no other plan saves what it costs to find and to run.
const ALWAYS_WHOLE: usize = 256;

/// The cyclic transform for a window whose first operand is the longer, if this kernel is the best.
#[inline(always)]
pub(super) fn layout_for(window: &Window<u64>, reducer: &Reducer) -> Option<Layout> {
    // Smaller primes may have narrower lanes.
    let is_served =
        reducer.is_prime() && (1 << 14..Shoup32::<30>::LIMIT).contains(&reducer.modulus());
    if !is_served || window.a.len() > LONGEST || Isa::current().is_portable() {
        return None;
    }
    let geometry = Geometry::of::<Shoup32<30>>();
    let len = window.task().wrapped_len().max(geometry.min_len());
    let is_snug = window.product_len() > len / 4 * 3 && window.a.len() < 4 * window.b.len();
    let has_roots = len.ilog2() <= reducer.two_adicity() + geometry.leaf_len.ilog2();
    (has_roots && len <= if is_snug { LONGEST } else { ALWAYS_WHOLE }).then(|| Layout::cyclic(len))
}

/// A window of the product modulo the polynomial of a `layout` that is not truncated, and that the
/// prime has the roots for.
pub(super) fn run(window: Window<u64>, layout: Layout, reducer: &Reducer) -> Result<(), Error> {
    let mut loan = workspace::borrow();
    let Workspace { tables, scratch, .. } = loan.get();
    let leaves = layout.len >> Geometry::of::<Shoup32<30>>().leaf_len.ilog2();
    let table = tables.get(reducer, (layout.node + 1) * leaves / 2)?;
    let (scratch, root) = (scratch.reserve(2 * layout.len)?, layout.node);
    vector_kernel!(simd => multiply(simd, table, root, window, scratch));
    Ok(())
}

#[inline(always)]
fn multiply<S: Simd>(
    simd: S,
    table: &Table<Shoup32<30>>,
    root: usize,
    window: Window<u64>,
    scratch: &mut [u32],
) {
    let (arith, len, lanes) = (table.field.on(simd), scratch.len() / 2, lanes::<S, u32>());
    let tree = |direction| Tree { arith, twiddles: table.stored(direction), root };
    let (forward, inverse) = (tree(Direction::Forward), tree(Direction::Inverse));
    let operands = if window.is_square() { 1 } else { 2 };
    for operand in 0..operands {
        let words = if operand == 0 { window.a } else { window.b };
        let values = &mut scratch[operand * len..][..len];
        // Under a cyclic root, both children of an operand with no upper half are its lower half.
        let is_half = root == 0 && 2 * words.len() <= len && len > GROUP * lanes;
        let size = if is_half { len / 2 } else { len };
        let (given, padding) = values[..size].split_at_mut(words.len());
        narrow(simd, given, words);
        if !padding.is_empty() {
            padding.fill(0);
        }
        let values: &mut [S::Vector] = cast_slice_mut(values);
        let (low, high) = values.split_at_mut(size / lanes);
        for (copy, value) in high.iter_mut().zip(low) {
            *copy = *value;
        }
        let mut size = size / lanes;
        if size.ilog2() % 2 == 1 {
            forward.radix2::<true>(values, size);
            size /= 2;
        }
        while size > GROUP {
            forward.radix4::<true>(values, size);
            size /= 4;
        }
    }

    let (values, others) = cast_slice_mut::<_, S::Vector>(scratch).split_at_mut(len / lanes);
    let (groups, others) = (values.as_chunks_mut().0, others.as_chunks().0);
    let first = root * groups.len();
    for (node, (group, other)) in (first..).zip(groups.iter_mut().zip(others)) {
        let w = forward.factors(node);
        let a = forward.step::<true, false>(*group, w);
        let b = if operands == 1 { a } else { forward.step::<true, false>(*other, w) };
        let product = arith.multiply(&a, &b, &forward.twiddles[2 * node..][..2]);
        *group = inverse.step::<false, false>(product, inverse.factors(node));
    }
    let mut size = 4 * GROUP;
    while size <= values.len() {
        inverse.radix4::<false>(values, size);
        size *= 4;
    }
    if size / 2 == values.len() {
        inverse.radix2::<false>(values, size / 2);
    }

    let scale = arith.broadcast(&table.scale(values.len()));
    convert(
        window.out,
        &cast_slice::<_, u32>(scratch)[window.start..],
        lanes,
        #[inline(always)]
        |values, words| {
            let scaled = arith.canonical(arith.mul(load(values), scale));
            store(words, [simd.widen_u32(scaled, 0), simd.widen_u32(scaled, 1)]);
        },
    );
}

type Factors<S> = [<Shoup32Lanes<S, 30> as Arithmetic>::Factor; 3];

/// The levels of one direction. Each takes every node of `size` registers.
#[derive(Clone, Copy)]
struct Tree<'a, S: Simd> {
    arith: Shoup32Lanes<S, 30>,
    twiddles: &'a [Twiddle],
    root: usize,
}

impl<S: Simd> Tree<'_, S> {
    /// Those of a node and of its children.
    #[inline(always)]
    fn factors(self, node: usize) -> Factors<S> {
        let (arith, children) = (self.arith, &self.twiddles[2 * node..][..2]);
        [
            arith.broadcast(&self.twiddles[node]),
            arith.broadcast(&children[0]),
            arith.broadcast(&children[1]),
        ]
    }

    #[inline(always)]
    fn step<const FORWARD: bool, const CYCLIC: bool>(
        self,
        x: [S::Vector; 4],
        w: Factors<S>,
    ) -> [S::Vector; 4] {
        let arith = self.arith;
        if FORWARD {
            arith.forward4_lower::<CYCLIC>(arith.forward4_upper::<CYCLIC>(x, w), w)
        } else {
            arith.inverse4_upper::<CYCLIC>(arith.inverse4_lower::<CYCLIC>(x, w), w)
        }
    }

    #[inline(always)]
    fn radix4<const FORWARD: bool>(self, values: &mut [S::Vector], size: usize) {
        let (count, quarter) = (values.len() >> size.ilog2(), size / 4);
        for index in 0..count {
            let (node, (a, rest)) =
                (self.root * count + index, values[index * size..].split_at_mut(quarter));
            let (b, rest) = rest.split_at_mut(quarter);
            let (c, rest) = rest.split_at_mut(quarter);
            let (d, w) = (&mut rest[..quarter], self.factors(node));
            if node == 0 {
                for i in 0..quarter {
                    [a[i], b[i], c[i], d[i]] =
                        self.step::<FORWARD, true>([a[i], b[i], c[i], d[i]], w);
                }
            } else {
                for i in 0..quarter {
                    [a[i], b[i], c[i], d[i]] =
                        self.step::<FORWARD, false>([a[i], b[i], c[i], d[i]], w);
                }
            }
        }
    }

    #[inline(always)]
    fn radix2<const FORWARD: bool>(self, values: &mut [S::Vector], size: usize) {
        let (arith, count) = (self.arith, values.len() >> size.ilog2());
        for index in 0..count {
            let (low, high) = values[index * size..][..size].split_at_mut(size / 2);
            let node = self.root * count + index;
            let (w, pairs) = (arith.broadcast(&self.twiddles[node]), low.iter_mut().zip(high));
            if node == 0 {
                for (u, v) in pairs {
                    [*u, *v] = if FORWARD {
                        arith.forward2::<true>([*u, *v], w)
                    } else {
                        arith.inverse2::<true>([*u, *v], w)
                    };
                }
            } else {
                for (u, v) in pairs {
                    [*u, *v] = if FORWARD {
                        arith.forward2::<false>([*u, *v], w)
                    } else {
                        arith.inverse2::<false>([*u, *v], w)
                    };
                }
            }
        }
    }
}
