//! The one transform driver: truncated, cache-blocked, and generic over its arithmetic.
//!
//! The functions here take aligned slices of `layout.len` scalars, of which the first `filled` are
//! given, padded with zeros to a whole vector; the rest may hold anything. They leave results
//! unscaled: see [`Table::scale`].

mod nodes;
mod passes;
mod spine;

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
pub(crate) use nodes::Partner;
use nodes::{Driver, Vector};

use super::field::{Arithmetic, Field, GROUP, RunsOn};
use super::{Direction, Layout, Table};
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

impl<F: Field, S: Simd> Driver<'_, F, S> {
    const LANES: usize = F::On::<S>::LANES;

    #[inline(always)]
    fn if_compiled(self, work: impl FnOnce(Self)) {
        if const { S::FMA || !matches!(F::RUNS_ON, RunsOn::Vectors) } {
            work(self);
        } else {
            unreachable!("no route takes this field to the portable instruction set");
        }
    }

    /// Readies the whole nodes of `layout`, and says whether the only one is half empty.
    fn open(&self, data: &mut [Vector<F, S>], filled: usize, layout: Layout) -> bool {
        let filled = filled.div_ceil(Self::LANES);
        let half_empty = layout.wanted == layout.len && 2 * filled <= layout.len;
        if half_empty {
            data[filled..layout.len / 2].fill(Zeroable::zeroed());
        } else if filled < layout.len || layout.wanted < layout.len {
            self.split(data, layout.node, filled, layout.wanted);
        }
        half_empty
    }

    fn multiply_layout(
        &self,
        a: &mut [F::Scalar],
        b: Partner<F::Scalar>,
        filled: [usize; 2],
        layout: Layout,
    ) {
        let (a, layout) = (cast_slice_mut(a), layout.in_vectors(Self::LANES));
        let mut half_empty = [self.open(a, filled[0], layout), false];
        let mut b = match b {
            Partner::Same => Partner::Same,
            Partner::Transformed(b) => Partner::Transformed(cast_slice(b)),
            Partner::Raw(b) => {
                half_empty[1] = self.open(cast_slice_mut(b), filled[1], layout);
                Partner::Raw(cast_slice_mut(b))
            }
        };
        if layout.wanted == layout.len {
            return self.convolve(a, b, layout.node, half_empty);
        }
        for (points, node) in layout.whole_nodes() {
            self.convolve(&mut a[points.clone()], b.part(points), node, half_empty);
        }
        self.merge(a, layout.node, layout.wanted, true);
    }

    fn forward_layout(&self, data: &mut [F::Scalar], filled: usize, layout: Layout) {
        let (data, layout) = (cast_slice_mut(data), layout.in_vectors(Self::LANES));
        let half_empty = self.open(data, filled, layout);
        layout
            .whole_nodes()
            .for_each(|(points, node)| self.forward(&mut data[points], node, half_empty));
    }

    fn inverse_layout(&self, data: &mut [F::Scalar], layout: Layout) {
        let (data, layout) = (cast_slice_mut(data), layout.in_vectors(Self::LANES));
        layout.whole_nodes().for_each(|(points, node)| self.inverse(&mut data[points], node));
        self.merge(data, layout.node, layout.wanted, true);
    }

    fn complete_layout(&self, data: &mut [F::Scalar], node: usize, direction: Direction) {
        let data = cast_slice_mut(data);
        if direction == Direction::Forward {
            self.forward(data, node, false);
        }
        self.leaf_levels(data, node, direction);
        if direction == Direction::Inverse {
            self.inverse(data, node);
        }
    }

    fn accumulate_layout(
        &self,
        sum: &mut [F::Scalar],
        factors: [&[F::Scalar]; 2],
        layout: Layout,
        add: bool,
    ) {
        let (sum, factors) = (cast_slice_mut(sum), factors.map(cast_slice));
        for (points, node) in layout.in_vectors(Self::LANES).whole_nodes() {
            self.accumulate(
                &mut sum[points.clone()],
                factors.map(|factor| &factor[points.clone()]),
                node,
                add,
            );
        }
    }
}

/// Runs `$body` with the driver of field `$field` for the current instruction set.
macro_rules! with_driver {
    ($field:ty, $table:ident, |$driver:ident| $body:expr) => {
        if const { matches!(<$field>::RUNS_ON, RunsOn::Scalars) } {
            let $driver = Driver { $table, simd: Portable };
            $body
        } else {
            dispatch!(Isa::current(), simd => Driver { $table, simd }.if_compiled(|$driver| $body))
        }
    };
}

/// Replaces `a` by a·b. A truncated layout must have room for the whole product.
pub(crate) fn multiply<F: Field>(
    table: &Table<F>,
    a: &mut [F::Scalar],
    b: Partner<F::Scalar>,
    filled: [usize; 2],
    layout: Layout,
) {
    with_driver!(F, table, |driver| driver.multiply_layout(a, b, filled, layout));
}

/// Leaves the transform in the first `layout.wanted` scalars.
pub(crate) fn forward<F: Field>(
    table: &Table<F>,
    data: &mut [F::Scalar],
    filled: usize,
    layout: Layout,
) {
    with_driver!(F, table, |driver| driver.forward_layout(data, filled, layout));
}

/// Sets `sum` to the pointwise product of two transforms, or adds that to it.
pub(crate) fn accumulate<F: Field>(
    table: &Table<F>,
    sum: &mut [F::Scalar],
    factors: [&[F::Scalar]; 2],
    layout: Layout,
    add: bool,
) {
    with_driver!(F, table, |driver| driver.accumulate_layout(sum, factors, layout, add));
}

/// Transforms what [`accumulate`] made back into coefficients.
pub(crate) fn inverse<F: Field>(table: &Table<F>, data: &mut [F::Scalar], layout: Layout) {
    with_driver!(F, table, |driver| driver.inverse_layout(data, layout));
}

/// The transform down to single values, in bit-reversed order, or its inverse but for a factor of
/// the length. The layout is not truncated, all of `data` is given, and the field is not `Monty16`.
pub(crate) fn complete<F: Field>(
    table: &Table<F>,
    data: &mut [F::Scalar],
    layout: Layout,
    direction: Direction,
) {
    with_driver!(F, table, |driver| driver.complete_layout(data, layout.node, direction));
}
