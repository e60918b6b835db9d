//! Newton's step for a reciprocal, and division by blocks of the quotient. B is 2^64.

use crate::error::{Error, try_vec};
use crate::kernel::limbs::wrapped::{Transformed, Wrapped};
use crate::kernel::limbs::{mul_into, sub_mul_word};
use crate::word::limbs::{add_assign, add_small, compare, is_negative, negate, sub_assign};

/// From `rough`, the reciprocal of the divisor's top h limbs, that of all k of them, for h < k < 2h.
/// A reciprocal of k limbs is B^2k/`divisor` - B^k, to within 4.
///
/// With X = B^h + `rough` and E = X·`divisor` - B^(k+h), which is below 7·B^k in size, the step
/// gives X·B^(k-h) - X·E/B^2h. It squares the relative error, to far less than a unit. Dropping the
/// low h limbs of E costs 2 units, and rounding the product 1.
#[inline]
pub(super) fn refined_reciprocal(rough: &[u64], divisor: &[u64]) -> Result<Vec<u64>, Error> {
    let (half, len) = (rough.len(), divisor.len());
    let plan = Wrapped::new(len, [half, len], 1);
    let known = (rough, &plan.forward(rough)?);
    let (mut minus, mut error) = (try_vec(0, half + len)?, Vec::new());
    minus[half..].copy_from_slice(divisor);
    negate(&mut minus[half..]);
    plan.dot_into(&mut error, &[[known, (divisor, &plan.forward(divisor)?)]], &minus)?;

    let is_short = is_negative(&error);
    if is_short {
        negate(&mut error);
    }
    let (error, mut step) = (&error[half..], minus);
    plan.dot_into(&mut step, &[[known, (error, &plan.forward(error)?)]], &[])?;
    add_assign(&mut step[half..], error);

    let mut refined = try_vec(0, len + 1)?;
    refined[len - half..len].copy_from_slice(rough);
    (if is_short { add_assign } else { sub_assign })(&mut refined, &step[half..]);
    clamp(&mut refined);
    refined.pop();
    Ok(refined)
}

/// Brings `x`, in two's complement, to the nearest value that needs no top limb.
#[inline]
fn clamp(x: &mut [u64]) {
    let nearest = if is_negative(x) { 0 } else { u64::MAX };
    if x[x.len() - 1] != 0 {
        x.fill(nearest);
    }
}

/// The reciprocal of a divisor's top limbs, and the transforms of both.
#[derive(Clone)]
pub(crate) struct Reciprocal {
    limbs: Vec<u64>,
    for_quotients: (Wrapped, Transformed),
    for_remainders: (Wrapped, Transformed),
}

impl Reciprocal {
    /// A block of the quotient this short is found without transforms.
    const SHORT_BLOCK: usize = 8;

    /// How many of `count` quotient limbs to find at once, for a divisor of `len`. Each block costs
    /// a product of its own length and one of the divisor's, and the reciprocal two of the first.
    #[inline]
    pub(super) fn block_len(len: usize, count: usize) -> usize {
        let transform = (len - len / 5).next_power_of_two();
        let longest = if count >= 3 * len { transform } else { transform / 2 };
        let count = count - Self::SHORT_BLOCK;
        count.div_ceil(count.div_ceil((longest + longest / 16).min(len)))
    }

    #[inline]
    pub(super) fn new(limbs: Vec<u64>, divisor: &[u64]) -> Result<Self, Error> {
        let whole = Wrapped::whole([limbs.len(); 2], 1);
        let wrapped = Wrapped::new(divisor.len(), [limbs.len(), divisor.len()], 1);
        Ok(Self {
            for_quotients: (whole, whole.forward(&limbs)?),
            for_remainders: (wrapped, wrapped.forward(divisor)?),
            limbs,
        })
    }

    /// Divides as the functions of [`division`](super::division) do.
    #[inline]
    pub(super) fn divide(
        &self,
        quotient: &mut [u64],
        x: &mut [u64],
        divisor: &[u64],
    ) -> Result<(), Error> {
        let (len, mut work) = (divisor.len(), Vec::new());
        for (index, block) in quotient.chunks_mut(self.limbs.len()).enumerate().rev() {
            let window = &mut x[index * self.limbs.len()..][..len + block.len()];
            self.estimate(block, &window[len..], &mut work)?;
            self.subtract(window, block, divisor, &mut work)?;
            // The estimate is within 12 of the truth.
            let rest = &mut window[..=len];
            while is_negative(rest) {
                add_assign(rest, divisor);
                add_small(block, -1);
            }
            while compare(rest, divisor).is_ge() {
                sub_assign(rest, divisor);
                add_small(block, 1);
            }
        }
        Ok(())
    }

    /// Sets `block` to the high half of the product of `top` and the reciprocal.
    #[inline]
    fn estimate(&self, block: &mut [u64], top: &[u64], work: &mut Vec<u64>) -> Result<(), Error> {
        let (count, precision) = (top.len(), self.limbs.len());
        if 3 * count < precision {
            work.resize(2 * count, 0);
            mul_into(work, top, &self.limbs[precision - count..])?;
            block.copy_from_slice(&work[count..]);
        } else {
            let (plan, transformed) = &self.for_quotients;
            plan.dot_into(work, &[[(top, &plan.forward(top)?), (&self.limbs, transformed)]], &[])?;
            block.copy_from_slice(&work[precision..][..count]);
        }
        if add_assign(block, top) {
            block.fill(u64::MAX);
        }
        Ok(())
    }

    /// Leaves `window` - `block`·`divisor` in the window's low limbs, one more than the divisor's.
    #[inline]
    fn subtract(
        &self,
        window: &mut [u64],
        block: &[u64],
        divisor: &[u64],
        work: &mut Vec<u64>,
    ) -> Result<(), Error> {
        let len = divisor.len();
        if block.len() <= 2 * Self::SHORT_BLOCK {
            for (place, &digit) in block.iter().enumerate() {
                let (low, high) = window[place..].split_at_mut(len);
                high[0] = high[0].wrapping_sub(sub_mul_word(low, divisor, digit));
            }
            return Ok(());
        }
        let (plan, transformed) = &self.for_remainders;
        plan.dot_into(work, &[[(block, &plan.forward(block)?), (divisor, transformed)]], window)?;
        negate(work);
        window[..=len].copy_from_slice(work);
        Ok(())
    }
}
