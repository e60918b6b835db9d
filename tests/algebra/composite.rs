//! Gcds and inverses where the coefficients are no field.

use std::num::Wrapping;

use ringpoly::num_bigint::BigInt;
use ringpoly::{Error, Modulus, Poly, Ring, Zn};

use crate::inputs::*;

#[test]
fn euclid_runs_until_it_meets_a_zero_divisor() {
    let m = Modulus::new(91).unwrap();
    let common = m.poly([1, 1]);
    let (a, b) = (&common * m.poly([40, 30]), &common * m.poly([60, 50]));
    assert_eq!(a.gcd(&b).unwrap(), common);
    let (g, s, t) = a.xgcd(&b).unwrap();
    assert_eq!((g, s * a + t * b), (common.clone(), common.clone()));
    for (other, shown) in [(m.poly([15, 1]), 7u8), (m.poly([14, 1]), 13), (m.poly([13]), 13)] {
        for outcome in [other.gcd(&common), common.xgcd(&other).map(|(gcd, ..)| gcd)] {
            let Err(Error::ZeroDivisor { factor, .. }) = outcome else { panic!("{outcome:?}") };
            assert_eq!(factor, shown.into());
        }
    }
}

#[test]
fn half_gcds_run_modulo_a_composite() {
    let mut source = modulo(4_294_967_291 * 4_294_967_279);
    let common = source.divisor(200).monic().unwrap();
    assert!((source.poly(700) * &common).gcd(&(source.poly(650) * &common)).unwrap() == common);
    let mut source = modulo(101 * 1_000_003);
    assert_fails!(source.poly(900).gcd(&source.poly(800)), ZeroDivisor { .. });
}

#[test]
fn an_inverse_is_found_just_if_there_is_one_modulo_each_prime() {
    let m = Modulus::new(16).unwrap();
    let inverse = m.poly([-1, 0, 7, 10, 3]).inv_mod(&m.poly([-1, 0, 0, 0, 0, 1]));
    assert_eq!(inverse.unwrap(), m.poly([14, 8, 13, 3, 5]));
    for (n, primes) in [(1 << 40, &[2][..]), (91, &[7, 13]), (8 * 81 * 25, &[2, 3, 5])] {
        let mut source = modulo(n);
        for len in (2..12).cycle().take(100) {
            let (a, b) = (source.poly(len + 2), source.divisor(len));
            let is_unit = primes.iter().map(|&p| Modulus::new(p).unwrap()).all(|p| {
                let [a, b] = [&a, &b].map(|f| p.poly(f.coeffs().iter().map(|c| c.value())));
                a.gcd(&b).unwrap().degree() == Some(0)
            });
            match a.inv_mod(&b) {
                Ok(s) => assert!(s.degree() < b.degree() && s * &a % &b == source.one()),
                Err(error) => assert!(!is_unit && matches!(error, Error::NotInvertible { .. })),
            }
        }
    }
    assert_fails!(m.poly([1, 1]).inv_mod(&m.poly([1, 2])), NotInvertible { .. });
    assert_eq!(m.poly([0, 2]).inv_mod(&m.poly([3])), Ok(m.poly([0])));
    let (a, b) = (Poly::new(vec![Wrapping(3u64), Wrapping(2)]), Poly::monomial(Wrapping(1), 3));
    assert_eq!(a.inv_mod(&b).unwrap() * a % b, Poly::one());
}

#[test]
fn inverses_over_the_integers() {
    assert_eq!(small([3, 2]).inv_mod(&small([-2, 0, 1])), Ok(small([3, -2])));
    assert_fails!(small([0, 1]).inv_mod(&small([-2, 0, 1])), NotInvertible { .. });
}

#[test]
fn resultants_modulo_a_composite_are_those_over_the_integers() {
    let lift = |f: &Poly<Zn>| Poly::from_iter(f.coeffs().iter().map(|c| BigInt::from(c.value())));
    // Euclid's algorithm nearly always ends, often ends, and hardly ever does.
    for mut source in [4_294_967_291 * 4_294_967_279, 101 * 103, 12].map(modulo) {
        for (a_len, b_len) in [(1, 1), (1, 4), (2, 2), (5, 3), (4, 6), (6, 6), (20, 21), (40, 33)] {
            let (a, b, m) = (source.poly(a_len), source.poly(b_len), source.cx);
            let image = |n: BigInt| Zn::from_bigint_in(&n, &m).unwrap();
            assert_eq!(a.resultant(&b), lift(&a).resultant(&lift(&b)).map(image), "{a}, {b}");
            assert_eq!(b.discriminant(), lift(&b).discriminant().map(image), "{b}");
        }
    }
    // Past the half-gcd's threshold, against each prime.
    let (p, q) = (4_294_967_291, 4_294_967_279);
    let mut source = modulo(p * q);
    let (a, b) = (source.poly(600), source.poly(555));
    for m in [p, q].map(|prime| Modulus::new(prime).unwrap()) {
        let [x, y] = [&a, &b].map(|f| m.poly(f.coeffs().iter().map(|c| c.value())));
        assert_eq!(m.element(a.resultant(&b).unwrap().value()), x.resultant(&y).unwrap());
    }
}
