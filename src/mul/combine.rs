//! A product's coefficients modulo one word, from their Garner digits. All of it is vectorised.

use bytemuck::Zeroable;

use super::half_words::store_part;
use crate::simd::{Isa, Simd, dispatch, from_lanes, lanes, view};
use crate::transform::crt::{Basis, Garner};
use crate::transform::field::double::{self, Double, DoubleLanes, centred, to_integers};
use crate::transform::field::small::{self, Small, SmallLanes};
use crate::transform::field::{Arithmetic, GROUP};
use crate::transform::pipeline::Residues;
use crate::word::Reducer;

/// The most products of two words that a coefficient may sum.
pub(super) const MOST_TERMS: u128 = 1 << 42;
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

/// From the 30-bit primes, for a modulus of at most 2^31.
pub(super) fn from_small_primes(
    words: &mut [u64],
    residues: Residues<Small<false>>,
    reducer: Reducer,
) {
    #[inline(always)]
    fn run<S: Simd>(
        simd: S,
        words: &mut [u64],
        residues: Residues<Small<false>>,
        reducer: Reducer,
    ) {
        let (m, top) = (reducer.modulus(), residues.scales.len() - 1);
        let (arith, top_arith) =
            (SmallLanes::<S, true>::modulo(simd, m as u32), Small::<false>::arithmetic(simd, top));
        let weights = weights::<Small<false>>(&reducer, top + 1);
        // The top digit is centred by shifting it up half its prime; `offset` takes that back.
        let half = Small::<false>::PRIMES[top].modulus() / 2;
        let offset = reducer.neg(reducer.reduce(half * weights[top]));
        let weights = weights.map(|weight| small::twiddle(weight, m));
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
                *pair = widen::<S>(sum);
            }
            store_part(words, &wide);
        }
    }
    dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || run(simd, words, residues, reducer)));
}

/// The 32-bit lanes of `vector` as words.
#[inline(always)]
pub(super) fn widen<S: Simd>(vector: S::Vector) -> [S::Vector; 2] {
    let vector = [vector];
    let (low, high) = view::<_, u32>(&vector).split_at(lanes::<S, u64>());
    [
        from_lanes(
            #[inline(always)]
            |lane| u64::from(low[lane]),
        ),
        from_lanes(
            #[inline(always)]
            |lane| u64::from(high[lane]),
        ),
    ]
}

/// From the 50-bit primes. Without a `reducer` the modulus is 2^64.
pub(super) fn from_large_primes(
    words: &mut [u64],
    residues: Residues<Double>,
    reducer: Option<Reducer>,
) {
    assert!(residues.scales.len() <= WORD_PRIMES);
    dispatch!(Isa::current(), simd => match reducer {
        Some(reducer) if reducer.modulus() < double::LIMIT => {
            simd.vectorize(#[inline(always)] move || in_doubles(simd, words, residues, reducer));
        }
        _ => simd.vectorize(#[inline(always)] move || in_words(simd, words, residues, reducer)),
    });
}

/// For m < 2^50. Each weighted digit is at most 0.6m, and the first digit at most 2^49 + 1, so the
/// sum is exact, and `reduce` takes it to strictly within ±m.
#[inline(always)]
fn in_doubles<S: Simd>(simd: S, words: &mut [u64], residues: Residues<Double>, reducer: Reducer) {
    let arith = DoubleLanes::modulo(simd, &reducer);
    let weights = weights::<Double>(&reducer, residues.scales.len())
        .map(|weight| centred(weight, reducer.modulus()));
    let mut garner = Garner::<_, S, WORD_PRIMES>::new(simd, residues);
    for (group, words) in words.chunks_mut(garner.step()).enumerate() {
        let digits = garner.digits(group);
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

/// A sum modulo 2^64 of products of words, kept as its low products and its cross terms.
#[derive(Clone, Copy)]
struct WrappingSum<V>(V, V);

impl<V: Copy> WrappingSum<V> {
    #[inline(always)]
    fn add_product<S: Simd<Vector = V>>(&mut self, simd: S, x: V, weight: u64) {
        let (low, high) = (simd.splat(weight), simd.splat(weight >> 32));
        let cross = simd
            .add_u64(simd.mul_halves_u64(simd.odd_lanes_u32(x), low), simd.mul_halves_u64(x, high));
        *self =
            Self(simd.add_u64(self.0, simd.mul_halves_u64(x, low)), simd.add_u64(self.1, cross));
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
///
/// With q the integer nearest e, r = x - q·m is strictly within ±m, and only its sign is in doubt.
/// If |e - q| ≥ 1/4 it is that of e - q. Otherwise |r| < m/2, and the word's top bit is right.
#[inline(always)]
fn in_words<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Double>,
    reducer: Option<Reducer>,
) {
    let (primes, m) = (residues.scales.len(), reducer.map_or(0, |reducer| reducer.modulus()));
    let (mut weights, mut fractions) = ([1u64; WORD_PRIMES], [0.0; WORD_PRIMES]);
    if let Some(reducer) = reducer {
        for (index, weight) in self::weights::<Double>(&reducer, primes).into_iter().enumerate() {
            // The quotient weight·2^64/m, read as signed, is the centred fraction.
            let fraction = reducer.div_rem_wide(u128::from(weight) << 64).0 as i64;
            fractions[index] = fraction as f64 / (1u128 << 64) as f64;
            weights[index] = if fraction < 0 { weight.wrapping_sub(m) } else { weight };
        }
    } else {
        for index in 1..WORD_PRIMES {
            weights[index] = weights[index - 1].wrapping_mul(Double::PRIMES[index - 1].modulus());
        }
    }
    let mut garner = Garner::<_, S, WORD_PRIMES>::new(simd, residues);
    for (group, words) in words.chunks_mut(garner.step()).enumerate() {
        let digits = garner.digits(group);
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

/// The last step of [`in_words`].
#[inline(always)]
fn remainder<S: Simd>(
    simd: S,
    mut sum: WrappingSum<S::Vector>,
    estimate: S::Vector,
    m: u64,
) -> S::Vector {
    let rounder = simd.splat(double::ROUNDER);
    let shifted = simd.add_f64(estimate, rounder);
    let excess = simd.sub_f64(estimate, simd.sub_f64(shifted, rounder));
    sum.add_product(simd, simd.sub_u64(shifted, rounder), m.wrapping_neg());
    let rest = sum.value(simd);
    // The word's top bit leans the sign by 1/4. At exactly 1/4, where the sum is 0, both are right.
    let lean = simd.or(simd.and(rest, simd.splat(1u64 << 63)), simd.splat(0.25));
    let negative = simd.less_f64(simd.add_f64(excess, lean), S::Vector::zeroed());
    simd.add_u64(rest, simd.and(negative, simd.splat(m)))
}
