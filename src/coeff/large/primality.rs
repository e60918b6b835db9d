//! The Baillie-PSW test, which no known composite passes.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use crate::word::prime::is_prime;

#[inline]
pub(super) fn is_probable_prime(n: &BigUint) -> bool {
    match n.to_u64() {
        Some(word) => is_prime(word),
        None => n.bit(0) && passes_miller_rabin(n) && passes_lucas(n),
    }
}

/// The strong test to base 2, for an odd `n`.
#[inline]
fn passes_miller_rabin(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let power = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    power.is_one()
        || std::iter::successors(Some(power), |power| Some(power * power % n))
            .take(twos as usize)
            .any(|power| power == minus_one)
}

/// The extra strong Lucas test with Q = 1 and the least P from 3 for which P² - 4 is not a square
/// modulo `n`, which is odd and has no factor that small if it is prime.
#[inline]
fn passes_lucas(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let mut p = 3u64;
    loop {
        match jacobi(p * p - 4, n) {
            -1 => break,
            0 => return false,
            _ => p += 1,
        }
    }
    let twos = (n + 1u8).trailing_zeros().unwrap_or(0);
    let odd = (n + 1u8) >> twos;
    let doubled = |v: &BigUint| (v * v + n - 2u8) % n;
    // V(k) and V(k + 1), for k the bits of `odd` so far.
    let (mut v, mut next) = (BigUint::from(2u8), BigUint::from(p));
    for bit in (0..odd.bits()).rev() {
        let between = (&v * &next + n - p) % n;
        (v, next) = if odd.bit(bit) { (between, doubled(&next)) } else { (doubled(&v), between) };
    }
    // (P² - 4)·U(k) = 2·V(k + 1) - P·V(k).
    let u_vanishes = next * 2u8 % n == &v * p % n;
    u_vanishes && (v == BigUint::from(2u8) || v == n - 2u8)
        || std::iter::successors(Some(v), |v| Some(doubled(v)))
            .take(twos as usize - 1)
            .any(|v| v.is_zero())
}

/// The Jacobi symbol of `a` over an odd `n`.
#[inline]
fn jacobi(a: u64, n: &BigUint) -> i8 {
    // It depends only on n modulo 4a.
    let (mut a, mut n) = (a, (n % (4 * a)).iter_u64_digits().next().unwrap_or(0));
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_half_is_fooled_only_by_its_known_pseudoprimes() {
        let fooling = |test: fn(&BigUint) -> bool| -> Vec<u64> {
            (101..11_000).step_by(2).filter(|&n| test(&n.into()) != is_prime(n)).collect()
        };
        assert_eq!(fooling(passes_miller_rabin), [2047, 3277, 4033, 4681, 8321]);
        assert_eq!(fooling(passes_lucas), [989, 3239, 5777, 10877]);
    }
}
