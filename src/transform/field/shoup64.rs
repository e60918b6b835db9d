//! Primes below 2^61 in 64-bit lanes, built from 32-bit products.
//!
//! The forward range is [0, 8p) and the inverse range [0, 4p), with Harvey's butterflies as in
//! [`shoup32`](super::shoup32). Shoup's quotient leaves out the product of the low halves and the
//! carries of the two middle ones, so it is up to 2 short, and x·w - q·p lies in [0, 4p).

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::{Simd, from_lanes, lanes};
use crate::word::inverse_mod_word;

/// Every prime of this field is below it.
pub(crate) const LIMIT: u64 = 1 << 61;

/// w and its Shoup companion floor(w·2^64 / p).
type Twiddle = [u64; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shoup64 {
    prime: Prime,
    /// 1/p modulo 2^64.
    inverse: u64,
}

impl PrimeField for Shoup64 {
    const PRODUCT_SHIFT: u32 = 64;

    fn new(prime: Prime) -> Self {
        assert!(prime.reducer.modulus() < LIMIT);
        Self { prime, inverse: inverse_mod_word(prime.reducer.modulus()) }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    fn twiddle(&self, residue: u64) -> Twiddle {
        [residue, self.prime.reducer.div_rem_wide(u128::from(residue) << 64).0]
    }
}

impl Field for Shoup64 {
    type Scalar = u64;
    type Twiddle = Twiddle;
    type On<S: Simd> = Shoup64Lanes<S>;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const TABLE_LIMIT: usize = 1 << 18;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> Shoup64Lanes<S> {
        Shoup64Lanes { simd, prime: self.prime.reducer.modulus(), inverse: self.inverse }
    }

    fn twiddle_product(&self, a: Twiddle, b: Twiddle) -> Twiddle {
        self.twiddle(self.prime.reducer.mul(a[0], b[0]))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Shoup64Lanes<S> {
    simd: S,
    prime: u64,
    inverse: u64,
}

/// Words, and their high halves moved down.
type Halves<S> = [<S as Simd>::Vector; 2];

impl<S: Simd> Shoup64Lanes<S> {
    #[inline(always)]
    fn halves(self, x: S::Vector) -> Halves<S> {
        [x, self.simd.odd_lanes_u32(x)]
    }

    #[inline(always)]
    fn constant(self, word: u64) -> Halves<S> {
        [self.simd.splat(word as u32), self.simd.splat((word >> 32) as u32)]
    }

    /// The products low·low, low·high and high·low.
    #[inline(always)]
    fn partial_products(self, x: Halves<S>, y: Halves<S>) -> [S::Vector; 3] {
        let simd = self.simd;
        [
            simd.mul_halves_u64(x[0], y[0]),
            simd.mul_halves_u64(x[0], y[1]),
            simd.mul_halves_u64(x[1], y[0]),
        ]
    }

    /// x·y as `low` + `middle`·2^32, modulo 2^64.
    #[inline(always)]
    fn low_terms(self, x: Halves<S>, y: Halves<S>) -> [S::Vector; 2] {
        let [low, left, right] = self.partial_products(x, y);
        [low, self.simd.add_u64(left, right)]
    }

    #[inline(always)]
    fn join(self, [low, middle]: [S::Vector; 2]) -> S::Vector {
        self.simd.add_u64(low, self.simd.shl_u64(middle, 32))
    }

    /// floor(x·y / 2^64).
    #[inline(always)]
    fn high_word(self, x: Halves<S>, y: Halves<S>) -> S::Vector {
        let simd = self.simd;
        let [low, left, right] = self.partial_products(x, y);
        let right = simd.add_u64(right, simd.shr_u64(low, 32));
        let left = simd.add_u64(left, simd.and(right, simd.splat(u64::from(u32::MAX))));
        simd.add_u64(
            simd.mul_halves_u64(x[1], y[1]),
            simd.add_u64(simd.shr_u64(left, 32), simd.shr_u64(right, 32)),
        )
    }

    /// From the inverse range to [0, p).
    #[inline(always)]
    pub(crate) fn canonical(self, x: S::Vector) -> S::Vector {
        self.below(self.below(x, 2), 1)
    }

    #[inline(always)]
    fn below(self, x: S::Vector, multiple: u64) -> S::Vector {
        self.simd.below_u64(x, self.simd.splat(multiple * self.prime))
    }

    /// x·y/2^64 in (0, 3p), by Montgomery's method, for x below 8p and y below 2p. The product is
    /// below 16p² < 2p·2^64, and has the low word of the multiple of p that is taken from it.
    #[inline(always)]
    fn montgomery(self, x: Halves<S>, y: Halves<S>) -> S::Vector {
        let low = self.join(self.low_terms(x, y));
        let quotient = self.join(self.low_terms(self.halves(low), self.constant(self.inverse)));
        let multiple = self.high_word(self.halves(quotient), self.constant(self.prime));
        self.simd
            .sub_u64(self.simd.add_u64(self.high_word(x, y), self.simd.splat(self.prime)), multiple)
    }
}

impl<S: Simd> Arithmetic for Shoup64Lanes<S> {
    type Vector = S::Vector;
    type Twiddle = Twiddle;
    type Factor = [Halves<S>; 2];
    const LANES: usize = lanes::<S, u64>();
    const LEAF_LEN: usize = 2;

    #[inline(always)]
    fn broadcast(self, twiddle: &Twiddle) -> Self::Factor {
        let halves: &[u32; 4] = bytemuck::must_cast_ref(twiddle);
        let simd = self.simd;
        [
            [simd.splat(halves[0]), simd.splat(halves[1])],
            [simd.splat(halves[2]), simd.splat(halves[3])],
        ]
    }

    #[inline(always)]
    fn spread(self, twiddles: &[Twiddle], repeat: usize) -> Self::Factor {
        let twiddles = &twiddles[..Self::LANES / repeat];
        let values = from_lanes(
            #[inline(always)]
            |lane| twiddles[lane / repeat][0],
        );
        [
            self.halves(values),
            self.halves(from_lanes(
                #[inline(always)]
                |lane| twiddles[lane / repeat][1],
            )),
        ]
    }

    #[inline(always)]
    fn swap_blocks(self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 8 * lanes)
    }

    #[inline(always)]
    fn mul(self, x: S::Vector, [w, companion]: Self::Factor) -> S::Vector {
        let (simd, x) = (self.simd, self.halves(x));
        let [_, left, right] = self.partial_products(x, companion);
        let middle = simd.add_u64(simd.shr_u64(left, 32), simd.shr_u64(right, 32));
        let quotient = simd.add_u64(simd.mul_halves_u64(x[1], companion[1]), middle);
        let (product, multiple) = (
            self.low_terms(x, w),
            self.low_terms(self.halves(quotient), self.constant(self.prime.wrapping_neg())),
        );
        self.join([simd.add_u64(product[0], multiple[0]), simd.add_u64(product[1], multiple[1])])
    }

    #[inline(always)]
    fn reduce(self, x: S::Vector) -> S::Vector {
        self.below(x, 4)
    }

    #[inline(always)]
    fn plus(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_u64(a, b)
    }

    #[inline(always)]
    fn minus(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_u64(self.simd.add_u64(a, self.simd.splat(4 * self.prime)), b)
    }

    /// By Karatsuba's three products, since a product costs ten times a sum.
    #[inline(always)]
    fn multiply(
        self,
        a: &[S::Vector; GROUP],
        b: &[S::Vector; GROUP],
        twiddles: &[Twiddle],
    ) -> [S::Vector; GROUP] {
        let odd_lanes = from_lanes(
            #[inline(always)]
            |lane| (lane as u64 % 2).wrapping_neg(),
        );
        let mut products = *a;
        for at in [0, 2] {
            let (a0, a1) = (self.reduce(a[at]), self.reduce(a[at + 1]));
            let (b0, b1) =
                (self.below(self.reduce(b[at]), 2), self.below(self.reduce(b[at + 1]), 2));
            let mut terms = [a0; 3];
            for (term, (x, y)) in terms.iter_mut().zip([
                (a0, b0),
                (a1, b1),
                (self.plus(a0, a1), self.below(self.plus(b0, b1), 2)),
            ]) {
                *term = self.montgomery(self.halves(x), self.halves(y));
            }
            // In the odd lanes 4p + 1 + !t is 4p - t, and the first term is below 3p.
            let turned = self.mul(terms[1], self.spread(&twiddles[at * Self::LANES / 4..], 2));
            let lift = self.simd.and(odd_lanes, self.simd.splat(4 * self.prime + 1));
            products[at] = self.add(terms[0], self.plus(self.simd.xor(turned, odd_lanes), lift));
            products[at + 1] = self.sub(terms[2], self.add(terms[0], terms[1]));
        }
        products
    }
}
