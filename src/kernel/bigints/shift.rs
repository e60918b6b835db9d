//! f(x + 1) by Pascal's additions, with the carries put off.

use num_bigint::{BigInt, Sign};

use super::scalars::{from_twos_complement, from_word, max_bits, small};
use crate::error::{Error, try_vec};
use crate::simd::autovectorize;

/// 128 bits of a coefficient, as signed digits of base 2^32.
type Digits = [i64; 4];

/// Digits below 2^32 in size can be doubled this often.
const PASSES: usize = 30;

/// The most coefficients whose sums can fit a word.
const WORD_LEN: usize = 64;

/// Up to this many coefficients are added as they are.
const SHORT: usize = 6;

/// f(x + 1), in time cubic in the length.
#[inline]
pub(crate) fn by_one(f: &[BigInt]) -> Result<Vec<BigInt>, Error> {
    // Each of the passes at most doubles a coefficient.
    let (len, bits) = (f.len(), max_bits(f) as usize);
    if bits + len <= WORD_LEN {
        return Ok(if len <= SHORT { on_words::<SHORT>(f) } else { on_words::<WORD_LEN>(f) });
    } else if len <= SHORT {
        let mut terms = f.to_vec();
        for index in (1..len).rev().flat_map(|low| low..len) {
            let (below, above) = terms.split_at_mut(index);
            below[index - 1] += &above[0];
        }
        return Ok(terms);
    }
    // Plane p holds the p-th digits of every coefficient.
    let count = (bits + len) / 128 + 1;
    let mut planes = try_vec([0; 4], count.saturating_mul(len))?;
    for (index, coeff) in f.iter().enumerate() {
        let sign = if coeff.sign() == Sign::Minus { -1 } else { 1 };
        for (place, limb) in coeff.iter_u64_digits().enumerate() {
            let digits = &mut planes[place / 2 * len + index][place % 2 * 2..];
            (digits[0], digits[1]) = (sign * i64::from(limb as u32), sign * (limb >> 32) as i64);
        }
    }
    pascal(&mut planes, len, bits);
    let mut limbs = try_vec(0, 2 * count)?;
    let coeff = |index: usize| {
        let mut carry = 0;
        for (pair, plane) in limbs.chunks_exact_mut(2).zip(planes.chunks_exact(len)) {
            let [a, b, c, d] = carried(plane[index], &mut carry).map(|digit| digit as u64);
            (pair[0], pair[1]) = (a | b << 32, c | d << 32);
        }
        from_twos_complement(&mut limbs)
    };
    Ok((0..len).map(coeff).collect())
}

#[inline]
fn on_words<const ROOM: usize>(f: &[BigInt]) -> Vec<BigInt> {
    let mut words = [0; ROOM];
    let words = &mut words[..f.len()];
    words.iter_mut().zip(f).for_each(|(word, coeff)| *word = small(coeff).unwrap_or(0));
    // Two passes go together. The second leaves the lowest term of the first alone.
    for done in (1..f.len()).step_by(2) {
        let (mut first, mut second) = (0, 0);
        for word in words[done..].iter_mut().rev() {
            first += *word;
            second += first;
            *word = second;
        }
        words[done - 1] += first;
    }
    words.iter().map(|&word| from_word(word)).collect()
}

#[inline(always)]
fn carried(digits: Digits, carry: &mut i64) -> Digits {
    digits.map(|digit| {
        let sum = digit + *carry;
        *carry = sum >> 32;
        i64::from(sum as u32)
    })
}

/// Horner's rule in x + 1, on planes of `len` coefficients that start with `bits` bits.
fn pascal(planes: &mut [Digits], len: usize, bits: usize) {
    let mut end = len - 1;
    while end > 0 {
        let start = end.saturating_sub(PASSES);
        let reached = &mut planes[..((bits + len - start) / 128 + 1) * len];
        if end < len - 1 {
            for index in end..len {
                let (mut carry, mut top) = (0, index);
                for place in (index..reached.len()).step_by(len) {
                    (reached[place], top) = (carried(reached[place], &mut carry), place);
                }
                reached[top][3] += carry << 32;
            }
        }
        autovectorize(
            #[inline(always)]
            || {
                for plane in reached.chunks_exact_mut(len) {
                    for low in (start..end).rev() {
                        let run = &mut plane[low..];
                        for index in 1..run.len() {
                            let (x, y) = (run[index - 1], run[index]);
                            run[index - 1] = [x[0] + y[0], x[1] + y[1], x[2] + y[2], x[3] + y[3]];
                        }
                    }
                }
            },
        );
        end = start;
    }
}
