//! The integers.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{bigint_product, bigint_short};
use crate::error::{Error, or_panic};
use crate::kernel::bigints::{Sum, eval, scalars};
use crate::kernel::window::Window;
use crate::mul::{Auto, Ntt};
use crate::ring::{Makeup, Multiplier, Ring, Same};

impl Ring for BigInt {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;
    const MAKEUP: Makeup<Self> = Makeup::Integers(Same::ITSELF);

    #[inline]
    fn zero_in(_: &()) -> Self {
        Self::ZERO
    }

    #[inline]
    fn one_in(_: &()) -> Self {
        Self::one()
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
        or_panic(scalars::mul(self, rhs))
    }

    #[inline]
    fn try_mul_in(&self, rhs: &Self, _: &()) -> Result<Self, Error> {
        scalars::mul(self, rhs)
    }

    #[inline]
    fn is_zero_in(&self, _: &()) -> bool {
        self.is_zero()
    }

    #[inline]
    fn try_add_assign_in(&mut self, rhs: &Self, _: &()) -> Result<(), Error> {
        scalars::add_assign(self, rhs);
        Ok(())
    }

    #[inline]
    fn try_sub_assign_in(&mut self, rhs: &Self, _: &()) -> Result<(), Error> {
        scalars::sub_assign(self, rhs);
        Ok(())
    }

    #[inline]
    fn div_exact_in(&self, divisor: &Self, _: &()) -> Result<Self, Error> {
        scalars::checked_over(self, divisor)?.ok_or(Error::InexactDivision)
    }

    #[inline]
    fn from_u64_in(n: u64, _: &()) -> Result<Self, Error> {
        Ok(n.into())
    }

    #[inline]
    fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
        Ok(n.clone())
    }

    #[inline]
    fn lift_in(&self, _: &()) -> Option<BigRational> {
        Some(self.clone().into())
    }

    #[inline]
    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(BigUint::ZERO)
    }

    #[inline]
    fn add_slice_in(sums: &mut [Self], terms: &[Self], _: &()) -> Result<(), Error> {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| scalars::add_assign(sum, term));
        Ok(())
    }

    #[inline]
    fn sub_slice_in(sums: &mut [Self], terms: &[Self], _: &()) -> Result<(), Error> {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| scalars::sub_assign(sum, term));
        Ok(())
    }

    #[inline]
    fn neg_slice_in(values: &mut [Self], _: &()) -> Result<(), Error> {
        values.iter_mut().for_each(scalars::negate_in_place);
        Ok(())
    }

    #[inline]
    fn scale_slice_in(values: &mut [Self], factor: &Self, _: &()) -> Result<(), Error> {
        scalars::scale_all(values, factor)
    }

    #[inline]
    fn add_scaled_in(
        sums: &mut [Self],
        terms: &[Self],
        factor: &Self,
        _: &(),
    ) -> Result<(), Error> {
        let mut sum = Sum::default();
        sums.iter_mut().zip(terms).filter(|(_, term)| !term.is_zero()).try_for_each(
            |(slot, term)| {
                sum.add_product(term, factor);
                sum.add(slot);
                sum.take_into(slot)
            },
        )
    }

    #[inline]
    fn dot_in(a: &[Self], b: &[Self], _: &()) -> Result<Self, Error> {
        let mut sum = Sum::default();
        a.iter().zip(b).for_each(|(x, y)| sum.add_product(x, y));
        sum.take()
    }

    #[inline]
    fn eval_slice_in(coeffs: &[Self], x: &Self, _: &()) -> Result<Self, Error> {
        eval::at_integer(coeffs, x)
    }

    #[inline]
    fn schoolbook_in(
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        _: &(),
    ) -> Result<(), Error> {
        Window::trim(out, start, a, b, Self::zero).map_or(Ok(()), bigint_short::schoolbook)
    }
}

impl Multiplier<BigInt> for Auto {
    #[inline]
    fn mul_into(
        &self,
        out: &mut [BigInt],
        start: usize,
        a: &[BigInt],
        b: &[BigInt],
        _: &(),
    ) -> Result<(), Error> {
        let Some(mut window) = Window::trim(out, start, a, b, BigInt::zero) else { return Ok(()) };
        if bigint_short::on_words(&mut window)? {
            return Ok(());
        }
        bigint_product::automatic(window.out, window.start, window.a, window.b)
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
