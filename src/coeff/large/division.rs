//! Remainders by long division, for a divisor of a few limbs. B is 2^64.

use crate::word::limbs::add_assign;

/// What finds a quotient limb from the top three limbs of a dividend (Möller and Granlund, 2011).
#[derive(Clone, Copy, Debug)]
pub(super) struct LongDivision {
    /// How far the divisor is shifted left to set its top bit.
    shift: u32,
    /// The top two limbs of the shifted divisor.
    top: u128,
    /// ⌊(B³ - 1)/`top`⌋ - B.
    reciprocal: u64,
}

impl LongDivision {
    /// The last limb of `divisor` is not zero.
    pub(super) const fn new(divisor: &[u64]) -> Self {
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let top = (shifted_limb(divisor, 1, shift) as u128) << 64
            | shifted_limb(divisor, 2, shift) as u128;
        let (mut remainder, mut reciprocal, mut bit) = (!top, 0, 0);
        while bit < 64 {
            let doubled = remainder << 1 | 1;
            let fits = remainder >> 127 == 1 || doubled >= top;
            remainder = if fits { doubled.wrapping_sub(top) } else { doubled };
            reciprocal = reciprocal << 1 | fits as u64;
            bit += 1;
        }
        Self { shift, top, reciprocal }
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
        let (high, middle, low) = (limb(1), limb(2), limb(3));
        let leading = u128::from(high) << 64 | u128::from(middle);
        if leading == self.top {
            return u64::MAX;
        }
        let product = (u128::from(self.reciprocal) * u128::from(high)).wrapping_add(leading);
        let guess = (product >> 64) as u64;
        let remainder = (u128::from(middle) << 64 | u128::from(low))
            .wrapping_sub(self.top.wrapping_mul(guess.into()))
            .wrapping_sub(self.top);
        let too_large = (remainder >> 64) as u64 >= product as u64;
        let remainder =
            remainder.wrapping_add(std::hint::select_unpredictable(too_large, self.top, 0));
        guess.wrapping_add((!too_large).into()).wrapping_add((remainder >= self.top).into())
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
