//! The test kit passes what is right and names what is wrong.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use ringpoly::mul::{GenericAuto, Schoolbook};
use ringpoly::testkit::{check_multiplier, check_ring};
use ringpoly::{Error, Multiplier, Poly, Ring};

use crate::rings::Quaternion;

#[test]
fn sound_rings_pass() {
    check_ring(&Quaternion::<12>::random(5, 1), &()).unwrap();
    check_ring(&[i8::MIN, -3, 2, 100], &()).unwrap();
    check_ring(&[Complex::new(i8::MIN, 1), Complex::new(0, -1), Complex::new(12, 5)], &()).unwrap();
    let ratio = |n: i32, d: i32| BigRational::new(n.into(), d.into());
    check_ring(
        &[Complex::new(ratio(1, 2), ratio(-3, 5)), Complex::new(ratio(0, 1), ratio(7, 3))],
        &(),
    )
    .unwrap();
    check_ring(
        &[vec![2], vec![0, -1], vec![4, 6, 2]].map(|p| Poly::new(p).map(|&c| BigInt::from(c))),
        &(),
    )
    .unwrap();
    check_multiplier(&GenericAuto::default(), &Quaternion::<12>::random(9, 1), 70, &()).unwrap();
}

/// The integers modulo 7 with the fault numbered `FAULT`.
#[derive(Clone, Debug, PartialEq)]
struct Faulty<const FAULT: u8>(u64);

impl<const FAULT: u8> Ring for Faulty<FAULT> {
    type Context = ();
    type Multiplier = Schoolbook;

    fn zero_in(_: &()) -> Self {
        Self(0)
    }

    fn one_in(_: &()) -> Self {
        Self(1)
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        Self((self.0 + rhs.0) % 7)
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        Self((self.0 + 7 - rhs.0) % 7)
    }

    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        Self(if FAULT == 0 && self.0 == 3 && rhs.0 == 3 { 3 } else { self.0 * rhs.0 % 7 })
    }

    fn is_field_in(_: &()) -> bool {
        FAULT == 1
    }
}

#[test]
fn a_faulty_ring_is_told_its_law() {
    let failure = check_ring(&[Faulty::<0>(2), Faulty(3)], &()).unwrap_err();
    assert!(failure.law().contains("·c"), "{failure}");
    assert_eq!(check_ring(&[Faulty::<1>(3)], &()).unwrap_err().law(), "a field inverts all but 0");
    check_ring(&[Faulty::<2>(2), Faulty(3)], &()).unwrap();
}

#[derive(Clone, Copy, Debug)]
enum Fault {
    SwapsFactors,
    IgnoresStart,
    LeavesTheTail,
    WrongWhenLong,
}

impl<R: Ring> Multiplier<R> for Fault {
    fn mul_into(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        let inside = (a.len() + b.len()).saturating_sub(start).min(out.len());
        match self {
            Self::SwapsFactors => Schoolbook.mul_into(out, start, b, a, cx),
            Self::IgnoresStart => Schoolbook.mul_into(out, 0, a, b, cx),
            Self::LeavesTheTail => Schoolbook.mul_into(&mut out[..inside], start, a, b, cx),
            Self::WrongWhenLong => Schoolbook.mul_into(out, start, &a[..a.len().min(32)], b, cx),
        }
    }
}

#[test]
fn a_faulty_multiplier_is_caught() {
    for fault in
        [Fault::SwapsFactors, Fault::IgnoresStart, Fault::LeavesTheTail, Fault::WrongWhenLong]
    {
        let failure =
            check_multiplier(&fault, &Quaternion::<12>::random(9, 1), 40, &()).unwrap_err();
        assert_eq!(failure.law(), "the multiplier writes the product", "{fault:?}");
    }
}
