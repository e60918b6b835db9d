//! The matrices of the two conversions.

use super::sums::{DIGIT_BITS, DIGIT_MASK, MOST_TERMS};
use crate::transform::field::float64::centred;
use crate::word::Reducer;

/// For some primes p(i) of product P. Residues are centred.
pub(super) struct Constants {
    pub(super) primes: &'static [Reducer],
    /// A row for each prime: the weights of the digits, modulo it.
    pub(super) powers: Vec<[f64; MOST_TERMS]>,
    /// A row for each digit: that digit of each P/p(i), and then of P.
    pub(super) cofactors: Vec<[f64; MOST_TERMS]>,
    /// The inverse of each P/p(i), modulo p(i).
    pub(super) inverses: Vec<f64>,
}

impl Constants {
    #[cold]
    pub(super) fn new(primes: &'static [Reducer]) -> Self {
        let mut product = vec![0; (50 * primes.len()).div_ceil(DIGIT_BITS)];
        product[0] = 1;
        for prime in primes {
            let mut carry = 0;
            for digit in &mut product {
                carry += u128::from(*digit) * u128::from(prime.modulus());
                (*digit, carry) = (carry as u64 & DIGIT_MASK, carry >> DIGIT_BITS);
            }
        }
        let rows = |count| vec![[0.0; MOST_TERMS]; count];
        let (mut powers, mut cofactors) = (rows(primes.len()), rows(product.len()));
        let mut inverses = Vec::with_capacity(primes.len());
        let shifted = |high: u64, digit: u64| u128::from(high) << DIGIT_BITS | u128::from(digit);
        for (index, prime) in primes.iter().enumerate() {
            let mut power = 1;
            for slot in &mut powers[index] {
                (*slot, power) =
                    (centred(power, prime.modulus()), prime.reduce_wide(shifted(power, 0)));
            }
            // Long division by the prime, and the quotient's own remainder.
            let (mut rest, mut residue) = (0, 0);
            for (row, &digit) in cofactors.iter_mut().zip(&product).rev() {
                let quotient;
                (quotient, rest) = prime.div_rem_wide(shifted(rest, digit));
                residue = prime.reduce_wide(shifted(residue, quotient));
                (row[index], row[primes.len()]) = (quotient as f64, digit as f64);
            }
            let inverse = prime.inverse(residue).expect("the primes are distinct");
            inverses.push(centred(inverse, prime.modulus()));
        }
        Self { primes, powers, cofactors, inverses }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.powers) + size_of_val(&*self.cofactors) + size_of_val(&*self.inverses)
    }
}
