//! The four float rings, and the two in which their products are computed.

use bytemuck::Pod;
use num_complex::Complex;

use super::format::Format;
use crate::error::{Error, try_vec};
use crate::kernel::window::Window;
use crate::transform::workspace;

/// `f64` or `Complex<f64>`: one or two real parts. Not exported.
pub trait Double: Pod + num_traits::Num {
    /// 1 or 2.
    const PARTS: usize = size_of::<Self>() / size_of::<f64>();
}

impl Double for f64 {}
impl Double for Complex<f64> {}

#[inline(always)]
pub(crate) fn parts<T: Double>(values: &[T]) -> &[f64] {
    bytemuck::must_cast_slice(values)
}

#[inline(always)]
pub(crate) fn parts_mut<T: Double>(values: &mut [T]) -> &mut [f64] {
    bytemuck::cast_slice_mut(values)
}

/// The larger part's absolute value: at most the modulus, and at least 0.7 times it.
#[inline(always)]
pub(crate) fn magnitude<T: Double>(value: &T) -> f64 {
    let parts = parts(std::slice::from_ref(value));
    if T::PARTS == 1 { parts[0].abs() } else { parts[0].abs().max(parts[1].abs()) }
}

pub(crate) fn all_finite<T: Double>(values: &[T]) -> bool {
    parts(values).iter().fold(true, |all, part| all & part.is_finite())
}

/// A copy with `f` applied to each part.
pub(crate) fn map_parts<T: Double>(values: &[T], f: impl Fn(f64) -> f64) -> Result<Vec<T>, Error> {
    let mut images = try_vec(T::zero(), values.len())?;
    parts_mut(&mut images).iter_mut().zip(parts(values)).for_each(|(image, &x)| *image = f(x));
    Ok(images)
}

/// `f32`, `f64` and `Complex` of both. Not exported.
pub trait Widening: Pod + num_traits::Zero {
    /// The ring in which products are computed.
    type Double: Double;

    /// The format of each part.
    const FORMAT: Format;

    /// Exact.
    fn widen(self) -> Self::Double;

    /// Rounds to nearest.
    fn narrow(value: Self::Double) -> Self;
}

macro_rules! float_ring {
    ($ring:ty, $double:ty, $format:ident, |$x:ident| $widen:expr, $narrow:expr) => {
        impl Widening for $ring {
            type Double = $double;
            const FORMAT: Format = Format::$format;

            #[inline(always)]
            fn widen(self) -> $double {
                let $x = self;
                $widen
            }

            #[inline(always)]
            fn narrow($x: $double) -> Self {
                $narrow
            }
        }
    };
}

float_ring!(f64, f64, DOUBLE, |x| x, x);
float_ring!(f32, f64, SINGLE, |x| x.into(), x as f32);
float_ring!(Complex<f64>, Complex<f64>, DOUBLE, |z| z, z);
float_ring!(
    Complex<f32>,
    Complex<f64>,
    SINGLE,
    |z| Complex::new(z.re.into(), z.im.into()),
    Complex::new(z.re as f32, z.im as f32)
);

/// Runs `product` on the window, widened if need be. A square stays a square.
#[inline(always)]
pub(crate) fn in_doubles<F: Widening>(
    window: Window<F>,
    product: impl FnOnce(Window<F::Double>) -> Result<(), Error>,
) -> Result<(), Error> {
    let is_square = window.is_square();
    let Window { out, start, a, b } = window;
    if size_of::<F>() == size_of::<F::Double>() {
        let (a, b) = (bytemuck::cast_slice(a), bytemuck::cast_slice(b));
        return product(Window { out: bytemuck::cast_slice_mut(out), start, a, b });
    }
    let mut loan = workspace::borrow();
    let doubles: &mut [F::Double] = loan.get().scratch.reserve(a.len() + b.len() + out.len())?;
    let (wide_a, rest) = doubles.split_at_mut(a.len());
    let (wide_b, wide_out) = rest.split_at_mut(b.len());
    wide_a.iter_mut().zip(a).for_each(|(wide, x)| *wide = x.widen());
    wide_b.iter_mut().zip(b).for_each(|(wide, x)| *wide = x.widen());
    product(Window {
        out: wide_out,
        start,
        a: wide_a,
        b: if is_square { wide_a } else { wide_b },
    })?;
    out.iter_mut().zip(wide_out).for_each(|(slot, wide)| *slot = F::narrow(*wide));
    Ok(())
}
