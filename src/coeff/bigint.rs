//! The integers.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::bigint_product;
use crate::error::{Error, or_panic};
use crate::kernel::{integer, limbs};
use crate::mul::{Auto, Ntt};
use crate::ring::{Multiplier, Ring};

impl Ring for BigInt {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;

    fn zero_in(_: &()) -> Self {
        Self::ZERO
    }

    fn one_in(_: &()) -> Self {
        Self::one()
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        self + rhs
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        self - rhs
    }

    fn mul_in(&self, rhs: &Self, cx: &()) -> Self {
        or_panic(self.try_mul_in(rhs, cx))
    }

    fn try_mul_in(&self, rhs: &Self, _: &()) -> Result<Self, Error> {
        limbs::mul_bigint(self, rhs)
    }

    #[inline]
    fn is_zero_in(&self, _: &()) -> bool {
        self.is_zero()
    }

    fn try_add_assign_in(&mut self, rhs: &Self, _: &()) -> Result<(), Error> {
        *self += rhs;
        Ok(())
    }

    fn try_sub_assign_in(&mut self, rhs: &Self, _: &()) -> Result<(), Error> {
        *self -= rhs;
        Ok(())
    }

    fn div_exact_in(&self, divisor: &Self, _: &()) -> Result<Self, Error> {
        let (quotient, remainder) = integer::div_rem(self, divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }

    fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
        Ok(n.clone())
    }

    fn lift_in(&self, _: &()) -> Option<BigRational> {
        Some(self.clone().into())
    }

    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(BigUint::ZERO)
    }
}

impl Multiplier<BigInt> for Auto {
    fn mul_into(
        &self,
        out: &mut [BigInt],
        start: usize,
        a: &[BigInt],
        b: &[BigInt],
        _: &(),
    ) -> Result<(), Error> {
        bigint_product::automatic(out, start, a, b)
    }
}

impl Multiplier<BigInt> for Ntt {
    fn mul_into(
        &self,
        out: &mut [BigInt],
        start: usize,
        a: &[BigInt],
        b: &[BigInt],
        cx: &(),
    ) -> Result<(), Error> {
        self.or_schoolbook(out, start, a, b, cx, bigint_product::by_transforms)
    }
}
