//! Sums, products and powers, and the operators.

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, RangeBounds, Rem, RemAssign, Sub,
    SubAssign,
};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::poly::RationalPoly;
use crate::error::{Error, or_panic, try_resize};
use crate::kernel::bigints::scalars::{common_factor, gcd, mul, over, scale_all};
use crate::kernel::integer;
use crate::poly::Poly;
use crate::ring::Ring;

impl RationalPoly {
    /// `self + rhs` without the panic.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn try_add(&self, rhs: &Self) -> Result<Self, Error> {
        self.clone().combined(rhs, false)
    }

    /// `self - rhs` without the panic.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        self.clone().combined(rhs, true)
    }

    /// `-self` without the panic.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn try_neg(&self) -> Result<Self, Error> {
        Ok(self.with_same_content(self.numerator.try_neg()?))
    }

    /// `self * factor` without the panic.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn try_scale(&self, factor: &BigRational) -> Result<Self, Error> {
        if factor.is_zero() {
            return Ok(Self::zero());
        }
        self.clone().times_ratio(factor.numer(), factor.denom())
    }

    /// `self * rhs` without the panic.
    ///
    /// # Errors
    /// Those of [`Poly::try_mul`].
    #[inline]
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        let mut product = Self::zero();
        self.mul_into(rhs, &mut product).map(|()| product)
    }

    /// [`try_mul`](Self::try_mul) into `out`, whose storage is reused.
    ///
    /// # Errors
    /// Those of `try_mul`. `out` is then zero.
    #[inline]
    pub fn mul_into(&self, rhs: &Self, out: &mut Self) -> Result<(), Error> {
        let mut numerator = std::mem::take(out).numerator;
        self.numerator.mul_into(&rhs.numerator, &mut numerator)?;
        let product = Self { numerator, denominator: mul(&self.denominator, &rhs.denominator)? };
        // By Gauss's lemma, only what one denominator shares with the other's numerator cancels.
        let shared = mul(
            &common_factor(&self.denominator, rhs.terms())?,
            &common_factor(&rhs.denominator, self.terms())?,
        )?;
        *out = product.cancelled(&shared)?;
        Ok(())
    }

    /// The product's coefficients in `range`, shifted down to start at x^0.
    ///
    /// # Errors
    /// Those of [`Poly::try_mul`].
    pub fn mul_range(&self, rhs: &Self, range: impl RangeBounds<usize>) -> Result<Self, Error> {
        let numerator = self.numerator.mul_range(&rhs.numerator, range)?;
        Self::reduced(numerator, mul(&self.denominator, &rhs.denominator)?)
    }

    /// `self * self`.
    ///
    /// # Panics
    /// Where `self.try_mul(self)` returns an error.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn square(&self) -> Self {
        or_panic(self.pow(2))
    }

    /// `self` to the power `exponent`, with 0^0 = 1. It takes no gcd.
    ///
    /// # Errors
    /// Those of [`Poly::pow`].
    #[inline]
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        let numerator = self.numerator.pow(exponent)?;
        Ok(Self { numerator, denominator: integer::pow(&self.denominator, exponent)? })
    }

    /// `factors.product()` without the panic, through a balanced tree.
    ///
    /// # Errors
    /// Those of [`Poly::try_mul`].
    pub fn try_product(
        factors: impl IntoIterator<Item = impl Borrow<Self>>,
    ) -> Result<Self, Error> {
        let held: Vec<_> = factors.into_iter().collect();
        let factors = || held.iter().map(Borrow::<Self>::borrow);
        let numerator = Poly::<BigInt>::try_product(factors().map(|f| &f.numerator))?;
        Self::reduced(numerator, integer::product(factors().map(|f| f.denominator.clone()))?)
    }

    /// A sum or a difference. Only a factor that the denominators share can cancel.
    #[inline]
    pub(super) fn combined(self, rhs: &Self, subtracts: bool) -> Result<Self, Error> {
        let Self { numerator, mut denominator } = self;
        let mut terms = numerator.into_coeffs();
        if terms.len() < rhs.terms().len() {
            try_resize(&mut terms, rhs.terms().len(), BigInt::ZERO)?;
        }
        let (mut shared, mut own) = (denominator.clone(), BigInt::one());
        if denominator != rhs.denominator {
            shared = gcd(&denominator, &rhs.denominator)?;
            let other = over(&rhs.denominator, &shared)?;
            scale_all(&mut terms, &other)?;
            (own, denominator) = (over(&denominator, &shared)?, mul(&denominator, &other)?);
        }
        match (own.is_one(), subtracts) {
            (true, false) => BigInt::add_slice_in(&mut terms, rhs.terms(), &())?,
            (true, true) => BigInt::sub_slice_in(&mut terms, rhs.terms(), &())?,
            (false, false) => BigInt::add_scaled_in(&mut terms, rhs.terms(), &own, &())?,
            (false, true) => BigInt::add_scaled_in(&mut terms, rhs.terms(), &-own, &())?,
        }
        let shared = common_factor(&shared, &terms)?;
        Self { numerator: Poly::new(terms), denominator }.cancelled(&shared)
    }
}

/// Derives all forms of an operator from its value on an owned and on a borrowed left side.
macro_rules! operator {
    ($op:ident $method:ident $assign:ident $assign_method:ident, $twin:ident, |$a:ident, $b:ident| $owned:expr) => {
        impl $op<&RationalPoly> for RationalPoly {
            type Output = Self;
            #[inline]
            #[track_caller]
            fn $method(self, $b: &Self) -> Self {
                let $a = self;
                or_panic($owned)
            }
        }

        impl $op<&RationalPoly> for &RationalPoly {
            type Output = RationalPoly;
            #[inline]
            #[track_caller]
            fn $method(self, rhs: &RationalPoly) -> RationalPoly {
                or_panic(self.$twin(rhs))
            }
        }

        operator!(@assign $op $method $assign $assign_method &RationalPoly);
        operator!(@right $op $method $assign $assign_method RationalPoly, |f| f);
        operator!(@right $op $method $assign $assign_method BigRational, |c| RationalPoly::constant(c));
        operator!(@right $op $method $assign $assign_method &BigRational, |c| RationalPoly::constant(c.clone()));
        operator!(@right $op $method $assign $assign_method i128, |n| literal(n));
    };
    (@right $op:ident $method:ident $assign:ident $assign_method:ident $right:ty, |$value:ident| $poly:expr) => {
        operator!(@pair $op $method RationalPoly, $right, |left, $value| $op::$method(left, &$poly));
        operator!(@pair $op $method &RationalPoly, $right, |left, $value| $op::$method(left, &$poly));
        operator!(@assign $op $method $assign $assign_method $right);
    };
    (@assign $op:ident $method:ident $assign:ident $assign_method:ident $right:ty) => {
        impl $assign<$right> for RationalPoly {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, rhs: $right) {
                operator!(@store $op $method self, rhs);
            }
        }
    };
    // A sum works in place. The others keep the left side if they panic.
    (@store Add $method:ident $left:ident, $right:ident) => { *$left = std::mem::take($left) + $right };
    (@store Sub $method:ident $left:ident, $right:ident) => { *$left = std::mem::take($left) - $right };
    (@store $op:ident $method:ident $left:ident, $right:ident) => { *$left = $op::$method(&*$left, $right) };
    (@left $op:ident $method:ident) => {
        operator!(@scalar $op $method BigRational, |c| RationalPoly::constant(c));
        operator!(@scalar $op $method &BigRational, |c| RationalPoly::constant(c.clone()));
        operator!(@scalar $op $method i128, |n| literal(n));
    };
    (@scalar $op:ident $method:ident $left:ty, |$value:ident| $poly:expr) => {
        operator!(@pair $op $method $left, RationalPoly, |$value, f| $op::$method($poly, &f));
        operator!(@pair $op $method $left, &RationalPoly, |$value, f| $op::$method($poly, f));
    };
    (@pair $op:ident $method:ident $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl $op<$right> for $left {
            type Output = RationalPoly;
            #[inline]
            #[track_caller]
            fn $method(self, $b: $right) -> RationalPoly {
                let $a = self;
                $body
            }
        }
    };
}

#[inline]
fn literal(n: i128) -> RationalPoly {
    RationalPoly::over_one(Poly::constant(n.into()))
}

operator!(Add add AddAssign add_assign, try_add, |a, b| a.combined(b, false));
operator!(Sub sub SubAssign sub_assign, try_sub, |a, b| a.combined(b, true));
operator!(Mul mul MulAssign mul_assign, try_mul, |a, b| a.try_mul(b));
operator!(Div div DivAssign div_assign, try_div, |a, b| a.try_div(b));
operator!(Rem rem RemAssign rem_assign, try_rem, |a, b| a.try_rem(b));
operator!(@left Add add);
operator!(@left Sub sub);
operator!(@left Mul mul);

impl Neg for &RationalPoly {
    type Output = RationalPoly;
    #[inline]
    #[track_caller]
    fn neg(self) -> RationalPoly {
        or_panic(self.try_neg())
    }
}

impl Neg for RationalPoly {
    type Output = Self;
    #[inline]
    #[track_caller]
    fn neg(self) -> Self {
        -&self
    }
}

impl Default for RationalPoly {
    #[inline]
    fn default() -> Self {
        Self::zero()
    }
}

impl Zero for RationalPoly {
    #[inline]
    fn zero() -> Self {
        Self::zero()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl One for RationalPoly {
    #[inline]
    fn one() -> Self {
        Self::one()
    }
}

impl<P: Borrow<RationalPoly>> Sum<P> for RationalPoly {
    fn sum<I: Iterator<Item = P>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| sum + term.borrow())
    }
}

impl<P: Borrow<RationalPoly>> Product<P> for RationalPoly {
    #[track_caller]
    fn product<I: Iterator<Item = P>>(factors: I) -> Self {
        or_panic(Self::try_product(factors))
    }
}
