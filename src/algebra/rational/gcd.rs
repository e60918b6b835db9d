//! Gcds, resultants and factors over Q, from those of the numerators.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::poly::RationalPoly;
use crate::algebra::Factorization;
use crate::algebra::factor::integers;
use crate::algebra::gcd::hadamard::bezout;
use crate::algebra::gcd::integers::{Common, common};
use crate::coeff::generic::fractions::in_lowest_terms;
use crate::error::Error;
use crate::kernel::bigints::scalars::{mul, pow};
use crate::poly::Poly;

impl RationalPoly {
    /// The monic greatest common divisor; zero for two zeros.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn gcd(&self, rhs: &Self) -> Result<Self, Error> {
        if self.is_zero() || rhs.is_zero() {
            return if self.is_zero() { rhs.monic() } else { self.monic() };
        }
        Ok(common(self.terms(), rhs.terms())?.map_or_else(Self::one, |found| monic_of(found.gcd)))
    }

    /// The monic least common multiple; zero if either polynomial is.
    ///
    /// # Errors
    /// Those of [`Poly::try_mul`].
    #[inline]
    pub fn lcm(&self, rhs: &Self) -> Result<Self, Error> {
        Self::over_one(self.numerator.lcm(&rhs.numerator)?).monic()
    }

    /// (g, s, t) with g = s·`self` + t·`rhs` the monic gcd, and the least s and t, as for
    /// [`Poly::xgcd`].
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn xgcd(&self, rhs: &Self) -> Result<(Self, Self, Self), Error> {
        let scaling = |f: &Self| match f.numerator.leading_coeff() {
            Some(leading) => {
                Self::from_ratio(Poly::constant(f.denominator.clone()), leading.clone())
            }
            None => Ok(Self::zero()),
        };
        let by_left = || Ok((self.monic()?, scaling(self)?, Self::zero()));
        let by_right = || Ok((rhs.monic()?, Self::zero(), scaling(rhs)?));
        if self.is_zero() || rhs.is_zero() {
            return if rhs.is_zero() { by_left() } else { by_right() };
        }
        let found = common(self.terms(), rhs.terms())?;
        let (gcd, [x, y]) = match &found {
            Some(Common { gcd, cofactors: [x, y] }) => (monic_of(gcd.clone()), [&x[..], y]),
            None => (Self::one(), [self.terms(), rhs.terms()]),
        };
        if x.len() == 1 || y.len() == 1 {
            return if y.len() == 1 { by_right() } else { by_left() };
        }
        let ([s, t], resultant) = bezout(x, y)?;
        let divisor = mul(&resultant, &gcd.denominator)?;
        let cofactor = |numerator, of: &Self| {
            Self::from_ratio(numerator, divisor.clone())?
                .times_ratio(&of.denominator, &BigInt::one())
        };
        Ok((gcd, cofactor(s, self)?, cofactor(t, rhs)?))
    }

    /// The s of lower degree than `modulus` with s·`self` = 1 modulo it.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if there is none, or [`Error::DivisionByZero`].
    #[inline]
    pub fn inv_mod(&self, modulus: &Self) -> Result<Self, Error> {
        match self.try_rem(modulus)?.xgcd(modulus)? {
            (gcd, inverse, _) if gcd.degree() == Some(0) => Ok(inverse),
            _ => Err(Error::not_invertible("a polynomial that shares a factor with the modulus")),
        }
    }

    /// The determinant of the Sylvester matrix: zero just if the two share a factor or one is zero.
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn resultant(&self, rhs: &Self) -> Result<BigRational, Error> {
        let power = |f: &Self, other: &Self| pow(&f.denominator, other.degree().unwrap_or(0));
        let denominator = mul(&power(self, rhs)?, &power(rhs, self)?)?;
        in_lowest_terms(self.numerator.resultant(&rhs.numerator)?, &denominator)
    }

    /// As [`Poly::discriminant`].
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a constant.
    #[inline]
    pub fn discriminant(&self) -> Result<BigRational, Error> {
        let numerator = self.numerator.discriminant()?;
        in_lowest_terms(numerator, &pow(&self.denominator, 2 * self.terms().len() - 4)?)
    }

    /// The c for which `self`/c has coprime integer coefficients and a positive leading one; zero
    /// for zero.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn content(&self) -> Result<BigRational, Error> {
        Ok(BigRational::new_raw(self.numerator.content()?, self.denominator.clone()))
    }

    /// `self` divided by its [`content`](Self::content); zero for zero.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn primitive_part(&self) -> Result<Self, Error> {
        self.numerator.primitive_part().map(Self::over_one)
    }

    /// The leading coefficient, and for each multiplicity, in rising order, the monic product of the
    /// irreducible factors that have it.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero.
    #[inline]
    pub fn square_free_decomposition(&self) -> Result<Factorization<BigRational, Self>, Error> {
        let parts = self.numerator.square_free_decomposition()?.factors.into_iter();
        let factors = parts.map(|(part, times)| (monic_of(part.into_coeffs()), times)).collect();
        Ok(Factorization { constant: self.coeff(self.terms().len() - 1), factors })
    }

    /// The leading coefficient and the monic irreducible factors, as for [`Poly::factor`].
    ///
    /// # Errors
    /// Those of `Poly::factor`.
    #[inline]
    pub fn factor(&self) -> Result<Factorization<BigRational, Self>, Error> {
        self.numerator.nonzero_leading()?;
        let found = integers::factors(self.numerator.primitive_part()?, true)?.into_iter();
        let factors = found.map(|(f, times)| (monic_of(f.into_coeffs()), times)).collect();
        Ok(Factorization { constant: self.coeff(self.terms().len() - 1), factors })
    }

    /// The rational roots, each with its multiplicity, as for [`Poly::roots`].
    ///
    /// # Errors
    /// Those of `Poly::roots`.
    #[inline]
    pub fn roots(&self) -> Result<Vec<(BigRational, usize)>, Error> {
        self.numerator.nonzero_leading()?;
        integers::roots(self.numerator.primitive_part()?, true)
    }

    /// Whether this is irreducible over Q; a constant is not.
    ///
    /// # Errors
    /// Those of [`Poly::is_irreducible`].
    #[inline]
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        self.numerator.is_irreducible()
    }
}

/// For coprime coefficients, the leading one positive.
#[inline]
fn monic_of(primitive: Vec<BigInt>) -> RationalPoly {
    let denominator = primitive[primitive.len() - 1].clone();
    RationalPoly { numerator: Poly::new(primitive), denominator }
}
