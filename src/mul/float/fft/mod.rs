//! The product by the complex fast Fourier transform.

mod edges;
mod plan;
mod points;
mod transform;

pub(super) use self::plan::release_plans;
use self::plan::{Plan, Size};
use self::transform::{Factor, Transform};
use super::scalar::{Double, Widening, in_doubles, parts, parts_mut};
use super::schoolbook::schoolbook_into;
use super::scratch::Scratch;
use crate::Error;
use crate::mul::thresholds::FFT_CALL;
use crate::mul::window::Window;
use crate::ring::Multiplier;
use crate::simd::{Isa, Simd, dispatch};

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

impl<F: Widening> Multiplier<F> for Fft {
    fn mul_into(&self, out: &mut [F], start: usize, a: &[F], b: &[F], _: &()) -> Result<(), Error> {
        let Some(window) = Window::trim(out, start, a, b, F::zero) else { return Ok(()) };
        if window.terms() <= self.base_case {
            return schoolbook_into(window.out, window.start, window.a, window.b);
        }
        in_doubles(window, |window| Layout::of(&window).run(window))
    }
}

/// No coefficient of an `f64` product by [`Fft`] is further than this, times ‖a‖₂·‖b‖₂, from the
/// truth, overflow and underflow aside.
///
/// With u = 2⁻⁵³, a halving costs each of the three transforms at most u for its sum, √5·u for its
/// product and 16u for a root of rustfft's, whose angle is not reduced: under 60u in all. Two more
/// such steps cover the twists, the pointwise product and the scaling.
pub(crate) fn fft_error_factor(product_len: usize) -> f64 {
    let halvings = (product_len.max(8) - 1).ilog2() + 1;
    64.0 * f64::from(halvings + 2) * (f64::EPSILON / 2.0)
}

/// How a window is computed: by one transform, or by one for each block of it.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    size: Size,
    block: usize,
    /// The estimated time.
    pub(super) cost: f64,
}

impl Layout {
    pub(super) fn of<T: Double>(window: &Window<T>) -> Self {
        let (per_point, wanted) = (2 / T::PARTS, window.out.len());
        // What wraps around must land before the window.
        let cycle = (window.start + wanted).max(window.product_len() - window.start);
        let size = Size::at_least(cycle.div_ceil(per_point));
        let transforms = if window.is_square() { 2.0 } else { 3.0 };
        let mut best = Self { size, block: wanted, cost: FFT_CALL + transforms * size.cost };
        let mut points = (3 * window.terms() / 2).div_ceil(per_point).next_power_of_two().max(128);
        while points < size.points() {
            let (size, block) = (Size::at_least(points), per_point * points + 1 - window.terms());
            let cost = FFT_CALL + (2 * wanted.div_ceil(block) + 1) as f64 * size.cost;
            if cost < best.cost {
                best = Self { size, block, cost };
            }
            points *= 2;
        }
        best
    }

    pub(super) fn run<T: Double>(self, window: Window<T>) -> Result<(), Error> {
        let Window { out, start, a, b } = window;
        let window =
            Window { out: parts_mut(out), start: start * T::PARTS, a: parts(a), b: parts(b) };
        self.run_on_parts(window, T::PARTS)
    }

    fn run_on_parts(self, window: Window<f64>, parts: usize) -> Result<(), Error> {
        dispatch!(Isa::current(), simd => self.run_with(simd, window, parts))
    }

    /// The shorter operand is transformed once. Blocks of the longer overlap by its length, so that
    /// each block of the result is complete (overlap-save, the transpose of overlap-add).
    fn run_with<S: Simd>(self, simd: S, window: Window<f64>, parts: usize) -> Result<(), Error> {
        let plan = Plan::cached(self.size)?;
        let (len, block) = (2 * self.size.points(), self.block * parts);
        let is_square = window.is_square() && block >= window.out.len();
        let Window { out, start, a, b } = window;
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };

        let spectrum_len = if is_square { 0 } else { len };
        let mut buffer =
            Scratch::take(len + spectrum_len + 2 * plan.leaf_fft.get_inplace_scratch_len())?;
        let (data, rest) = buffer.split_at_mut(len);
        let (spectrum, scratch) = rest.split_at_mut(spectrum_len);
        let scratch = bytemuck::cast_slice_mut(scratch);
        let mut transform = Transform { simd, plan: &plan, is_complex: parts == 2, scratch };
        let factor = if is_square {
            Factor::Itself
        } else {
            transform.start(spectrum, short, Factor::None);
            Factor::Spectrum(spectrum)
        };
        for (index, out) in out.chunks_mut(block).enumerate() {
            let first = start + index * block;
            let from = first.saturating_sub(short.len() - parts);
            transform.start(data, &long[from..long.len().min(first + out.len())], factor);
            transform.finish(data, out, first - from);
        }
        Ok(())
    }
}
