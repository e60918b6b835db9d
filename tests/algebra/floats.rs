use std::f64::consts::{E, LN_2, PI, TAU};

use rand::RngExt;
use ringpoly::Poly;
use ringpoly::mul::Schoolbook;
use ringpoly::num_bigint::BigInt;
use ringpoly::num_complex::Complex;
use ringpoly::num_traits::ToPrimitive;

use crate::inputs::*;

fn floats() -> Source<f64> {
    Source::new((), |rng, ()| rng.random_range(-1.0..1.0))
}

#[test]
fn a_remainder_keeps_no_rounding_residue_on_top() {
    let (q, r) = Poly::<f64>::x().div_rem(&Poly::new(vec![1.0, 49.0])).unwrap();
    assert_eq!((q.coeffs(), r.coeffs()), (&[1.0 / 49.0][..], &[-1.0 / 49.0][..]));
    assert_eq!(Poly::new(vec![1.0, 49.0]).monic().unwrap().coeffs(), [1.0 / 49.0, 1.0]);
}

#[test]
fn division_is_backward_stable_in_each_coefficient() {
    let (mut source, size) = (floats(), |f: &Poly<f64>| f.map(|c| c.abs()));
    for (a_len, b_len) in [(9, 6), (30, 3), (400, 200)] {
        let (a, b) = (source.poly(a_len), source.poly(b_len));
        let (q, r) = a.div_rem(&b).unwrap();
        assert!(r.degree() < b.degree());
        let bound = size(&q).mul_with(&size(&b), &Schoolbook).unwrap() + size(&a);
        let residual = q.mul_with(&b, &Schoolbook).unwrap() + r - a;
        assert!((0..a_len).all(|k| residual.coeff(k).abs() <= 1e-13 * bound.coeff(k)));
    }
}

#[test]
fn tiny_series_terms_keep_their_digits() {
    let close = |found: Poly<f64>, expected: &[f64]| {
        assert_eq!(found.coeffs().len(), expected.len());
        assert!(found.coeffs().iter().zip(expected).all(|(x, y)| (x / y - 1.0).abs() < 1e-10));
    };
    let terms = |ratio: fn(f64) -> f64, first: f64| -> Vec<f64> {
        (1..=160)
            .scan(first, |term, k| Some(std::mem::replace(term, *term * ratio(f64::from(k)))))
            .collect()
    };
    close(Poly::x().exp_series(160).unwrap(), &terms(|k| 1.0 / k, 1.0));
    close(Poly::new(vec![2.0, -0.2]).inv_series(160).unwrap(), &terms(|_| 0.1, 0.5));
    close(
        Poly::new(vec![2.0, -0.2]).sqrt_series(160).unwrap(),
        &terms(|k| 0.1 * (k - 1.5) / k, 2f64.sqrt()),
    );
    close(
        Poly::new(vec![1.0, -0.1]).log_series(161).unwrap().shift_down(1),
        &terms(|k| 0.1 * k / (k + 1.0), -0.1),
    );
    let root = Poly::new(vec![Complex::new(-4.0, 0.0)]).sqrt_series(2).unwrap();
    assert!((root.coeff(0) - Complex::new(0.0, 2.0)).norm() < 1e-15);
}

#[test]
fn points_in_their_natural_order_are_no_trap() {
    let circle: Vec<_> = (0..200).map(|k| Complex::cis(TAU * f64::from(k) / 200.0)).collect();
    let is_small = |f: Poly<Complex<f64>>| f.coeffs().iter().all(|c| c.norm() < 1e-11);
    let one = Complex::new(1.0, 0.0);
    assert!(is_small(Poly::from_roots(&circle).unwrap() - Poly::monomial(one, 200) + one));
    let f = floats().poly(200).map(|&c| one * c);
    assert!(is_small(Poly::interpolate(&circle, &f.eval_many(&circle)).unwrap() - f));

    let chebyshev: Vec<f64> = (0..20).map(|k| (PI * (f64::from(k) + 0.5) / 20.0).cos()).collect();
    let f =
        Poly::interpolate(&chebyshev, &Vec::from_iter(chebyshev.iter().map(|x| x.exp()))).unwrap();
    assert!((f.eval(&0.3) - 0.3f64.exp()).abs() < 1e-13);
}

#[test]
fn what_is_unstable_is_not_offered() {
    let f = Poly::new(vec![1.0, 2.0]);
    assert_fails!(f.gcd(&f), Unsupported(_));
    assert_fails!(f.xgcd(&f), Unsupported(_));
    assert_fails!(f.div_exact(&f), Unsupported(_));
    assert_fails!(f.factor(), Unsupported(_));
    assert_fails!((-f).sqrt_series(2), InvalidArgument(_));
    assert_fails!(Poly::interpolate(&[1.0, 1.0], &[2.0, 3.0]), RepeatedPoint);
}

#[test]
fn a_series_may_start_with_any_number() {
    let is_near = |f: Poly<f64>, expected: [f64; 3]| {
        f.degree() == Some(2) && (0..3).all(|k| (f.coeff(k) - expected[k]).abs() < 1e-15)
    };
    assert!(is_near(Poly::new(vec![2.0, 1.0]).log_series(3).unwrap(), [LN_2, 0.5, -0.125]));
    assert!(is_near(Poly::new(vec![1.0, 1.0]).exp_series(3).unwrap(), [E, E, E / 2.0]));
    assert!(Poly::new(vec![2.0, 1.0]).log_series(0).unwrap().is_zero());
    assert_fails!(Poly::new(vec![-2.0, 1.0]).log_series(3), InvalidArgument(_));
    assert_fails!(Poly::<f64>::x().log_series(3), InvalidArgument(_));
    let log = Poly::new(vec![-Complex::<f64>::ONE, Complex::ONE]).log_series(2).unwrap();
    assert!((log.coeff(0).im.abs() - PI).abs() < 1e-15 && log.coeff(1) == -Complex::ONE);
}

#[test]
fn resultants_and_discriminants_are_near_the_exact_ones() {
    assert_eq!(Poly::new(vec![2.0, 5.0, 3.0]).discriminant(), Ok(1.0));
    let near = |found: f64, exact: BigInt| (found / exact.to_f64().unwrap() - 1.0).abs() < 1e-9;
    let (mut source, rounded) = (integers(), |f: &Poly<BigInt>| f.map(|c| c.to_f64().unwrap()));
    for (a_len, b_len) in [(2, 1), (2, 2), (3, 4), (4, 2), (5, 8), (12, 9)] {
        let (a, b) = (source.poly(a_len), source.poly(b_len));
        assert!(near(rounded(&a).resultant(&rounded(&b)).unwrap(), a.resultant(&b).unwrap()));
        assert!(near(rounded(&a).discriminant().unwrap(), a.discriminant().unwrap()));
    }
    let f = Poly::new(vec![1.0, 2.0]);
    assert_eq!((f.resultant(&f), Poly::constant(2.0).resultant(&Poly::one())), (Ok(0.0), Ok(1.0)));
}
