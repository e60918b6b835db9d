//! Products modulo one word. Every word that comes in is below the modulus.

mod barrett;
mod codec;
mod evaluator;
mod fused16;
mod fused32;
mod loops;
mod montgomery;
mod pairs;
mod route;
mod schoolbook;
pub(crate) mod sums;
mod word_sums;

pub(crate) use evaluator::{ColumnTask, Evaluator};
pub(crate) use loops::{Loops, all_reduced};
pub(crate) use route::Transforms;
pub(crate) use schoolbook::base_case;

use super::chooser::Lanes;
use super::costs::{PACKED_BITS, PACKED_OUTPUTS, SCHOOLBOOK_END};
use super::window::Window;
use crate::Error;
use crate::transform::field::GROUP;
use crate::transform::parallel;
use crate::word::Reducer;

#[inline(always)]
fn trim<'a>(
    out: &'a mut [u64],
    start: usize,
    a: &'a [u64],
    b: &'a [u64],
) -> Option<Window<'a, u64>> {
    Window::trim(out, start, a, b, || 0).map(Window::longer_first)
}

/// The automatic choice.
#[inline]
pub(crate) fn mul_into(
    out: &mut [u64],
    start: usize,
    a: &[u64],
    b: &[u64],
    reducer: &Reducer,
) -> Result<(), Error> {
    parallel::in_pieces(out, 1, a.len().min(b.len()), |out, first| {
        mul_piece_into(out, start.saturating_add(first), a, b, reducer)
    })
}

fn mul_piece_into(
    out: &mut [u64],
    start: usize,
    a: &[u64],
    b: &[u64],
    reducer: &Reducer,
) -> Result<(), Error> {
    let Some(window) = trim(out, start, a, b) else { return Ok(()) };
    if reducer.modulus() == 2
        && (window.out.len() >= PACKED_OUTPUTS || !window.is_shorter_than(PACKED_BITS))
    {
        return super::binary::mul_residues_into(window.out, window.start, window.a, window.b);
    }
    if pairs::pays(&window, reducer, || route::has_short_lanes(&window, reducer)) {
        return pairs::run(window, reducer);
    }
    if window.is_shorter_than(route::least_crossover(reducer)) {
        schoolbook::run(window, reducer);
        return Ok(());
    }
    let window = without_short_ends(window, reducer);
    match fused32::layout_for(&window, reducer) {
        Some(layout) => fused32::run(window, layout, reducer),
        None => route::run(window, None, reducer),
    }
}

pub(crate) fn schoolbook_into(
    out: &mut [u64],
    start: usize,
    a: &[u64],
    b: &[u64],
    reducer: &Reducer,
) {
    if let Some(window) = trim(out, start, a, b) {
        schoolbook::run(window, reducer);
    }
}

/// The transform in the field itself.
pub(crate) fn ntt(window: Window<u64>, reducer: &Reducer) -> Result<(), Error> {
    let window = window.longer_first();
    let len = window.task().wrapped_len();
    if !reducer.is_prime() || len.ilog2() > reducer.two_adicity() {
        return Err(Error::NoRootOfUnity { order: len as u64, modulus: reducer.modulus().into() });
    }
    // A field with no fourth root of unity has only products of two terms.
    if reducer.two_adicity() < GROUP.ilog2() {
        schoolbook::run(window, reducer);
        return Ok(());
    }
    route::in_field(Lanes::reaching(reducer, len).unwrap_or(Lanes::Scalar), window, None, reducer)
}

/// If the window is only just too long for a transform of half the length, computes its two ends
/// directly and returns the rest.
#[inline(always)]
fn without_short_ends<'a>(window: Window<'a, u64>, reducer: &Reducer) -> Window<'a, u64> {
    let task = window.task();
    if task.end() > task.wrapped_len() / 2 + SCHOOLBOOK_END {
        return window;
    }
    let Some([low, intact, high]) = task.around_power_of_two() else { return window };
    if low.len().max(high.len()) > SCHOOLBOOK_END.min(intact.len() / 8) {
        return window;
    }
    let Window { out, a, b, .. } = window;
    let (low_out, out) = out.split_at_mut(low.len());
    let (out, high_out) = out.split_at_mut(intact.len());
    schoolbook_into(low_out, low.start, a, b, reducer);
    schoolbook_into(high_out, high.start, a, b, reducer);
    trim(out, intact.start, a, b).expect("the intact part is not empty")
}
