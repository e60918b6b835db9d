//! The float rings' scalar operations, and approximate equality.

use approx::{
    assert_abs_diff_eq, assert_abs_diff_ne, assert_relative_eq, assert_relative_ne, assert_ulps_eq,
    assert_ulps_ne,
};
use num_complex::Complex;
use ringpoly::{Error, Poly, Ring};

use crate::exact::random;

#[test]
fn approximate_equality_pads_the_shorter_polynomial() {
    let (p, noisy) = (Poly::new(vec![0.3, 1e9]), Poly::new(vec![0.1 + 0.2, 1e9, 1e-20]));
    assert_abs_diff_eq!(p, noisy);
    assert_relative_eq!(noisy, p);
    assert_ulps_eq!(p, noisy);
    let longer = Poly::new(vec![0.3, 1e9, 1e-3]);
    assert_abs_diff_ne!(p, longer);
    assert_relative_ne!(longer, p);
    assert_ulps_ne!(p, longer);
    assert_relative_eq!(p, 1.0001 * &p, max_relative = 1e-3);
    assert_abs_diff_ne!(p, 1.0001 * &p, epsilon = 1e-3);
}

#[test]
fn complex_division_does_not_square_the_divisor() {
    let (z, w) = (Complex::new(3e200, 4e200), Complex::new(1e200, -2e200));
    assert_relative_eq!(z.div_exact_in(&w, &()).unwrap(), Complex::new(-1.0, 2.0));
    assert_relative_eq!(w.div_exact_in(&w.conj(), &()).unwrap(), Complex::new(-0.6, -0.8));
    assert_eq!(z.div_exact_in(&Complex::ZERO, &()), Err(Error::DivisionByZero));
    assert_eq!(0f32.inverse_in(&()), Err(Error::DivisionByZero));
}

#[test]
fn nested_floats_keep_their_shape() {
    let nested = |len: fn(usize) -> usize| -> Poly<Poly<f64>> {
        (0..30).map(|i| Poly::new(random(len(i), i as u64))).collect()
    };
    for p in [nested(|_| 20), nested(|i| 30 - i)] {
        let expected = crate::common::long_product(p.coeffs(), p.coeffs(), &());
        let square = p.square();
        assert!(square.coeffs().iter().map(Poly::degree).eq(expected.iter().map(Poly::degree)));
        assert_abs_diff_eq!(square, Poly::new(expected), epsilon = 1e-11);
    }
}
