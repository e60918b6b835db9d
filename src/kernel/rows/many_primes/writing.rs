//! A product's residues, to rows of limbs by the explicit CRT.
//!
//! With y(i) congruent to a coefficient c over P/p(i), c is Σ y(i)·P/p(i) - k·P for an integer k.
//! Since |c| ≤ P/4, k is the integer nearest Σ y(i)/p(i), which doubles give to within 2^-40.

use bytemuck::Zeroable;

use super::constants::Constants;
use super::sums::{DIGIT_BITS, DIGIT_MASK, HIGH_BITS, MOST_TERMS, OFFSET, Tile, weighted_sum};
use crate::simd::{Simd, lanes, load, vector_kernel, view};
use crate::transform::field::float64::{
    Float64, Float64Lanes, centred_product, round, to_integers,
};
use crate::transform::field::{Arithmetic, GROUP};
use crate::transform::parallel;
use crate::transform::pipeline::{Residues, Sink};

/// The coefficients in a share of the pool's work.
const SHARE: usize = 256;

/// Enough for the product of all the primes and a sign. Any further limbs repeat that sign.
const MOST_LIMBS: usize = MOST_TERMS * DIGIT_BITS / 64;

/// Coefficients of `width` limbs, in two's complement modulo 2^(64·`width`).
pub(super) struct Composed<'a> {
    pub(super) limbs: &'a mut [u64],
    pub(super) width: usize,
    pub(super) constants: &'a Constants,
}

impl Sink<Float64> for Composed<'_> {
    fn store(&mut self, residues: Residues<Float64>, at: usize, count: usize) {
        let (width, constants, mut scales) = (self.width, self.constants, [0.0; MOST_TERMS]);
        for (index, (prime, &scale)) in constants.primes.iter().zip(residues.scales).enumerate() {
            let (modulus, reciprocal) = (prime.modulus() as f64, prime.float_reciprocal());
            scales[index] = centred_product(scale, constants.inverses[index], modulus, reciprocal);
        }
        let (limbs, scales) = (&mut self.limbs[at * width..][..count * width], &scales);
        parallel::for_each(
            size_of_val(limbs),
            limbs.chunks_mut(SHARE * width).enumerate(),
            |(share, limbs)| {
                let residues = residues.skip(share * SHARE);
                vector_kernel!(simd => compose(simd, (limbs, width), residues, scales, constants));
            },
        );
    }
}

#[inline(always)]
fn compose<S: Simd>(
    simd: S,
    (out, width): (&mut [u64], usize),
    residues: Residues<Float64>,
    scales: &[f64],
    constants: &Constants,
) {
    let (step, count, zero) =
        (GROUP * lanes::<S, u64>(), constants.primes.len(), Tile::<S>::zeroed());
    let (mut terms, mut limbs) = ([zero; MOST_TERMS], [zero; MOST_LIMBS]);
    let (terms, limbs) = (&mut terms[..=count], &mut limbs[..width.min(MOST_LIMBS)]);
    for (tile, rows) in out.chunks_mut(step * width).enumerate() {
        let mut wraps = zero;
        for (index, (prime, &scale)) in constants.primes.iter().zip(scales).enumerate() {
            let arith = Float64Lanes::modulo(simd, prime);
            let mut values: Tile<S> = load(&residues.channel(index)[tile * step..]);
            for (value, wraps) in values.iter_mut().zip(&mut wraps) {
                *value = arith.reduce(arith.mul(*value, simd.splat(scale)));
                *wraps = simd.neg_mul_add_f64(*value, simd.splat(prime.float_reciprocal()), *wraps);
            }
            terms[index] = values;
        }
        for (term, wraps) in terms[count].iter_mut().zip(wraps) {
            *term = round(simd, wraps);
        }
        sum_into_limbs(simd, limbs, terms, &constants.cofactors);
        for (lane, row) in rows.chunks_exact_mut(width).enumerate() {
            let (row, above) = row.split_at_mut(limbs.len());
            for (limb, limbs) in row.iter_mut().zip(&*limbs) {
                *limb = view(limbs)[lane];
            }
            if !above.is_empty() {
                above.fill((row[row.len() - 1] as i64 >> 63) as u64);
            }
        }
    }
}

/// Sums each digit's column and carries. A column's high part counts at most 2^51 of its units, so
/// carries stay within ±2^56.
#[inline(always)]
fn sum_into_limbs<S: Simd>(
    simd: S,
    limbs: &mut [Tile<S>],
    terms: &[Tile<S>],
    cofactors: &[[f64; MOST_TERMS]],
) {
    // It makes a word positive, so that a logical shift divides it.
    const BIAS: u64 = 1 << 62;
    let (mut carries, mut pending) = (Tile::<S>::zeroed(), Tile::<S>::zeroed());
    for index in 0..(64 * limbs.len()).div_ceil(DIGIT_BITS) {
        let weights = cofactors.get(index).map_or(&[][..], |row| row);
        let [highs, lows] = weighted_sum(simd, terms, weights);
        let (place, shift) = (index * DIGIT_BITS / 64, index * DIGIT_BITS % 64);
        for vector in 0..GROUP {
            // Moving the top of the low part over leaves it within ±2^47.
            let high = simd.add_f64(highs[vector], lows[vector]);
            let low = simd.add_f64(lows[vector], simd.sub_f64(highs[vector], high));
            let sum = simd.add_u64(to_integers(simd, low), carries[vector]);
            let over = simd.shr_u64(simd.add_u64(sum, simd.splat(BIAS)), DIGIT_BITS as u32);
            let units = simd.sub_u64(high, simd.splat(OFFSET));
            carries[vector] = simd.add_u64(
                simd.sub_u64(over, simd.splat(BIAS >> DIGIT_BITS)),
                simd.shl_u64(units, (HIGH_BITS - DIGIT_BITS) as u32),
            );
            let digit = simd.and(sum, simd.splat(DIGIT_MASK));
            let limb = simd.or(pending[vector], simd.shl_u64(digit, shift as u32));
            limbs[place][vector] = limb;
            pending[vector] =
                if shift + DIGIT_BITS < 64 { limb } else { simd.shr_u64(digit, 64 - shift as u32) };
        }
    }
}
