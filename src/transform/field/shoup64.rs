//! Primes below 2^61 in 64-bit lanes, built from 32-bit products.
//!
//! The forward range is [0, 8p) and the inverse range [0, 4p), with Harvey's butterflies as in
//! [`shoup32`](super::shoup32). Shoup's quotient leaves out the product of the low halves and the
//! carries of the two middle ones, so it is up to 2 short, and x·w - q·p lies in [0, 4p).
//!
//! With IFMA the companion is cut into c1·2^12 + c0, and x into x1·2^52 + x0. The quotient is then
//! x1·c1 + floor(x0·c1 / 2^52) + floor(floor(x / 2^12)·c0 / 2^52). Its two floors and Shoup's own
//! estimate each lose less than 1, and the dropped bits less than 2^-40, so the range is the same.

use bytemuck::Zeroable;

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::{Simd, from_lanes, lanes, view};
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

    /// Words, and the same with their halves exchanged.
    #[inline(always)]
    fn crossed(self, y: S::Vector) -> [S::Vector; 2] {
        let exchanged = from_lanes(
            #[inline(always)]
            |half| view::<_, u32>(&[y])[half ^ 1],
        );
        [y, exchanged]
    }

    /// The sum of the products x·y modulo 2^64, for `crossed` y. One multiplication of 32-bit lanes
    /// gives both middle terms of a product.
    #[inline(always)]
    fn low_word<const N: usize>(self, terms: [(S::Vector, [S::Vector; 2]); N]) -> S::Vector {
        let simd = self.simd;
        let [mut low, mut middle] = [S::Vector::zeroed(); 2];
        for (x, [y, exchanged]) in terms {
            if S::MULTIPLIES_WORDS {
                low = simd.add_u64(low, simd.mul_low_u64(x, y));
            } else {
                low = simd.add_u64(low, simd.mul_halves_u64(x, y));
                middle = simd.add_u32(middle, simd.mul_low_u32(x, exchanged));
            }
        }
        self.join([low, simd.add_u32(middle, simd.odd_lanes_u32(middle))])
    }

    /// A companion in the two parts that [`Self::quotient`] takes.
    #[inline(always)]
    fn cut(self, companion: S::Vector) -> [S::Vector; 2] {
        let simd = self.simd;
        if simd.has_ifma() {
            [simd.shr_u64(companion, 12), simd.and(companion, simd.splat(0xfff_u64))]
        } else {
            self.halves(companion)
        }
    }

    /// x·companion/2^64, less than 3 short.
    #[inline(always)]
    fn quotient(self, x: S::Vector, companion: [S::Vector; 2]) -> S::Vector {
        let simd = self.simd;
        if S::MULTIPLIES_WORDS && simd.has_ifma() {
            let top = simd.mul_low_u64(simd.shr_u64(x, 52), companion[0]);
            let upper = simd.mul_add_high_u52(top, x, companion[0]);
            return simd.mul_add_high_u52(upper, simd.shr_u64(x, 12), companion[1]);
        }
        let x = self.halves(x);
        let [_, left, right] = self.partial_products(x, companion);
        let middle = simd.add_u64(simd.shr_u64(left, 32), simd.shr_u64(right, 32));
        simd.add_u64(simd.mul_halves_u64(x[1], companion[1]), middle)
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
        let quotient = self.low_word([(low, self.crossed(self.simd.splat(self.inverse)))]);
        let multiple = self.high_word(self.halves(quotient), self.constant(self.prime));
        self.simd
            .sub_u64(self.simd.add_u64(self.high_word(x, y), self.simd.splat(self.prime)), multiple)
    }
}

impl<S: Simd> Arithmetic for Shoup64Lanes<S> {
    type Vector = S::Vector;
    type Twiddle = Twiddle;
    /// The twiddle `crossed`, and its companion `cut`.
    type Factor = [[S::Vector; 2]; 2];
    const LANES: usize = lanes::<S, u64>();
    const LEAF_LEN: usize = 2;

    #[inline(always)]
    fn broadcast(&self, twiddle: &Twiddle) -> Self::Factor {
        [self.crossed(self.simd.splat(twiddle[0])), self.cut(self.simd.splat(twiddle[1]))]
    }

    #[inline(always)]
    fn spread(&self, twiddles: &[Twiddle], repeat: usize) -> Self::Factor {
        let twiddles = &twiddles[..Self::LANES / repeat];
        let values = from_lanes(
            #[inline(always)]
            |lane| twiddles[lane / repeat][0],
        );
        [
            self.crossed(values),
            self.cut(from_lanes(
                #[inline(always)]
                |lane| twiddles[lane / repeat][1],
            )),
        ]
    }

    #[inline(always)]
    fn swap_blocks(&self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 8 * lanes)
    }

    #[inline(always)]
    fn mul(&self, x: S::Vector, [w, companion]: Self::Factor) -> S::Vector {
        let negated_prime = self.crossed(self.simd.splat(self.prime.wrapping_neg()));
        self.low_word([(x, w), (self.quotient(x, companion), negated_prime)])
    }

    #[inline(always)]
    fn reduce(&self, x: S::Vector) -> S::Vector {
        self.below(x, 4)
    }

    #[inline(always)]
    fn plus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_u64(a, b)
    }

    #[inline(always)]
    fn minus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_u64(self.simd.add_u64(a, self.simd.splat(4 * self.prime)), b)
    }

    /// By Karatsuba's three products, since a product costs ten times a sum.
    #[inline(always)]
    fn multiply(
        &self,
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
