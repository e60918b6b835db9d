//! Huge integers: arithmetic and text in quasi-linear time.
//!
//! An integer is a polynomial in its digits, evaluated at the base, so these products run on the
//! same transforms as those of [`Poly`](crate::Poly).
//!
//! ```
//! use ringpoly::{int, num_bigint::BigUint};
//!
//! let x = BigUint::from(3u8).pow(10_000);
//! assert_eq!(int::mul(&x, &x), BigUint::from(9u8).pow(10_000));
//! assert_eq!(int::mul_limbs(&[1, 2], &[3]), [3, 6, 0]);
//! ```

mod arithmetic;
mod base;
mod digit_product;
mod product;
#[cfg(feature = "rand")]
mod sample;
mod text;

pub use arithmetic::{div_rem, gcd, pow, product, sqrt};
pub use base::Base;
pub use digit_product::DigitMultiplier;
pub use product::{BigInteger, mul, mul_limbs, mul_limbs_into, square, try_mul, try_mul_limbs};
#[cfg(feature = "rand")]
pub use sample::random;
pub use text::{mul_decimal, parse, parse_radix, to_decimal, to_radix, try_to_decimal};
