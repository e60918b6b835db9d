//! Products modulo one word. Every word that comes in is below the modulus.

mod codec;
mod evaluator;
pub(crate) mod fused;
mod loops;
mod pairs;
mod route;
mod schoolbook;
pub(crate) mod sums;
mod word_sums;

pub(crate) use evaluator::Evaluator;
pub(crate) use loops::{Loops, all_reduced};
use route::Route;
pub(crate) use route::Transforms;
pub(crate) use schoolbook::base_case;

use super::costs::SCHOOLBOOK_END;
use super::fft_digits;
use super::window::Window;
use crate::Error;
use crate::transform::exact_fft::Digits;
use crate::transform::field::GROUP;
use crate::word::Reducer;

/// Above this length, or from this many outputs, packing residues modulo 2 into bits pays.
const PACKED_BITS: usize = 10;
const PACKED_OUTPUTS: usize = 128;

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
pub(crate) fn mul_into(
    out: &mut [u64],
    start: usize,
    a: &[u64],
    b: &[u64],
    reducer: &Reducer,
) -> Result<(), Error> {
    let Some(mut window) = trim(out, start, a, b) else { return Ok(()) };
    if reducer.modulus() == 2
        && (window.out.len() >= PACKED_OUTPUTS || !window.is_shorter_than(PACKED_BITS))
    {
        return super::binary::mul_residues_into(window.out, window.start, window.a, window.b);
    }
    if pairs::pays(&window, reducer, || Route::is_short(&window, reducer)) {
        return pairs::run(window, reducer);
    }
    if !window.is_shorter_than(Route::least_crossover(reducer)) {
        window = without_short_ends(window, reducer);
        let route = choose(&window, reducer);
        if !matches!(route, Route::Below3400 | Route::Bits14)
            && by_rounding(&mut window, reducer, route.cost())?
        {
            return Ok(());
        }
        if !window.is_shorter_than(route.crossover(reducer)) {
            return route.run(window, reducer);
        }
    }
    schoolbook::run(window, reducer);
    Ok(())
}

/// Tries the complex transform where it beats both the schoolbook product and `rival_cost`.
#[inline(always)]
fn by_rounding(
    window: &mut Window<u64>,
    reducer: &Reducer,
    rival_cost: usize,
) -> Result<bool, Error> {
    for digits in [Digits::One, Digits::Two] {
        if fft_digits::cost(digits) <= rival_cost
            && !window
                .is_shorter_than(schoolbook::crossover(reducer, fft_digits::short_cost(digits)))
            && fft_digits::mul_residues(window, reducer, digits, rival_cost)?
        {
            return Ok(true);
        }
    }
    Ok(false)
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
    Route::within_field(reducer, len).unwrap_or(Route::Scalar).run(window, reducer)
}

#[inline(always)]
fn choose(window: &Window<u64>, reducer: &Reducer) -> Route {
    // Blocks of the long operand do with shorter roots than the whole product.
    let len = window.task().wrapped_len().min(2 * window.b.len());
    Route::within_field(reducer, len).unwrap_or_else(|| {
        let [a, b] =
            [window.a, window.b].map(|words| upper_bound(words, reducer.modulus() - 1) as f64);
        Route::through_primes(a * b * window.terms() as f64, len)
    })
}

/// A bound on `words` that is below `largest` if they are all much smaller.
#[inline]
fn upper_bound(words: &[u64], largest: u64) -> u64 {
    if words.iter().rev().take(8).any(|&word| word > largest / 4) {
        largest
    } else {
        words.iter().fold(0, |all, word| all | word).min(largest)
    }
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
