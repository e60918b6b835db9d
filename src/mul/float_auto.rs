//! What `*` does with floats: the fastest product that keeps coefficient k within 1e-9·E(k),
//! where E is the least log-concave sequence above the product of the absolute values.
//!
//! Cutting the operands down to a window only lowers E, so the bound passes up every recursion.

use std::ops::RangeInclusive;

use crate::error::{Error, try_vec};
use crate::kernel::costs::{
    FFT_NEVER_WINS, FFT_NEVER_WINS_TERMS, FFT_PEELED_END, SPARSE_PAIR, SPARSE_STEP,
    TILTED_COEFFICIENT,
};
use crate::kernel::float::even::{safe_range, squared_norm};
use crate::kernel::float::fft::Layout;
use crate::kernel::float::format::{Format, height, scale};
use crate::kernel::float::scalar::{
    Double, Widening, all_finite, in_doubles, map_parts, parts, parts_mut,
};
use crate::kernel::float::{non_finite, rounding, schoolbook, tilted};
use crate::kernel::window::Window;
use crate::mul::any_ring::sparse;
use crate::ring::Ring;

/// `f32`, `f64` or `Complex` of either: the rings that have [`mul_accurate`](crate::Poly::mul_accurate).
/// It is sealed.
///
/// ```
/// use ringpoly::{FloatRing, Poly};
/// fn square<F: FloatRing>(p: &Poly<F>) -> Poly<F> {
///     p.mul_accurate(p).unwrap()
/// }
/// assert_eq!(square(&Poly::constant(1.5f32)).coeffs(), [2.25]);
/// ```
pub trait FloatRing: Ring<Context = ()> + Widening<Double: Ring<Context = ()>> {}

impl<F: Ring<Context = ()> + Widening<Double: Ring<Context = ()>>> FloatRing for F {}

/// A ring in which float products are computed.
trait Computed: Double + Ring<Context = ()> {}

impl<T: Double + Ring<Context = ()>> Computed for T {}

/// With both squared norms in this range, nothing in a transform overflows, and what underflows
/// is far below its rounding errors.
const MODERATE: RangeInclusive<f64> = 1e-270..=1e270;

/// Operands whose exponents span at most this many bits are rescaled with no underflow.
const RESCALABLE_BITS: i64 = 440;

/// The rounding errors of a plain sum of this many terms stay within the tolerance.
const LONGEST_SUM: usize = 1 << 21;

/// The automatic product, with the contract of `Multiplier::mul_into`.
#[inline]
pub(crate) fn auto_into<F: FloatRing>(
    out: &mut [F],
    start: usize,
    a: &[F],
    b: &[F],
) -> Result<(), Error> {
    let Some(mut window) = Window::trim(out, start, a, b, F::zero) else { return Ok(()) };
    if schoolbook::is_tiny(&window) && schoolbook::by_terms(&mut window, F::widen, F::narrow) {
        return Ok(());
    }
    in_doubles(window, product)
}

fn trimmed_product<T: Computed>(
    out: &mut [T],
    start: usize,
    a: &[T],
    b: &[T],
) -> Result<(), Error> {
    Window::trim(out, start, a, b, T::zero).map_or(Ok(()), product)
}

/// Short products are inlined: beside them, passing the window on is a cost.
#[inline(always)]
fn product<T: Computed>(window: Window<T>) -> Result<(), Error> {
    let terms = window.a.len().saturating_mul(window.b.len());
    if terms <= FFT_NEVER_WINS_TERMS[T::PARTS - 1] || window.narrowest() <= FFT_NEVER_WINS {
        by_schoolbook(window)
    } else {
        cheaper_product(window)
    }
}

fn cheaper_product<T: Computed>(window: Window<T>) -> Result<(), Error> {
    let layout = Layout::of(&window);
    if schoolbook::cost(&window) <= layout.cost {
        by_schoolbook(window)
    } else {
        long_product(window, layout)
    }
}

fn long_product<T: Computed>(mut window: Window<T>, layout: Layout) -> Result<(), Error> {
    let Window { start, a, b, .. } = window;
    let a_norm = squared_norm(a);
    let b_norm = if window.is_square() { a_norm } else { squared_norm(b) };
    if !MODERATE.contains(&a_norm) || !MODERATE.contains(&b_norm) {
        return extreme_product(window);
    }
    if [a[0], a[a.len() - 1], b[0], b[b.len() - 1]].iter().any(T::is_zero) {
        let ((a_zeros, a), (b_zeros, b)) = (without_end_zeros(a), without_end_zeros(b));
        let (zeros, out) = window
            .out
            .split_at_mut((a_zeros + b_zeros).saturating_sub(start).min(window.out.len()));
        zeros.fill(T::zero());
        return trimmed_product(out, start.saturating_sub(a_zeros + b_zeros), a, b);
    }
    if try_sparse(&mut window, layout.cost)? {
        return Ok(());
    }

    let safe = safe_range(a, b, a_norm.sqrt() * b_norm.sqrt());
    let [from, to] =
        [safe.start, safe.end].map(|index| index.saturating_sub(start).min(window.out.len()));
    if 4 * (to - from) < window.out.len() {
        return uneven_product(window);
    }
    // If only a few end coefficients keep the transform from halving, they are computed apart.
    let ends = window
        .task()
        .around_power_of_two()
        .filter(|[low, _, high]| low.len().max(high.len()) <= FFT_PEELED_END);
    let intact = ends.map_or(0..window.out.len(), |[low, intact, _]| low.len()..intact.end - start);
    let (out, [from, to]) =
        (window.out, [from, to].map(|index| index.clamp(intact.start, intact.end)));
    let is_whole = intact.len() == out.len();
    let middle = Window { start: start + intact.start, out: &mut out[intact], a, b };
    if is_whole { layout } else { Layout::of(&middle) }.run(middle)?;
    trimmed_product(&mut out[..from], start, a, b)?;
    trimmed_product(&mut out[to..], start + to, a, b)
}

/// The number of zeros in front, and what lies between the zeros at both ends.
fn without_end_zeros<T: Computed>(values: &[T]) -> (usize, &[T]) {
    let end = values.iter().rposition(|value| !value.is_zero()).map_or(0, |last| last + 1);
    let zeros = values[..end].iter().take_while(|value| value.is_zero()).count();
    (zeros, &values[zeros..end])
}

/// Term by term, if that takes less time than `dense_cost`.
fn try_sparse<T: Computed>(window: &mut Window<T>, dense_cost: f64) -> Result<bool, Error> {
    let budget = dense_cost / T::PARTS as f64;
    let terms = budget / SPARSE_STEP / window.a.len().max(window.b.len()) as f64;
    let limits = sparse::Limits { terms: terms as usize, pairs: (budget / SPARSE_PAIR) as usize };
    sparse::try_product(window, limits, &())
}

#[inline(always)]
fn by_schoolbook<T: Computed>(mut window: Window<T>) -> Result<(), Error> {
    if window.terms() > LONGEST_SUM {
        return by_halves(window);
    }
    if schoolbook::finite_product(&mut window)? { Ok(()) } else { after_overflow(window) }
}

/// A narrow window of very long operands, as the sum of two shorter sums.
#[cold]
fn by_halves<T: Computed>(window: Window<T>) -> Result<(), Error> {
    let Window { out, start, a, b } = window;
    let (low, high) = a.split_at(a.len() / 2);
    trimmed_product(out, start, low, b)?;
    let reached = low.len().saturating_sub(start).min(out.len());
    let mut rest = try_vec(T::zero(), out.len() - reached)?;
    trimmed_product(&mut rest, start.saturating_sub(low.len()), high, b)?;
    T::add_scaled_in(&mut out[reached..], &rest, &T::one(), &())?;
    if all_finite(out) { Ok(()) } else { after_overflow(Window { out, start, a, b }) }
}

/// Some value came out infinite or NaN. From finite operands, only the exact sum can tell whether
/// it should.
#[cold]
fn after_overflow<T: Computed>(window: Window<T>) -> Result<(), Error> {
    if all_finite(window.a) && all_finite(window.b) {
        rounding::finite_product(window, Format::DOUBLE)
    } else {
        non_finite::product(window, product)
    }
}

/// For finite operands that are not zero.
fn uneven_product<T: Computed>(mut window: Window<T>) -> Result<(), Error> {
    let Window { start, a, b, .. } = window;
    let tilted_cost = TILTED_COEFFICIENT * ((2 * T::PARTS - 1) * (a.len() + b.len())) as f64;
    let schoolbook_cost = schoolbook::cost(&window);
    if try_sparse(&mut window, tilted_cost.min(schoolbook_cost))? {
        return Ok(());
    }
    if schoolbook_cost <= tilted_cost {
        return by_schoolbook(window);
    }
    tilted::product(Window { out: window.out, start, a, b })?;
    if all_finite(window.out) { Ok(()) } else { after_overflow(window) }
}

/// The least and the greatest binary exponent; `None` if all values are zero.
fn height_range<T: Computed>(values: &[T]) -> Option<(i64, i64)> {
    let sizes = parts(values).iter().map(|part| part.abs());
    let (least, greatest) = sizes.fold((f64::MAX, 0.0), |(least, greatest), size| {
        (
            if size < least && size > 0.0 { size } else { least },
            if size > greatest { size } else { greatest },
        )
    });
    height(least).zip(height(greatest))
}

/// For operands that are zero, very small, very large or not finite.
fn extreme_product<T: Computed>(window: Window<T>) -> Result<(), Error> {
    let Window { start, a, b, .. } = window;
    if !all_finite(a) || !all_finite(b) {
        return non_finite::product(window, product);
    }
    let (Some((a_low, a_top)), Some((b_low, b_top))) = (height_range(a), height_range(b)) else {
        window.out.fill(T::zero());
        return Ok(());
    };
    if (a_top - a_low).max(b_top - b_low) > RESCALABLE_BITS {
        return uneven_product(window);
    }
    let a_scaled = map_parts(a, |x| scale(x, -a_top))?;
    let b_scaled =
        if window.is_square() { None } else { Some(map_parts(b, |x| scale(x, -b_top))?) };
    product(Window {
        out: window.out,
        start,
        a: &a_scaled,
        b: b_scaled.as_ref().unwrap_or(&a_scaled),
    })?;
    parts_mut(window.out).iter_mut().for_each(|part| *part = scale(*part, a_top + b_top));
    if all_finite(window.out) { Ok(()) } else { after_overflow(window) }
}
