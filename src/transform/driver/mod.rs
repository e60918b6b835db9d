//! The one transform driver: truncated, cache-blocked, and generic over its arithmetic.
//!
//! The functions here take aligned slices of `layout.len` scalars, of which the first `filled` are
//! given, padded with zeros to a whole vector; the rest may hold anything. They leave results
//! unscaled: see [`Table::scale`].

mod blocks;
mod complete;
mod nodes;
mod passes;
mod spine;

pub(crate) use blocks::Partner;
use blocks::{Blocks, FieldBlocks};
use bytemuck::{must_cast_slice, must_cast_slice_mut};

use super::field::words::WordField;
use super::field::{Arithmetic, Field, GROUP, RunsOn};
use super::{Layout, Table};
use crate::simd::{Isa, Portable, Simd, dispatch};

/// A field's sizes on the current instruction set, in coefficients.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Geometry {
    pub(crate) lanes: usize,
    pub(crate) leaf_len: usize,
}

impl Geometry {
    #[inline]
    pub(crate) fn of<F: Field>() -> Self {
        fn on<F: Field, S: Simd>(_: S) -> Geometry {
            Geometry { lanes: F::On::<S>::LANES, leaf_len: F::On::<S>::LEAF_LEN }
        }
        dispatch!(Isa::current(), simd => on::<F, _>(simd))
    }

    /// The shortest transform.
    #[inline]
    pub(crate) const fn min_len(&self) -> usize {
        GROUP * self.lanes
    }

    /// `len` rounded up to whole vectors.
    #[inline]
    pub(crate) const fn padded(&self, len: usize) -> usize {
        (len + self.lanes - 1) & !(self.lanes - 1)
    }
}

/// Runs `$body` with the kernels of field `$field` for the current instruction set.
macro_rules! with_blocks {
    ($field:ty, $table:ident, |$blocks:ident| $body:expr) => {
        if const { matches!(<$field>::RUNS_ON, RunsOn::Scalars) } {
            let $blocks = &FieldBlocks { $table, simd: Portable };
            $body
        } else {
            dispatch!(Isa::current(), simd => if_compiled(&FieldBlocks { $table, simd }, |$blocks| $body))
        }
    };
}

#[inline(always)]
fn if_compiled<F: Field, S: Simd>(
    blocks: &FieldBlocks<F, S>,
    work: impl FnOnce(&FieldBlocks<F, S>),
) {
    if const { S::FMA || !matches!(F::RUNS_ON, RunsOn::Vectors) } {
        work(blocks);
    } else {
        unreachable!("no route takes this field to the portable instruction set");
    }
}

/// A layout and the given lengths of two operands, in bytes, as the recursion counts.
#[derive(Clone, Copy)]
struct Job {
    layout: Layout,
    filled: [usize; 2],
    vector: usize,
}

impl Job {
    #[inline(always)]
    fn new<F: Field>(layout: Layout, [a, b]: [usize; 2]) -> Self {
        let (geometry, bytes) = (Geometry::of::<F>(), size_of::<F::Scalar>());
        let filled = [geometry.padded(a) * bytes, geometry.padded(b) * bytes];
        Self { layout: layout.in_bytes(bytes), filled, vector: geometry.lanes * bytes }
    }

    /// Readies the whole nodes of an operand, and says whether the only one is half empty.
    #[inline]
    fn open(&self, blocks: &dyn Blocks, data: &mut [u8], operand: usize) -> bool {
        let (Layout { len, wanted, node }, filled) = (self.layout, self.filled[operand]);
        let half_empty =
            wanted == len && node == 0 && 2 * filled <= len && len > GROUP * self.vector;
        if half_empty {
            data[filled..len / 2].fill(0);
        } else if filled < len || wanted < len {
            spine::split(blocks, data, node, filled, wanted);
        }
        half_empty
    }

    fn multiply(&self, blocks: &dyn Blocks, a: &mut [u8], mut b: Partner<u8>) {
        let (layout, mut half_empty) = (self.layout, [self.open(blocks, a, 0), false]);
        if let Partner::Raw(b) = &mut b {
            half_empty[1] = self.open(blocks, b, 1);
        }
        if layout.wanted == layout.len {
            return nodes::convolve(blocks, a, b, layout.node, half_empty);
        }
        for (points, node) in layout.whole_nodes() {
            nodes::convolve(blocks, &mut a[points.clone()], b.part(points), node, half_empty);
        }
        spine::merge(blocks, a, layout.node, layout.wanted, true);
    }

    fn forward(&self, blocks: &dyn Blocks, data: &mut [u8]) {
        let half_empty = self.open(blocks, data, 0);
        for (points, node) in self.layout.whole_nodes() {
            nodes::forward(blocks, &mut data[points], node, half_empty);
        }
    }

    fn inverse(&self, blocks: &dyn Blocks, data: &mut [u8]) {
        for (points, node) in self.layout.whole_nodes() {
            nodes::inverse(blocks, &mut data[points], node);
        }
        spine::merge(blocks, data, self.layout.node, self.layout.wanted, true);
    }

    fn accumulate(&self, blocks: &dyn Blocks, sum: &mut [u8], [a, b]: [&[u8]; 2], add: bool) {
        for (points, node) in self.layout.whole_nodes() {
            let (a, b) = (&a[points.clone()], &b[points.clone()]);
            nodes::for_descendants(
                &mut sum[points],
                node,
                blocks.block_bytes(),
                &|sum, at, node| {
                    let part = at..at + sum.len();
                    blocks.accumulate(sum, [&a[part.clone()], &b[part]], node, add);
                },
            );
        }
    }
}

/// Replaces `a` by a·b. A truncated layout must have room for the whole product.
#[inline]
pub(crate) fn multiply<F: Field>(
    table: &Table<F>,
    a: &mut [F::Scalar],
    b: Partner<F::Scalar>,
    filled: [usize; 2],
    layout: Layout,
) {
    let b = match b {
        Partner::Same => Partner::Same,
        Partner::Raw(b) => Partner::Raw(must_cast_slice_mut(b)),
        Partner::Transformed(b) => Partner::Transformed(must_cast_slice(b)),
    };
    let job = Job::new::<F>(layout, filled);
    with_blocks!(F, table, |blocks| job.multiply(blocks, must_cast_slice_mut(a), b));
}

/// Leaves the transform in the first `layout.wanted` scalars.
pub(crate) fn forward<F: Field>(
    table: &Table<F>,
    data: &mut [F::Scalar],
    filled: usize,
    layout: Layout,
) {
    let job = Job::new::<F>(layout, [filled, 0]);
    with_blocks!(F, table, |blocks| job.forward(blocks, must_cast_slice_mut(data)));
}

/// Sets `sum` to the pointwise product of two transforms, or adds that to it.
pub(crate) fn accumulate<F: Field>(
    table: &Table<F>,
    sum: &mut [F::Scalar],
    factors: [&[F::Scalar]; 2],
    layout: Layout,
    add: bool,
) {
    let (job, factors) = (Job::new::<F>(layout, [0; 2]), factors.map(must_cast_slice));
    with_blocks!(F, table, |blocks| job.accumulate(blocks, must_cast_slice_mut(sum), factors, add));
}

/// Transforms what [`accumulate`] made back into coefficients.
pub(crate) fn inverse<F: Field>(table: &Table<F>, data: &mut [F::Scalar], layout: Layout) {
    let job = Job::new::<F>(layout, [0; 2]);
    with_blocks!(F, table, |blocks| job.inverse(blocks, must_cast_slice_mut(data)));
}

/// Replaces the polynomial at the start of `words`, of as many terms as `scratch` holds, by its
/// values at all the leaves under `node`, in bit-reversed order.
pub(crate) fn evaluate<F: WordField>(
    table: &Table<F>,
    words: &mut [u64],
    scratch: &mut [F::Scalar],
    node: usize,
) {
    with_blocks!(F, table, |blocks| blocks.evaluate(words, scratch, node));
}

/// Undoes [`evaluate`], if `scale` is the inverse of the length, which `scratch` has too.
pub(crate) fn interpolate<F: WordField>(
    table: &Table<F>,
    words: &mut [u64],
    scratch: &mut [F::Scalar],
    node: usize,
    scale: &F::Twiddle,
) {
    with_blocks!(F, table, |blocks| blocks.interpolate(words, scratch, node, scale));
}
