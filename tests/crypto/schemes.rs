//! The rings of real schemes, and awkward ones beside them, against num-bigint.

use std::num::Wrapping;

use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::{BigModulus, BigZn, Fp, Modulus, Poly, ProductPlan, Quotient, Ring, Zn};

use crate::common::on_every_isa;
use crate::oracle::{embed, random_poly, sum_of_products, two_to};

/// One-off, prepared and accumulated products, of random, all-maximal, short and overlong operands.
pub fn check_ring<R: Ring>(ring: &Quotient<R>) {
    let (n, f) = (ring.degree(), ring.modulus());
    let (cx, mut rng) = (f.context(), StdRng::seed_from_u64(n as u64));
    let [a, b, short, half, long] =
        [n, n, 2, n / 2 + 1, 3 * n + 2].map(|len| random_poly::<R>(len, cx, &mut rng));
    let (maximal, zero) = (embed(vec![-1; n], cx), Poly::zero_in(cx));
    let plan = ring.plan(3).unwrap();
    let (mut out, mut prepared) = (long.clone(), plan.prepare(&long).unwrap());
    let pairs =
        [(&a, &b), (&maximal, &maximal), (&short, &a), (&half, &half), (&long, &b), (&a, &zero)];
    for (case, (x, y)) in pairs.into_iter().enumerate() {
        let expected = sum_of_products(&[(x, y)], Some(f));
        ring.mul_into(x, y, &mut out).unwrap();
        assert!(out == expected, "product {case} in {ring:?}");
        plan.prepare_into(x, &mut prepared).unwrap();
        assert!(plan.mul(&prepared, y).unwrap() == expected, "prepared product {case} in {ring:?}");
    }
    let middle = embed(vec![R::characteristic_in(cx).unwrap() / 2u8; n], cx);
    for pairs in
        [[(&a, &b), (&short, &half), (&b, &b)], [(&maximal, &maximal); 3], [(&middle, &middle); 3]]
    {
        let left = pairs.map(|(x, _)| plan.prepare(x).unwrap());
        let right = pairs.map(|(_, y)| plan.prepare(y).unwrap());
        plan.dot_into(&left, &right, &mut out).unwrap();
        assert!(out == sum_of_products(&pairs, Some(f)), "sum of products in {ring:?}");
    }
}

fn modulo(modulus: u64) -> Modulus {
    Modulus::new(modulus).unwrap()
}

fn check_negacyclic(n: usize, modulus: u64) {
    check_ring(&Quotient::<Zn>::negacyclic_in(n, &modulo(modulus)).unwrap());
}

pub fn ntru_prime() -> Quotient<Zn> {
    let coeffs = (0..=761).map(|power| i32::from(power == 761) - i32::from(power <= 1));
    Quotient::new(modulo(4591).poly(coeffs)).unwrap()
}

#[test]
fn ml_kem_ml_dsa_and_falcon() {
    on_every_isa(|| {
        check_ring(&Quotient::<Fp<3329>>::negacyclic(256).unwrap());
        check_negacyclic(256, 3329);
        check_negacyclic(256, 8_380_417);
        check_negacyclic(512, 12289);
        check_negacyclic(1024, 12289);
    });
}

#[test]
fn saber_ntru_and_ntru_prime() {
    on_every_isa(|| {
        check_negacyclic(256, 1 << 13);
        check_ring(&Quotient::<Zn>::cyclic_in(509, &modulo(2048)).unwrap());
        check_ring(&ntru_prime());
    });
}

#[test]
fn tfhe() {
    on_every_isa(|| {
        check_ring(&Quotient::<Wrapping<u32>>::negacyclic(1024).unwrap());
        check_ring(&Quotient::<Wrapping<u64>>::negacyclic(2048).unwrap());
    });
}

#[test]
fn bfv() {
    on_every_isa(|| {
        let primes = [1_125_899_903_827_969, 1_152_921_504_606_584_833];
        primes.into_iter().for_each(|prime| check_negacyclic(2048, prime));
        let product = two_to(0) * primes[0] * primes[1] * 1_073_479_681u64 * 998_244_353u64;
        let q = BigModulus::new(product).unwrap();
        check_ring(&Quotient::<BigZn>::negacyclic_in(1024, &q).unwrap());
    });
}

#[test]
fn binomials_of_every_length_over_friendly_and_unfriendly_moduli() {
    for modulus in [2, 10, 17, 7681, 1_000_000_007, u64::MAX] {
        for n in [1, 2, 3, 4, 7, 16, 32, 33, 64, 100, 128, 512] {
            check_negacyclic(n, modulus);
            check_ring(&Quotient::<Zn>::cyclic_in(n, &modulo(modulus)).unwrap());
        }
    }
    for q in [two_to(64), two_to(255) - 19u8, two_to(600) + 1u8] {
        let q = BigModulus::new(q).unwrap();
        for n in [5, 65, 128] {
            check_ring(&Quotient::<BigZn>::cyclic_in(n, &q).unwrap());
            check_ring(&Quotient::<BigZn>::negacyclic_in(n, &q).unwrap());
        }
    }
}

#[test]
fn dense_and_sparse_moduli_that_are_not_monic() {
    let mut rng = StdRng::seed_from_u64(1);
    for m in [modulo(100), modulo(998_244_353)] {
        for n in [1, 2, 16, 17, 18, 64, 200] {
            let leading = Poly::monomial_in(m.element(3), n, &m).unwrap();
            check_ring(&Quotient::new(random_poly::<Zn>(n, &m, &mut rng) + &leading).unwrap());
            let next = Poly::monomial_in(m.element(7), n - 1, &m).unwrap();
            check_ring(&Quotient::new(&leading + next + m.poly([5])).unwrap());
            check_ring(&Quotient::new(&leading + m.poly([3])).unwrap());
            check_ring(&Quotient::new(leading).unwrap());
        }
    }
}

#[test]
fn plain_plans_serve_any_split_of_their_length() {
    let mut rng = StdRng::seed_from_u64(2);
    for m in [modulo(998_244_353), modulo(u64::MAX)] {
        for len in [1, 10, 512, 700] {
            let plan = ProductPlan::<Zn>::new_in(len, 2, &m).unwrap();
            let [a, b, c, d] =
                [len, 1, len / 2 + 1, len - len / 2].map(|len| random_poly(len, &m, &mut rng));
            let [pa, pb, pc, pd] = [&a, &b, &c, &d].map(|poly| plan.prepare(poly).unwrap());
            assert_eq!(
                plan.dot(&[&pa, &pc], &[&pb, &pd]),
                Ok(sum_of_products(&[(&a, &b), (&c, &d)], None))
            );
            assert_eq!(plan.mul(&pc, &b), Ok(sum_of_products(&[(&c, &b)], None)));
        }
    }
}
