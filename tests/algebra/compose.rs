use ringpoly::{Modulus, Poly, Ring};

use crate::inputs::*;

fn check_whole<R: Ring>(source: &mut Source<R>, len: usize) {
    let (f, shift) = (source.poly(len), source.element());
    for g in [0, 1, 2, 4].map(|terms| source.poly(terms)) {
        assert!(f.compose(&g).unwrap() == horner(&f, &g, |f| f), "{len}, {:?}", source.cx);
    }
    let expected = horner(&f, &(Poly::<R>::x_in(&source.cx) + &shift), |f| f);
    assert!(f.taylor_shift(&shift).unwrap() == expected, "{len}, {:?}", source.cx);
}

#[test]
fn composition_and_taylor_shift_in_every_characteristic() {
    for len in [0, 1, 3, 4, 8, 9, 17, 18, 33, 70] {
        MODULI.into_iter().for_each(|m| check_whole(&mut modulo(m), len));
        check_whole(&mut integers(), len);
    }
    check_whole(&mut rationals(), 20);
    [257, 258].into_iter().for_each(|len| check_whole(&mut modulo(257), len));
}

#[test]
fn modular_composition() {
    for mut source in MODULI.map(modulo) {
        for (len, modulus_len) in
            [(0, 5), (1, 1), (9, 1), (1, 2), (2, 9), (7, 3), (50, 25), (20, 129), (131, 130)]
        {
            let (f, g, h) =
                (source.poly(len), source.poly(modulus_len + 2), source.divisor(modulus_len));
            let expected = horner(&f, &g, |f| long_remainder(&f, &h));
            assert!(f.compose_mod(&g, &h).unwrap() == expected, "{len} modulo {modulus_len}");
        }
    }
}

fn check_series<R: Ring>(source: &mut Source<R>, len: usize) {
    let case = format!("{len}, {:?}", source.cx);
    for (terms, constant) in [(len, 0), (len / 2, 0), (len + 9, 1)] {
        let (f, g) = (source.poly(terms), source.series(constant, len));
        assert!(
            f.compose_series(&g, len).unwrap() == horner(&f, &g, |f| f.truncate(len)),
            "{case}"
        );
    }
    let f = source.divisor(len).reverse().shift_up(1).unwrap();
    let (g, x) = (f.revert_series(len).unwrap(), Poly::x_in(&source.cx).truncate(len));
    assert!(g.coeffs().len() <= len && horner(&f, &g, |f| f.truncate(len)) == x, "{case}");
}

#[test]
fn series_composition_and_reversion_in_every_characteristic() {
    for mut source in MODULI.map(modulo) {
        LENGTHS
            .into_iter()
            .filter(|&len| len <= 129)
            .for_each(|len| check_series(&mut source, len));
    }
    for len in [1, 5, 26] {
        check_series(&mut integers(), len);
        check_series(&mut rationals(), len);
    }
    check_series(&mut integers(), 81);
}

#[test]
fn a_long_series_reverts() {
    // x/(1 - x) and x/(1 + x) undo each other.
    let m = Modulus::new(NTT_PRIME).unwrap();
    let series = |ratio: i64| m.poly((0..5000).map(|i| ratio.pow(i))).shift_up(1).unwrap();
    assert_eq!(series(1).revert_series(5001).unwrap(), series(-1));
}

#[test]
fn machine_integers_get_what_fits() {
    let binomials = small([-1, 1]).pow(66).unwrap();
    assert_eq!(binomials.taylor_shift(&1).unwrap(), Poly::monomial(1, 66));
    assert_fails!(binomials.taylor_shift(&-1), Overflow { .. });
    let ones = Poly::new(vec![1u64; 90]);
    let fibonacci = ones.compose_series(&Poly::new(vec![0, 1, 1]), 90).unwrap();
    assert_eq!(fibonacci.coeff(89), 2_880_067_194_370_816_120);
}

#[test]
fn composition_names_what_is_wrong() {
    let (six, seven) = (Modulus::new(6).unwrap(), Modulus::new(7).unwrap());
    let (x, long) = (six.poly([0, 1]), Poly::monomial(1i64, 1 << 17));
    assert_fails!(long.compose(&long), TooLong);
    assert_fails!(x.compose(&seven.poly([1])), ContextMismatch { .. });
    assert_fails!(x.compose_mod(&x, &seven.poly([1, 1])), ContextMismatch { .. });
    assert_fails!(x.compose_mod(&x, &x.truncate(0)), DivisionByZero);
    assert_fails!(x.taylor_shift(&seven.element(6)), NotInRing);
    assert_fails!(six.poly([1, 1]).revert_series(4), InvalidArgument(_));
    assert_fails!(six.poly([0, 2]).revert_series(4), NotInvertible { .. });
    assert_fails!(six.poly([0, 0, 1]).revert_series(4), NotInvertible { .. });
}
