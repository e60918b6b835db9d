//! The correctly rounded product.

use super::fixed_point::{FixedPoint, Weight};
use super::format::{Format, decode};
use super::non_finite;
use super::scalar::{Double, Widening, all_finite, in_doubles, parts};
use crate::Error;
use crate::kernel::window::Window;

/// The correctly rounded product, with the contract of `Multiplier::mul_into`.
pub(crate) fn rounded_into<F: Widening>(
    out: &mut [F],
    start: usize,
    a: &[F],
    b: &[F],
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, F::zero) else { return Ok(()) };
    in_doubles(window, |window| {
        if all_finite(window.a) && all_finite(window.b) {
            finite_product(window, F::FORMAT)
        } else {
            non_finite::product(window, |window| finite_product(window, F::FORMAT))
        }
    })
}

/// The operand as integers, and the exponent of their unit: its lowest set bit.
fn exactly<T: Double>(values: &[T]) -> Result<(FixedPoint, i64), Error> {
    let nonzero = parts(values).iter().filter(|&&part| part != 0.0).map(|&part| decode(part));
    let set_bits = nonzero.map(|(mantissa, exponent)| {
        (exponent + i64::from(mantissa.trailing_zeros()), exponent + i64::from(mantissa.ilog2()))
    });
    let (lowest, highest) = set_bits.reduce(|x, y| (x.0.min(y.0), x.1.max(y.1))).unwrap_or((0, 0));
    let weight = Weight { factor: 1.0, exponent: -lowest };
    Ok((FixedPoint::new(values, (highest - lowest + 1) as u64, |_| weight)?, lowest))
}

pub(crate) fn finite_product<T: Double>(window: Window<T>, format: Format) -> Result<(), Error> {
    let left = exactly(window.a)?;
    let right = if window.is_square() { None } else { Some(exactly(window.b)?) };
    let ((a, a_unit), (b, b_unit)) = (&left, right.as_ref().unwrap_or(&left));
    let weight = Weight { factor: 1.0, exponent: a_unit + b_unit };
    a.mul_into(b, window.out, window.start, format, |_| weight)
}
