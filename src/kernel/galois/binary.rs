//! GF(2^k) by carry-less products and Barrett's reduction.

use super::loops::Arithmetic;
use super::packing::low_bits;
use crate::simd::clmul::Carryless;

/// Words have 128 bits if `WIDE`, and otherwise 64.
pub(super) struct Binary<C, const WIDE: bool> {
    engine: C,
    degree: u32,
    /// The modulus f less its leading term.
    tail: u128,
    /// x^2k / f less its leading term, at the top of a word.
    reciprocal: u128,
}

impl<C: Carryless, const WIDE: bool> Binary<C, WIDE> {
    const BITS: u32 = if WIDE { 128 } else { 64 };

    pub(super) fn new(engine: C, degree: u32, tail: u128) -> Self {
        let (mut rest, mut quotient) = (tail, 0);
        for _ in 0..degree {
            let top = rest >> (degree - 1) & 1;
            (rest, quotient) = (rest << 1 ^ (top * tail), quotient << 1 | top);
        }
        Self { engine, degree, tail, reciprocal: quotient << (Self::BITS - degree) }
    }

    #[inline(always)]
    fn mul_words(&self, a: u64, b: u64) -> u128 {
        let c = self.engine;
        let [low, high, ..] = c.store(c.mul_low(c.load([a, 0, 0, 0]), c.load([b, 0, 0, 0])));
        u128::from(high) << 64 | u128::from(low)
    }

    /// The low and the high word of a·b.
    #[inline(always)]
    fn product(&self, a: u128, b: u128) -> [u128; 2] {
        let low = self.mul_words(a as u64, b as u64);
        if !WIDE {
            return [low & low_bits(64), low >> 64];
        }
        let (a1, b1) = ((a >> 64) as u64, (b >> 64) as u64);
        let high = self.mul_words(a1, b1);
        let middle = self.mul_words(a as u64 ^ a1, b as u64 ^ b1) ^ low ^ high;
        [low ^ middle << 64, high ^ middle >> 64]
    }
}

impl<C: Carryless + Send + Sync + 'static, const WIDE: bool> Arithmetic for Binary<C, WIDE> {
    type Operand = u128;
    type Sum = [u128; 2];

    #[inline(always)]
    fn enabled<T>(&self, work: impl FnOnce() -> T) -> T {
        self.engine.vectorize(work)
    }

    #[inline(always)]
    fn open(&self, x: u128) -> u128 {
        x
    }

    #[inline(always)]
    fn start(&self, x: u128) -> [u128; 2] {
        [x, 0]
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [u128; 2], &a: &u128, &b: &u128) {
        let [low, high] = self.product(a, b);
        *sum = [sum[0] ^ low, sum[1] ^ high];
    }

    #[inline(always)]
    fn close(&self, &mut [low, high]: &mut [u128; 2]) -> u128 {
        let (spare, last) = ((Self::BITS - self.degree) & 63, (self.degree - 1) & 63);
        let (excess, used) = if WIDE {
            (high << spare | low >> 64 >> 1 >> last, u128::MAX >> spare)
        } else {
            (((high as u64) << spare | low as u64 >> 1 >> last).into(), (u64::MAX >> spare).into())
        };
        let quotient = excess ^ self.product(excess, self.reciprocal)[1];
        (low ^ self.product(quotient, self.tail)[0]) & used
    }

    /// Euclid's algorithm, a term at a time. Each remainder is its cofactor times x.
    fn invert(&self, x: u128) -> u128 {
        if x == 1 {
            return 1;
        }
        // The first step cancels the modulus's leading term, which may not fit.
        let shift = self.degree - x.ilog2();
        let mut larger = ((self.tail ^ x << shift) & low_bits(self.degree), 1u128 << shift);
        let mut smaller = (x, 1u128);
        loop {
            if larger.0 < smaller.0 {
                std::mem::swap(&mut larger, &mut smaller);
            }
            if smaller.0 <= 1 {
                return smaller.1;
            }
            let shift = smaller.0.leading_zeros() - larger.0.leading_zeros();
            larger = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
        }
    }
}
