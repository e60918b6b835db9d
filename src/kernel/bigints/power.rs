//! Powers of integer polynomials with few terms.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::scalars::{from_word, max_bits, mul, over, pow, set_limbs};
use super::{Sum, words};
use crate::error::{Error, try_vec};
use crate::kernel::limbs::{Scratch, mul_into};
use crate::word::limbs::{len_of, mul_add_word, read_limbs, trimmed};

/// Binomial coefficients up to this row fit a word, even times the row's number.
const WORD_BINOMIALS: usize = 60;

/// The most limbs in all the terms of a base for which the recurrence beats squaring.
const RECURRENCE_LIMBS: usize = 48;

/// f^`exponent`, or `None` where squaring is faster. The exponent is positive, and the degree must fit a `usize`.
#[inline]
pub(crate) fn of_few_terms(f: &[BigInt], exponent: usize) -> Result<Option<Vec<BigInt>>, Error> {
    let Some(lowest) = f.iter().position(|coeff| !coeff.is_zero()) else { return Ok(None) };
    if let Some(power) = words::compose(exponent, 1, |i| i64::from(i == exponent), f) {
        return Ok(Some(power));
    }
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
    let (gap, mut scratch) = (f.len() - 1, Scratch::new());
    let ends = [&f[0], &f[gap]];
    // Power k of an end has k times its limbs, and stands after the lower ones.
    let widths = ends.map(|end| len_of(end.magnitude()));
    let place = |end: usize, k: usize| widths[end] * (k * k - k) / 2..widths[end] * (k * k + k) / 2;
    let lens = [place(0, exponent).end, place(1, exponent).end];
    let all = scratch.take(lens[0] + lens[1] + exponent * widths[0].max(widths[1]) + 2)?;
    let (first, rest) = all.split_at_mut(lens[0]);
    let (second, term) = rest.split_at_mut(lens[1]);
    for (end, table) in [&mut *first, &mut *second].into_iter().enumerate() {
        read_limbs(&mut table[place(end, 1)], ends[end].magnitude(), 0);
        for k in 2..=exponent {
            let (lower, own) = table[..place(end, k).end].split_at_mut(place(end, k).start);
            mul_into(own, &lower[place(end, k / 2)], &lower[place(end, k - k / 2)])?;
        }
    }
    let mut binomial = 1;
    for k in 0..=exponent {
        let x = if k == exponent { &[1] } else { trimmed(&first[place(0, exponent - k)]) };
        let y = if k == 0 { &[1] } else { trimmed(&second[place(1, k)]) };
        let len = x.len() + y.len();
        mul_into(&mut term[..len], x, y)?;
        term[len] = mul_add_word(&mut term[..len], binomial, 0);
        let flips = |end: usize, times: usize| ends[end].is_negative() && times % 2 == 1;
        set_limbs(&mut out[k * gap], flips(0, exponent - k) != flips(1, k), &term[..=len]);
        binomial = binomial * (exponent - k) as u64 / (k + 1) as u64;
    }
    Ok(())
}

/// Miller's recurrence: g = f^e solves f·g' = e·f'·g. f(0) is not zero.
#[inline]
fn by_recurrence(out: &mut [BigInt], f: &[BigInt], exponent: usize) -> Result<(), Error> {
    let terms: Vec<_> = f.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero()).collect();
    let mut sum = Sum::default();
    out[0] = pow(&f[0], exponent)?;
    let is_palindrome = f.iter().eq(f.iter().rev());
    for k in 1..out.len() {
        if is_palindrome && 2 * k >= out.len() {
            out[k] = out[out.len() - 1 - k].clone();
            continue;
        }
        for &(i, coeff) in terms.iter().take_while(|&&(i, _)| i <= k) {
            let weight = from_word(i as i64 * (exponent as i64 + 1) - k as i64);
            sum.add_product(&out[k - i], &mul(coeff, &weight)?);
        }
        out[k] = over(&sum.take()?, &mul(&f[0], &from_word(k as i64))?)?;
    }
    Ok(())
}
