//! `complex_roots`, against known roots and against backward errors found in long integers.

use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{Float, ToPrimitive, Zero};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::{Error, Poly};

use crate::common::on_every_isa;

type C = Complex<f64>;

const UNIT: f64 = f64::EPSILON / 2.0;

/// A Gaussian integer of at most 200 bits, times 2 to a power.
#[derive(Clone, Default)]
struct Long(Complex<BigInt>, i64);

impl Long {
    fn new(z: C) -> Self {
        let part = |x: f64, place: Complex<i8>| {
            let (mantissa, exponent, sign) = x.integer_decode();
            let n = BigInt::from(if x == 0.0 { 0 } else { mantissa }) * sign;
            Self(Complex::new(&n * place.re, &n * place.im), exponent.into())
        };
        part(z.re, Complex::ONE).plus(part(z.im, Complex::I))
    }

    fn top(&self) -> i64 {
        if self.0.is_zero() {
            return i64::MIN / 2;
        }
        self.1 + self.0.re.bits().max(self.0.im.bits()) as i64
    }

    fn in_units(self, exponent: i64) -> Complex<BigInt> {
        let shift = |n: BigInt| match self.1 - exponent {
            _ if n.is_zero() => n,
            up @ 0.. => n << up,
            up => n >> -up,
        };
        Complex::new(shift(self.0.re), shift(self.0.im))
    }

    fn plus(self, other: Self) -> Self {
        let exponent = self.top().max(other.top()).max(-1 << 40) - 199;
        Self(self.in_units(exponent) + other.in_units(exponent), exponent)
    }

    fn log2(&self) -> f64 {
        self.0.norm_sqr().to_f64().unwrap().log2() / 2.0 + self.1 as f64
    }
}

/// The least relative change of the coefficients that makes `z` a root.
fn backward_error(coeffs: &[C], z: C) -> f64 {
    let point = Long::new(z);
    let value = coeffs.iter().rfold(Long::default(), |sum, &coeff| {
        Long(sum.0 * &point.0, sum.1 + point.1).plus(Long::new(coeff))
    });
    if value.0.is_zero() {
        return 0.0;
    }
    let terms = (0..).zip(coeffs).map(|(k, a)| a.norm().log2() + f64::from(k) * z.norm().log2());
    let log_value = value.log2();
    1.0 / terms.map(|term| (term - log_value).exp2()).sum::<f64>()
}

/// All that the documentation promises.
fn check(coeffs: &[C], roots: &[C], unit: f64) {
    assert_eq!(roots.len(), coeffs.len() - 1);
    assert!(roots.is_sorted_by_key(|z| (z.re, z.im)));
    for &z in roots {
        let error = backward_error(coeffs, z) / (roots.len() as f64 * unit);
        assert!(error <= 4.0, "{error} n·u at {z:e} for {coeffs:?}");
        let copies = |z: C| roots.iter().filter(|&&root| root == z).count();
        assert!(coeffs.iter().any(|a| a.im != 0.0) || copies(z) == copies(z.conj()));
    }
    // A root that is found twice, in place of another, changes the product.
    let zeros = coeffs.iter().take_while(|a| a.is_zero()).count();
    let found: f64 = roots.iter().filter(|z| !z.is_zero()).map(|z| z.norm().ln()).sum();
    let expected = coeffs[zeros].norm().ln() - coeffs[roots.len()].norm().ln();
    assert!((found - expected).abs() < 1e-9 + 100.0 * unit, "{coeffs:?}");
}

fn checked_roots(coeffs: &[f64]) -> Vec<C> {
    let roots = Poly::new(coeffs.to_vec()).complex_roots().unwrap();
    check(&Vec::from_iter(coeffs.iter().map(C::from)), &roots, UNIT);
    roots
}

fn reals(roots: &[f64]) -> Vec<C> {
    roots.iter().map(C::from).collect()
}

#[test]
fn roots_that_are_floats_come_out_exactly() {
    assert_eq!(checked_roots(&[7.0]), []);
    assert_eq!(checked_roots(&[1.0, 4.0]), reals(&[-0.25]));
    assert_eq!(checked_roots(&[0.0, 0.0, 3.0]), reals(&[0.0, 0.0]));
    assert_eq!(checked_roots(&[0.0, 0.0, -1.0, 0.0, 1.0]), reals(&[-1.0, 0.0, 0.0, 1.0]));
    let zs: Vec<Complex<f64>> = Poly::new(vec![1.0, 0.0, 1.0]).complex_roots().unwrap();
    assert_eq!(zs, [-C::I, C::I]);

    let planted = [C::new(-3.0, 0.5), C::new(0.0, 2.0), C::new(1.0, 0.0), C::new(1.0, 7.0)];
    assert_eq!(Poly::from_roots(&planted).unwrap().complex_roots().unwrap(), planted);
    let planted = planted.map(|z| Complex::new(z.re as f32, z.im as f32));
    assert_eq!(Poly::from_roots(&planted).unwrap().complex_roots().unwrap(), planted);
}

#[test]
fn random_polynomials_keep_the_bound_in_each_ring() {
    on_every_isa(|| {
        let mut rng = StdRng::seed_from_u64(1);
        for degree in (1..10).chain([15, 16, 17, 33, 65]) {
            let mut draw = || Vec::from_iter((0..=degree).map(|_| rng.random_range(-1f32..1.0)));
            let (re, im) = (draw(), draw());
            let single = Vec::from_iter(re.iter().zip(im).map(|(&re, im)| Complex::new(re, im)));
            let widen = |zs: &[Complex<f32>]| {
                Vec::from_iter(zs.iter().map(|z| C::new(z.re.into(), z.im.into())))
            };
            let (double, real) = (widen(&single), Vec::from_iter(re.iter().map(|&x| x.into())));
            checked_roots(&real);
            check(&double, &Poly::new(double.clone()).complex_roots().unwrap(), UNIT);
            let unit = f64::from(f32::EPSILON) / 2.0;
            check(&double, &widen(&Poly::new(single).complex_roots().unwrap()), unit);
            check(&reals(&real), &widen(&Poly::new(re).complex_roots().unwrap()), unit);
        }
    });
}

#[test]
fn wilkinsons_polynomial_gives_the_roots_of_its_stored_coefficients() {
    let wilkinson = |degree: i128| {
        let exact = Poly::from_roots(&Vec::from_iter(1..=degree)).unwrap();
        checked_roots(&Vec::from_iter(exact.coeffs().iter().map(|&n| n as f64)))
    };
    // Up to here the coefficients are exact.
    assert_eq!(wilkinson(17), reals(&Vec::from_iter((1..=17).map(f64::from))));
    for (root, integer) in wilkinson(20).into_iter().zip(1..) {
        assert!(root.im == 0.0 && (root.re - f64::from(integer)).abs() < 1e-3);
    }
    wilkinson(30);
}

#[test]
fn the_thousand_roots_of_unity_are_each_found_once() {
    let roots = (Poly::monomial(1.0, 1000) - 1.0).complex_roots().unwrap();
    let mut places = Vec::from_iter(roots.iter().map(|z: &C| {
        let place = (z.arg() * 500.0 / std::f64::consts::PI).round();
        assert!((z - C::cis(place * std::f64::consts::PI / 500.0)).norm() < 1e-15);
        place as i32
    }));
    places.sort_unstable();
    assert_eq!(places, Vec::from_iter(-499..=500));
}

#[test]
fn multiple_roots_are_repeated_in_full_precision() {
    for times in 2..=16 {
        for planted in [vec![1.0; times], [vec![-2.0; times], vec![0.5; 3], vec![3.0]].concat()] {
            let found = checked_roots(Poly::from_roots(&planted).unwrap().coeffs());
            let is_near = |(z, x): (&C, &f64)| z.im == 0.0 && (z.re - x).abs() <= 4.0 * UNIT;
            assert!(found.iter().zip(&planted).all(is_near), "{found:?}");
        }
    }
    // The roots are irrational.
    let power = Poly::new(vec![1.0, 1.0, 1.0]).pow(5).unwrap();
    for z in checked_roots(power.coeffs()) {
        assert!(C::new(z.re + 0.5, z.im.abs() - 0.75f64.sqrt()).norm() < 4.0 * UNIT);
    }
    // Close roots stay apart.
    let close = [1.0, 1.0, 1.0 + 2f64.powi(-20)];
    assert_eq!(checked_roots(Poly::from_roots(&close).unwrap().coeffs()), reals(&close));
}

#[test]
fn a_cluster_does_not_keep_the_copy_that_another_lacks() {
    for (top, times) in [([1.0, 1.0, 2.0], 15), ([1.0, 1.0, 3.0], 15), ([2.0, 1.0, 1.0], 10)] {
        let base = Poly::new([&[3.0, 1.0][..], &top].concat());
        let power = (1..times).fold(base.clone(), |power, _| power.mul_accurate(&base).unwrap());
        let (simple, found) = (checked_roots(base.coeffs()), checked_roots(power.coeffs()));
        for root in simple {
            assert_eq!(found.iter().filter(|&z| (z - root).norm() < 1e-15).count(), times);
        }
    }
}

#[test]
fn coefficients_may_span_the_whole_range() {
    let roots = checked_roots(&[1.0, 1e300, 1.0]);
    assert_eq!(roots, reals(&[-1e300, -1.0 / 1e300]));
    checked_roots(&[1e-300, 0.0, 1e300]);
    checked_roots(&[1e300, 0.0, 1e-300]);
    checked_roots(&[5e-324, 0.0, 0.0, 0.0, 0.0, f64::MAX]);
    checked_roots(&[f64::MAX; 6]);
    let mut rng = StdRng::seed_from_u64(2);
    for degree in 3..30 {
        let mut coeffs = Vec::from_iter(
            (0..=degree)
                .map(|_| rng.random_range(-1.0..1.0) * 10f64.powi(rng.random_range(-300..=300))),
        );
        // No root may leave the range.
        (coeffs[1], coeffs[degree - 1]) = (coeffs[0], coeffs[degree]);
        checked_roots(&coeffs);
    }
    assert_eq!(Poly::new(vec![1e-300, 1e300]).complex_roots(), Ok(vec![C::ZERO]));
    assert_eq!(Poly::new(vec![1e300, 1e-300]).complex_roots(), Err(Error::overflow::<f64>()));
    assert_eq!(Poly::new(vec![1e30f32, 1e-30]).complex_roots(), Err(Error::overflow::<f32>()));
}

#[test]
fn bad_input_is_named() {
    let message =
        |coeffs: &[f64]| Poly::new(coeffs.to_vec()).complex_roots().unwrap_err().to_string();
    assert!(message(&[]).contains("zero polynomial"));
    assert!(message(&[1.0, f64::NAN]).contains("degree 1 is NaN or infinite"));
    assert!(message(&[f64::INFINITY]).contains("degree 0"));
    assert!(Poly::new(vec![C::ONE, C::new(1.0, f64::NAN)]).complex_roots().is_err());
    assert!(Poly::new(vec![1.0, 2.0]).roots().unwrap_err().to_string().contains("complex_roots"));
}
