//! Powers under any product of coefficient lists, by sliding windows.

use num_bigint::BigUint;

use crate::algebra::rings::is_modular;
use crate::error::Error;
use crate::memory::require_bits;
use crate::poly::product::size::Size;
use crate::ring::Ring;

/// The most bits that the coefficients of a power may reach in a ring of unbounded numbers.
const MAX_POWER_BITS: u64 = 1 << 32;

/// `base` to the power `exponent`, with 0^0 = 1. A square gives `mul` one slice twice.
pub(crate) fn power_by<R: Ring>(
    base: Vec<R>,
    exponent: &BigUint,
    cx: &R::Context,
    mut mul: impl FnMut(&[R], &[R]) -> Result<Vec<R>, Error>,
) -> Result<Vec<R>, Error> {
    let (mut left, grows) = (exponent.bits(), !is_modular::<R>(cx));
    // A product with x, say, is nearly free, and a larger power could overflow needlessly.
    let width =
        if base.len() <= 2 || grows || left < 8 { 1 } else { u64::from(left.ilog2() / 2 + 1) };
    let mut odd_powers = vec![base];
    if width > 1 {
        let square = mul(&odd_powers[0], &odd_powers[0])?;
        for i in 1..1 << (width - 1) {
            odd_powers.push(mul(&odd_powers[i - 1], &square)?);
        }
    }
    let mut power: Option<Vec<R>> = None;
    while left > 0 {
        let lowest = (left.saturating_sub(width)..left).find(|&bit| exponent.bit(bit));
        let next = lowest.filter(|_| exponent.bit(left - 1)).unwrap_or(left - 1);
        let digit =
            (next..left).rev().fold(0, |high, bit| 2 * high + usize::from(exponent.bit(bit)));
        let factor = &odd_powers[digit / 2];
        let raised = match power {
            None => factor.clone(),
            Some(power) => {
                let squared = (next..left).try_fold(power, |power, _| mul(&power, &power))?;
                if digit == 0 { squared } else { mul(&squared, factor)? }
            }
        };
        if grows {
            check_growth(&raised, next, cx)?;
        }
        (power, left) = (Some(raised), next);
    }
    Ok(power.unwrap_or_else(|| vec![R::one_in(cx)]))
}

/// Refuses to go on with a power whose numbers, once large, would pass [`MAX_POWER_BITS`] or
/// outgrow memory by doubling in length at each of the `squarings` left.
pub(in crate::algebra) fn check_growth<R: Ring>(
    power: &[R],
    squarings: u64,
    cx: &R::Context,
) -> Result<(), Error> {
    // Below this, the length may come from growth that is only polynomial in the exponent.
    const LARGE_BITS: u64 = 1 << 18;
    let size =
        if const { std::mem::needs_drop::<R>() } { Size::of(power, cx) } else { Size::default() };
    if size.longest < LARGE_BITS as f64 {
        return Ok(());
    }
    let growth = (squarings as f64).exp2();
    if size.longest * growth > MAX_POWER_BITS as f64 {
        let what = "the number of bits in a coefficient of the power";
        return Err(Error::LimitExceeded { what, limit: MAX_POWER_BITS });
    }
    require_bits(size.bits * growth)
}
