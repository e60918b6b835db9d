//! Gcds and inverses where the coefficients are no field.

use std::num::Wrapping;

use ringpoly::{Error, Modulus, Poly};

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
