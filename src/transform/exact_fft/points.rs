//! Coefficients into and out of complex points. Call these inside [`Simd::vectorize`].
//!
//! `data` holds one or more transforms of n points in a row. Coefficient j of each is the real part
//! of point j, and coefficient j + n the imaginary one.

use bytemuck::Zeroable;

use crate::simd::{Simd, from_lanes, lanes, load, store, view};
use crate::transform::field::Field;
use crate::transform::field::complex::Complex;

pub(crate) type Point = <Complex as Field>::Scalar;

/// Writes the `D` `digits` of each word as coefficient `at`, a whole number of vectors, and on.
/// Calls come in order, and the digits of 0 are 0. Returns the sum of each digit's squares.
#[inline(always)]
pub(crate) fn scatter<S: Simd, const D: usize>(
    simd: S,
    data: &mut [Point],
    at: usize,
    words: &[u64],
    digits: impl Fn(S::Vector) -> [S::Vector; D],
) -> [f64; D] {
    let points: &mut [[S::Vector; 2]] = bytemuck::cast_slice_mut(data);
    let (lanes, stride, zero) = (lanes::<S, u64>(), points.len() / D, S::Vector::zeroed());
    // Two sums take turns, which halves the wait for them.
    let mut squares = [[zero; 2]; D];
    for (index, words) in (at / lanes..).zip(words.chunks(lanes)) {
        let vector = if words.len() == lanes {
            load(words)
        } else {
            from_lanes(
                #[inline(always)]
                |lane| words.get(lane).copied().unwrap_or(0),
            )
        };
        let values = digits(vector);
        for (digit, sums) in squares.iter_mut().enumerate() {
            let value = values[digit];
            if index < stride {
                points[digit * stride + index] = [value, zero];
            } else {
                points[digit * stride + index - stride][1] = value;
            }
            *sums = [sums[1], simd.mul_add_f64(value, value, sums[0])];
        }
    }
    let mut totals = [0.0; D];
    for (total, [x, y]) in totals.iter_mut().zip(squares) {
        *total = view::<_, f64>(&[simd.add_f64(x, y)]).iter().sum();
    }
    totals
}

/// Sets each word to what `combine` makes of the `N` products' coefficients, from number `from`
/// on. They are scaled, and within less than 1/2 of the integers that they stand for.
#[inline(always)]
pub(crate) fn gather<S: Simd, const N: usize>(
    simd: S,
    data: &[Point],
    from: usize,
    words: &mut [u64],
    combine: impl Fn([S::Vector; N]) -> S::Vector,
) {
    let points: &[[S::Vector; 2]] = bytemuck::cast_slice(data);
    let (lanes, stride) = (lanes::<S, u64>(), points.len() / N);
    let scale = simd.splat(2.0 / (stride * lanes) as f64);
    let (mut words, mut index, mut skip) = (words, from / lanes, from % lanes);
    while !words.is_empty() {
        let (point, part) = (index & (stride - 1), usize::from(index >= stride));
        let mut values = [scale; N];
        for (product, value) in values.iter_mut().enumerate() {
            *value = simd.mul_f64(points[product * stride + point][part], scale);
        }
        let vector = combine(values);
        if skip == 0 && words.len() >= lanes {
            store(words, vector);
            words = &mut words[lanes..];
        } else {
            let (given, rest) = words.split_at_mut(words.len().min(lanes - skip));
            given.copy_from_slice(&view(&[vector])[skip..][..given.len()]);
            (words, skip) = (rest, 0);
        }
        index += 1;
    }
}
