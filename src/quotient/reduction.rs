//! Remainders in place, by the cheapest method for the modulus.

use super::thresholds::SPARSE_TERMS;
use crate::Error;
use crate::algebra::{DivisionScratch, Divisor};
use crate::mul::idle_buffers::IdleBuffers;
use crate::poly::Poly;
use crate::ring::{Ring, RingExt, Wrap};

pub(super) enum Reduction<R: Ring> {
    /// x^n is the sum of these multiples of lower powers, in ascending order.
    Sparse(Vec<(usize, Factor<R>)>),
    Dense(Divisor<R>, IdleBuffers<DivisionScratch<R>>),
}

pub(super) enum Factor<R> {
    One,
    MinusOne,
    /// The negative of this.
    Minus(R),
}

impl<R: Ring> Reduction<R> {
    pub(super) fn new(modulus: &Poly<R>) -> Result<Self, Error> {
        let cx = modulus.context();
        let (leading, lower) = modulus.coeffs().split_last().ok_or(Error::DivisionByZero)?;
        let scale = leading.inverse_in(cx).map_err(|error| match error {
            Error::NotInvertible { .. } => Error::not_invertible("the leading coefficient"),
            other => other,
        })?;
        let terms = lower.iter().enumerate().filter(|(_, coeff)| !coeff.is_zero_in(cx));
        if terms.clone().nth(SPARSE_TERMS).is_some() {
            return Ok(Self::Dense(Divisor::new(modulus.clone())?, IdleBuffers::default()));
        }
        let one = R::one_in(cx);
        let minus_one = one.try_neg(cx).ok();
        let term = |(power, coeff)| {
            Ok(match scale.try_mul_in(coeff, cx)? {
                monic if monic == one => (power, Factor::MinusOne),
                monic if Some(&monic) == minus_one.as_ref() => (power, Factor::One),
                monic => (power, Factor::Minus(monic)),
            })
        };
        terms.map(term).collect::<Result<_, _>>().map(Self::Sparse)
    }

    /// `Plain` unless the modulus is a multiple of x^n - 1 or x^n + 1.
    pub(super) fn wrap(&self) -> Wrap {
        let Self::Sparse(terms) = self else { return Wrap::Plain };
        match terms[..] {
            [(0, Factor::One)] => Wrap::Cyclic,
            [(0, Factor::MinusOne)] => Wrap::Negacyclic,
            _ => Wrap::Plain,
        }
    }

    /// Replaces `coeffs` by the remainder, for a modulus of this `degree`.
    pub(super) fn reduce(
        &self,
        coeffs: &mut Vec<R>,
        degree: usize,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let terms = match self {
            _ if coeffs.len() <= degree => return Ok(()),
            Self::Sparse(terms) => terms,
            Self::Dense(divisor, pool) => {
                return pool.lend(|scratch| divisor.reduce_in_place(coeffs, scratch));
            }
        };
        // This many top coefficients move down together without landing on each other.
        let stride = degree - terms.last().map_or(0, |(power, _)| *power);
        while coeffs.len() > degree {
            let cut = degree.max(coeffs.len() - stride);
            let (low, top) = coeffs.split_at_mut(cut);
            for (power, factor) in terms {
                let sums = &mut low[cut - degree + power..];
                match factor {
                    Factor::One => R::add_slice_in(sums, top, cx)?,
                    Factor::MinusOne => R::sub_slice_in(sums, top, cx)?,
                    Factor::Minus(factor) => {
                        sums.iter_mut().zip(&*top).try_for_each(|(sum, coeff)| {
                            sum.try_sub_assign_in(&coeff.try_mul_in(factor, cx)?, cx)
                        })?
                    }
                }
            }
            coeffs.truncate(cut);
        }
        Ok(())
    }
}
