//! The multipliers that each coefficient type implements for itself.

use super::Schoolbook;
use crate::Error;
use crate::kernel::window::Window;
use crate::ring::{Multiplier, Ring};

/// The automatic choice of a built-in ring: by length, balance and coefficient size.
///
/// ```
/// use ringpoly::{Poly, mul::Auto};
/// let p = Poly::new(vec![1i64, 1]);
/// assert_eq!(p.mul_with(&p, &Auto::default())?, &p * &p);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Auto;

/// The number-theoretic transform, in O(n log n) word operations.
///
/// Over [`Fp`](crate::Fp) and [`Zn`](crate::Zn) it works in the field itself, and returns
/// [`Error::NoRootOfUnity`] unless the modulus is a prime p and
/// p - 1 is divisible by a power of two that is at least the product's length. Over the integers,
/// machine-sized, wrapping or big, it works modulo as many fixed primes as the operands need.
///
/// ```
/// use ringpoly::{Fp, Poly, mul::Ntt};
/// let p = Poly::new(vec![Fp::<17>::new(1); 8]);
/// assert_eq!(p.mul_with(&p, &Ntt::default())?.coeffs()[7].value(), 8);
/// let longer = Poly::new(vec![Fp::<17>::new(1); 9]);
/// assert!(longer.mul_with(&longer, &Ntt::default()).is_err());
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ntt {
    pub(crate) base_case: usize,
}

impl Ntt {
    /// Uses the schoolbook product when an operand has at most `len` coefficients.
    /// The default is 0: always transform.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, mul::Ntt};
    /// let p = Poly::new(vec![Fp::<7>::new(1); 4]);
    /// assert!(p.mul_with(&p, &Ntt::with_base_case(4)).is_ok());
    /// ```
    pub const fn with_base_case(len: usize) -> Self {
        Self { base_case: len }
    }

    /// Runs `transform` on the trimmed window, unless that is within the base case.
    pub(crate) fn or_schoolbook<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
        transform: impl FnOnce(Window<R>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match Window::trim(out, start, a, b, || R::zero_in(cx)) {
            Some(window) if window.terms() > self.base_case => transform(window),
            Some(Window { out, start, a, b }) => Schoolbook.mul_into(out, start, a, b, cx),
            None => Ok(()),
        }
    }
}
