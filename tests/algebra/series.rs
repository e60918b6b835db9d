use ringpoly::num_bigint::BigInt;
use ringpoly::{Modulus, Poly, Ring, Zn};

use crate::inputs::*;

/// Each precision with a series as long as it, and with shorter and longer ones.
fn shapes(lengths: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    let lengths = lengths.iter().copied();
    lengths.flat_map(|len| [len, 2, 7, len / 9 + 1, 257, 513, len + 3].map(|terms| (len, terms)))
}

const LONG: [usize; 4] = [1024, 1025, 1400, 2700];

pub fn check_quotients<R: Ring>(source: &mut Source<R>, len: usize, terms: usize) {
    let (a, b) = (source.poly(len), source.divisor(terms).reverse());
    let case = format!("{len} terms from {terms}, {:?}", source.cx);
    let (inverse, quotient) = (b.inv_series(len).unwrap(), a.div_series(&b, len).unwrap());
    assert!(inverse.coeffs().len() <= len && quotient.coeffs().len() <= len, "{case}");
    assert!((inverse * &b).truncate(len) == source.one(), "{case}");
    assert!((quotient * &b).truncate(len) == a, "{case}");
}

#[test]
fn inverses_and_quotients() {
    for mut source in MODULI.map(modulo) {
        shapes(&LENGTHS)
            .chain(shapes(&LONG))
            .for_each(|(len, terms)| check_quotients(&mut source, len, terms));
    }
    for (len, terms) in shapes(&[1, 9, 66]) {
        check_quotients(&mut integers(), len, terms);
        check_quotients(&mut rationals(), len, terms);
    }
}

fn check_exponential<R: Ring>(source: &mut Source<R>, len: usize, terms: usize) {
    let h = source.series(0, terms);
    let (f, case) =
        (h.exp_series(len).unwrap(), format!("{len} terms from {terms}, {:?}", source.cx));
    assert!(f.truncate(1) == source.one() && f.coeffs().len() <= len, "{case}");
    assert!(f.derivative() == (&f * h.derivative()).truncate(len - 1), "{case}");
    assert!(f.log_series(len).unwrap() == h.truncate(len), "{case}");
    assert!(h.derivative().integral().unwrap() == h, "{case}");
}

#[test]
fn exponentials_solve_their_equation_and_logarithms_undo_them() {
    for mut source in [NTT_PRIME, u64::MAX - 58, 65_537 * 65_539].map(modulo) {
        shapes(&LENGTHS)
            .chain(shapes(&LONG))
            .for_each(|(len, terms)| check_exponential(&mut source, len, terms));
    }
    check_exponential(&mut modulo(257), 257, 257);
    check_exponential(&mut modulo(2), 2, 2);
    [1, 8, 9, 30].into_iter().for_each(|len| check_exponential(&mut rationals(), len, len));
}

#[test]
fn square_roots_of_squares() {
    fn check<R: Ring>(source: &mut Source<R>, len: usize, shift: usize) {
        let root = source.divisor(len).reverse().shift_up(shift).unwrap();
        let (found, expected) = (root.square().sqrt_series(len).unwrap(), root.truncate(len));
        assert!(found == expected || found == -expected, "{len} terms, {:?}", source.cx);
    }
    for mut source in PRIMES.map(modulo) {
        for (len, shift) in LENGTHS.into_iter().flat_map(|len| [(len, 0), (len, 3)]) {
            check(&mut source, len, shift);
        }
    }
    for len in [1, 2, 9, 40] {
        check(&mut integers(), len, 1);
        check(&mut rationals(), len, 0);
    }
    let f = modulo(15).series(1, 300);
    assert_eq!(f.sqrt_series(300).unwrap().square().truncate(300), f);
}

#[test]
fn constant_square_roots_are_the_lesser_ones() {
    for m in [2, 3, 13, 17, 97, 257].map(|p| Modulus::new(p).unwrap()) {
        for c in 0..m.value() {
            let least = (0..m.value()).find(|root| root * root % m.value() == c);
            assert_eq!(m.poly([c]).sqrt_series(3).ok(), least.map(|root| m.poly([root])));
        }
    }
    assert_eq!(small([9, -6, 1]).sqrt_series(4).unwrap(), small([3, -1]));
}

#[test]
fn powers_agree_with_whole_powers() {
    for mut source in MODULI.map(modulo) {
        for (len, terms, shift) in [(0, 3, 0), (1, 3, 0), (17, 20, 0), (200, 3, 2), (600, 200, 0)] {
            let f = source.poly(terms).shift_up(shift).unwrap();
            for exponent in [0, 1, 2, 5, 31, 32, 67, 100] {
                let expected = f.pow(exponent).unwrap().truncate(len);
                assert!(f.pow_series(exponent, len).unwrap() == expected, "{len}, {exponent}");
            }
        }
    }
    // Below x^p the p-th power keeps only the constant term.
    for p in LARGE_PRIMES {
        let f = modulo(p).series(5, 500);
        assert_eq!(f.pow_series(p, 500).unwrap(), f.truncate(1));
        assert!(f.shift_up(2).unwrap().pow_series(1 << 63, 500).unwrap().is_zero());
    }
    assert_fails!(Poly::constant(BigInt::from(3)).pow_series(1 << 62, 4), LimitExceeded { .. });
}

#[test]
fn partition_numbers() {
    let euler =
        (1..=100).fold(Poly::<i64>::one(), |f, k| (&f - f.shift_up(k).unwrap()).truncate(101));
    assert_eq!(euler.inv_series(101).unwrap().coeff(100), 190_569_292);
}

#[test]
fn integer_series_exist_where_they_have_no_fractions() {
    assert_eq!(small([2, 4]).div_series(&small([2, -2]), 3).unwrap(), small([1, 3, 3]));
    assert_eq!(small([0, 2]).exp_series(3).unwrap(), small([1, 2, 2]));
    assert_eq!(Poly::new(vec![0u8, 2]).exp_series(3).unwrap().coeffs(), [1, 2, 2]);
    assert_eq!(small([1, -2]).inv_series(63).unwrap().coeff(62), 1 << 62);
    assert_fails!(small([1, -2]).inv_series(64), Overflow { .. });
    assert_fails!(small([1, -2]).inv_series(1 << 20), Overflow { .. });
    assert_fails!(small([0, 2]).exp_series(4), NotInvertible { .. });
    assert_fails!(
        small([2, 1]).inv_series(4),
        NotInvertible { what: "the constant coefficient", .. }
    );
    assert_fails!(small([1, 1]).sqrt_series(2), NotInvertible { .. });
    assert_fails!(small([0, 1]).integral(), NotInvertible { .. });
}

#[test]
fn series_name_what_is_wrong() {
    let [two, seven, composite] = [2, 7, 35].map(|m| Modulus::new(m).unwrap());
    assert_fails!(seven.poly([0, 1]).inv_series(4), NotInvertible { .. });
    assert_fails!(composite.poly([5, 1]).inv_series(4), NotInvertible { .. });
    assert_fails!(Poly::<Zn>::zero_in(&seven).inv_series(4), DivisionByZero);
    assert_fails!(seven.poly([0, 1]).exp_series(8), PastCharacteristic { divisor: 7, .. });
    assert_fails!(seven.poly([1, 1]).log_series(1 << 25), PastCharacteristic { divisor: 7, .. });
    assert_fails!(composite.poly([1, 1]).log_series(6), PastCharacteristic { divisor: 5, .. });
    assert_fails!(seven.poly([1; 7]).integral(), PastCharacteristic { divisor: 7, .. });
    assert_eq!(two.poly([1, 0, 1]).integral().unwrap(), two.poly([0, 1, 0, 1]));
    assert_fails!(seven.poly([2, 1]).log_series(3), InvalidArgument(_));
    assert_fails!(seven.poly([1, 1]).exp_series(3), InvalidArgument(_));
    assert_fails!(seven.poly([0, 1]).sqrt_series(3), InvalidArgument(_));
    assert_fails!(two.poly([1, 1]).sqrt_series(3), InvalidArgument(_));
    assert_fails!(small([-4]).sqrt_series(3), InvalidArgument(_));
    assert_fails!(composite.poly([11, 1]).sqrt_series(3), NotAField);
}

#[test]
fn no_terms_are_zero_and_too_many_an_error_at_once() {
    let m = Modulus::new(u64::MAX - 58).unwrap();
    let (f, x) = (m.poly([1, 1]), m.poly([0, 1]));
    for (len, expected) in
        [(0, Ok(Poly::zero_in(&m))), (usize::MAX / 2 + 1, Err(ringpoly::Error::TooLong))]
    {
        let unary = [
            f.inv_series(len),
            f.log_series(len),
            x.exp_series(len),
            f.sqrt_series(len),
            x.revert_series(len),
        ];
        let binary = [x.div_series(&f, len), f.pow_series(3, len), f.compose_series(&f, len)];
        unary.iter().chain(&binary).for_each(|result| assert_eq!(result, &expected));
    }
}

#[test]
fn a_quotient_cancels_a_common_power_of_x() {
    assert_eq!(small([0, 1]).div_series(&small([0, 1, 1]), 4).unwrap(), small([1, -1, 1, -1]));
    assert_eq!(small([0, 0, 0, 1]).div_series(&small([0, 0, 1]), 2).unwrap(), small([0, 1]));
    assert_eq!(small([]).div_series(&small([0, 1]), 2).unwrap(), small([]));
    assert_fails!(small([0, 1]).div_series(&small([0, 0, 1]), 1), NotInvertible { .. });
    let x = Poly::new(vec![ratio(0, 1), ratio(1, 1)]);
    let bernoulli = x.div_series(&(x.exp_series(6).unwrap() - ratio(1, 1)), 5).unwrap();
    assert_eq!(
        bernoulli.coeffs(),
        [(1, 1), (-1, 2), (1, 12), (0, 1), (-1, 720)].map(|(n, d)| ratio(n, d))
    );
}

#[test]
fn what_has_no_square_root_has_none_at_any_length() {
    let (two, binary) = (ratio(2, 1), Modulus::new(2).unwrap());
    for len in 0..6 {
        assert_fails!(Poly::monomial(two.clone(), 2).sqrt_series(len), InvalidArgument(_));
        assert_fails!(small([0, 0, 0, 1]).sqrt_series(len), InvalidArgument(_));
        assert_fails!(binary.poly([1, 0, 0, 1]).sqrt_series(len), InvalidArgument(_));
        assert_eq!(small([0, 0, 0, 0, 9]).sqrt_series(len), Ok(small([0, 0, 3]).truncate(len)));
    }
}
