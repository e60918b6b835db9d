//! Whole nodes, depth first: radix-4 passes down to blocks that fit in L1.

use super::blocks::{Blocks, Partner};
use super::passes::{FORWARD, HALF_EMPTY, INVERSE, Step, quarters};
use crate::transform::parallel;

/// One radix-4 step over a node that is larger than a block.
pub(super) fn pass(blocks: &dyn Blocks, step: Step, data: &mut [u8], node: usize) {
    let bytes = data.len();
    if !parallel::is_shared(bytes) {
        return blocks.radix4(step, quarters(data), node);
    }
    let [a, b, c, d] = quarters(data).map(|row| row.chunks_mut(4 * blocks.block_bytes()));
    parallel::for_each(bytes, a.zip(b).zip(c).zip(d), |(((a, b), c), d)| {
        blocks.radix4(step, [a, b, c, d], node);
    });
}

fn forward_pass(blocks: &dyn Blocks, data: &mut [u8], node: usize, half_empty: bool) {
    pass(blocks, if half_empty { HALF_EMPTY } else { FORWARD }, data, node);
}

pub(super) fn forward(blocks: &dyn Blocks, data: &mut [u8], node: usize, half_empty: bool) {
    if data.len() <= blocks.block_bytes() {
        return blocks.forward(data, node, half_empty);
    }
    forward_pass(blocks, data, node, half_empty);
    parallel::for_each(data.len(), quarters(data).into_iter().zip(4 * node..), |(child, node)| {
        forward(blocks, child, node, false);
    });
}

pub(super) fn inverse(blocks: &dyn Blocks, data: &mut [u8], node: usize) {
    if data.len() <= blocks.block_bytes() {
        return blocks.inverse(data, node);
    }
    parallel::for_each(data.len(), quarters(data).into_iter().zip(4 * node..), |(child, node)| {
        inverse(blocks, child, node);
    });
    pass(blocks, INVERSE, data, node);
}

/// Replaces `a` by its unscaled product with `b`. Each block is transformed, multiplied and
/// transformed back in one visit. `half_empty` is for `a` and for a raw `b`.
pub(super) fn convolve(
    blocks: &dyn Blocks,
    a: &mut [u8],
    mut b: Partner<u8>,
    node: usize,
    half_empty: [bool; 2],
) {
    let bytes = a.len();
    if bytes <= blocks.block_bytes() {
        return blocks.convolve(a, b, node, half_empty);
    }
    if let Partner::Raw(b) = &mut b {
        forward_pass(blocks, b, node, half_empty[1]);
    }
    forward_pass(blocks, a, node, half_empty[0]);
    let children = quarters(a).into_iter().zip(b.quarters()).zip(4 * node..);
    parallel::for_each(bytes, children, |((a, b), node)| convolve(blocks, a, b, node, [false; 2]));
    pass(blocks, INVERSE, a, node);
}

/// Runs `work(descendant, its offset, its number)` on the descendants of a node that have `bytes`,
/// or on the node itself if it is no larger.
pub(super) fn for_descendants(
    data: &mut [u8],
    node: usize,
    bytes: usize,
    work: &(dyn Fn(&mut [u8], usize, usize) + Sync),
) {
    if data.len() <= bytes {
        return work(data, 0, node);
    }
    let first = node * (data.len() / bytes);
    parallel::for_each(data.len(), data.chunks_mut(bytes).enumerate(), |(index, descendant)| {
        work(descendant, index * bytes, first + index);
    });
}
