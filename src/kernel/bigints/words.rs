//! Short problems that fit words from end to end, solved on the stack. Each gives `None` otherwise.

use num_bigint::BigInt;

use super::scalars::{from_word, small};
use crate::kernel::integer::word_gcd;

/// The most coefficients of a composition or a power, and the most terms of a recurrence.
const COMPOSED_LEN: usize = 24;
const RECURRENCE_LEN: usize = 12;

/// Σ `coeff(i)`·g^i for i up to `degree`, by Horner's rule. g is not zero, and no coefficient of the
/// sum has more than `bits` bits.
#[inline(always)]
pub(crate) fn compose(
    degree: usize,
    bits: u64,
    coeff: impl Fn(usize) -> i64,
    g: &[BigInt],
) -> Option<Vec<BigInt>> {
    let gap = g.len() - 1;
    if degree.max(gap) >= COMPOSED_LEN || degree * gap >= COMPOSED_LEN {
        return None;
    }
    let (mut inner, mut norm) = ([0; COMPOSED_LEN], 0u64);
    for (word, x) in inner.iter_mut().zip(g) {
        *word = small(x)?;
        norm = norm.checked_add(word.unsigned_abs())?;
    }
    // The powers of the norm sum to less than the last power of the next power of two.
    if bits + degree as u64 * u64::from(norm.ilog2() + 1) > 63 {
        return None;
    }
    let mut sum = [0; COMPOSED_LEN + 1];
    sum[0] = coeff(degree);
    for done in 0..degree {
        for place in (0..=done * gap).rev() {
            let term = std::mem::take(&mut sum[place]);
            sum[place..].iter_mut().zip(&inner[..=gap]).for_each(|(slot, x)| *slot += term * x);
        }
        sum[0] += coeff(degree - 1 - done);
    }
    Some(sum[..=degree * gap].iter().map(|&word| from_word(word)).collect())
}

/// The numerators and the least denominator of `len` terms, where term k is (`given[k]` - Σ term i
/// times `kernel[k - i]`·`weight(k - i)` over i < k)/`pivot(k)`. No pivot is zero.
#[inline(always)]
pub(crate) fn recurrence(
    len: usize,
    given: &[BigInt],
    kernel: &[BigInt],
    weight: impl Fn(i64) -> i64,
    pivot: impl Fn(i64) -> Option<i64>,
) -> Option<(Vec<BigInt>, BigInt)> {
    let (mut terms, mut lags, mut denominator) =
        ([0i64; RECURRENCE_LEN], [0; RECURRENCE_LEN], 1i64);
    for k in 0..terms.get(..len)?.len() {
        let at = |list: &[BigInt]| list.get(k).map_or(Some(0), small);
        lags[k] = at(kernel)?.checked_mul(weight(k as i64))?;
        let mut sum = at(given)?.checked_mul(denominator)?;
        for i in 0..k {
            sum = sum.checked_sub(terms[i].checked_mul(lags[k - i])?)?;
        }
        let pivot = pivot(k as i64)?;
        if pivot != 1 {
            let shared = i64::try_from(word_gcd(sum.unsigned_abs(), pivot.unsigned_abs())).ok()?;
            let factor = pivot.checked_abs()? / shared;
            sum = sum.checked_div(shared * pivot.signum())?;
            for term in terms[..k].iter_mut().chain([&mut denominator]) {
                *term = term.checked_mul(factor)?;
            }
        }
        terms[k] = sum;
    }
    Some((terms[..len].iter().map(|&word| from_word(word)).collect(), from_word(denominator)))
}
