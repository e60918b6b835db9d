//! Cyclotomic polynomials, as products and quotients of the series 1 - x^d.

use num_bigint::BigInt;

use super::dense::zeros;
use super::rings::invalid;
use crate::error::{Error, MAX_LEN};
use crate::poly::Poly;
use crate::ring::{FixedRing, Ring, RingExt};
use crate::word::factor::prime_factors;

impl<R: Ring> Poly<R> {
    /// The `n`-th cyclotomic polynomial, whose roots are the roots of unity of order exactly `n`. Its
    /// degree is φ(n), and it takes fewer than 2^k additions for each coefficient, if k odd primes
    /// divide `n`.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// assert_eq!(Poly::<i64>::cyclotomic(12)?.coeffs(), [1, 0, -1, 0, 1]);
    /// assert_eq!(Poly::<i64>::cyclotomic(105)?[7], -2);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for 0, [`Error::TooLong`], [`Error::OutOfMemory`], or
    /// [`Error::Overflow`] if a coefficient does not fit.
    pub fn cyclotomic(n: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::cyclotomic_in(n, &())
    }

    /// [`cyclotomic`](Self::cyclotomic) in a ring chosen at run time.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly};
    /// let m = Modulus::new(7)?;
    /// assert_eq!(Poly::cyclotomic_in(6, &m), Ok(m.poly([1, -1, 1])));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `cyclotomic`.
    pub fn cyclotomic_in(n: usize, cx: &R::Context) -> Result<Self, Error> {
        if n == 0 {
            return Err(invalid("no root of unity has the order 0"));
        }
        let primes = Vec::from_iter(prime_factors(n as u64).into_iter().map(|p| p as usize));
        // Φ_n(x) = Φ_m(x^(n/m)), where m is the product of the primes.
        let stride = n / primes.iter().product::<usize>();
        let degree = primes.iter().map(|p| p - 1).product::<usize>();
        if degree * stride >= MAX_LEN {
            return Err(Error::TooLong);
        }
        let mut coeffs = zeros::<R>(degree * stride + 1, cx)?;
        let odd = primes.strip_prefix(&[2]).unwrap_or(&primes);
        if odd.is_empty() {
            coeffs[0] = if n == 1 { R::one_in(cx).try_neg(cx)? } else { R::one_in(cx) };
            coeffs[stride] = R::one_in(cx);
            return Ok(Self::from_parts(coeffs, cx.clone()));
        }
        // For an odd m > 1, Φ_m is a palindrome of even degree, and Φ_2m(x) = Φ_m(-x).
        let mut place = |i: usize, value: BigInt| {
            let value = if n.is_multiple_of(2) && i % 2 == 1 { -value } else { value };
            coeffs[i * stride] = R::from_bigint_in(&value, cx)?;
            coeffs[(degree - i) * stride] = coeffs[i * stride].clone();
            Ok::<(), Error>(())
        };
        match lower_terms::<i64>(odd, degree / 2 + 1) {
            Err(Error::Overflow { .. }) => {
                let terms = lower_terms::<BigInt>(odd, degree / 2 + 1)?;
                (0..).zip(terms).try_for_each(|(i, term)| place(i, term))?;
            }
            terms => (0..).zip(terms?).try_for_each(|(i, term)| place(i, term.into()))?,
        }
        Ok(Self::from_parts(coeffs, cx.clone()))
    }
}

/// The first `len` terms of Φ_m = Π (1 - x^d)^μ(m/d), where m is the product of `primes`. In this
/// order of the divisors d, the series passes through cyclotomic polynomials and their inverses, and
/// so stays small.
fn lower_terms<S: FixedRing>(primes: &[usize], len: usize) -> Result<Vec<S>, Error> {
    let mut series = zeros::<S>(len, &())?;
    series[0] = S::one_in(&());
    for set in 0..1u32 << primes.len() {
        let members = primes.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
        let d: usize = members.map(|(_, p)| p).product();
        if (primes.len() as u32 - set.count_ones()).is_multiple_of(2) {
            for i in (d..len).rev() {
                series[i] = series[i].try_sub(&series[i - d], &())?;
            }
        } else {
            for i in d..len {
                series[i] = series[i].try_add(&series[i - d], &())?;
            }
        }
    }
    Ok(series)
}
