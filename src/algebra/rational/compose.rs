//! Values, interpolation, derivatives and composition over Q.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::poly::RationalPoly;
use crate::algebra::dense::{copied, head, zeros};
use crate::algebra::integer::points;
use crate::algebra::integer::recurrence::cancel;
use crate::coeff::generic::fractions::{self, Cleared, include};
use crate::error::{Error, or_panic, try_with_capacity};
use crate::kernel::bigints::Sum;
use crate::kernel::bigints::scalars::{from_word, mul, over, pow, scale_by_powers};
use crate::memory::require_bits;
use crate::poly::Poly;

impl RationalPoly {
    /// The value at `x`, in quasi-linear time.
    ///
    /// # Panics
    /// Where [`try_eval`](Self::try_eval) returns an error.
    #[inline]
    #[track_caller]
    pub fn eval(&self, x: &BigRational) -> BigRational {
        or_panic(self.try_eval(x))
    }

    /// [`eval`](Self::eval) without the panic.
    ///
    /// # Errors
    /// One for a value too large to hold.
    #[inline]
    pub fn try_eval(&self, x: &BigRational) -> Result<BigRational, Error> {
        fractions::eval(self.terms(), &self.denominator, x)
    }

    /// The values at `points`.
    ///
    /// # Panics
    /// Where [`try_eval_many`](Self::try_eval_many) returns an error.
    #[inline]
    #[track_caller]
    pub fn eval_many(&self, points: &[BigRational]) -> Vec<BigRational> {
        or_panic(self.try_eval_many(points))
    }

    /// [`eval_many`](Self::eval_many) without the panic.
    ///
    /// # Errors
    /// One for values too large to hold.
    #[inline]
    pub fn try_eval_many(&self, points: &[BigRational]) -> Result<Vec<BigRational>, Error> {
        require_bits(self.degree().unwrap_or(0) as f64 * growth_bits(points))?;
        let mut values = try_with_capacity(points.len())?;
        points.iter().try_for_each(|x| self.try_eval(x).map(|value| values.push(value)))?;
        Ok(values)
    }

    /// The polynomial of degree below the number of `points` that takes these `values` there. It is
    /// found modulo as many primes as its size needs, and then checked.
    ///
    /// ```
    /// use ringpoly::{RationalPoly, num_rational::BigRational};
    /// let list = |values: [i32; 3]| values.map(|n| BigRational::from_integer(n.into()));
    /// assert_eq!(RationalPoly::interpolate(&list([1, 2, 3]), &list([1, 3, 6]))?, "x(x+1)/2".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::RepeatedPoint`], or one for a result too large to hold.
    #[inline]
    pub fn interpolate(points: &[BigRational], values: &[BigRational]) -> Result<Self, Error> {
        if points.len() != values.len() {
            return Err(Error::LengthMismatch { expected: points.len(), found: values.len() });
        }
        let (points, values) = (Cleared::new(points)?, Cleared::new(values)?);
        let (mut terms, denominator) = points::interpolate(&points.numerators, values.numerators)?;
        scale_by_powers(terms.iter_mut(), &points.denominator)?;
        Self::reduced(Poly::new(terms), mul(&denominator, &values.denominator)?)
    }

    /// The product of x - r over all `roots`.
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn from_roots(roots: &[BigRational]) -> Result<Self, Error> {
        let nonzero = roots.iter().filter(|root| !root.is_zero()).count();
        require_bits(nonzero as f64 / 2.0 * growth_bits(roots))?;
        let factors = roots.iter().map(|root| Poly::from([-root.numer(), root.denom().clone()]));
        Self::over_one(Poly::<BigInt>::try_product(factors)?).monic()
    }

    /// The derivative.
    ///
    /// # Panics
    /// Where [`try_derivative`](Self::try_derivative) returns an error.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn derivative(&self) -> Self {
        or_panic(self.try_derivative())
    }

    /// [`derivative`](Self::derivative) without the panic.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn try_derivative(&self) -> Result<Self, Error> {
        self.with_numerator(self.numerator.try_derivative()?)
    }

    /// The derivative of order `n`.
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn nth_derivative(&self, n: usize) -> Result<Self, Error> {
        self.with_numerator(self.numerator.nth_derivative(n)?)
    }

    /// The antiderivative with constant term 0.
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn integral(&self) -> Result<Self, Error> {
        let mut terms = zeros::<BigInt>(self.terms().len() + 1, &())?;
        terms[1..].clone_from_slice(self.terms());
        let (mut multiple, mut divisors) = (BigInt::one(), Vec::new());
        for (power, term) in terms.iter_mut().enumerate().filter(|(_, term)| !term.is_zero()) {
            let divisor = cancel(term, &from_word(power as i64))?;
            include(&mut multiple, &divisor)?;
            divisors.push(divisor);
            require_bits(divisors.len() as f64 * multiple.bits() as f64)?;
        }
        for (term, divisor) in terms.iter_mut().filter(|term| !term.is_zero()).zip(&divisors) {
            *term = mul(term, &over(&multiple, divisor)?)?;
        }
        Self { numerator: Poly::new(terms), denominator: multiple }
            .times_ratio(&BigInt::one(), &self.denominator)
    }

    /// `self`(`inner`).
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        if inner.denominator.is_one() {
            return self.with_numerator(self.numerator.compose(&inner.numerator)?);
        }
        // The homogeneous form takes the inner numerator and denominator.
        let degree = self.degree().unwrap_or(0);
        let nonzero = self.terms().iter().filter(|term| !term.is_zero()).count();
        require_bits(nonzero as f64 * degree as f64 / 2.0 * (inner.denominator.bits() - 1) as f64)?;
        let mut terms = copied(self.terms())?;
        scale_by_powers(terms.iter_mut().rev(), &inner.denominator)?;
        let numerator = Poly::new(terms).compose(&inner.numerator)?;
        Self::reduced(numerator, mul(&self.denominator, &pow(&inner.denominator, degree)?)?)
    }

    /// `self`(x + `shift`).
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn taylor_shift(&self, shift: &BigRational) -> Result<Self, Error> {
        if shift.is_integer() {
            return Ok(self.with_same_content(self.numerator.taylor_shift(shift.numer())?));
        }
        self.compose(&Self::of_fractions(&[shift.clone(), BigRational::one()])?)
    }

    /// `self`(`inner`) modulo `modulus`, in about 2·√n modular products for n coefficients.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or one for a result too large to hold.
    #[inline]
    pub fn compose_mod(&self, inner: &Self, modulus: &Self) -> Result<Self, Error> {
        let product = |a: &Self, b: &Self, _| a.try_mul(b)?.try_rem(modulus);
        self.by_giant_steps(self.terms().len(), &inner.try_rem(modulus)?, &product)?
            .try_rem(modulus)
    }

    /// The first `len` terms of `self` at `inner`, by Brent and Kung's baby steps and giant steps.
    /// `product` is told how many more factors `inner` its result is to get.
    #[inline]
    pub(super) fn by_giant_steps(
        &self,
        len: usize,
        inner: &Self,
        product: &dyn Fn(&Self, &Self, usize) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let terms = head(self.terms(), len);
        let count = terms.len().isqrt().max(1);
        let mut powers = vec![Self::one(), inner.clone()];
        for i in 2..=count {
            powers.push(product(&powers[i / 2], &powers[i - i / 2], 0)?);
        }
        let giant = powers.remove(count);
        // Over one denominator, the powers combine with no gcd.
        let mut common = BigInt::one();
        powers.iter().rev().try_for_each(|power| include(&mut common, &power.denominator))?;
        let scaled = powers.iter().map(|f| f.numerator.try_scale(&over(&common, &f.denominator)?));
        let scaled = scaled.collect::<Result<Vec<_>, _>>()?;
        let width = scaled.iter().map(|power| power.coeffs().len()).max().unwrap_or(0);
        let (mut result, mut sum) = (Self::zero(), Sum::default());
        for (index, block) in terms.chunks(count).enumerate().rev() {
            let block = Self::reduced(Poly::new(block.to_vec()), self.denominator.clone())?;
            let mut combination = zeros::<BigInt>(width, &())?;
            for (place, slot) in combination.iter_mut().enumerate() {
                for (coeff, power) in block.terms().iter().zip(&scaled) {
                    power.coeffs().get(place).into_iter().for_each(|x| sum.add_product(x, coeff));
                }
                sum.take_into(slot)?;
            }
            let part = Self::reduced(Poly::new(combination), mul(&common, &block.denominator)?)?;
            result = product(&result, &giant, index * count)?.combined(&part, false)?;
        }
        Ok(result)
    }
}

/// About the least that one product by each point adds to a number's length, summed over them.
#[inline]
fn growth_bits(points: &[BigRational]) -> f64 {
    points.iter().map(|x| (x.numer().bits() + x.denom().bits()).saturating_sub(2)).sum::<u64>()
        as f64
}
