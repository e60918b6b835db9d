//! Arithmetic on `BigInt` that stays in registers where the values fit a word.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, Zero};

use crate::error::Error;
use crate::kernel::integer::{self, word_gcd};
use crate::kernel::limbs::mul_bigint;
use crate::word::limbs::{is_negative, negate, trimmed};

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
pub(crate) fn from_word(n: i64) -> BigInt {
    BigInt::from_biguint(sign(n < 0), n.unsigned_abs().into())
}

#[inline(always)]
pub(crate) fn from_wide(n: i128) -> BigInt {
    let mut value = BigInt::ZERO;
    set_wide(&mut value, n);
    value
}

/// `*slot = n`, in the storage that it has.
#[inline(always)]
pub(crate) fn set_wide(slot: &mut BigInt, n: i128) {
    match [n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64] {
        [word, 0] => *slot = BigInt::from_biguint(sign(n < 0), word.into()),
        limbs => set_limbs(slot, n < 0, &limbs),
    }
}

#[inline]
pub(crate) fn set_limbs(slot: &mut BigInt, negative: bool, size: &[u64]) {
    match *trimmed(size) {
        [word] => *slot = BigInt::from_biguint(sign(negative), word.into()),
        ref limbs => slot.assign_from_slice(sign(negative), bytemuck::cast_slice(limbs)),
    }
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
        Some(word) => *sum = from_word(word),
        None => *sum += term,
    }
}

#[inline(always)]
pub(crate) fn sub_assign(sum: &mut BigInt, term: &BigInt) {
    match small(sum).zip(small(term)).and_then(|(x, y)| x.checked_sub(y)) {
        Some(word) => *sum = from_word(word),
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
        _ => mul_bigint(a, b),
    }
}

#[inline]
pub(crate) fn pow(base: &BigInt, exponent: usize) -> Result<BigInt, Error> {
    let word = small(base).zip(u32::try_from(exponent).ok()).and_then(|(x, e)| x.checked_pow(e));
    word.map_or_else(|| integer::pow(base, exponent as u64), |word| Ok(from_word(word)))
}

/// The quotient by a known factor.
#[inline(always)]
pub(crate) fn over(a: &BigInt, factor: &BigInt) -> Result<BigInt, Error> {
    match small(a).zip(small(factor)).and_then(|(x, y)| x.checked_div(y)) {
        Some(word) => Ok(from_word(word)),
        None => integer::div_exact(a, factor),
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

#[inline]
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> Result<BigInt, Error> {
    match (small(a), small(b)) {
        (Some(x), Some(y)) => Ok(word_gcd(x.unsigned_abs(), y.unsigned_abs()).into()),
        _ => integer::gcd(a, b),
    }
}

/// The gcd of `seed` and all `values`.
#[inline]
pub(crate) fn common_factor(seed: &BigInt, values: &[BigInt]) -> Result<BigInt, Error> {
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
    if factor.is_one() {
        return Ok(());
    }
    values.iter_mut().try_for_each(|value| over(value, factor).map(|quotient| *value = quotient))
}

/// Multiplies the values in turn by 1, `base`, `base`², and so on.
#[inline]
pub(crate) fn scale_by_powers<'a>(
    values: impl Iterator<Item = &'a mut BigInt>,
    base: &BigInt,
) -> Result<(), Error> {
    if base.is_one() {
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
