//! Where the transform's error is small beside the envelope E.
//!
//! E is log-concave and lies above P = |a|·|b|. So if P reaches some level at two indices, E does
//! at all indices between them.

use std::ops::Range;

use bytemuck::Zeroable;

use super::fft::fft_error_factor;
use super::scalar::{Double, magnitude, parts};
use crate::simd::{Simd, kernel, lanes, load};

/// What `*` promises, relative to the envelope.
const TOLERANCE: f64 = 1e-9;

/// ‖values‖₂², which is not finite if a value is not.
pub(crate) fn squared_norm<T: Double>(values: &[T]) -> f64 {
    let values = parts(values);
    kernel!(simd => sum_of_squares(simd, values))
}

#[inline(always)]
fn sum_of_squares<S: Simd>(simd: S, values: &[f64]) -> f64 {
    let lanes = lanes::<S, f64>();
    let mut sums = [S::Vector::zeroed(); 8];
    let mut blocks = values.chunks_exact(sums.len() * lanes);
    for block in &mut blocks {
        for (index, sum) in sums.iter_mut().enumerate() {
            let x = load(&block[index * lanes..]);
            *sum = simd.mul_add_f64(x, x, *sum);
        }
    }
    let mut registers = blocks.remainder().chunks_exact(lanes);
    for (sum, register) in sums.iter_mut().zip(&mut registers) {
        *sum = simd.mul_add_f64(load(register), load(register), *sum);
    }
    for half in [4, 2, 1] {
        for index in 0..half {
            sums[index] = simd.add_f64(sums[index], sums[index + half]);
        }
    }
    let rest = &values[values.len() - values.len() % lanes..];
    bytemuck::must_cast_slice::<_, f64>(&sums[..1]).iter().sum::<f64>()
        + rest.iter().map(|x| x * x).sum::<f64>()
}

/// Indices of the product at which the transform keeps the promise. `norms` is ‖a‖₂·‖b‖₂.
/// For evenly sized data this reads only a few coefficients at each end.
pub(crate) fn safe_range<T: Double>(a: &[T], b: &[T], norms: f64) -> Range<usize> {
    let len = a.len() + b.len() - 1;
    let level = fft_error_factor(len) * norms / TOLERANCE;
    let lens = (a.len(), b.len());
    let Some(first) = first_reaching(level, lens, |i| magnitude(&a[i]), |j| magnitude(&b[j]))
    else {
        return 0..0;
    };
    let from_top = |operand: &[T], index: usize| magnitude(&operand[operand.len() - 1 - index]);
    let last = first_reaching(level, lens, |i| from_top(a, i), |j| from_top(b, j))
        .map_or(first, |k| len - 1 - k);
    first.min(last)..first.max(last) + 1
}

/// The first index, of a geometric sequence, at which P reaches `level`.
fn first_reaching(
    level: f64,
    (a_len, b_len): (usize, usize),
    a: impl Fn(usize) -> f64,
    b: impl Fn(usize) -> f64,
) -> Option<usize> {
    let mut index = 0;
    while index < a_len + b_len - 1 {
        // Moved up to a sum of two places that are not zero, for operands like those in x³.
        let i = ((index / 2).max(index.saturating_sub(b_len - 1)).min(a_len - 1)..a_len)
            .find(|&i| a(i) != 0.0)?;
        index = i + (index.saturating_sub(i).min(b_len - 1)..b_len).find(|&j| b(j) != 0.0)?;
        let terms = index.saturating_sub(b_len - 1)..a_len.min(index + 1);
        if terms.map(|i| a(i) * b(index - i)).sum::<f64>() >= level {
            return Some(index);
        }
        index += index / 3 + 1;
    }
    None
}
