//! Residues in words, into and out of each kind of transform.

use crate::mul::combine;
use crate::mul::wide::Flat;
use crate::simd::{Isa, Simd, convert, dispatch, from_lanes, lanes, load, store, unrolled, view};
use crate::transform::field::double::Double;
use crate::transform::field::large::Large;
use crate::transform::field::short::Short;
use crate::transform::field::small::Small;
use crate::transform::field::word::Word;
use crate::transform::field::{Arithmetic, Field};
use crate::transform::parallel;
use crate::transform::pipeline::{Residues, Sink, Source};
use crate::word::Reducer;

/// An operand: words below 2^`bits`.
pub(super) struct Input<'a> {
    words: &'a [u64],
    bits: u64,
}

impl<'a> Input<'a> {
    #[inline]
    pub(super) fn new(words: &'a [u64], reducer: &Reducer) -> Self {
        Self { words, bits: u64::from((reducer.modulus() - 1).ilog2()) + 1 }
    }
}

/// Where a product in the field itself goes.
pub(super) struct Output<'a> {
    pub(super) words: &'a mut [u64],
}

/// Where a product modulo the fixed primes goes.
pub(super) struct Combined<'a> {
    pub(super) words: &'a mut [u64],
    pub(super) reducer: &'a Reducer,
}

impl<const TIGHT: bool> Source<Small<TIGHT>> for Input<'_> {
    fn load(&self, field: &Small<TIGHT>, target: &mut [u32], from: usize) {
        Flat::unsigned(self.words, 1).with_bits(self.bits).load(field, target, from);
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
                    store(
                        words,
                        combine::widen::<S>(arith.canonical(arith.mul(load(values), scale))),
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

impl<const LAZY: bool> Source<Short<LAZY>> for Input<'_> {
    fn load(&self, _: &Short<LAZY>, target: &mut [i16], from: usize) {
        #[inline(always)]
        fn narrow<S: Simd>(simd: S, target: &mut [i16], words: &[u64]) {
            convert(
                target,
                words,
                lanes::<S, i16>(),
                #[inline(always)]
                |words, target| {
                    let [a, b, c, d]: [S::Vector; 4] = load(words);
                    store(target, simd.narrow_u64_twice(a, b, c, d));
                },
            );
        }
        let words = &self.words[from..];
        dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || narrow(simd, target, words)));
    }
}

impl<const LAZY: bool> Sink<Short<LAZY>> for Output<'_> {
    fn store(&mut self, residues: Residues<Short<LAZY>>, at: usize, count: usize) {
        #[inline(always)]
        fn widen<S: Simd, const LAZY: bool>(
            simd: S,
            words: &mut [u64],
            residues: Residues<Short<LAZY>>,
        ) {
            let arith = residues.field.on(simd);
            let scale = arith.broadcast(&residues.scales[0]);
            convert(
                words,
                residues.channel(0),
                lanes::<S, i16>(),
                #[inline(always)]
                |values, words| {
                    let scaled = [arith.canonical(arith.mul(load(values), scale))];
                    unrolled(
                        4,
                        #[inline(always)]
                        |part| {
                            let first = part * lanes::<S, u64>();
                            let wide: S::Vector = from_lanes(
                                #[inline(always)]
                                |lane| u64::from(view::<_, u16>(&scaled)[first + lane]),
                            );
                            store(&mut words[first..], wide);
                        },
                    );
                },
            );
        }
        let words = &mut self.words[at..at + count];
        dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || widen(simd, words, residues)));
    }
}

impl Source<Large> for Input<'_> {
    fn load(&self, _: &Large, target: &mut [u64], from: usize) {
        target.copy_from_slice(&self.words[from..from + target.len()]);
    }
}

impl Sink<Large> for Output<'_> {
    fn store(&mut self, residues: Residues<Large>, at: usize, count: usize) {
        #[inline(always)]
        fn scale<S: Simd>(simd: S, words: &mut [u64], residues: Residues<Large>) {
            let arith = residues.field.on(simd);
            let scale = arith.broadcast(&residues.scales[0]);
            convert(
                words,
                residues.channel(0),
                lanes::<S, u64>(),
                #[inline(always)]
                |values, words| {
                    store(words, arith.canonical(arith.mul(load(values), scale)));
                },
            );
        }
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            let residues = residues.skip(offset);
            dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || scale(simd, words, residues)));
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
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            let residues = residues.skip(offset);
            dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || scale(simd, words, residues)));
        });
    }
}

impl Sink<Double> for Combined<'_> {
    fn store(&mut self, residues: Residues<Double>, at: usize, count: usize) {
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            combine::from_large_primes(words, residues.skip(offset), Some(*self.reducer));
        });
    }
}

impl Sink<Small<false>> for Combined<'_> {
    fn store(&mut self, residues: Residues<Small<false>>, at: usize, count: usize) {
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            combine::from_small_primes(words, residues.skip(offset), Some(*self.reducer));
        });
    }
}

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
