//! `*` keeps coefficient k within the tolerance of the envelope E(k).

use num_complex::Complex;
use proptest::prelude::*;
use ringpoly::mul::Schoolbook;
use ringpoly::{Multiplier, Poly};

use crate::common::{on_every_isa, seeded};
use crate::exact::{Scalar, log2_error, random, sampled, shaped};

fn by_schoolbook<T: Scalar>(a: &[T], b: &[T]) -> Vec<T> {
    let mut product = vec![a[0]; a.len() + b.len() - 1];
    Schoolbook.mul_into(&mut product, 0, a, b, &()).unwrap();
    product
}

/// log₂ E: the upper hull of the logarithms of |a|·|b|, which has no cancellation.
fn envelope<T: Scalar>(a: &[T], b: &[T]) -> Vec<f64> {
    let absolute = |p: &[T]| p.iter().map(|z| z.complex().norm()).collect::<Vec<_>>();
    let heights: Vec<f64> =
        by_schoolbook(&absolute(a), &absolute(b)).into_iter().map(f64::log2).collect();
    let slope = |from: usize, to: usize| (heights[to] - heights[from]) / (to - from) as f64;
    let mut corners: Vec<usize> = Vec::new();
    for k in (0..heights.len()).filter(|&k| heights[k] > f64::NEG_INFINITY) {
        assert!(heights[k].is_finite());
        while matches!(corners[..], [.., i, j] if slope(i, j) <= slope(j, k)) {
            corners.pop();
        }
        corners.push(k);
    }
    let mut hull = heights.clone();
    for ends in corners.windows(2) {
        for (steps, slot) in hull[ends[0]..ends[1]].iter_mut().enumerate() {
            *slot = heights[ends[0]] + slope(ends[0], ends[1]) * steps as f64;
        }
    }
    hull
}

/// Holds a sample of the coefficients against exact sums, and all against the schoolbook product.
/// That has an error of its own, so twice the bound is allowed. Errors below 2^`underflow` pass.
fn check_within<T: Scalar>(a: &[T], b: &[T], tolerance: f64, underflow: f64) {
    let (envelope, reference) = (envelope(a, b), by_schoolbook(a, b));
    let len = envelope.len();
    let allowed = |k: usize| (envelope[k] + tolerance.log2()).max(underflow);
    for window in [0..len, len / 5..len / 2, len - len / 3..len] {
        let mut out = vec![T::from_complex(f64::NAN.into()); window.len()];
        T::Multiplier::default().mul_into(&mut out, window.start, a, b, &()).unwrap();
        for (k, found) in window.clone().zip(&out) {
            let error = (found.complex() - reference[k].complex()).norm().log2();
            assert!(
                error <= allowed(k) + 1.0,
                "at {k} of {window:?}: {found:?} for {:?}",
                reference[k]
            );
        }
        for k in sampled(len).filter(|_| window.len() == len) {
            assert!(log2_error(a, b, k, out[k]) <= allowed(k), "at {k} of {len}: {:?}", out[k]);
        }
    }
}

fn check<T: Scalar>(a: &[T], b: &[T]) {
    check_within(a, b, 1e-9, -1055.0);
}

/// Heights in bits along an operand, as functions of a position from 0 to 1.
const SHAPES: [fn(f64) -> f64; 10] = [
    |_| 0.0,
    |t| -500.0 * t,
    |t| 400.0 - 3500.0 * (t - 0.5).powi(2),
    |t| 1600.0 * (t - 0.5).powi(2),
    |t| if t < 0.4 { 300.0 } else { -200.0 },
    |t| 200.0 * (40.0 * t).sin(),
    |t| -3.0 * (1.0 + 1e4 * t).log2(),
    |t| (1e-30 + (std::f64::consts::PI * t).sin().powi(2)).log2(),
    |t| if (0.2..0.7).contains(&t) { 480.0 } else { f64::NEG_INFINITY },
    |t| -480.0 - 20.0 * t,
];

fn of_shape<T: Scalar>(shape: usize, len: usize, seed: u64) -> Vec<T> {
    shaped(len, seed, |i| SHAPES[shape](i as f64 / len as f64))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_two_shapes(shapes in [0..SHAPES.len(), 0..SHAPES.len()], lens in [1..1500usize, 1..1500usize], seed: u64) {
        check::<f64>(&of_shape(shapes[0], lens[0], seed), &of_shape(shapes[1], lens[1], !seed));
        check::<Complex<f64>>(&of_shape(shapes[0], lens[0] / 2 + 1, seed), &of_shape(shapes[1], lens[1], !seed));
    }
}

#[test]
fn long_uneven_operands() {
    for shape in 1..SHAPES.len() {
        let a = of_shape::<f64>(shape, 9000, 1);
        check(&a, &a);
        check(&a, &of_shape((3 * shape + 1) % SHAPES.len(), 8500, 2));
    }
    check::<Complex<f64>>(&of_shape(2, 6500, 3), &of_shape(1, 6000, 4));
}

#[test]
fn even_operands_with_small_ends_or_gaps() {
    on_every_isa(|| {
        let faded = shaped::<f64>(3000, 1, |i| 30.0 * (i.min(2999 - i).min(9) as f64 - 9.0));
        check(&faded, &random(2500, 2));
        let cubed = shaped::<f64>(3001, 3, |i| if i % 3 == 0 { 0.0 } else { f64::NEG_INFINITY });
        check(&cubed, &cubed);
        check::<f64>(&random(30000, 4), &random(300, 5));
    });
}

#[test]
fn single_precision_is_rounded_once() {
    for len in [3, 40, 700, 3000] {
        let bell = |i: usize| 40.0 - 400.0 * (i as f64 / len as f64 - 0.5).powi(2);
        check_within::<f32>(&shaped(len, 1, bell), &random(len, 2), 1e-7, -149.0);
        check_within::<f32>(&vec![0.1; len], &vec![0.7; len], 1e-7, -149.0);
        check_within::<Complex<f32>>(&random(len, 3), &random(len, 4), 1e-7, -149.0);
    }
}

#[test]
fn small_coefficients_do_not_drown() {
    let spike = Poly::<f64>::one() + Poly::monomial(1e20, 500) + Poly::monomial(1.0, 1000);
    let outer = Poly::<f64>::one() + Poly::monomial(2e20, 500);
    let expected = &outer + Poly::monomial(1e40, 1000) + outer.reverse().shift_up(1500).unwrap();
    assert_eq!(spike.square(), expected);

    let binomials = |n: usize| {
        let row = (0..=n).scan(num_bigint::BigInt::from(1), |next, k| {
            Some(std::mem::replace(next, &*next * (n - k) / (k + 1)))
        });
        row.map(|binomial| num_traits::ToPrimitive::to_f64(&binomial).unwrap())
            .collect::<Poly<f64>>()
    };
    for found in [binomials(500).square(), binomials(1).pow(1000).unwrap()] {
        approx::assert_relative_eq!(found, binomials(1000), max_relative = 1e-9);
    }
}

#[test]
fn a_small_term_is_not_cancelled() {
    let p = Poly::monomial(0.1234, 165) + Poly::monomial(1e30, 82);
    assert_eq!(&p * Poly::<f64>::x(), p.shift_up(1).unwrap());
}

#[test]
fn finite_coefficients_do_not_overflow_on_the_way() {
    for len in [3, 30, 2000] {
        // Even data whose spectrum would overflow.
        let (large, small) = (Poly::new(vec![1e307; len]), Poly::new(vec![1.0 / len as f64; len]));
        approx::assert_relative_eq!((&large * &small).coeff(len - 1), 1e307, max_relative = 1e-9);
        // Partial sums overflow, and so does the envelope.
        let signs: Poly<f64> = (0..len)
            .map(|i| if i == 0 || i + 1 == len { 1.0 } else { 2.0 } * (-1f64).powi(i as i32))
            .collect();
        let product = Poly::new(vec![1.5e308; len]) * &signs;
        assert!(product.coeffs().iter().all(|coeff| coeff.abs() <= 1.5001e308), "{len}");
        approx::assert_relative_eq!(product.coeff(1), -1.5e308, max_relative = 1e-8);
    }
}

#[test]
fn a_narrow_window_of_very_long_operands() {
    let len = 5 << 20;
    let p = Poly::new(vec![0.1; len]);
    let middle = p.mul_range(&p, len - 1..len + 1).unwrap();
    let expected = Poly::new(vec![0.01 * len as f64, 0.01 * (len - 1) as f64]);
    approx::assert_relative_eq!(middle, expected, max_relative = 1e-9);
}
