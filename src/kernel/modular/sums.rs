//! Sums of products modulo a word, with one reduction each. All words are residues.

use crate::simd::{Isa, Simd, lanes, load, rounds_to_nearest, store, vector_kernel};
use crate::transform::field::Arithmetic;
use crate::transform::field::float64::{self, Float64Lanes, from_integers};
use crate::word::Reducer;

/// Fewer words than this do not repay a vector kernel's set-up.
const SHORT: usize = 8;

/// Registers of points that an evaluation takes in step, to hide the latency of a product.
const IN_STEP: usize = 8;

/// The sum of the products of `pairs`.
#[inline(always)]
pub(crate) fn sum_of_products<'a>(
    pairs: impl Iterator<Item = (&'a u64, &'a u64)>,
    reducer: &Reducer,
) -> u64 {
    let (mut sum, mut carries) = (0u128, 0u64);
    for (&x, &y) in pairs {
        let carry;
        (sum, carry) = sum.overflowing_add(u128::from(x) * u128::from(y));
        carries += u64::from(carry);
    }
    let high = match (carries, (sum >> 64) as u64) {
        (0, 0) => return reducer.reduce(sum as u64),
        (0, high) => reducer.reduce(high),
        (_, high) => reducer.reduce_pair(reducer.reduce(carries), high),
    };
    reducer.reduce_pair(high, sum as u64)
}

#[inline]
fn has_vectors(reducer: &Reducer) -> bool {
    reducer.modulus() < float64::LIMIT && !Isa::current().is_portable() && rounds_to_nearest()
}

/// Sets each `x[i]` to s·`x[i]` + c·`y[i]` + d·`y[i - gap]`, for the factors s, c and d.
pub(crate) fn combine(x: &mut [u64], y: &[u64], gap: usize, factors: [u64; 3], reducer: &Reducer) {
    let (y, gap, m) = (&y[..x.len()], gap.min(x.len()), reducer.modulus());
    let mut done = gap;
    if x.len() >= gap + SHORT && has_vectors(reducer) {
        let (x, near) = (&mut x[gap..], &y[gap..]);
        done += vector_kernel!(simd => combine_vectors(simd, x, [near, y], factors, reducer));
    }
    let (reducer, [s, c, d]) = (*reducer, factors);
    let times = |x: u64, factor: u64| u128::from(x) * u128::from(factor);
    macro_rules! others {
        ($sum:expr) => {{
            let sum = $sum;
            x[..gap].iter_mut().zip(y).for_each(|(x, &y)| *x = sum(*x, y, 0));
            for ((x, &y), &z) in x[done..].iter_mut().zip(&y[done..]).zip(&y[done - gap..]) {
                *x = sum(*x, y, z);
            }
        }};
    }
    if m <= 1 << 31 {
        others!(|x: u64, y: u64, z: u64| reducer.reduce(x * s + y * c + z * d));
    } else if m >> 63 == 0 {
        // The high word of the sum is below 3m/2.
        others!(|x, y, z| {
            let sum = times(x, s) + times(y, c) + times(z, d);
            let high = (sum >> 64) as u64;
            reducer.reduce_pair(high.min(high.wrapping_sub(m)), sum as u64)
        });
    } else {
        // Both terms, and so their sum, are below m·2^64.
        let add = |sum: u128, term: u128| {
            let (rest, borrow) = sum.overflowing_sub((u128::from(m) << 64) - term);
            rest.wrapping_add(u128::from(if borrow { m } else { 0 }) << 64)
        };
        others!(|x, y, z| {
            reducer.normalized().div_rem_wide(add(add(times(x, s), times(y, c)), times(z, d))).1
        });
    }
}

/// The whole vectors of [`combine`]. Returns how many words they hold.
#[inline(always)]
fn combine_vectors<S: Simd>(
    simd: S,
    x: &mut [u64],
    [y, z]: [&[u64]; 2],
    [s, c, d]: [u64; 3],
    reducer: &Reducer,
) -> usize {
    let (lanes, len) = (lanes::<S, u64>(), x.len());
    let runs = x.chunks_exact_mut(lanes).zip(y.chunks_exact(lanes)).zip(z.chunks_exact(lanes));
    let factors = [simd.splat(s), simd.splat(c), simd.splat(d)];
    macro_rules! sum {
        ($add:ident, $x:expr, $y:expr, $z:expr) => {
            simd.$add(simd.$add($x, $y), $z)
        };
    }
    if reducer.modulus() < 1 << 30 {
        // Shoup's product. Each companion is short by less than 5/4, and so the quotient by 15/16
        // before its floor.
        let (m, reciprocal) = (simd.splat(reducer.modulus()), reducer.word_reciprocal());
        let companions = [
            simd.splat((s * reciprocal) >> 32),
            simd.splat((c * reciprocal) >> 32),
            simd.splat((d * reciprocal) >> 32),
        ];
        for ((place, y), z) in runs {
            let (x, y, z) = (load(place), load(y), load(z));
            macro_rules! weighted {
                ($w:expr) => {
                    sum!(
                        add_u64,
                        simd.mul_halves_u64(x, $w[0]),
                        simd.mul_halves_u64(y, $w[1]),
                        simd.mul_halves_u64(z, $w[2])
                    )
                };
            }
            let multiple = simd.mul_halves_u64(simd.shr_u64(weighted!(companions), 32), m);
            let lazy = simd.sub_u64(weighted!(factors), multiple);
            store(place, simd.min_u32(lazy, simd.sub_u32(lazy, m)));
        }
    } else {
        let arith = Float64Lanes::modulo(simd, reducer);
        for ((place, y), z) in runs {
            macro_rules! term {
                ($words:expr, $factor:expr) => {
                    arith.mul(from_integers(simd, load($words)), from_integers(simd, $factor))
                };
            }
            let sum =
                sum!(add_f64, term!(place, factors[0]), term!(y, factors[1]), term!(z, factors[2]));
            store(place, arith.to_residues(arith.reduce(sum)));
        }
    }
    len - len % lanes
}

/// Writes the values of `coeffs` at `points`, if that can be done on vectors and gains by it.
#[inline]
pub(crate) fn try_eval_many(
    values: &mut [u64],
    coeffs: &[u64],
    points: &[u64],
    reducer: &Reducer,
) -> bool {
    fn run(values: &mut [u64], coeffs: &[u64], points: &[u64], reducer: &Reducer) {
        vector_kernel!(simd => eval_vectors(simd, values, coeffs, points, reducer));
    }
    let gains = points.len() >= SHORT && has_vectors(reducer);
    if gains {
        run(values, coeffs, points, reducer);
    }
    gains
}

/// Horner's rule in doubles. A value within ±2m has a product within ±m.
#[inline(always)]
fn eval_vectors<S: Simd>(
    simd: S,
    values: &mut [u64],
    coeffs: &[u64],
    points: &[u64],
    reducer: &Reducer,
) {
    let (arith, step) = (Float64Lanes::modulo(simd, reducer), IN_STEP * lanes::<S, u64>());
    for (values, points) in values.chunks_mut(step).zip(points.chunks(step)) {
        let (mut xs, mut sums) = ([simd.splat(0u64); IN_STEP], [simd.splat(0u64); IN_STEP]);
        bytemuck::must_cast_slice_mut(&mut xs)[..points.len()].copy_from_slice(points);
        for x in &mut xs {
            *x = from_integers(simd, *x);
        }
        for &coeff in coeffs.iter().rev() {
            let coeff = from_integers(simd, simd.splat(coeff));
            for index in 0..IN_STEP {
                sums[index] = simd.add_f64(arith.mul(sums[index], xs[index]), coeff);
            }
        }
        for sum in &mut sums {
            *sum = arith.to_residues(arith.reduce(*sum));
        }
        values.copy_from_slice(&bytemuck::must_cast_slice(&sums)[..values.len()]);
    }
}
