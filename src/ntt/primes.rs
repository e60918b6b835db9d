//! Primes, generators and roots of unity.

use num_bigint::BigUint;

use crate::Error;
use crate::word::Reducer;
use crate::word::factor::prime_factors;

/// Whether `n` is prime. The test is deterministic, and takes a few microseconds at most.
///
/// ```
/// assert!(ringpoly::ntt::is_prime(998_244_353));
/// assert!(!ringpoly::ntt::is_prime((1 << 32) + 1));
/// ```
pub const fn is_prime(n: u64) -> bool {
    crate::word::prime::is_prime(n)
}

/// The least generator of the units modulo `prime`. Factoring `prime` - 1 takes up to milliseconds.
///
/// ```
/// assert_eq!(ringpoly::ntt::generator(2_013_265_921)?, 31);
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotAField`] if `prime` is not one.
pub fn generator(prime: u64) -> Result<u64, Error> {
    root_of_unity(prime.saturating_sub(1), prime)
}

/// A root of unity of exactly this `order` modulo `prime`: g^((`prime` - 1)/`order`) for the least
/// g ≥ 1 that gives one. For a power of two above 1, g is the least non-square.
///
/// ```
/// assert_eq!(ringpoly::ntt::root_of_unity(4, 17)?, 13); // 3^4
/// assert!(ringpoly::ntt::root_of_unity(3, 17).is_err());
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotAField`], or [`Error::NoRootOfUnity`] unless `order` divides `prime` - 1.
pub fn root_of_unity(order: u64, prime: u64) -> Result<u64, Error> {
    if !is_prime(prime) {
        return Err(Error::NotAField);
    }
    if !(prime - 1).is_multiple_of(order) {
        return Err(Error::NoRootOfUnity { order, modulus: prime.into() });
    }
    let reducer = Reducer::untested(prime, true);
    Ok(least_root(
        order,
        |g| reducer.pow(g, (prime - 1) / order),
        |&root, exponent| reducer.pow(root, exponent) == 1,
    ))
}

/// [`root_of_unity`] for a prime of any size.
pub(super) fn big_root_of_unity(order: u64, prime: &BigUint) -> Result<BigUint, Error> {
    if let Ok(word) = u64::try_from(prime) {
        return root_of_unity(order, word).map(BigUint::from);
    }
    if order == 0 || (prime - 1u8) % order != BigUint::ZERO {
        return Err(Error::NoRootOfUnity { order, modulus: prime.clone() });
    }
    let (cofactor, one) = ((prime - 1u8) / order, BigUint::from(1u8));
    Ok(least_root(
        order,
        |g| BigUint::from(g).modpow(&cofactor, prime),
        |root, exponent| root.modpow(&exponent.into(), prime) == one,
    ))
}

/// The first `candidate(g)` whose order is exactly `order`; each one's order divides it.
fn least_root<T>(
    order: u64,
    candidate: impl Fn(u64) -> T,
    power_is_one: impl Fn(&T, u64) -> bool,
) -> T {
    let factors = prime_factors(order);
    let is_primitive = |root: &T| !factors.iter().any(|factor| power_is_one(root, order / factor));
    (1..u64::MAX).map(candidate).find(is_primitive).expect("the units of a field are cyclic")
}

/// The primes of exactly `bits` bits that have a root of unity of this `order`, largest first.
/// A negacyclic ring of degree n needs the order 2n. Each prime takes a few microseconds to find.
/// There are none if `order` is 0, or `bits` is not from 2 to 64.
///
/// ```
/// let largest: Vec<u64> = ringpoly::ntt::primes(14, 1024).take(2).collect();
/// assert_eq!(largest, [15361, 13313]);
/// ```
pub fn primes(bits: u32, order: u64) -> impl Iterator<Item = u64> {
    let multipliers = match (bits, order) {
        (2..=64, 1..) => {
            ((1 << (bits - 1)) - 1u64).div_ceil(order)..((u64::MAX >> (64 - bits)) - 1) / order + 1
        }
        _ => 0..0,
    };
    multipliers
        .rev()
        .map(move |multiplier| multiplier * order + 1)
        .filter(|&candidate| is_prime(candidate))
}
