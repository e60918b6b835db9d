//! The fixed primes, and Garner's reconstruction from them, vectorised.
//!
//! With M(i) the product of the first i primes, a value is congruent to Σ d(i)·M(i) modulo M(k).
//! If the top digit is within ±(p/2 + 2) and the others within ±2p, that sum is below 0.501·M(k) in
//! size. So it is the true value whenever that is within ±0.49·M(k): the two are less than M(k) apart.

use bytemuck::Zeroable;

use super::exact_fft::estimate::product_of;
use super::field::float64::{Float64, Float64Lanes, centred, centred_product, round, to_integers};
use super::field::shoup32::{self, Shoup32, Shoup32Lanes};
use super::field::{Arithmetic, Field, GROUP};
use super::pipeline::{MAX_CHANNELS, Residues};
use crate::simd::{Simd, load};
use crate::word::Reducer;

/// The most primes that Garner's method is used for.
pub(crate) const MAX_PRIMES: usize = 16;

/// The k of the largest primes 2^50 - k·2^33 + 1.
const STEPS_BELOW: [u64; MAX_CHANNELS] = [
    32, 48, 72, 84, 116, 119, 129, 206, 213, 216, 218, 231, 239, 254, 269, 273, 288, 308, 353, 371,
    381, 392, 401, 414, 431, 441, 447, 459, 464, 494, 503, 561, 584, 609, 636, 654, 662, 714, 737,
    744, 749, 792, 798, 822, 851, 858, 869, 879, 882, 888, 897, 903, 917, 923, 926, 941,
];

/// Those primes, which all exceed 0.99·2^50.
pub(crate) const PRIMES_50: &[Reducer] = &{
    let (mut primes, mut i) = ([Reducer::untested(2, true); MAX_CHANNELS], 0);
    while i < MAX_CHANNELS {
        primes[i] = Reducer::untested((1 << 50) - (STEPS_BELOW[i] << 33) + 1, true);
        i += 1;
    }
    primes
};

/// Primes below 2^30, with roots of orders from 2^23 down to 2^21.
pub(crate) const PRIMES_30: [u64; 5] =
    [998_244_353, 985_661_441, 943_718_401, 1_012_924_417, 1_004_535_809];

/// 127·2^24 + 1, the largest prime below 2^31 with roots of that order.
pub(crate) const PRIME_31: &[Reducer] = &[Reducer::untested(2_130_706_433, true)];

/// The fixed primes of one field.
pub(crate) trait Basis: Field {
    const PRIMES: &'static [Reducer];
    /// The largest size of a value that primes 0 to i can carry.
    const CAPACITIES: &'static [f64];

    fn arithmetic<S: Simd>(simd: S, index: usize) -> Self::On<S>;

    /// Modulo prime `index`: -M(`lower`)/M(`index`), or 1/M(`index`) if the two are equal.
    fn weight(index: usize, lower: usize) -> Self::Twiddle;

    fn product(index: usize, a: Self::Twiddle, b: Self::Twiddle) -> Self::Twiddle;

    /// The fewest primes that carry values within ±`bound`, if any do. The margin in the capacity
    /// covers the rounding in a bound that was computed in doubles.
    #[inline]
    fn primes_for(bound: f64) -> Option<&'static [Reducer]> {
        Self::CAPACITIES
            .iter()
            .position(|&capacity| bound <= capacity)
            .map(|last| &Self::PRIMES[..=last])
    }
}

/// A basis's constants, as plain residues.
struct Constants<const N: usize> {
    primes: [Reducer; N],
    capacities: [f64; N],
    weights: [[u64; N]; N],
}

impl<const N: usize> Constants<N> {
    const fn new(moduli: [u64; N]) -> Self {
        let mut this = Self {
            primes: [Reducer::untested(2, true); N],
            capacities: [0.0; N],
            weights: [[0; N]; N],
        };
        let (mut i, mut capacity) = (0, 0.49);
        while i < N {
            let prime = Reducer::untested(moduli[i], true);
            capacity *= moduli[i] as f64;
            (this.primes[i], this.capacities[i]) = (prime, capacity);
            let (mut j, mut product) = (0, 1);
            while j < i {
                this.weights[i][j] = prime.neg(product);
                product = prime.mul(product, prime.reduce(moduli[j]));
                j += 1;
            }
            this.weights[i][i] = prime.inverse(product).unwrap();
            while j > 0 {
                j -= 1;
                this.weights[i][j] = prime.mul(this.weights[i][j], this.weights[i][i]);
            }
            i += 1;
        }
        this
    }
}

const DOUBLE: Constants<MAX_PRIMES> = {
    let (mut moduli, mut i) = ([0; MAX_PRIMES], 0);
    while i < MAX_PRIMES {
        moduli[i] = PRIMES_50[i].modulus();
        i += 1;
    }
    Constants::new(moduli)
};

const SMALL: Constants<{ PRIMES_30.len() }> = Constants::new(PRIMES_30);

/// The weights of `$constants` as twiddles, made by `$twiddle(weight, prime)`.
macro_rules! twiddles {
    ($constants:ident, $twiddle:path) => {{
        const N: usize = $constants.primes.len();
        let (constants, mut twiddles, mut i) = ($constants, [[$twiddle(0, 2); N]; N], 0);
        while i < N * N {
            twiddles[i / N][i % N] =
                $twiddle(constants.weights[i / N][i % N], constants.primes[i / N].modulus());
            i += 1;
        }
        twiddles
    }};
}

impl Basis for Float64 {
    const PRIMES: &'static [Reducer] = &DOUBLE.primes;
    const CAPACITIES: &'static [f64] = &DOUBLE.capacities;

    #[inline(always)]
    fn arithmetic<S: Simd>(simd: S, index: usize) -> Float64Lanes<S> {
        Float64Lanes::modulo(simd, &Self::PRIMES[index])
    }

    #[inline(always)]
    fn weight(index: usize, lower: usize) -> f64 {
        const WEIGHTS: &[[f64; MAX_PRIMES]] = &twiddles!(DOUBLE, centred);
        WEIGHTS[index][lower]
    }

    #[inline(always)]
    fn product(index: usize, a: f64, b: f64) -> f64 {
        let prime = &Self::PRIMES[index];
        centred_product(a, b, prime.modulus() as i64 as f64, prime.float_reciprocal())
    }
}

impl Basis for Shoup32<30> {
    const PRIMES: &'static [Reducer] = &SMALL.primes;
    const CAPACITIES: &'static [f64] = &SMALL.capacities;

    #[inline(always)]
    fn arithmetic<S: Simd>(simd: S, index: usize) -> Shoup32Lanes<S, 30> {
        Shoup32Lanes::modulo(simd, PRIMES_30[index] as u32)
    }

    #[inline(always)]
    fn weight(index: usize, lower: usize) -> shoup32::Twiddle {
        const WEIGHTS: &[[shoup32::Twiddle; PRIMES_30.len()]] = &twiddles!(SMALL, shoup32::twiddle);
        WEIGHTS[index][lower]
    }

    #[inline(always)]
    fn product(index: usize, a: shoup32::Twiddle, b: shoup32::Twiddle) -> shoup32::Twiddle {
        let prime = &Self::PRIMES[index];
        shoup32::twiddle(prime.mul(a[0].into(), b[0].into()), prime.modulus())
    }
}

type Group<F, S> = [<<F as Field>::On<S> as Arithmetic>::Vector; GROUP];

/// Turns residues into digits, for at most `N` primes. Use it inside [`Simd::vectorize`].
pub(crate) struct Garner<'a, F: Basis, S: Simd, const N: usize> {
    simd: S,
    residues: Residues<'a, F>,
    /// Each transform's scale over M(i).
    scales: [F::Twiddle; N],
    /// 1/M for all the primes, if there are estimates.
    reciprocal: f64,
    digits: [Group<F, S>; N],
}

impl<'a, F: Basis, S: Simd, const N: usize> Garner<'a, F, S, N> {
    #[inline(always)]
    pub(crate) fn new(simd: S, residues: Residues<'a, F>) -> Self {
        let mut scales = [F::Twiddle::zeroed(); N];
        for (index, (slot, &scale)) in scales.iter_mut().zip(residues.scales).enumerate() {
            *slot =
                if index == 0 { scale } else { F::product(index, scale, F::weight(index, index)) };
        }
        let reciprocal = match residues.estimates {
            [] => 0.0,
            _ => 1.0 / product_of(&F::PRIMES[..residues.scales.len()]),
        };
        Self { simd, residues, scales, reciprocal, digits: Zeroable::zeroed() }
    }

    /// The coefficients that one call of [`Self::digits`] covers.
    #[inline(always)]
    pub(crate) const fn step(&self) -> usize {
        GROUP * F::On::<S>::LANES
    }

    /// The digits, as `reduce` leaves them, of group number `group` of the coefficients.
    #[inline(always)]
    pub(crate) fn digits(&mut self, group: usize) -> &mut [Group<F, S>] {
        let primes = self.residues.scales.len().min(N);
        // Constant indices unroll the commonest digits.
        self.digit(group, 0);
        if primes > 1 {
            self.digit(group, 1);
        }
        if primes > 2 {
            self.digit(group, 2);
        }
        for index in 3..primes {
            self.digit(group, index);
        }
        &mut self.digits[..primes]
    }

    /// In doubles the residue's product is at most 3p/4 and each digit's at most 0.6p, since the
    /// primes are within 1% of each other. Reducing after every eighth keeps the sum below 6p.
    #[inline(always)]
    fn digit(&mut self, group: usize, index: usize) {
        let arith = F::arithmetic(self.simd, index);
        let mut sums: Group<F, S> = load(&self.residues.channel(index)[group * self.step()..]);
        for sum in &mut sums {
            *sum = arith.mul(*sum, arith.broadcast(&self.scales[index]));
        }
        for (lower, digits) in self.digits[..index].iter().enumerate() {
            let weight = arith.broadcast(&F::weight(index, lower));
            for (sum, &digit) in sums.iter_mut().zip(digits) {
                let so_far = if lower == 0 {
                    *sum
                } else if lower % 8 == 0 {
                    arith.reduce(*sum)
                } else {
                    arith.reduce_inverse(*sum)
                };
                *sum = arith.plus(so_far, arith.mul(digit, weight));
            }
        }
        for (digit, sum) in self.digits[index].iter_mut().zip(sums) {
            *digit = arith.reduce(sum);
        }
    }
}

impl<S: Simd, const N: usize> Garner<'_, Float64, S, N> {
    /// [`Self::digits`], and then the one that the estimates give, if there are any.
    /// [`super::exact_fft::estimate`] shows that it is exact.
    #[inline(always)]
    pub(crate) fn all_digits(&mut self, group: usize) -> &mut [Group<Float64, S>] {
        let (simd, primes) = (self.simd, self.digits(group).len());
        if self.residues.estimates.is_empty() {
            return &mut self.digits[..primes];
        }
        let mut fractions = [S::Vector::zeroed(); GROUP];
        for (digits, prime) in self.digits[..primes].iter().zip(Float64::PRIMES) {
            for (fraction, &digit) in fractions.iter_mut().zip(digits) {
                let sum = simd.add_f64(*fraction, digit);
                *fraction = simd.mul_f64(sum, simd.splat(prime.float_reciprocal()));
            }
        }
        let mut tops: Group<Float64, S> = load(&self.residues.estimates[group * self.step()..]);
        for (top, fraction) in tops.iter_mut().zip(fractions) {
            *top = round(simd, simd.mul_sub_f64(*top, simd.splat(self.reciprocal), fraction));
        }
        self.digits[primes] = tops;
        &mut self.digits[..=primes]
    }

    /// [`Self::all_digits`] as signed words.
    #[inline(always)]
    pub(crate) fn integer_digits(&mut self, group: usize) -> &[S::Vector] {
        let simd = self.simd;
        let digits = self.all_digits(group);
        for group in digits.iter_mut() {
            for digit in group {
                *digit = to_integers(simd, *digit);
            }
        }
        digits.as_flattened()
    }
}

#[cfg(test)]
mod tests {
    use super::{Basis, PRIME_31, PRIMES_50, Shoup32};
    use crate::word::prime::is_prime;

    #[test]
    fn the_primes_are_distinct_close_and_have_long_roots() {
        let bases = [
            (PRIMES_50, 33, (1 << 50) / 100 * 99..1 << 50),
            (Shoup32::<30>::PRIMES, 21, 1 << 29..1 << 30),
            (PRIME_31, 24, 3 << 29..1 << 31),
        ];
        for (primes, adicity, range) in bases {
            assert!(primes.iter().all(|a| primes.iter().filter(|&b| a == b).count() == 1));
            assert!(
                primes.is_sorted_by_key(|prime| std::cmp::Reverse(prime.two_adicity().min(33)))
            );
            for prime in primes {
                assert!(is_prime(prime.modulus()) && prime.two_adicity() >= adicity);
                assert!(range.contains(&prime.modulus()));
            }
        }
    }
}
