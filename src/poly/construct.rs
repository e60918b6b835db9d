//! The ways to make a polynomial.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Poly;
use crate::coeff::large::{BigModulus, BigZn};
use crate::coeff::{MachineInteger, Modulus, Zn};
use crate::error::{Error, or_panic};
use crate::ring::{FixedRing, Ring};

impl<R: Ring> Poly<R> {
    /// From coefficients, constant term first. Zeros at the end are dropped.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 0]).degree(), Some(0));
    /// ```
    pub fn new(coeffs: Vec<R>) -> Self
    where
        R: FixedRing,
    {
        Self::from_parts(coeffs, ())
    }

    /// The polynomial 0.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::<i64>::zero().degree(), None);
    /// ```
    pub fn zero() -> Self
    where
        Self: Zero,
    {
        // Generic code may know no more than this bound, and so may not be asked for `FixedRing`.
        Zero::zero()
    }

    /// The polynomial 1.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::<i64>::one().coeffs(), [1]);
    /// ```
    pub fn one() -> Self
    where
        Self: One,
    {
        One::one()
    }

    /// The polynomial x.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::<i64>::x().coeffs(), [0, 1]);
    /// ```
    pub fn x() -> Self
    where
        R: FixedRing,
    {
        Self::x_in(&())
    }

    /// The constant polynomial `value`.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::constant(7).coeffs(), [7]);
    /// ```
    pub fn constant(value: R) -> Self
    where
        R: FixedRing,
    {
        Self::new(vec![value])
    }

    /// `coeff`·x^`degree`.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::monomial(7, 2).coeffs(), [0, 0, 7]);
    /// ```
    ///
    /// # Panics
    /// Where [`monomial_in`](Self::monomial_in) returns an error.
    #[track_caller]
    pub fn monomial(coeff: R, degree: usize) -> Self
    where
        R: FixedRing,
    {
        or_panic(Self::monomial_in(coeff, degree, &()))
    }
}

impl<R: Ring> Poly<R> {
    /// [`new`](Self::new) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly};
    /// let (small, large) = (Modulus::new(7)?, Modulus::new(100)?);
    /// assert!(Poly::new_in(vec![small.element(50)], &small).is_ok());
    /// assert!(Poly::new_in(vec![large.element(50)], &small).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`] if a coefficient is not valid under `cx`.
    pub fn new_in(coeffs: Vec<R>, cx: &R::Context) -> Result<Self, Error> {
        if coeffs.iter().all(|coeff| coeff.belongs_in(cx)) {
            Ok(Self::from_parts(coeffs, cx.clone()))
        } else {
            Err(Error::NotInRing)
        }
    }

    /// [`zero`](Self::zero) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly, Zn};
    /// assert!(Poly::<Zn>::zero_in(&Modulus::new(7)?).is_zero());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn zero_in(cx: &R::Context) -> Self {
        Self::from_parts(Vec::new(), cx.clone())
    }

    /// [`one`](Self::one) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(ringpoly::Poly::one_in(&m), m.poly([1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn one_in(cx: &R::Context) -> Self {
        Self::from_parts(vec![R::one_in(cx)], cx.clone())
    }

    /// [`x`](Self::x) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(ringpoly::Poly::x_in(&m), m.poly([0, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn x_in(cx: &R::Context) -> Self {
        Self::from_parts(vec![R::zero_in(cx), R::one_in(cx)], cx.clone())
    }

    /// [`constant`](Self::constant) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(ringpoly::Poly::constant_in(m.element(3), &m)?, m.poly([3]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`].
    pub fn constant_in(value: R, cx: &R::Context) -> Result<Self, Error> {
        Self::new_in(vec![value], cx)
    }

    /// [`monomial`](Self::monomial) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(ringpoly::Poly::monomial_in(m.element(3), 1, &m)?, m.poly([0, 3]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`], [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn monomial_in(coeff: R, degree: usize, cx: &R::Context) -> Result<Self, Error> {
        Self::constant_in(coeff, cx)?.shift_up(degree)
    }

    /// The polynomial over another ring whose coefficients are the images under `f`.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly};
    /// let reduced = Poly::new(vec![-1i64, 7]).map(|&c| Fp::<7>::from(c));
    /// assert_eq!(reduced.coeffs(), [Fp::new(6)]);
    /// ```
    pub fn map<S: FixedRing>(&self, f: impl FnMut(&R) -> S) -> Poly<S> {
        self.coeffs.iter().map(f).collect()
    }

    /// [`map`](Self::map) into a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(ringpoly::Poly::new(vec![-1i64]).map_in(|&c| m.element(c), &m)?, m.poly([6]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`] if an image is not valid under `cx`.
    pub fn map_in<S: Ring>(
        &self,
        f: impl FnMut(&R) -> S,
        cx: &S::Context,
    ) -> Result<Poly<S>, Error> {
        Poly::new_in(self.coeffs.iter().map(f).collect(), cx)
    }
}

impl Modulus {
    /// The polynomial with these machine integers as coefficients, reduced, constant term first.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(97)?;
    /// assert_eq!(m.poly([-1, 98]), m.poly([96u64, 1]));
    /// assert_eq!(m.poly(0..2usize), m.poly(&vec![97u128, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn poly(&self, coeffs: impl IntoIterator<Item = impl MachineInteger>) -> Poly<Zn> {
        Poly::from_parts(coeffs.into_iter().map(|coeff| self.element(coeff)).collect(), *self)
    }
}

impl BigModulus {
    /// The polynomial with these integers as coefficients, reduced, constant term first.
    ///
    /// ```
    /// let m = ringpoly::BigModulus::new(1u128 << 100)?;
    /// assert_eq!(m.poly([-1i128]), m.poly([(1u128 << 100) - 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn poly(&self, coeffs: impl IntoIterator<Item = impl Into<BigInt>>) -> Poly<BigZn> {
        Poly::from_parts(
            coeffs.into_iter().map(|coeff| self.element(coeff)).collect(),
            self.clone(),
        )
    }
}

impl<R: FixedRing> FromIterator<R> for Poly<R> {
    fn from_iter<I: IntoIterator<Item = R>>(coeffs: I) -> Self {
        Self::new(coeffs.into_iter().collect())
    }
}

impl<R: FixedRing> From<Vec<R>> for Poly<R> {
    fn from(coeffs: Vec<R>) -> Self {
        Self::new(coeffs)
    }
}

impl<R: FixedRing> Default for Poly<R> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<R: FixedRing> Zero for Poly<R> {
    fn zero() -> Self {
        Self::zero_in(&())
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl<R: FixedRing> One for Poly<R> {
    fn one() -> Self {
        Self::one_in(&())
    }
}
