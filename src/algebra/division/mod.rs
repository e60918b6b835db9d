//! Division with remainder, its operators, and powers modulo a polynomial.

mod blocks;
mod direct;
mod divisor;
pub(super) mod long;
mod power;
pub(super) mod remainder;

use std::mem::needs_drop;

pub(crate) use blocks::DivisionScratch;
pub use divisor::Divisor;
use long::{divide, leading_pivot, pseudo_divide, quotient, split};
use num_bigint::BigUint;
pub(super) use power::check_growth;
pub(crate) use power::power_by;
use remainder::remainder;

use super::door::at_the_door;
use super::gcd::integers::may_divide;
use super::growth::foresee;
use super::lift::{to_integers, widening};
use super::rings::{is_integers, is_modular, require_commutative, require_exact};
use super::thresholds::TRIAL_MODULO_PRIME;
use crate::error::Error;
use crate::memory::require_bits;
use crate::poly::Poly;
use crate::poly::product::size::Size;
use crate::ring::{Ring, derive_operators, same_context};

impl<R: Ring> Poly<R> {
    /// The q and r with `self` = q·`divisor` + r and r of lower degree than `divisor`.
    ///
    /// Costs about two and a half products, and linear time if q is short or the divisor has few
    /// terms. Over Z and Q it costs a logarithmic factor more, and over floats it is long division.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let (q, r) = Poly::new(vec![1i64, 0, 1]).div_rem(&Poly::new(vec![1, 1]))?;
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[-1, 1][..], &[2][..]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::ContextMismatch`] or [`Error::Overflow`].
    /// [`Error::NotInvertible`] if the divisor's leading coefficient has no inverse; over Z, only
    /// if q would have fractions.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let (a, b, cx) = self.operands(divisor)?;
        at_the_door!(R, div_rem(a, b, cx));
        if is_modular::<R>(cx) {
            return long::div_rem(a, b, cx).map(|(q, r)| (self.sibling(q), self.sibling(r)));
        }
        foresee_quotient(a, b, cx, quotient)?;
        let (q, r) = split(widening!(R, terms(a, b), cx, divide(a, b))?, b, cx)?;
        Ok((self.sibling(q), self.sibling(r)))
    }

    /// `self / divisor` without the panic: the quotient of [`div_rem`](Self::div_rem), for less.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![1i64, 2, 3]);
    /// assert_eq!(p.try_div(&ringpoly::Poly::x())?.coeffs(), [2, 3]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `div_rem`.
    pub fn try_div(&self, divisor: &Self) -> Result<Self, Error> {
        let (a, b, cx) = self.operands(divisor)?;
        at_the_door!(R, try_div(a, b, cx));
        foresee_quotient(a, b, cx, quotient)?;
        Ok(self.sibling(widening!(R, terms(a, b), cx, quotient(a, b))?))
    }

    /// `self % divisor` without the panic: the remainder of [`div_rem`](Self::div_rem), at its cost
    /// or less. Over Z and Q the quotient is never held whole.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![1i64, 2, 3]);
    /// assert_eq!(p.try_rem(&ringpoly::Poly::x())?.coeffs(), [1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `div_rem`.
    pub fn try_rem(&self, divisor: &Self) -> Result<Self, Error> {
        let (a, b, cx) = self.operands(divisor)?;
        at_the_door!(R, try_rem(a, b, cx));
        Ok(self.sibling(widening!(R, terms(a, b), cx, remainder(a, b))?))
    }

    /// The q with `self` = q·`divisor`, at the cost of [`div_rem`](Self::div_rem).
    ///
    /// ```
    /// use ringpoly::{Error, Poly};
    /// let p = Poly::new(vec![-1i64, 0, 4]);
    /// assert_eq!(p.div_exact(&Poly::new(vec![1, 2]))?.coeffs(), [-1, 2]);
    /// assert_eq!(p.div_exact(&Poly::new(vec![1, 3])), Err(Error::InexactDivision));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InexactDivision`] if there is no such q, [`Error::Unsupported`] over floats, and
    /// those of `div_rem`.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self, Error> {
        require_exact::<R>()?;
        let (a, b, cx) = self.operands(divisor)?;
        at_the_door!(R, div_exact(a, b, cx));
        leading_pivot(b, cx)?;
        // The quotient of an inexact division can be far larger than the input.
        if a.len() >= TRIAL_MODULO_PRIME
            && is_integers::<R>(cx)
            && !may_divide(&to_integers(a, cx)?, &to_integers(b, cx)?)?
        {
            return Err(Error::InexactDivision);
        }
        match self.div_rem(divisor) {
            Ok((quotient, remainder)) if remainder.is_zero() => Ok(quotient),
            Ok(_) | Err(Error::NotInvertible { .. }) => Err(Error::InexactDivision),
            Err(other) => Err(other),
        }
    }

    /// The q and r with c^n·`self` = q·`divisor` + r and r of lower degree than `divisor`, where c
    /// is the divisor's leading coefficient and n is the difference of the degrees plus one, or 0
    /// if that is negative. It never divides, and costs what [`div_rem`](Self::div_rem) does.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let (q, r) = Poly::new(vec![1i64, 0, 1]).pseudo_div_rem(&Poly::new(vec![1, 2]))?;
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[-1, 2][..], &[5][..]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], [`Error::NotCommutative`], [`Error::ContextMismatch`] or
    /// [`Error::Overflow`].
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        require_commutative::<R>()?;
        let (a, b, cx) = self.operands(divisor)?;
        // The quotient's top term has the highest power of c, so a trial would not show it.
        let (steps, leading) =
            (a.len().saturating_sub(b.len()) as f64, &b[b.len().saturating_sub(1)..]);
        if const { needs_drop::<R>() } && !is_modular::<R>(cx) {
            require_bits(steps * steps / 2.0 * (Size::of(leading, cx).longest - 1.0))?;
        }
        foresee_quotient(a, b, cx, |a, b, cx| Ok(split(pseudo_divide(a, b, cx)?, b, cx)?.0))?;
        let (q, r) = split(widening!(R, terms(a, b), cx, pseudo_divide(a, b))?, b, cx)?;
        Ok((self.sibling(q), self.sibling(r)))
    }

    /// The multiple of `self` whose leading coefficient is 1, in linear time. Zero stays zero.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(m.poly([1, 2]).monic()?, m.poly([4, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if the leading coefficient does not divide the others, or
    /// [`Error::Overflow`].
    pub fn monic(&self) -> Result<Self, Error> {
        let Some((_, lower)) = self.coeffs().split_last() else { return Ok(self.clone()) };
        let cx = self.context();
        let mut coeffs = quotient(lower, &self.coeffs()[lower.len()..], cx)?;
        coeffs.push(R::one_in(cx));
        Ok(self.sibling(coeffs))
    }

    /// `self` to the power `exponent` modulo `modulus`, in about two products for each bit.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let fibonacci = Poly::<i64>::x().pow_mod(50, &Poly::new(vec![-1, -1, 1]))?;
    /// assert_eq!(fibonacci.coeff(1), 12_586_269_025);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Divisor::new`], [`Error::NotCommutative`], [`Error::ContextMismatch`] or
    /// [`Error::Overflow`]. Over Z and Q, [`Error::LimitExceeded`] if coefficients are on their
    /// way past 2^32 bits.
    pub fn pow_mod(&self, exponent: u64, modulus: &Self) -> Result<Self, Error> {
        self.pow_mod_big(&exponent.into(), modulus)
    }

    /// [`pow_mod`](Self::pow_mod) with an exponent of any size.
    ///
    /// ```
    /// use ringpoly::{Modulus, num_bigint::BigUint};
    /// let m = Modulus::new(7)?;
    /// let (x, irreducible) = (m.poly([0, 1]), m.poly([1, 0, 1]));
    /// assert_eq!(x.pow_mod_big(&BigUint::from(7u8).pow(100), &irreducible)?, x);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `pow_mod`.
    pub fn pow_mod_big(&self, exponent: &BigUint, modulus: &Self) -> Result<Self, Error> {
        fn power<R: Ring>(a: &[R], b: &[R], e: &BigUint, cx: &R::Context) -> Result<Vec<R>, Error> {
            Divisor::new(Poly::from_parts(b.to_vec(), cx.clone()))?.pow(a, e)
        }
        let (a, b, cx) = self.operands(modulus)?;
        at_the_door!(R, pow_mod(a, exponent, b, cx));
        let factors = usize::try_from(exponent).unwrap_or(usize::MAX).max(1);
        let unreduced_degree = factors.saturating_mul(self.degree().unwrap_or(0).max(1));
        Ok(self.sibling(widening!(R, unreduced_degree, cx, power(a, b; exponent))?))
    }

    fn try_div_constant(&self, divisor: &R) -> Result<Self, Error> {
        self.try_div(&self.constant_like(divisor)?)
    }

    /// Both operands' coefficients, and the context that they must share.
    pub(super) fn operands<'a>(&'a self, rhs: &'a Self) -> Result<Operands<'a, R>, Error> {
        same_context(self.context(), rhs.context())?;
        Ok((self.coeffs(), rhs.coeffs(), self.context()))
    }
}

type Operands<'a, R> = (&'a [R], &'a [R], &'a <R as Ring>::Context);

/// Refuses a quotient too large to hold. Its top terms are a quotient of a's top terms.
fn foresee_quotient<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
    quotient: impl Fn(&[R], &[R], &R::Context) -> Result<Vec<R>, Error>,
) -> Result<(), Error> {
    let len = if b.is_empty() { 0 } else { (a.len() + 1).saturating_sub(b.len()) };
    foresee(len, &[a, b], cx, &|terms| {
        let mut top = quotient(&a[len - terms..], b, cx)?;
        top.reverse();
        Ok(top)
    })
}

/// The size of a division, for a rerun on big integers: each of a's terms may grow with each of
/// the quotient's.
fn terms<R>(a: &[R], b: &[R]) -> usize {
    (a.len() + 1).saturating_sub(b.len()).saturating_mul(a.len()).isqrt()
}

derive_operators! { Poly:
    Div div DivAssign div_assign Poly<R>, try_div;
    Rem rem RemAssign rem_assign Poly<R>, try_rem;
    Div div DivAssign div_assign R, try_div_constant;
}
