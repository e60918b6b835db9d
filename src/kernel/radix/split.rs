//! From binary to groups with one division, by Bernstein's scaled remainder tree. B is 2^64.
//!
//! A number X of n groups in base β is held as a fraction y, with y·β^n = X + ε. Its high h groups
//! have the same fraction, cut shorter, and its low groups the fractional part of y·β^h. A fraction
//! has 32 bits more than β^n, so each rounding moves ε by 2^-31 at most. ε starts between 1/8 and
//! 7/8, and so never leaves 0..1.

use num_bigint::BigUint;

use super::powers::Powers;
use crate::error::{Error, try_vec};
use crate::kernel::integer::{divide_any, power_of};
use crate::kernel::limbs::limbs_of;
use crate::word::limbs::{add_small, is_negative, mul_add_word, read_limbs, shift_left};

/// Fills `groups`, which are enough.
#[inline]
pub(super) fn groups_into(groups: &mut [u64], n: &BigUint, base: u64) -> Result<(), Error> {
    let scale = Scale((base as f64).log2() * (1.0 + 1e-12));
    let (count, len) = (groups.len(), scale.len(groups.len()));

    // y = (n + 1/2)/β^count, where the power's factors of 2 only move the point.
    let twos = u64::from(base.trailing_zeros()) * count as u64;
    let mut divisor = limbs_of(&power_of(&(base >> base.trailing_zeros()).into(), count as u64)?)?;
    let (mut x, mut fraction) = (try_vec(0, len + divisor.len() + 1)?, try_vec(0, len + 1)?);
    let point = 64 * len as u64 - twos;
    let above = &mut x[(point / 64) as usize..];
    read_limbs(above, n, 0);
    shift_left(above, (point % 64) as u32);
    x[((point - 1) / 64) as usize] |= 1 << ((point - 1) % 64);
    divide_any(&mut fraction, &mut x, &mut divisor, None)?;
    drop((x, divisor));

    scale.split(groups, &mut fraction[..len], &Powers::new(base, count)?)
}

/// The bits of a group, or slightly more.
struct Scale(f64);

impl Scale {
    /// The limbs of the fraction for `count` groups.
    #[inline]
    fn len(&self, count: usize) -> usize {
        ((count as f64 * self.0) as usize + 33).div_ceil(64)
    }

    #[inline]
    fn split(
        &self,
        groups: &mut [u64],
        fraction: &mut [u64],
        powers: &Powers,
    ) -> Result<(), Error> {
        let len = fraction.len();
        let Some(power) = powers.below(groups.len()) else {
            for (index, group) in groups.iter_mut().enumerate().rev() {
                *group = mul_add_word(&mut fraction[len - self.len(index + 1)..], powers.base, 0);
            }
            return Ok(());
        };
        let (low, high) = groups.split_at_mut(groups.len() - power.exponent);
        let (point, mut product) = (len - power.zeros, Vec::new());
        power.mul_into(&mut product, &fraction[..point], point)?;
        let rest = &mut product[point - self.len(low.len())..point];

        // That rest is the ε of the high groups. This moves it toward 1/2, by 1/8 to 1/4.
        let (place, sign) =
            (64 * len as u64 - power.bits() - 2, if is_negative(rest) { -1 } else { 1 });
        add_small(&mut fraction[(place / 64) as usize..], sign << (place % 64));
        self.split(low, rest, powers)?;
        drop(product);
        self.split(high, &mut fraction[len - self.len(high.len())..], powers)
    }
}
