//! The named float transform.

use super::float_auto::FloatRing;
use crate::Error;
use crate::kernel::float::fft::Layout;
use crate::kernel::float::scalar::in_doubles;
use crate::kernel::float::schoolbook_into;
use crate::kernel::window::Window;
use crate::ring::Multiplier;

/// The raw fast Fourier transform, for `f32`, `f64` and `Complex` of both, in O(n log m) time for
/// lengths n ≥ m. Real operands cost half as much as complex ones.
///
/// Its error is relative to the operands' norms, not to each coefficient: with L coefficients in
/// the product, each is within 64·(⌈log₂ L⌉ + 2)·2⁻⁵³·‖a‖₂·‖b‖₂ of the truth, where L counts as at
/// least 8. `f32` results are then rounded once more. So small coefficients drown beside large
/// ones, and one NaN, infinity or overflow can spoil them all. `*` guards against both.
///
/// ```
/// use ringpoly::{Poly, approx::assert_abs_diff_eq, mul::Fft};
/// let (a, b) = (Poly::new(vec![1.0, 2.0, 3.0]), Poly::new(vec![4.0, 5.0, 6.0]));
/// let expected = Poly::new(vec![4.0, 13.0, 28.0, 27.0, 18.0]);
/// assert_abs_diff_eq!(a.mul_with(&b, &Fft::default())?, expected, epsilon = 1e-12);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fft {
    base_case: usize,
}

impl Fft {
    /// Uses the schoolbook product when an operand has at most `len` coefficients.
    /// The default is 0: always transform.
    ///
    /// ```
    /// use ringpoly::{Poly, mul::Fft};
    /// let p = Poly::new(vec![1.0, 1e20]);
    /// assert_eq!(p.mul_with(&p, &Fft::with_base_case(2))?.coeff(0), 1.0);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub const fn with_base_case(len: usize) -> Self {
        Self { base_case: len }
    }
}

impl<F: FloatRing> Multiplier<F> for Fft {
    fn mul_into(&self, out: &mut [F], start: usize, a: &[F], b: &[F], _: &()) -> Result<(), Error> {
        let Some(window) = Window::trim(out, start, a, b, F::zero) else { return Ok(()) };
        if window.terms() <= self.base_case {
            return schoolbook_into(window.out, window.start, window.a, window.b);
        }
        in_doubles(window, |window| Layout::of(&window).run(window))
    }
}
