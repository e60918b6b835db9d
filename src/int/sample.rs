//! Random integers, from the caller's generator.

use num_bigint::BigUint;
use rand::Rng;

use crate::error::{Error, MAX_LEN};
use crate::kernel::integer::pow;
use crate::poly::sample::below;

/// A uniform integer among those with exactly `digits` digits in `base`, the first of them not
/// zero, at the cost of about one product of that size. Needs the `rand` feature.
///
/// ```
/// let n = ringpoly::int::random(1000, 10, &mut rand::rng())?;
/// assert_eq!(n.to_string().len(), 1000);
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if `digits` is 0 or `base` is below 2, [`Error::TooLong`] or
/// [`Error::OutOfMemory`].
pub fn random(digits: u64, base: u64, rng: &mut (impl Rng + ?Sized)) -> Result<BigUint, Error> {
    if digits == 0 || base < 2 {
        let cause = "a random integer needs at least one digit, in a base of at least 2";
        return Err(Error::InvalidArgument(cause.to_owned()));
    }
    if digits as f64 * (base as f64).log2() > 64.0 * MAX_LEN as f64 {
        return Err(Error::TooLong);
    }
    let least = pow(&BigUint::from(base), digits - 1)?;
    Ok(below(&(&least * (base - 1)), rng)? + least)
}
