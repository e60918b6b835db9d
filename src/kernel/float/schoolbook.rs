//! The vectorised schoolbook product.

use bytemuck::Zeroable;

use super::scalar::{Double, Widening, in_doubles, parts, parts_mut};
use crate::Error;
use crate::kernel::costs::{
    SCALAR_TERMS, SCALAR_TERMS_BEFORE_COPYING, SCHOOLBOOK_COEFFICIENT, SCHOOLBOOK_TERM,
};
use crate::kernel::window::Window;
use crate::simd::{Simd, kernel, lanes, load, store};
use crate::transform::workspace;

/// The schoolbook product, with the contract of `Multiplier::mul_into`.
#[inline]
pub(crate) fn schoolbook_into<F: Widening>(
    out: &mut [F],
    start: usize,
    a: &[F],
    b: &[F],
) -> Result<(), Error> {
    let Some(mut window) = Window::trim(out, start, a, b, F::zero) else { return Ok(()) };
    if is_tiny(&window) {
        by_terms(&mut window, F::widen, F::narrow);
        return Ok(());
    }
    in_doubles(window, |mut window| {
        if !finite_product(&mut window)? {
            by_terms(&mut window, |x| x, |x| x);
        }
        Ok(())
    })
}

#[inline(always)]
pub(crate) fn is_tiny<F: Widening>(window: &Window<F>) -> bool {
    let is_f64 = size_of::<F>() == size_of::<f64>() && F::Double::PARTS == 1;
    let most = if is_f64 { SCALAR_TERMS } else { SCALAR_TERMS_BEFORE_COPYING / F::Double::PARTS };
    window.a.len().saturating_mul(window.b.len()) <= most
        || (F::Double::PARTS == 2 && window.terms() <= 2)
}

/// The scalar product. Returns whether every sum is finite.
#[inline(always)]
pub(crate) fn by_terms<F: Copy, T: Double>(
    window: &mut Window<F>,
    widen: impl Fn(F) -> T,
    narrow: impl Fn(T) -> F,
) -> bool {
    let Window { start, a, b, .. } = *window;
    let mut finite = true;
    for (index, slot) in (start..).zip(window.out.iter_mut()) {
        let first = index.saturating_sub(b.len() - 1);
        let terms = a[first..].iter().zip(b[..=index - first].iter().rev());
        let sum = terms.fold(T::zero(), |sum, (&x, &y)| sum + widen(x) * widen(y));
        finite &= parts(&[sum]).iter().all(|part| part.is_finite());
        *slot = narrow(sum);
    }
    finite
}

/// The estimated time of [`finite_product`].
pub(crate) fn cost<T: Double>(window: &Window<T>) -> f64 {
    // The terms on the first `diagonals` antidiagonals of the rectangle.
    let triangle = |side: usize| side as f64 * (side + 1) as f64 / 2.0;
    let (a, b) = (window.a.len(), window.b.len());
    let below = |diagonals: usize| {
        triangle(diagonals)
            - triangle(diagonals.saturating_sub(a))
            - triangle(diagonals.saturating_sub(b))
    };
    let terms = below(window.start + window.out.len()) - below(window.start);
    let real = SCHOOLBOOK_TERM * terms + SCHOOLBOOK_COEFFICIENT * window.out.len() as f64;
    real * (T::PARTS * T::PARTS) as f64
}

/// Fills the window, unless it returns false: then a value is not finite, and since the operands
/// are padded with zeros, a NaN may have spread too far.
#[inline]
pub(crate) fn finite_product<T: Double>(window: &mut Window<T>) -> Result<bool, Error> {
    let Window { start, a, b, .. } = *window;
    let (out, a, b) = (parts_mut(window.out), parts(a), parts(b));
    if T::PARTS == 1 {
        Ok(real_product(out, start, a, b))
    } else {
        complex_product(out, start, a, b)
    }
}

/// Four real products.
fn complex_product(out: &mut [f64], start: usize, a: &[f64], b: &[f64]) -> Result<bool, Error> {
    fn separate<'a>(planes: &'a mut [f64], pairs: &[f64]) -> [&'a [f64]; 2] {
        let (re, im) = planes.split_at_mut(pairs.len() / 2);
        for ((re, im), pair) in re.iter_mut().zip(im.iter_mut()).zip(pairs.as_chunks::<2>().0) {
            [*re, *im] = *pair;
        }
        [re, im]
    }
    let mut loan = workspace::borrow();
    let scratch: &mut [f64] = loan.get().scratch.reserve(a.len() + b.len() + out.len())?;
    let (a_planes, rest) = scratch.split_at_mut(a.len());
    let (b_planes, products) = rest.split_at_mut(b.len());
    let (a, b) = (separate(a_planes, a), separate(b_planes, b));
    let (first, second) = products.split_at_mut(out.len() / 2);
    let mut finite = true;
    for (part, sign) in [(0, -1.0), (1, 1.0)] {
        real_product(first, start, a[0], b[part]);
        real_product(second, start, a[1], b[1 - part]);
        for ((pair, x), y) in out.as_chunks_mut::<2>().0.iter_mut().zip(&*first).zip(&*second) {
            pair[part] = x + sign * y;
            finite &= pair[part].is_finite();
        }
    }
    Ok(finite)
}

fn real_product(out: &mut [f64], start: usize, a: &[f64], b: &[f64]) -> bool {
    let (taps, signal) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    kernel!(simd => sum_taps(simd, out, start, taps, signal))
}

/// Registers in a block of the result.
const BLOCK: usize = 4;

/// Up to this many taps are cheaper one by one than as a block padded with zeros.
const FEW_TAPS: usize = 6;

/// Each block of the result stays in registers while the taps go by, a block of them at a time.
#[inline(always)]
fn sum_taps<S: Simd>(simd: S, out: &mut [f64], start: usize, taps: &[f64], signal: &[f64]) -> bool {
    let (lanes, zero) = (lanes::<S, f64>(), S::Vector::zeroed());
    let block = BLOCK * lanes;
    let span = 2 * block;
    // The signal's two ends, each with a span of zeros outside it.
    let mut ends = [[zero; 4 * BLOCK]; 2];
    let (head, tail) = bytemuck::must_cast_slice_mut::<_, f64>(&mut ends).split_at_mut(2 * span);
    if signal.len() >= span {
        head[span..].copy_from_slice(&signal[..span]);
        tail[..span].copy_from_slice(&signal[signal.len() - span..]);
    } else {
        head[span..][..signal.len()].copy_from_slice(signal);
        tail[span - signal.len()..span].copy_from_slice(signal);
    }

    let mut last_block = [zero; BLOCK];
    let last_block: &mut [f64] = bytemuck::must_cast_slice_mut(&mut last_block);
    let leftover = &taps[taps.len() / block * block..];
    if leftover.len() > FEW_TAPS {
        last_block[..leftover.len()].copy_from_slice(leftover);
    }

    let mut poison = zero;
    for (index, slots) in out.chunks_mut(block).enumerate() {
        let first = start + index * block;
        let mut sums = [[zero; BLOCK]; 2];
        let mut tap = first.saturating_sub(signal.len() - 1) / block * block;
        let end = (first + slots.len()).min(taps.len());
        while tap < end {
            // The span of the signal that ends before `stop`; tap + i meets it from block - i on.
            let stop = first + block - tap;
            let stretch = match (stop.checked_sub(span), stop > signal.len()) {
                (None, _) => &head[stop..],
                (Some(_), true) => &tail[stop - signal.len()..],
                (Some(from), false) => &signal[from..],
            };
            if end - tap <= FEW_TAPS {
                add_few_taps(simd, &mut sums, &taps[tap..end], &stretch[..span]);
            } else {
                let group = taps.get(tap..tap + block).unwrap_or(last_block);
                add_block_of_taps(simd, &mut sums, &group[..block], &stretch[..span]);
            }
            tap += block;
        }
        let mut totals = sums[0];
        for (total, odd) in totals.iter_mut().zip(sums[1]) {
            *total = simd.add_f64(*total, odd);
        }
        let total =
            simd.add_f64(simd.add_f64(totals[0], totals[1]), simd.add_f64(totals[2], totals[3]));
        poison = simd.or(poison, simd.sub_f64(total, total));
        if slots.len() == block {
            store(slots, totals);
        } else {
            let mut spill = [zero; BLOCK];
            store::<_, f64>(bytemuck::must_cast_slice_mut(&mut spill), totals);
            slots.copy_from_slice(&bytemuck::must_cast_slice(&spill)[..slots.len()]);
        }
    }
    // x - x is +0, with no bit set, just where x is finite.
    bytemuck::must_cast_slice::<_, u64>(&[poison]).iter().all(|&bits| bits == 0)
}

/// Taps one register apart meet the same registers of the signal, so each load serves up to four.
#[inline(always)]
fn add_block_of_taps<S: Simd>(
    simd: S,
    sums: &mut [[S::Vector; BLOCK]; 2],
    taps: &[f64],
    stretch: &[f64],
) {
    let lanes = lanes::<S, f64>();
    for lane in 0..lanes {
        for row in 0..BLOCK {
            let factor = simd.splat(taps[row * lanes + lane]);
            for (column, sum) in sums[row % 2].iter_mut().enumerate() {
                let terms = load(&stretch[(BLOCK + column - row) * lanes - lane..]);
                *sum = simd.mul_add_f64(factor, terms, *sum);
            }
        }
    }
}

#[inline(always)]
fn add_few_taps<S: Simd>(
    simd: S,
    sums: &mut [[S::Vector; BLOCK]; 2],
    taps: &[f64],
    stretch: &[f64],
) {
    let lanes = lanes::<S, f64>();
    for (index, &tap) in taps.iter().enumerate().take(FEW_TAPS) {
        let (factor, place) = (simd.splat(tap), BLOCK * lanes - index);
        for (column, sum) in sums[0].iter_mut().enumerate() {
            *sum = simd.mul_add_f64(factor, load(&stretch[place + column * lanes..]), *sum);
        }
    }
}
