//! Division, roots, powers and gcds.

use super::BigInteger;
use crate::error::Error;
use crate::kernel::integer;

/// The quotient and the remainder, in O(n log n) time for n limbs. As with `/` and `%`, the
/// quotient is rounded toward zero, and the remainder has the sign of `a`.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// let (q, r) = int::div_rem(&BigInt::from(-17), &BigInt::from(5))?;
/// assert_eq!((q, r), (BigInt::from(-3), BigInt::from(-2)));
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::DivisionByZero`], [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn div_rem<T: BigInteger>(a: &T, b: &T) -> Result<(T, T), Error> {
    integer::div_rem(a, b)
}

/// The square root, rounded down, in O(n log n) time for n limbs.
///
/// ```
/// use ringpoly::{int, num_bigint::BigUint};
/// assert_eq!(int::sqrt(&BigUint::from(99u8))?, BigUint::from(9u8));
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if `a` is negative; [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn sqrt<T: BigInteger>(a: &T) -> Result<T, Error> {
    integer::sqrt(a)
}

/// The greatest common divisor, in O(n log² n) time for n limbs. It is never negative, and 0 only
/// for two zeros.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::gcd(&BigInt::from(-12), &BigInt::from(18))?, BigInt::from(6));
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn gcd<T: BigInteger>(a: &T, b: &T) -> Result<T, Error> {
    integer::gcd(a, b)
}

/// `base` to the power `exponent`, in O(n log n) time for a result of n limbs. 0⁰ is 1.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::pow(&BigInt::from(-3), 5)?, BigInt::from(-243));
/// assert!(int::pow(&BigInt::from(3), u64::MAX).is_err());
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`], before any work, for a result past [`MAX_LEN`](crate::MAX_LEN) limbs;
/// [`Error::OutOfMemory`].
pub fn pow<T: BigInteger>(base: &T, exponent: u64) -> Result<T, Error> {
    integer::pow(base, exponent)
}

/// The product of all `factors`, by a balanced tree, in O(n log² n) time for a result of n limbs.
/// The product of none is 1.
///
/// ```
/// use ringpoly::{int, num_bigint::BigUint};
/// let factorial = int::product((1..=20u32).map(BigUint::from))?;
/// assert_eq!(factorial, BigUint::from(2_432_902_008_176_640_000u64));
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn product<T: BigInteger>(factors: impl IntoIterator<Item = T>) -> Result<T, Error> {
    integer::product(factors)
}
