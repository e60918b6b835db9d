//! The prime fields of arkworks as coefficient rings.

use std::borrow::Cow;

use ark_ff::{
    AdditiveGroup, Field, Fp, MontBackend, MontConfig, PrimeField, SmallFp, SmallFpConfig,
};
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::division::LongDivision;
use super::multipliers::limb_products;
use super::sum::{LentLimbs, LimbResidue};
use crate::Error;
use crate::mul::Auto;
use crate::ring::Ring;
use crate::word::Reducer;
use crate::word::limbs::add_with_carry;

macro_rules! prime_field {
    ([$($generics:tt)*] $field:ty $(, $sums:ident)?) => {
        /// With the `ark-ff` feature. Long products go through word-sized primes, so the field
        /// needs no roots of unity.
        impl<$($generics)*> Ring for $field {
            type Context = ();
            type Multiplier = Auto;
            const COMMUTATIVE: bool = true;

            #[inline]
            fn zero_in(_: &()) -> Self {
                <Self as AdditiveGroup>::ZERO
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                <Self as Field>::ONE
            }

            #[inline]
            fn add_in(&self, rhs: &Self, _: &()) -> Self {
                *self + rhs
            }

            #[inline]
            fn sub_in(&self, rhs: &Self, _: &()) -> Self {
                *self - rhs
            }

            #[inline]
            fn mul_in(&self, rhs: &Self, _: &()) -> Self {
                *self * rhs
            }

            fn inverse_in(&self, _: &()) -> Result<Self, Error> {
                Field::inverse(self).ok_or(Error::DivisionByZero)
            }

            #[inline]
            fn from_u64_in(n: u64, _: &()) -> Result<Self, Error> {
                Ok(Self::from(n))
            }

            fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
                let modulus: BigUint = <Self as PrimeField>::MODULUS.into();
                let magnitude = Self::from(n.magnitude() % modulus);
                Ok(if n.sign() == Sign::Minus { -magnitude } else { magnitude })
            }

            fn lift_in(&self, _: &()) -> Option<BigRational> {
                Some(BigInt::from(BigUint::from(*self)).into())
            }

            fn characteristic_in(_: &()) -> Option<BigUint> {
                Some(<Self as PrimeField>::MODULUS.into())
            }

            fn is_field_in(_: &()) -> bool {
                true
            }

            limb_products!(@hooks);
            $(limb_products!(@$sums);)?
        }

        limb_products!([$($generics)*] $field);
    };
}

prime_field!([T: MontConfig<N>, const N: usize] Fp<MontBackend<T, N>, N>, sums);
prime_field!([P: SmallFpConfig] SmallFp<P>);

/// The limbs are the Montgomery form a·R, for R = 2^(64N), so a product is divided by R once.
impl<T: MontConfig<N>, const N: usize> LimbResidue for Fp<MontBackend<T, N>, N> {
    #[inline(always)]
    fn width(_: &()) -> usize {
        N
    }

    #[inline(always)]
    fn write_limbs(&self, out: &mut [u64], _: &()) -> Result<(), Error> {
        if self.0 >= T::MODULUS {
            return Err(Error::NotInRing);
        }
        out.copy_from_slice(&self.0.0);
        Ok(())
    }

    #[inline(always)]
    fn from_products(sum: &mut [u64], _: &()) -> Result<Self, Error> {
        let sum = &mut sum[..2 * N + 1];
        let mut pending = false;
        for place in 0..N {
            let factor = u128::from(sum[place].wrapping_mul(T::INV));
            let mut carry = 0;
            for (limb, &term) in sum[place..].iter_mut().zip(&T::MODULUS.0) {
                let wide = factor * u128::from(term) + u128::from(*limb) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
            (sum[place + N], pending) = add_with_carry(sum[place + N], carry, pending);
        }
        sum[2 * N] += u64::from(pending);
        // For n terms the quotient by R is below (n + 1)·p: one step of long division is left.
        let (used, division) = const { long_division(&T::MODULUS.0) };
        division.reduce(&mut sum[N..=N + used], &T::MODULUS.0[..used]);
        sum[N + used] = 0;
        Ok(Self::new_unchecked(ark_ff::BigInt(std::array::from_fn(|index| sum[N + index]))))
    }
}

impl<T: MontConfig<N>, const N: usize> LentLimbs for Fp<MontBackend<T, N>, N> {
    const IS_MONTGOMERY: bool = true;

    #[inline(always)]
    fn lend(&self, _: &()) -> Cow<'_, [u64]> {
        Cow::Borrowed(&self.0.0)
    }
}

/// How many limbs a modulus really uses, and the division by those.
const fn long_division(mut modulus: &[u64]) -> (usize, LongDivision) {
    while let [rest @ .., 0] = modulus {
        modulus = rest;
    }
    (modulus.len(), LongDivision::new(modulus))
}

impl<P: SmallFpConfig> LimbResidue for SmallFp<P> {
    #[inline(always)]
    fn width(_: &()) -> usize {
        1
    }

    #[inline(always)]
    fn write_limbs(&self, out: &mut [u64], _: &()) -> Result<(), Error> {
        out.copy_from_slice(&self.into_bigint().0);
        Ok(())
    }

    #[inline(always)]
    fn from_products(sum: &mut [u64], _: &()) -> Result<Self, Error> {
        let reducer = const { Reducer::untested(<Self as PrimeField>::MODULUS.0[0], true) };
        Ok(Self::from(reducer.reduce_limbs(sum.iter().rev().copied())))
    }
}
