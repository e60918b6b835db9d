//! Float operands as fixed-point integers, multiplied by the exact integer engine.
//!
//! A complex number is a polynomial in i, and three places hold a product of two of them.

use super::format::{Format, decode};
use super::scalar::{Double, parts, parts_mut};
use crate::error::{Error, try_vec};
use crate::kernel::flat::Flat;
use crate::kernel::rows;

/// Integers in two's complement.
pub(super) struct FixedPoint {
    limbs: Vec<u64>,
    width: usize,
    bits: u64,
}

/// `factor`·2^`exponent`, with a factor from 1 to 2.
#[derive(Clone, Copy)]
pub(super) struct Weight {
    pub(super) factor: f64,
    pub(super) exponent: i64,
}

const fn places<T: Double>() -> usize {
    2 * T::PARTS - 1
}

fn negate(limbs: &mut [u64]) {
    let mut carry = true;
    for limb in limbs {
        (*limb, carry) = (!*limb).overflowing_add(carry.into());
    }
}

fn subtract(limbs: &mut [u64], subtrahend: &[u64]) {
    let mut borrow = 0;
    for (limb, &term) in limbs.iter_mut().zip(subtrahend) {
        let difference = i128::from(*limb) - i128::from(term) + borrow;
        (*limb, borrow) = (difference as u64, difference >> 64);
    }
}

impl FixedPoint {
    /// Each finite value times `weight(index)`, rounded toward zero. All come out below 2^`bits`.
    pub(super) fn new<T: Double>(
        values: &[T],
        bits: u64,
        weight: impl Fn(usize) -> Weight,
    ) -> Result<Self, Error> {
        let width = bits as usize / 64 + 1;
        let len = (values.len() - 1) * places::<T>() + T::PARTS;
        let mut limbs = try_vec(0, len.saturating_mul(width))?;
        let coefficients =
            limbs.chunks_mut(places::<T>() * width).zip(parts(values).chunks(T::PARTS));
        for (index, (slots, value)) in coefficients.enumerate() {
            let Weight { factor, exponent } = weight(index);
            for (slot, &part) in
                slots.chunks_mut(width).zip(value).filter(|(_, part)| **part != 0.0)
            {
                let (mantissa, own_exponent) = decode(part);
                // Weighted as an integer, which can neither overflow nor underflow.
                let (mantissa, carried) = decode(mantissa as f64 * factor);
                let shift = own_exponent + carried + exponent;
                let (limb, bit) = (shift.div_euclid(64), shift.rem_euclid(64));
                let pair = u128::from(mantissa) << bit;
                for (place, word) in [(limb, pair as u64), (limb + 1, (pair >> 64) as u64)] {
                    if place >= 0 && word != 0 {
                        slot[place as usize] = word;
                    }
                }
                if part < 0.0 {
                    negate(slot);
                }
            }
        }
        Ok(Self { limbs, width, bits })
    }

    /// Writes the exact product's coefficients from `start` on. Each is multiplied by the power of
    /// two in `weight(index)`, rounded to `format`, and then multiplied by the factor.
    pub(super) fn mul_into<T: Double>(
        &self,
        rhs: &Self,
        out: &mut [T],
        start: usize,
        format: Format,
        weight: impl Fn(usize) -> Weight,
    ) -> Result<(), Error> {
        let terms = (self.limbs.len() / self.width).min(rhs.limbs.len() / rhs.width);
        let width = (self.bits + rhs.bits + u64::from(terms.ilog2()) + 2) as usize / 64 + 1;
        let stride = places::<T>() * width;
        let mut product = try_vec(0, out.len().saturating_mul(stride))?;
        let (a, b) = (Flat::signed(&self.limbs, self.width), Flat::signed(&rhs.limbs, rhs.width));
        rows::mul_into(&mut product, width, start * places::<T>(), a, b)?;

        let coefficients = product.chunks_mut(stride).zip(parts_mut(out).chunks_mut(T::PARTS));
        for (index, (limbs, value)) in (start..).zip(coefficients) {
            let Weight { factor, exponent } = weight(index);
            let (limbs, times_i_squared) = limbs.split_at_mut(T::PARTS * width);
            subtract(limbs, times_i_squared);
            for (limbs, part) in limbs.chunks_mut(width).zip(value) {
                let is_negative = limbs[width - 1] >> 63 == 1;
                if is_negative {
                    negate(limbs);
                }
                *part = format.round(limbs, exponent) * if is_negative { -factor } else { factor };
            }
        }
        Ok(())
    }
}
