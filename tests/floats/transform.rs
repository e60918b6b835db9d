//! `Fft` and `Schoolbook`: every shape and window, and the norm-wise bound.

use approx::assert_abs_diff_eq;
use num_complex::Complex;
use ringpoly::mul::{Auto, Fft, Schoolbook};
use ringpoly::{Multiplier, Poly};

use crate::common::{check_multiplier, long_product, on_every_isa, windows};
use crate::exact::{Scalar, log2_error, random, sampled};

/// Small integers, whose products are exact in every float ring.
fn integers<T: Scalar>(len: usize, seed: u64) -> Vec<T> {
    let round = |z: Complex<f64>| Complex::new((9.0 * z.re).round(), (9.0 * z.im).round());
    random(len, seed).into_iter().map(round).map(T::from_complex).collect()
}

fn check_close<T: Scalar>(multiplier: &dyn Multiplier<T>, a: &[T], b: &[T], expected: &[T]) {
    for (start, count) in windows(expected.len(), a.len().min(b.len())) {
        let mut out = vec![T::from_complex(f64::NAN.into()); count];
        multiplier.mul_into(&mut out, start, a, b, &()).unwrap();
        for (offset, found) in out.iter().enumerate() {
            let wanted =
                expected.get(start.saturating_add(offset)).map_or(Complex::ZERO, |z| z.complex());
            let case = (a.len(), b.len(), start, count, offset);
            assert!((found.complex() - wanted).norm() < 1e-7, "{case:?}: {found:?} for {wanted}");
        }
    }
}

fn check_shape<T: Scalar>(a_len: usize, b_len: usize)
where
    Fft: Multiplier<T>,
    Auto: Multiplier<T>,
{
    let (a, b) = (integers::<T>(a_len, 1), integers::<T>(b_len, 2));
    for b in if a_len == b_len { vec![&b, &a] } else { vec![&b] } {
        let expected = long_product(&a, b, &());
        check_close(&Fft::default(), &a, b, &expected);
        check_close(&Auto::default(), &a, b, &expected);
    }
}

#[test]
fn the_transform_gives_every_window_of_every_shape() {
    on_every_isa(|| {
        let short = (0..8).flat_map(|a| (0..8).map(move |b| (a, b)));
        let around_leaves =
            [9, 17, 33, 64, 65, 72, 73, 81, 97, 108, 109, 128, 129, 145, 161, 193, 216, 217];
        let balanced = around_leaves
            .into_iter()
            .chain([256, 257, 300, 513, 641, 1025, 2049])
            .map(|len| (len, len));
        for (a, b) in
            short.chain(balanced).chain([(1, 700), (3000, 40), (90, 5000), (400, 4100), (500, 333)])
        {
            check_shape::<f64>(a, b);
            check_shape::<Complex<f64>>(a, b);
            if a < 400 {
                check_shape::<f32>(a, b);
                check_shape::<Complex<f32>>(a, b);
            }
        }
    });
}

#[test]
fn the_schoolbook_product_is_exact_on_small_integers() {
    fn check<T: Scalar>(a: usize, b: usize) {
        check_multiplier(&Schoolbook, &integers::<T>(a, 3), &integers(b, 4), &());
    }
    on_every_isa(|| {
        let lengths = [0, 1, 2, 3, 5, 6, 8, 13, 15, 16, 17, 31, 32, 33, 47, 64, 65, 130];
        for (a, b) in lengths.into_iter().flat_map(|a| lengths.map(|b| (a, b))) {
            check::<f64>(a, b);
            check::<f32>(a, b);
            check::<Complex<f64>>(a, b);
        }
    });
}

#[test]
fn the_transform_keeps_its_normwise_bound() {
    fn check<T: Scalar>(a: &[T], b: &[T])
    where
        Fft: Multiplier<T>,
    {
        let norm = |p: &[T]| p.iter().map(|z| z.complex().norm_sqr()).sum::<f64>().sqrt();
        let mut product = vec![a[0]; a.len() + b.len() - 1];
        Fft::default().mul_into(&mut product, 0, a, b, &()).unwrap();
        let steps = (product.len() as f64).log2().ceil() + 2.0;
        // A tenth of the documented bound: rounding errors do not all conspire.
        let bound = (6.4 * steps * norm(a) * norm(b)).log2() - 53.0;
        for k in sampled(product.len()) {
            assert!(log2_error(a, b, k, product[k]) <= bound, "{} at {k}", a.len());
        }
    }
    on_every_isa(|| {
        for len in [100, 1000, 5000, 18000, 27000] {
            check::<f64>(&random(len, 5), &random(len, 6));
            check::<f64>(&vec![0.999; len], &vec![0.777; len]);
            check::<Complex<f64>>(&random(len / 2, 7), &random(len, 8));
        }
    });
}

#[test]
fn an_odd_length_is_scaled_back() {
    let product =
        Poly::new(vec![1.0, 2.0, 3.0]).mul_with(&Poly::new(vec![4.0, 5.0, 6.0]), &Fft::default());
    assert_abs_diff_eq!(
        product.unwrap(),
        Poly::new(vec![4.0, 13.0, 28.0, 27.0, 18.0]),
        epsilon = 1e-13
    );
}

#[test]
fn threads_share_cold_plans_and_buffers() {
    std::thread::scope(|scope| {
        for thread in 0..6 {
            scope.spawn(move || {
                for n in (0..8).map(|round| 700 + 2311 * round + 97 * thread) {
                    let square = Poly::new(vec![1.0f64; n]).square();
                    for (k, coeff) in square.coeffs().iter().enumerate() {
                        assert!((coeff - (k + 1).min(2 * n - 1 - k) as f64).abs() < 1e-8);
                    }
                }
            });
        }
    });
}

#[test]
fn a_million_ones_times_a_linear_factor() {
    let product = Poly::new(vec![1.0; 1_000_000]) * Poly::new(vec![1.0, 1.0]);
    assert_eq!(product.coeffs(), [vec![1.0], vec![2.0; 999_999], vec![1.0]].concat());
}

/// Lengths whose ends are peeled off the transform.
#[test]
fn products_just_past_a_power_of_two() {
    for (a_len, b_len) in [(257, 257), (520, 519), (700, 330)] {
        let [a, b] = [a_len, b_len]
            .map(|len| (0..len).map(|i: i64| 1 + i * i % 7).collect::<ringpoly::Poly<i64>>());
        let rounded = a.map(|&c| c as f64) * b.map(|&c| c as f64);
        let exact = a.mul_with(&b, &ringpoly::mul::Schoolbook).unwrap().map(|&c| c as f64);
        approx::assert_relative_eq!(rounded, exact, max_relative = 1e-9);
    }
}
