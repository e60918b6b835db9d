//! The complex discrete Fourier transform.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex;
use rustfft::{Fft, FftNum};

use crate::error::{Error, try_vec};
use crate::kernel::float::dft;
use crate::memory::require_bytes;

/// `f32` or `f64`: what a [`Dft`] works in. It is sealed.
///
/// ```
/// use ringpoly::ntt::{Dft, Real};
/// fn has_length_seven<T: Real>() -> bool {
///     Dft::<T>::new(7).is_ok()
/// }
/// assert!(has_length_seven::<f32>());
/// ```
pub trait Real: Transformable {}
impl Real for f32 {}
impl Real for f64 {}

/// Not exported, which seals [`Real`] and keeps rustfft out of the public interface.
pub trait Transformable: FftNum {
    #[doc(hidden)]
    fn plan(len: usize) -> Arc<dyn Fft<Self>> {
        dft::plan(len)
    }
}

impl Transformable for f32 {}

impl Transformable for f64 {
    fn plan(len: usize) -> Arc<dyn Fft<f64>> {
        dft::plan_f64(len)
    }
}

/// The complex DFT over `f32` or `f64`, at any length n, in O(n log n) and in natural order.
///
/// `forward` gives X(k) = Σ x(j)·e^(-2πi·jk/n), unscaled. `inverse` has the opposite sign and
/// divides by n, so it undoes `forward`. These are NumPy's conventions.
///
/// ```
/// use ringpoly::{ntt::Dft, num_complex::Complex};
///
/// let dft = Dft::<f64>::new(4)?;
/// let mut values = [0.0, 1.0, 0.0, 0.0].map(Complex::from);
/// dft.forward(&mut values)?;
/// assert_eq!(values[1], -Complex::I);
/// dft.inverse(&mut values)?;
/// assert_eq!(values[1], Complex::ONE);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Dft<T: Real> {
    forward: Arc<dyn Fft<T>>,
}

impl<T: Real> Dft<T> {
    /// Plans the transform, in linear time and memory. See [`Dft`] for an example.
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn new(len: usize) -> Result<Self, Error> {
        if len > crate::MAX_LEN {
            return Err(Error::TooLong);
        }
        // The planner aborts if its tables do not fit, so ask for as much first.
        require_bytes(len.saturating_mul(tables_per_point(len) * size_of::<Complex<T>>()))?;
        Ok(Self { forward: T::plan(len) })
    }

    /// Transforms in place. See [`Dft`] for an example.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] or [`Error::OutOfMemory`]; `values` is then unchanged.
    pub fn forward(&self, values: &mut [Complex<T>]) -> Result<(), Error> {
        if values.len() != self.forward.len() {
            return Err(Error::LengthMismatch {
                expected: self.forward.len(),
                found: values.len(),
            });
        }
        let mut scratch =
            try_vec(Complex::from(T::zero()), self.forward.get_inplace_scratch_len())?;
        self.forward.process_with_scratch(values, &mut scratch);
        Ok(())
    }

    /// Transforms back in place. See [`Dft`] for an example.
    ///
    /// # Errors
    /// Those of [`forward`](Self::forward).
    pub fn inverse(&self, values: &mut [Complex<T>]) -> Result<(), Error> {
        self.forward(values)?;
        // Changing the exponent's sign sends index k to n - k.
        values.get_mut(1..).unwrap_or_default().reverse();
        let len = T::from_usize(values.len()).expect("a float holds any length");
        values.iter_mut().for_each(|value| *value = value.unscale(len));
        Ok(())
    }
}

/// The most complex numbers that planning holds for each point. A large prime factor takes an
/// inner transform of up to three times the length, with its own table, multipliers and scratch.
#[inline]
fn tables_per_point(len: usize) -> usize {
    let mut rest = len.max(1);
    for prime in [2, 3, 5, 7, 11] {
        while rest.is_multiple_of(prime) {
            rest /= prime;
        }
    }
    4 + 12 * rest / len.max(1)
}

impl<T: Real> fmt::Debug for Dft<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dft").field("len", &self.forward.len()).finish()
    }
}
