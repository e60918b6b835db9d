//! Greatest common divisors, and what their cofactors give.

mod pair;
mod reduce;
mod words;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};
use pair::Pair;
use reduce::reduce;
use words::double_word_gcd;
pub(crate) use words::word_gcd;

use super::quotient::residue;
use super::sign::SignAndMagnitude;
use crate::error::Error;
use crate::word::limbs::{join, len_of, to_biguint};

/// The greatest common divisor, which is not negative; 0 for two zeros.
pub(crate) fn gcd<T: SignAndMagnitude>(a: &T, b: &T) -> Result<T, Error> {
    T::join(false, gcd_of(a.split().1, b.split().1)?)
}

#[inline]
fn gcd_of(a: &BigUint, b: &BigUint) -> Result<BigUint, Error> {
    let (a, b) = if len_of(a) < len_of(b) { (b, a) } else { (a, b) };
    if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
        return Ok(word_gcd(a, b).into());
    }
    match (a.to_u128(), b.to_u128()) {
        (_, Some(0)) => Ok(a.clone()),
        (_, Some(1)) => Ok(BigUint::one()),
        (Some(a), Some(b)) => Ok(double_word_gcd(a, b).into()),
        (None, Some(_)) => gcd_of(b, &residue(a, b)?),
        (_, None) => {
            let mut pair = Pair::new([a, b])?;
            reduce(&mut pair, &mut [], 0, 2)?;
            Ok(match pair.0.each_ref().map(Vec::as_slice) {
                [&[a], &[b]] => word_gcd(a, b).into(),
                [&[a0, a1], &[b0, b1]] => double_word_gcd(join(a1, a0), join(b1, b0)).into(),
                [a, _] => to_biguint(a),
            })
        }
    }
}

/// For positive numbers, the gcd g and the s from 1 to b/g with s·a ≡ g modulo b.
#[inline]
fn gcd_and_cofactor(a: &BigUint, b: &BigUint) -> Result<(BigUint, BigUint), Error> {
    // The steps end at (g, g), so by their inverse, g = M[1][1]·a - M[0][1]·b.
    let (mut pair, mut rows) = (Pair::new([a, b])?, [Pair::unit(1, len_of(b))?]);
    reduce(&mut pair, &mut rows, 0, 0)?;
    Ok((to_biguint(&pair.0[0]), to_biguint(&rows[0].0[1])))
}

/// The inverse of `a` below `modulus`, or `None` if they have a common factor.
pub(crate) fn inverse<T: SignAndMagnitude>(
    a: &T,
    modulus: &BigUint,
) -> Result<Option<BigUint>, Error> {
    let a = residue(a, modulus)?;
    if a.is_zero() {
        return Ok(modulus.is_one().then_some(a));
    }
    let (g, s) = gcd_and_cofactor(&a, modulus)?;
    Ok(g.is_one().then_some(s))
}

/// The fraction n/d in lowest terms with n ≡ a·d, and both |n| and d below 2^k, where k is the
/// largest with 2^(2k + 1) ≤ `modulus`. There is at most one.
pub(crate) fn reconstruct_fraction<T: SignAndMagnitude>(
    a: &T,
    modulus: &BigUint,
) -> Result<Option<(BigInt, BigUint)>, Error> {
    let (a, bits) = (residue(a, modulus)?, modulus.bits().saturating_sub(2) / 2);
    if a.bits() <= bits {
        return Ok((bits > 0).then(|| (a.into(), BigUint::one())));
    }
    // The first remainder below the floor is y - x, which is (M[0][0] + M[0][1])·a.
    let (mut pair, mut rows) = (Pair::new([modulus, &a])?, [Pair::unit(0, len_of(modulus) / 2)?]);
    reduce(&mut pair, &mut rows, bits, 0)?;
    let [x, y] = pair.0.map(|limbs| BigInt::from(to_biguint(&limbs)));
    let (top, bottom) = (y - x, to_biguint(&rows[0].0[0]) + to_biguint(&rows[0].0[1]));
    let is_found = bottom.bits() <= bits && gcd(top.magnitude(), &bottom)?.is_one();
    Ok(is_found.then_some((top, bottom)))
}
