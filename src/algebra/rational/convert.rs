//! Conversions, text and the stored form, all through `Poly<BigRational>`.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::poly::RationalPoly;
use crate::error::{Error, or_panic};
use crate::poly::Poly;

impl RationalPoly {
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
