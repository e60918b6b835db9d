//! The prime factors of p^k - 1 below 2^128, by Pollard's rho.

use num_integer::Integer;

use super::factor::prime_factors;

/// The first 13 primes decide below 2^81. Above that a composite passes each with a chance of 1/4
/// at most.
const WITNESSES: std::ops::Range<u128> = 2..66;

/// Steps of a walk between two gcds.
const BATCH: u64 = 256;

/// The distinct primes that divide `prime`^`degree` - 1. The slowest case, two factors of 55 bits,
/// takes seconds.
#[inline]
pub(crate) fn factors_of_units(prime: u64, degree: usize) -> Vec<u128> {
    let mut primes: Vec<u128> = Vec::new();
    // Each subfield's units are a subgroup, which splits the number for free.
    for part in (1..=degree).filter(|part| degree.is_multiple_of(*part)) {
        let mut unsplit = vec![u128::from(prime).wrapping_pow(part as u32).wrapping_sub(1)];
        while let Some(mut n) = unsplit.pop() {
            for &known in &primes {
                while n.is_multiple_of(known) {
                    n /= known;
                }
            }
            if let Ok(word) = u64::try_from(n) {
                primes.extend(prime_factors(word).into_iter().map(u128::from));
            } else if Montgomery::new(n).is_prime() {
                primes.push(n);
            } else {
                let factor = Montgomery::new(n).proper_factor();
                unsplit.extend([factor, n / factor]);
            }
        }
    }
    primes
}

/// Arithmetic modulo an odd n, in which x stands for x/2^128.
struct Montgomery {
    n: u128,
    /// 1/n modulo 2^128.
    inverse: u128,
}

#[inline(always)]
fn mul_high(a: u128, b: u128) -> u128 {
    let halves = |x: u128| (u128::from(x as u64), x >> 64);
    let ((a0, a1), (b0, b1)) = (halves(a), halves(b));
    let first = a1 * b0 + ((a0 * b0) >> 64);
    a1 * b1 + (first >> 64) + ((a0 * b1 + halves(first).0) >> 64)
}

impl Montgomery {
    #[inline]
    fn new(n: u128) -> Self {
        let half = u128::from(super::inverse_mod_word(n as u64));
        Self { n, inverse: half.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(half))) }
    }

    #[inline(always)]
    fn sub(&self, a: u128, b: u128) -> u128 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.n } else { 0 })
    }

    #[inline(always)]
    fn mul(&self, a: u128, b: u128) -> u128 {
        self.sub(mul_high(a, b), mul_high(a.wrapping_mul(b).wrapping_mul(self.inverse), self.n))
    }

    /// Miller and Rabin's test.
    #[inline]
    fn is_prime(&self) -> bool {
        let (one, twos) = (self.n.wrapping_neg() % self.n, (self.n - 1).trailing_zeros());
        let (odd, minus_one, mut witness) = ((self.n - 1) >> twos, self.n - one, one);
        WITNESSES.into_iter().all(|_| {
            witness = self.sub(witness, minus_one);
            let power = (0..=odd.ilog2()).rev().fold(one, |power, bit| {
                let square = self.mul(power, power);
                if odd >> bit & 1 == 1 { self.mul(square, witness) } else { square }
            });
            let squares = std::iter::successors(Some(power), |&x| Some(self.mul(x, x)));
            power == one || squares.take(twos as usize).any(|x| x == minus_one)
        })
    }

    /// For a composite n, with Brent's search for the cycle.
    #[inline]
    fn proper_factor(&self) -> u128 {
        let walk = |constant: u128| {
            let (mut anchor, mut x, mut product) = (0, 0, 1);
            for steps in 1u64.. {
                x = self.sub(self.mul(x, x), constant);
                product = self.mul(product, x.abs_diff(anchor));
                // Small factors would all fall in the first batch.
                if (steps < BATCH || steps.is_multiple_of(BATCH)) && product.gcd(&self.n) != 1 {
                    break;
                }
                if steps.is_power_of_two() {
                    anchor = x;
                }
            }
            product.gcd(&self.n)
        };
        (1..).map(walk).find(|&factor| factor != self.n).expect("some walk separates the factors")
    }
}
