//! Residues in words, into and out of each kind of transform.

use crate::kernel::flat::Flat;
use crate::simd::{Simd, convert, lanes, load, store, unrolled, vector_kernel};
use crate::transform::field::float64::Float64;
use crate::transform::field::monty16::Monty16;
use crate::transform::field::monty64::Monty64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::shoup64::Shoup64;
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

impl<const BITS: u32> Source<Shoup32<BITS>> for Input<'_> {
    fn load(&self, field: &Shoup32<BITS>, target: &mut [u32], from: usize) {
        Flat::unsigned(self.words, 1).with_bits(self.bits).load(field, target, from);
    }
}

impl<const BITS: u32> Sink<Shoup32<BITS>> for Output<'_> {
    fn store(&mut self, residues: Residues<Shoup32<BITS>>, at: usize, count: usize) {
        #[inline(always)]
        fn widen<S: Simd, const BITS: u32>(
            simd: S,
            words: &mut [u64],
            residues: Residues<Shoup32<BITS>>,
        ) {
            let arith = residues.field.on(simd);
            let scale = arith.broadcast(&residues.scales[0]);
            convert(
                words,
                residues.channel(0),
                lanes::<S, u32>(),
                #[inline(always)]
                |values, words| {
                    let scaled = arith.canonical(arith.mul(load(values), scale));
                    store(words, [simd.widen_u32(scaled, 0), simd.widen_u32(scaled, 1)]);
                },
            );
        }
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            let residues = residues.skip(offset);
            vector_kernel!(simd => widen(simd, words, residues));
        });
    }
}

impl<const LAZY: bool> Source<Monty16<LAZY>> for Input<'_> {
    fn load(&self, _: &Monty16<LAZY>, target: &mut [i16], from: usize) {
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
        vector_kernel!(simd => narrow(simd, target, words));
    }
}

impl<const LAZY: bool> Sink<Monty16<LAZY>> for Output<'_> {
    fn store(&mut self, residues: Residues<Monty16<LAZY>>, at: usize, count: usize) {
        #[inline(always)]
        fn widen<S: Simd, const LAZY: bool>(
            simd: S,
            words: &mut [u64],
            residues: Residues<Monty16<LAZY>>,
        ) {
            let arith = residues.field.on(simd);
            let scale = arith.broadcast(&residues.scales[0]);
            convert(
                words,
                residues.channel(0),
                lanes::<S, i16>(),
                #[inline(always)]
                |values, words| {
                    let scaled = arith.canonical(arith.mul(load(values), scale));
                    unrolled!(4, |part| store(
                        &mut words[part * lanes::<S, u64>()..],
                        simd.widen_u16(scaled, part)
                    ));
                },
            );
        }
        let words = &mut self.words[at..at + count];
        vector_kernel!(simd => widen(simd, words, residues));
    }
}

impl Source<Shoup64> for Input<'_> {
    fn load(&self, _: &Shoup64, target: &mut [u64], from: usize) {
        target.copy_from_slice(&self.words[from..from + target.len()]);
    }
}

impl Sink<Shoup64> for Output<'_> {
    fn store(&mut self, residues: Residues<Shoup64>, at: usize, count: usize) {
        #[inline(always)]
        fn scale<S: Simd>(simd: S, words: &mut [u64], residues: Residues<Shoup64>) {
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
            vector_kernel!(simd => scale(simd, words, residues));
        });
    }
}

impl Source<Monty64> for Input<'_> {
    fn load(&self, _: &Monty64, target: &mut [u64], from: usize) {
        target.copy_from_slice(&self.words[from..from + target.len()]);
    }
}

impl Sink<Monty64> for Output<'_> {
    fn store(&mut self, residues: Residues<Monty64>, at: usize, count: usize) {
        for (word, &value) in self.words[at..at + count].iter_mut().zip(residues.channel(0)) {
            *word = residues.field.mul(value, residues.scales[0]);
        }
    }
}

impl Source<Float64> for Input<'_> {
    fn load(&self, field: &Float64, target: &mut [f64], from: usize) {
        Flat::unsigned(self.words, 1).with_bits(self.bits).load(field, target, from);
    }
}

impl Sink<Float64> for Output<'_> {
    fn store(&mut self, residues: Residues<Float64>, at: usize, count: usize) {
        parallel::for_chunks(&mut self.words[at..at + count], |words, offset| {
            let residues = residues.skip(offset);
            vector_kernel!(simd => scale(simd, words, residues));
        });
    }
}

#[inline(always)]
fn scale<S: Simd>(simd: S, words: &mut [u64], residues: Residues<Float64>) {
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
