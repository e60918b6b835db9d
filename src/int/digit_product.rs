//! The ring in which each algorithm multiplies digits without error.

use num_bigint::BigInt;

use super::base::{carry_pass, images};
use crate::error::{Error, try_vec};
use crate::kernel::float::fft_error_factor;
use crate::kernel::window::product_len;
use crate::mul::Fft;
use crate::ring::{Multiplier, Ring};

/// What [`Base::mul_with`](super::Base::mul_with) takes: [`Fft`], and every multiplier of both
/// `i128` and `BigInt`, which includes all the other named ones and any of your own.
///
/// ```
/// use ringpoly::int::{Base, DigitMultiplier};
/// use ringpoly::mul::{Fft, Ntt, Schoolbook};
///
/// let algorithms: [&dyn DigitMultiplier; 3] = [&Schoolbook, &Ntt::default(), &Fft::default()];
/// for algorithm in algorithms {
///     assert_eq!(Base::new(10)?.mul_with(&[2, 1], &[6, 2], algorithm)?, [2, 1, 3]);
/// }
/// # Ok::<(), ringpoly::Error>(())
/// ```
pub trait DigitMultiplier: DigitProduct {}

impl<M: DigitProduct + ?Sized> DigitMultiplier for M {}

/// Not exported, which seals [`DigitMultiplier`].
pub trait DigitProduct {
    /// The digits of a·b, where those of `a` and `b` are below `base`.
    #[doc(hidden)]
    fn mul_digits(&self, a: &[u64], b: &[u64], base: u128) -> Result<Vec<u64>, Error>;
}

impl<M: Multiplier<i128> + Multiplier<BigInt>> DigitProduct for M {
    fn mul_digits(&self, a: &[u64], b: &[u64], base: u128) -> Result<Vec<u64>, Error> {
        let largest = |digits: &[u64]| u128::from(digits.iter().copied().max().unwrap_or(0));
        let bound = (largest(a) * largest(b)).saturating_mul(a.len().min(b.len()) as u128);
        if bound < 1 << 126 {
            carry_pass(product::<i128>(self, a, b)?.into_iter().map(Ok), &(base as i128))
        } else {
            carry_pass(product::<BigInt>(self, a, b)?.into_iter().map(Ok), &base.into())
        }
    }
}

impl DigitProduct for Fft {
    fn mul_digits(&self, a: &[u64], b: &[u64], base: u128) -> Result<Vec<u64>, Error> {
        let norm = |digits: &[u64]| digits.iter().map(|&d| (d as f64).powi(2)).sum::<f64>().sqrt();
        let error = fft_error_factor(product_len(a.len(), b.len()).max(1)) * norm(a) * norm(b);
        // Short of one half by far more than the rounding of the norms.
        if error >= 0.49 {
            return Err(Error::Unsupported(
                "the float FFT cannot round digits this large and many; use a smaller base",
            ));
        }
        let rounded = product::<f64>(self, a, b)?.into_iter().map(|x| Ok(x.round() as i64 as i128));
        carry_pass(rounded, &(base as i128))
    }
}

fn product<R: Ring<Context = ()>>(
    multiplier: &impl Multiplier<R>,
    a: &[u64],
    b: &[u64],
) -> Result<Vec<R>, Error> {
    let mut product = try_vec(R::zero_in(&()), product_len(a.len(), b.len()))?;
    if std::ptr::eq(a, b) {
        multiplier.square_into(&mut product, 0, &images(a)?, &())?;
    } else {
        multiplier.mul_into(&mut product, 0, &images(a)?, &images(b)?, &())?;
    }
    Ok(product)
}
