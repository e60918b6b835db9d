//! Inverses modulo a polynomial: by Euclid over a field, and through fields over Z and Z/n.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::algebra::lift::{integer_gcd, lift};
use crate::algebra::rings::{is_integers, is_residues, require_field};
use crate::algebra::scalars::LEADING;
use crate::coeff::large::{BigModulus, BigZn};
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

const NOT_A_UNIT: Error =
    Error::NotInvertible { what: "a polynomial that shares a factor with the modulus" };

impl<R: Ring> Poly<R> {
    /// The s of lower degree than `modulus` with s·`self` = 1 modulo it, over a field, Z or Z/n.
    /// It costs one [`xgcd`](Self::xgcd), and over Z/n one more for each factor of n that shows.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(16)?;
    /// assert_eq!(m.poly([1, 2]).inv_mod(&m.poly([0, 0, 1]))?, m.poly([1, -2]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if there is none, or for the leading coefficient of `modulus`;
    /// [`Error::DivisionByZero`] for a zero modulus; [`Error::Overflow`]; and over other rings
    /// those of `xgcd`.
    pub fn inv_mod(&self, modulus: &Self) -> Result<Self, Error> {
        let (_, b, cx) = self.operands(modulus)?;
        if R::is_field_in(cx) || !is_residues::<R>(cx) && !is_integers::<R>(cx) {
            require_field::<R>(cx)?;
            return self.inverse_by_euclid(modulus);
        }
        let leading = b.last().ok_or(Error::DivisionByZero)?;
        leading.inverse_in(cx).map_err(|_| Error::not_invertible(LEADING))?;
        match R::characteristic_in(cx).filter(|_| is_residues::<R>(cx)) {
            Some(n) => self.try_rem(modulus)?.inverse_modulo_composite(modulus, n),
            None => self.inverse_through::<BigRational>(modulus, &()),
        }
    }

    fn inverse_by_euclid(&self, modulus: &Self) -> Result<Self, Error> {
        match self.try_rem(modulus)?.xgcd(modulus)? {
            (gcd, inverse, _) if gcd.degree() == Some(0) => Ok(inverse),
            _ => Err(NOT_A_UNIT),
        }
    }

    /// The inverse over the ring `S`, if its coefficients are integers.
    fn inverse_through<S: Ring>(&self, modulus: &Self, cx: &S::Context) -> Result<Self, Error> {
        let inverse = self.image::<S>(cx)?.inverse_by_euclid(&modulus.image(cx)?)?;
        inverse.image(self.context())
    }

    /// The polynomial over `S` with the same integers as coefficients.
    fn image<S: Ring>(&self, cx: &S::Context) -> Result<Poly<S>, Error> {
        let image = |x| match lift(x, self.context())? {
            number if number.is_integer() => S::from_bigint_in(number.numer(), cx),
            _ => Err(NOT_A_UNIT),
        };
        Ok(Poly::from_parts(self.coeffs().iter().map(image).collect::<Result<_, _>>()?, cx.clone()))
    }

    /// Euclid's algorithm modulo a divisor of n either ends, or splits that divisor. Inverses
    /// modulo two divisors make one modulo their product, since their errors multiply.
    fn inverse_modulo_composite(&self, modulus: &Self, n: BigUint) -> Result<Self, Error> {
        let mul = |a: &Self, b: &Self| a.try_mul(b)?.try_rem(modulus);
        let one = Self::one_in(self.context());
        let (mut inverse, mut divisors) = (Self::zero_in(self.context()), vec![n]);
        while let Some(divisor) = divisors.pop() {
            let found = match divisor.to_u64() {
                Some(word) => self.inverse_through::<Zn>(modulus, &Modulus::new(word)?),
                // The only modulus past a word whose residues fit one is 2^64.
                None if const { size_of::<R>() <= size_of::<u64>() } => {
                    Err(Error::ZeroDivisor { factor: 2u8.into() })
                }
                None => self.inverse_through::<BigZn>(modulus, &BigModulus::new(divisor.clone())?),
            };
            match found {
                Err(Error::ZeroDivisor { factor }) => divisors.extend(split(divisor, factor)),
                found => inverse += mul(&found?, &one.try_sub(&mul(self, &inverse)?)?)?,
            }
        }
        self.lift_inverse(inverse, mul)
    }

    /// The inverse over Z/n, from one that is right modulo each prime of n. Each of Newton's steps
    /// squares the error.
    pub(crate) fn lift_inverse(
        &self,
        mut inverse: Self,
        mul: impl Fn(&Self, &Self) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let one = Self::one_in(self.context());
        let one = mul(&one, &one)?;
        loop {
            let error = one.try_sub(&mul(self, &inverse)?)?;
            if error.is_zero() {
                return Ok(inverse);
            }
            inverse += mul(&inverse, &error)?;
        }
    }
}

/// One or two proper divisors of n that have all its primes between them; `factor` is one.
#[inline]
fn split(n: BigUint, factor: BigUint) -> Vec<BigUint> {
    let (mut rest, mut shared) = (BigInt::from(n), BigInt::from(factor.clone()));
    while !shared.is_one() {
        rest /= &shared;
        shared = integer_gcd(&(&shared * &shared), &rest);
    }
    [factor, rest.into_parts().1].into_iter().filter(|divisor| !divisor.is_one()).collect()
}
