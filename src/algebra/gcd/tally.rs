//! The resultant, from the steps of Euclid's algorithm.
//!
//! For a remainder r, res(a, b) = (-1)^(deg a·deg b)·lc(b)^(deg a - deg r)·res(b, r), and
//! res(b, s·r) = s^(deg b)·res(b, r). Each exponent is a sum of the degrees of quotients.

use crate::algebra::scalars::signed;
use crate::error::Error;
use crate::ring::{Ring, RingExt};

pub(super) struct Tally<R> {
    /// Of the next dividend.
    degree: usize,
    negative: bool,
    numerator: R,
    /// Of the last divisor.
    leading: R,
    /// Once a remainder has been scaled: the product of the scales, and the denominator.
    scaling: Option<[R; 2]>,
}

impl<R: Ring> Tally<R> {
    /// For two polynomials of these degrees, of which the longer is divided first.
    pub(super) fn new(a: usize, b: usize, cx: &R::Context) -> Self {
        let (negative, numerator, leading) =
            (a < b && a & b & 1 == 1, R::one_in(cx), R::one_in(cx));
        Self { degree: a.max(b), negative, numerator, leading, scaling: None }
    }

    /// A step whose quotient has degree `drop`, and whose divisor has this `leading` coefficient.
    pub(super) fn record(
        &mut self,
        drop: usize,
        leading: &R,
        scale: Option<&R>,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let times_power = |x: &R, base: &R| x.try_mul_in(&base.try_pow(drop as u64, cx)?, cx);
        self.numerator = times_power(&self.numerator, &self.leading.try_mul_in(leading, cx)?)?;
        self.leading.clone_from(leading);
        self.negative ^= self.degree & (self.degree - drop) & 1 == 1;
        self.degree -= drop;
        if let Some([scales, denominator]) = &mut self.scaling {
            *denominator = times_power(denominator, scales)?;
            if let Some(scale) = scale {
                *scales = scales.try_mul_in(scale, cx)?;
            }
        } else {
            self.scaling = scale.map(|scale| [scale.clone(), R::one_in(cx)]);
        }
        Ok(())
    }

    /// After a last divisor that is constant.
    pub(super) fn resultant(self, cx: &R::Context) -> Result<R, Error> {
        let magnitude = match &self.scaling {
            Some([_, denominator]) => self.numerator.div_exact_in(denominator, cx)?,
            None => self.numerator,
        };
        signed(magnitude, self.negative, cx)
    }
}
