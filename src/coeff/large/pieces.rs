//! Residues too long for the transforms' primes, as polynomials in a power of 2^64.

use crate::kernel::rows::primes_for;
use crate::ring::{Shape, Wrap};
use crate::word::limbs::{add_assign, is_negative, sub_assign};

/// The longest piece that the primes carry in every shape.
const MOST_LIMBS: usize = 5;

/// Each residue is `count` pieces of so many `limbs`. Zeros follow, up to `stride` pieces, so that
/// the products of two residues do not meet.
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    pub(super) limbs: usize,
    pub(super) count: usize,
    pub(super) stride: usize,
}

impl Pieces {
    #[inline]
    pub(super) fn whole(width: usize) -> Self {
        Self { limbs: width, count: 1, stride: 1 }
    }

    /// The cut of `width` limbs that takes the least work. Each prime costs its transforms, and
    /// about an eighth of that for every other prime.
    #[inline]
    pub(super) fn cheapest(width: usize, shape: Shape) -> Option<Self> {
        let costed = (1..=MOST_LIMBS).filter_map(|limbs| {
            let (count, wraps) = (width.div_ceil(limbs), shape.wrap != Wrap::Plain);
            let stride = if wraps { (2 * count - 1).next_power_of_two() } else { 2 * count - 1 };
            let primes = primes_for(128 * limbs as u64, shape.summed() * stride as f64)?.len();
            Some((stride.saturating_mul(primes * (8 + primes)), Self { limbs, count, stride }))
        });
        costed.min_by_key(|(cost, _)| *cost).map(|(_, pieces)| pieces)
    }

    /// How many pieces `len` residues make, without the last one's zeros.
    #[inline]
    pub(super) fn in_all(self, len: usize) -> usize {
        (len * self.stride).saturating_sub(self.stride - self.count)
    }

    /// The limbs of one piece of a product, which has a sign.
    #[inline]
    pub(super) fn product_limbs(self) -> usize {
        2 * self.limbs + 1
    }

    /// Carries through the `stride` pieces of one coefficient of a product, which leaves its limbs
    /// at the start.
    #[inline]
    pub(super) fn join(self, run: &mut [u64]) {
        let (limbs, wide) = (self.limbs, self.product_limbs());
        for index in 1..self.stride {
            // The pieces so far end in a signed carry of `limbs` + 1 limbs.
            let (done, rest) = run.split_at_mut(index * wide);
            let (carry, piece) = (&done[index * limbs..][..=limbs], &mut rest[..wide]);
            add_assign(piece, carry);
            sub_assign(&mut piece[limbs + 1..], &[is_negative(carry).into()]);
            run.copy_within(index * wide..(index + 1) * wide, index * limbs);
        }
        let end = (self.stride - 1) * limbs + wide;
        let extension = if is_negative(&run[..end]) { u64::MAX } else { 0 };
        run[end..].fill(extension);
    }
}
