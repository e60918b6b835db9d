//! Primes from 2^34 up to Goldilocks, 2^64 - 2^32 + 1, in signed 64-bit lanes.
//!
//! No lane has a bit to spare, so nothing is lazy. With h = (p-1)/2, both ranges are [-h-1, h).
//!
//! With φ = 2^32, such an x is x0 + x1·φ in signed 32-bit *digits*, and |x0| + |x1| < φ. A twiddle
//! w is the digits of a = w·φ and b = w·φ², so T = x0·a + x1·b is x·w·φ modulo p, and
//! |T| ≤ (φ-1)(h+1) < φ·h. Four products give T = L + H·φ with |L| ≤ 2^63 - 2^31, and one step of
//! Montgomery's method divides it by φ: for q = T/p modulo φ, it takes m = floor(q·p/φ), which is in
//! [0, p), from floor(T/φ), which is in the range. Modulo Goldilocks q is L's low half, and m is
//! q·(φ - 1): five multiplications in all, where other primes take seven.

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::{Simd, from_lanes, lanes, load, store, vector_kernel};
use crate::word::inverse_mod_word;

/// The largest prime of this field.
pub(crate) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// The digits of a and of b, each in one word.
type Twiddle = [u64; 2];

const HALF_DIGIT: u64 = 1 << 31;
const SIGN: u64 = 1 << 63;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Signed64<const IS_GOLDILOCKS: bool> {
    prime: Prime,
    /// 1/p modulo 2^64.
    inverse: u64,
}

impl<const IS_GOLDILOCKS: bool> PrimeField for Signed64<IS_GOLDILOCKS> {
    const PRODUCT_SHIFT: u32 = 32;

    fn new(prime: Prime) -> Self {
        let p = prime.reducer.modulus();
        assert!((1 << 34..=GOLDILOCKS).contains(&p) && (p == GOLDILOCKS || !IS_GOLDILOCKS));
        Self { prime, inverse: inverse_mod_word(p) }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    fn twiddle(&self, residue: u64) -> Twiddle {
        let (reducer, p) = (&self.prime.reducer, self.prime.reducer.modulus());
        [32, 64].map(|shift| {
            let multiple = reducer.div_rem_wide(u128::from(residue) << shift).1;
            let signed = if multiple < p / 2 { multiple } else { multiple.wrapping_sub(p) };
            signed.wrapping_add(HALF_DIGIT) ^ HALF_DIGIT
        })
    }
}

impl<const IS_GOLDILOCKS: bool> Field for Signed64<IS_GOLDILOCKS> {
    type Scalar = u64;
    type Twiddle = Twiddle;
    type On<S: Simd> = Signed64Lanes<S, IS_GOLDILOCKS>;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const TABLE_LIMIT: usize = 1 << 18;
    const ONLY_NEGACYCLIC: bool = true;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> Self::On<S> {
        Signed64Lanes { simd, prime: self.prime.reducer.modulus(), inverse: self.inverse }
    }

    fn twiddle_product(&self, a: Twiddle, b: Twiddle) -> Twiddle {
        let mut product = [a];
        self.twiddle_products(&mut product, &[a], b);
        product[0]
    }

    /// Each word of a twiddle is multiplied as data would be.
    fn twiddle_products(&self, products: &mut [Twiddle], twiddles: &[Twiddle], factor: Twiddle) {
        #[inline(always)]
        fn run<S: Simd, const IS_GOLDILOCKS: bool>(
            arith: Signed64Lanes<S, IS_GOLDILOCKS>,
            products: &mut [u64],
            words: &[u64],
            factor: Twiddle,
        ) {
            let w = arith.broadcast(&factor);
            crate::simd::convert(
                products,
                words,
                lanes::<S, u64>(),
                #[inline(always)]
                |from, to| store(to, arith.digits(arith.mul_digits(load(from), w))),
            );
        }
        let (products, words) = (products.as_flattened_mut(), twiddles.as_flattened());
        vector_kernel!(simd => run(self.on(simd), products, words, factor));
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Signed64Lanes<S, const IS_GOLDILOCKS: bool> {
    simd: S,
    prime: u64,
    inverse: u64,
}

/// The four digits of a twiddle, each in the low half of its lanes.
type Factor<S> = [<S as Simd>::Vector; 4];

impl<S: Simd, const IS_GOLDILOCKS: bool> Signed64Lanes<S, IS_GOLDILOCKS> {
    /// p where a < b as signed words, else zero.
    #[inline(always)]
    fn prime_if_less(self, a: S::Vector, b: S::Vector) -> S::Vector {
        // The compiler cancels these flips against those of the unsigned comparison.
        let (simd, sign) = (self.simd, self.simd.splat(SIGN));
        simd.and(simd.less_u64(simd.xor(a, sign), simd.xor(b, sign)), simd.splat(self.prime))
    }

    /// From the range to [0, p).
    #[inline(always)]
    pub(super) fn to_residues(self, x: S::Vector) -> S::Vector {
        self.simd.add_u64(x, self.prime_if_less(x, self.simd.splat(0u64)))
    }

    /// u + t in the range, for t in [0, p).
    #[inline(always)]
    pub(super) fn add_residues(self, u: S::Vector, t: S::Vector) -> S::Vector {
        let simd = self.simd;
        let room = simd.sub_u64(simd.splat(self.prime / 2 - 1), t);
        simd.sub_u64(simd.add_u64(u, t), self.prime_if_less(room, u))
    }

    /// u - t in the range, for t in [0, p).
    #[inline(always)]
    fn sub_residues(self, u: S::Vector, t: S::Vector) -> S::Vector {
        let simd = self.simd;
        let least = simd.sub_u64(t, simd.splat(self.prime / 2 + 1));
        simd.add_u64(simd.sub_u64(u, t), self.prime_if_less(u, least))
    }

    #[inline(always)]
    fn digits(self, x: S::Vector) -> S::Vector {
        let (simd, half) = (self.simd, self.simd.splat(HALF_DIGIT));
        simd.xor(simd.add_u64(x, half), half)
    }

    /// floor((T + `bias`)/φ) and its m, for a bias that keeps L within an unsigned word.
    #[inline(always)]
    fn montgomery(self, digits: S::Vector, w: Factor<S>, bias: u64) -> [S::Vector; 2] {
        let simd = self.simd;
        let (x0, x1) = (digits, simd.odd_lanes_u32(digits));
        let low = simd.add_u64(simd.mul_halves_i64(x0, w[0]), simd.mul_halves_i64(x1, w[2]));
        let high = simd.add_u64(simd.mul_halves_i64(x0, w[1]), simd.mul_halves_i64(x1, w[3]));
        let low = simd.add_u64(low, simd.splat(bias));
        let top = simd.splat((self.prime >> 32) as u32);
        let multiple = if const { IS_GOLDILOCKS } {
            simd.mul_halves_u64(low, top)
        } else {
            // The compiler would widen a product of halves here to three.
            let q = simd.mul_low_u32(low, simd.splat(self.inverse as u32));
            let carry = simd.shr_u64(simd.mul_halves_u64(q, simd.splat(self.prime as u32)), 32);
            simd.add_u64(simd.mul_halves_u64(q, top), carry)
        };
        [simd.add_u64(high, simd.shr_u64(low, 32)), multiple]
    }

    /// x·w in the range.
    #[inline(always)]
    fn mul_digits(self, digits: S::Vector, w: Factor<S>) -> S::Vector {
        let [raised, multiple] = self.montgomery(digits, w, SIGN);
        self.sub_residues(self.simd.sub_u64(raised, self.simd.splat(HALF_DIGIT)), multiple)
    }

    /// x·w in [0, p). It reduces T + 2^31·p, whose floor, floor((T + 2^31)/φ) + h, is in [0, p) as m
    /// is. Both are lowered by h - 2^31 + 1, which the bias does for the first, to compare as signed.
    #[inline(always)]
    fn mul_to_residues(self, x: S::Vector, w: Factor<S>) -> S::Vector {
        let simd = self.simd;
        let [floor, multiple] = self.montgomery(self.digits(x), w, SIGN - HALF_DIGIT);
        let multiple = simd.sub_u64(multiple, simd.splat(self.prime / 2 - HALF_DIGIT + 1));
        simd.add_u64(simd.sub_u64(floor, multiple), self.prime_if_less(floor, multiple))
    }
}

impl<S: Simd, const IS_GOLDILOCKS: bool> Arithmetic for Signed64Lanes<S, IS_GOLDILOCKS> {
    type Vector = S::Vector;
    type Twiddle = Twiddle;
    type Factor = Factor<S>;
    const LANES: usize = lanes::<S, u64>();
    const LEAF_LEN: usize = 2;
    const SKIPS_ONE: bool = false;

    #[inline(always)]
    fn broadcast(&self, twiddle: &Twiddle) -> Factor<S> {
        let (simd, digits) = (self.simd, bytemuck::must_cast_ref::<_, [u32; 4]>(twiddle));
        [simd.splat(digits[0]), simd.splat(digits[1]), simd.splat(digits[2]), simd.splat(digits[3])]
    }

    #[inline(always)]
    fn spread(&self, twiddles: &[Twiddle], repeat: usize) -> Factor<S> {
        let twiddles = &twiddles[..Self::LANES / repeat];
        let a = from_lanes(
            #[inline(always)]
            |lane| twiddles[lane / repeat][0],
        );
        let b = from_lanes(
            #[inline(always)]
            |lane| twiddles[lane / repeat][1],
        );
        [a, self.simd.odd_lanes_u32(a), b, self.simd.odd_lanes_u32(b)]
    }

    #[inline(always)]
    fn swap_blocks(&self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 8 * lanes)
    }

    #[inline(always)]
    fn mul(&self, x: S::Vector, w: Factor<S>) -> S::Vector {
        self.mul_digits(self.digits(x), w)
    }

    #[inline(always)]
    fn reduce(&self, x: S::Vector) -> S::Vector {
        x
    }

    #[inline(always)]
    fn plus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.add_residues(a, self.to_residues(b))
    }

    #[inline(always)]
    fn minus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.sub_residues(a, self.to_residues(b))
    }

    #[inline(always)]
    fn forward2<const CYCLIC: bool>(&self, [u, v]: [S::Vector; 2], w: Factor<S>) -> [S::Vector; 2] {
        let t = self.mul_to_residues(v, w);
        [self.add_residues(u, t), self.sub_residues(u, t)]
    }

    #[inline(always)]
    fn forward4_upper<const CYCLIC: bool>(
        &self,
        x: [S::Vector; 4],
        w: [Factor<S>; 3],
    ) -> [S::Vector; 4] {
        let [y1, y3] = self.forward2::<false>([x[1], x[3]], w[0]);
        let [y0, y2] = self.forward2::<false>([x[0], x[2]], w[0]);
        [y0, y1, y2, y3]
    }

    #[inline(always)]
    fn forward4_lower<const CYCLIC: bool>(
        &self,
        y: [S::Vector; 4],
        w: [Factor<S>; 3],
    ) -> [S::Vector; 4] {
        let [z0, z1] = self.forward2::<false>([y[0], y[1]], w[1]);
        let [z2, z3] = self.forward2::<false>([y[2], y[3]], w[2]);
        [z0, z1, z2, z3]
    }

    fn multiply(
        &self,
        _: &[S::Vector; GROUP],
        _: &[S::Vector; GROUP],
        _: &[Twiddle],
    ) -> [S::Vector; GROUP] {
        unreachable!("products modulo these primes go through the fixed ones")
    }
}
