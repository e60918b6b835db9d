//! Division over Q, and arithmetic modulo a polynomial.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::poly::RationalPoly;
use crate::algebra::dense::{copied, head, low_product, reversed};
use crate::algebra::division::check_growth;
use crate::algebra::growth::foresee;
use crate::algebra::integer::recurrence::{cancel, solve};
use crate::error::Error;
use crate::kernel::bigints::scalars::{content, divide_all, mul, scale_all};
use crate::memory::require_bits;
use crate::poly::Poly;
use crate::ring::Ring;

/// Whether a remainder had better be found without holding the quotient.
#[inline]
pub(in crate::algebra) fn quotient_is_long(dividend_len: usize, divisor_len: usize) -> bool {
    dividend_len > 8 * divisor_len.max(64)
}

/// A list that starts as `half` and has the bits of `whole`, which is what a trial measures. A prefix
/// of `whole` would hide the growth of their common denominator.
#[inline]
pub(super) fn trial(mut half: Vec<BigInt>, whole: &[BigInt]) -> Result<Vec<BigInt>, Error> {
    let bits = |terms: &[BigInt]| terms.iter().map(BigInt::bits).sum::<u64>();
    let gained = bits(whole).saturating_sub(bits(&half));
    require_bits(gained as f64)?;
    half.push((BigInt::one() << gained) >> 1u8);
    Ok(half)
}

/// The numerators and the denominator of the quotient of a by b over Q.
#[inline]
fn quotient(a: &[BigInt], b: &[BigInt]) -> Result<(Vec<BigInt>, BigInt), Error> {
    let leading = b.last().ok_or(Error::DivisionByZero)?;
    let len = (a.len() + 1).saturating_sub(b.len());
    let kernel = reversed(b, len)?;
    let top = |len| {
        let mut terms = reversed(a, len)?;
        let denominator = solve(&mut terms, 0, &kernel, &|_, term| cancel(term, leading))?;
        Ok((terms, denominator))
    };
    foresee(len, &[a, b], &(), &|len| trial(top(len / 2)?.0, &top(len)?.0))?;
    let (mut terms, denominator) = top(len)?;
    terms.reverse();
    Ok((terms, denominator))
}

impl RationalPoly {
    /// The q and r with `self` = q·`divisor` + r and r of lower degree than `divisor`.
    ///
    /// ```
    /// use ringpoly::RationalPoly;
    /// let (q, r) = "x^2 + 1".parse::<RationalPoly>()?.div_rem(&"2x + 1".parse()?)?;
    /// assert_eq!((q, r), ("x/2 - 1/4".parse()?, "5/4".parse()?));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or one for a quotient too large to hold.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (terms, denominator) = quotient(self.terms(), divisor.terms())?;
        let remainder = self.remainder_after(divisor, &terms, &denominator)?;
        Ok((self.quotient_from(divisor, terms, denominator)?, remainder))
    }

    /// `self / divisor` without the panic.
    ///
    /// # Errors
    /// Those of [`div_rem`](Self::div_rem).
    #[inline]
    pub fn try_div(&self, divisor: &Self) -> Result<Self, Error> {
        if let [constant] = divisor.terms() {
            return self.clone().times_ratio(&divisor.denominator, constant);
        }
        let (terms, denominator) = quotient(self.terms(), divisor.terms())?;
        self.quotient_from(divisor, terms, denominator)
    }

    /// `self % divisor` without the panic. A long quotient is never held whole.
    ///
    /// # Errors
    /// Those of [`div_rem`](Self::div_rem).
    #[inline]
    pub fn try_rem(&self, divisor: &Self) -> Result<Self, Error> {
        if quotient_is_long(self.terms().len(), divisor.terms().len()) {
            let numerator = Self::over_one(self.numerator.clone()).to_poly()?;
            let remainder = Self::of_fractions(numerator.try_rem(&divisor.to_poly()?)?.coeffs())?;
            return remainder.times_ratio(&BigInt::one(), &self.denominator);
        }
        let (terms, denominator) = quotient(self.terms(), divisor.terms())?;
        self.remainder_after(divisor, &terms, &denominator)
    }

    /// The q with `self` = q·`divisor`.
    ///
    /// # Errors
    /// [`Error::InexactDivision`] if there is none, or [`Error::DivisionByZero`].
    #[inline]
    pub fn div_exact(&self, divisor: &Self) -> Result<Self, Error> {
        // By Gauss's lemma, a primitive divisor leaves a quotient over Z.
        let (mut primitive, content) = (copied(divisor.terms())?, content(divisor.terms())?);
        divide_all(&mut primitive, &content)?;
        let quotient = self.numerator.div_exact(&Poly::new(primitive))?;
        self.with_same_content(quotient).times_ratio(&divisor.denominator, &content)
    }

    /// The multiple whose leading coefficient is 1. Zero stays zero.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn monic(&self) -> Result<Self, Error> {
        let Some(leading) = self.numerator.leading_coeff() else { return Ok(Self::zero()) };
        Self::from_ratio(self.numerator.clone(), leading.clone())
    }

    /// `self` to the power `exponent` modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::LimitExceeded`] if coefficients are on their way past
    /// 2^32 bits.
    #[inline]
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self, Error> {
        self.pow_mod_big(&exponent.into(), modulus)
    }

    /// [`pow_mod`](Self::pow_mod) with an exponent of any size.
    ///
    /// # Errors
    /// Those of `pow_mod`.
    #[inline]
    pub fn pow_mod_big(&self, exponent: &BigUint, modulus: &Self) -> Result<Self, Error> {
        let (base, mut power) = (self.try_rem(modulus)?, Self::one().try_rem(modulus)?);
        for bit in (0..exponent.bits()).rev() {
            power = power.pow(2)?.try_rem(modulus)?;
            if exponent.bit(bit) {
                power = power.try_mul(&base)?.try_rem(modulus)?;
            }
            check_growth(power.terms(), bit, &())?;
            check_growth(std::slice::from_ref(&power.denominator), bit, &())?;
        }
        Ok(power)
    }

    /// The quotient of the polynomials, from that of their numerators.
    #[inline]
    fn quotient_from(
        &self,
        divisor: &Self,
        terms: Vec<BigInt>,
        denominator: BigInt,
    ) -> Result<Self, Error> {
        Self { numerator: Poly::new(terms), denominator }
            .times_ratio(&divisor.denominator, &self.denominator)
    }

    /// The remainder, from the quotient of the numerators.
    #[inline]
    fn remainder_after(
        &self,
        divisor: &Self,
        terms: &[BigInt],
        denominator: &BigInt,
    ) -> Result<Self, Error> {
        let mut low = copied(head(self.terms(), divisor.terms().len() - 1))?;
        scale_all(&mut low, denominator)?;
        let multiple = low_product(terms, divisor.terms(), low.len(), &())?;
        BigInt::sub_slice_in(&mut low, &multiple, &())?;
        Self::reduced(Poly::new(low), mul(denominator, &self.denominator)?)
    }
}
