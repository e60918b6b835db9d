//! Moduli below 2^50, with residues held as signed integers in doubles.
//!
//! **Product.** Let |x·y| ≤ (2^51 - 1)·p. Then h = fl(x·y) and l = x·y - h are exact by FMA, and
//! h·fl(1/p) is within ±2^51, so adding and subtracting 1.5·2^52 rounds it to an integer q. Two
//! roundings of 2^-53 give |q - x·y/p| ≤ 1/2 + 2^-52·|x·y|/p. Both h - q·p and t = (h - q·p) + l are
//! integers below 2^53, hence exact, and
//!
//! ```text
//! |t| ≤ p/2 + 2^-52·|x·y|.
//! ```
//!
//! A twiddle has |w| ≤ (p-1)/2, so for |x| ≤ X·p with X ≤ 4, and p < 2^50, |t| ≤ (1/2 + X/8)·p.
//! `reduce` is the same with y = 1: at most p/2 + 2^-52·|x|, so p/2 + 2 for |x| ≤ 7p.
//! Without FMA, products
//! are made in integers and reduced, which meets the same bounds.
//!
//! **Forward range, 3p.** A radix-4 step reduces x0 alone. In units of p, its first level gives
//! y0, y2 ≤ 1/2 + 7/8 and y1, y3 ≤ 3 + 7/8 < 4, and the second at most 11/8 + 1. A radix-2 step
//! gives 11/8, and one comes last, or else `multiply` reduces its inputs, so it sees
//! |x·y| ≤ 1.9p² and each of its products is at most p.
//!
//! **Inverse range, 2p.** A difference is at most 4p, so its product is at most p. A radix-4 step
//! reduces the two sums of its first level, which leaves sums of at most 2p in the second.

use bytemuck::Zeroable;

use super::{Arithmetic, Field, GROUP, Prime, PrimeField};
use crate::simd::{Simd, from_lanes, kernel, lanes, load, store, view};
use crate::word::Reducer;

/// Every modulus of this arithmetic is below it.
pub(crate) const LIMIT: u64 = 1 << 50;

/// Adding it to a value within ±2^51 leaves the nearest integer in the low bits.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// The representative of `residue` within ±`modulus`/2.
#[inline]
pub(crate) const fn centred(residue: u64, modulus: u64) -> f64 {
    (if residue > modulus / 2 { residue.wrapping_sub(modulus) } else { residue }) as i64 as f64
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Float64 {
    prime: Prime,
    modulus: f64,
    reciprocal: f64,
}

impl PrimeField for Float64 {
    const PRODUCT_SHIFT: u32 = 0;
    const ROUNDS: bool = true;

    fn new(prime: Prime) -> Self {
        assert!(prime.reducer.modulus() < LIMIT);
        Self {
            prime,
            modulus: prime.reducer.modulus() as f64,
            reciprocal: prime.reducer.float_reciprocal(),
        }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    #[inline]
    fn twiddle(&self, residue: u64) -> f64 {
        centred(residue, self.prime.reducer.modulus())
    }
}

impl Field for Float64 {
    type Scalar = f64;
    type Twiddle = f64;
    type On<S: Simd> = Float64Lanes<S>;
    const TABLE_LIMIT: usize = 1 << 15;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> Float64Lanes<S> {
        Float64Lanes { simd, modulus: self.modulus, reciprocal: self.reciprocal }
    }

    #[inline]
    fn twiddle_product(&self, a: f64, b: f64) -> f64 {
        centred_product(a, b, self.modulus, self.reciprocal)
    }

    fn twiddle_products(&self, products: &mut [f64], twiddles: &[f64], factor: f64) {
        #[inline(always)]
        fn run<S: Simd>(
            arith: Float64Lanes<S>,
            products: &mut [f64],
            twiddles: &[f64],
            factor: f64,
        ) {
            let step = lanes::<S, f64>();
            for (product, twiddle) in
                products.chunks_exact_mut(step).zip(twiddles.chunks_exact(step))
            {
                store(product, arith.centre(arith.mul(load(twiddle), arith.broadcast(&factor))));
            }
        }
        // Lengths are powers of two, so from the widest register on they are whole registers.
        if products.len() >= 8 {
            return kernel!(simd => run(self.on(simd), products, twiddles, factor));
        }
        products.iter_mut().zip(twiddles).for_each(|(p, &w)| *p = self.twiddle_product(w, factor));
    }
}

/// a·b within ±`modulus`/2, in integers, for |a·b| ≤ (2^51 - 1)·`modulus`.
#[inline(always)]
pub(crate) fn centred_product(a: f64, b: f64, modulus: f64, reciprocal: f64) -> f64 {
    // Three roundings of 2^-53 put the quotient, which is within ±2^51, within 3/4 of the true one,
    // and rounding it within 5/4. So one correction centres the remainder.
    let quotient = (a * b * reciprocal + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
    let m = modulus as i64;
    let rest = (a as i64).wrapping_mul(b as i64).wrapping_sub(quotient.wrapping_mul(m));
    (rest - m * i64::from(rest > m / 2) + m * i64::from(rest < -(m / 2))) as f64
}

/// Arithmetic modulo any number from 2 to [`LIMIT`], prime or not.
#[derive(Clone, Copy)]
pub(crate) struct Float64Lanes<S: Simd> {
    simd: S,
    modulus: f64,
    reciprocal: f64,
}

impl<S: Simd> Float64Lanes<S> {
    #[inline(always)]
    pub(crate) fn modulo(simd: S, reducer: &Reducer) -> Self {
        Self {
            simd,
            modulus: reducer.modulus() as i64 as f64,
            reciprocal: reducer.float_reciprocal(),
        }
    }

    /// x minus the multiple of the modulus that `x`·(1/modulus) rounds to.
    #[inline(always)]
    fn remainder(self, x: S::Vector) -> S::Vector {
        let (simd, rounder) = (self.simd, self.simd.splat(ROUNDER));
        let quotient =
            simd.sub_f64(simd.mul_add_f64(x, simd.splat(self.reciprocal), rounder), rounder);
        simd.neg_mul_add_f64(quotient, simd.splat(self.modulus), x)
    }

    /// Where the CPU usually has better, a call costs less than copies of this in every loop.
    #[cfg_attr(any(target_arch = "x86_64", target_arch = "aarch64"), inline(never))]
    fn mul_in_integers(self, x: S::Vector, y: S::Vector) -> S::Vector {
        let (x, y) = ([x], [y]);
        from_lanes(|lane| {
            centred_product(view(&x)[lane], view(&y)[lane], self.modulus, self.reciprocal)
        })
    }

    /// From within ±p to within ±(p-1)/2, for an odd p. The quotient's error is at most 2^-52,
    /// and x/p is at least 1/2p > 2^-51 from a half, so it rounds the right way.
    #[inline(always)]
    fn centre(self, x: S::Vector) -> S::Vector {
        self.remainder(x)
    }

    /// From strictly within ±p to words in [0, p).
    #[inline(always)]
    pub(crate) fn to_residues(self, x: S::Vector) -> S::Vector {
        let simd = self.simd;
        let negative = simd.less_f64(x, S::Vector::zeroed());
        to_integers(simd, simd.add_f64(x, simd.and(negative, simd.splat(self.modulus))))
    }

    /// Any words, `signed` or not, to within ±(p/2 + 2^33). The modulus must be above 2^34.
    #[inline(always)]
    pub(crate) fn reduce_words(self, words: S::Vector, signed: bool) -> S::Vector {
        let (simd, [high, low]) = (self.simd, split_words(self.simd, words, signed));
        let reduced = if S::FMA {
            self.remainder(high)
        } else {
            let unit = (1u64 << 32) as f64;
            self.mul(simd.mul_f64(high, simd.splat(1.0 / unit)), simd.splat(unit))
        };
        simd.add_f64(reduced, low)
    }
}

/// Any words, `signed` or not, as exact sums of two doubles: a multiple of 2^32, and the low half.
#[inline(always)]
pub(crate) fn split_words<S: Simd>(simd: S, words: S::Vector, signed: bool) -> [S::Vector; 2] {
    const HIGH: f64 = (1u128 << 84) as f64;
    let low = from_integers(simd, simd.and(words, simd.splat(u64::from(u32::MAX))));
    // Under the exponent of 2^84 the high half counts in units of 2^32. Flipping its top bit
    // adds 2^63 to a signed word.
    let (flip, bias) = if signed { (1 << 31, (1u64 << 63) as f64) } else { (0, 0.0) };
    let biased = simd.xor(simd.shr_u64(words, 32), simd.splat(HIGH.to_bits() | flip));
    [simd.sub_f64(biased, simd.splat(HIGH + bias)), low]
}

/// The nearest integer, for a value within ±2^51.
#[inline(always)]
pub(crate) fn round<S: Simd>(simd: S, x: S::Vector) -> S::Vector {
    simd.sub_f64(simd.add_f64(x, simd.splat(ROUNDER)), simd.splat(ROUNDER))
}

/// Signed words within ±2^51, as doubles.
#[inline(always)]
pub(crate) fn from_integers<S: Simd>(simd: S, words: S::Vector) -> S::Vector {
    simd.sub_f64(simd.add_u64(words, simd.splat(ROUNDER)), simd.splat(ROUNDER))
}

/// Doubles within ±2^51, rounded to signed words.
#[inline(always)]
pub(crate) fn to_integers<S: Simd>(simd: S, x: S::Vector) -> S::Vector {
    simd.sub_u64(simd.add_f64(x, simd.splat(ROUNDER)), simd.splat(ROUNDER))
}

/// Negates the odd lanes.
#[inline(always)]
pub(super) fn alternate<S: Simd>(simd: S, x: S::Vector) -> S::Vector {
    simd.xor(
        x,
        from_lanes(
            #[inline(always)]
            |lane| (lane as u64 % 2) << 63,
        ),
    )
}

impl<S: Simd> Arithmetic for Float64Lanes<S> {
    type Vector = S::Vector;
    type Twiddle = f64;
    type Factor = S::Vector;
    const LANES: usize = lanes::<S, f64>();
    const LEAF_LEN: usize = 2;
    const LONG_CHAINS: bool = S::FMA;
    const SKIPS_ONE: bool = S::FMA;

    #[inline(always)]
    fn broadcast(&self, &twiddle: &f64) -> S::Vector {
        self.simd.splat(twiddle)
    }

    #[inline(always)]
    fn spread(&self, twiddles: &[f64], repeat: usize) -> S::Vector {
        let twiddles = &twiddles[..Self::LANES / repeat];
        from_lanes(
            #[inline(always)]
            |lane| twiddles[lane / repeat],
        )
    }

    #[inline(always)]
    fn swap_blocks(&self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 8 * lanes)
    }

    #[inline(always)]
    fn mul(&self, x: S::Vector, y: S::Vector) -> S::Vector {
        let simd = self.simd;
        if const { S::FMA } {
            let high = simd.mul_f64(x, y);
            simd.add_f64(self.remainder(high), simd.mul_sub_f64(x, y, high))
        } else {
            self.mul_in_integers(x, y)
        }
    }

    #[inline(always)]
    fn reduce(&self, x: S::Vector) -> S::Vector {
        self.remainder(x)
    }

    #[inline(always)]
    fn reduce_forward(&self, x: S::Vector) -> S::Vector {
        x
    }

    #[inline(always)]
    fn reduce_inverse(&self, x: S::Vector) -> S::Vector {
        x
    }

    #[inline(always)]
    fn plus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_f64(a, b)
    }

    #[inline(always)]
    fn minus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_f64(a, b)
    }

    #[inline(always)]
    fn multiply(
        &self,
        a: &[S::Vector; GROUP],
        b: &[S::Vector; GROUP],
        twiddles: &[f64],
    ) -> [S::Vector; GROUP] {
        let (mut a, mut b) = (*a, *b);
        if const { Self::LANES == Self::LEAF_LEN } {
            // No radix-2 step within the registers came before.
            for x in a.iter_mut().chain(&mut b) {
                *x = self.reduce(*x);
            }
        }
        let mut products = a;
        for at in [0, 2] {
            let w = alternate(self.simd, self.spread(&twiddles[at * Self::LANES / 4..], 2));
            let wrapped = self.mul(self.mul(a[at + 1], b[at + 1]), w);
            products[at + 1] = self.plus(self.mul(a[at], b[at + 1]), self.mul(a[at + 1], b[at]));
            products[at] = self.plus(self.mul(a[at], b[at]), wrapped);
        }
        products
    }
}
