//! Products of groups, which are never converted to binary.

use super::Radix;
use crate::error::{Error, try_vec};
use crate::kernel::costs::RADIX_TRANSFORM;
use crate::kernel::flat::Flat;
use crate::kernel::rows;
use crate::word::limbs::{add_with_carry, join};

impl Radix {
    /// The product, as long as both operands together; a square if they are one slice.
    #[inline]
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let len = a.len() + b.len();
        if a.is_empty() || b.is_empty() {
            return try_vec(0, len);
        }
        let mut carry = 0;
        if a.len().min(b.len()) < RADIX_TRANSFORM {
            let mut product = try_vec(0, len)?;
            for (index, group) in product.iter_mut().enumerate() {
                *group = self.carry_step(column(a, b, index), &mut carry);
            }
            return Ok(product);
        }
        let mut words = try_vec(0, len.saturating_mul(3))?;
        rows::mul_into(&mut words, 3, 0, Flat::unsigned(a, 1), Flat::unsigned(b, 1))?;
        // In place: each group lands at or before the column it comes from.
        for index in 0..len {
            words[index] = self.carry_step(words.as_chunks().0[index], &mut carry);
        }
        words.truncate(len);
        words.shrink_to_fit();
        Ok(words)
    }

    /// One step of the carry pass. A column of n terms is below n·base², so a carry is below
    /// (n + 1)·base and fits two limbs.
    #[inline(always)]
    fn carry_step(&self, [low, middle, high]: [u64; 3], carry: &mut u128) -> u64 {
        let (low, overflow) = add_with_carry(low, *carry as u64, false);
        let (middle, overflow) = add_with_carry(middle, (*carry >> 64) as u64, overflow);
        let (carry_high, rest) = self.0.div_rem_wide(join(high + u64::from(overflow), middle));
        let (carry_low, group) = self.0.div_rem_wide(join(rest, low));
        *carry = join(carry_high, carry_low);
        group
    }
}

/// The coefficient of x^`index` in a·b, in three limbs.
#[inline]
fn column(a: &[u64], b: &[u64], index: usize) -> [u64; 3] {
    let first = index.saturating_sub(b.len() - 1);
    let (mut low, mut high) = (0u128, 0);
    for (&x, &y) in a[first..].iter().zip(b[..=index - first].iter().rev()) {
        let (sum, carry) = low.overflowing_add(u128::from(x) * u128::from(y));
        (low, high) = (sum, high + u64::from(carry));
    }
    [low as u64, (low >> 64) as u64, high]
}
