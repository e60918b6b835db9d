//! Division, gcds, powers and roots of `BigUint` and `BigInt`.
//!
//! Every entry point is generic, so that only a program that calls it compiles it.
#![allow(dead_code)]

mod sign;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
pub(crate) use sign::SignAndMagnitude;

use super::limbs::mul_biguint;
use crate::error::{Error, MAX_LEN};

/// a·b; a square if they are one object.
pub(crate) fn mul<T: SignAndMagnitude>(a: &T, b: &T) -> Result<T, Error> {
    let ((a_negative, a), (b_negative, b)) = (a.split(), b.split());
    T::join(a_negative != b_negative, mul_biguint(a, b)?)
}

/// The quotient, rounded toward zero, and the remainder, which has the sign of `a`.
pub(crate) fn div_rem<T: SignAndMagnitude>(a: &T, b: &T) -> Result<(T, T), Error> {
    let ((a_negative, a), (b_negative, b)) = (a.split(), b.split());
    if b.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let (quotient, remainder) = a.div_rem(b);
    Ok((T::join(a_negative != b_negative, quotient)?, T::join(a_negative, remainder)?))
}

/// The least residue of `a` that is not negative.
pub(crate) fn residue<T: SignAndMagnitude>(a: &T, modulus: &BigUint) -> Result<BigUint, Error> {
    let (negative, a) = a.split();
    let rest = div_rem(a, modulus)?.1;
    Ok(if negative && !rest.is_zero() { modulus - rest } else { rest })
}

/// a/b, where the caller knows that `b` divides `a`. Otherwise the value is unspecified.
pub(crate) fn div_exact<T: SignAndMagnitude>(a: &T, b: &T) -> Result<T, Error> {
    Ok(div_rem(a, b)?.0)
}

/// A positive divisor, prepared for many divisions.
#[derive(Clone, Debug)]
pub(crate) struct Divisor(BigUint);

impl Divisor {
    /// Prepares the magnitude of `divisor`.
    pub(crate) fn new<T: SignAndMagnitude>(divisor: &T) -> Result<Self, Error> {
        let divisor = divisor.split().1;
        if divisor.is_zero() { Err(Error::DivisionByZero) } else { Ok(Self(divisor.clone())) }
    }

    /// As [`div_rem`].
    pub(crate) fn div_rem<T: SignAndMagnitude>(&self, a: &T) -> Result<(T, T), Error> {
        let (negative, a) = a.split();
        let (quotient, remainder) = a.div_rem(&self.0);
        Ok((T::join(negative, quotient)?, T::join(negative, remainder)?))
    }

    /// As [`residue`].
    pub(crate) fn residue<T: SignAndMagnitude>(&self, a: &T) -> Result<BigUint, Error> {
        residue(a, &self.0)
    }
}

/// The greatest common divisor, which is not negative; 0 for two zeros.
pub(crate) fn gcd<T: SignAndMagnitude>(a: &T, b: &T) -> Result<T, Error> {
    let (a, b) = (a.split().1, b.split().1);
    if let (Some(a), Some(b)) = (a.to_u128(), b.to_u128()) {
        return T::join(false, a.gcd(&b).into());
    }
    T::join(false, a.gcd(b))
}

/// (g, s, t) with g = gcd(a, b) = s·a + t·b, |s| ≤ max(1, |b|/g) and |t| ≤ max(1, |a|/g).
pub(crate) fn extended_gcd<T: SignAndMagnitude>(
    a: &T,
    b: &T,
) -> Result<(T, BigInt, BigInt), Error> {
    let signed =
        |(negative, magnitude): (bool, &BigUint)| BigInt::join(negative, magnitude.clone());
    let found = signed(a.split())?.extended_gcd(&signed(b.split())?);
    Ok((T::join(false, found.gcd.into_parts().1)?, found.x, found.y))
}

/// The inverse of `a` below `modulus`, or `None` if they have a common factor.
pub(crate) fn inverse<T: SignAndMagnitude>(
    a: &T,
    modulus: &BigUint,
) -> Result<Option<BigUint>, Error> {
    Ok(residue(a, modulus)?.modinv(modulus))
}

/// The fraction n/d in lowest terms with n ≡ a·d, and both |n| and d below 2^k, where k is the
/// largest with 2^(2k + 1) ≤ `modulus`. There is at most one.
pub(crate) fn reconstruct_fraction<T: SignAndMagnitude>(
    a: &T,
    modulus: &BigUint,
) -> Result<Option<(BigInt, BigUint)>, Error> {
    let bits = modulus.bits().saturating_sub(2) / 2;
    let (mut x, mut y) = (modulus.clone(), residue(a, modulus)?);
    let (mut u, mut v, mut negative) = (BigUint::ZERO, BigUint::one(), false);
    while y.bits() > bits {
        let (quotient, rest) = x.div_rem(&y);
        (x, y, u, v, negative) = (y, rest, v.clone(), u + quotient * v, !negative);
    }
    if v.bits() > bits || !gcd(&y, &v)?.is_one() {
        return Ok(None);
    }
    Ok(Some((BigInt::join(negative, y)?, v)))
}

/// `base` to the power `exponent`, with 0⁰ = 1.
pub(crate) fn pow<T: SignAndMagnitude>(base: &T, exponent: u64) -> Result<T, Error> {
    let (negative, base) = base.split();
    if base.bits().saturating_sub(1).saturating_mul(exponent) / 64 >= MAX_LEN as u64 {
        return Err(Error::TooLong);
    }
    let mut power = BigUint::one();
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = mul_biguint(&power, &power)?;
        if exponent >> bit & 1 == 1 {
            power = mul_biguint(&power, base)?;
        }
    }
    T::join(negative && exponent & 1 == 1, power)
}

/// The square root, rounded down.
pub(crate) fn sqrt<T: SignAndMagnitude>(a: &T) -> Result<T, Error> {
    match a.split() {
        (true, _) => Err(Error::InvalidArgument("a negative number has no square root".to_owned())),
        (false, a) => T::join(false, a.sqrt()),
    }
}

/// The product of all `factors`, by a balanced tree; 1 if there are none.
pub(crate) fn product<T: SignAndMagnitude>(
    factors: impl IntoIterator<Item = T>,
) -> Result<T, Error> {
    let mut pending: Vec<T> = Vec::new();
    for mut factor in factors {
        while let Some(last) =
            pending.pop_if(|last| last.split().1.bits() <= 2 * factor.split().1.bits())
        {
            factor = mul(&last, &factor)?;
        }
        pending.push(factor);
    }
    pending.iter().try_rfold(T::join(false, BigUint::one())?, |rest, factor| mul(factor, &rest))
}
