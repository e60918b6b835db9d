//! The fixed 50-bit primes, and Garner's reconstruction from them, vectorised.
//!
//! With M(i) the product of the first i primes, a value is Σ d(i)·M(i) for digits
//! |d(i)| ≤ p(i)/2 + 1. Such a sum is below 0.501·M(k) in size, so it is the true value whenever
//! that is within ±0.49·M(k): the two are congruent modulo M(k), and less than M(k) apart.

use bytemuck::Zeroable;

use super::field::double::{Double, DoubleLanes, centred, centred_product, to_integers};
use super::field::{Arithmetic, GROUP};
use super::pipeline::Residues;
use crate::simd::{Simd, lanes, load};
use crate::word::Reducer;

pub(crate) const MAX_PRIMES: usize = 20;

/// The largest primes 2^50 - k·2^33 + 1.
const STEPS_BELOW: [u64; MAX_PRIMES] = [
    32, 48, 72, 84, 116, 119, 129, 206, 213, 216, 218, 231, 239, 254, 269, 273, 288, 308, 353, 371,
];

pub(crate) static PRIMES: [Reducer; MAX_PRIMES] = {
    let mut primes = [Reducer::untested(2, true); MAX_PRIMES];
    let mut i = 0;
    while i < MAX_PRIMES {
        primes[i] = Reducer::untested((1 << 50) - (STEPS_BELOW[i] << 33) + 1, true);
        i += 1;
    }
    primes
};

/// The constants for digit i.
#[derive(Clone, Copy)]
struct Row {
    modulus: f64,
    reciprocal: f64,
    /// The largest size of a value that primes 0 to i can carry.
    capacity: f64,
    /// Modulo p(i): -M(j)/M(i) for j < i, and 1/M(i) at i.
    weights: [f64; MAX_PRIMES],
}

static ROWS: [Row; MAX_PRIMES] = {
    let mut rows =
        [Row { modulus: 0.0, reciprocal: 0.0, capacity: 0.0, weights: [0.0; MAX_PRIMES] };
            MAX_PRIMES];
    let (mut i, mut capacity) = (0, 0.49);
    while i < MAX_PRIMES {
        let (prime, row) = (&PRIMES[i], &mut rows[i]);
        let p = prime.modulus();
        capacity *= p as f64;
        (row.modulus, row.reciprocal, row.capacity) = (p as f64, 1.0 / p as f64, capacity);
        let (mut j, mut product) = (0, 1);
        while j < i {
            product = prime.mul(product, prime.reduce(PRIMES[j].modulus()));
            j += 1;
        }
        let inverse = prime.inverse(product).unwrap();
        row.weights[i] = centred(inverse, p);
        (j, product) = (0, prime.neg(inverse));
        while j < i {
            row.weights[j] = centred(product, p);
            product = prime.mul(product, prime.reduce(PRIMES[j].modulus()));
            j += 1;
        }
        i += 1;
    }
    rows
};

/// The fewest primes that carry values within ±`bound`, if any do. The margin in the capacity
/// covers the rounding in a bound that was computed in doubles.
#[inline]
pub(crate) fn primes_for(bound: f64) -> Option<&'static [Reducer]> {
    ROWS.iter().position(|row| bound <= row.capacity).map(|last| &PRIMES[..=last])
}

/// The digits of a group of vectors, prime by prime, as doubles.
pub(crate) type Digits<S> = [[<S as Simd>::Vector; GROUP]];

/// Turns residues into digits. Use it inside [`Simd::vectorize`].
pub(crate) struct Garner<'a, S: Simd> {
    simd: S,
    residues: Residues<'a, Double>,
    /// Each transform's scale over M(i).
    scales: [f64; MAX_PRIMES],
    digits: [[S::Vector; GROUP]; MAX_PRIMES],
}

impl<'a, S: Simd> Garner<'a, S> {
    /// The coefficients that one call of [`Self::digits`] covers.
    pub(crate) const STEP: usize = GROUP * lanes::<S, f64>();

    #[inline(always)]
    pub(crate) fn new(simd: S, residues: Residues<'a, Double>) -> Self {
        let mut scales = [0.0; MAX_PRIMES];
        for (index, (&scale, row)) in residues.scales.iter().zip(&ROWS).enumerate() {
            scales[index] = centred_product(scale, row.weights[index], row.modulus, row.reciprocal);
        }
        Self { simd, residues, scales, digits: Zeroable::zeroed() }
    }

    /// The digits of the coefficients from `offset` on, of which there are `primes`.
    ///
    /// The residue's product is at most 3p/4 and each digit's at most 0.6p, since all the primes
    /// are within 1% of each other. Reducing after every eighth keeps the sum below 6p, and exact.
    #[inline(always)]
    pub(crate) fn digits(&mut self, offset: usize, primes: usize) -> &mut Digits<S> {
        let simd = self.simd;
        for (index, row) in ROWS[..primes].iter().enumerate() {
            let arith = DoubleLanes::new(simd, row.modulus, row.reciprocal);
            let residues = &self.residues.channel(index)[offset..][..Self::STEP];
            let mut sums = [S::Vector::zeroed(); GROUP];
            for (sum, residue) in sums.iter_mut().zip(residues.chunks_exact(lanes::<S, f64>())) {
                *sum = arith.mul(load(residue), simd.splat(self.scales[index]));
            }
            for (lower, (digits, &weight)) in
                self.digits[..index].iter().zip(&row.weights).enumerate()
            {
                for (sum, &digit) in sums.iter_mut().zip(digits) {
                    *sum = arith.plus(*sum, arith.mul(digit, simd.splat(weight)));
                }
                if lower % 8 == 7 {
                    for sum in &mut sums {
                        *sum = arith.reduce(*sum);
                    }
                }
            }
            for (digit, sum) in self.digits[index].iter_mut().zip(sums) {
                *digit = arith.reduce(sum);
            }
        }
        &mut self.digits[..primes]
    }

    /// [`Self::digits`] as signed words.
    #[inline(always)]
    pub(crate) fn integer_digits(&mut self, offset: usize, primes: usize) -> &mut [S::Vector] {
        let simd = self.simd;
        let digits = self.digits(offset, primes).as_flattened_mut();
        for digit in digits.iter_mut() {
            *digit = to_integers(simd, *digit);
        }
        digits
    }
}

#[cfg(test)]
mod tests {
    use super::PRIMES;

    #[test]
    fn the_primes_are_distinct_close_and_have_long_roots() {
        assert!(PRIMES.is_sorted_by(|a, b| a.modulus() > b.modulus()));
        for prime in &PRIMES {
            assert!(crate::word::prime::is_prime(prime.modulus()) && prime.two_adicity() >= 33);
            assert!(((1 << 50) / 100 * 99..1 << 50).contains(&prime.modulus()));
        }
    }
}
