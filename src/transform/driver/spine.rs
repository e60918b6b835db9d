//! Van der Hoeven's truncation: the steps on the path from the root to the last wanted point.
//!
//! Everything off that path is either a whole node or not needed at all. Lengths count bytes.

use super::blocks::Blocks;
use super::passes::PairStep;
use crate::transform::parallel;

/// Runs `step` on two rows as far as the first goes, on the pool if they are long.
fn pairs(blocks: &dyn Blocks, step: PairStep, low: &mut [u8], high: &mut [u8], node: usize) {
    let (bytes, share) = (2 * low.len(), 32 * parallel::SHARE);
    parallel::for_each(bytes, low.chunks_mut(share).zip(high.chunks_mut(share)), |(low, high)| {
        blocks.pairs(step, [low, high], node);
    });
}

/// Reduces the polynomial in `data[..filled]` modulo each whole node under the first `wanted`
/// points, in place.
pub(super) fn split(
    blocks: &dyn Blocks,
    data: &mut [u8],
    node: usize,
    filled: usize,
    wanted: usize,
) {
    if wanted == data.len() {
        return data[filled..].fill(0);
    }
    let half = data.len() / 2;
    let (low, high) = data.split_at_mut(half);
    let (paired, filled) = (filled.saturating_sub(half), filled.min(half));
    pairs(blocks, PairStep::Forward, &mut low[..paired], high, node);
    if wanted > half {
        high[paired..filled].copy_from_slice(&low[paired..filled]);
        split(blocks, high, 2 * node + 1, filled, wanted - half);
    }
    split(blocks, low, 2 * node, filled, wanted.min(half));
}

/// Undoes `split` once each whole node has been transformed back. A node's coefficients come out
/// multiplied by its number of leaves. Those from `wanted` on must be known: they are zero at the
/// root, and stand in `data`, with that same factor, elsewhere.
pub(super) fn merge(
    blocks: &dyn Blocks,
    data: &mut [u8],
    node: usize,
    wanted: usize,
    at_root: bool,
) {
    if wanted == data.len() || wanted == 0 {
        return;
    }
    let half = data.len() / 2;
    let (low, high) = data.split_at_mut(half);
    if let Some(rest) = wanted.checked_sub(half) {
        // The left child A = (u + w·v)/2 is complete. Where v is known, so are the right child
        // B = A - w·v and u = A + B.
        let step = if at_root { PairStep::Double } else { PairStep::RightChild };
        pairs(blocks, step, &mut low[rest..], &mut high[rest..], node);
        merge(blocks, high, 2 * node + 1, rest, false);
        pairs(blocks, PairStep::Inverse, &mut low[..rest], high, node);
    } else {
        // All of v is known. It gives the left child's known part, and then u = 2A - w·v.
        pairs(blocks, PairStep::LeftChild, &mut low[wanted..], &mut high[wanted..], node);
        merge(blocks, low, 2 * node, wanted, false);
        pairs(blocks, PairStep::Parent, &mut low[..wanted], high, node);
    }
}
