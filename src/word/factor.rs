//! The prime factors of a word, by Pollard's rho.

use super::Reducer;
use super::prime::is_prime;

/// Trial division goes this far, which leaves rho only factors that it separates easily.
const TRIAL_LIMIT: u64 = 256;

/// The distinct primes that divide `n`, in ascending order; none for 0.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    for divisor in 2..TRIAL_LIMIT {
        while n > 1 && n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        }
    }
    let mut unsplit = vec![n];
    while let Some(n) = unsplit.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let factor = proper_factor(n);
            unsplit.extend([factor, n / factor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// For a composite with no small factor, in about n^(1/4) steps.
fn proper_factor(n: u64) -> u64 {
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let reducer = Reducer::untested(n, false);
    let walk = |increment: u64| {
        let step = |x| reducer.add(reducer.mul(x, x), increment);
        let (mut slow, mut fast, mut common) = (0, 0, 1);
        while common == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            common = num_integer::gcd(slow.abs_diff(fast), n);
        }
        common
    };
    (1..n).map(walk).find(|&common| common != n).expect("some walk separates the factors")
}

#[cfg(test)]
mod tests {
    use super::prime_factors;

    #[test]
    fn splits_powers_and_large_semiprimes() {
        assert_eq!(prime_factors(1), []);
        assert_eq!(prime_factors(u64::MAX), [3, 5, 17, 257, 641, 65537, 6_700_417]);
        assert_eq!(prime_factors(4_294_967_291 * 4_294_967_279), [4_294_967_279, 4_294_967_291]);
        assert_eq!(prime_factors(4 * 257u64.pow(7)), [2, 257]);
        assert_eq!(prime_factors(4_294_967_291u64.pow(2)), [4_294_967_291]);
    }
}
