//! Between residues in words and each arithmetic's vectors, for transforms that end in values.

use super::float64::{Float64, from_integers};
use super::monty64::Monty64;
use super::shoup32::Shoup32;
use super::shoup64::Shoup64;
use super::signed64::Signed64;
use super::{Arithmetic, Field, PrimeField};
use crate::simd::{Simd, load, store};

type Vector<F, S> = <<F as Field>::On<S> as Arithmetic>::Vector;

/// Each method handles the words of one vector, which are below the prime.
pub(crate) trait WordField: PrimeField {
    /// The result is in both ranges.
    fn read<S: Simd>(arith: Self::On<S>, simd: S, words: &[u64]) -> Vector<Self, S>;

    /// `x` comes from [`Arithmetic::reduce`] or [`Arithmetic::mul`].
    fn write<S: Simd>(arith: Self::On<S>, simd: S, words: &mut [u64], x: Vector<Self, S>);
}

impl<const BITS: u32> WordField for Shoup32<BITS> {
    #[inline(always)]
    fn read<S: Simd>(_: Self::On<S>, simd: S, words: &[u64]) -> S::Vector {
        let [low, high]: [S::Vector; 2] = load(words);
        simd.narrow_u64(low, high)
    }

    #[inline(always)]
    fn write<S: Simd>(arith: Self::On<S>, simd: S, words: &mut [u64], x: S::Vector) {
        let x = arith.canonical(x);
        store(words, [simd.widen_u32(x, 0), simd.widen_u32(x, 1)]);
    }
}

impl WordField for Float64 {
    #[inline(always)]
    fn read<S: Simd>(_: Self::On<S>, simd: S, words: &[u64]) -> S::Vector {
        from_integers(simd, load(words))
    }

    #[inline(always)]
    fn write<S: Simd>(arith: Self::On<S>, _: S, words: &mut [u64], x: S::Vector) {
        store(words, arith.to_residues(x));
    }
}

impl WordField for Shoup64 {
    #[inline(always)]
    fn read<S: Simd>(_: Self::On<S>, _: S, words: &[u64]) -> S::Vector {
        load(words)
    }

    #[inline(always)]
    fn write<S: Simd>(arith: Self::On<S>, _: S, words: &mut [u64], x: S::Vector) {
        store(words, arith.canonical(x));
    }
}

impl<const IS_GOLDILOCKS: bool> WordField for Signed64<IS_GOLDILOCKS> {
    #[inline(always)]
    fn read<S: Simd>(arith: Self::On<S>, simd: S, words: &[u64]) -> S::Vector {
        arith.add_residues(simd.splat(0u64), load(words))
    }

    #[inline(always)]
    fn write<S: Simd>(arith: Self::On<S>, _: S, words: &mut [u64], x: S::Vector) {
        store(words, arith.to_residues(x));
    }
}

impl WordField for Monty64 {
    #[inline(always)]
    fn read<S: Simd>(_: Self, _: S, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn write<S: Simd>(_: Self, _: S, words: &mut [u64], x: u64) {
        words[0] = x;
    }
}
