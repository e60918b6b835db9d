//! The product by the complex fast Fourier transform.

mod edges;
mod plan;
mod points;
mod transform;

pub(crate) use self::plan::release_plans;
use self::plan::{Plan, Size};
use self::transform::{Factor, Transform};
use super::scalar::{Double, parts, parts_mut};
use crate::Error;
use crate::kernel::costs::FFT_CALL;
use crate::kernel::window::Window;
use crate::simd::{Isa, Simd, dispatch};
use crate::transform::{parallel, workspace};

/// No coefficient of an `f64` product by the transform is further than this, times ‖a‖₂·‖b‖₂, from the
/// truth, overflow and underflow aside.
///
/// With u = 2⁻⁵³, a halving costs each of the three transforms at most u for its sum, √5·u for its
/// product and 16u for a root of rustfft's, whose angle is not reduced: under 20u. A step of radix
/// r = 3 or 5 in a leaf has one such product too. Its outputs sum r terms, in at most 2 or 3 additions
/// and one product by a constant each, which errs by at most 4u or 5u of Σ|x|, and so by r times that
/// in norm beside the step's own gain of √r: 7u or 12u. That is under 26u for 1.58 halvings and 31u
/// for 2.32, so no halving costs more than 20u, or 60u in all. Two more cover the twists, the
/// pointwise product and the scaling.
pub(crate) fn fft_error_factor(product_len: usize) -> f64 {
    let halvings = (product_len.max(8) - 1).ilog2() + 1;
    64.0 * f64::from(halvings + 2) * (f64::EPSILON / 2.0)
}

/// How a window is computed: by one transform, or by one for each block of it.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    size: Size,
    block: usize,
    /// The estimated time.
    pub(crate) cost: f64,
}

impl Layout {
    pub(crate) fn of<T: Double>(window: &Window<T>) -> Self {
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

    pub(crate) fn run<T: Double>(self, window: Window<T>) -> Result<(), Error> {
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
        let (mut loan, leaf_scratch) =
            (workspace::borrow(), 2 * plan.leaf_fft.get_inplace_scratch_len());
        let buffer: &mut [f64] = loan.get().scratch.reserve(len + spectrum_len + leaf_scratch)?;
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
        let blocks = |transform: &mut Transform<S>, data: &mut [f64], out: &mut [f64], start| {
            for (out, first) in out.chunks_mut(block).zip((start..).step_by(block)) {
                let from = usize::saturating_sub(first, short.len() - parts);
                transform.start(data, &long[from..long.len().min(first + out.len())], factor);
                transform.finish(data, out, first - from);
            }
        };
        // The pool gets runs of the same blocks, so the result does not depend on its size.
        let bytes = size_of_val(out);
        let Some(piece) = parallel::piece_len(out.len(), block / 16, bytes) else {
            blocks(&mut transform, data, out, start);
            return Ok(());
        };
        let piece = piece.next_multiple_of(block);
        parallel::try_for_each(bytes, out.chunks_mut(piece).enumerate(), |(index, out)| {
            let mut loan = workspace::borrow();
            let (data, scratch) = loan.get().scratch.reserve(len + leaf_scratch)?.split_at_mut(len);
            let scratch = bytemuck::cast_slice_mut::<f64, _>(scratch);
            let mut transform = Transform { simd, plan: &plan, is_complex: parts == 2, scratch };
            blocks(&mut transform, data, out, start + index * piece);
            Ok(())
        })
    }
}
