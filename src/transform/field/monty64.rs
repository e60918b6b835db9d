//! Any odd prime below 2^64, one residue at a time, with Montgomery's multiplication.
//!
//! Both ranges are [0, p). Twiddles carry a factor of 2^64, and data do not.

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::Simd;
use crate::word::inverse_mod_word;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Monty64 {
    prime: Prime,
    /// 1/p modulo 2^64.
    inverse: u64,
}

impl PrimeField for Monty64 {
    const PRODUCT_SHIFT: u32 = 64;

    fn new(prime: Prime) -> Self {
        Self { prime, inverse: inverse_mod_word(prime.reducer.modulus()) }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    fn twiddle(&self, residue: u64) -> u64 {
        self.prime.reducer.reduce_pair(residue, 0)
    }
}

impl Field for Monty64 {
    type Scalar = u64;
    type Twiddle = u64;
    type On<S: Simd> = Self;
    const RUNS_ON: RunsOn = RunsOn::Scalars;
    const TABLE_LIMIT: usize = 1 << 17;

    #[inline(always)]
    fn on<S: Simd>(&self, _: S) -> Self {
        *self
    }

    fn twiddle_product(&self, a: u64, b: u64) -> u64 {
        self.mul(a, b)
    }
}

impl Arithmetic for Monty64 {
    type Vector = u64;
    type Twiddle = u64;
    type Factor = u64;
    const LANES: usize = 1;
    const LEAF_LEN: usize = 1;

    #[inline(always)]
    fn broadcast(&self, &twiddle: &u64) -> u64 {
        twiddle
    }

    fn spread(&self, twiddles: &[u64], _: usize) -> u64 {
        twiddles[0]
    }

    fn swap_blocks(&self, pair: [u64; 2], _: usize) -> [u64; 2] {
        pair
    }

    /// x·w/2^64. The low words of x·w and q·p are equal, and both high words are below p.
    #[inline(always)]
    fn mul(&self, x: u64, w: u64) -> u64 {
        let product = u128::from(x) * u128::from(w);
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let multiple = u128::from(quotient) * u128::from(self.prime.reducer.modulus());
        self.minus((product >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline(always)]
    fn reduce(&self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn plus(&self, a: u64, b: u64) -> u64 {
        self.minus(a, self.prime.reducer.modulus() - b)
    }

    #[inline(always)]
    fn minus(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        std::hint::select_unpredictable(
            a < b,
            difference.wrapping_add(self.prime.reducer.modulus()),
            difference,
        )
    }

    #[inline(always)]
    fn multiply(&self, a: &[u64; GROUP], b: &[u64; GROUP], _: &[u64]) -> [u64; GROUP] {
        std::array::from_fn(|index| self.mul(a[index], b[index]))
    }
}
