//! Moving polynomials between rings of integers and residues.

use num_bigint::BigInt;

use super::Quotient;
use crate::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// The polynomial over `S` with the same integers as coefficients, if they are integers.
pub(super) fn image<R: Ring, S: Ring>(
    poly: &Poly<R>,
    cx: &S::Context,
) -> Option<Result<Poly<S>, Error>> {
    let integer = |coeff: &R| coeff.lift_in(poly.context()).filter(|number| number.is_integer());
    let images =
        poly.coeffs().iter().map(|coeff| Some(S::from_bigint_in(integer(coeff)?.numer(), cx)));
    Some(
        images
            .collect::<Option<Result<_, _>>>()?
            .map(|coeffs| Poly::from_parts(coeffs, cx.clone())),
    )
}

/// Answers an overflow, which may have come only on the way, by finding the sum of the products of
/// `pairs` over the big integers, in `ring` if there is one. Any other `error` is returned.
#[cold]
pub(super) fn retry_exactly<'a, R: Ring + 'a>(
    error: Error,
    ring: Option<&Quotient<R>>,
    pairs: impl IntoIterator<Item = (&'a Poly<R>, &'a Poly<R>)>,
    cx: &R::Context,
) -> Result<Poly<R>, Error> {
    if !matches!(error, Error::Overflow { .. }) {
        return Err(error);
    }
    let widen = |poly| image::<R, BigInt>(poly, &()).unwrap_or_else(|| Err(error.clone()));
    let mut sum = Poly::zero();
    for (a, b) in pairs {
        sum += widen(a)?.try_mul(&widen(b)?)?;
    }
    if let Some(ring) = ring {
        sum = Quotient::new(widen(ring.modulus())?)?.remainder(&sum)?;
    }
    image(&sum, cx).unwrap_or(Err(error))
}
