//! Products of binary integers.

use num_bigint::{BigInt, BigUint};

use crate::error::{Error, or_panic};
use crate::kernel::integer::{self, SignAndMagnitude};
use crate::kernel::limbs;

/// [`BigUint`] or [`BigInt`]: what the functions of this module work on. It is sealed.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// fn cube<T: int::BigInteger>(x: &T) -> T {
///     int::mul(&int::square(x), x)
/// }
/// assert_eq!(cube(&BigInt::from(-2)), BigInt::from(-8));
/// ```
pub trait BigInteger: SignAndMagnitude {}

impl BigInteger for BigUint {}
impl BigInteger for BigInt {}

/// The product of two `BigUint` or two `BigInt`, in O(n log n) time for n limbs.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::mul(&BigInt::from(-12), &BigInt::from(26)), BigInt::from(-312));
/// ```
///
/// # Panics
/// Where [`try_mul`] returns an error.
#[must_use]
#[track_caller]
pub fn mul<T: BigInteger>(a: &T, b: &T) -> T {
    or_panic(try_mul(a, b))
}

/// [`mul`] without the panic.
///
/// ```
/// use ringpoly::{int, num_bigint::BigUint};
/// assert_eq!(int::try_mul(&BigUint::from(12u8), &BigUint::from(26u8))?, BigUint::from(312u16));
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] or [`Error::OutOfMemory`]. num-bigint allocates the result itself, and
/// aborts if that fails; [`try_mul_limbs`] reports every failed allocation.
pub fn try_mul<T: BigInteger>(a: &T, b: &T) -> Result<T, Error> {
    integer::mul(a, b)
}

/// `a·a`, in about two thirds of the time of a general product.
///
/// ```
/// use ringpoly::{int, num_bigint::BigUint};
/// assert_eq!(int::square(&(BigUint::from(1u8) << 1000)), BigUint::from(1u8) << 2000);
/// ```
///
/// # Panics
/// Where `try_mul(a, a)`, which is as fast, returns an error.
#[must_use]
#[track_caller]
pub fn square<T: BigInteger>(a: &T) -> T {
    mul(a, a)
}

/// The product of two little-endian limb sequences, as `a.len() + b.len()` limbs, in O(n log n)
/// time. The operands may be empty or end in zeros. One slice passed twice is squared.
///
/// ```
/// assert_eq!(ringpoly::int::mul_limbs(&[u64::MAX], &[2]), [u64::MAX - 1, 1]);
/// ```
///
/// # Panics
/// Where [`try_mul_limbs`] returns an error.
#[must_use]
#[track_caller]
pub fn mul_limbs(a: &[u64], b: &[u64]) -> Vec<u64> {
    or_panic(try_mul_limbs(a, b))
}

/// [`mul_limbs`] without the panic.
///
/// ```
/// assert_eq!(ringpoly::int::try_mul_limbs(&[1, 2], &[])?, [0, 0]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn try_mul_limbs(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    limbs::mul(a, b)
}

/// [`mul_limbs`] into `out`, all of which is overwritten. Short products allocate nothing.
///
/// ```
/// let mut out = [0; 3];
/// ringpoly::int::mul_limbs_into(&[1, 2], &[3], &mut out)?;
/// assert_eq!(out, [3, 6, 0]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::LengthMismatch`] unless `out` has `a.len() + b.len()` limbs; [`Error::TooLong`] or
/// [`Error::OutOfMemory`].
#[inline]
pub fn mul_limbs_into(a: &[u64], b: &[u64], out: &mut [u64]) -> Result<(), Error> {
    limbs::mul_into(out, a, b)
}
