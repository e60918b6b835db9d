//! Higher derivatives, and values at points of other rings.

use num_bigint::{BigInt, BigUint};

use super::Poly;
use crate::error::{Error, try_vec};
use crate::kernel::integer;
use crate::memory::{require_bits, try_collect};
use crate::ring::{FixedRing, Ring};

impl<R: Ring> Poly<R> {
    /// The value at a `point` of another ring, such as a float, a complex number or a matrix, into
    /// which `embed` maps each coefficient. Horner's rule, in linear time.
    ///
    /// ```
    /// let p = ringpoly::Poly::from([1i64, 2, 4]);
    /// assert_eq!(p.eval_with(&0.5, |&c| c as f64)?, 3.0);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if a step does not fit a machine integer.
    pub fn eval_with<S: FixedRing>(
        &self,
        point: &S,
        embed: impl FnMut(&R) -> S,
    ) -> Result<S, Error> {
        self.eval_with_in(point, embed, &())
    }

    /// [`eval_with`](Self::eval_with) at a point of a ring with a context.
    ///
    /// ```
    /// let (p, m) = (ringpoly::Poly::from([1i64, 2, 4]), ringpoly::Modulus::new(7)?);
    /// assert_eq!(p.eval_with_in(&m.element(2), |&c| m.element(c), &m)?.value(), 0);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `eval_with`, and [`Error::NotInRing`] for the point or an image.
    pub fn eval_with_in<S: Ring>(
        &self,
        point: &S,
        embed: impl FnMut(&R) -> S,
        cx: &S::Context,
    ) -> Result<S, Error> {
        let checked = |x: S| if x.belongs_in(cx) { Ok(x) } else { Err(Error::NotInRing) };
        checked(point.clone())?;
        let mut falling = self.coeffs.iter().rev().map(embed).map(checked);
        let leading = falling.next().unwrap_or_else(|| Ok(S::zero_in(cx)))?;
        falling.try_fold(leading, |value, coeff| {
            let mut value = value.try_mul_in(point, cx)?;
            value.try_add_assign_in(&coeff?, cx)?;
            Ok(value)
        })
    }

    /// The derivative of order `n`. In an exact ring it takes a few products for each coefficient,
    /// whatever the order; over floats, `n` of them.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::from([5, 4, 3, 2]).nth_derivative(2)?.coeffs(), [6, 12]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`] if a coefficient does not fit a machine integer;
    /// [`Error::LimitExceeded`] or [`Error::OutOfMemory`] for a result too large to hold.
    pub fn nth_derivative(&self, n: usize) -> Result<Self, Error> {
        let cx = &self.cx;
        let mut coeffs = try_collect(self.coeffs.iter().skip(n).cloned())?;
        if n == 0 || coeffs.is_empty() {
        } else if !R::EXACT {
            scale_stepwise(&mut coeffs, n, cx)?;
        } else if R::characteristic_in(cx).is_some_and(|modulus| modulus != BigUint::ZERO) {
            scale_by_blocks(&mut coeffs, n, cx)?;
        } else {
            scale_by_integers(&mut coeffs, n, cx)?;
        }
        Ok(Self::from_parts(coeffs, cx.clone()))
    }
}

// Each of these multiplies `coeffs[k]` by (k + 1)(k + 2)...(k + n).

/// One factor at a time: their product may overflow a float where the result does not.
fn scale_stepwise<R: Ring>(coeffs: &mut [R], n: usize, cx: &R::Context) -> Result<(), Error> {
    for (k, coeff) in (0..).zip(coeffs).filter(|(_, coeff)| !coeff.is_zero_in(cx)) {
        for factor in (k + 1..=k + n as u64).rev() {
            *coeff = coeff.try_mul_in(&R::from_u64_in(factor, cx)?, cx)?;
        }
    }
    Ok(())
}

/// With no division, which a modulus may forbid: cut the integers into blocks of `n`, and each run
/// of `n` is the end of one block and the start of the next.
fn scale_by_blocks<R: Ring>(coeffs: &mut [R], n: usize, cx: &R::Context) -> Result<(), Error> {
    let times = |x: &R, factor: usize| x.try_mul_in(&R::from_u64_in(factor as u64, cx)?, cx);
    let mut ends = try_vec(R::one_in(cx), n.min(coeffs.len()))?;
    for (block, first) in coeffs.chunks_mut(n).zip((0..).step_by(n)) {
        let (mut end, mut start) = (R::one_in(cx), R::one_in(cx));
        for offset in (0..n).rev() {
            end = times(&end, first + offset + 1)?;
            if let Some(slot) = ends.get_mut(offset) {
                slot.clone_from(&end);
            }
        }
        for (offset, (coeff, end)) in block.iter_mut().zip(&ends).enumerate() {
            *coeff = coeff.try_mul_in(&end.try_mul_in(&start, cx)?, cx)?;
            start = times(&start, first + n + offset + 1)?;
        }
    }
    Ok(())
}

/// Carries the factor from one nonzero coefficient to the next, as an integer.
fn scale_by_integers<R: Ring>(coeffs: &mut [R], n: usize, cx: &R::Context) -> Result<(), Error> {
    if std::mem::needs_drop::<R>() {
        let terms = coeffs.iter().filter(|coeff| !coeff.is_zero_in(cx)).count();
        require_bits(terms as f64 * n as f64 * ((coeffs.len() + n) as f64).log2())?;
    }
    let run =
        |after: usize, len: usize| integer::product((after + 1..=after + len).map(BigInt::from));
    let mut last: Option<(usize, BigInt)> = None;
    for (k, coeff) in coeffs.iter_mut().enumerate().filter(|(_, coeff)| !coeff.is_zero_in(cx)) {
        let factor = match last.filter(|(j, _)| 2 * (k - j) < n) {
            Some((j, factor)) => {
                integer::div_exact(&integer::mul(&factor, &run(j + n, k - j)?)?, &run(j, k - j)?)?
            }
            None => run(k, n)?,
        };
        *coeff = match R::from_bigint_in(&factor, cx) {
            Ok(factor) => coeff.try_mul_in(&factor, cx)?,
            // -1·128 fits an i8, though 128 does not.
            Err(error) => {
                R::from_bigint_in(&(coeff.lift_in(cx).ok_or(error)?.numer() * &factor), cx)?
            }
        };
        last = Some((k, factor));
    }
    Ok(())
}
