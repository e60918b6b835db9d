//! Primes below 2^14 in signed 16-bit lanes, with Montgomery's multiplication.
//!
//! With m = x·y/p modulo 2^16, x·y - m·p has a zero low half, so its high half t is exact and
//! |t| ≤ p/2 + |x·y|/2^16. Twiddles carry a factor of 2^16 and lie within ±p/2, so their products
//! are at most p/2 + p·|x|/2^17 ≤ 3p/4. `reduce` subtracts round(x·round(2^15/p)/2^15)·p, which
//! leaves at most p/2 + p·|x|/2^16 ≤ p.
//!
//! Without `LAZY`, every butterfly reduces: the forward range is 7p/4 and the inverse range p.
//!
//! A `LAZY` prime is at most 3400, so 2^15 > 9.6p, and has roots for at most 8 levels. The forward
//! transform never reduces: from p, each level takes X·p to (1.026·X + 1/2)·p, which ends below
//! 5.7p. A product of two such values is below 2.2p, and a leaf's sum of two is below 4.4p, within
//! the inverse range of 2^14.

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::{Simd, from_lanes, lanes};
use crate::word::inverse_mod_word;

/// w·2^16 modulo p, centred, twice over: 32-bit lanes are cheaper to spread than 16-bit ones.
pub(crate) type Twiddle = [i16; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Short<const LAZY: bool> {
    prime: Prime,
    /// 1/p modulo 2^16.
    inverse: i16,
    /// round(2^15/p).
    reciprocal: i16,
    /// 2^-16 modulo p.
    inverse_radix: u64,
}

impl<const LAZY: bool> Short<LAZY> {
    /// Every prime of this field is below it.
    pub(crate) const LIMIT: u64 = if LAZY { 3400 } else { 1 << 14 };
}

impl<const LAZY: bool> PrimeField for Short<LAZY> {
    const PRODUCT_SHIFT: u32 = 16;

    fn new(prime: Prime) -> Self {
        let p = prime.reducer.modulus();
        assert!(p < Self::LIMIT && (!LAZY || prime.reducer.two_adicity() <= 8));
        let (inverse, reciprocal) = (inverse_mod_word(p) as i16, (((1 << 15) + p / 2) / p) as i16);
        Self { prime, inverse, reciprocal, inverse_radix: prime.inverse_power_of_two(16) }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    fn twiddle(&self, residue: u64) -> Twiddle {
        let reducer = &self.prime.reducer;
        let w = super::double::centred(reducer.reduce(residue << 16), reducer.modulus()) as i16;
        [w, w]
    }
}

impl<const LAZY: bool> Field for Short<LAZY> {
    type Scalar = i16;
    type Twiddle = Twiddle;
    type On<S: Simd> = ShortLanes<S, LAZY>;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const TABLE_LIMIT: usize = 1 << 13;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> Self::On<S> {
        ShortLanes {
            simd,
            prime: simd.splat(self.prime.reducer.modulus() as i16),
            inverse: simd.splat(self.inverse),
            reciprocal: simd.splat(self.reciprocal),
        }
    }

    fn twiddle_product(&self, a: Twiddle, b: Twiddle) -> Twiddle {
        let (reducer, unit) =
            (&self.prime.reducer, (self.inverse_radix * self.inverse_radix) as i64);
        self.twiddle(reducer.reduce_signed(i64::from(a[0]) * i64::from(b[0]) * unit))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct ShortLanes<S: Simd, const LAZY: bool> {
    simd: S,
    prime: S::Vector,
    inverse: S::Vector,
    reciprocal: S::Vector,
}

impl<S: Simd, const LAZY: bool> ShortLanes<S, LAZY> {
    /// From strictly within ±p to [0, p).
    #[inline(always)]
    pub(crate) fn canonical(self, x: S::Vector) -> S::Vector {
        self.simd.min_u16(x, self.simd.add_i16(x, self.prime))
    }

    #[inline(always)]
    fn factor(self, y: S::Vector) -> [S::Vector; 2] {
        [y, self.simd.mul_low_i16(y, self.inverse)]
    }
}

impl<S: Simd, const LAZY: bool> Arithmetic for ShortLanes<S, LAZY> {
    type Vector = S::Vector;
    type Twiddle = Twiddle;
    type Factor = [S::Vector; 2];
    const LANES: usize = lanes::<S, i16>();
    const LEAF_LEN: usize = 2;

    #[inline(always)]
    fn broadcast(self, &twiddle: &Twiddle) -> Self::Factor {
        self.factor(self.simd.splat(bytemuck::must_cast::<_, u32>(twiddle)))
    }

    /// `repeat` is even.
    #[inline(always)]
    fn spread(self, twiddles: &[Twiddle], repeat: usize) -> Self::Factor {
        let twiddles = &twiddles[..Self::LANES / repeat];
        self.factor(from_lanes::<_, u32>(
            #[inline(always)]
            |pair| bytemuck::must_cast(twiddles[2 * pair / repeat]),
        ))
    }

    #[inline(always)]
    fn swap_blocks(self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 2 * lanes)
    }

    #[inline(always)]
    fn mul(self, x: S::Vector, [w, companion]: Self::Factor) -> S::Vector {
        let simd = self.simd;
        simd.sub_i16(
            simd.mul_high_i16(x, w),
            simd.mul_high_i16(simd.mul_low_i16(x, companion), self.prime),
        )
    }

    #[inline(always)]
    fn reduce(self, x: S::Vector) -> S::Vector {
        let simd = self.simd;
        simd.sub_i16(x, simd.mul_low_i16(simd.mul_round_i16(x, self.reciprocal), self.prime))
    }

    #[inline(always)]
    fn reduce_forward(self, x: S::Vector) -> S::Vector {
        if LAZY { x } else { self.reduce(x) }
    }

    #[inline(always)]
    fn reduce_inverse(self, x: S::Vector) -> S::Vector {
        self.reduce_forward(x)
    }

    /// Skipping the product by 1 would leave p where the bounds allow 3p/4, and save little.
    #[inline(always)]
    fn mul_unless<const ONE: bool>(self, x: S::Vector, w: Self::Factor) -> S::Vector {
        self.mul(x, w)
    }

    #[inline(always)]
    fn forward2<const CYCLIC: bool>(
        self,
        [u, v]: [S::Vector; 2],
        w: Self::Factor,
    ) -> [S::Vector; 2] {
        self.plus_minus(self.reduce_forward(u), self.mul(v, w))
    }

    #[inline(always)]
    fn plus(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_i16(a, b)
    }

    #[inline(always)]
    fn minus(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_i16(a, b)
    }

    /// Without `LAZY`, b is reduced first, so each product is below 15p/16 and their sums fit.
    #[inline(always)]
    fn multiply(
        self,
        a: &[S::Vector; GROUP],
        b: &[S::Vector; GROUP],
        twiddles: &[Twiddle],
    ) -> [S::Vector; GROUP] {
        let signs = from_lanes(
            #[inline(always)]
            |lane| 1 - 2 * (lane as i16 % 2),
        );
        let mut products = *a;
        for at in [0, 2] {
            let (b0, b1) = (
                self.factor(self.reduce_forward(b[at])),
                self.factor(self.reduce_forward(b[at + 1])),
            );
            let turned = self
                .mul(self.mul(a[at + 1], b1), self.spread(&twiddles[at * Self::LANES / 4..], 2));
            let constant = self.plus(self.mul(a[at], b0), self.simd.mul_low_i16(turned, signs));
            products[at] = self.reduce_inverse(constant);
            products[at + 1] =
                self.reduce_inverse(self.plus(self.mul(a[at], b1), self.mul(a[at + 1], b0)));
        }
        products
    }
}
