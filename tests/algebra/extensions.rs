//! Factoring, roots and square roots over fields that are not prime.

use rand::RngExt;
use ringpoly::mul::Karatsuba;
use ringpoly::num_bigint::BigUint;
use ringpoly::{Error, Modulus, Poly, Quotient, QuotientElement, Ring};

use crate::inputs::*;

pub fn field<R: Ring>(cx: R::Context) -> Source<R> {
    Source::new(cx, |rng, cx| {
        let coordinates = (0..R::field_degree_in(cx).unwrap()).map(|_| rng.random());
        R::from_coordinates_in(&Vec::from_iter(coordinates), cx).unwrap()
    })
}

/// Ben-Or's test, by plain powers and gcds.
fn has_no_factor<R: Ring>(f: &Poly<R>, order: &BigUint) -> bool {
    let x = Poly::x_in(f.context());
    let mut power = x.clone();
    (0..f.degree().unwrap() / 2).all(|_| {
        power = power.pow_mod_big(order, f).unwrap();
        power.try_sub(&x).unwrap().gcd(f).unwrap().degree() == Some(0)
    })
}

fn check_factors<R: Ring>(f: &Poly<R>, order: &BigUint) {
    let (cx, found) = (f.context(), f.factor().unwrap());
    let (mut product, mut roots) = (Poly::constant_in(found.constant, cx).unwrap(), Vec::new());
    for (i, (factor, times)) in found.factors.iter().enumerate() {
        assert!(has_no_factor(factor, order) && factor.is_irreducible().unwrap());
        assert!(found.factors[..i].iter().all(|earlier| earlier.0 != *factor));
        product = product.try_mul(&factor.pow(*times as u64).unwrap()).unwrap();
        roots.extend((factor.degree() == Some(1)).then(|| (factor.coeff(0).neg_in(cx), *times)));
    }
    assert_eq!((&product, f.is_irreducible()), (f, Ok(matches!(found.factors[..], [(_, 1)]))));
    let found = f.roots().unwrap();
    assert!(found.len() == roots.len() && roots.iter().all(|root| found.contains(root)));
}

/// `prime` is the characteristic, and `len` the length of the longest random polynomial.
pub fn check_field<R: Ring>(cx: R::Context, prime: u64, degree: u32, len: usize) {
    let (mut source, order) = (field::<R>(cx), BigUint::from(prime).pow(degree));
    assert_eq!(R::field_degree_in(&source.cx), Some(degree as usize));
    let powers = [1, 2, 3, 4, 9].map(|times| source.poly(2 + times % 2).pow(times as u64).unwrap());
    let repeated = powers.into_iter().reduce(|a, b| a.try_mul(&b).unwrap()).unwrap();
    let split = Poly::from_roots_in(&source.elements(6), &source.cx).unwrap();
    let quadratics = std::iter::repeat_with(|| source.poly(3)).filter(|f| has_no_factor(f, &order));
    let quadratics = quadratics.take(3).reduce(|a, b| a.try_mul(&b).unwrap()).unwrap();
    for f in [repeated, split, quadratics, source.poly(3), source.poly(len)] {
        check_factors(&f, &order);
    }
    for _ in 0..4 {
        let square = source.poly(6).square();
        let root = square.sqrt_series(6).unwrap();
        assert_eq!(root.square(), square);
    }
}

#[test]
fn quotients_and_towers_of_them() {
    let quotient =
        |p, coeffs: &[i64]| Quotient::new(Modulus::new(p).unwrap().poly(coeffs)).unwrap();
    check_field::<QuotientElement<_>>(quotient(2, &[1, 1, 0, 0, 0, 0, 1]), 2, 6, 10);
    check_field::<QuotientElement<_>>(quotient(3, &[1, 0, 1]), 3, 2, 10);
    check_field::<QuotientElement<_>>(quotient(103, &[1, 0, 1]), 103, 2, 8);

    let four = quotient(2, &[1, 1, 1]);
    let [one, y] = [&[1][..], &[0, 1]].map(|c| four.element(four.context().poly(c)).unwrap());
    let sixteen = Quotient::new(Poly::new_in(vec![y, one.clone(), one], &four).unwrap()).unwrap();
    let mut source = field::<QuotientElement<_>>(sixteen);
    check_factors(&source.poly(6), &16u8.into());

    assert!(!QuotientElement::is_field_in(&Quotient::new(small([1, 0, 1])).unwrap()));
    let ring = quotient(5, &[1, 0, 1]);
    assert_fails!(Poly::<QuotientElement<_>>::x_in(&ring).factor(), NotAField);
}

/// GF(49) as a + b·i.
#[derive(Clone, Debug, PartialEq)]
struct Gaussian(u64, u64);

impl Ring for Gaussian {
    type Context = ();
    type Multiplier = Karatsuba;
    const COMMUTATIVE: bool = true;

    fn zero_in(_: &()) -> Self {
        Self(0, 0)
    }

    fn one_in(_: &()) -> Self {
        Self(1, 0)
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        Self((self.0 + rhs.0) % 7, (self.1 + rhs.1) % 7)
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        Self((self.0 + 6 * rhs.0) % 7, (self.1 + 6 * rhs.1) % 7)
    }

    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        Self((self.0 * rhs.0 + 6 * self.1 * rhs.1) % 7, (self.0 * rhs.1 + self.1 * rhs.0) % 7)
    }

    fn inverse_in(&self, _: &()) -> Result<Self, Error> {
        let mut all = (0..49).map(|n| Self(n % 7, n / 7));
        all.find(|x| x.mul_in(self, &()) == Self(1, 0)).ok_or(Error::DivisionByZero)
    }

    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(7u8.into())
    }

    fn is_field_in(_: &()) -> bool {
        true
    }

    fn field_degree_in(_: &()) -> Option<usize> {
        Some(2)
    }

    fn from_coordinates_in(coordinates: &[u64], _: &()) -> Result<Self, Error> {
        Ok(Self(coordinates[0] % 7, coordinates[1] % 7))
    }
}

#[test]
fn a_user_s_field() {
    check_field::<Gaussian>((), 7, 2, 20);
}
