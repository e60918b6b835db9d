//! Sums of products modulo a word, with one reduction each. All words are residues.

use super::montgomery::Montgomery;
use crate::simd::{Isa, Simd, autovectorize, lanes, load, rounds_to_nearest, store, vector_kernel};
use crate::transform::field::Arithmetic;
use crate::transform::field::float64::{self, Float64Lanes, from_integers};
use crate::word::Reducer;

/// Fewer words than this do not repay a vector kernel's set-up.
const SHORT: usize = 8;

/// Registers of points that an evaluation takes in step, to hide the latency of a product.
const IN_STEP: usize = 8;

/// The most coefficients, in both operands together, of a tiny product.
const TINY: usize = 10;

#[inline(always)]
fn times(x: u64, y: u64) -> u128 {
    u128::from(x) * u128::from(y)
}

/// The sum of the products of `a` with `b`, or with `b` reversed, as far as both go.
#[inline(always)]
pub(crate) fn dot<const REVERSED: bool>(mut a: &[u64], mut b: &[u64], reducer: &Reducer) -> u64 {
    // Iterator adapters are not always inlined, which doubles the cost of a short sum.
    macro_rules! in_runs {
        ($len:literal, $a:ident, $b:ident, |$x:ident, $y:ident| $body:expr) => {
            while let Some(($x, a_rest)) = $a.split_first_chunk::<$len>()
                && let Some((b_rest, $y)) = match REVERSED {
                    true => $b.split_last_chunk::<$len>(),
                    false => $b.split_first_chunk().map(|(run, rest)| (rest, run)),
                }
            {
                ($a, $b) = (a_rest, b_rest);
                $body
            }
        };
    }
    macro_rules! four {
        ($times:ident, $x:ident, $y:ident) => {{
            let flip = if REVERSED { 3 } else { 0 };
            $times($x[0], $y[flip])
                + $times($x[1], $y[1 ^ flip])
                + $times($x[2], $y[2 ^ flip])
                + $times($x[3], $y[3 ^ flip])
        }};
    }
    if reducer.modulus() >> 28 == 0 && a.len().min(b.len()) <= 256 {
        let (mut sum, narrow) = (0, u64::wrapping_mul);
        in_runs!(4, a, b, |x, y| sum += four!(narrow, x, y));
        in_runs!(2, a, b, |x, y| sum +=
            x[0] * y[usize::from(REVERSED)] + x[1] * y[usize::from(!REVERSED)]);
        if let (Some(x), Some(y)) = (a.first(), if REVERSED { b.last() } else { b.first() }) {
            sum += x * y;
        }
        return reducer.reduce(sum);
    }
    let (mut sum, mut carries) = (0u128, 0u64);
    let mut carry;
    if reducer.modulus() >> 63 == 0 {
        // Four products cannot carry.
        in_runs!(4, a, b, |x, y| {
            (sum, carry) = sum.overflowing_add(four!(times, x, y));
            carries += u64::from(carry);
        });
    }
    in_runs!(1, a, b, |x, y| {
        (sum, carry) = sum.overflowing_add(times(x[0], y[0]));
        carries += u64::from(carry);
    });
    // A multiple of the modulus that uses the top bit divides without shifts.
    let (top, high) = (reducer.normalized(), (sum >> 64) as u64);
    let high = match carries {
        0 => high.min(high.wrapping_sub(top.modulus())),
        _ => top.reduce_pair(carries, high),
    };
    reducer.reduce(top.reduce_pair(high, sum as u64))
}

/// Whether choosing a route for a·b would cost the most, and its sums cannot carry.
#[inline(always)]
pub(crate) fn is_tiny(a: &[u64], b: &[u64], modulus: u64) -> bool {
    a.len() + b.len() <= TINY
        && (modulus >> 62 == 0 || modulus >> 63 == 0 && a.len().min(b.len()) <= 4)
}

/// The coefficients from `start` on of such a product.
pub(crate) fn tiny_product(out: &mut [u64], start: usize, a: &[u64], b: &[u64], reducer: &Reducer) {
    macro_rules! by_rows {
        ($times:path, |$sum:ident| $reduced:expr) => {{
            // With room to spare, so that masks can stand in for the checks of indices.
            let mut sums = [0; 16];
            for (i, &x) in a.iter().enumerate() {
                for (j, &y) in b.iter().enumerate() {
                    sums[(i + j) % 16] += $times(x, y);
                }
            }
            for (offset, slot) in out.iter_mut().enumerate() {
                let $sum = sums[start.saturating_add(offset).min(15)];
                *slot = $reduced;
            }
        }};
    }
    let (reducer, top) = (*reducer, reducer.normalized());
    if reducer.modulus() >> 30 == 0 {
        by_rows!(u64::wrapping_mul, |sum| reducer.reduce(sum));
    } else {
        by_rows!(times, |sum| {
            let high = (sum >> 64) as u64;
            reducer.reduce(top.reduce_pair(high.min(high.wrapping_sub(top.modulus())), sum as u64))
        });
    }
}

/// Takes f(x) to f(x + 1) by Pascal's triangle, for a modulus below 2^63.
pub(crate) fn shift_by_one(f: &mut [u64], modulus: u64) {
    autovectorize(
        #[inline(always)]
        || {
            for low in (0..f.len()).rev() {
                let row = &mut f[low..];
                for index in 1..row.len() {
                    let lowered = (row[index - 1] + row[index]).wrapping_sub(modulus);
                    row[index - 1] = lowered.wrapping_add(modulus & (lowered >> 63).wrapping_neg());
                }
            }
        },
    );
}

#[inline]
fn has_vectors(reducer: &Reducer) -> bool {
    reducer.modulus() < float64::LIMIT && !Isa::current().is_portable()
}

/// Sets each `x[i]` to s·`x[i]` + c·`y[i]` + d·`y[i - gap]`, for the factors s, c and d.
pub(crate) fn combine(x: &mut [u64], y: &[u64], gap: usize, factors: [u64; 3], reducer: &Reducer) {
    let (y, gap, m) = (&y[..x.len()], gap.min(x.len()), reducer.modulus());
    let mut done = gap;
    if x.len() >= gap + SHORT && has_vectors(reducer) && (m < 1 << 30 || rounds_to_nearest()) {
        let (x, near) = (&mut x[gap..], &y[gap..]);
        done += vector_kernel!(simd => combine_vectors(simd, x, [near, y], factors, reducer));
    }
    let (reducer, [s, c, d]) = (*reducer, factors);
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
    } else if let Some(montgomery) = Montgomery::new(&reducer) {
        let factors = [montgomery.factor(s), montgomery.factor(c), montgomery.factor(d)];
        others!(|x, y, z| montgomery.dot([x, y, z], factors));
    } else {
        // Both terms, and so their sum, are below m·2^64.
        let add = |sum: u128, term: u128| {
            let (rest, borrow) = sum.overflowing_sub((u128::from(m) << 64) - term);
            rest.wrapping_add(u128::from(if borrow { m } else { 0 }) << 64)
        };
        others!(|x, y, z| {
            reducer.div_rem_wide(add(add(times(x, s), times(y, c)), times(z, d))).1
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

/// Writes the values of `coeffs` at `points`, if the modulus has a kernel for that.
pub(crate) fn try_eval_many(
    values: &mut [u64],
    coeffs: &[u64],
    points: &[u64],
    reducer: &Reducer,
) -> bool {
    if points.len() >= SHORT && has_vectors(reducer) && rounds_to_nearest() {
        vector_kernel!(simd => eval_vectors(simd, values, coeffs, points, reducer));
        return true;
    }
    let Some(montgomery) = Montgomery::new(reducer) else { return false };
    for (values, points) in values.chunks_mut(2).zip(points.chunks(2)) {
        [values[0], values[values.len() - 1]] =
            montgomery.eval(coeffs, [points[0], points[points.len() - 1]]);
    }
    true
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
