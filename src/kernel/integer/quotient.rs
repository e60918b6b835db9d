//! Quotients and remainders of `BigUint` and `BigInt`.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::division::{divide, prepare};
use super::newton::Reciprocal;
use super::sign::SignAndMagnitude;
use crate::error::Error;
use crate::kernel::costs::{DIVISION_EXACT, DIVISION_PREPARED};
use crate::kernel::limbs::{Scratch, limbs_of, sub_mul_word};
use crate::word::limbs::{
    add_small, compare, len_of, read_limbs, shift_left, shift_right, to_biguint,
};

/// The quotient, rounded toward zero, and the remainder, which has the sign of `a`.
#[inline]
pub(crate) fn div_rem<T: SignAndMagnitude>(a: &T, b: &T) -> Result<(T, T), Error> {
    let ((a_negative, a), (b_negative, b)) = (a.split(), b.split());
    let (quotient, remainder) =
        if len_of(b) == 1 { divide_by_word(a, b) } else { divide_magnitudes(a, b, None, true)? };
    Ok((T::join(a_negative != b_negative, quotient)?, T::join(a_negative, remainder)?))
}

/// The least residue of `a` that is not negative.
pub(crate) fn residue<T: SignAndMagnitude>(a: &T, modulus: &BigUint) -> Result<BigUint, Error> {
    residue_with(a.split(), modulus, None)
}

/// a/b, where the caller knows that `b` divides `a`. Otherwise the value is unspecified.
pub(crate) fn div_exact<T: SignAndMagnitude>(a: &T, b: &T) -> Result<T, Error> {
    let ((a_negative, a), (b_negative, b)) = (a.split(), b.split());
    T::join(a_negative != b_negative, exact_quotient(a, b)?)
}

/// A positive divisor, prepared for many divisions.
#[derive(Clone)]
pub(crate) struct Divisor {
    value: BigUint,
    reciprocal: Option<Box<Reciprocal>>,
}

impl Divisor {
    /// Prepares the magnitude of `divisor`.
    pub(crate) fn new<T: SignAndMagnitude>(divisor: &T) -> Result<Self, Error> {
        let (value, mut reciprocal) = (divisor.split().1.clone(), None);
        if value.is_zero() {
            return Err(Error::DivisionByZero);
        } else if len_of(&value) >= DIVISION_PREPARED {
            let mut limbs = limbs_of(&value)?;
            normalize(&mut limbs);
            reciprocal = Some(Box::new(prepare(&limbs, 3 * limbs.len())?));
        }
        Ok(Self { value, reciprocal })
    }

    /// As [`div_rem`].
    pub(crate) fn div_rem<T: SignAndMagnitude>(&self, a: &T) -> Result<(T, T), Error> {
        let (negative, a) = a.split();
        let (quotient, remainder) =
            divide_magnitudes(a, &self.value, self.reciprocal.as_deref(), true)?;
        Ok((T::join(negative, quotient)?, T::join(negative, remainder)?))
    }

    /// As [`residue`].
    pub(crate) fn residue<T: SignAndMagnitude>(&self, a: &T) -> Result<BigUint, Error> {
        residue_with(a.split(), &self.value, self.reciprocal.as_deref())
    }
}

impl std::fmt::Debug for Divisor {
    #[inline]
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Divisor({} bits)", self.value.bits())
    }
}

#[inline]
fn residue_with(
    (negative, a): (bool, &BigUint),
    modulus: &BigUint,
    reciprocal: Option<&Reciprocal>,
) -> Result<BigUint, Error> {
    let rest = divide_magnitudes(a, modulus, reciprocal, false)?.1;
    Ok(if negative && !rest.is_zero() { modulus - rest } else { rest })
}

/// The quotient may be left at zero unless it is wanted.
#[inline]
fn divide_magnitudes(
    a: &BigUint,
    b: &BigUint,
    reciprocal: Option<&Reciprocal>,
    wants_quotient: bool,
) -> Result<(BigUint, BigUint), Error> {
    let (a_len, b_len) = (len_of(a), len_of(b));
    if b_len == 0 {
        return Err(Error::DivisionByZero);
    } else if b_len == 1 {
        return Ok(if wants_quotient { divide_by_word(a, b) } else { (BigUint::ZERO, a % b) });
    } else if a < b {
        return Ok((BigUint::ZERO, a.clone()));
    } else if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
        return Ok((((a / b) as u64).into(), (a - a / b * b).into()));
    }
    let mut scratch = Scratch::new();
    let (x, rest) = scratch.take(2 * a_len + 2)?.split_at_mut(a_len + 1);
    let (divisor, quotient) = rest.split_at_mut(b_len);
    read_limbs(x, a, 0);
    read_limbs(divisor, b, 0);
    divide_any(quotient, x, divisor, reciprocal)?;
    Ok((if wants_quotient { to_biguint(quotient) } else { BigUint::ZERO }, to_biguint(&x[..b_len])))
}

/// num-bigint divides by a word without a copy of the limbs.
#[inline(always)]
fn divide_by_word(a: &BigUint, b: &BigUint) -> (BigUint, BigUint) {
    match (a.to_u64(), b.to_u64()) {
        (Some(a), Some(b)) => ((a / b).into(), (a % b).into()),
        (None, Some(word)) if len_of(a) == 2 => {
            let (a, b) = (a.to_u128().unwrap_or(0), u128::from(word));
            (to_biguint(&[(a / b) as u64, ((a / b) >> 64) as u64]), ((a - a / b * b) as u64).into())
        }
        _ => a.div_rem(b),
    }
}

/// Shifts a divisor until its top bit is set, and returns by how much.
#[inline]
fn normalize(divisor: &mut [u64]) -> u32 {
    let shift = divisor[divisor.len() - 1].leading_zeros();
    shift_left(divisor, shift);
    shift
}

/// As [`divide`], for any divisor without zeros on top, which it spoils. The top limb of `x` is zero.
#[inline]
pub(crate) fn divide_any(
    mut quotient: &mut [u64],
    mut x: &mut [u64],
    divisor: &mut [u64],
    reciprocal: Option<&Reciprocal>,
) -> Result<(), Error> {
    let (shift, count) = (normalize(divisor), quotient.len() - 1);
    shift_left(x, shift);
    if compare(&x[count..], divisor).is_lt() {
        quotient[count] = 0;
        (quotient, x) = (&mut quotient[..count], &mut x[..count + divisor.len()]);
    }
    match reciprocal {
        Some(reciprocal) if count >= DIVISION_PREPARED => {
            reciprocal.divide(quotient, x, divisor)?
        }
        _ => divide(quotient, x, divisor)?,
    }
    shift_right(&mut x[..divisor.len()], shift);
    Ok(())
}

/// A quotient of k limbs depends on only k + 1 limbs of the divisor, at either end.
#[inline]
fn exact_quotient(a: &BigUint, b: &BigUint) -> Result<BigUint, Error> {
    let (a_len, b_len) = (len_of(a), len_of(b));
    if a_len <= 2 || b_len <= 1 || a_len < b_len {
        return Ok(divide_magnitudes(a, b, None, true)?.0);
    }
    let (count, mut scratch) = (a_len - b_len + 1, Scratch::new());
    let kept = b_len.min(count + 1);
    let (x, rest) = scratch.take(2 * (count + kept))?.split_at_mut(count + kept);
    let (divisor, quotient) = rest.split_at_mut(kept);
    if kept >= DIVISION_EXACT {
        // What is cut from b adds less than the quotient to the remainder, and so less than the divisor.
        read_limbs(x, a, b_len - kept);
        read_limbs(divisor, b, b_len - kept);
        divide_any(quotient, x, divisor, None)?;
        return Ok(to_biguint(quotient));
    }
    let zeros = b.trailing_zeros().unwrap_or(0);
    for (limbs, n) in [(&mut x[..=count], a), (&mut *divisor, b)] {
        read_limbs(limbs, n, (zeros / 64) as usize);
        shift_right(limbs, (zeros % 64) as u32);
    }
    let inverse = word_inverse(divisor[0]);
    for (place, digit) in quotient.iter_mut().enumerate() {
        *digit = x[place].wrapping_mul(inverse);
        let (low, high) = x[place..count].split_at_mut(kept.min(count - place));
        let borrow = sub_mul_word(low, &divisor[..low.len()], *digit);
        add_small(high, -i128::from(borrow));
    }
    Ok(to_biguint(quotient))
}

/// The inverse of an odd word modulo 2^64. Each step doubles the 5 bits that the start has right.
#[inline]
fn word_inverse(odd: u64) -> u64 {
    let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(odd)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, step)
}
