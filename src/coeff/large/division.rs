//! Remainders by long division, for a divisor of a few limbs. B is 2^64.

use crate::kernel::integer::estimate::DivisorTop;
use crate::word::limbs::{add_assign, join};

/// What finds a quotient limb from the top three limbs of a dividend.
#[derive(Clone, Copy, Debug)]
pub(super) struct LongDivision {
    /// How far the divisor is shifted left to set its top bit.
    shift: u32,
    top: DivisorTop,
}

impl LongDivision {
    /// The last limb of `divisor` is not zero.
    pub(super) const fn new(divisor: &[u64]) -> Self {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let top = join(shifted_limb(divisor, 1, shift), shifted_limb(divisor, 2, shift));
        Self { shift, top: DivisorTop::new(top) }
    }

    /// Leaves the remainder of `x` in its low limbs, as many as `divisor` has. The top limbs of
    /// `x`, again as many, are below `divisor`.
    #[inline(always)]
    pub(super) fn reduce(&self, x: &mut [u64], divisor: &[u64]) {
        let width = divisor.len();
        for place in (0..x.len() - width).rev() {
            let window = &mut x[place..=place + width];
            let quotient = self.estimate(window);
            let mut borrow = 0;
            for (limb, &factor) in window.iter_mut().zip(divisor) {
                let taken = u128::from(quotient) * u128::from(factor) + u128::from(borrow);
                let wrapped;
                (*limb, wrapped) = limb.overflowing_sub(taken as u64);
                borrow = (taken >> 64) as u64 + u64::from(wrapped);
            }
            if borrow > window[width] {
                add_assign(&mut window[..width], divisor);
            }
        }
    }

    /// The quotient of `window`, which is below B times the divisor, or very rarely one more.
    #[inline(always)]
    fn estimate(&self, window: &[u64]) -> u64 {
        let limb = |depth| shifted_limb(window, depth, self.shift);
        let leading = join(limb(1), limb(2));
        if leading == self.top.value { u64::MAX } else { self.top.div_rem(leading, limb(3)).0 }
    }
}

/// The limb `depth` places from the top, counting from 1, of `x` shifted left by `shift` bits.
#[inline(always)]
const fn shifted_limb(x: &[u64], depth: usize, shift: u32) -> u64 {
    let high = if depth <= x.len() { x[x.len() - depth] } else { 0 };
    let low = if depth < x.len() { x[x.len() - depth - 1] } else { 0 };
    (((high as u128) << 64 | low as u128) << (shift % 64) >> 64) as u64
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::LongDivision;
    use crate::word::limbs::to_biguint;

    #[test]
    fn agrees_with_num_bigint_on_limbs_that_need_every_correction() {
        let mut rng = StdRng::seed_from_u64(1);
        let mut limbs = |len: usize| -> Vec<u64> {
            let mut limb =
                || [0, 1, 1 << 63, (1 << 63) - 1, u64::MAX, rng.random()][rng.random_range(0..6)];
            (0..len).map(|_| limb()).collect()
        };
        for case in 0..50_000 {
            let width = 1 + case % 4;
            let (divisor, mut x) = (limbs(width), limbs(width + 3));
            if divisor[width - 1] != 0 {
                let expected = to_biguint(&x) % to_biguint(&divisor);
                x.push(0);
                LongDivision::new(&divisor).reduce(&mut x, &divisor);
                assert_eq!(to_biguint(&x[..width]), expected, "{divisor:x?}");
            }
        }
    }
}
