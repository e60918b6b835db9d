//! The subproduct tree of a set of points, with every node's transform kept.
//!
//! Evaluation descends it with scaled remainders (Bernstein): a node P of degree m holds the
//! quotient of x^m·(f mod P) by P, and a child's is one middle product away.

use super::horner::horner;
use crate::algebra::dense::{
    add_next_multiples, copied, reversed, unwrap_leading, window, wrapping, zeros,
};
use crate::algebra::growth::require_room;
use crate::algebra::scalars::Pivot;
use crate::algebra::series::quotient::divide;
use crate::algebra::thresholds::{TREE_EVALUATION_LAZY, TREE_LEAF};
use crate::error::{Error, try_resize};
use crate::mul::convolution::{Convolution, Operand};
use crate::ring::sums::{has_lazy_sums, lazy_limit};
use crate::ring::{Ring, RingExt};

/// Π (x - point), one factor at a time.
pub(super) fn product_of_linears<R: Ring>(points: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut product = zeros(points.len() + 1, cx)?;
    product[points.len()] = R::one_in(cx);
    // The product so far stands at the top, so that the factor x costs nothing.
    for (low, point) in (0..points.len()).rev().zip(points) {
        add_next_multiples(&mut product[low..], Some(&point.try_neg(cx)?), cx)?;
    }
    Ok(product)
}

/// Joins nodes of `width` points each, the last perhaps of fewer, in pairs.
struct Level<R: Ring> {
    width: usize,
    convolution: Convolution<R>,
    /// A last node without a partner has no entry.
    pairs: Vec<[Operand<R>; 2]>,
}

impl<R: Ring> Level<R> {
    /// The stretches of a list, with one entry a point, that belong to the pairs.
    fn stretches<'a>(
        &'a self,
        list: &'a mut [R],
    ) -> impl Iterator<Item = (&'a mut [R], &'a [Operand<R>; 2])> {
        list.chunks_mut(2 * self.width).zip(&self.pairs)
    }
}

pub(super) struct Tree<'a, R: Ring> {
    points: &'a [R],
    cx: &'a R::Context,
    leaves: Vec<Vec<R>>,
    levels: Vec<Level<R>>,
    /// Π (x - point).
    pub(super) root: Vec<R>,
}

/// What a tree is built for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Root,
    Evaluation,
    Interpolation,
}

impl<'a, R: Ring> Tree<'a, R> {
    /// For at least one point.
    pub(super) fn new(
        points: &'a [R],
        purpose: Purpose,
        cx: &'a R::Context,
    ) -> Result<Self, Error> {
        // The leaves, and the copies that start the levels, are many small allocations.
        require_room::<R>(points.len().saturating_mul(4), cx)?;
        let leaves = points.chunks(TREE_LEAF).map(|points| product_of_linears(points, cx));
        let leaves = leaves.collect::<Result<Vec<_>, _>>()?;
        let (mut nodes, mut levels) = (leaves.clone(), Vec::new());
        while let [first, _, ..] = &nodes[..] {
            let width = first.len() - 1;
            let degree = points.len().min(2 * width);
            let terms = if purpose == Purpose::Interpolation { 2 } else { 1 };
            let convolution = wrapping(degree, degree + width + 1, terms, cx);
            let (mut parents, mut pairs) = (Vec::new(), Vec::new());
            for children in nodes.chunks(2) {
                let [left, right] = children else {
                    parents.push(copied(&children[0])?);
                    continue;
                };
                let pair = [convolution.prepare(left)?, convolution.prepare(right)?];
                let mut parent = zeros(left.len() + right.len() - 1, cx)?;
                let wraps = parent.len() > convolution.len();
                parent.truncate(convolution.len());
                convolution.mul_into(&mut parent, 0, &pair[0], &pair[1])?;
                if wraps {
                    unwrap_leading(&mut parent, R::one_in(cx), cx)?;
                }
                parents.push(parent);
                pairs.extend((purpose != Purpose::Root).then_some(pair));
            }
            levels.push(Level { width, convolution, pairs });
            nodes = parents;
        }
        Ok(Self { points, cx, leaves, levels, root: nodes.swap_remove(0) })
    }

    /// The values of f at the points.
    pub(super) fn evaluate(&self, f: &[R]) -> Result<Vec<R>, Error> {
        let cx = self.cx;
        // The tree is built already, so it pays sooner than for an evaluation alone.
        if self.points.len()
            <= if has_lazy_sums::<R>() {
                lazy_limit::<R>(TREE_EVALUATION_LAZY / 2, cx)
            } else {
                TREE_LEAF
            }
        {
            let mut values = zeros(self.points.len(), cx)?;
            return horner(&mut values, f, self.points, cx).map(|()| values);
        }
        let mut scaled = reversed(f, f.len())?;
        divide(&mut scaled, &reversed(&self.root, f.len())?, &Pivot::One, cx)?;
        scaled.reverse();
        try_resize(&mut scaled, self.points.len(), R::zero_in(cx))?;
        let mut operand = Operand::default();
        for level in self.levels.iter().rev() {
            for (parent, [left, right]) in level.stretches(&mut scaled) {
                level.convolution.prepare_into(&mut operand, parent)?;
                let (low, high) = parent.split_at_mut(level.width);
                level.convolution.mul_into(low, high.len(), &operand, right)?;
                level.convolution.mul_into(high, low.len(), &operand, left)?;
            }
        }
        for ((values, points), leaf) in self.by_leaf(&mut scaled) {
            horner(values, &unscale(values, leaf, cx)?, points, cx)?;
        }
        Ok(scaled)
    }

    /// Σ weight·root/(x - point).
    pub(super) fn combine(&self, mut weights: Vec<R>) -> Result<Vec<R>, Error> {
        let cx = self.cx;
        for ((weights, points), leaf) in self.by_leaf(&mut weights) {
            // Σ weight/(x - point) expands in 1/x with the weighted power sums as coefficients.
            let (mut scaled, mut powers) =
                (zeros::<R>(points.len(), cx)?, vec![R::one_in(cx); points.len()]);
            for (exponent, sum) in scaled.iter_mut().rev().enumerate() {
                if exponent > 0 {
                    R::mul_slice_in(&mut powers, points, cx)?;
                }
                *sum = R::dot_in(weights, &powers, cx)?;
            }
            weights.clone_from_slice(&unscale(&scaled, leaf, cx)?);
        }
        let (mut sums, mut operands) = (weights, [Operand::default(), Operand::default()]);
        for level in &self.levels {
            for (parent, pair) in level.stretches(&mut sums) {
                level.convolution.prepare_into(&mut operands[0], &parent[..level.width])?;
                level.convolution.prepare_into(&mut operands[1], &parent[level.width..])?;
                level.convolution.dot_into(parent, 0, 2, |i| (&operands[i], &pair[1 - i]))?;
            }
        }
        Ok(sums)
    }

    fn by_leaf<'b>(
        &'b self,
        list: &'b mut [R],
    ) -> impl Iterator<Item = ((&'b mut [R], &'b [R]), &'b Vec<R>)> {
        list.chunks_mut(TREE_LEAF).zip(self.points.chunks(TREE_LEAF)).zip(&self.leaves)
    }
}

/// The remainder modulo `node` that has this scaled form.
fn unscale<R: Ring>(scaled: &[R], node: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    window(scaled, node, scaled.len()..2 * scaled.len(), cx)
}
