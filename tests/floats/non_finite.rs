//! NaN and infinity reach just the coefficients that long multiplication gives them to.

use num_complex::Complex;
use proptest::prelude::*;
use ringpoly::Poly;
use ringpoly::mul::Schoolbook;

use crate::common::{long_product, seeded};
use crate::exact::{Scalar, random};

fn assert_same<T: Scalar>(found: &Poly<T>, expected: &[T]) {
    for (k, wanted) in expected.iter().enumerate() {
        let (found, wanted) = (found.coeff(k).complex(), wanted.complex());
        for (x, y) in [(found.re, wanted.re), (found.im, wanted.im)] {
            assert!(
                x == y || (x.is_nan() && y.is_nan()) || (x - y).abs() < 1e-3,
                "at {k}: {found} for {wanted}"
            );
        }
    }
}

const SPECIAL: [f64; 5] = [f64::NAN, f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, 0.0];

/// (operand, place, kind, whether in the imaginary part)
type Change = (usize, usize, usize, bool);

fn operands<T: Scalar>(lens: [usize; 2], positive: bool, changes: &[Change]) -> [Poly<T>; 2] {
    let mut operands = [0, 1].map(|side| random::<Complex<f64>>(lens[side], side as u64));
    for z in operands.iter_mut().flatten().filter(|_| positive) {
        *z = Complex::new(z.re.abs(), z.im.abs());
    }
    for &(side, place, kind, imaginary) in changes {
        let z = &mut operands[side][place % lens[side]];
        *if imaginary { &mut z.im } else { &mut z.re } = SPECIAL[kind];
    }
    operands.map(|operand| operand.into_iter().map(T::from_complex).collect())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_product_agrees_with_long_multiplication(
        lens in [prop_oneof![1..30usize, 300..500usize], prop_oneof![1..30usize, 300..500usize]],
        positive: bool,
        changes in prop::collection::vec((0..2usize, 0..500usize, 0..SPECIAL.len(), any::<bool>()), 1..6),
    ) {
        macro_rules! check {
            ($($ring:ty),*) => {$(
                let [a, b] = operands::<$ring>(lens, positive, &changes);
                let expected = long_product(a.coeffs(), b.coeffs(), &());
                assert_same(&(&a * &b), &expected);
                assert_same(&a.mul_with(&b, &Schoolbook).unwrap(), &expected);
                assert_same(&a.mul_accurate(&b).unwrap(), &expected);
                assert_same(&a.mul_range(&b, expected.len() / 3..).unwrap(), &expected[expected.len() / 3..]);
            )*};
        }
        check!(f64, f32, Complex<f64>);
    }
}

#[test]
fn one_nan_does_not_spoil_all() {
    let mut a = vec![1.0; 300];
    a[100] = f64::NAN;
    let product = Poly::new(a) * Poly::new(vec![1.0; 200]);
    let spoiled: Vec<usize> = (0..499).filter(|&k| product.coeff(k).is_nan()).collect();
    assert_eq!(spoiled, (100..=299).collect::<Vec<_>>());
}

#[test]
fn the_zeros_of_a_sparse_operand_still_spread_a_nan() {
    let sparse = Poly::monomial(1.0, 600) + Poly::monomial(2.0, 100);
    let mut dense = vec![1.0; 900];
    dense[400] = f64::INFINITY;
    assert_same(&(&sparse * Poly::new(dense.clone())), &long_product(sparse.coeffs(), &dense, &()));
}

/// A quadratic product of these would take minutes.
#[test]
fn long_products_stay_quasi_linear() {
    let len = 400_000;
    let a: Poly<f64> = (0..len).map(|i| if i >= len / 2 { f64::INFINITY } else { 1.0 }).collect();
    let b: Poly<f64> = (0..len).map(|i| if i + 1 == len { -1.0 } else { 1.0 }).collect();
    let product = a * b;
    assert!((product.coeff(len / 2 - 1) - (len / 2) as f64).abs() < 1e-4);
    assert_eq!(product.coeff(len), f64::INFINITY);
    assert!(product.coeff(2 * len - 3).is_nan());
    assert_eq!(product.coeff(2 * len - 2), f64::NEG_INFINITY);
}
