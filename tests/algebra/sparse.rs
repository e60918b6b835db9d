//! Divisors of few terms, against long division and the product by its definition.

use ringpoly::{Divisor, Poly, Ring};

use crate::common::long_product;
use crate::inputs::*;

/// The terms that stand these distances from the first, which is 1. They are 1, -1 and anything.
fn sparse<R: Ring>(source: &mut Source<R>, distances: &[usize]) -> Vec<R> {
    let (one, cx) = (R::one_in(&source.cx), source.cx.clone());
    let mut coeffs = vec![R::zero_in(&cx); distances[distances.len() - 1] + 1];
    coeffs[0] = one.clone();
    for (index, &distance) in distances.iter().enumerate() {
        coeffs[distance] = [one.neg_in(&cx), source.element(), one.clone()][index % 3].clone();
    }
    coeffs
}

const SHAPES: [&[usize]; 7] =
    [&[12], &[64], &[1, 40], &[8, 15, 16, 17, 50], &[20, 21, 300], &[2, 3, 33, 64], &[1100]];

fn check<R: Ring>(mut source: Source<R>, shapes: &[&[usize]], terms: &[usize]) {
    let cx = source.cx.clone();
    for (&shape, &terms) in shapes.iter().flat_map(|shape| terms.iter().map(move |n| (shape, n))) {
        let mut lags = sparse(&mut source, shape);
        if terms % 2 == 1 {
            lags[0] = source.unit();
        }
        let series = source.make(lags.clone());
        lags.reverse();
        let (q, r) = (source.poly(terms), source.poly(lags.len() - 1));
        let times = |b: &[R]| Poly::new_in(long_product(q.coeffs(), b, &cx), &cx).unwrap();
        let (multiple, b) = (times(&lags), source.make(lags));
        let (a, divisor) = (&multiple + &r, Divisor::new(b.clone()).unwrap());
        let case = format!("{terms} terms, {shape:?}, {cx:?}");
        assert!(&q * &b == multiple && &a / &b == q && &a % &b == r, "{case}");
        assert!(times(series.coeffs()).div_series(&series, terms).unwrap() == q, "{case}");
        let unit = series.inv_series(terms).unwrap() * &series;
        assert!(unit.truncate(terms) == source.one(), "{case}");
        assert!(divisor.reduce(&a).unwrap() == r, "{case}");
        let expected = (q, r);
        assert!(a.div_rem(&b).unwrap() == expected, "{case}");
        assert!(divisor.div_rem(&a).unwrap() == expected, "{case}");
    }
}

#[test]
fn sparse_divisors_modulo_words() {
    for modulus in [2, 6, NTT_PRIME, u64::MAX - 58] {
        check(modulo(modulus), &SHAPES[..6], &[1, 5, 64, 301]);
    }
    check(modulo(NTT_PRIME), &SHAPES[6..], &[1200]);
    check(modulo(17), &SHAPES[2..3], &[2500]);
}

#[test]
fn sparse_divisors_in_other_rings() {
    check(integers(), &SHAPES[..4], &[5, 70]);
    check(big_modulo(255, 19), &SHAPES[..4], &[5, 70]);
    check(rationals(), &SHAPES[..3], &[6, 21]);
}

#[test]
fn sparse_divisors_of_floats_and_unsigned_integers() {
    let (a, b) = (Poly::monomial(3.0, 60_000), Poly::monomial(1.0, 20_000) + 2.0);
    let quotient = Poly::monomial(3.0, 40_000) - Poly::monomial(6.0, 20_000) + 12.0;
    assert!(a.div_rem(&b).unwrap() == (quotient, Poly::new(vec![-24.0])));
    for low in [1u8, 3] {
        let (q, b) = (Poly::new(vec![2u8; 600]), Poly::monomial(1, 40) + low);
        assert!((&q * &b).div_exact(&b).unwrap() == q);
    }
}

#[test]
fn the_exponential_of_a_sparse_series() {
    let mut source = modulo(NTT_PRIME);
    for shape in SHAPES {
        let h = sparse(&mut source, shape);
        let h = source.make(h) - source.one();
        let f = h.exp_series(1500).unwrap();
        assert!(f.coeff(0).value() == 1 && f.derivative() == (&f * h.derivative()).truncate(1499));
    }
}
