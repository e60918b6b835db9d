//! Arithmetic on `BigInt` that stays in registers where the values fit a word.
//!
//! A value that is stored field by field and then copied whole stalls the processor. So the short
//! paths build theirs inline, and a long path's result is unwrapped and wrapped again, which keeps the
//! two from sharing a place in memory.
#![allow(clippy::needless_question_mark)]

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, Zero};

use crate::error::Error;
use crate::kernel::integer::{self, word_gcd};
use crate::kernel::limbs::mul_bigint;
use crate::word::limbs::{is_negative, join, negate, trimmed};

/// The value, if its size is below 2^63.
#[inline(always)]
pub(crate) fn small(n: &BigInt) -> Option<i64> {
    let mut limbs = n.iter_u64_digits();
    let (len, size) = (limbs.len(), limbs.next().unwrap_or(0) as i64);
    // Signs are often random, so they take no branch.
    let mask = -i64::from(n.sign() == Sign::Minus);
    (len <= 1 && size >= 0).then_some((size ^ mask).wrapping_sub(mask))
}

#[inline(always)]
fn sign(negative: bool) -> Sign {
    if negative { Sign::Minus } else { Sign::Plus }
}

#[inline(always)]
fn signed(negative: bool, size: BigInt) -> BigInt {
    if negative { -size } else { size }
}

#[inline(always)]
pub(crate) fn from_word(n: i64) -> BigInt {
    signed(n < 0, n.unsigned_abs().into())
}

#[inline(always)]
pub(crate) fn from_wide(n: i128) -> BigInt {
    match u64::try_from(n.unsigned_abs()) {
        Ok(size) => signed(n < 0, size.into()),
        Err(_) => signed(n < 0, n.unsigned_abs().into()),
    }
}

/// The old value is dropped first, so that the new one need not wait in memory.
#[inline(always)]
fn set_size(slot: &mut BigInt, negative: bool, size: u64) {
    *slot = BigInt::ZERO;
    std::mem::forget(std::mem::replace(slot, signed(negative, size.into())));
}

#[inline(always)]
pub(crate) fn set_word(slot: &mut BigInt, n: i64) {
    set_size(slot, n < 0, n.unsigned_abs());
}

/// `*slot = n`, in the storage that it has.
#[inline(always)]
pub(crate) fn set_wide(slot: &mut BigInt, n: i128) {
    match [n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64] {
        [word, 0] => set_size(slot, n < 0, word),
        limbs => set_limbs(slot, n < 0, &limbs),
    }
}

#[inline]
pub(crate) fn set_limbs(slot: &mut BigInt, negative: bool, size: &[u64]) {
    match *trimmed(size) {
        [word] => set_size(slot, negative, word),
        [low, high] if slot.is_zero() => *slot = signed(negative, join(high, low).into()),
        ref limbs => slot.assign_from_slice(sign(negative), bytemuck::cast_slice(limbs)),
    }
}

/// `clone_from_slice`, with no call for a word.
#[inline]
pub(crate) fn copy_all(slots: &mut [BigInt], values: &[BigInt]) {
    slots.iter_mut().zip(values).for_each(|(slot, value)| match small(value) {
        Some(word) => set_word(slot, word),
        None => slot.clone_from(value),
    });
}

/// The integer with these limbs in two's complement. They are spoilt.
#[inline]
pub(crate) fn from_twos_complement(limbs: &mut [u64]) -> BigInt {
    let (negative, mut value) = (is_negative(limbs), BigInt::ZERO);
    if negative {
        negate(limbs);
    }
    set_limbs(&mut value, negative, limbs);
    value
}

#[inline]
pub(crate) fn max_bits(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}

#[inline]
pub(crate) fn mean_bits(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).sum::<u64>() / values.len().max(1) as u64
}

#[inline(always)]
pub(crate) fn add_assign(sum: &mut BigInt, term: &BigInt) {
    match small(sum).zip(small(term)).and_then(|(x, y)| x.checked_add(y)) {
        Some(word) => set_word(sum, word),
        None => *sum += term,
    }
}

#[inline(always)]
pub(crate) fn sub_assign(sum: &mut BigInt, term: &BigInt) {
    match small(sum).zip(small(term)).and_then(|(x, y)| x.checked_sub(y)) {
        Some(word) => set_word(sum, word),
        None => *sum -= term,
    }
}

#[inline]
pub(crate) fn negate_in_place(n: &mut BigInt) {
    *n = -std::mem::take(n);
}

#[inline(always)]
pub(crate) fn mul(a: &BigInt, b: &BigInt) -> Result<BigInt, Error> {
    match (small(a), small(b)) {
        (Some(x), Some(y)) => Ok(from_wide(i128::from(x) * i128::from(y))),
        _ => Ok(mul_bigint(a, b)?),
    }
}

#[inline(always)]
pub(crate) fn pow(base: &BigInt, exponent: usize) -> Result<BigInt, Error> {
    let word = small(base).zip(u32::try_from(exponent).ok()).and_then(|(x, e)| x.checked_pow(e));
    match word {
        Some(word) => Ok(from_word(word)),
        None => Ok(integer::pow(base, exponent as u64)?),
    }
}

/// The quotient by a known factor.
#[inline(always)]
pub(crate) fn over(a: &BigInt, factor: &BigInt) -> Result<BigInt, Error> {
    match small(a).zip(small(factor)).and_then(|(x, y)| x.checked_div(y)) {
        Some(word) => Ok(from_word(word)),
        None => Ok(integer::div_exact(a, factor)?),
    }
}

/// The quotient, if there is no remainder.
#[inline]
pub(crate) fn checked_over(a: &BigInt, b: &BigInt) -> Result<Option<BigInt>, Error> {
    if let (Some(x), Some(y @ (..=-1 | 1..))) = (small(a), small(b)) {
        return Ok((x % y == 0).then(|| from_word(x / y)));
    }
    let (quotient, remainder) = integer::div_rem(a, b)?;
    Ok(remainder.is_zero().then_some(quotient))
}

#[inline(always)]
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> Result<BigInt, Error> {
    match (small(a), small(b)) {
        (Some(x), Some(y)) => Ok(word_gcd(x.unsigned_abs(), y.unsigned_abs()).into()),
        _ => Ok(integer::gcd(a, b)?),
    }
}

/// The gcd of `seed` and all `values`.
#[inline(always)]
pub(crate) fn common_factor(seed: &BigInt, values: &[BigInt]) -> Result<BigInt, Error> {
    let Some(mut shared @ 1..) = small(seed).map(i64::unsigned_abs) else {
        return Ok(long_common_factor(seed, values)?);
    };
    for value in values {
        if shared == 1 {
            break;
        }
        let size = small(value).map(i64::unsigned_abs);
        shared = word_gcd(shared, size.unwrap_or_else(|| low_word(&(value.magnitude() % shared))));
    }
    Ok(shared.into())
}

#[inline(always)]
fn low_word(n: &BigUint) -> u64 {
    n.iter_u64_digits().next().unwrap_or(0)
}

#[inline]
fn long_common_factor(seed: &BigInt, values: &[BigInt]) -> Result<BigInt, Error> {
    // Where denominators were cleared, one of the two ends shares the least with the others.
    let (first, rest) = values.split_at(values.len().min(1));
    let mut shared = seed.abs();
    for value in first.iter().chain(rest.iter().rev()) {
        if shared.is_one() {
            break;
        }
        shared = gcd(&shared, value)?;
    }
    Ok(shared)
}

/// The gcd of all `values`, which is not negative.
#[inline]
pub(crate) fn content(values: &[BigInt]) -> Result<BigInt, Error> {
    let shortest = values.iter().filter(|value| !value.is_zero()).min_by_key(|value| value.bits());
    common_factor(shortest.unwrap_or(&BigInt::ZERO), values)
}

#[inline]
pub(crate) fn scale_all(values: &mut [BigInt], factor: &BigInt) -> Result<(), Error> {
    match small(factor) {
        Some(1) => {}
        Some(word) => values.iter_mut().for_each(|value| match small(value) {
            Some(x) => set_wide(value, i128::from(x) * i128::from(word)),
            None => *value *= word,
        }),
        None => {
            for value in values.iter_mut().filter(|value| !value.is_zero()) {
                *value = mul_bigint(value, factor)?;
            }
        }
    }
    Ok(())
}

/// Divides each value by a `factor` of them all.
#[inline]
pub(crate) fn divide_all(values: &mut [BigInt], factor: &BigInt) -> Result<(), Error> {
    let word = small(factor);
    for value in values.iter_mut().take_while(|_| word != Some(1)) {
        match small(value).zip(word).and_then(|(x, y)| x.checked_div(y)) {
            Some(quotient) => set_word(value, quotient),
            None => *value = integer::div_exact(value, factor)?,
        }
    }
    Ok(())
}

/// Multiplies the values in turn by 1, `base`, `base`², and so on.
#[inline]
pub(crate) fn scale_by_powers<'a>(
    values: impl Iterator<Item = &'a mut BigInt>,
    base: &BigInt,
) -> Result<(), Error> {
    if base.bits() == 1 {
        values.skip(1).step_by(2).take_while(|_| base.is_negative()).for_each(negate_in_place);
        return Ok(());
    }
    let (mut power, mut reached) = (BigInt::one(), 0);
    for (index, value) in values.enumerate().filter(|(_, value)| !value.is_zero()) {
        power = match index - reached {
            1 => mul(&power, base)?,
            gap => mul(&power, &pow(base, gap)?)?,
        };
        scale_all(std::slice::from_mut(value), &power)?;
        reached = index;
    }
    Ok(())
}
