//! Each multiplier for any ring, against long multiplication.

use std::num::Wrapping;

use num_bigint::BigInt;
use proptest::prelude::*;
use ringpoly::mul::{Auto, GenericAuto, Karatsuba, SchonhageStrassen, Schoolbook, Toom3};
use ringpoly::{Error, Foreign, Modulus, Multiplier, Poly, Ring};

use crate::common::{check_multiplier, check_windows, long_product, seeded};
use crate::rings::{Quaternion, random};

/// Toom-3 is last, for the rings that cannot carry it.
pub fn named<R: Ring>(base_case: usize) -> [Box<dyn Multiplier<R>>; 5] {
    [
        Box::new(Schoolbook),
        Box::new(GenericAuto::default()),
        Box::new(Karatsuba::with_base_case(base_case)),
        Box::new(SchonhageStrassen::with_base_case(base_case)),
        Box::new(Toom3::with_base_case(base_case)),
    ]
}

#[test]
fn every_pair_of_short_lengths_without_commutativity() {
    for (a, b) in (0..=21).flat_map(|a| (0..=21).map(move |b| (a, b))) {
        let (a, b) = (Quaternion::<35>::random(a, 1), Quaternion::random(b, 2));
        for multiplier in named(1) {
            check_windows(&*multiplier, &a, &b, &long_product(&a, &b, &()), &());
        }
    }
}

#[test]
fn toom_has_enough_scratch_at_every_pair_of_lengths() {
    let m = Modulus::new(101).unwrap();
    for (a, b) in (1..=130)
        .flat_map(|a| (a / 3 + 1..=a).step_by(3).map(move |b| (a, b)))
        .chain([(641, 641), (641, 322)])
    {
        let (a, b) = (m.poly(random(a, 1, |next| next())), m.poly(random(b, 2, |next| next())));
        let expected = long_product(a.coeffs(), b.coeffs(), &m);
        assert_eq!(a.mul_with(&b, &Toom3::with_base_case(1)).unwrap().coeffs(), expected);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Radix 2, radix 3 and both.
    #[test]
    fn schonhage_strassen_in_each_radix(modulus in prop::sample::select(vec![9, 35, 2, 1 << 40, 6, 6u64.pow(20)]), lens in [1..220usize, 1..220usize], base_case in 0..24usize, seed: u64) {
        let m = Modulus::new(modulus).unwrap();
        let [a, b] = [0, 1].map(|side| random(lens[side], seed ^ side as u64, |next| m.element(next())));
        check_multiplier(&SchonhageStrassen::with_base_case(base_case), &a, &b, &m);
    }
}

#[test]
fn radix_three_and_both_radices_without_commutativity() {
    for (a, b) in [(2, 2), (5, 9), (30, 28), (82, 81), (7, 100)] {
        let multiplier = SchonhageStrassen::with_base_case(4);
        check_multiplier(
            &multiplier,
            &Quaternion::<16>::random(a, 1),
            &Quaternion::random(b, 2),
            &(),
        );
        check_multiplier(
            &multiplier,
            &Quaternion::<12>::random(a, 1),
            &Quaternion::random(b, 2),
            &(),
        );
    }
}

#[test]
fn long_products_with_the_defaults() {
    for modulus in [35, 16, 12] {
        let m = Modulus::new(modulus).unwrap();
        for (a, b) in [(25, 25), (129, 130), (641, 641), (3000, 2500), (200, 4000)] {
            let (a, b) = (m.poly(random(a, 1, |next| next())), m.poly(random(b, 2, |next| next())));
            let expected = long_product(a.coeffs(), b.coeffs(), &m);
            check_windows(&GenericAuto::default(), a.coeffs(), b.coeffs(), &expected, &m);
            check_windows(&SchonhageStrassen::default(), a.coeffs(), b.coeffs(), &expected, &m);
        }
    }
}

#[test]
fn the_integers_divide_exactly() {
    let [a, b] = [1, 2].map(|seed| random(70, seed, |next| BigInt::from(next()) * next()));
    for multiplier in named(3) {
        check_multiplier(&*multiplier, &a, &b[..50], &());
    }
}

#[test]
fn machine_integers_overflow_only_if_the_result_does() {
    let (large, step) =
        (Poly::new(vec![1i64 << 62; 128]), Poly::<i64>::one() - Poly::monomial(1, 127));
    let expected = [vec![1 << 62; 127], vec![0], vec![-1 << 62; 127]].concat();
    assert_eq!((&large * &step).coeffs(), expected);
    for multiplier in named(4) {
        assert_eq!(large.mul_with(&step, &*multiplier).unwrap().coeffs(), expected);
        assert!(matches!(large.mul_with(&large, &*multiplier), Err(Error::Overflow { .. })));
    }
    for multiplier in named(1) {
        check_multiplier(&*multiplier, &[1u8, 9, 0, 7, 2], &[3, 0, 8, 1], &());
    }
}

#[test]
fn toom_refuses_a_ring_that_cannot_divide() {
    for modulus in [2, 3, 10, 15] {
        let p = Modulus::new(modulus).unwrap().poly([1]);
        assert!(matches!(p.mul_with(&p, &Toom3::default()), Err(Error::Unsupported(_))));
    }
}

#[test]
fn a_foreign_type_multiplies_in_a_wrapper() {
    let [a, b] = [1, 2].map(|seed| random(300, seed, |next| Foreign(Wrapping(next() as u128))));
    check_multiplier(&Auto::default(), &a, &b, &());
}

#[test]
fn factors_keep_their_sides() {
    type H = Quaternion<35>;
    let [one, i, j, k] =
        [0, 1, 2, 3].map(|axis| H::new(std::array::from_fn(|part| (part == axis).into())));
    let (p, ix, j) = (Poly::new(vec![i, j]), Poly::monomial(i, 1), Poly::constant(j));
    for multiplier in named(1).into_iter().chain([Box::new(Auto::default()) as _]) {
        assert_eq!(p.mul_with(&p, &*multiplier).unwrap(), -(Poly::monomial(one, 2) + one));
        assert_eq!(ix.mul_with(&j, &*multiplier).unwrap(), Poly::monomial(k, 1));
        assert_eq!(j.mul_with(&ix, &*multiplier).unwrap(), -Poly::monomial(k, 1));
    }
}

#[test]
fn zero_divisors_leave_no_leading_zero() {
    let (four, six) = (Modulus::new(4).unwrap(), Modulus::new(6).unwrap());
    for multiplier in &named(1)[..4] {
        assert_eq!(
            four.poly([1, 2]).mul_with(&four.poly([1, 2]), &**multiplier),
            Ok(four.poly([1]))
        );
        assert_eq!(
            six.poly([0, 2]).mul_with(&six.poly([0, 3]), &**multiplier).unwrap().degree(),
            None
        );
        assert_eq!(six.poly([0]).mul_with(&six.poly([0]), &**multiplier).unwrap().degree(), None);
    }
}
