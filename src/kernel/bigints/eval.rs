//! The value of an integer polynomial at an integer or a fraction, in quasi-linear time.
//!
//! Coefficients go in groups, as many as have their powers of the point in a word.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use super::Sum;
use super::scalars::{from_twos_complement, from_wide, from_word, mul, over, pow, small};
use crate::error::Error;
use crate::kernel::limbs::{Scratch, mul_into};
use crate::word::limbs::{add_small, is_negative, len_of, mul_add_word, read_limbs, sub_assign};

const LONGEST_GROUP: usize = 16;

/// The limbs by which Horner's rule lets a value grow, before halves are joined by products.
const HORNER_LIMBS: usize = 64;

/// The longest group whose powers of a number of `bits` bits stay below 2^63.
#[inline]
fn group_len(bits: u64) -> usize {
    (63 / bits.clamp(1, 63) as usize).min(LONGEST_GROUP)
}

/// f(x).
#[inline]
pub(crate) fn at_integer(f: &[BigInt], x: &BigInt) -> Result<BigInt, Error> {
    if f.len() <= 1 || x.is_zero() {
        return Ok(f.first().cloned().unwrap_or_default());
    }
    if f.len() as u64 * (x.bits() - 1) < 128
        && let Some(value) = small(x).and_then(|x| on_words(f, x))
    {
        return Ok(from_wide(value));
    }
    let group = group_len(x.bits());
    let leaf = group * (HORNER_LIMBS / len_of(x.magnitude())).max(1);
    if f.len() <= 2 * leaf {
        return horner(f, x, group);
    }
    let values = f.chunks(leaf).map(|run| horner(run, x, group));
    let (mut values, mut power) = (values.collect::<Result<Vec<_>, _>>()?, pow(x, leaf)?);
    loop {
        let mut pairs = std::mem::take(&mut values).into_iter();
        while let Some(low) = pairs.next() {
            values.push(match pairs.next() {
                Some(high) => mul(&high, &power)? + low,
                None => low,
            });
        }
        if values.len() == 1 {
            return Ok(values.swap_remove(0));
        }
        power = mul(&power, &power)?;
    }
}

#[inline(always)]
fn on_words(f: &[BigInt], x: i64) -> Option<i128> {
    f.iter().rev().try_fold(0i128, |value, coeff| {
        Some(i128::from(i64::try_from(value).ok()?) * i128::from(x) + i128::from(small(coeff)?))
    })
}

/// Horner's rule in |x|^`group`, on limbs in two's complement. x is not zero.
fn horner(f: &[BigInt], x: &BigInt, group: usize) -> Result<BigInt, Error> {
    let step_len = len_of(x.magnitude());
    let longest = f.iter().map(|coeff| len_of(coeff.magnitude())).max().unwrap_or(0);
    let room = longest + f.len().div_ceil(group) * step_len + 5;
    let mut scratch = Scratch::new();
    let (step, rest) = scratch.take(step_len + 2 * room)?.split_at_mut(step_len);
    let (mut value, mut spare) = rest.split_at_mut(room);
    read_limbs(step, x.magnitude(), 0);
    let mut weights = [1; LONGEST_GROUP];
    for index in 1..group {
        weights[index] = weights[index - 1] * step[0];
    }
    step[0] *= weights[group - 1];
    let (mut len, alternates) = (0, x.sign() == Sign::Minus);
    let sign_limb = |limbs: &[u64]| u64::from(is_negative(limbs)).wrapping_neg();
    for (index, run) in f.chunks(group).enumerate().rev() {
        if len > 0 {
            // Read without its sign, a negative value is too large by 2^(64·len).
            let negative = is_negative(&value[..len]);
            if let [word] = *step {
                value[len] = mul_add_word(&mut value[..len], word, 0);
            } else {
                mul_into(&mut spare[..len + step_len], &value[..len], step)?;
                std::mem::swap(&mut value, &mut spare);
            }
            if negative {
                sub_assign(&mut value[len..len + step_len], step);
            }
            len += step_len;
        }
        let (wanted, filler) = (len.max(longest + 1) + 1, sign_limb(&value[..len]));
        value[len..wanted].fill(filler);
        len = wanted;
        let mut words = 0;
        for (offset, (coeff, &weight)) in run.iter().zip(&weights).enumerate() {
            let flips = alternates & ((index * group + offset) % 2 == 1);
            match small(coeff) {
                // The weights sum to less than 2^63.
                Some(word) => {
                    words +=
                        i128::from(if flips { -word } else { word }) * i128::from(weight as i64)
                }
                None => add_multiple(&mut value[..len], coeff, weight, flips),
            }
        }
        add_small(&mut value[..len], words);
        while len > 1 && value[len - 1] == sign_limb(&value[..len - 1]) {
            len -= 1;
        }
    }
    Ok(from_twos_complement(&mut value[..len]))
}

/// `value ±= term·weight`, in two's complement.
#[inline(always)]
fn add_multiple(value: &mut [u64], term: &BigInt, weight: u64, flips: bool) {
    // To subtract is to add between two flips of every bit.
    let mask = u64::from(flips != (term.sign() == Sign::Minus)).wrapping_neg();
    let (low, high) = value.split_at_mut(len_of(term.magnitude()));
    let mut carry = 0;
    for (slot, limb) in low.iter_mut().zip(term.iter_u64_digits()) {
        let wide = u128::from(limb) * u128::from(weight) + u128::from(*slot ^ mask);
        let wide = wide + u128::from(carry);
        (*slot, carry) = (wide as u64 ^ mask, (wide >> 64) as u64);
    }
    add_small(high, if mask == 0 { carry.into() } else { -i128::from(carry) });
}

/// q^n·f(p/q) and q^n, where f has n + 1 coefficients and q is positive.
#[inline]
pub(crate) fn at_fraction(f: &[BigInt], p: &BigInt, q: &BigInt) -> Result<[BigInt; 2], Error> {
    if f.len() <= 1 || q.is_one() {
        return Ok([at_integer(f, p)?, BigInt::one()]);
    }
    let (group, mut sum) = (group_len(p.bits().max(q.bits())), Sum::default());
    let mut q_powers = [1i64; LONGEST_GROUP];
    for index in 1..group {
        q_powers[index] = q_powers[index - 1] * small(q).unwrap_or(0);
    }
    let mut value_of = |run: &[BigInt]| {
        let mut p_power = 1;
        for (coeff, q_power) in run.iter().zip(q_powers[..run.len()].iter().rev()) {
            sum.add_product(coeff, &from_word(p_power * q_power));
            p_power *= small(p).unwrap_or(0);
        }
        sum.take()
    };
    if f.len() <= group {
        return Ok([value_of(f)?, from_word(q_powers[f.len() - 1])]);
    }
    let mut values = f.chunks(group).map(value_of).collect::<Result<Vec<_>, _>>()?;
    // The powers by the length of a run, and that of q by the length of the last run.
    let (mut p_power, mut q_power) = (pow(p, group)?, pow(q, group)?);
    let mut last_power = pow(q, (f.len() - 1) % group + 1)?;
    loop {
        let count = values.len();
        for pair in 0..count / 2 {
            let is_last = 2 * pair + 2 == count;
            sum.add_product(&values[2 * pair], if is_last { &last_power } else { &q_power });
            sum.add_product(&values[2 * pair + 1], &p_power);
            sum.take_into(&mut values[pair])?;
        }
        if count % 2 == 1 {
            values.swap(count / 2, count - 1);
        } else {
            last_power = mul(&last_power, &q_power)?;
        }
        values.truncate(count.div_ceil(2));
        if count == 2 {
            return Ok([values.swap_remove(0), over(&last_power, q)?]);
        }
        (p_power, q_power) = (mul(&p_power, &p_power)?, mul(&q_power, &q_power)?);
    }
}
