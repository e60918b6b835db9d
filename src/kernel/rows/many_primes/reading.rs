//! Rows of limbs, to their residues modulo all the primes.

use bytemuck::Zeroable;

use super::constants::Constants;
use super::sums::{DIGIT_BITS, DIGIT_MASK, MOST_TERMS, OFFSET, Tile, weighted_sum};
use crate::kernel::flat::Flat;
use crate::simd::{Simd, lanes, store, vector_kernel};
use crate::transform::field::float64::{Float64, Float64Lanes, from_integers};
use crate::transform::field::{Arithmetic, GROUP, PrimeField};
use crate::transform::parallel;
use crate::transform::pipeline::Source;
use crate::word::Reducer;

/// Residues are stored in blocks of this many coefficients, prime by prime within each.
const BLOCK: usize = 128;

/// The limbs that the most digits touch, and one more.
const MOST_LIMBS: usize = MOST_TERMS * DIGIT_BITS / 64 + 1;

/// An operand's residues, in the forward range.
pub(super) struct Reduced<'a> {
    primes: &'a [Reducer],
    blocks: &'a [f64],
}

impl<'a> Reduced<'a> {
    #[inline]
    pub(super) fn room(len: usize, primes: usize) -> usize {
        len.next_multiple_of(BLOCK).saturating_mul(primes)
    }

    pub(super) fn new(operand: Flat, constants: &Constants, room: &'a mut [f64]) -> Self {
        let (primes, bytes) = (constants.primes, size_of_val(room));
        parallel::for_each(
            bytes,
            room.chunks_mut(BLOCK * primes.len()).enumerate(),
            |(index, block)| {
                let rows = operand.slice(index * BLOCK..operand.len().min((index + 1) * BLOCK));
                vector_kernel!(simd => reduce(simd, block, rows, constants));
            },
        );
        Self { primes, blocks: room }
    }
}

impl Source<Float64> for Reduced<'_> {
    fn load(&self, field: &Float64, mut target: &mut [f64], mut from: usize) {
        let own = self.primes.iter().position(|prime| *prime == field.prime().reducer);
        let own = own.expect("the field is modulo one of the primes");
        while !target.is_empty() {
            let (run, rest) = target.split_at_mut(target.len().min(BLOCK - from % BLOCK));
            let at = (from / BLOCK * self.primes.len() + own) * BLOCK + from % BLOCK;
            run.copy_from_slice(&self.blocks[at..][..run.len()]);
            (target, from) = (rest, from + run.len());
        }
    }
}

/// The digits are unsigned but for the top one, which holds the sign. A high sum is below 2^99, so it
/// reduces to at most p/2 + 2^47, and a low one to at most p/2 + 2.
#[inline(always)]
fn reduce<S: Simd>(simd: S, block: &mut [f64], operand: Flat, constants: &Constants) {
    let (step, count) = (GROUP * lanes::<S, u64>(), operand.bits as usize / DIGIT_BITS + 1);
    let mut limbs = [Tile::<S>::zeroed(); MOST_LIMBS];
    let mut digits = [Tile::<S>::zeroed(); MOST_TERMS];
    let (limbs, digits) = (&mut limbs[..(count - 1) * DIGIT_BITS / 64 + 2], &mut digits[..count]);
    for (tile, rows) in operand.limbs.chunks(step * operand.width).enumerate() {
        for (lane, row) in rows.chunks_exact(operand.width).enumerate() {
            let extension = operand.extension(row[operand.width - 1]);
            for (place, limbs) in limbs.iter_mut().enumerate() {
                let words: &mut [u64] = bytemuck::must_cast_slice_mut(limbs);
                words[lane] = row.get(place).copied().unwrap_or(extension);
            }
        }
        for (index, digits) in digits.iter_mut().enumerate() {
            let (place, shift) = (index * DIGIT_BITS / 64, (index * DIGIT_BITS % 64) as u32);
            let sign = simd.splat(u64::from(index + 1 == count) << (DIGIT_BITS - 1));
            for ((digit, &low), &high) in
                digits.iter_mut().zip(&limbs[place]).zip(&limbs[place + 1])
            {
                let above = simd.shl_u64(simd.add_u64(high, high), 63 - shift);
                let field =
                    simd.and(simd.or(simd.shr_u64(low, shift), above), simd.splat(DIGIT_MASK));
                *digit = from_integers(simd, simd.sub_u64(simd.xor(field, sign), sign));
            }
        }
        let channels = block.chunks_exact_mut(BLOCK).zip(constants.primes).zip(&constants.powers);
        for ((residues, prime), powers) in channels {
            let (arith, [mut sums, lows]) =
                (Float64Lanes::modulo(simd, prime), weighted_sum(simd, digits, powers));
            for (sum, low) in sums.iter_mut().zip(lows) {
                *sum = arith
                    .plus(arith.reduce(simd.sub_f64(*sum, simd.splat(OFFSET))), arith.reduce(low));
            }
            store(&mut residues[tile * step..], sums);
        }
    }
}
