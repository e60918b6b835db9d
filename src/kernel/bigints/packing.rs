//! An integer polynomial as its value at a power of two, and back.

use num_bigint::{BigInt, Sign};

use super::scalars::{
    checked_over, from_twos_complement, from_wide, from_word, max_bits, mean_bits, small,
};
use crate::error::{Error, try_with_capacity};
use crate::kernel::limbs::Scratch;
use crate::word::limbs::{add_small, len_of, read_limbs, sub_assign};

/// f(2^`slot`), where every coefficient is below 2^`slot` in size.
#[inline]
pub(crate) fn pack(f: &[BigInt], slot: u64) -> Result<BigInt, Error> {
    let bits = slot.saturating_mul(f.len() as u64);
    if bits < 127 && slot < 64 {
        let step = |value: i128, coeff| (value << slot) + i128::from(small(coeff).unwrap_or(0));
        return Ok(from_wide(f.iter().rev().fold(0, step)));
    }
    let len = usize::try_from(bits / 64 + 2).map_err(|_| Error::TooLong)?;
    let mut scratch = Scratch::new();
    // The positive terms, and after them the negative ones.
    let limbs = scratch.take(len.saturating_mul(2))?;
    for (coeff, at) in f.iter().zip((0..).map(|index| index * slot)) {
        let first = usize::from(coeff.sign() == Sign::Minus) * len + (at / 64) as usize;
        for (place, limb) in (first..).zip(coeff.iter_u64_digits()) {
            let wide = u128::from(limb) << (at % 64);
            limbs[place] |= wide as u64;
            limbs[place + 1] |= (wide >> 64) as u64;
        }
    }
    let (positive, negative) = limbs.split_at_mut(len);
    sub_assign(positive, negative);
    Ok(from_twos_complement(positive))
}

/// The f with f(2^`slot`) = `value` whose coefficients are at most half of 2^`slot` in size. It has
/// no zeros on top. `slot` is at least 2.
#[inline]
pub(crate) fn unpack(value: &BigInt, slot: u64) -> Result<Vec<BigInt>, Error> {
    let count = ((value.bits() + 1) / slot + 1) as usize;
    let (width, mut scratch) = (slot.div_ceil(64) as usize, Scratch::new());
    let all = scratch.take(len_of(value.magnitude()) + 2 * width + 4)?;
    let (row, limbs) = all.split_at_mut(width + 1);
    read_limbs(limbs, value.magnitude(), 0);
    let word_at = |at: u64| {
        let place = (at / 64) as usize;
        ((u128::from(limbs[place + 1]) << 64 | u128::from(limbs[place])) >> (at % 64)) as u64
    };
    let (spare, flips) = (width as u64 * 64 - slot, value.sign() == Sign::Minus);
    let (mut f, mut lent) = (try_with_capacity(count)?, 0);
    for at in (0..count as u64).map(|index| index * slot) {
        // A slot whose top bit is set is negative, and has borrowed 1 from the next.
        let top = (word_at(at + 64 * (width as u64 - 1)) << spare) as i64 >> spare;
        if slot < 64 {
            f.push(from_word(if flips { -(top + lent) } else { top + lent }));
        } else if slot < 128 && width == 2 {
            let coeff = (i128::from(top) << 64 | i128::from(word_at(at))) + i128::from(lent);
            f.push(from_wide(if flips { -coeff } else { coeff }));
        } else {
            (0..width).for_each(|index| row[index] = word_at(at + 64 * index as u64));
            (row[width - 1], row[width]) = (top as u64, (top >> 63) as u64);
            add_small(row, lent.into());
            let coeff = from_twos_complement(row);
            f.push(if flips { -coeff } else { coeff });
        }
        lent = i64::from(top < 0);
    }
    while f.last() == Some(&BigInt::ZERO) {
        f.pop();
    }
    Ok(f)
}

/// What a division of values shows of the polynomials.
pub(crate) enum Verdict {
    Quotient(Vec<BigInt>),
    Inexact,
    /// The quotient, if there is one, needs a wider slot.
    Unknown,
}

/// A slot that holds a polynomial, and most likely the product of any two of its factors' sizes.
#[inline]
pub(crate) fn slot_for_factors(bits: u64, len: usize) -> u64 {
    bits + u64::from(len.max(1).ilog2()) + 5
}

/// Divides a by b, given their values at 2^`slot`. The coefficients of a are below a quarter of that.
#[inline]
pub(crate) fn divide(
    [a_value, b_value]: [&BigInt; 2],
    b: &[BigInt],
    slot: u64,
) -> Result<Verdict, Error> {
    let Some(value) = checked_over(a_value, b_value)? else { return Ok(Verdict::Inexact) };
    let quotient = unpack(&value, slot)?;
    // Two polynomials with one value are equal if both fit their slots.
    let terms = quotient.len().min(b.len()).next_power_of_two();
    let fits = max_bits(&quotient) + max_bits(b) + u64::from(terms.ilog2()) < slot;
    Ok(if fits { Verdict::Quotient(quotient) } else { Verdict::Unknown })
}

/// a/b by one division of integers, unless padding the coefficients to one size costs too much.
/// b is not zero.
#[inline]
pub(crate) fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Result<Verdict, Error> {
    let slot = slot_for_factors(max_bits(a).max(max_bits(b)), b.len());
    let shorter = b.len().min((a.len() + 1).saturating_sub(b.len()));
    if slot > 128 && (shorter <= 8 || slot > 4 * mean_bits(a) + 128) {
        return Ok(Verdict::Unknown);
    }
    divide([&pack(a, slot)?, &pack(b, slot)?], b, slot)
}
