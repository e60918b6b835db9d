//! The type, its lowest terms, and its coefficients.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::coeff::generic::fractions::{Cleared, in_lowest_terms, reduce_all};
use crate::error::{Error, or_panic};
use crate::kernel::bigints::scalars::{common_factor, divide_all, gcd, mul, over, scale_all};
use crate::poly::Poly;

/// A polynomial over Q, as one polynomial over Z and one positive denominator, in lowest terms.
///
/// It has the operators and the algebra of [`Poly`] under the same names, with the same errors, and
/// its text and stored form are those of `Poly<BigRational>`. That type pays a gcd for each
/// coefficient of each result, and this one a few in all. Keep to that one for a long list of
/// unrelated denominators, whose common multiple is as long as all of them together.
///
/// The other operand of an operator may be a `BigRational` or an integer literal, on either side.
///
/// ```
/// use ringpoly::{Poly, RationalPoly, num_rational::BigRational};
///
/// let r: RationalPoly = "x^2/2 - 1/3".parse()?;
/// assert_eq!(r.numerator(), &"3x^2 - 2".parse()?);
/// assert_eq!(r.denominator(), &6.into());
/// assert_eq!((6 * &r + 2).to_string(), "3*x^2");
///
/// let p: Poly<BigRational> = r.clone().into();
/// assert_eq!(RationalPoly::from(p), r);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct RationalPoly {
    pub(super) numerator: Poly<BigInt>,
    pub(super) denominator: BigInt,
}

impl Clone for RationalPoly {
    #[inline]
    fn clone(&self) -> Self {
        Self { numerator: self.numerator.clone(), denominator: self.denominator.clone() }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.numerator.clone_from(&source.numerator);
        self.denominator.clone_from(&source.denominator);
    }
}

impl RationalPoly {
    /// From coefficients, constant term first.
    ///
    /// # Panics
    /// If their numerators over one denominator could not be held.
    #[inline]
    #[track_caller]
    pub fn new(coeffs: Vec<BigRational>) -> Self {
        or_panic(Self::of_fractions(&coeffs))
    }

    /// `numerator`/`denominator`, put in lowest terms.
    ///
    /// ```
    /// let r = ringpoly::RationalPoly::from_ratio("2x + 4".parse()?, (-6).into())?;
    /// assert_eq!(r, "-x/3 - 2/3".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`].
    #[inline]
    pub fn from_ratio(numerator: Poly<BigInt>, denominator: BigInt) -> Result<Self, Error> {
        match denominator.sign() {
            num_bigint::Sign::NoSign => Err(Error::DivisionByZero),
            num_bigint::Sign::Minus => Self::reduced(numerator.try_neg()?, -denominator),
            num_bigint::Sign::Plus => Self::reduced(numerator, denominator),
        }
    }

    /// The polynomial 0.
    #[inline]
    pub fn zero() -> Self {
        Self::over_one(Poly::zero())
    }

    /// The polynomial 1.
    #[inline]
    pub fn one() -> Self {
        Self::over_one(Poly::one())
    }

    /// The polynomial x.
    #[inline]
    pub fn x() -> Self {
        Self::over_one(Poly::x())
    }

    /// The constant polynomial `value`.
    #[inline]
    pub fn constant(value: BigRational) -> Self {
        Self::new(vec![value])
    }

    /// `coeff`·x^`degree`.
    ///
    /// # Panics
    /// If it could not be held.
    #[inline]
    #[track_caller]
    pub fn monomial(coeff: BigRational, degree: usize) -> Self {
        or_panic(Self::constant(coeff).shift_up(degree))
    }

    /// The least positive multiple by an integer that has integer coefficients.
    #[inline]
    pub fn numerator(&self) -> &Poly<BigInt> {
        &self.numerator
    }

    /// The least common denominator of the coefficients; 1 for zero.
    #[inline]
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The degree, or `None` for zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.numerator.degree()
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The coefficient of x^`index`, which is zero past the degree. It costs a gcd.
    #[inline]
    pub fn coeff(&self, index: usize) -> BigRational {
        or_panic(in_lowest_terms(self.numerator.coeff(index), &self.denominator))
    }

    /// The coefficient of the highest power, or `None` for zero.
    #[inline]
    pub fn leading_coeff(&self) -> Option<BigRational> {
        self.degree().map(|degree| self.coeff(degree))
    }

    /// The coefficients, constant term first, at the cost of a gcd each.
    #[inline]
    pub fn coeffs(&self) -> Vec<BigRational> {
        or_panic(self.clone().into_fractions())
    }

    /// Sets the coefficient of x^`index`, in linear time.
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`]. Nothing is then changed.
    #[inline]
    pub fn set_coeff(&mut self, index: usize, value: BigRational) -> Result<(), Error> {
        *self = self.try_add(&Self::constant(value - self.coeff(index)).shift_up(index)?)?;
        Ok(())
    }

    /// The product with x^`places`.
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn shift_up(&self, places: usize) -> Result<Self, Error> {
        Ok(self.with_same_content(self.numerator.shift_up(places)?))
    }

    /// The quotient by x^`places`, dropping the lower terms.
    #[inline]
    #[must_use]
    pub fn shift_down(&self, places: usize) -> Self {
        or_panic(self.with_numerator(self.numerator.shift_down(places)))
    }

    /// The remainder modulo x^`len`.
    #[inline]
    #[must_use = "this returns the truncated polynomial and leaves the original as it is"]
    pub fn truncate(&self, len: usize) -> Self {
        if len >= self.terms().len() {
            return self.clone();
        }
        or_panic(self.with_numerator(self.numerator.truncate(len)))
    }

    /// The coefficients in the opposite order, x^degree·p(1/x).
    #[inline]
    #[must_use = "this returns the reversed polynomial and leaves the original as it is"]
    pub fn reverse(&self) -> Self {
        self.with_same_content(self.numerator.reverse())
    }

    #[inline]
    pub(super) fn terms(&self) -> &[BigInt] {
        self.numerator.coeffs()
    }

    #[inline]
    pub(super) fn over_one(numerator: Poly<BigInt>) -> Self {
        Self { numerator, denominator: BigInt::one() }
    }

    /// For a numerator that shares no more with the denominator than this one's does.
    #[inline]
    pub(super) fn with_same_content(&self, numerator: Poly<BigInt>) -> Self {
        Self { numerator, denominator: self.denominator.clone() }
    }

    #[inline]
    pub(super) fn with_numerator(&self, numerator: Poly<BigInt>) -> Result<Self, Error> {
        Self::reduced(numerator, self.denominator.clone())
    }

    /// For a positive denominator.
    #[inline]
    pub(in crate::algebra) fn reduced(
        numerator: Poly<BigInt>,
        denominator: BigInt,
    ) -> Result<Self, Error> {
        let shared = common_factor(&denominator, numerator.coeffs())?;
        Self { numerator, denominator }.cancelled(&shared)
    }

    /// Divides both parts by a factor that they share.
    #[inline(always)]
    pub(super) fn cancelled(self, shared: &BigInt) -> Result<Self, Error> {
        if shared.is_one() {
            return Ok(self);
        }
        let mut terms = self.numerator.into_coeffs();
        divide_all(&mut terms, shared)?;
        Ok(Self { numerator: Poly::new(terms), denominator: over(&self.denominator, shared)? })
    }

    /// The product with `top`/`bottom`, neither of them zero, by gcds no longer than they are.
    #[inline]
    pub(super) fn times_ratio(self, top: &BigInt, bottom: &BigInt) -> Result<Self, Error> {
        if top == bottom {
            return Ok(self);
        }
        let shared = gcd(top, bottom)?;
        let shared = if bottom.is_negative() { -shared } else { shared };
        let (top, bottom) = (over(top, &shared)?, over(bottom, &shared)?);
        let (above, below) = (common_factor(&bottom, self.terms())?, gcd(&top, &self.denominator)?);
        let mut terms = self.numerator.into_coeffs();
        divide_all(&mut terms, &above)?;
        scale_all(&mut terms, &over(&top, &below)?)?;
        let denominator = mul(&over(&self.denominator, &below)?, &over(&bottom, &above)?)?;
        Ok(Self { numerator: Poly::new(terms), denominator })
    }

    /// Fractions made by `new_raw` need not be in lowest terms.
    #[inline]
    pub(in crate::algebra) fn of_fractions(coeffs: &[BigRational]) -> Result<Self, Error> {
        let Cleared { numerators, denominator } = Cleared::new(coeffs)?;
        Self::reduced(Poly::new(numerators), denominator)
    }

    /// For fractions in lowest terms; `None` if one denominator does not suit them.
    #[inline]
    pub(in crate::algebra) fn if_compact(coeffs: &[BigRational]) -> Result<Option<Self>, Error> {
        Ok(Cleared::if_compact(coeffs)?.map(|Cleared { numerators, denominator }| Self {
            numerator: Poly::new(numerators),
            denominator,
        }))
    }

    #[inline]
    pub(in crate::algebra) fn into_fractions(self) -> Result<Vec<BigRational>, Error> {
        reduce_all(self.numerator.into_coeffs(), &self.denominator)
    }
}
