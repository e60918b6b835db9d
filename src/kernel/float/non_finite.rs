//! Where NaN and infinity go, in quasi-linear time.
//!
//! Call a real term special if a factor is not finite. A sum with s special terms is +∞ if all are
//! +∞, -∞ if all are -∞, and NaN otherwise. Give a term the value 1 for +∞, -1 for -∞ and 0 for NaN:
//! these values add up to ±s just in the first two cases, and their sum is a product of signs.

use super::fft::Layout;
use super::scalar::{Double, map_parts, parts, parts_mut};
use crate::error::{Error, try_vec};
use crate::kernel::window::Window;

/// Runs `finite_product` with zeros for the values that are not finite, then overwrites the
/// coefficients that those reach.
pub(crate) fn product<T: Double>(
    window: Window<T>,
    finite_product: impl FnOnce(Window<T>) -> Result<(), Error>,
) -> Result<(), Error> {
    let Window { out, start, a, b } = window;
    let finite = |x: f64| if x.is_finite() { x } else { 0.0 };
    finite_product(Window { out, start, a: &map_parts(a, finite)?, b: &map_parts(b, finite)? })?;

    // A term with two special factors is counted twice, in both sums.
    let mut counts = try_vec(0.0, out.len())?;
    let mut signs = try_vec(T::zero(), out.len())?;
    for (special, other) in [(a, b), (b, a)] {
        add_counts(&mut counts, start, special, other.len());
        add_signs(&mut signs, start, special, other)?;
    }
    for (index, (part, sign)) in parts_mut(out).iter_mut().zip(parts(&signs)).enumerate() {
        let count = counts[index / T::PARTS];
        if count > 0.0 {
            // The transform's error on at most 2^32 signs is far below a half.
            *part = if sign.abs() > count - 0.5 { f64::INFINITY.copysign(*sign) } else { f64::NAN };
        }
    }
    Ok(())
}

/// Each part of `special` that is not finite puts one term in each part of `reach` coefficients.
fn add_counts<T: Double>(counts: &mut [f64], start: usize, special: &[T], reach: usize) {
    let at = |index: usize| {
        let value = special.get(index..=index).unwrap_or_default();
        parts(value).iter().filter(|part| !part.is_finite()).count()
    };
    let mut running = 0;
    for index in 0..start + counts.len() {
        running += at(index);
        running -= index.checked_sub(reach).map_or(0, at);
        if let Some(offset) = index.checked_sub(start) {
            counts[offset] += running as f64;
        }
    }
}

fn add_signs<T: Double>(
    sums: &mut [T],
    start: usize,
    special: &[T],
    other: &[T],
) -> Result<(), Error> {
    if !parts(special).iter().any(|part| part.is_infinite()) {
        return Ok(());
    }
    let a = map_parts(special, |x| if x.is_infinite() { x.signum() } else { 0.0 })?;
    let b = map_parts(other, |x| if x == 0.0 || x.is_nan() { 0.0 } else { x.signum() })?;
    let mut signs = try_vec(T::zero(), sums.len())?;
    let window = Window { out: &mut signs, start, a: &a, b: &b };
    Layout::of(&window).run(window)?;
    sums.iter_mut().zip(signs).for_each(|(sum, sign)| *sum = *sum + sign);
    Ok(())
}
