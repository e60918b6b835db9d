//! Automorphisms, monomials, series inverses and centred lifts.

use num_bigint::BigInt;
use num_integer::Integer;
use rand::SeedableRng;
use rand::rngs::StdRng;
use ringpoly::{BigModulus, Error, Fp, Modulus, Poly, Quotient, Zn};

use crate::oracle::{random_poly, sum_of_products};

#[test]
fn automorphisms_and_monomials_modulo_binomials() {
    let mut rng = StdRng::seed_from_u64(1);
    for (m, n, sign) in [(97, 8, 1), (97, 6, 1), (97, 1, 1), (10, 7, -1), (97, 8, -1), (2, 5, 1)] {
        let m = Modulus::new(m).unwrap();
        let power = |k: usize| Poly::<Zn>::one_in(&m).shift_up(k).unwrap();
        let ring = Quotient::new(power(n) + m.poly([sign])).unwrap();
        let order = if m.element(sign) == m.element(-1) { n } else { 2 * n };
        let a: Poly<Zn> = random_poly(2 * n + 1, &m, &mut rng);
        for k in -3 * n as i64..=3 * n as i64 {
            let monomial = power(k.rem_euclid(2 * n as i64) as usize);
            let remainder = |a, b| sum_of_products(&[(a, b)], Some(ring.modulus()));
            assert_eq!(ring.mul_monomial(&a, k), Ok(remainder(&a, &monomial)));
            if k.gcd(&(order as i64)) == 1 {
                let (composed, one) = (a.compose(&monomial).unwrap(), power(0));
                let expected = sum_of_products(&[(&composed, &one)], Some(ring.modulus()));
                assert_eq!(ring.automorphism(&a, k), Ok(expected));
            } else {
                assert!(matches!(ring.automorphism(&a, k), Err(Error::InvalidArgument(_))));
            }
        }
        assert_eq!(
            ring.mul_monomial(&a, u128::MAX),
            ring.mul_monomial(&a, u128::MAX % order as u128)
        );
        let foreign = Modulus::new(5).unwrap().poly([1]);
        assert!(matches!(ring.automorphism(&foreign, 1), Err(Error::ContextMismatch { .. })));
    }
}

#[test]
fn other_moduli() {
    let m = Modulus::new(7).unwrap();
    let (ring, a) = (Quotient::new(m.poly([3, 1, 1])).unwrap(), m.poly([2, 5]));
    let shifted = ring.mul_monomial(&a, 9).unwrap();
    assert_eq!(shifted, a.shift_up(9).unwrap() % ring.modulus());
    assert_eq!(ring.mul_monomial(&shifted, -9), Ok(a.clone()));
    assert!(matches!(ring.automorphism(&a, 3), Err(Error::Unsupported(_))));
}

#[test]
fn inverses_modulo_a_power_of_x() {
    let mut rng = StdRng::seed_from_u64(2);
    for m in [2, 6, 256, 998_244_353].map(|m| Modulus::new(m).unwrap()) {
        let ring = Quotient::new(Poly::<Zn>::one_in(&m).shift_up(300).unwrap()).unwrap();
        let multiple_of_x = random_poly::<Zn>(400, &m, &mut rng).shift_up(1).unwrap();
        let unit = &multiple_of_x - 1;
        let inverse = ring.inverse(&unit).unwrap();
        assert_eq!(sum_of_products(&[(&unit, &inverse)], Some(ring.modulus())), m.poly([1]));
        assert!(matches!(ring.inverse(&multiple_of_x), Err(Error::NotInvertible { .. })));
        assert!(matches!(ring.mul_monomial(&unit, -1), Err(Error::NotInvertible { .. })));
    }
}

#[test]
fn plain_arithmetic_on_residues() {
    for modulus in [2, 10, 97, u64::MAX] {
        let (m, wide) = (Modulus::new(modulus).unwrap(), u128::from(modulus));
        // The last is a residue of a larger modulus, where there is one.
        let foreign = Modulus::new(u64::MAX).unwrap().element(-2);
        let residues = [m.element(0), m.element(7), m.element(modulus / 2), m.element(-1), foreign];
        for (a, b) in residues.into_iter().flat_map(|a| residues.map(|b| (a, b))) {
            let [x, y] = [a, b].map(|residue| u128::from(residue.value()) % wide);
            let found = [m.add(a, b), m.sub(a, b), m.neg(a), m.mul(a, b), m.pow(a, 3), m.pow(a, 0)];
            let expected = [x + y, x + wide - y, wide - x, x * y, x * x % wide * x, 1];
            assert_eq!(found.map(|z| u128::from(z.value())), expected.map(|z| z % wide));
            let product = m.inverse(a).ok().map(|inverse| m.mul(a, inverse).value());
            assert_eq!(product, (x.gcd(&wide) == 1).then_some(1));
            let centred = i128::from(m.centred(a));
            assert_eq!(centred.rem_euclid(wide as i128), x as i128);
            assert!((1 - wide as i128..=wide as i128).contains(&(2 * centred)));
        }
    }
}

#[test]
fn centred_lifts() {
    let expected: Poly<BigInt> = [0, 5, -4, -1].into_iter().map(BigInt::from).collect();
    let big = BigModulus::new(10u8).unwrap();
    assert_eq!(Modulus::new(10).unwrap().poly([0, 5, 6, 9]).lift_centred().unwrap(), expected);
    assert_eq!(big.poly([0, 5, 6, 9]).lift_centred().unwrap(), expected);
    assert_eq!([5, 6].map(|n| big.centred(&big.element(n))), [5, -4].map(BigInt::from));
    assert_eq!([48, 49].map(|n| Fp::<97>::new(n).centred()), [48, -48]);
    assert!(matches!(expected.lift_centred(), Err(Error::Unsupported(_))));
}
