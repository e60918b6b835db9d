//! Sparse products, many factors, scalars and powers.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use proptest::prelude::*;
use ringpoly::{Error, Fp, Modulus, Poly};

use crate::common::{long_product, seeded};
use crate::rings::Quaternion;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn sparse_operands_in_any_window(lens in [1..600usize, 1..600usize], gaps in [0..9u32, 0..9u32], start in 0..900usize, count in 0..1200usize, seed: u64) {
        let [a, b] = [0, 1].map(|side| {
            let mut coeffs = Quaternion::<35>::random(lens[side], seed ^ side as u64);
            let dropped = crate::rings::random(lens[side], !seed ^ side as u64, |next| next().trailing_zeros() < gaps[side]);
            coeffs.iter_mut().zip(dropped).filter(|(_, dropped)| *dropped).for_each(|(coeff, _)| *coeff = Quaternion::new([0; 4]));
            Poly::new(coeffs)
        });
        let expected = Poly::new(long_product(a.coeffs(), b.coeffs(), &()));
        prop_assert_eq!(&a * &b, expected.clone());
        prop_assert_eq!(a.mul_range(&b, start..start + count).unwrap(), expected.shift_down(start).truncate(count));
    }
}

#[test]
fn a_sparse_product_overflows_only_if_its_result_does() {
    let dense = Poly::new([vec![100i8; 2], [-100, -100, 100, 100].repeat(20)].concat());
    let sparse = |last: i8| Poly::<i8>::one() + Poly::monomial(1, 40) + Poly::monomial(last, 80);
    let widened = |last| dense.map(|&c| i64::from(c)) * sparse(last).map(|&c| i64::from(c));
    assert!(matches!(dense.try_mul(&sparse(1)), Err(Error::Overflow { .. })));
    // Coefficient 81 is 100 + 100 - 100.
    assert_eq!(widened(-1).coeff(81), 100);
    assert_eq!(dense.mul_range(&sparse(-1), 80..82).unwrap().coeffs(), [100, 100]);
}

#[test]
fn many_factors_keep_their_order() {
    let factors: Vec<Poly<Quaternion<35>>> =
        (0..40).map(|i| Poly::new(Quaternion::random(1 + i * i % 23, i as u64))).collect();
    for count in [0, 1, 2, 3, 7, 40] {
        let expected = factors[..count].iter().fold(Poly::one(), |product, factor| {
            Poly::new(long_product(product.coeffs(), factor.coeffs(), &()))
        });
        assert_eq!(factors[..count].iter().product::<Poly<_>>(), expected);
    }
}

#[test]
fn many_factors_report_their_errors() {
    let (m, other) = (Modulus::new(7).unwrap(), Modulus::new(9).unwrap());
    let mixed = Poly::try_product_in([m.poly([0]), other.poly([1])], &m);
    assert!(matches!(mixed, Err(Error::ContextMismatch { .. })));
    let large = Poly::constant(100i8);
    assert!(matches!(Poly::<i8>::try_product([&large, &large]), Err(Error::Overflow { .. })));
    assert_eq!(Poly::try_product([&large, &large, &Poly::zero()]), Ok(Poly::<i8>::zero()));
    let long = Poly::monomial(1i8, 1 << 20);
    assert_eq!(Poly::<i8>::try_product(std::iter::repeat_n(&long, 1 << 12)), Err(Error::TooLong));
}

#[test]
fn a_scalar_may_stand_on_the_left() {
    assert_eq!(3 * &Poly::new(vec![1i64, 2]), Poly::new(vec![3, 6]));
    assert_eq!(Fp::<7>::new(4) * Poly::new(vec![Fp::<7>::new(2)]), Poly::one());
    assert_eq!(&BigInt::from(0) * &Poly::<BigInt>::x(), Poly::zero());
    assert_eq!(Complex::new(0, 1) * Poly::constant(Complex::new(0i32, 1)), -Poly::one());
}

#[test]
fn absurd_powers_are_refused_at_once() {
    fn is_refused<R: ringpoly::Ring>(base: Poly<R>, exponent: u64) -> bool {
        matches!(base.pow(exponent), Err(Error::LimitExceeded { .. }))
    }
    let (huge, int) = (1 << 63, BigInt::from);
    assert!(is_refused(Poly::constant(int(2)), huge));
    assert!(is_refused(Poly::constant(BigRational::new(int(1), int(3))), huge));
    assert!(is_refused(Poly::constant(Complex::new(int(1), int(1))), huge));
    assert!(is_refused(Poly::constant(Poly::constant(int(-2))), huge));
    assert!(is_refused(Poly::new(vec![int(1), int(1)]), 10_000_000));
    assert_eq!(Poly::monomial(1i64, 2).pow(huge), Err(Error::TooLong));
    assert_eq!(Poly::constant(Poly::<Fp<7>>::x()).pow(huge), Err(Error::TooLong));
    assert!(matches!(Poly::constant(2i64).pow(huge), Err(Error::Overflow { .. })));
}

#[test]
fn powers_that_stay_small_are_computed() {
    let int = BigInt::from;
    assert_eq!(Poly::constant(int(-1)).pow(u64::MAX), Ok(Poly::constant(int(-1))));
    assert_eq!(Poly::constant(Complex::new(int(0), int(1))).pow(1 << 63), Ok(Poly::one()));
    assert_eq!(Poly::<BigInt>::zero().pow(u64::MAX), Ok(Poly::zero()));
    assert_eq!(Poly::<BigInt>::zero().pow(0), Ok(Poly::one()));
    assert_eq!(Poly::constant(Fp::<7>::new(2)).pow(u64::MAX), Ok(Poly::one()));
    assert_eq!(
        Poly::monomial(int(2), 1).pow(800_000),
        Ok(Poly::monomial(int(1) << 800_000, 800_000))
    );
}
