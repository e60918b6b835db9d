//! Powers of integer polynomials with few terms.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::Sum;
use super::scalars::{from_word, max_bits, mul, over, pow, scale_all, scale_by_powers};
use crate::error::{Error, try_vec};

/// Binomial coefficients up to this row fit a word, even times the row's number.
const WORD_BINOMIALS: usize = 60;

/// The most limbs in all the terms of a base for which the recurrence beats squaring.
const RECURRENCE_LIMBS: usize = 48;

/// f^`exponent`, or `None` where repeated squaring is faster. The degree must fit a `usize`.
#[inline]
pub(crate) fn of_few_terms(f: &[BigInt], exponent: usize) -> Result<Option<Vec<BigInt>>, Error> {
    let Some(lowest) = f.iter().position(|coeff| !coeff.is_zero()) else { return Ok(None) };
    let terms = f.iter().filter(|coeff| !coeff.is_zero()).count();
    if terms > 2
        && (exponent < 2 * terms + 4
            || (terms + 3) * max_bits(f).div_ceil(64) as usize > RECURRENCE_LIMBS)
    {
        return Ok(None);
    }
    let mut power = try_vec(BigInt::ZERO, (f.len() - 1) * exponent + 1)?;
    let (f, out) = (&f[lowest..], &mut power[lowest * exponent..]);
    if terms == 2 && exponent <= WORD_BINOMIALS {
        by_binomials(out, f, exponent)?;
    } else {
        by_recurrence(out, f, exponent)?;
    }
    Ok(Some(power))
}

#[inline]
fn by_binomials(out: &mut [BigInt], f: &[BigInt], exponent: usize) -> Result<(), Error> {
    let gap = f.len() - 1;
    out[0] = BigInt::one();
    for k in 1..=exponent {
        out[k * gap] = mul(&out[(k - 1) * gap], &f[gap])?;
    }
    scale_by_powers(out.iter_mut().rev().step_by(gap), &f[0])?;
    let mut binomial = 1;
    for k in 1..exponent {
        binomial = binomial * (exponent - k + 1) as i64 / k as i64;
        scale_all(std::slice::from_mut(&mut out[k * gap]), &from_word(binomial))?;
    }
    Ok(())
}

/// Miller's recurrence: g = f^e solves f·g' = e·f'·g. f(0) is not zero.
#[inline]
fn by_recurrence(out: &mut [BigInt], f: &[BigInt], exponent: usize) -> Result<(), Error> {
    let terms: Vec<_> = f.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero()).collect();
    let mut sum = Sum::default();
    out[0] = pow(&f[0], exponent)?;
    for k in 1..out.len() {
        for &(i, coeff) in terms.iter().take_while(|&&(i, _)| i <= k) {
            let weight = from_word(i as i64 * (exponent as i64 + 1) - k as i64);
            sum.add_product(&out[k - i], &mul(coeff, &weight)?);
        }
        out[k] = over(&sum.take()?, &mul(&f[0], &from_word(k as i64))?)?;
    }
    Ok(())
}
