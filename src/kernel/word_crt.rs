//! A product's coefficients modulo one word, from their residues modulo the fixed primes. All of it is vectorised.

use bytemuck::Zeroable;

use super::schoolbook32::{interleave, store_part};
use crate::simd::{Simd, kernel, lanes, load, unrolled, vector_kernel};
use crate::transform::crt::{Basis, Garner, PRIME_31, PRIMES_30};
use crate::transform::field::float64::{
    self, Float64, Float64Lanes, centred, from_integers, round, to_integers,
};
use crate::transform::field::shoup32::{self, Shoup32, Shoup32Lanes};
use crate::transform::field::{Arithmetic, Field, GROUP};
use crate::transform::pipeline::Residues;
use crate::word::Reducer;

/// The most products of two words that a coefficient may sum.
pub(super) const MOST_TERMS: f64 = (1u64 << 42) as f64;
/// Enough primes for that many, with the last digit below 2^22.
pub(super) const WORD_PRIMES: usize = 4;

/// The digits' weights M(i), modulo the modulus.
#[inline(always)]
fn weights<F: Basis>(reducer: &Reducer, primes: usize) -> [u64; WORD_PRIMES] {
    let mut weights = [1, 0, 0, 0];
    for index in 1..primes {
        weights[index] =
            reducer.mul(weights[index - 1], reducer.reduce(F::PRIMES[index - 1].modulus()));
    }
    weights
}

/// From the 30-bit primes. Without a `reducer` the modulus is 2^64.
pub(super) fn from_primes_30(
    words: &mut [u64],
    residues: Residues<Shoup32<30>>,
    reducer: Option<Reducer>,
) {
    match reducer {
        Some(reducer)
            if reducer.modulus() <= Shoup32::<31>::LIMIT && residues.scales.len() <= 3 =>
        {
            vector_kernel!(simd => in_half_words(simd, words, residues, reducer));
        }
        _ => vector_kernel!(simd => explicit(simd, words, residues, reducer)),
    }
}

/// For m ≤ 2^31 and up to three primes.
#[inline(always)]
fn in_half_words<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Shoup32<30>>,
    reducer: Reducer,
) {
    let (m, top) = (reducer.modulus(), residues.scales.len() - 1);
    let (arith, top_arith) =
        (Shoup32Lanes::<S, 31>::modulo(simd, m as u32), Shoup32::<30>::arithmetic(simd, top));
    let weights = weights::<Shoup32<30>>(&reducer, top + 1);
    // The top digit is centred by shifting it up half its prime; `offset` takes that back.
    let half = Shoup32::<30>::PRIMES[top].modulus() / 2;
    let offset = reducer.neg(reducer.reduce(half * weights[top]));
    let weights = weights.map(|weight| shoup32::twiddle(weight, m));
    let mut garner = Garner::<_, S, 3>::new(simd, residues);
    for (group, words) in words.chunks_mut(garner.step()).enumerate() {
        let digits = garner.digits(group);
        for digit in &mut digits[top] {
            *digit = top_arith.canonical(top_arith.add(*digit, simd.splat(half as u32)));
        }
        let mut sums = [simd.splat(offset as u32); GROUP];
        for (digits, weight) in digits.iter().zip(&weights) {
            for (sum, &digit) in sums.iter_mut().zip(digits) {
                *sum = arith.add(*sum, arith.mul(digit, arith.broadcast(weight)));
            }
        }
        let mut wide = [S::Vector::zeroed(); 2 * GROUP];
        for (pair, sum) in wide.as_chunks_mut().0.iter_mut().zip(sums) {
            *pair = [simd.widen_u32(sum, 0), simd.widen_u32(sum, 1)];
        }
        store_part(words, &wide);
    }
}

/// For each number of 30-bit primes, with P their product: P/p(i), and its inverse modulo p(i).
const COFACTORS: [[(u128, u32); PRIMES_30.len()]; PRIMES_30.len()] = {
    const N: usize = PRIMES_30.len();
    let (mut table, mut entry) = ([[(1, 0); N]; N], 0);
    while entry < N * N {
        let (last, own) = (entry / N, entry % N);
        let (mut cofactor, mut other) = (1, 0);
        while other <= last && own <= last {
            cofactor *= if other == own { 1 } else { PRIMES_30[other] as u128 };
            other += 1;
        }
        let prime = &<Shoup32<30> as Basis>::PRIMES[own];
        table[last][own] = (cofactor, prime.inverse(prime.reduce_wide(cofactor)).unwrap() as u32);
        entry += 1;
    }
    table
};

/// A residue c modulo m, centred: its word, and c/m to within 2^-54. For m = 2^64 only the word counts.
#[inline(always)]
fn weight_and_fraction(residue: u64, reducer: Option<&Reducer>) -> (u64, f64) {
    let Some(reducer) = reducer else { return (residue, 0.0) };
    // The quotient residue·2^64/m, read as signed, is the centred fraction.
    let fraction = reducer.div_rem_wide(u128::from(residue) << 64).0 as i64;
    (
        if fraction < 0 { residue.wrapping_sub(reducer.modulus()) } else { residue },
        fraction as f64 / (1u128 << 64) as f64,
    )
}

/// The explicit CRT, which is linear in the number of primes. With y(i) < 2^31 congruent to the
/// value over P/p(i), the value is Σ y(i)·P/p(i) - k·P. It is within ±0.49P, so k is the integer
/// nearest Σ y(i)/p(i), which doubles give to within 2^-45. The estimate for [`remainder`] is below
/// 2^33, and good to 2^-17.
#[inline(always)]
fn explicit<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Shoup32<30>>,
    reducer: Option<Reducer>,
) {
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    let (primes, m) = (residues.scales.len(), reducer.map_or(0, |reducer| reducer.modulus()));
    let reduce = |x: u128| reducer.map_or(x as u64, |reducer| reducer.reduce_wide(x));
    let zero = S::Vector::zeroed();
    let mut channels =
        [(&[][..], Shoup32::<30>::arithmetic(simd, 0), [0; 2], [zero; 4]); PRIMES_30.len()];
    for (index, (&(cofactor, inverse), &scale)) in
        COFACTORS[primes - 1].iter().zip(residues.scales).enumerate()
    {
        let (weight, fraction) = weight_and_fraction(reduce(cofactor), reducer.as_ref());
        let reciprocal = Shoup32::<30>::PRIMES[index].float_reciprocal();
        channels[index] = (
            residues.channel(index),
            Shoup32::<30>::arithmetic(simd, index),
            Shoup32::<30>::product(index, scale, [inverse, 0]),
            [
                simd.splat(weight),
                simd.splat(weight >> 32),
                simd.splat(reciprocal),
                simd.splat(fraction),
            ],
        );
    }
    let product = reduce(u128::from(reduce(COFACTORS[primes - 1][0].0)) * u128::from(PRIMES_30[0]));
    let (wrap_weight, wrap_fraction) = weight_and_fraction(product, reducer.as_ref());

    for (step, words) in words.chunks_mut(lanes::<S, u32>()).enumerate() {
        // The sum modulo 2^64, that of y/p and that of the fractions, for even and for odd lanes.
        let mut totals = [(WrappingSum(zero, zero), zero, zero); 2];
        for (values, arith, scale, [low, high, reciprocal, fraction]) in &channels[..primes] {
            let scaled =
                arith.mul(load(&values[step * lanes::<S, u32>()..]), arith.broadcast(scale));
            // Under the high half of 2^52, a lane is both y and the double 2^52 + y.
            let halves =
                simd.swap_blocks(scaled, simd.splat((TWO_TO_52.to_bits() >> 32) as u32), 4);
            for ((sum, wraps, estimate), y) in totals.iter_mut().zip(halves) {
                sum.add_half_product(simd, y, [*low, *high]);
                let y = simd.sub_f64(y, simd.splat(TWO_TO_52));
                *wraps = simd.mul_add_f64(y, *reciprocal, *wraps);
                *estimate = simd.mul_add_f64(y, *fraction, *estimate);
            }
        }
        let mut results = [zero; 2];
        unrolled!(2, |half| {
            let (mut sum, wraps, estimate) = totals[half];
            let wraps = simd.add_f64(wraps, simd.splat(TWO_TO_52));
            sum.add_half_product(simd, wraps, halves_of(simd, wrap_weight.wrapping_neg()));
            let estimate = simd.neg_mul_add_f64(
                simd.sub_f64(wraps, simd.splat(TWO_TO_52)),
                simd.splat(wrap_fraction),
                estimate,
            );
            results[half] =
                if m == 0 { sum.value(simd) } else { remainder(simd, sum, estimate, m) };
        });
        store_part(words, &interleave(simd, results, true));
    }
}

/// From the 31-bit prime p and the estimates. The modulus is below 2^50, or without a `reducer` 2^64.
pub(super) fn from_prime_31(
    words: &mut [u64],
    residues: Residues<Shoup32<31>>,
    reducer: Option<Reducer>,
) {
    assert!(reducer.is_none_or(|reducer| reducer.modulus() < float64::LIMIT));
    vector_kernel!(simd => with_estimates(simd, words, residues, reducer));
}

/// A coefficient is r + t·p, for its residue r and the digit t of the estimate's proof. With the
/// weight centred, the second term is reduced to at most 0.6m, so the sum is exact.
#[inline(always)]
fn with_estimates<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Shoup32<31>>,
    reducer: Option<Reducer>,
) {
    let (field, prime, step) = (residues.field.on(simd), &PRIME_31[0], lanes::<S, u32>());
    let (scale, reciprocal) =
        (field.broadcast(&residues.scales[0]), simd.splat(prime.float_reciprocal()));
    let modulus = reducer.unwrap_or(*prime);
    let arith = Float64Lanes::modulo(simd, &modulus);
    let weight = simd.splat(centred(modulus.reduce(prime.modulus()), modulus.modulus()));
    let inputs = residues.channel(0).chunks_exact(step).zip(residues.estimates.chunks_exact(step));
    for (words, (values, estimates)) in words.chunks_mut(step).zip(inputs) {
        let values = field.mul(load(values), scale);
        let mut results: [S::Vector; 2] = load(estimates);
        unrolled!(2, |half| {
            let residue = simd.widen_u32(values, half);
            let low = from_integers(simd, residue);
            let fraction = simd.mul_f64(low, reciprocal);
            let top = round(simd, simd.mul_sub_f64(results[half], reciprocal, fraction));
            results[half] = if reducer.is_some() {
                arith.to_residues(arith.reduce(arith.plus(low, arith.mul(top, weight))))
            } else {
                let mut sum = WrappingSum(residue, S::Vector::zeroed());
                sum.add_product(simd, to_integers(simd, top), prime.modulus());
                sum.value(simd)
            };
        });
        store_part(words, &results);
    }
}

/// From the 50-bit primes, and the estimates if there are any. Without a `reducer` the modulus is 2^64.
pub(super) fn from_primes_50(
    words: &mut [u64],
    residues: Residues<Float64>,
    reducer: Option<Reducer>,
) {
    assert!(residues.digits() <= WORD_PRIMES);
    match reducer {
        Some(reducer) if reducer.modulus() < float64::LIMIT => {
            kernel!(simd => in_doubles(simd, words, residues, reducer));
        }
        _ => kernel!(simd => in_words(simd, words, residues, reducer)),
    }
}

/// For m < 2^50. Each weighted digit is at most 0.6m, and the first digit at most 2^49 + 2, so the
/// sum x is exact, and `reduce` leaves at most m/2 + 2^-52·|x|, which is below m.
#[inline(always)]
fn in_doubles<S: Simd>(simd: S, words: &mut [u64], residues: Residues<Float64>, reducer: Reducer) {
    let arith = Float64Lanes::modulo(simd, &reducer);
    let weights = weights::<Float64>(&reducer, residues.digits())
        .map(|weight| centred(weight, reducer.modulus()));
    let mut garner = Garner::<_, S, WORD_PRIMES>::new(simd, residues);
    for (group, words) in words.chunks_mut(garner.step()).enumerate() {
        let digits = garner.all_digits(group);
        let mut sums = digits[0];
        for (digits, &weight) in digits[1..].iter().zip(&weights[1..]) {
            for (sum, &digit) in sums.iter_mut().zip(digits) {
                *sum = arith.plus(*sum, arith.mul(digit, simd.splat(weight)));
            }
        }
        for sum in &mut sums {
            *sum = arith.to_residues(arith.reduce(*sum));
        }
        store_part(words, &sums);
    }
}

#[inline(always)]
fn halves_of<S: Simd>(simd: S, word: u64) -> [S::Vector; 2] {
    [simd.splat(word), simd.splat(word >> 32)]
}

/// A sum modulo 2^64 of products of words, kept as its low products and its cross terms.
#[derive(Clone, Copy)]
struct WrappingSum<V>(V, V);

impl<V: Copy> WrappingSum<V> {
    #[inline(always)]
    fn add_product<S: Simd<Vector = V>>(&mut self, simd: S, x: V, weight: u64) {
        self.add_half_product(simd, x, halves_of(simd, weight));
        self.1 =
            simd.add_u64(self.1, simd.mul_halves_u64(simd.odd_lanes_u32(x), simd.splat(weight)));
    }

    /// For the low half of `x` alone.
    #[inline(always)]
    fn add_half_product<S: Simd<Vector = V>>(&mut self, simd: S, x: V, [low, high]: [V; 2]) {
        self.0 = simd.add_u64(self.0, simd.mul_halves_u64(x, low));
        self.1 = simd.add_u64(self.1, simd.mul_halves_u64(x, high));
    }

    #[inline(always)]
    fn value<S: Simd<Vector = V>>(self, simd: S) -> V {
        simd.add_u64(self.0, simd.shl_u64(self.1, 32))
    }
}

/// For m ≥ 2^50, with the weights c(i) centred. The sum x = Σ d(i)·c(i) is known exactly modulo
/// 2^64, and x/m approximately, as e = Σ d(i)·f(i) in doubles. Each f(i) ≈ c(i)/m is at most 1/2
/// and off by at most 2^-55 + 2^-64. The first term is below 1, and a fourth below 2^22, so they add
/// no error to speak of. The other two are below 2^48 and off by at most 1/64 + 2^-15 each; their
/// products round by at most 1/64 each, and their sums by 1/32 each. So e is within 0.13 of x/m.
#[inline(always)]
fn in_words<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Float64>,
    reducer: Option<Reducer>,
) {
    let (primes, m) = (residues.digits(), reducer.map_or(0, |reducer| reducer.modulus()));
    let (mut weights, mut fractions) = ([1u64; WORD_PRIMES], [0.0; WORD_PRIMES]);
    if let Some(reducer) = reducer {
        for (index, weight) in self::weights::<Float64>(&reducer, primes).into_iter().enumerate() {
            (weights[index], fractions[index]) = weight_and_fraction(weight, Some(&reducer));
        }
    } else {
        for index in 1..WORD_PRIMES {
            weights[index] = weights[index - 1].wrapping_mul(Float64::PRIMES[index - 1].modulus());
        }
    }
    let mut garner = Garner::<_, S, WORD_PRIMES>::new(simd, residues);
    for (group, words) in words.chunks_mut(garner.step()).enumerate() {
        let digits = garner.all_digits(group);
        let mut results = [S::Vector::zeroed(); GROUP];
        for (vector, result) in results.iter_mut().enumerate() {
            let mut sum = WrappingSum(to_integers(simd, digits[0][vector]), S::Vector::zeroed());
            let mut estimate = simd.mul_f64(digits[0][vector], simd.splat(fractions[0]));
            for index in (1..WORD_PRIMES).rev() {
                if let Some(digits) = digits.get(index) {
                    sum.add_product(simd, to_integers(simd, digits[vector]), weights[index]);
                    estimate =
                        simd.mul_add_f64(digits[vector], simd.splat(fractions[index]), estimate);
                }
            }
            *result = if m == 0 { sum.value(simd) } else { remainder(simd, sum, estimate, m) };
        }
        store_part(words, &results);
    }
}

/// x modulo m, from x modulo 2^64 and an estimate e within 0.2 of x/m.
///
/// With q the integer nearest e, r = x - q·m is strictly within ±m, and only its sign is in doubt.
/// If |e - q| ≥ 1/4 it is that of e - q. Otherwise |r| < m/2, and the word's top bit is right.
#[inline(always)]
fn remainder<S: Simd>(
    simd: S,
    mut sum: WrappingSum<S::Vector>,
    estimate: S::Vector,
    m: u64,
) -> S::Vector {
    let rounder = simd.splat(float64::ROUNDER);
    let shifted = simd.add_f64(estimate, rounder);
    let excess = simd.sub_f64(estimate, simd.sub_f64(shifted, rounder));
    sum.add_product(simd, simd.sub_u64(shifted, rounder), m.wrapping_neg());
    let rest = sum.value(simd);
    // The word's top bit leans the sign by 1/4. At exactly 1/4, where the sum is 0, both are right.
    let lean = simd.or(simd.and(rest, simd.splat(1u64 << 63)), simd.splat(0.25));
    let negative = simd.less_f64(simd.add_f64(excess, lean), S::Vector::zeroed());
    simd.add_u64(rest, simd.and(negative, simd.splat(m)))
}
