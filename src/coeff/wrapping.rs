//! `Wrapping<u8>` to `Wrapping<u64>`, as the rings modulo 2^k.

use std::num::Wrapping;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use crate::Error;
use crate::mul::Auto;
use crate::ring::{Multiplier, Ring};

macro_rules! wrapping_rings {
    ($($word:ty)*) => {$(
        impl Ring for Wrapping<$word> {
            type Context = ();
            type Multiplier = Auto;
            const COMMUTATIVE: bool = true;

            #[inline]
            fn zero_in(_: &()) -> Self {
                Wrapping(0)
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                Wrapping(1)
            }

            #[inline]
            fn add_in(&self, rhs: &Self, _: &()) -> Self {
                self + rhs
            }

            #[inline]
            fn sub_in(&self, rhs: &Self, _: &()) -> Self {
                self - rhs
            }

            #[inline]
            fn mul_in(&self, rhs: &Self, _: &()) -> Self {
                self * rhs
            }

            fn inverse_in(&self, _: &()) -> Result<Self, Error> {
                match self.0 {
                    0 => Err(Error::DivisionByZero),
                    even if even % 2 == 0 => Err(Error::not_invertible("an even number")),
                    odd => Ok(Wrapping(crate::word::inverse_mod_word(odd.into()) as $word)),
                }
            }

            #[inline]
            fn from_u64_in(n: u64, _: &()) -> Result<Self, Error> {
                Ok(Wrapping(n as $word))
            }

            fn from_bigint_in(n: &BigInt, cx: &()) -> Result<Self, Error> {
                let low = Self::from_u64_in(n.iter_u64_digits().next().unwrap_or(0), cx)?;
                Ok(if n.sign() == Sign::Minus { -low } else { low })
            }

            fn lift_in(&self, _: &()) -> Option<BigRational> {
                Some(BigInt::from(self.0).into())
            }

            fn characteristic_in(_: &()) -> Option<BigUint> {
                Some(BigUint::from(1u128 << <$word>::BITS))
            }
        }

        impl Multiplier<Wrapping<$word>> for Auto {
            fn mul_into(&self, out: &mut [Wrapping<$word>], start: usize, a: &[Wrapping<$word>], b: &[Wrapping<$word>], cx: &()) -> Result<(), Error> {
                crate::mul::Karatsuba::default().mul_into(out, start, a, b, cx)
            }
        }
    )*};
}

wrapping_rings!(u8 u16 u32 u64);
