//! The radix-2 transform in any field: the remainder tree of `transform/`, one element at a time.

use std::sync::OnceLock;

use crate::error::{Error, try_with_capacity};
use crate::kernel::modular::ColumnTask;
use crate::ring::{Ring, RingExt};
use crate::transform::reversal::reverse_bits;

pub(super) struct Radix2<R> {
    len: usize,
    root: R,
    shift: R,
    /// For each direction, built when it is first taken.
    tables: [OnceLock<Twiddles<R>>; 2],
}

struct Twiddles<R> {
    by_node: Vec<R>,
    /// The tree's top: node 0 on the subgroup, and node 1 on a coset.
    top: usize,
    /// What the results are multiplied by.
    scale: R,
}

impl<R: Ring> Radix2<R> {
    pub(super) fn new(len: usize, root: R, shift: R) -> Self {
        Self { len, root, shift, tables: Default::default() }
    }

    pub(super) fn run(
        &self,
        column: &mut [R],
        task: ColumnTask,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let slot = &self.tables[usize::from(task.inverse)];
        let Twiddles { by_node, top, scale } = match slot.get() {
            Some(table) => table,
            None => self.twiddles(task.inverse, cx).map(|table| slot.get_or_init(|| table))?,
        };
        if task.inverse {
            if task.natural_order {
                reverse_bits(column);
            }
            interpolate(column, *top, by_node, cx);
            return R::scale_slice_in(column, scale, cx);
        }
        // A short polynomial is its own remainder at each node of its length.
        let used = task.terms.next_power_of_two();
        let (first, others) = column.split_at_mut(used);
        first[task.terms..].fill(R::zero_in(cx));
        others.chunks_exact_mut(used).for_each(|part| part.clone_from_slice(first));
        for (part, node) in column.chunks_exact_mut(used).zip(top * (self.len / used)..) {
            evaluate(part, node, by_node, cx);
        }
        if task.natural_order {
            reverse_bits(column);
        }
        Ok(())
    }

    fn twiddles(&self, inverse: bool, cx: &R::Context) -> Result<Twiddles<R>, Error> {
        let (len, one) = (self.len, R::one_in(cx));
        let directed = |x: &R| if inverse { x.inverse_in(cx) } else { Ok(x.clone()) };
        let (root, shift) = (directed(&self.root)?, directed(&self.shift)?);
        // Appends `first`·W[j] for j below `width`.
        let push_level = |by_node: &mut Vec<R>, first: R, width: usize| {
            let start = by_node.len();
            by_node.push(first);
            for known in (0..width.ilog2()).map(|depth| 1 << depth) {
                let step = root.try_pow((len / known / 4) as u64, cx)?;
                by_node.extend_from_within(start..);
                R::scale_slice_in(&mut by_node[start + known..], &step, cx)?;
            }
            Ok::<_, Error>(())
        };
        let top = usize::from(shift != one);
        let mut by_node = try_with_capacity(len / 2 * (1 + top))?;
        push_level(&mut by_node, one.clone(), if top == 0 { len.div_ceil(2) } else { 1 })?;
        if top == 1 {
            for width in (0..len.ilog2()).map(|depth| 1 << depth) {
                push_level(&mut by_node, shift.try_pow((len / width / 2) as u64, cx)?, width)?;
            }
        }
        let scale = if inverse { R::from_u64_in(len as u64, cx)?.inverse_in(cx)? } else { one };
        Ok(Twiddles { by_node, top, scale })
    }
}

/// Node 0 has the twiddle 1.
fn evaluate<R: Ring>(values: &mut [R], node: usize, twiddles: &[R], cx: &R::Context) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    for (u, v) in low.iter_mut().zip(&mut *high) {
        // Moving the product into `v` first would stall the loads that follow.
        (*u, *v) = if node == 0 {
            (u.add_in(v, cx), u.sub_in(v, cx))
        } else {
            let product = v.mul_in(&twiddles[node], cx);
            (u.add_in(&product, cx), u.sub_in(&product, cx))
        };
    }
    if low.len() > 1 {
        evaluate(low, 2 * node, twiddles, cx);
        evaluate(high, 2 * node + 1, twiddles, cx);
    }
}

/// Undoes [`evaluate`] but for a factor of the length, given the inverse twiddles.
fn interpolate<R: Ring>(values: &mut [R], node: usize, twiddles: &[R], cx: &R::Context) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    if low.len() > 1 {
        interpolate(low, 2 * node, twiddles, cx);
        interpolate(high, 2 * node + 1, twiddles, cx);
    }
    for (u, v) in low.iter_mut().zip(high) {
        (*u, *v) = (u.add_in(v, cx), u.sub_in(v, cx));
        if node != 0 {
            *v = v.mul_in(&twiddles[node], cx);
        }
    }
}
