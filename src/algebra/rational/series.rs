//! Truncated power series over Q.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::division::trial;
use super::poly::RationalPoly;
use crate::algebra::dense::{head, padded, part, valuation, zeros};
use crate::algebra::division::check_growth;
use crate::algebra::growth::foresee;
use crate::algebra::integer::recurrence::{cancel, solve};
use crate::algebra::rings::{invalid, require_len};
use crate::algebra::scalars::CONSTANT;
use crate::coeff::generic::fractions::in_lowest_terms;
use crate::error::Error;
use crate::kernel::bigints::scalars::{from_word, mul, scale_all, scale_by_powers, small};
use crate::kernel::bigints::{Sum, words};
use crate::poly::Poly;

/// With a constant term of more bits than this, and more terms than this, an inverse takes Newton's
/// iteration: the recurrence would pay a long gcd for each term.
const NEWTON_BITS: u64 = 128;
const NEWTON_TERMS: usize = 16;

/// Each of these gives the first `len` terms of a series, as its namesake on [`Poly`] does, and fails
/// quickly if they are too large to hold.
impl RationalPoly {
    /// 1/`self` modulo x^`len`.
    ///
    /// ```
    /// use ringpoly::RationalPoly;
    /// // x/(e^x - 1) has the Bernoulli numbers over the factorials.
    /// let bernoulli = RationalPoly::x().exp_series(6)?.shift_down(1).inv_series(5)?;
    /// assert_eq!(bernoulli, "1 - x/2 + x^2/12 - x^4/720".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::NotInvertible`] for a constant term of zero.
    #[inline]
    pub fn inv_series(&self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        self.require_unit(0)?;
        foreseen(len, &[self], &|len| self.inverse(len))
    }

    /// The q with q·`divisor` = `self` modulo x^`len`. A power of x that divides both is cancelled
    /// first.
    ///
    /// # Errors
    /// Those of [`inv_series`](Self::inv_series).
    #[inline]
    pub fn div_series(&self, divisor: &Self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        let lowest = valuation(divisor.terms(), &()).unwrap_or(0);
        let shared = valuation(head(self.terms(), lowest), &()).unwrap_or(lowest);
        divisor.require_unit(shared)?;
        let slice = |f: &Self, len: usize| {
            f.with_numerator(Poly::from(part(f.terms(), shared..shared + len)))
        };
        foreseen(len, &[self, divisor], &|len| {
            slice(self, len)?.series_quotient(&slice(divisor, len.max(1))?, len)
        })
    }

    /// The logarithm modulo x^`len`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the constant term is 1.
    #[inline]
    pub fn log_series(&self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        if self.terms().first() != Some(&self.denominator) {
            return Err(invalid("a series logarithm needs the constant coefficient 1"));
        }
        foreseen(len, &[self], &|len| {
            let f = self.truncate(len.max(1));
            f.try_derivative()?.series_quotient(&f, len.saturating_sub(1))?.integral()
        })
    }

    /// The exponential modulo x^`len`.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the constant term is 0.
    #[inline]
    pub fn exp_series(&self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        if self.terms().first().is_some_and(|constant| !constant.is_zero()) {
            return Err(invalid("a series exponential needs the constant coefficient 0"));
        }
        // The exponential f solves x·f' = x·h'·f.
        let pivot = |k| if k == 0 { Some(1) } else { small(&self.denominator)?.checked_mul(k) };
        if let Some((terms, denominator)) =
            words::recurrence(len, &[BigInt::one()], self.terms(), |k| -k, pivot)
        {
            return Ok(Self { numerator: Poly::new(terms), denominator });
        }
        foreseen(len, &[self], &|len| {
            if let Some(gap) =
                self.degree().filter(|&gap| valuation(self.terms(), &()) == Some(gap))
            {
                return self.exp_of_monomial(gap, len);
            }
            let weighted = (0..).zip(head(self.terms(), len)).map(|(k, x)| mul(x, &from_word(-k)));
            let kernel = self.with_numerator(Poly::new(weighted.collect::<Result<_, _>>()?))?;
            let finish = |k: usize, term: &mut BigInt| match k {
                0 => Ok(BigInt::one()),
                _ => cancel(term, &mul(&kernel.denominator, &from_word(k as i64))?),
            };
            let mut terms = padded(&[BigInt::one()], len, &())?;
            let denominator = solve(&mut terms, 0, kernel.terms(), &finish)?;
            Ok(Self { numerator: Poly::new(terms), denominator })
        })
    }

    /// The square root modulo x^`len` whose lowest coefficient is positive.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is none.
    #[inline]
    pub fn sqrt_series(&self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        let Some(lowest) = valuation(self.terms(), &()) else { return Ok(Self::zero()) };
        if lowest % 2 == 1 {
            return Err(invalid("no square root: the lowest term has odd degree"));
        }
        let root_of = |n: BigInt| Ok::<_, Error>(Poly::constant(n).sqrt_series(1)?.coeff(0));
        let (top, bottom) = self.coeff(lowest).into_raw();
        let first = Self::constant(BigRational::new_raw(root_of(top)?, root_of(bottom)?));
        let f = self.shift_down(lowest);
        let root = foreseen(len.saturating_sub(lowest / 2), &[&f], &|len| {
            let mut root = first.truncate(len);
            for (known, next) in doublings(len) {
                // Newton's step: the next terms are (f - root²)/(2·root).
                let error =
                    f.truncate(next).shift_down(known) - root.mul_range(&root, known..next)?;
                let step =
                    error.series_quotient(&(root.truncate(next - known) * 2), next - known)?;
                root = root.combined(&step.shift_up(known)?, false)?;
            }
            Ok(root)
        })?;
        root.shift_up(lowest / 2)
    }

    /// `self` to the power `exponent` modulo x^`len`, with 0^0 = 1.
    ///
    /// # Errors
    /// [`Error::LimitExceeded`] if coefficients are on their way past 2^32 bits.
    #[inline]
    pub fn pow_series(&self, exponent: u64, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        if self.denominator.is_one() || exponent == 0 {
            return self.numerator.pow_series(exponent, len).map(Self::over_one);
        }
        let lowest = valuation(self.terms(), &()).unwrap_or(0);
        let shift = (lowest as u64).saturating_mul(exponent);
        if shift >= len as u64 {
            return Ok(Self::zero());
        }
        let f = self.shift_down(lowest);
        let whole = (f.terms().len() as u64 - 1).saturating_mul(exponent).saturating_add(1);
        let power = foreseen((len as u64 - shift).min(whole) as usize, &[&f], &|len| {
            let f = f.truncate(len);
            (0..exponent.ilog2()).rev().try_fold(f.clone(), |power, bit| {
                // Only the constant term's length doubles at each squaring.
                check_growth(&[power.coeff(0)], u64::from(bit) + 1, &())?;
                let square = power.mul_range(&power, ..len)?;
                if exponent >> bit & 1 == 1 { square.mul_range(&f, ..len) } else { Ok(square) }
            })
        })?;
        power.shift_up(shift as usize)
    }

    /// `self`(`inner`) modulo x^`len`, in about 2·√`len` products. If `inner` has a constant term,
    /// every coefficient of `self` counts.
    ///
    /// # Errors
    /// One for a result too large to hold.
    #[inline]
    pub fn compose_series(&self, inner: &Self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        let inner = inner.truncate(len);
        if self.denominator.is_one() && inner.denominator.is_one() {
            return self.numerator.compose_series(&inner.numerator, len).map(Self::over_one);
        }
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        let gain = usize::from(inner.terms().first().is_none_or(Zero::is_zero));
        foreseen(len.min(degree.saturating_add(1)), &[self, &inner], &|len| {
            let (used, inner) = (if gain == 1 { len } else { usize::MAX }, inner.truncate(len));
            if gain == 1 && inner.terms().len() <= 2 {
                return self.truncate(len).compose(&inner);
            }
            // Where x divides the inner series, the products still to come push high terms out.
            let product =
                |a: &Self, b: &Self, later| a.mul_range(b, ..len.saturating_sub(gain * later));
            Ok(self.by_giant_steps(used, &inner, &product)?.truncate(len))
        })
    }

    /// The series g with `self`(g) = g(`self`) = x modulo x^`len`, in about 2·√`len` products.
    ///
    /// ```
    /// use ringpoly::RationalPoly;
    /// // Lambert's W is the inverse of x·e^x.
    /// let w = RationalPoly::x().exp_series(4)?.shift_up(1)?.revert_series(5)?;
    /// assert_eq!(w, "x - x^2 + 3x^3/2 - 8x^4/3".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is a constant term, or [`Error::NotInvertible`] if there
    /// is none in x.
    #[inline]
    pub fn revert_series(&self, len: usize) -> Result<Self, Error> {
        require_len(len)?;
        if self.terms().first().is_some_and(|constant| !constant.is_zero()) {
            return Err(invalid("reverting a series needs the constant coefficient 0"));
        } else if self.terms().get(1).is_none_or(Zero::is_zero) {
            return Err(Error::not_invertible("the coefficient of x"));
        }
        let len = if self.terms().len() == 2 { len.min(2) } else { len };
        foreseen(len, &[self], &|len| self.by_lagrange(len))
    }

    /// Lagrange's formula: k times the k-th term is the term at x^(k - 1) of (x/`self`)^k. Each of
    /// those is one dot product of a baby step and a giant step.
    #[inline]
    fn by_lagrange(&self, len: usize) -> Result<Self, Error> {
        let last = len.saturating_sub(1);
        let count = last.isqrt().max(1);
        let mut powers = vec![Self::one(), self.truncate(len.max(2)).shift_down(1).inverse(last)?];
        for i in 2..=count {
            powers.push(powers[i / 2].mul_range(&powers[i - i / 2], ..last)?);
        }
        let (mut giant, mut sum, mut terms) =
            (Self::one(), Sum::default(), vec![BigRational::zero()]);
        for k in 1..len {
            if k % count == 0 {
                giant = giant.mul_range(&powers[count], ..last)?;
            }
            let baby = &powers[k % count];
            for (place, x) in head(baby.terms(), k).iter().enumerate() {
                giant.terms().get(k - 1 - place).into_iter().for_each(|y| sum.add_product(x, y));
            }
            let denominator = mul(&baby.denominator, &giant.denominator)? * k;
            terms.push(in_lowest_terms(sum.take()?, &denominator)?);
        }
        Self::of_fractions(&terms)
    }

    /// Over the denominator d^n·n!, term k of exp(a/d·x^`gap`) has the numerator a^k·d^(n - k)·n!/k!.
    #[inline]
    fn exp_of_monomial(&self, gap: usize, len: usize) -> Result<Self, Error> {
        let (mut terms, mut denominator) = (zeros::<BigInt>(len, &())?, BigInt::one());
        for (k, slot) in terms.iter_mut().step_by(gap).enumerate().rev() {
            slot.clone_from(&denominator);
            if k > 0 {
                let factor = mul(&self.denominator, &from_word(k as i64))?;
                scale_all(std::slice::from_mut(&mut denominator), &factor)?;
            }
        }
        scale_by_powers(terms.iter_mut().step_by(gap), &self.terms()[gap])?;
        Self::reduced(Poly::new(terms), denominator)
    }

    #[inline]
    fn require_unit(&self, lowest: usize) -> Result<(), Error> {
        match self.terms().get(lowest) {
            None => Err(Error::DivisionByZero),
            Some(constant) if constant.is_zero() => Err(Error::not_invertible(CONSTANT)),
            Some(_) => Ok(()),
        }
    }

    #[inline]
    fn suits_newton(&self, len: usize) -> bool {
        self.terms().len().min(len) > NEWTON_TERMS && self.terms()[0].bits() > NEWTON_BITS
    }

    /// For a constant term that is not zero.
    #[inline]
    fn inverse(&self, len: usize) -> Result<Self, Error> {
        if !self.suits_newton(len) {
            return self.by_recurrence(&[BigInt::one()], &BigInt::one(), len);
        }
        let known = len.div_ceil(2);
        let low = self.truncate(known).inverse(known)?;
        let step = low.mul_range(&self.mul_range(&low, known..len)?, ..len - known)?;
        low.combined(&step.shift_up(known)?, true)
    }

    /// For a divisor whose constant term is not zero.
    #[inline]
    fn series_quotient(&self, divisor: &Self, len: usize) -> Result<Self, Error> {
        if divisor.suits_newton(len) {
            return self.mul_range(&divisor.inverse(len)?, ..len);
        }
        divisor.by_recurrence(self.terms(), &self.denominator, len)
    }

    /// The quotient by `self` of the series with these numerators and this denominator.
    #[inline]
    fn by_recurrence(
        &self,
        numerators: &[BigInt],
        below: &BigInt,
        len: usize,
    ) -> Result<Self, Error> {
        let (mut terms, kernel) = (padded(numerators, len, &())?, self.terms());
        let denominator = solve(&mut terms, 0, kernel, &|_, term| cancel(term, &kernel[0]))?;
        Self { numerator: Poly::new(terms), denominator }.times_ratio(&self.denominator, below)
    }
}

/// The steps (known, next) by which Newton's iteration gets from one term to `len`.
#[inline]
fn doublings(len: usize) -> impl Iterator<Item = (usize, usize)> {
    let steps = (0..len.next_power_of_two().ilog2()).rev();
    steps.map(move |halvings| (len.div_ceil(2 << halvings), len.div_ceil(1 << halvings)))
}

/// `series(len)`, unless short trials show that it could not be held.
#[inline]
fn foreseen(
    len: usize,
    inputs: &[&RationalPoly],
    series: &dyn Fn(usize) -> Result<RationalPoly, Error>,
) -> Result<RationalPoly, Error> {
    if len > 64 {
        let parts = inputs.iter().flat_map(|f| [f.terms(), std::slice::from_ref(&f.denominator)]);
        let trial = |len: usize| {
            let whole = series(len)?;
            trial(padded(whole.truncate(len / 2).terms(), len / 2, &())?, whole.terms())
        };
        foresee(len, &parts.collect::<Vec<_>>(), &(), &trial)?;
    }
    series(len)
}
