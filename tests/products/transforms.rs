//! The public transforms, against their definitions.

use std::f64::consts::TAU;

use num_bigint::BigUint;
use num_complex::Complex;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::ntt::{self, Dft, Evaluations, Order, Plan, ml_dsa, ml_kem};
use ringpoly::{BigModulus, BigZn, Error, Fp, Modulus, Poly, Ring, Zn};

use crate::common::on_every_isa;
use crate::operands::Fill;

fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    BigUint::from(base).modpow(&exponent.into(), &modulus.into()).try_into().unwrap()
}

fn value_at(coeffs: impl DoubleEndedIterator<Item = u64>, point: u64, modulus: u64) -> u64 {
    coeffs.rev().fold(0, |sum, c| (sum * u128::from(point) + u128::from(c)) % u128::from(modulus))
        as u64
}

fn reversed(index: usize, len: usize) -> usize {
    (0..len.ilog2()).fold(0, |result, bit| 2 * result + (index >> bit & 1))
}

fn check_plan(p: u64, len: usize, (root, shift): (u64, u64), order: Order, rng: &mut StdRng) {
    let m = Modulus::new(p).unwrap();
    let plan = Plan::<Zn>::new_in(len, &m).unwrap().with_root(m.element(root)).unwrap();
    let plan = plan.with_coset(m.element(shift)).unwrap().with_order(order).unwrap();
    let fill = if rng.random() { Fill::Random } else { Fill::Largest };
    let coeffs: Vec<Zn> = (0..len).map(|_| m.element(fill.word(rng, p - 1))).collect();
    let (mut values, points) = (coeffs.clone(), plan.points());
    plan.forward(&mut values).unwrap();
    for index in (0..len.min(20)).chain((0..12).map(|_| rng.random_range(0..len))) {
        let exponent = if order == Order::Natural { index } else { reversed(index, len) };
        let point = value_at([0, shift].into_iter(), power(root, exponent as u64, p), p);
        let expected = value_at(coeffs.iter().map(|c| c.value()), point, p);
        assert_eq!(
            (points[index].value(), values[index].value()),
            (point, expected),
            "{plan:?} at {index}"
        );
    }
    plan.inverse(&mut values).unwrap();
    assert!(values == coeffs, "{plan:?}");
}

#[test]
fn every_arithmetic_root_coset_and_order() {
    on_every_isa(|| {
        let mut rng = StdRng::seed_from_u64(4);
        for p in [
            2,
            17,
            12289,
            998_244_353,
            2_013_265_921,
            1_125_899_903_827_969,
            0xffff_ffff_0000_0001u64,
        ] {
            for len in [1, 2, 3, 4, 7, 8, 15, 16, 32, 64, 128, 192, 2048, 1 << 17] {
                let Ok(root) = ntt::root_of_unity(len as u64, p) else { continue };
                let inverse = power(root, len as u64 - 1, p);
                let negacyclic =
                    ntt::root_of_unity(2 * len as u64, p).map(|half| (power(half, 2, p), half));
                for choice in
                    [(root, 1), (inverse, rng.random_range(1..p))].into_iter().chain(negacyclic)
                {
                    check_plan(p, len, choice, Order::Natural, &mut rng);
                    if len.is_power_of_two() && len <= 2048 {
                        check_plan(p, len, choice, Order::BitReversed, &mut rng);
                    }
                }
            }
        }
    });
}

#[test]
fn a_field_of_several_words() {
    let prime: BigUint =
        "52435875175126190479447740508185965837690552500527637822603658699938581184513"
            .parse()
            .unwrap();
    let m = BigModulus::new(prime).unwrap();
    let plan = Plan::<BigZn>::new_in(64, &m).unwrap().with_coset(m.element(7)).unwrap();
    let poly = m.poly((0..100).map(|i: i64| -i * i));
    let values = plan.eval(&poly).unwrap();
    assert_eq!(
        values.values(),
        plan.points().iter().map(|point| poly.eval(point)).collect::<Vec<_>>()
    );
    assert_eq!(plan.eval(&poly.truncate(64)).unwrap().interpolate().unwrap(), poly.truncate(64));
    assert!(matches!(Plan::<BigZn>::new_in(5, &m), Err(Error::NoRootOfUnity { order: 5, .. })));
}

#[test]
fn input_longer_than_the_transform() {
    let plan = Plan::<Fp<17>>::new(4)
        .unwrap()
        .with_root(Fp::new(4))
        .unwrap()
        .with_coset(Fp::new(3))
        .unwrap();
    let values = plan.eval(&Poly::new(vec![Fp::new(1); 5])).unwrap();
    assert_eq!(values.values(), [2, 11, 10, 16].map(Fp::new));
    assert_eq!((-&values * &values + &values).values(), [15, 9, 12, 15].map(Fp::new));
}

#[test]
fn bad_plans_name_their_fault() {
    let (field, composite) = (Modulus::new(17).unwrap(), Modulus::new((1 << 32) + 1).unwrap());
    assert_eq!(Plan::<Zn>::new_in(4, &composite).unwrap_err(), Error::NotAField);
    assert_eq!(Plan::<i64>::new(2).unwrap_err(), Error::NotAField);
    for len in [0, 3, 32, usize::MAX] {
        assert!(matches!(Plan::<Zn>::new_in(len, &field), Err(Error::NoRootOfUnity { .. })));
    }
    let plan = Plan::<Zn>::new_in(4, &field).unwrap();
    for root in [0, 1, 2, 16] {
        assert!(matches!(
            plan.clone().with_root(field.element(root)),
            Err(Error::InvalidArgument(_))
        ));
    }
    assert!(matches!(plan.clone().with_coset(field.element(0)), Err(Error::NotInvertible { .. })));
    assert!(matches!(
        plan.forward(&mut [Zn::one_in(&field); 3]),
        Err(Error::LengthMismatch { .. })
    ));
    assert_eq!(plan.inverse(&mut [composite.element(17); 4]), Err(Error::NotInRing));
    assert!(matches!(Evaluations::new(vec![], &plan), Err(Error::LengthMismatch { .. })));
    assert!(Plan::<Fp<7>>::new(3).unwrap().with_order(Order::BitReversed).is_err());
}

#[test]
fn the_lattice_standards() {
    on_every_isa(|| {
        let ramp: [u16; 256] = std::array::from_fn(|i| i as u16);
        for f in [ramp, [u16::MAX; 256], [3328; 256]] {
            let mut values = f;
            ml_kem::forward(&mut values);
            for (index, &value) in values.iter().enumerate() {
                let point = power(17, 2 * reversed(index / 2, 128) as u64 + 1, 3329);
                assert_eq!(
                    u64::from(value),
                    value_at(f[index % 2..].iter().step_by(2).map(|&c| c.into()), point, 3329)
                );
            }
            assert!(
                f != ramp
                    || (values[..4] == [2429, 2845, 425, 795] && values[254..] == [2717, 2303])
            );
            ml_kem::inverse(&mut values);
            assert_eq!(values, f.map(|c| c % 3329));
        }
        let (ramp, q) = (ramp.map(u32::from), 8_380_417);
        for f in [ramp, [u32::MAX; 256]] {
            let mut values = f;
            ml_dsa::forward(&mut values);
            for (index, &value) in values.iter().enumerate() {
                let point = power(1753, 2 * reversed(index, 256) as u64 + 1, q);
                assert_eq!(u64::from(value), value_at(f.into_iter().map(u64::from), point, q));
            }
            assert!(
                f != ramp
                    || (values[..2] == [8_023_823, 4_949_942]
                        && values[254..] == [8_074_937, 3_279_003])
            );
            ml_dsa::inverse(&mut values);
            assert_eq!(values, f.map(|c| c % q as u32));
        }
    });
}

#[test]
fn the_complex_transform_at_any_length() {
    for len in [0, 1, 2, 3, 12, 97, 256] {
        let input: Vec<Complex<f64>> =
            (0..len).map(|j| Complex::new((j * j % 7) as f64, (j % 3) as f64)).collect();
        let (dft, mut values) = (Dft::new(len).unwrap(), input.clone());
        dft.forward(&mut values).unwrap();
        for (k, value) in values.iter().enumerate() {
            let terms = input
                .iter()
                .enumerate()
                .map(|(j, x)| x * Complex::cis(-TAU * (j * k % len) as f64 / len as f64));
            assert!((terms.sum::<Complex<f64>>() - value).norm() < 1e-10);
        }
        dft.inverse(&mut values).unwrap();
        assert!(values.iter().zip(&input).all(|(x, y)| (x - y).norm() < 1e-12));
    }
    assert!(Dft::<f32>::new(3).unwrap().forward(&mut []).is_err());
    assert_eq!(Dft::<f32>::new(usize::MAX).unwrap_err(), Error::TooLong);
}

#[test]
fn generators_and_prime_searches() {
    for (prime, least) in
        [(2, 1), (3, 2), (41, 6), (998_244_353, 3), (0xffff_ffff_0000_0001, 7), ((1 << 61) - 1, 37)]
    {
        assert_eq!(ntt::generator(prime), Ok(least));
    }
    assert_eq!([0, 1, 91].map(ntt::generator), [const { Err(Error::NotAField) }; 3]);
    let by_trial = (1 << 11..1 << 12).rev().filter(|n| n % 24 == 1 && (2..*n).all(|d| n % d != 0));
    assert!(ntt::primes(12, 24).eq(by_trial));
    assert!(ntt::primes(2, 1).eq([3, 2]));
    assert_eq!(
        [ntt::primes(64, 1).next(), ntt::primes(64, 1 << 32).next()],
        [Some(u64::MAX - 58), Some(0xffff_ffff_0000_0001)]
    );
    assert_eq!(
        [(0, 1), (65, 1), (8, 0), (64, u64::MAX)]
            .map(|(bits, order)| ntt::primes(bits, order).count()),
        [0; 4]
    );
}
