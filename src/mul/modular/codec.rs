//! Residues in words, into and out of each kind of transform.

use crate::mul::half_words::store_part;
use crate::mul::wide::Flat;
use crate::simd::{Isa, Simd, convert, dispatch, from_lanes, lanes, load, store, view};
use crate::transform::crt::{Garner, MAX_PRIMES, PRIMES};
use crate::transform::field::double::{self, Double, DoubleLanes, centred};
use crate::transform::field::small::Small;
use crate::transform::field::word::Word;
use crate::transform::field::{Arithmetic, Field};
use crate::transform::parallel;
use crate::transform::pipeline::{Residues, Sink, Source};
use crate::word::Reducer;

/// An operand: words below 2^`bits`.
pub(super) struct Input<'a> {
    pub(super) words: &'a [u64],
    pub(super) bits: u64,
}

/// Where the residues of a product go.
pub(super) struct Output<'a> {
    pub(super) words: &'a mut [u64],
    pub(super) reducer: &'a Reducer,
}

impl<const TIGHT: bool> Source<Small<TIGHT>> for Input<'_> {
    fn load(&self, _: &Small<TIGHT>, target: &mut [u32], from: usize) {
        #[inline(always)]
        fn narrow<S: Simd>(simd: S, target: &mut [u32], words: &[u64]) {
            convert(
                target,
                words,
                lanes::<S, u32>(),
                #[inline(always)]
                |words, target| {
                    store(target, simd.narrow_u64(load(words), load(&words[lanes::<S, u64>()..])));
                },
            );
        }
        let words = &self.words[from..];
        dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || narrow(simd, target, words)));
    }
}

impl<const TIGHT: bool> Sink<Small<TIGHT>> for Output<'_> {
    fn store(&mut self, residues: Residues<Small<TIGHT>>, at: usize, count: usize) {
        #[inline(always)]
        fn widen<S: Simd, const TIGHT: bool>(
            simd: S,
            words: &mut [u64],
            residues: Residues<Small<TIGHT>>,
        ) {
            let arith = residues.field.on(simd);
            let scale = arith.broadcast(&residues.scales[0]);
            convert(
                words,
                residues.channel(0),
                lanes::<S, u32>(),
                #[inline(always)]
                |values, words| {
                    let scaled = [arith.canonical(arith.mul(load(values), scale))];
                    let (values, half): (&[u32], _) = (view(&scaled), lanes::<S, u64>());
                    store::<S::Vector, _>(
                        words,
                        from_lanes(
                            #[inline(always)]
                            |lane| u64::from(values[lane]),
                        ),
                    );
                    store::<S::Vector, _>(
                        &mut words[half..],
                        from_lanes(
                            #[inline(always)]
                            |lane| u64::from(values[half + lane]),
                        ),
                    );
                },
            );
        }
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            let residues = residues.skip(offset);
            dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || widen(simd, words, residues)));
        });
    }
}

impl Source<Word> for Input<'_> {
    fn load(&self, _: &Word, target: &mut [u64], from: usize) {
        target.copy_from_slice(&self.words[from..from + target.len()]);
    }
}

impl Sink<Word> for Output<'_> {
    fn store(&mut self, residues: Residues<Word>, at: usize, count: usize) {
        for (word, &value) in self.words[at..at + count].iter_mut().zip(residues.channel(0)) {
            *word = residues.field.mul(value, residues.scales[0]);
        }
    }
}

impl Source<Double> for Input<'_> {
    fn load(&self, field: &Double, target: &mut [f64], from: usize) {
        Flat::unsigned(self.words, 1).with_bits(self.bits).load(field, target, from);
    }
}

impl Sink<Double> for Output<'_> {
    fn store(&mut self, residues: Residues<Double>, at: usize, count: usize) {
        let reducer = *self.reducer;
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            let residues = residues.skip(offset);
            let is_direct = residues.scales.len() == 1 && residues.field.prime.reducer == reducer;
            dispatch!(Isa::current(), simd => if is_direct {
                simd.vectorize(#[inline(always)] move || scale(simd, words, residues));
            } else if reducer.modulus() < double::LIMIT {
                simd.vectorize(#[inline(always)] move || combine_in_doubles(simd, words, residues, reducer));
            } else if residues.scales.len() == 3 {
                simd.vectorize(#[inline(always)] move || combine_in_words(simd, words, residues, reducer, 3));
            } else {
                simd.vectorize(#[inline(always)] move || combine_in_words(simd, words, residues, reducer, residues.scales.len()));
            });
        });
    }
}

/// From a transform modulo the modulus itself.
#[inline(always)]
fn scale<S: Simd>(simd: S, words: &mut [u64], residues: Residues<Double>) {
    let (arith, scale) = (residues.field.on(simd), simd.splat(residues.scales[0]));
    convert(
        words,
        residues.channel(0),
        lanes::<S, f64>(),
        #[inline(always)]
        |values, words| {
            store(words, arith.to_residues(arith.mul(load(values), scale)));
        },
    );
}

/// The weights of Garner's digits, modulo the modulus.
#[inline(always)]
fn digit_weights(reducer: &Reducer, primes: usize) -> [u64; MAX_PRIMES] {
    let mut weights = [1; MAX_PRIMES];
    for index in 1..primes {
        weights[index] =
            reducer.mul(weights[index - 1], reducer.reduce(PRIMES[index - 1].modulus()));
    }
    weights
}

/// For m < 2^50. Each weighted digit is at most 0.6m, and the first digit at most 2^49 + 1, so the
/// sum of up to four is exact and within what `reduce` takes.
#[inline(always)]
fn combine_in_doubles<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Double>,
    reducer: Reducer,
) {
    let (m, primes) = (reducer.modulus(), residues.scales.len());
    let arith = DoubleLanes::new(simd, m as f64, reducer.float_reciprocal());
    let weights = digit_weights(&reducer, primes);
    let mut garner = Garner::new(simd, residues);
    for (index, words) in words.chunks_mut(Garner::<S>::STEP).enumerate() {
        let digits = garner.digits(index * Garner::<S>::STEP, primes);
        let mut sums = digits[0];
        for (digits, &weight) in digits.iter().zip(&weights).skip(1) {
            for (sum, &digit) in sums.iter_mut().zip(digits) {
                *sum = arith.plus(*sum, arith.mul(digit, simd.splat(centred(weight, m))));
            }
        }
        for sum in &mut sums {
            *sum = arith.to_residues(arith.reduce(*sum));
        }
        store_part::<S>(words, &sums);
    }
}

/// For m ≥ 2^50. Adding 2^49 makes each digit positive and below 2^50, so the weighted sum, with
/// the constant that takes those offsets back, is below m·2^64.
#[inline(always)]
fn combine_in_words<S: Simd>(
    simd: S,
    words: &mut [u64],
    residues: Residues<Double>,
    reducer: Reducer,
    primes: usize,
) {
    const OFFSET: u64 = 1 << 49;
    let weights = &digit_weights(&reducer, primes)[..primes];
    let constant =
        weights.iter().fold(0, |sum, &weight| reducer.sub(sum, reducer.mul(weight, OFFSET)));
    let mut garner = Garner::new(simd, residues);
    for (index, words) in words.chunks_mut(Garner::<S>::STEP).enumerate() {
        let digits = garner.integer_digits(index * Garner::<S>::STEP, primes);
        for digit in digits.iter_mut() {
            *digit = simd.add_u64(*digit, simd.splat(OFFSET));
        }
        let digits: &[u64] = view(digits);
        for (lane, word) in words.iter_mut().enumerate().take(Garner::<S>::STEP) {
            let term = |prime: usize| {
                u128::from(digits[prime * Garner::<S>::STEP + lane]) * u128::from(weights[prime])
            };
            *word =
                reducer.div_rem_wide((0..primes).map(term).sum::<u128>() + u128::from(constant)).1;
        }
    }
}
