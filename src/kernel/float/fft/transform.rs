//! The product modulo x^n - i, depth first.
//!
//! Vector passes split the modulus until a factor fits the first-level cache, and rustfft
//! transforms each such leaf. Nothing is transposed or reordered. Real operands fill both parts:
//! since x^n = i, coefficient n + k is the imaginary part of point k, with no unpacking pass.
//!
//! The way back runs on conjugates, so it uses the same roots, twists and forward leaf transform.
//! Exchanging a point's parts conjugates it, up to a factor i that passes through unchanged.

use bytemuck::{cast_slice, cast_slice_mut};
use num_complex::Complex;

use super::edges::{Clipped, Padded};
use super::plan::Plan;
use super::points::{ComplexOps, Points};
use crate::simd::Simd;
use crate::transform::parallel;

/// What the transformed operand is multiplied by.
#[derive(Clone, Copy)]
pub(super) enum Factor<'a> {
    /// Nothing: the transform is kept.
    None,
    Itself,
    Spectrum(&'a [f64]),
}

pub(super) struct Transform<'a, S> {
    pub(super) simd: S,
    pub(super) plan: &'a Plan,
    pub(super) is_complex: bool,
    /// For rustfft.
    pub(super) scratch: &'a mut [Complex<f64>],
}

/// Calls `$method` with the radix as a constant.
macro_rules! with_radix {
    ($radix:expr, $self:ident.$method:ident($($argument:expr),*)) => {
        match $radix {
            1 => $self.$method::<1>($($argument),*),
            2 => $self.$method::<2>($($argument),*),
            _ => $self.$method::<4>($($argument),*),
        }
    };
}

impl<S: Simd> Transform<'_, S> {
    /// Transforms `operand` into `data`, and if there is a factor, multiplies by it and goes back
    /// as far as [`Self::finish`].
    pub(super) fn start(&mut self, data: &mut [f64], operand: &[f64], factor: Factor) {
        let radix = Plan::radix(self.plan.size, 1);
        with_radix!(radix, self.split_operand(data, operand));
        self.descend(data, factor, radix, 1, 0);
    }

    /// Writes the product's parts from `skip` on to `out`.
    pub(super) fn finish(&self, data: &[f64], out: &mut [f64], skip: usize) {
        with_radix!(Plan::radix(self.plan.size, 1), self.join_product(data, out, skip));
    }

    /// Treats the `radix` factors of factor `j` of `count`.
    fn descend(&mut self, data: &mut [f64], factor: Factor, radix: usize, count: usize, j: usize) {
        let (bytes, len) = (size_of_val(data), data.len() / radix);
        let children = data.chunks_exact_mut(len).enumerate().map(|(child, data)| {
            let factor = match factor {
                Factor::Spectrum(spectrum) => Factor::Spectrum(&spectrum[child * len..][..len]),
                other => other,
            };
            (data, factor, j + child * count)
        });
        if !parallel::is_shared(bytes) {
            return children
                .for_each(|(data, factor, j)| self.treat(data, factor, count * radix, j));
        }
        parallel::for_each(bytes, children, |(data, factor, j)| {
            let scratch = &mut self.scratch.to_vec();
            Transform { scratch, ..*self }.treat(data, factor, count * radix, j);
        });
    }

    /// Transforms factor `j` of `count`, and with a `factor` multiplies and comes back.
    #[inline]
    fn treat(&mut self, data: &mut [f64], factor: Factor, count: usize, j: usize) {
        if data.len() == 2 * self.plan.size.leaf {
            return self.leaf(data, factor, j);
        }
        self.pass::<true>(data, count, j);
        self.descend(data, factor, 4, count, j);
        if !matches!(factor, Factor::None) {
            self.pass::<false>(data, count, j);
        }
    }

    fn leaf(&mut self, data: &mut [f64], factor: Factor, j: usize) {
        self.twist::<true>(data, j);
        self.plan.leaf_fft.process_with_scratch(cast_slice_mut(data), self.scratch);
        match factor {
            Factor::None => return,
            Factor::Itself => self.pointwise(data, None),
            Factor::Spectrum(spectrum) => self.pointwise(data, Some(spectrum)),
        }
        self.plan.leaf_fft.process_with_scratch(cast_slice_mut(data), self.scratch);
        self.twist::<false>(data, j);
    }

    fn twist<const DOWN: bool>(&self, data: &mut [f64], j: usize) {
        let simd = self.simd;
        let (fine, coarse) = self.plan.twist(j);
        simd.vectorize(
            #[inline(always)]
            move || {
                let data: &mut [Points<S>] = cast_slice_mut(data);
                let (re, im) = cast_slice::<_, S::Vector>(fine).split_at(data.len());
                let points = data.iter_mut().zip(re.iter().zip(im));
                let Some(coarse) = coarse else {
                    for (x, (&re, &im)) in points {
                        *x = twisted::<S, DOWN>(simd, *x, [re, im]);
                    }
                    return;
                };
                let (coarse_re, coarse_im) = cast_slice::<_, S::Vector>(coarse).split_at(re.len());
                for ((x, (&re, &im)), (&u, &v)) in points.zip(coarse_re.iter().zip(coarse_im)) {
                    *x = twisted::<S, DOWN>(simd, *x, simd.product([re, im], [u, v]));
                }
            },
        );
    }

    fn pointwise(&self, data: &mut [f64], spectrum: Option<&[f64]>) {
        let simd = self.simd;
        simd.vectorize(
            #[inline(always)]
            move || {
                let data: &mut [Points<S>] = cast_slice_mut(data);
                let Some(spectrum) = spectrum else {
                    for x in data {
                        *x = exchanged_product(simd, *x, *x);
                    }
                    return;
                };
                for (x, y) in data.iter_mut().zip(cast_slice(spectrum)) {
                    *x = exchanged_product(simd, *x, *y);
                }
            },
        );
    }

    /// One radix-4 layer in place.
    fn pass<const DOWN: bool>(&self, data: &mut [f64], count: usize, j: usize) {
        let (simd, roots) = (self.simd, self.plan.roots(count, j));
        for_columns(cast_slice_mut::<_, Points<S>>(data), |[a, b, c, d], _| {
            simd.vectorize(
                #[inline(always)]
                move || {
                    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                        [*a, *b, *c, *d] = step::<S, 4, DOWN>(simd, [*a, *b, *c, *d], roots);
                        if const { !S::FMA } {
                            // Vectorising this again would cost a second of every user's build.
                            std::hint::black_box(());
                        }
                    }
                },
            );
        });
    }

    /// The top layer, reading the operand.
    fn split_operand<const R: usize>(&self, data: &mut [f64], operand: &[f64]) {
        let (simd, roots, is_complex) = (self.simd, self.plan.roots(1, 0), self.is_complex);
        let data: &mut [Points<S>] = cast_slice_mut(data);
        let (len, part) = (data.len(), data.len() / R);
        for_columns(data, |rows: [_; R], offset| {
            simd.vectorize(
                #[inline(always)]
                move || {
                    let operand = Padded::new(operand);
                    for (index, column) in (0..rows[0].len()).zip(offset..) {
                        let mut x = [simd.spread(Complex::ZERO); R];
                        for (row, x) in x.iter_mut().enumerate() {
                            let [first, second] = places(is_complex, row * part + column, len);
                            *x = [operand.register(first), operand.register(second)];
                            if is_complex {
                                *x = simd.separate(*x);
                            }
                        }
                        let x = step::<S, R, true>(simd, x, roots);
                        for row in 0..R {
                            rows[row][index] = x[row];
                        }
                    }
                },
            );
        });
    }

    /// The top layer on the way back, scaling and writing the product.
    fn join_product<const R: usize>(&self, data: &[f64], out: &mut [f64], skip: usize) {
        let (simd, roots, is_complex) = (self.simd, self.plan.roots(1, 0), self.is_complex);
        let scale = 1.0 / self.plan.size.points() as f64;
        simd.vectorize(
            #[inline(always)]
            move || {
                let (data, mut out): (&[Points<S>], _) =
                    (cast_slice(data), Clipped::new(out, skip));
                let (part, scale) = (data.len() / R, simd.splat(scale));
                for index in 0..part {
                    let mut x = [simd.spread(Complex::ZERO); R];
                    for row in 0..R {
                        x[row] = data[row * part + index];
                    }
                    let x = step::<S, R, false>(simd, x, roots);
                    for (row, &[im, re]) in x.iter().enumerate() {
                        let z = [simd.mul_f64(re, scale), simd.mul_f64(im, scale)];
                        let z = if is_complex { simd.interleave(z) } else { z };
                        let [first, second] = places(is_complex, row * part + index, data.len());
                        out.put(first, z[0]);
                        out.put(second, z[1]);
                    }
                }
                out.finish();
            },
        );
    }
}

/// Runs `work(columns, the first one's number)` on `data` as `R` rows, on the pool if it is long.
#[inline(always)]
fn for_columns<T: Send, const R: usize>(
    data: &mut [T],
    work: impl Fn([&mut [T]; R], usize) + Sync,
) {
    const SHARE: usize = 1 << 10;
    let (bytes, row_len) = (size_of_val(data), data.len() / R);
    let mut rows = data.chunks_exact_mut(row_len);
    let rows: [_; R] = std::array::from_fn(|_| rows.next().unwrap_or_default());
    if !parallel::is_shared(bytes) {
        return work(rows, 0);
    }
    let mut rows = rows.map(|row| row.chunks_mut(SHARE));
    let shares = (0..row_len)
        .step_by(SHARE)
        .map(|offset| (rows.each_mut().map(|row| row.next().unwrap_or_default()), offset));
    parallel::for_each(bytes, shares, |(columns, offset)| work(columns, offset));
}

/// The two registers of a coefficient slice that make entry `index` of `len`.
#[inline(always)]
fn places(is_complex: bool, index: usize, len: usize) -> [usize; 2] {
    if is_complex { [2 * index, 2 * index + 1] } else { [index, len + index] }
}

/// Down: twiddles, then the butterfly. Back: its transpose, which on conjugates is its inverse.
#[inline(always)]
fn step<S: Simd, const R: usize, const DOWN: bool>(
    simd: S,
    mut x: [Points<S>; R],
    roots: [Complex<f64>; 3],
) -> [Points<S>; R] {
    if !DOWN {
        simd.butterfly(&mut x);
    }
    for row in 1..R {
        x[row] = simd.product(x[row], simd.spread(roots[row - 1]));
    }
    if DOWN {
        simd.butterfly(&mut x);
    }
    x
}

/// On the way down, into rustfft's layout; on the way back, out of it.
#[inline(always)]
fn twisted<S: Simd, const DOWN: bool>(simd: S, x: Points<S>, twist: Points<S>) -> Points<S> {
    if DOWN {
        simd.interleave(simd.product(x, twist))
    } else {
        simd.product(simd.separate(x), twist)
    }
}

/// The products of interleaved points, with their parts exchanged.
#[inline(always)]
fn exchanged_product<S: Simd>(simd: S, x: Points<S>, y: Points<S>) -> Points<S> {
    // One swap gathers the real and the imaginary parts, in an order that the next undoes.
    let part = size_of::<f64>();
    let [re, im] =
        simd.product(simd.swap_blocks(x[0], x[1], part), simd.swap_blocks(y[0], y[1], part));
    simd.swap_blocks(im, re, part)
}
