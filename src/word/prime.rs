//! Primality and power-of-two roots of unity.

use super::Reducer;

/// No composite below 2^64 is a strong probable prime to all of these bases.
const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(crate) const fn is_prime(n: u64) -> bool {
    n >= 2 && Reducer::new(n).is_prime()
}

pub(super) const fn passes_miller_rabin(reducer: &Reducer) -> bool {
    let n = reducer.modulus();
    let mut i = 0;
    while i < WITNESSES.len() {
        if n.is_multiple_of(WITNESSES[i]) {
            return n == WITNESSES[i];
        }
        i += 1;
    }
    i = 0;
    while i < WITNESSES.len() {
        let mut squarings = reducer.two_adicity();
        let mut power = reducer.pow(WITNESSES[i], (n - 1) >> squarings);
        if power != 1 {
            while power != n - 1 && squarings > 1 {
                power = reducer.mul(power, power);
                squarings -= 1;
            }
            if power != n - 1 {
                return false;
            }
        }
        i += 1;
    }
    true
}

/// A root of unity of the largest power-of-two order modulo an odd prime.
pub(crate) const fn two_adic_root(prime: &Reducer) -> u64 {
    assert!(prime.is_prime() && prime.modulus() > 2);
    // Half of all residues are non-squares, and the odd part of any one has the full order.
    let minus_one = prime.modulus() - 1;
    let mut candidate = 2;
    while prime.pow(candidate, minus_one / 2) != minus_one {
        candidate += 1;
    }
    prime.pow(candidate, minus_one >> prime.two_adicity())
}

#[cfg(test)]
mod tests {
    use super::is_prime;

    #[test]
    fn agrees_with_trial_division_and_rejects_strong_pseudoprimes() {
        for n in 0..3000u64 {
            assert_eq!(is_prime(n), n >= 2 && (2..n).all(|d| n % d != 0), "{n}");
        }
        for composite in [(1 << 32) + 1, 3_215_031_751, 3_825_123_056_546_413_051, u64::MAX] {
            assert!(!is_prime(composite));
        }
        assert!(is_prime(u64::MAX - 58) && is_prime((1 << 61) - 1));
    }
}
