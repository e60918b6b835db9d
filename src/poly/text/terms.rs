//! The values of parts of a text. They are sparse, so `(x^1000000 + 1)` costs two terms.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::TextRing;
use super::limits::{Budget, Size};
use crate::error::{Error, try_resize, try_vec};
use crate::poly::Poly;
use crate::ring::RingExt;

pub(super) enum Value<R> {
    /// A coefficient and a degree. `None` is a 1 that is never multiplied by, which would turn a
    /// complex infinity into NaN.
    Monomial(Option<R>, usize),
    /// At least two nonzero terms, by rising degree.
    Terms(Vec<(usize, R)>),
}

/// `base` to the power `exponent`, paid for beforehand.
pub(super) fn scalar_pow<R: TextRing>(
    base: &R,
    exponent: u64,
    cx: &R::Context,
    budget: &mut Budget,
) -> Result<R, Error> {
    if exponent > 1 {
        let size = size_of_element(base, cx, budget)?;
        budget.pay_power::<R>(size.pow(exponent))?;
    }
    base.try_pow(exponent, cx)
}

/// False for a float's NaN and infinities.
#[inline]
pub(super) fn is_finite<R: TextRing>(value: &R, cx: &R::Context) -> bool {
    R::EXACT || value.try_sub(value, cx).is_ok_and(|difference| difference.is_zero_in(cx))
}

impl<R: TextRing> Value<R> {
    pub(super) fn constant(value: R) -> Self {
        Self::Monomial(Some(value), 0)
    }

    pub(super) fn is_constant(&self) -> bool {
        matches!(self, Self::Monomial(_, 0))
    }

    pub(super) fn into_constant(self, cx: &R::Context) -> Option<R> {
        match self {
            Self::Monomial(coeff, 0) => Some(coeff.unwrap_or_else(|| R::one_in(cx))),
            _ => None,
        }
    }

    pub(super) fn from_terms(terms: impl Iterator<Item = (usize, R)>, cx: &R::Context) -> Self {
        let mut terms: Vec<_> = terms.filter(|(_, coeff)| !coeff.is_zero_in(cx)).collect();
        if terms.len() > 1 {
            return Self::Terms(terms);
        }
        let (degree, coeff) = terms.pop().unwrap_or_else(|| (0, R::zero_in(cx)));
        Self::Monomial(Some(coeff), degree)
    }

    pub(super) fn degree(&self) -> usize {
        match self {
            Self::Monomial(_, degree) => *degree,
            Self::Terms(terms) => terms[terms.len() - 1].0,
        }
    }

    pub(super) fn mul(
        self,
        rhs: Self,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let degree = budget.degree(self.degree() as u128 + rhs.degree() as u128)?;
        match (self, rhs) {
            (Self::Monomial(None, _), Self::Monomial(coeff, _))
            | (Self::Monomial(coeff, _), Self::Monomial(None, _)) => {
                Ok(Self::Monomial(coeff, degree))
            }
            (Self::Monomial(Some(a), _), Self::Monomial(Some(b), _)) => {
                let size = size_of_element(&a, cx, budget)?.times(size_of_element(&b, cx, budget)?);
                budget.pay_product::<R>(size)?;
                Ok(Self::Monomial(Some(a.try_mul_in(&b, cx)?), degree))
            }
            (Self::Monomial(factor, shift), Self::Terms(terms)) => {
                Self::scale(terms, factor, shift, |c, factor| factor.try_mul_in(c, cx), cx, budget)
            }
            (Self::Terms(terms), Self::Monomial(factor, shift)) => {
                Self::scale(terms, factor, shift, |c, factor| c.try_mul_in(factor, cx), cx, budget)
            }
            (Self::Terms(a), Self::Terms(b)) => {
                let (lowest, stride) = (a[0].0 + b[0].0, stride(&a).gcd(&stride(&b)));
                let size = size_of_terms(&a, cx, budget)?.times(size_of_terms(&b, cx, budget)?);
                budget.pay_products::<R>((degree - lowest) / stride + 1, size)?;
                let product = deflate(a, stride, cx)?.try_mul(&deflate(b, stride, cx)?)?;
                Ok(Self::inflate(product, lowest, stride))
            }
        }
    }

    pub(super) fn div(
        self,
        divisor: R,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let divide = |coeff: &R, divisor: &R| coeff.div_exact_in(divisor, cx);
        match self {
            Self::Monomial(coeff, degree) => {
                let coeff = coeff.unwrap_or_else(|| R::one_in(cx));
                budget.pay_quotient(&coeff, &divisor, cx)?;
                Ok(Self::Monomial(Some(divide(&coeff, &divisor)?), degree))
            }
            Self::Terms(terms) => {
                terms.iter().try_for_each(|(_, coeff)| budget.pay_quotient(coeff, &divisor, cx))?;
                Self::scale(terms, Some(divisor), 0, divide, cx, budget)
            }
        }
    }

    #[inline]
    pub(super) fn pow(
        self,
        exponent: u64,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let degree = budget.degree(self.degree() as u128 * u128::from(exponent))?;
        match self {
            _ if exponent == 0 => Ok(Self::Monomial(None, 0)),
            _ if exponent == 1 => Ok(self),
            Self::Monomial(coeff, _) => {
                let power = coeff.map(|base| scalar_pow(&base, exponent, cx, budget));
                Ok(Self::Monomial(power.transpose()?, degree))
            }
            Self::Terms(terms) => {
                let (lowest, stride) = (terms[0].0 * exponent as usize, stride(&terms));
                let size = size_of_terms(&terms, cx, budget)?.pow(exponent);
                // The squares on the way add up to the size of the result again.
                budget.pay_products::<R>(2 * ((degree - lowest) / stride + 1), size)?;
                Ok(Self::inflate(deflate(terms, stride, cx)?.pow(exponent)?, lowest, stride))
            }
        }
    }

    /// Raises every degree by `shift`, and applies `operation` with `scalar` if there is one.
    #[inline]
    fn scale(
        mut terms: Vec<(usize, R)>,
        scalar: Option<R>,
        shift: usize,
        operation: impl Fn(&R, &R) -> Result<R, Error>,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        budget.pay_places::<R>(terms.len())?;
        if let Some(scalar) = scalar {
            let size = size_of_element(&scalar, cx, budget)?;
            for (_, coeff) in &terms {
                let own = size_of_element(coeff, cx, budget)?;
                budget.pay_product::<R>(own.times(size))?;
            }
            for (_, coeff) in &mut terms {
                *coeff = operation(coeff, &scalar)?;
            }
        }
        Ok(Self::from_terms(terms.into_iter().map(|(degree, coeff)| (degree + shift, coeff)), cx))
    }

    /// x^`lowest`·`poly`(x^`stride`).
    #[inline]
    fn inflate(poly: Poly<R>, lowest: usize, stride: usize) -> Self {
        Self::from_terms((lowest..).step_by(stride).zip(poly.coeffs), &poly.cx)
    }
}

fn size_of_terms<R: TextRing>(
    terms: &[(usize, R)],
    cx: &R::Context,
    budget: &mut Budget,
) -> Result<Size, Error> {
    budget.size_of_factor(terms.iter().map(|(_, coeff)| coeff), cx)
}

#[inline]
fn size_of_element<R: TextRing>(
    element: &R,
    cx: &R::Context,
    budget: &mut Budget,
) -> Result<Size, Error> {
    if R::VARIABLES == 0 {
        Ok(element.size_in(cx))
    } else {
        budget.size_of_factor(std::iter::once(element), cx)
    }
}

/// The largest step that leads from the lowest degree to all the others.
fn stride<R>(terms: &[(usize, R)]) -> usize {
    terms.iter().fold(0, |stride, (degree, _)| stride.gcd(&(degree - terms[0].0)))
}

/// The dense polynomial that [`Value::inflate`] turns back into `terms`.
fn deflate<R: TextRing>(
    terms: Vec<(usize, R)>,
    stride: usize,
    cx: &R::Context,
) -> Result<Poly<R>, Error> {
    let (lowest, highest) = (terms[0].0, terms[terms.len() - 1].0);
    let mut coeffs = try_vec(R::zero_in(cx), (highest - lowest) / stride + 1)?;
    for (degree, coeff) in terms {
        coeffs[(degree - lowest) / stride] = coeff;
    }
    Ok(Poly::from_parts(coeffs, cx.clone()))
}

/// Terms being added up, in any order.
pub(super) struct Sum<R> {
    /// The terms below `dense_len`; never longer than the text, so it needs no limit.
    dense: Vec<R>,
    dense_len: usize,
    sparse: BTreeMap<usize, R>,
}

impl<R: TextRing> Sum<R> {
    pub(super) fn new(dense_len: usize) -> Self {
        Self { dense: Vec::new(), dense_len, sparse: BTreeMap::new() }
    }

    pub(super) fn of_list(coeffs: Vec<R>) -> Self {
        Self { dense_len: coeffs.len(), dense: coeffs, sparse: BTreeMap::new() }
    }

    pub(super) fn has_term(&self, degree: usize, cx: &R::Context) -> bool {
        let coeff = self.dense.get(degree).or_else(|| self.sparse.get(&degree));
        coeff.is_some_and(|coeff| !coeff.is_zero_in(cx))
    }

    pub(super) fn has_variable(&self) -> bool {
        self.dense.len() > 1 || self.sparse.last_key_value().is_some_and(|(&degree, _)| degree > 0)
    }

    /// Drops the terms from degree `len` on.
    pub(super) fn truncate(&mut self, len: usize) {
        self.dense.truncate(len);
        while self.sparse.last_key_value().is_some_and(|(&degree, _)| degree >= len) {
            self.sparse.pop_last();
        }
    }

    /// Adds or subtracts `value`. Returns whether all the coefficients it touched are finite.
    pub(super) fn add(
        &mut self,
        value: Value<R>,
        negative: bool,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        let mut add_term = |degree: usize, coeff: R| {
            let slot = self.slot(degree, cx)?;
            if !negative && slot.is_zero_in(cx) {
                // Adding to zero would lose the sign of a float's negative zero.
                *slot = coeff;
            } else {
                budget.pay_sum(slot, &coeff, cx)?;
                if negative {
                    budget.pay_residue::<R>()?;
                }
                let combine = if negative { R::try_sub_assign_in } else { R::try_add_assign_in };
                combine(slot, &coeff, cx)?;
            }
            Ok(is_finite(slot, cx))
        };
        match value {
            Value::Monomial(coeff, degree) => {
                add_term(degree, coeff.unwrap_or_else(|| R::one_in(cx)))
            }
            Value::Terms(terms) => terms
                .into_iter()
                .try_fold(true, |finite, (degree, coeff)| Ok(add_term(degree, coeff)? && finite)),
        }
    }

    #[inline]
    fn slot(&mut self, degree: usize, cx: &R::Context) -> Result<&mut R, Error> {
        if degree >= self.dense_len {
            return Ok(self.sparse.entry(degree).or_insert_with(|| R::zero_in(cx)));
        }
        if degree >= self.dense.len() {
            // Unlike `try_resize`, this leaves room to grow.
            let bytes = (degree + 1).saturating_mul(size_of::<R>());
            let more = degree + 1 - self.dense.len();
            self.dense.try_reserve(more).map_err(|_| Error::OutOfMemory { bytes })?;
            self.dense.resize(degree + 1, R::zero_in(cx));
        }
        Ok(&mut self.dense[degree])
    }

    /// The terms by rising degree, some of which may be zero.
    pub(super) fn into_terms(self) -> impl DoubleEndedIterator<Item = (usize, R)> {
        self.dense.into_iter().enumerate().chain(self.sparse)
    }

    pub(super) fn into_value(self, cx: &R::Context) -> Value<R> {
        Value::from_terms(self.into_terms(), cx)
    }

    pub(super) fn into_poly(self, cx: &R::Context, budget: &mut Budget) -> Result<Poly<R>, Error> {
        let Self { mut dense, sparse, .. } = self;
        if let Some((&top, _)) = sparse.iter().rfind(|(_, coeff)| !coeff.is_zero_in(cx)) {
            budget.pay_places::<R>(top + 1)?;
            try_resize(&mut dense, top + 1, R::zero_in(cx))?;
            for (degree, coeff) in sparse.into_iter().take_while(|&(degree, _)| degree <= top) {
                dense[degree] = coeff;
            }
        }
        Ok(Poly::from_parts(dense, cx.clone()))
    }
}
