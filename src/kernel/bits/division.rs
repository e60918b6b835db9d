//! Division through a reciprocal, and powers modulo a polynomial.

use num_bigint::BigUint;

use super::linear::{
    add_shifted, len, mul_into, product, resize_for, reversed, shift_down_into, shifted_down, trim,
};
use crate::Error;
use crate::kernel::binary::word_at;
use crate::simd::clmul::{Carryless, Engine, with_engine};
use crate::word::limbs::join;

/// A quotient with fewer coefficients is found one at a time: by any divisor, and by one word.
const BITWISE_QUOTIENT: [usize; 2] = [16, 65];

/// A short divisor still takes this many quotient coefficients a step.
const SHORTEST_STEP: usize = 1024;

/// Storage that divisions reuse.
pub(crate) type Scratch = [Vec<u64>; 2];

/// A divisor that is not zero, with the reciprocal for `step` quotient coefficients at a time.
#[derive(Clone)]
pub(crate) struct Modulus {
    words: Vec<u64>,
    reciprocal: Vec<u64>,
    step: usize,
}

impl Modulus {
    /// For quotients of up to `terms` coefficients.
    #[inline]
    pub(crate) fn new(words: Vec<u64>, terms: usize) -> Result<Self, Error> {
        let step = terms.clamp(1, len(&words).max(SHORTEST_STEP));
        Ok(Self { reciprocal: reciprocal(&words, step - 1)?, words, step })
    }

    #[inline]
    fn degree(&self) -> usize {
        len(&self.words) - 1
    }

    /// Takes `rest` to its remainder. The quotient is added to `quotient`, unless that is empty.
    #[inline]
    pub(crate) fn divide(
        &self,
        rest: &mut Vec<u64>,
        quotient: &mut [u64],
        [part, wide]: &mut Scratch,
    ) -> Result<(), Error> {
        let degree = self.degree();
        while len(rest) > degree {
            let place = (len(rest) - degree).saturating_sub(self.step);
            shift_down_into(part, rest, degree + place);
            mul_into(wide, part, &self.reciprocal)?;
            shift_down_into(part, wide, self.step - 1);
            if !quotient.is_empty() {
                add_shifted(quotient, part, place);
            }
            mul_into(wide, part, &self.words)?;
            add_shifted(rest, wide, place);
            trim(rest);
        }
        Ok(())
    }

    /// Makes `out` the remainder of a·b.
    #[inline]
    pub(crate) fn mul_into(
        &self,
        out: &mut Vec<u64>,
        a: &[u64],
        b: &[u64],
        scratch: &mut Scratch,
    ) -> Result<(), Error> {
        mul_into(out, a, b)?;
        self.divide(out, &mut [], scratch)
    }

    /// The remainder of a power. The degree is positive, and no more than the `terms` of `new`.
    #[inline]
    pub(crate) fn pow(&self, mut base: Vec<u64>, exponent: &BigUint) -> Result<Vec<u64>, Error> {
        let (mut power, mut other, mut scratch) = (vec![1], Vec::new(), Scratch::default());
        self.divide(&mut base, &mut [], &mut scratch)?;
        if self.words.len() == 1 {
            power[0] = self.word_power(word_at(&base, 0), exponent);
            trim(&mut power);
            return Ok(power);
        }
        for bit in (0..exponent.bits()).rev() {
            self.mul_into(&mut other, &power, &power, &mut scratch)?;
            if exponent.bit(bit) {
                self.mul_into(&mut power, &other, &base, &mut scratch)?;
            } else {
                std::mem::swap(&mut power, &mut other);
            }
        }
        Ok(power)
    }

    /// From the lowest bit up, so that the squares do not wait for the other products.
    fn word_power(&self, mut base: u64, exponent: &BigUint) -> u64 {
        let (modulus, degree) = (self.words[0], self.degree());
        let reciprocal = word_at(&self.reciprocal, self.step - degree);
        with_engine!(Engine::current(), c => c.vectorize(#[inline(always)] || {
            macro_rules! mul {
                ($x:expr, $y:expr) => {{
                    let [low, high, ..] = c.store(c.mul_low(c.load([$x, 0, 0, 0]), c.load([$y, 0, 0, 0])));
                    u128::from(high) << 64 | u128::from(low)
                }};
            }
            let (mut power, mut left) = (1, exponent.bits());
            for digit in exponent.iter_u64_digits() {
                for bit in 0..left.min(64) {
                    let factor = base;
                    for target in [&mut base, &mut power].into_iter().take(1 + (digit >> bit & 1) as usize) {
                        let full = mul!(*target, factor);
                        let quotient = mul!((full >> degree) as u64, reciprocal) >> (degree - 1);
                        *target = (full ^ mul!(quotient as u64, modulus)) as u64;
                    }
                }
                left = left.saturating_sub(64);
            }
            power
        }))
    }
}

/// Takes `rest` to its remainder by b, which is not zero, and returns the quotient.
#[inline]
pub(crate) fn div_rem(rest: &mut Vec<u64>, b: &[u64]) -> Result<Vec<u64>, Error> {
    let (degree, mut quotient) = (len(b) - 1, Vec::new());
    let terms = len(rest).saturating_sub(degree);
    resize_for(&mut quotient, terms)?;
    if terms >= BITWISE_QUOTIENT[usize::from(b.len() == 1)] {
        Modulus::new(b.to_vec(), terms)?.divide(rest, &mut quotient, &mut Scratch::default())?;
    } else if let ([b], [quotient]) = (b, &mut quotient[..]) {
        [*quotient, rest[0]] = div_rem_word(join(word_at(rest, 64), rest[0]), *b);
        rest.truncate(1);
        trim(rest);
    }
    while let Some(place) = len(rest).checked_sub(degree + 1) {
        quotient[0] |= 1 << place;
        add_shifted(rest, b, place);
        trim(rest);
    }
    Ok(quotient)
}

/// The quotient, which must fit a word, and the remainder by a b that is not zero.
#[inline]
pub(crate) fn div_rem_word(mut rest: u128, b: u64) -> [u64; 2] {
    let mut quotient = 0;
    while let Some(place) = (64 + b.leading_zeros()).checked_sub(rest.leading_zeros()) {
        quotient |= 1 << place;
        rest ^= u128::from(b) << place;
    }
    [quotient, rest as u64]
}

/// 1/b modulo x^`len`, for a `len` and a constant term that are not zero.
#[inline]
pub(crate) fn inverse_series(b: &[u64], len: usize) -> Result<Vec<u64>, Error> {
    Ok(reversed(&reciprocal(&reversed(b, len), len - 1)?, len))
}

/// The quotient of x^(degree + `precision`) by b, which is not zero.
///
/// If r is that for precision k, then r²·b has the top 2k + 2 coefficients of the exact
/// reciprocal: Newton's step in characteristic 2.
#[inline]
fn reciprocal(b: &[u64], precision: usize) -> Result<Vec<u64>, Error> {
    if precision < 64 {
        let top = word_at(b, len(b).saturating_sub(64));
        let (top, mut rest, mut quotient) = (top << top.leading_zeros(), 1u64 << 63, 0);
        for _ in 0..=precision {
            quotient = quotient << 1 | rest >> 63;
            rest = (rest ^ top & (rest >> 63).wrapping_neg()) << 1;
        }
        return Ok(vec![quotient]);
    }
    let (half, top) =
        (reciprocal(b, precision / 2)?, shifted_down(b, len(b).saturating_sub(precision + 1)));
    let wide = product(&product(&half, &half)?, &top)?;
    match len(&wide).checked_sub(precision + 1) {
        Some(excess) => Ok(shifted_down(&wide, excess)),
        // Only a constant b leaves the product a coefficient short.
        None => product(&wide, &[0b10]),
    }
}
