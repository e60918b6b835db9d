//! Dividing by ring elements, one or many at a time.

use std::ops::Range;

use super::rings::is_modular;
use crate::error::{Error, try_vec, try_with_capacity};
use crate::ring::{Ring, RingExt};

pub(super) const LEADING: &str = "the leading coefficient";
pub(super) const CONSTANT: &str = "the constant coefficient";

/// The coefficient that every term of a quotient is divided by, on the right.
#[derive(Clone, Debug)]
pub(super) enum Pivot<R> {
    One,
    Inverse(R),
    /// No unit, but it cancels, as 2 does in Z; or a float, where dividing rounds only once.
    Divide(R, &'static str),
}

impl<R: Ring> Pivot<R> {
    /// `what` names the element in errors.
    #[inline]
    pub(super) fn new(element: &R, what: &'static str, cx: &R::Context) -> Result<Self, Error> {
        if *element == R::one_in(cx) {
            Ok(Self::One)
        } else if let Some(Ok(inverse)) = R::EXACT.then(|| element.inverse_in(cx)) {
            Ok(Self::Inverse(inverse))
        } else if !element.is_zero_in(cx) && element.div_exact_in(element, cx).is_ok() {
            Ok(Self::Divide(element.clone(), what))
        } else {
            Err(Error::not_invertible(what))
        }
    }

    pub(super) fn is_exact_unit(&self) -> bool {
        R::EXACT && !matches!(self, Self::Divide(..))
    }

    #[inline]
    pub(super) fn divide(&self, x: &mut R, cx: &R::Context) -> Result<(), Error> {
        match self {
            Self::One => {}
            Self::Inverse(inverse) => *x = x.try_mul_in(inverse, cx)?,
            Self::Divide(divisor, what) => *x = divide_or_name(x, divisor, what, cx)?,
        }
        Ok(())
    }

    pub(super) fn divide_all(&self, terms: &mut [R], cx: &R::Context) -> Result<(), Error> {
        match self {
            Self::One => Ok(()),
            Self::Inverse(inverse) => R::scale_slice_in(terms, inverse, cx),
            Self::Divide(..) => terms.iter_mut().try_for_each(|term| self.divide(term, cx)),
        }
    }
}

/// x / `divisor`; where there is none, the error blames `what`.
pub(super) fn divide_or_name<R: Ring>(
    x: &R,
    divisor: &R,
    what: &'static str,
    cx: &R::Context,
) -> Result<R, Error> {
    x.div_exact_in(divisor, cx).map_err(|error| match error {
        Error::InexactDivision | Error::NotInvertible { .. } => Error::not_invertible(what),
        other => other,
    })
}

/// 1, `base`, `base`², ..., `len` of them.
pub(super) fn powers<R: Ring>(base: &R, len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut powers = try_vec(R::one_in(cx), len)?;
    let mut known = 1;
    while known < len {
        let step = powers[known - 1].try_mul_in(base, cx)?;
        let (low, high) = powers[..len.min(2 * known)].split_at_mut(known);
        high.clone_from_slice(&low[..high.len()]);
        R::scale_slice_in(high, &step, cx)?;
        known *= 2;
    }
    Ok(powers)
}

/// Replaces each of `factors` by its product with all those before it.
pub(super) fn accumulate<R: Ring>(factors: &mut [R], cx: &R::Context) -> Result<(), Error> {
    for place in 1..factors.len() {
        factors[place] = factors[place - 1].try_mul_in(&factors[place], cx)?;
    }
    Ok(())
}

/// The images of consecutive integers.
pub(super) fn integers<R: Ring>(range: Range<usize>, cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut images = try_with_capacity(range.len())?;
    for n in range {
        images.push(R::from_u64_in(n as u64, cx)?);
    }
    Ok(images)
}

/// Division by the integers from 1 up to a bound, as integrals need.
pub(super) enum Reciprocals<R> {
    /// 1/1, 1/2, 1/3, ...
    Table(Vec<R>),
    OneByOne,
}

impl<R: Ring> Reciprocals<R> {
    /// For the integers below `len`. In positive characteristic all must be units.
    pub(super) fn below(len: usize, cx: &R::Context) -> Result<Self, Error> {
        if !is_modular::<R>(cx) {
            return Ok(Self::OneByOne);
        }
        let first_fault = || {
            let is_unit = |&n: &u64| R::from_u64_in(n, cx).and_then(|n| n.inverse_in(cx)).is_ok();
            let divisor = (1..len as u64).find(|n| !is_unit(n)).unwrap_or(len as u64);
            Error::PastCharacteristic { divisor }
        };
        if let Some(n) = R::characteristic_in(cx).and_then(|n| u64::try_from(n).ok())
            && n < len as u64
        {
            let is_prime = R::is_field_in(cx);
            return Err(if is_prime {
                Error::PastCharacteristic { divisor: n }
            } else {
                first_fault()
            });
        }
        let mut inverses = integers(1..len, cx)?;
        match R::invert_slice_in(&mut inverses, cx) {
            Err(Error::DivisionByZero | Error::NotInvertible { .. }) => Err(first_fault()),
            inverted => inverted.map(|()| Self::Table(inverses)),
        }
    }

    /// Divides `terms` by `first`, which is at least 1, and the integers after it.
    pub(super) fn divide_each(
        &self,
        terms: &mut [R],
        first: usize,
        cx: &R::Context,
    ) -> Result<(), Error> {
        match self {
            Self::Table(inverses) => R::mul_slice_in(terms, &inverses[first - 1..], cx),
            Self::OneByOne => (first..).zip(terms).try_for_each(|(n, x)| self.divide(x, n, cx)),
        }
    }

    /// Divides `x` by `n`, which is at least 1.
    #[inline]
    pub(super) fn divide(&self, x: &mut R, n: usize, cx: &R::Context) -> Result<(), Error> {
        match self {
            Self::Table(inverses) => *x = x.try_mul_in(&inverses[n - 1], cx)?,
            Self::OneByOne => *x = divide_by_integer(x, n as u64, cx)?,
        }
        Ok(())
    }
}

fn divide_by_integer<R: Ring>(x: &R, divisor: u64, cx: &R::Context) -> Result<R, Error> {
    let what = "an integer that the series divides by";
    match divide_or_name(x, &R::from_u64_in(divisor, cx)?, what, cx) {
        Err(Error::DivisionByZero) => Err(Error::PastCharacteristic { divisor }),
        Err(Error::NotInvertible { .. }) if is_modular::<R>(cx) => {
            Err(Error::PastCharacteristic { divisor })
        }
        quotient => quotient,
    }
}

/// -x if `negative`, else x.
pub(super) fn signed<R: Ring>(x: R, negative: bool, cx: &R::Context) -> Result<R, Error> {
    if negative { x.try_neg(cx) } else { Ok(x) }
}
