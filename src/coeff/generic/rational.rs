//! The rationals.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::fractions::{self, Cleared, in_lowest_terms, reduce_all};
use crate::error::{Error, or_panic, try_vec};
use crate::kernel::bigints::scalars::{from_word, gcd, mul, over, small};
use crate::kernel::costs::RATIONAL_BLOCK;
use crate::kernel::integer::word_gcd;
use crate::kernel::window::Window;
use crate::mul::Auto;
use crate::ring::{Makeup, Multiplier, Ring, Same, slices};

impl Ring for BigRational {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;
    const MAKEUP: Makeup<Self> = Makeup::Fractions(Same::ITSELF);

    #[inline]
    fn zero_in(_: &()) -> Self {
        Self::zero()
    }

    #[inline]
    fn one_in(_: &()) -> Self {
        Self::one()
    }

    #[inline]
    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        or_panic(combine(self, rhs, false))
    }

    #[inline]
    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        or_panic(combine(self, rhs, true))
    }

    #[inline]
    fn mul_in(&self, rhs: &Self, cx: &()) -> Self {
        or_panic(self.try_mul_in(rhs, cx))
    }

    #[inline]
    fn try_mul_in(&self, rhs: &Self, _: &()) -> Result<Self, Error> {
        if self.is_zero() || rhs.is_zero() {
            return Ok(Self::zero());
        }
        let (a, d) = in_lowest_terms(self.numer().clone(), rhs.denom())?.into_raw();
        let (c, b) = in_lowest_terms(rhs.numer().clone(), self.denom())?.into_raw();
        Ok(Self::new_raw(mul(&a, &c)?, mul(&b, &d)?))
    }

    #[inline]
    fn neg_in(&self, _: &()) -> Self {
        -self
    }

    #[inline]
    fn is_zero_in(&self, _: &()) -> bool {
        self.is_zero()
    }

    #[inline]
    fn inverse_in(&self, _: &()) -> Result<Self, Error> {
        if self.is_zero() { Err(Error::DivisionByZero) } else { Ok(self.recip()) }
    }

    #[inline]
    fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
        Ok(n.clone().into())
    }

    #[inline]
    fn lift_in(&self, _: &()) -> Option<BigRational> {
        Some(self.clone())
    }

    #[inline]
    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(BigUint::ZERO)
    }

    #[inline]
    fn is_field_in(_: &()) -> bool {
        true
    }

    #[inline]
    fn eval_slice_in(coeffs: &[Self], x: &Self, cx: &()) -> Result<Self, Error> {
        match Cleared::if_compact(coeffs)? {
            Some(f) => fractions::eval(&f.numerators, &f.denominator, x),
            None => slices::horner(coeffs, x, cx),
        }
    }
}

/// A sum or a difference, in quasi-linear time. Only a factor that the denominators share can cancel.
#[inline]
fn combine(x: &BigRational, y: &BigRational, subtracts: bool) -> Result<BigRational, Error> {
    let half = |n| small(n).filter(|word| word.unsigned_abs() < 1 << 31);
    if let (Some(a), Some(b @ 1..), Some(c), Some(d @ 1..)) =
        (half(x.numer()), half(x.denom()), half(y.numer()), half(y.denom()))
    {
        let top = a * d + if subtracts { -c } else { c } * b;
        let shared = word_gcd(top.unsigned_abs(), (b * d) as u64) as i64;
        return Ok(BigRational::new_raw(from_word(top / shared), from_word(b * d / shared)));
    }
    let shared = gcd(x.denom(), y.denom())?;
    let (x_own, y_own) = (over(x.denom(), &shared)?, over(y.denom(), &shared)?);
    let (left, right) = (mul(x.numer(), &y_own)?, mul(y.numer(), &x_own)?);
    let numerator = if subtracts { left - right } else { left + right };
    let (numerator, kept) = in_lowest_terms(numerator, &shared)?.into_raw();
    Ok(BigRational::new_raw(numerator, mul(&mul(&x_own, &y_own)?, &kept)?))
}

#[inline]
fn through_integers(
    out: &mut [BigRational],
    start: usize,
    a: &[BigRational],
    b: &[BigRational],
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, Zero::zero) else { return Ok(()) };
    let left = Cleared::new(window.a)?;
    let right = (!window.is_square()).then(|| Cleared::new(window.b)).transpose()?;
    let right = right.as_ref().unwrap_or(&left);
    let mut numerators = try_vec(BigInt::ZERO, window.out.len())?;
    Auto.mul_into(&mut numerators, window.start, &left.numerators, &right.numerators, &())?;
    let denominator = mul(&left.denominator, &right.denominator)?;
    window.out.swap_with_slice(&mut reduce_all(numerators, &denominator)?);
    Ok(())
}

impl Multiplier<BigRational> for Auto {
    #[inline]
    fn mul_into(
        &self,
        out: &mut [BigRational],
        start: usize,
        a: &[BigRational],
        b: &[BigRational],
        _: &(),
    ) -> Result<(), Error> {
        let shorter = a.len().min(b.len());
        // Each block has its own denominator: one for all of a long operand can be as long as it.
        let block_len = (2 * shorter).max(RATIONAL_BLOCK);
        for (index, block) in out.chunks_mut(block_len).enumerate() {
            through_integers(block, start.saturating_add(index * block_len), a, b)?;
        }
        Ok(())
    }
}
