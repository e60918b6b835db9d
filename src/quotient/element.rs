//! Elements of a quotient ring, with operators.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use super::Quotient;
use crate::error::{Error, or_panic};
use crate::poly::Poly;
use crate::ring::{Ring, derive_operators, same_context};

/// An element of a [`Quotient`]: a remainder, and a shared handle on its ring.
///
/// It has `+ - * /` with other elements and with coefficients. They panic with the message of
/// the [`Error`] that their `try_` twins return. It is itself a [`Ring`], whose context is the
/// `Quotient`: so with an irreducible modulus it gives GF(p^k) and polynomials over that field.
///
/// ```
/// use ringpoly::{Fp, Poly, Quotient};
/// let gf9 = Quotient::<Fp<3>>::negacyclic(2)?;
/// let (i, one) = (gf9.element(Poly::x())?, gf9.element(Poly::one())?);
/// assert_eq!(&one / &i, -&i);
///
/// let y_plus_i = Poly::new_in(vec![i.clone(), one.clone()], &gf9)?;
/// assert_eq!(y_plus_i.pow(3)?.coeff(0), -i);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct QuotientElement<R: Ring> {
    pub(super) poly: Poly<R>,
    pub(super) ring: Quotient<R>,
}

impl<R: Ring> Quotient<R> {
    /// The element that `poly` stands for, at the cost of [`reduce`](Self::reduce) if its degree is
    /// not below n.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// let i = Quotient::<i64>::negacyclic(2)?.element(Poly::x())?;
    /// assert_eq!((&i * &i).poly().coeffs(), [-1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `reduce`.
    pub fn element(&self, poly: Poly<R>) -> Result<QuotientElement<R>, Error> {
        same_context(poly.context(), self.context())?;
        Ok(self.adopt(if poly.coeffs().len() > self.degree() { self.reduce(&poly)? } else { poly }))
    }

    /// From a remainder.
    pub(super) fn adopt(&self, poly: Poly<R>) -> QuotientElement<R> {
        QuotientElement { poly, ring: self.clone() }
    }
}

impl<R: Ring> QuotientElement<R> {
    /// The representative of degree below n.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// assert_eq!(Quotient::cyclic(1)?.element(Poly::new(vec![1, 2]))?.poly().coeffs(), [3]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// [`poly`](Self::poly), without a copy.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// assert_eq!(Quotient::<i64>::cyclic(2)?.element(Poly::x())?.into_poly(), Poly::x());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn into_poly(self) -> Poly<R> {
        self.poly
    }

    /// The ring that this belongs to.
    ///
    /// ```
    /// let ring = ringpoly::Quotient::<i64>::cyclic(2)?;
    /// assert_eq!(ring.element(ringpoly::Poly::x())?.ring(), &ring);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn ring(&self) -> &Quotient<R> {
        &self.ring
    }

    /// `self + rhs` without the panic, in linear time.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// let x_modulo = |n| Quotient::<i64>::cyclic(n)?.element(Poly::x());
    /// assert!(x_modulo(2)?.try_add(&x_modulo(3)?).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn try_add(&self, rhs: &Self) -> Result<Self, Error> {
        self.combine(rhs, Poly::try_add)
    }

    /// `self - rhs` without the panic, in linear time.
    ///
    /// ```
    /// let x = ringpoly::Quotient::<i64>::cyclic(2)?.element(ringpoly::Poly::x())?;
    /// assert!(x.try_sub(&x)?.poly().is_zero());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        self.combine(rhs, Poly::try_sub)
    }

    /// `self * rhs` without the panic, at the cost of [`Quotient::mul`].
    ///
    /// ```
    /// let x = ringpoly::Quotient::<i64>::cyclic(2)?.element(ringpoly::Poly::x())?;
    /// assert_eq!(x.try_mul(&x)?.poly().coeffs(), [1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `Quotient::mul`.
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        self.combine(rhs, |a, b| self.ring.mul(a, b))
    }

    /// `self / rhs` without the panic: the product with the [`inverse`](Self::inverse) of `rhs`.
    ///
    /// ```
    /// let x = ringpoly::Quotient::<i64>::cyclic(2)?.element(ringpoly::Poly::x())?;
    /// assert!(x.try_div(&(&x + &x)).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Quotient::inverse`].
    pub fn try_div(&self, rhs: &Self) -> Result<Self, Error> {
        self.combine(rhs, |a, b| self.ring.mul(a, &self.ring.inverse(b)?))
    }

    /// [`Quotient::pow`] of this element.
    ///
    /// ```
    /// let x = ringpoly::Quotient::<i64>::cyclic(3)?.element(ringpoly::Poly::x())?;
    /// assert_eq!(x.pow(100)?, x);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `Quotient::pow`.
    pub fn pow(&self, exponent: u64) -> Result<Self, Error> {
        self.ring.pow(&self.poly, exponent).map(|power| self.ring.adopt(power))
    }

    /// [`Quotient::inverse`] of this element.
    ///
    /// ```
    /// let x = ringpoly::Quotient::<i64>::cyclic(3)?.element(ringpoly::Poly::x())?;
    /// assert_eq!(x.inverse()?, &x * &x);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `Quotient::inverse`.
    pub fn inverse(&self) -> Result<Self, Error> {
        self.ring.inverse(&self.poly).map(|inverse| self.ring.adopt(inverse))
    }

    /// `-self` without the panic, in linear time.
    ///
    /// ```
    /// let x = ringpoly::Quotient::<u8>::new(ringpoly::Poly::monomial(1, 2))?.element(ringpoly::Poly::x())?;
    /// assert!(x.try_neg().is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`].
    pub fn try_neg(&self) -> Result<Self, Error> {
        self.poly.try_neg().map(|negative| self.ring.adopt(negative))
    }

    /// `self * factor` without the panic, in linear time.
    ///
    /// ```
    /// let x = ringpoly::Quotient::<i64>::cyclic(2)?.element(ringpoly::Poly::x())?;
    /// assert_eq!(((x.try_scale(&6)? + 5 - 1) / 2).poly().coeffs(), [2, 3]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`] or [`Error::Overflow`].
    pub fn try_scale(&self, factor: &R) -> Result<Self, Error> {
        self.poly.try_scale(factor).map(|product| self.ring.adopt(product))
    }

    fn try_add_constant(&self, term: &R) -> Result<Self, Error> {
        self.with_constant(term, Poly::try_add)
    }

    fn try_sub_constant(&self, term: &R) -> Result<Self, Error> {
        self.with_constant(term, Poly::try_sub)
    }

    fn try_div_constant(&self, divisor: &R) -> Result<Self, Error> {
        self.with_constant(divisor, Poly::try_div)
    }

    fn with_constant(
        &self,
        value: &R,
        operation: impl FnOnce(&Poly<R>, &Poly<R>) -> Result<Poly<R>, Error>,
    ) -> Result<Self, Error> {
        self.combine(&self.ring.adopt(self.poly.constant_like(value)?), operation)
    }

    fn combine(
        &self,
        rhs: &Self,
        operation: impl FnOnce(&Poly<R>, &Poly<R>) -> Result<Poly<R>, Error>,
    ) -> Result<Self, Error> {
        same_context(&self.ring, &rhs.ring)?;
        operation(&self.poly, &rhs.poly).map(|result| self.ring.adopt(result))
    }
}

derive_operators! { QuotientElement:
    Add add AddAssign add_assign QuotientElement<R>, try_add;
    Sub sub SubAssign sub_assign QuotientElement<R>, try_sub;
    Mul mul MulAssign mul_assign QuotientElement<R>, try_mul;
    Div div DivAssign div_assign QuotientElement<R>, try_div;
    Add add AddAssign add_assign R, try_add_constant;
    Sub sub SubAssign sub_assign R, try_sub_constant;
    Mul mul MulAssign mul_assign R, try_scale;
    Div div DivAssign div_assign R, try_div_constant;
}

impl<R: Ring> Neg for &QuotientElement<R> {
    type Output = QuotientElement<R>;
    #[track_caller]
    fn neg(self) -> QuotientElement<R> {
        or_panic(self.try_neg())
    }
}

impl<R: Ring> Neg for QuotientElement<R> {
    type Output = Self;
    #[track_caller]
    fn neg(self) -> Self {
        -&self
    }
}

impl<R: Ring + Eq> Eq for QuotientElement<R> where R::Context: Eq {}

impl<R: Ring + Hash> Hash for QuotientElement<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.poly.hash(state);
    }
}

impl<R: Ring> fmt::Debug for QuotientElement<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("QuotientElement").field(&self.poly.coeffs()).finish()
    }
}

impl<R: Ring> fmt::Display for QuotientElement<R>
where
    Poly<R>: fmt::Display,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.poly, f)
    }
}
