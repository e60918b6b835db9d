//! One limb of a quotient, from a reciprocal of the divisor's top (Möller and Granlund, 2011).

use crate::word::limbs::join;

/// The top two limbs of a divisor whose top bit is set. B is 2^64.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DivisorTop {
    pub(crate) value: u128,
    /// ⌊(B³ - 1)/`value`⌋ - B.
    reciprocal: u64,
}

impl DivisorTop {
    #[inline]
    pub(crate) const fn new(value: u128) -> Self {
        let (high, low) = (value >> 64, value as u64 as u128);
        // One step of long division, of the limbs (!value, B - 1).
        let mut reciprocal = (!value / high) as u64;
        let mut rest = !value - reciprocal as u128 * high;
        while rest >> 64 == 0 && reciprocal as u128 * low > join(rest as u64, u64::MAX) {
            (reciprocal, rest) = (reciprocal - 1, rest + high);
        }
        Self { value, reciprocal }
    }

    /// The quotient and remainder of `leading`·B + `low`, where `leading` is below the value.
    #[inline(always)]
    pub(crate) fn div_rem(&self, leading: u128, low: u64) -> (u64, u128) {
        let product = (u128::from(self.reciprocal) * (leading >> 64)).wrapping_add(leading);
        let guess = (product >> 64) as u64;
        let rest = join(leading as u64, low)
            .wrapping_sub(self.value)
            .wrapping_sub(self.value.wrapping_mul(guess.into()));
        let too_large = (rest >> 64) as u64 >= product as u64;
        let rest = rest.wrapping_add(std::hint::select_unpredictable(too_large, self.value, 0));
        let quotient = guess.wrapping_add((!too_large).into());
        if rest >= self.value {
            rarely((quotient + 1, rest - self.value))
        } else {
            (quotient, rest)
        }
    }
}

/// Keeps a branch from becoming a selection, which would lengthen the chain of every step.
#[cold]
#[inline]
fn rarely<T>(value: T) -> T {
    value
}
