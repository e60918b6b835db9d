//! Rationals, complex integers and polynomials as coefficients.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use proptest::prelude::*;
use ringpoly::mul::{Auto, Karatsuba, SchonhageStrassen};
use ringpoly::{Error, Modulus, Multiplier, Poly, Ring};

use crate::common::{check_multiplier, check_windows, long_product, seeded};
use crate::rings::{Quaternion, random};

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn rationals_come_out_in_lowest_terms(lens in [0..30usize, 0..12usize], bits in 1..63u32, seed: u64) {
        let fraction = |next: &mut dyn FnMut() -> i64| BigRational::new((next() % (1 << bits)).into(), (1 + next().rem_euclid(1 << bits)).into());
        let (a, b) = (random(lens[0], seed, fraction), random(lens[1], !seed, fraction));
        for (x, y) in a.iter().zip(&b) {
            let ours = [x.add_in(y, &()), x.sub_in(y, &()), x.mul_in(y, &()), x.sub_in(x, &())];
            prop_assert_eq!(ours.map(BigRational::into_raw), [x + y, x - y, x * y, x * BigInt::ZERO].map(BigRational::into_raw));
        }
        let expected = long_product(&a, &b, &());
        check_windows(&Auto::default(), &a, &b, &expected, &());
        let product = Poly::new(a) * Poly::new(b);
        prop_assert!(product.coeffs().iter().zip(&expected).all(|(x, y)| x.denom() == y.denom()));
    }

    #[test]
    fn large_common_factors_cancel(words in [1..12usize, 1..12usize, 1..12usize], seed: u64) {
        let [x, y, shared] = [0, 1, 2].map(|i| random(words[i], seed ^ i as u64, |next| BigInt::from(next())).into_iter().product::<BigInt>());
        let (a, b) = (BigRational::from(x * &shared), BigRational::from(y * &shared).recip());
        prop_assert_eq!((Poly::constant(a.clone()) * Poly::constant(b.clone())).coeff(0).into_raw(), (a * b).into_raw());
    }

    #[test]
    fn gaussian_integers(lens in [0..70usize, 0..70usize], seed: u64) {
        let [a, b] = [0, 1].map(|side| random(lens[side], seed ^ side as u64, |next| Complex::new(next() >> 37, next() >> 37)));
        check_multiplier(&Auto::default(), &a, &b, &());
        let product = Poly::new(a.clone()) * Poly::new(b.clone());
        let at_i = |p: &[Complex<i64>]| p.iter().rev().fold(Complex::new(0i128, 0), |sum, z| sum * Complex::i() + Complex::new(i128::from(z.re), z.im.into()));
        prop_assert_eq!(at_i(product.coeffs()), at_i(&a) * at_i(&b));
    }

    #[test]
    fn nested_polynomials(lens in [0..14usize, 0..14usize], longest in 1..12i64, seed: u64) {
        let inner = |next: &mut dyn FnMut() -> i64| Poly::new(Quaternion::<35>::random(next().rem_euclid(longest) as usize, next() as u64));
        check_multiplier(&Auto::default(), &random(lens[0], seed, inner), &random(lens[1], !seed, inner), &());
    }
}

#[test]
fn complex_machine_integers_overflow_only_if_the_result_does() {
    // 12·12 does not fit, but (12 + 5i)² = 119 + 120i does.
    let z = Complex::new(12i8, 5);
    assert_eq!(z.try_mul_in(&z, &()), Ok(Complex::new(119, 120)));
    assert_eq!(Complex::new(119, 120).div_exact_in(&z, &()), Ok(z));
    assert_eq!(Complex::new(119, 121).div_exact_in(&z, &()), Err(Error::InexactDivision));
    for len in [2, 40] {
        let large = Poly::new(vec![Complex::new(100i8, 100); len]);
        let signs: Poly<_> = (0..len).map(|i| Complex::new(0, 1 - 2 * (i % 2) as i8)).collect();
        let widen = |p: &Poly<Complex<i8>>| p.map(|z| Complex::new(i64::from(z.re), z.im.into()));
        let expected = long_product(widen(&large).coeffs(), widen(&signs).coeffs(), &());
        assert_eq!(widen(&(&large * &signs)).coeffs(), expected);
        assert_eq!(
            widen(&large.mul_with(&signs, &Karatsuba::with_base_case(1)).unwrap()).coeffs(),
            expected
        );
        assert!(matches!(large.try_mul(&large), Err(Error::Overflow { .. })));
    }
}

#[test]
fn nested_machine_integers_overflow_only_if_the_result_does() {
    let inner = Poly::new(vec![100i8, -100]);
    let (large, signs) =
        (Poly::new(vec![inner.clone(); 2]), Poly::new(vec![Poly::one(), -Poly::<i8>::one()]));
    let expected = Poly::new(vec![inner.clone(), Poly::zero(), -inner]);
    assert_eq!(large.mul_with(&signs, &Karatsuba::with_base_case(1)), Ok(expected.clone()));
    assert_eq!(large.mul_with(&signs, &SchonhageStrassen::with_base_case(1)), Ok(expected));
    assert!(matches!(large.try_mul(&large), Err(Error::Overflow { .. })));
}

#[test]
fn nested_polynomials_share_one_modulus() {
    let (m, other) = (Modulus::new(4).unwrap(), Modulus::new(5).unwrap());
    let p = Poly::new_in(vec![m.poly([1, 2]), m.poly([0, 2])], &m).unwrap();
    assert_eq!(p.square(), Poly::one_in(&m));
    assert_eq!(Poly::new_in(vec![other.poly([1])], &m), Err(Error::NotInRing));
    let foreign =
        Auto::default().mul_into(&mut [m.poly([0])], 0, &[other.poly([1])], p.coeffs(), &m);
    assert_eq!(foreign, Err(Error::NotInRing));
}

#[test]
fn three_variables() {
    let z = Poly::constant(Poly::constant(Poly::<i64>::x()));
    let sum = Poly::<Poly<Poly<i64>>>::x() + Poly::constant(Poly::<Poly<i64>>::x()) + z;
    assert_eq!(sum.pow(9).unwrap().coeff(2).coeff(3).coeff(4), 1260);
}
