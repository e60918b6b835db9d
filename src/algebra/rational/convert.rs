//! Conversions, text, the stored form and the few other calls that go through `Poly<BigRational>`.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::poly::RationalPoly;
use crate::error::{Error, or_panic};
use crate::poly::Poly;
use crate::poly::text::PolyDisplay;
use crate::ring::FixedRing;

impl RationalPoly {
    /// Prints in another variable, in falling powers or as LaTeX, as [`Poly::display`] does.
    ///
    /// ```
    /// let f: ringpoly::RationalPoly = "1 + x/2".parse()?;
    /// assert_eq!(f.display().descending().to_string(), "1/2*x + 1");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn display(&self) -> PolyDisplay<'_, BigRational> {
        PolyDisplay::new(Cow::Owned(self.into()))
    }

    /// The value at a point of another ring, as for [`Poly::eval_with`].
    ///
    /// # Errors
    /// Those of `Poly::eval_with`.
    pub fn eval_with<S: FixedRing>(
        &self,
        point: &S,
        embed: impl FnMut(&BigRational) -> S,
    ) -> Result<S, Error> {
        self.to_poly()?.eval_with(point, embed)
    }

    /// The Padé approximant of this series, as for [`Poly::pade`].
    ///
    /// # Errors
    /// Those of `Poly::pade`.
    #[inline]
    pub fn pade(&self, top: usize, bottom: usize) -> Result<(Self, Self), Error> {
        let (p, q) = self.to_poly()?.pade(top, bottom)?;
        Ok((Self::of_fractions(p.coeffs())?, Self::of_fractions(q.coeffs())?))
    }

    /// The shortest recurrence of a sequence, as for [`Poly::minimal_polynomial`].
    ///
    /// # Errors
    /// Those of `Poly::minimal_polynomial`.
    #[inline]
    pub fn minimal_polynomial(sequence: &[BigRational]) -> Result<Self, Error> {
        Self::of_fractions(Poly::minimal_polynomial(sequence)?.coeffs())
    }

    /// The `n`-th cyclotomic polynomial, as for [`Poly::cyclotomic`].
    ///
    /// # Errors
    /// Those of `Poly::cyclotomic`.
    #[inline]
    pub fn cyclotomic(n: usize) -> Result<Self, Error> {
        Poly::cyclotomic(n).map(Self::over_one)
    }

    #[inline]
    pub(super) fn to_poly(&self) -> Result<Poly<BigRational>, Error> {
        self.clone().into_fractions().map(Poly::new)
    }
}

impl From<Poly<BigInt>> for RationalPoly {
    #[inline]
    fn from(poly: Poly<BigInt>) -> Self {
        Self::over_one(poly)
    }
}

impl From<&Poly<BigRational>> for RationalPoly {
    #[inline]
    #[track_caller]
    fn from(poly: &Poly<BigRational>) -> Self {
        or_panic(Self::of_fractions(poly.coeffs()))
    }
}

impl From<Poly<BigRational>> for RationalPoly {
    #[inline]
    #[track_caller]
    fn from(poly: Poly<BigRational>) -> Self {
        Self::from(&poly)
    }
}

impl From<RationalPoly> for Poly<BigRational> {
    #[inline]
    #[track_caller]
    fn from(poly: RationalPoly) -> Self {
        Self::new(or_panic(poly.into_fractions()))
    }
}

impl From<&RationalPoly> for Poly<BigRational> {
    #[inline]
    #[track_caller]
    fn from(poly: &RationalPoly) -> Self {
        or_panic(poly.to_poly())
    }
}

impl FromIterator<BigRational> for RationalPoly {
    fn from_iter<I: IntoIterator<Item = BigRational>>(coeffs: I) -> Self {
        Self::new(coeffs.into_iter().collect())
    }
}

impl fmt::Display for RationalPoly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Poly::<BigRational>::from(self), f)
    }
}

/// Reads what [`Poly::parse_in`] reads over Q, with the same errors.
impl FromStr for RationalPoly {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::of_fractions(text.parse::<Poly<BigRational>>()?.coeffs())
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for RationalPoly {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_poly().map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for RationalPoly {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let poly = Poly::<BigRational>::deserialize(deserializer)?;
        Self::of_fractions(poly.coeffs()).map_err(serde::de::Error::custom)
    }
}
