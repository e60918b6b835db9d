//! The rationals.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::error::{Error, try_vec};
use crate::mul::Auto;
use crate::mul::window::Window;
use crate::ring::{Multiplier, Ring};

impl Ring for BigRational {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;

    fn zero_in(_: &()) -> Self {
        Self::zero()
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

    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        self * rhs
    }

    fn neg_in(&self, _: &()) -> Self {
        -self
    }

    #[inline]
    fn is_zero_in(&self, _: &()) -> bool {
        self.is_zero()
    }

    fn inverse_in(&self, _: &()) -> Result<Self, Error> {
        if self.is_zero() { Err(Error::DivisionByZero) } else { Ok(self.recip()) }
    }

    fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
        Ok(n.clone().into())
    }

    fn lift_in(&self, _: &()) -> Option<BigRational> {
        Some(self.clone())
    }

    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(BigUint::ZERO)
    }

    fn is_field_in(_: &()) -> bool {
        true
    }
}

/// The numerators over the least common denominator, and that denominator.
fn over_common_denominator(coeffs: &[BigRational]) -> (Vec<BigInt>, BigInt) {
    let common = coeffs.iter().fold(BigInt::one(), |common, coeff| common.lcm(coeff.denom()));
    (coeffs.iter().map(|coeff| coeff.numer() * (&common / coeff.denom())).collect(), common)
}

impl Multiplier<BigRational> for Auto {
    fn mul_into(
        &self,
        out: &mut [BigRational],
        start: usize,
        a: &[BigRational],
        b: &[BigRational],
        cx: &(),
    ) -> Result<(), Error> {
        let Some(Window { out, start, a, b }) = Window::trim(out, start, a, b, Zero::zero) else {
            return Ok(());
        };
        let ((a, a_denominator), (b, b_denominator)) =
            (over_common_denominator(a), over_common_denominator(b));
        let mut numerators = try_vec(BigInt::ZERO, out.len())?;
        self.mul_into(&mut numerators, start, &a, &b, cx)?;
        let denominator = a_denominator * b_denominator;
        for (slot, numerator) in out.iter_mut().zip(numerators) {
            *slot = BigRational::new(numerator, denominator.clone());
        }
        Ok(())
    }
}
