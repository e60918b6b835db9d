//! Inverses, powers, elements, other coefficient rings and errors.

use std::num::Wrapping;

use num_bigint::BigUint;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::mul::Auto;
use ringpoly::*;

use crate::common::{check_multiplier, long_product};
use crate::oracle::{embed, random_poly, sum_of_products, two_to};
use crate::schemes::ntru_prime;

/// Every element of a small ring over Z/m.
fn elements(ring: &Quotient<Zn>) -> Vec<Poly<Zn>> {
    let (m, n) = (ring.modulus().context(), ring.degree() as u32);
    let digits = |index: u64| (0..n).map(move |place| index / m.value().pow(place));
    (0..m.value().pow(n)).map(|index| m.poly(digits(index))).collect()
}

#[test]
fn exactly_the_units_of_small_rings_have_inverses() {
    let cases: [(u64, &[i32]); 6] = [
        (2, &[1, 0, 0, 0, 0, 1]),
        (4, &[-1, 0, 0, 1]),
        (8, &[1, 1, 3]),
        (9, &[2, 0, 1]),
        (5, &[1, 0, 2]),
        (27, &[4, 1]),
    ];
    for (modulus, f) in cases {
        let m = Modulus::new(modulus).unwrap();
        let ring = Quotient::new(m.poly(f.iter().copied())).unwrap();
        let all = elements(&ring);
        for a in &all[1..] {
            let is_inverse =
                |b: &&Poly<Zn>| sum_of_products(&[(a, *b)], Some(ring.modulus())) == m.poly([1]);
            match ring.inverse(a) {
                Err(Error::NotInvertible { .. }) => assert_eq!(all.iter().find(is_inverse), None),
                result => {
                    assert_eq!(result.as_ref().ok(), Some(all.iter().find(is_inverse).unwrap()))
                }
            }
        }
        assert_eq!(ring.inverse(&all[0]), Err(Error::DivisionByZero));
    }
}

fn check_some_inverse<R: Ring>(ring: &Quotient<R>) {
    let (cx, mut rng) = (ring.modulus().context(), StdRng::seed_from_u64(1));
    let mut candidates = (0..20).map(|_| random_poly::<R>(ring.degree(), cx, &mut rng));
    let (inverse, a) = candidates.find_map(|a| Some((ring.inverse(&a).ok()?, a))).unwrap();
    assert!(
        sum_of_products(&[(&a, &inverse)], Some(ring.modulus())) == Poly::one_in(cx),
        "{ring:?}"
    );
}

#[test]
fn inverses_modulo_primes_and_their_powers() {
    for modulus in [3, 2048, 3u64.pow(40), 65537 * 65537] {
        check_some_inverse(
            &Quotient::<Zn>::cyclic_in(509, &Modulus::new(modulus).unwrap()).unwrap(),
        );
    }
    check_some_inverse(&ntru_prime());
    check_some_inverse(&Quotient::<Wrapping<u64>>::negacyclic(256).unwrap());
    let prime = two_to(89) - 1u8;
    for modulus in [two_to(300), BigUint::from(5u8).pow(60), prime.pow(3), prime] {
        check_some_inverse(
            &Quotient::<BigZn>::cyclic_in(17, &BigModulus::new(modulus).unwrap()).unwrap(),
        );
    }
    let m = Modulus::new(36).unwrap();
    assert_eq!(Quotient::cyclic_in(3, &m).unwrap().inverse(&m.poly([1, 6])), Ok(m.poly([1, -6])));
}

#[test]
fn units_over_the_integers() {
    let root_two = Quotient::new(Poly::new(vec![-2i64, 0, 1])).unwrap();
    assert_eq!(root_two.inverse(&Poly::new(vec![3, 2])), Ok(Poly::new(vec![3, -2])));
    assert!(matches!(root_two.inverse(&Poly::x()), Err(Error::NotInvertible { .. })));
}

#[test]
fn powers_are_repeated_products() {
    let m = Modulus::new(12289).unwrap();
    let ring = Quotient::<Zn>::negacyclic_in(128, &m).unwrap();
    let a = random_poly(200, &m, &mut StdRng::seed_from_u64(2));
    let mut expected = m.poly([1]);
    for exponent in 0..40 {
        assert_eq!(ring.pow(&a, exponent).as_ref(), Ok(&expected));
        expected = sum_of_products(&[(&expected, &a)], Some(ring.modulus()));
    }
    // The ring splits into copies of the prime field, on which a p-th power does nothing.
    assert_eq!(ring.pow_big(&a, &BigUint::from(12289u32).pow(9)), ring.reduce(&a));
    assert_eq!(ring.pow(&m.poly([0]), 0), Ok(m.poly([1])));
}

#[test]
fn overflow_on_the_way_is_not_an_error() {
    let ring = Quotient::<i8>::cyclic(2).unwrap();
    let (a, b) = (Poly::new(vec![100, 100]), Poly::new(vec![2, -2]));
    assert!(a.try_mul(&b).is_err());
    assert_eq!(ring.mul(&a, &b), Ok(Poly::zero()));
    assert!(matches!(ring.mul(&a, &a), Err(Error::Overflow { .. })));
    assert_eq!(ring.reduce(&Poly::new(vec![-100, 0, 100, 0, 100])), Ok(Poly::new(vec![100])));

    let plan = ProductPlan::<i8>::new(3, 2).unwrap();
    let [a, b, minus_b] = [&a, &b, &-&b].map(|poly| plan.prepare(poly).unwrap());
    assert_eq!(plan.dot(&[&a, &a], &[b, minus_b]), Ok(Poly::zero()));
}

#[test]
fn floats_wrap_around_too() {
    let ring = Quotient::<f64>::negacyclic(3).unwrap();
    let (a, b) = (Poly::new(vec![1.0, 2.0, 3.0]), Poly::new(vec![0.5, 0.0, 4.0]));
    assert_eq!(ring.mul(&a, &b).unwrap().coeffs(), [-7.5, -11.0, 5.5]);
}

/// The 2 by 2 matrices modulo 256.
#[derive(Clone, Debug, PartialEq)]
struct Matrix([Wrapping<u8>; 4]);

impl Ring for Matrix {
    type Context = ();
    type Multiplier = mul::Karatsuba;

    fn zero_in(_: &()) -> Self {
        Self([Wrapping(0); 4])
    }

    fn one_in(_: &()) -> Self {
        Self([1, 0, 0, 1].map(Wrapping))
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + rhs.0[i]))
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|i| self.0[i] - rhs.0[i]))
    }

    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        Self(std::array::from_fn(|i| self.0[i & 2] * rhs.0[i & 1] + self.0[i | 1] * rhs.0[i | 2]))
    }
}

#[test]
fn matrices_keep_their_order() {
    let mut rng = StdRng::seed_from_u64(3);
    let [a, b] = [(); 2].map(|()| -> Poly<Matrix> {
        (0..5).map(|_| Matrix(rng.random::<[u8; 4]>().map(Wrapping))).collect()
    });
    let product = Poly::new(long_product(a.coeffs(), b.coeffs(), &()));
    let ring = Quotient::negacyclic(5).unwrap();
    assert_eq!(ring.mul(&a, &b), Ok(product.truncate(5) - product.shift_down(5)));
    let square = ring.mul(&a, &a).unwrap();
    assert_eq!(ring.pow(&a, 3), ring.mul(&square, &a));
}

#[test]
fn the_field_of_aes_and_polynomials_over_it() {
    let m = Modulus::new(2).unwrap();
    let bits = |byte: u32| m.poly((0..9).map(|place| byte >> place));
    let field = Quotient::new(bits(0x11b)).unwrap();
    let byte = |value| field.element(bits(value)).unwrap();
    assert_eq!(byte(0x57) * byte(0x83), byte(0xc1));
    assert_eq!(byte(1) / byte(0x53), byte(0xca));
    assert_eq!(-byte(0x0f) - byte(0x3c) * m.element(1), byte(0x33));

    let linear = |root| Poly::new_in(vec![byte(root), byte(1)], &field).unwrap();
    let vanishing = (1..256).fold(linear(0), |product, root| product * linear(root));
    let y = Poly::<QuotientElement<Zn>>::x_in(&field);
    assert_eq!(vanishing, y.pow(256).unwrap() - y);
    assert_eq!(vanishing.gcd(&linear(7).square()), Ok(linear(7)));
    assert!(!QuotientElement::is_field_in(&Quotient::new(bits(0x111)).unwrap()));
}

#[test]
fn products_over_an_extension_agree_with_the_definition() {
    let (m, mut rng) = (Modulus::new(1_000_003).unwrap(), StdRng::seed_from_u64(4));
    let ring = Quotient::new(embed::<Zn>([5, 1, 0, 2], &m)).unwrap();
    for (a_len, b_len) in [(1, 4), (3, 3), (60, 41)] {
        let mut element =
            |_| ring.element(random_poly(rng.random_range(0..4), &m, &mut rng)).unwrap();
        let a: Vec<_> = (0..a_len).map(&mut element).collect();
        let b: Vec<_> = (0..b_len).map(&mut element).collect();
        check_multiplier(&Auto::default(), &a, &b, &ring);
        let poly = Poly::new_in(a, &ring).unwrap();
        assert_eq!(Poly::parse_in(&poly.to_string(), &ring), Ok(poly));
    }
}

#[test]
fn bad_rings_and_mixed_operands_are_refused() {
    let (m, other) = (Modulus::new(6).unwrap(), Modulus::new(7).unwrap());
    assert_eq!(Quotient::new(m.poly([0])), Err(Error::DivisionByZero));
    assert!(matches!(Quotient::new(m.poly([1])), Err(Error::InvalidArgument(_))));
    assert!(matches!(Quotient::new(m.poly([1, 2])), Err(Error::NotInvertible { .. })));
    assert!(matches!(Quotient::<Zn>::cyclic_in(0, &m), Err(Error::InvalidArgument(_))));
    assert_eq!(Quotient::<Zn>::negacyclic_in(usize::MAX, &m), Err(Error::TooLong));

    let mismatch =
        |result: Result<Poly<Zn>, Error>| matches!(result, Err(Error::ContextMismatch { .. }));
    let (ring, twin) =
        (Quotient::cyclic_in(4, &m).unwrap(), Quotient::negacyclic_in(4, &m).unwrap());
    let (x, foreign) = (m.poly([0, 1]), other.poly([0, 1]));
    assert!(mismatch(ring.mul(&x, &foreign)) && mismatch(ring.mul(&foreign, &x)));
    assert!(mismatch(ring.inverse(&foreign)) && mismatch(ring.pow(&foreign, 0)));
    let (here, there) = (ring.element(x.clone()).unwrap(), twin.element(x.clone()).unwrap());
    assert!(mismatch(here.try_mul(&there).map(QuotientElement::into_poly)));
    assert_eq!(Poly::new_in(vec![there], &ring), Err(Error::NotInRing));

    let plan = ring.plan(1).unwrap();
    let prepared = plan.prepare(&x).unwrap();
    assert!(
        mismatch(plan.mul(&prepared, &foreign))
            && mismatch(twin.plan(1).unwrap().mul(&prepared, &x))
    );
    assert!(mismatch(ring.plan(2).unwrap().mul(&prepared, &x)));
    assert_eq!(ring.plan(1).unwrap().mul(&prepared, &x), Ok(m.poly([0, 0, 1])));
    assert!(matches!(plan.dot(&[&prepared; 2], &[&prepared; 2]), Err(Error::LimitExceeded { .. })));
    assert!(matches!(plan.dot(&[&prepared], &[&prepared; 0]), Err(Error::LengthMismatch { .. })));
    assert_eq!(plan.dot(&[&prepared; 0], &[&prepared; 0]), Ok(m.poly([0])));
    assert!(matches!(ring.plan(0), Err(Error::InvalidArgument(_))));
}

#[test]
#[cfg(not(target_family = "wasm"))]
fn threads_share_one_plan() {
    let ring = ntru_prime();
    let (plan, m) = (ring.plan(1).unwrap(), ring.modulus().context());
    let a = random_poly(761, m, &mut StdRng::seed_from_u64(5));
    let prepared = plan.prepare(&a).unwrap();
    std::thread::scope(|scope| {
        for seed in 0..4 {
            let (ring, plan, a, prepared) = (&ring, plan.clone(), &a, &prepared);
            scope.spawn(move || {
                let b = random_poly(761, m, &mut StdRng::seed_from_u64(seed));
                let expected = sum_of_products(&[(a, &b)], Some(ring.modulus()));
                assert!((0..50).all(|_| plan.mul(prepared, &b).as_ref() == Ok(&expected)));
            });
        }
    });
}
