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
//! 5.7p. The inverse range is 2^14.
//!
//! A leaf is a whole register. Its product sums runs of 16 terms in 32 bits, and Montgomery's step
//! takes a sum s to at most p/2 + |s|/2^16. With `LAZY`, one factor is reduced to 0.8p, so
//! |s| ≤ 16·5.7·0.8·p² < 2^30, which gives less than 2^14. Without, both are centred to p/2 + 5 and a
//! twiddle's product is below 0.57p, so |s| < 4.6p² < 2^31, which gives less than 1.7p.

use bytemuck::{Pod, Zeroable};

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::{Simd, from_lanes, lanes, unrolled, view};
use crate::word::inverse_mod_word;

/// w·2^16 modulo p, centred, twice over: 32-bit lanes are cheaper to spread than 16-bit ones.
pub(crate) type Twiddle = [i16; 2];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Monty16<const LAZY: bool> {
    prime: Prime,
    /// 1/p modulo 2^16.
    inverse: i16,
    /// round(2^15/p).
    reciprocal: i16,
    /// round(2^(16+k)/p) and 2^(15-k), for k = floor(log2 p) - 1.
    fine_reciprocal: [i16; 2],
    /// 2^-16 modulo p.
    inverse_radix: u64,
}

impl<const LAZY: bool> Monty16<LAZY> {
    /// Every prime of this field is below it.
    pub(crate) const LIMIT: u64 = if LAZY { 3400 } else { 1 << 14 };
}

impl<const LAZY: bool> PrimeField for Monty16<LAZY> {
    const PRODUCT_SHIFT: u32 = 16;

    fn new(prime: Prime) -> Self {
        let p = prime.reducer.modulus();
        assert!(p < Self::LIMIT && (!LAZY || prime.reducer.two_adicity() <= 8));
        let (inverse, reciprocal) = (inverse_mod_word(p) as i16, (((1 << 15) + p / 2) / p) as i16);
        let k = p.ilog2() - 1;
        let fine_reciprocal = [((1 << (16 + k)) + p / 2) / p, 1 << (15 - k)].map(|x| x as i16);
        Self {
            prime,
            inverse,
            reciprocal,
            fine_reciprocal,
            inverse_radix: prime.inverse_power_of_two(16),
        }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    fn twiddle(&self, residue: u64) -> Twiddle {
        let reducer = &self.prime.reducer;
        let w = super::float64::centred(reducer.reduce(residue << 16), reducer.modulus()) as i16;
        [w, w]
    }
}

impl<const LAZY: bool> Field for Monty16<LAZY> {
    type Scalar = i16;
    type Twiddle = Twiddle;
    type On<S: Simd> = Monty16Lanes<S, LAZY>;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const TABLE_LIMIT: usize = 1 << 13;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> Self::On<S> {
        Monty16Lanes {
            simd,
            prime: simd.splat(self.prime.reducer.modulus() as i16),
            inverse: simd.splat(self.inverse),
            reciprocal: simd.splat(self.reciprocal),
            fine_reciprocal: [
                simd.splat(self.fine_reciprocal[0]),
                simd.splat(self.fine_reciprocal[1]),
            ],
        }
    }

    fn twiddle_product(&self, a: Twiddle, b: Twiddle) -> Twiddle {
        let (reducer, unit) =
            (&self.prime.reducer, (self.inverse_radix * self.inverse_radix) as i64);
        self.twiddle(reducer.reduce_signed(i64::from(a[0]) * i64::from(b[0]) * unit))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Monty16Lanes<S: Simd, const LAZY: bool> {
    simd: S,
    prime: S::Vector,
    inverse: S::Vector,
    reciprocal: S::Vector,
    fine_reciprocal: [S::Vector; 2],
}

impl<S: Simd, const LAZY: bool> Monty16Lanes<S, LAZY> {
    /// From strictly within ±p to [0, p).
    #[inline(always)]
    pub(crate) fn canonical(self, x: S::Vector) -> S::Vector {
        self.simd.min_u16(x, self.simd.add_i16(x, self.prime))
    }

    #[inline(always)]
    fn factor(self, y: S::Vector) -> [S::Vector; 2] {
        [y, self.simd.mul_low_i16(y, self.inverse)]
    }

    /// To within ±(p/2 + 5): the quotient is off by at most 1.25/2^k before it is rounded.
    #[inline(always)]
    fn centre(self, x: S::Vector) -> S::Vector {
        let (simd, [reciprocal, unit]) = (self.simd, self.fine_reciprocal);
        let quotient = simd.mul_round_i16(simd.mul_high_i16(x, reciprocal), unit);
        simd.sub_i16(x, simd.mul_low_i16(quotient, self.prime))
    }

    /// Interleaves 32-bit sums for the even and the odd lanes, divided by 2^16 modulo p.
    #[inline(always)]
    pub(crate) fn montgomery(self, [even, odd]: [S::Vector; 2]) -> S::Vector {
        let (simd, [low, high]) = (self.simd, self.simd.swap_blocks(even, odd, 2));
        simd.sub_i16(high, simd.mul_high_i16(simd.mul_low_i16(low, self.inverse), self.prime))
    }

    /// a·b modulo x^LANES - w. `shifts` is w·a ‖ a with each pair of lanes exchanged, and `b` holds
    /// the pairs (b(2t-1), b(2t)), which give the even coefficients, and the pairs (b(2t), b(2t+1)).
    #[inline(always)]
    fn leaf_product(self, shifts: [S::Vector; 2], b: &[S::Vector; 2]) -> S::Vector {
        let (simd, pairs, b) = (self.simd, Self::LANES / 2, view::<_, u32>(b));
        let (mut product, mut sums) = (S::Vector::zeroed(), [S::Vector::zeroed(); 2]);
        // In the first pair, b(-1) is the last coefficient, whose terms all wrap around.
        let first = from_lanes(
            #[inline(always)]
            |lane| view::<_, i16>(&shifts)[lane % 2 * Self::LANES + lane],
        );
        unrolled!(Self::LANES / 8, |quad| {
            unrolled!(4, |place| {
                let term = 4 * quad + place;
                let window = simd.window_u32(shifts[0], shifts[1], pairs - term);
                let even = if term == 0 { first } else { window };
                sums[0] = simd.add_u32(sums[0], simd.mul_pairs_i16(even, simd.splat(b[term])));
                sums[1] =
                    simd.add_u32(sums[1], simd.mul_pairs_i16(window, simd.splat(b[pairs + term])));
            });
            if quad % 2 == 1 || pairs == 4 {
                let run = self.reduce_inverse(self.montgomery(sums));
                product = if quad < 2 { run } else { self.add(product, run) };
                sums = [S::Vector::zeroed(); 2];
            }
        });
        product
    }
}

impl<S: Simd, const LAZY: bool> Arithmetic for Monty16Lanes<S, LAZY> {
    type Vector = S::Vector;
    type Twiddle = Twiddle;
    type Factor = [S::Vector; 2];
    const LANES: usize = lanes::<S, i16>();
    const LEAF_LEN: usize = Self::LANES;
    const SKIPS_ONE: bool = false;

    #[inline(always)]
    fn broadcast(&self, &twiddle: &Twiddle) -> Self::Factor {
        self.factor(self.simd.splat(bytemuck::must_cast::<_, u32>(twiddle)))
    }

    /// `repeat` is even.
    #[inline(always)]
    fn spread(&self, twiddles: &[Twiddle], repeat: usize) -> Self::Factor {
        let twiddles = &twiddles[..Self::LANES / repeat];
        self.factor(from_lanes::<_, u32>(
            #[inline(always)]
            |pair| bytemuck::must_cast(twiddles[2 * pair / repeat]),
        ))
    }

    #[inline(always)]
    fn swap_blocks(&self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 2 * lanes)
    }

    #[inline(always)]
    fn mul(&self, x: S::Vector, [w, companion]: Self::Factor) -> S::Vector {
        let simd = self.simd;
        simd.sub_i16(
            simd.mul_high_i16(x, w),
            simd.mul_high_i16(simd.mul_low_i16(x, companion), self.prime),
        )
    }

    #[inline(always)]
    fn reduce(&self, x: S::Vector) -> S::Vector {
        let simd = self.simd;
        simd.sub_i16(x, simd.mul_low_i16(simd.mul_round_i16(x, self.reciprocal), self.prime))
    }

    #[inline(always)]
    fn reduce_forward(&self, x: S::Vector) -> S::Vector {
        if LAZY { x } else { self.reduce(x) }
    }

    #[inline(always)]
    fn reduce_inverse(&self, x: S::Vector) -> S::Vector {
        self.reduce_forward(x)
    }

    /// Skipping the product by 1 would leave p where the bounds allow 3p/4, and save little.
    #[inline(always)]
    fn mul_unless<const ONE: bool>(&self, x: S::Vector, w: Self::Factor) -> S::Vector {
        self.mul(x, w)
    }

    #[inline(always)]
    fn forward2<const CYCLIC: bool>(
        &self,
        [u, v]: [S::Vector; 2],
        w: Self::Factor,
    ) -> [S::Vector; 2] {
        self.plus_minus(self.reduce_forward(u), self.mul(v, w))
    }

    #[inline(always)]
    fn plus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_i16(a, b)
    }

    #[inline(always)]
    fn minus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_i16(a, b)
    }

    #[inline(always)]
    fn multiply(
        &self,
        a: &[S::Vector; GROUP],
        b: &[S::Vector; GROUP],
        twiddles: &[Twiddle],
    ) -> [S::Vector; GROUP] {
        let (mut shifts, mut pairs) =
            ([[S::Vector::zeroed(); 2]; GROUP], [[S::Vector::zeroed(); 2]; GROUP]);
        for leaf in 0..GROUP {
            let (a, b) = if LAZY {
                (a[leaf], self.reduce(b[leaf]))
            } else {
                (self.centre(a[leaf]), self.centre(b[leaf]))
            };
            let a = permute(
                a,
                #[inline(always)]
                |lane| lane ^ 1,
            );
            let turned = self.mul(a, self.broadcast(&twiddles[leaf / 2]));
            shifts[leaf] =
                [if leaf % 2 == 0 { turned } else { self.minus(S::Vector::zeroed(), turned) }, a];
            pairs[leaf] = [
                permute(
                    b,
                    #[inline(always)]
                    |lane| (lane + Self::LANES - 1) % Self::LANES,
                ),
                b,
            ];
        }
        // Broadcasts from memory are free. Without this the compiler makes shuffles of them.
        let (pairs, mut products) = (std::hint::black_box(&pairs), *a);
        for leaf in 0..GROUP {
            products[leaf] = self.leaf_product(shifts[leaf], &pairs[leaf]);
        }
        products
    }
}

/// Lane i gets lane `source(i)` of `x`.
#[inline(always)]
fn permute<V: Pod>(x: V, source: impl Fn(usize) -> usize) -> V {
    from_lanes(
        #[inline(always)]
        |lane| view::<_, i16>(&[x])[source(lane)],
    )
}
