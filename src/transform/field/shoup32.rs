//! Primes below 2^31 in 32-bit lanes, with Shoup's multiplication and Harvey's lazy butterflies.
//!
//! Let b be 2p for p < 2^30, and p for a prime below 2^31, so that 2b fits a lane. The
//! forward range is [0, 2b) and the inverse range [0, b). `reduce` and `mul` give [0, b), and
//! `plus` and `minus` take two such values to [0, 2b), which is all that the butterflies need.
//!
//! Shoup: with w' = floor(w·2^32 / p) and q = floor(x·w' / 2^32), x·w/p - q lies in [0, 2) for any
//! x < 2^32, so x·w - q·p lies in [0, 2p) and can be computed modulo 2^32.

use bytemuck::Zeroable;

use super::{Arithmetic, Field, GROUP, Prime, PrimeField, RunsOn};
use crate::simd::{Simd, autovectorize, from_lanes, lanes, load, unrolled, view};
use crate::word::inverse_mod_word;

/// w and its Shoup companion w'.
pub(crate) type Twiddle = [u32; 2];

/// The twiddle for a residue modulo any number up to 2^31.
#[inline]
pub(crate) const fn twiddle(residue: u64, modulus: u64) -> Twiddle {
    [residue as u32, ((residue << 32) / modulus) as u32]
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shoup32<const BITS: u32> {
    prime: Prime,
    /// -1/p modulo 2^32.
    negated_inverse: u32,
    /// 2^32 modulo p.
    radix: Twiddle,
}

impl<const BITS: u32> Shoup32<BITS> {
    /// Every prime of this field is below it.
    pub(crate) const LIMIT: u64 = 1 << BITS;

    #[inline(always)]
    fn modulus(&self) -> u32 {
        self.prime.reducer.modulus() as u32
    }

    #[inline(always)]
    fn mul(&self, x: u32, [w, companion]: Twiddle) -> u32 {
        let quotient = ((u64::from(x) * u64::from(companion)) >> 32) as u32;
        let lazy = x.wrapping_mul(w).wrapping_sub(quotient.wrapping_mul(self.modulus()));
        lazy.min(lazy.wrapping_sub(self.modulus()))
    }
}

impl<const BITS: u32> PrimeField for Shoup32<BITS> {
    const PRODUCT_SHIFT: u32 = 32;

    fn new(prime: Prime) -> Self {
        let (reducer, p) = (prime.reducer, prime.reducer.modulus());
        assert!(p < Self::LIMIT);
        Self {
            prime,
            negated_inverse: inverse_mod_word(p).wrapping_neg() as u32,
            radix: twiddle(reducer.reduce(1 << 32), p),
        }
    }

    #[inline(always)]
    fn prime(&self) -> &Prime {
        &self.prime
    }

    #[inline(always)]
    fn twiddle(&self, residue: u64) -> Twiddle {
        // w·2^32 = w'·p + r, so w' = -r/p modulo 2^32.
        [residue as u32, self.mul(residue as u32, self.radix).wrapping_mul(self.negated_inverse)]
    }
}

impl<const BITS: u32> Field for Shoup32<BITS> {
    type Scalar = u32;
    type Twiddle = Twiddle;
    type On<S: Simd> = Shoup32Lanes<S, BITS>;
    const RUNS_ON: RunsOn = RunsOn::Vectors;
    const TABLE_LIMIT: usize = 1 << 19;

    #[inline(always)]
    fn on<S: Simd>(&self, simd: S) -> Self::On<S> {
        Shoup32Lanes {
            negated_inverse: simd.splat(self.negated_inverse),
            ..Shoup32Lanes::modulo(simd, self.modulus())
        }
    }

    #[inline(always)]
    fn twiddle_product(&self, a: Twiddle, b: Twiddle) -> Twiddle {
        self.twiddle(self.mul(a[0], b).into())
    }

    fn twiddle_products(&self, products: &mut [Twiddle], twiddles: &[Twiddle], factor: Twiddle) {
        let field = *self;
        autovectorize(
            #[inline(always)]
            move || {
                for (product, &twiddle) in products.iter_mut().zip(twiddles) {
                    *product = field.twiddle_product(twiddle, factor);
                }
            },
        );
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Shoup32Lanes<S: Simd, const BITS: u32> {
    simd: S,
    prime: S::Vector,
    /// The b of the ranges.
    bound: S::Vector,
    negated_inverse: S::Vector,
}

#[derive(Clone, Copy)]
pub(crate) struct Factor<V> {
    value: V,
    companion: V,
    /// The companions of the odd lanes, in the even lanes.
    odd_companion: V,
}

impl<S: Simd, const BITS: u32> Shoup32Lanes<S, BITS> {
    /// All but `multiply`, for any modulus up to the field's limit, prime or not.
    #[inline(always)]
    pub(crate) fn modulo(simd: S, modulus: u32) -> Self {
        let bound = if BITS == 31 { modulus } else { 2 * modulus };
        Self {
            simd,
            prime: simd.splat(modulus),
            bound: simd.splat(bound),
            negated_inverse: S::Vector::zeroed(),
        }
    }

    /// [0, 2·limit) to [0, limit): the difference wraps around to a large value if x is below it.
    #[inline(always)]
    fn below(&self, x: S::Vector, limit: S::Vector) -> S::Vector {
        self.simd.min_u32(x, self.simd.sub_u32(x, limit))
    }

    /// From the inverse range to [0, p).
    #[inline(always)]
    pub(crate) fn canonical(&self, x: S::Vector) -> S::Vector {
        if BITS == 31 { x } else { self.below(x, self.prime) }
    }

    /// [0, 2p·2^32) to [0, p·2^32) in each 64-bit lane.
    #[inline(always)]
    fn fold(&self, sum: S::Vector) -> S::Vector {
        self.below(sum, self.simd.shl_u64(self.prime, 32))
    }

    /// Adds the multiple of p, below p·2^32, that clears each 64-bit lane's low half.
    #[inline(always)]
    fn montgomery(&self, sum: S::Vector) -> S::Vector {
        let quotient = self.simd.mul_halves_u64(sum, self.negated_inverse);
        self.simd.add_u64(sum, self.simd.mul_halves_u64(quotient, self.prime))
    }

    /// The even and odd coefficients of a·b modulo x^LANES - w, unreduced, from values of at most p: `shifts` = w·a ‖ a, and `b`.
    ///
    /// A run of 8 products, or 4 for 31 bits, is below 2p·2^32, and so is the sum of two folded
    /// runs. Montgomery's step then gives [0, 3p), or [0, 2p) after the fold for 31 bits.
    #[inline(always)]
    fn leaf_sums(&self, shifts: [S::Vector; 2], b: &[u32]) -> [S::Vector; 2] {
        let (simd, run_len) = (self.simd, if BITS == 31 { 4 } else { 8 });
        let [mut totals, mut sums] = [[S::Vector::zeroed(); 2]; 2];
        // Only the even lanes are multiplied, so each term's even window is the next one's odd window.
        let mut odd = simd.odd_lanes_u32(shifts[1]);
        unrolled!(Self::LANES / 4, |quad| {
            unrolled!(4, |place| {
                let term = 4 * quad + place;
                let (factor, even) = (
                    simd.splat(b[term]),
                    simd.window_u32(shifts[0], shifts[1], Self::LANES - term),
                );
                sums[0] = simd.add_u64(sums[0], simd.mul_halves_u64(even, factor));
                sums[1] = simd.add_u64(sums[1], simd.mul_halves_u64(odd, factor));
                odd = even;
            });
            let done = 4 * (quad + 1);
            if done.is_multiple_of(run_len) || done == Self::LANES {
                for (total, sum) in totals.iter_mut().zip(&mut sums) {
                    *total = if done <= run_len {
                        *sum
                    } else {
                        simd.add_u64(self.fold(*total), self.fold(*sum))
                    };
                    *sum = S::Vector::zeroed();
                }
            }
        });
        if BITS == 31 { [self.fold(totals[0]), self.fold(totals[1])] } else { totals }
    }
}

impl<S: Simd, const BITS: u32> Arithmetic for Shoup32Lanes<S, BITS> {
    type Vector = S::Vector;
    type Twiddle = Twiddle;
    type Factor = Factor<S::Vector>;
    const LANES: usize = lanes::<S, u32>();
    const LEAF_LEN: usize = Self::LANES;

    #[inline(always)]
    fn broadcast(&self, &[w, companion]: &Twiddle) -> Self::Factor {
        let companion = self.simd.splat(companion);
        Factor { value: self.simd.splat(w), companion, odd_companion: companion }
    }

    #[inline(always)]
    fn spread(&self, twiddles: &[Twiddle], repeat: usize) -> Self::Factor {
        // By whole twiddles: the compiler would insert single lanes one at a time.
        let (simd, twiddles) = (self.simd, &twiddles[..Self::LANES / repeat]);
        if repeat == 1 {
            let [low, high]: [S::Vector; 2] = load(twiddles);
            let companion = simd.narrow_u64(simd.odd_lanes_u32(low), simd.odd_lanes_u32(high));
            let value = simd.narrow_u64(low, high);
            return Factor { value, companion, odd_companion: simd.odd_lanes_u32(companion) };
        }
        let both = from_lanes::<_, u64>(
            #[inline(always)]
            |pair| bytemuck::must_cast(twiddles[2 * pair / repeat]),
        );
        let [value, companion] = simd.swap_blocks(both, both, 4);
        Factor { value, companion, odd_companion: companion }
    }

    #[inline(always)]
    fn swap_blocks(&self, [a, b]: [S::Vector; 2], lanes: usize) -> [S::Vector; 2] {
        self.simd.swap_blocks(a, b, 4 * lanes)
    }

    #[inline(always)]
    fn mul(&self, x: S::Vector, w: Self::Factor) -> S::Vector {
        let simd = self.simd;
        let odd = simd.mul_halves_u64(simd.odd_lanes_u32(x), w.odd_companion);
        let quotient = simd.high_halves_u64(simd.mul_halves_u64(x, w.companion), odd);
        let lazy =
            simd.sub_u32(simd.mul_low_u32(x, w.value), simd.mul_low_u32(quotient, self.prime));
        if BITS == 31 { self.reduce(lazy) } else { lazy }
    }

    #[inline(always)]
    fn reduce(&self, x: S::Vector) -> S::Vector {
        self.below(x, self.bound)
    }

    #[inline(always)]
    fn plus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.add_u32(a, b)
    }

    #[inline(always)]
    fn minus(&self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.sub_u32(self.simd.add_u32(a, self.bound), b)
    }

    #[inline(always)]
    fn multiply(
        &self,
        a: &[S::Vector; GROUP],
        b: &[S::Vector; GROUP],
        twiddles: &[Twiddle],
    ) -> [S::Vector; GROUP] {
        let (mut a, mut b, mut wrapped) = (*a, *b, *a);
        for leaf in 0..GROUP {
            let turned = self.canonical(self.mul(a[leaf], self.broadcast(&twiddles[leaf / 2])));
            wrapped[leaf] =
                if leaf % 2 == 0 { turned } else { self.simd.sub_u32(self.prime, turned) };
            (a[leaf], b[leaf]) =
                (self.canonical(self.reduce(a[leaf])), self.canonical(self.reduce(b[leaf])));
        }
        // Broadcasts from memory are free. Without this the compiler makes shuffles of them.
        let b = std::hint::black_box(&b);
        let mut sums = [[S::Vector::zeroed(); 2]; GROUP];
        for leaf in 0..GROUP {
            sums[leaf] = self.leaf_sums([wrapped[leaf], a[leaf]], view(&b[leaf..]));
        }
        for (product, [even, odd]) in a.iter_mut().zip(sums) {
            *product =
                self.reduce(self.simd.high_halves_u64(self.montgomery(even), self.montgomery(odd)));
        }
        a
    }
}
