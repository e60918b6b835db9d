//! The product of two slices, for those who have no use for a [`Poly`](super::Poly).

use crate::error::{Error, try_vec};
use crate::kernel::window::product_len;
use crate::ring::{FixedRing, Multiplier, Ring};

/// The convolution of two sequences: entry k is the sum of `a[i]·b[k - i]`. It has
/// `a.len() + b.len() - 1` entries, zeros included, or none if a slice is empty. Quasi-linear for
/// every built-in ring.
///
/// ```
/// assert_eq!(ringpoly::convolve(&[1i64, 2, 0], &[3, 4])?, [3, 10, 8, 0]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::Overflow`], [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn convolve<R: FixedRing>(a: &[R], b: &[R]) -> Result<Vec<R>, Error> {
    convolve_in(a, b, &())
}

/// [`convolve`] for a ring with a context.
///
/// ```
/// let m = ringpoly::Modulus::new(10)?;
/// let a = [3, 5].map(|n| m.element(n));
/// assert_eq!(ringpoly::convolve_in(&a, &a, &m)?, [9, 0, 5].map(|n| m.element(n)));
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// Those of `convolve`, and [`Error::NotInRing`].
pub fn convolve_in<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    if !a.iter().chain(b).all(|entry| entry.belongs_in(cx)) {
        return Err(Error::NotInRing);
    }
    let mut out = try_vec(R::zero_in(cx), product_len(a.len(), b.len()))?;
    R::Multiplier::default().mul_into(&mut out, 0, a, b, cx)?;
    Ok(out)
}
