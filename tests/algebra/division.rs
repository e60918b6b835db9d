use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::{Divisor, Fp, Modulus, Poly, Ring};

use crate::inputs::*;

/// Builds a dividend from a known quotient and remainder, and asks for them back in every way.
pub fn check_division<R: Ring>(source: &mut Source<R>, quotient_len: usize, divisor_len: usize) {
    let (q, b, r) =
        (source.poly(quotient_len), source.divisor(divisor_len), source.poly(divisor_len - 1));
    let case = format!("{quotient_len} terms by {divisor_len}, {:?}", source.cx);
    let (multiple, divisor) = (&q * &b, Divisor::new(b.clone()).unwrap());
    let a = &multiple + &r;
    assert!(&a / &b == q && &a % &b == r && divisor.reduce(&a).unwrap() == r, "{case}");
    assert!(multiple.div_exact(&b).unwrap() == q, "{case}");
    if !r.is_zero() {
        assert_fails!(a.div_exact(&b), InexactDivision);
    }
    let expected = (q, r);
    assert!(
        a.div_rem(&b).unwrap() == expected && divisor.div_rem(&a).unwrap() == expected,
        "{case}"
    );
}

#[test]
fn quotient_and_remainder_modulo_words() {
    for mut source in MODULI.map(modulo) {
        for divisor_len in LENGTHS {
            for quotient_len in [0, 1, 4, 5, 9, 129, 255, 256, 257, 260, 600, 1100] {
                check_division(&mut source, quotient_len, divisor_len);
            }
        }
    }
}

#[test]
fn quotient_and_remainder_over_z_and_q() {
    for (quotient_len, divisor_len) in [(0, 3), (1, 1), (4, 9), (9, 7), (40, 70), (150, 140)] {
        check_division(&mut integers(), quotient_len, divisor_len);
        check_division(&mut rationals(), quotient_len, divisor_len);
    }
}

#[test]
fn integer_division_needs_no_unit_where_the_quotient_is_integral() {
    let mut source = integers();
    for len in [1, 3, 20, 100] {
        let (q, b, r) =
            (source.poly(len), source.poly(len + 1) * BigInt::from(2), source.poly(len));
        assert_eq!((&q * &b + &r).div_rem(&b).unwrap(), (q.clone(), r));
        assert_fails!((q * &b + Poly::monomial(1.into(), len)).div_rem(&b), NotInvertible { .. });
    }
    assert_eq!(
        small([4, 6]).monic(),
        Err(ringpoly::Error::not_invertible("the leading coefficient"))
    );
    assert_eq!(small([4, -2]).monic().unwrap(), small([-2, 1]));
}

#[test]
fn pseudo_division_holds_with_any_leading_coefficient() {
    fn check<R: Ring>(mut source: Source<R>) {
        for (a_len, b_len) in [(0, 2), (2, 5), (4, 5), (5, 5), (9, 1), (30, 8), (530, 260)] {
            let (a, b) = (source.poly(a_len), source.poly(b_len));
            let (q, r) = a.pseudo_div_rem(&b).unwrap();
            let scaled = (b_len..=a_len).fold(a, |a, _| a * b.leading_coeff().unwrap());
            assert!(r.degree() < b.degree() && q * b + r == scaled, "{a_len} by {b_len}");
        }
    }
    [6, 1 << 63, NTT_PRIME].map(modulo).into_iter().for_each(check);
    check(integers());
}

#[test]
fn powers_agree_with_repeated_products() {
    for mut source in MODULI.map(modulo) {
        for (len, base_len) in [(1, 3), (2, 3), (24, 2), (25, 60), (33, 32), (130, 129)] {
            let (modulus, base) = (source.divisor(len), source.poly(base_len));
            let mut power = long_remainder(&source.one(), &modulus);
            for exponent in 0..if len < 30 { 40 } else { 12 } {
                assert_eq!(base.pow_mod(exponent, &modulus).unwrap(), power);
                power = long_remainder(&(power * &base), &modulus);
            }
            let stepwise = (0..203).fold(source.one(), |power, _| power * &base % &modulus);
            assert_eq!(base.pow_mod(203, &modulus).unwrap(), stepwise);
            let e = 0xdead_beef_0bad_f00d;
            let twice = base.pow_mod(e, &modulus).unwrap().pow_mod(e, &modulus);
            assert_eq!(base.pow_mod_big(&BigUint::from(e).pow(2), &modulus), twice);
        }
    }
}

#[test]
fn integer_powers_are_refused_only_if_they_outgrow_memory() {
    let (x, lift) = (Poly::<BigInt>::x(), |f: Poly<i64>| f.map(|&c| BigInt::from(c)));
    assert_eq!(x.pow_mod(u64::MAX, &lift(small([1, 0, 1]))).unwrap(), -&x);
    assert_eq!(
        x.pow_mod(1 << 60, &lift(small([1, -2, 1]))).unwrap().coeff(1),
        BigInt::from(1u64 << 60)
    );
    assert_fails!(x.pow_mod(1 << 60, &lift(small([-2, 1]))), LimitExceeded { .. });
    assert_fails!(small([0, 1]).pow_mod(1 << 60, &small([-2, 1])), Overflow { .. });
}

#[test]
fn a_short_divisor_or_quotient_is_not_quadratic() {
    // Each would take hours if it were.
    type F = Fp<NTT_PRIME>;
    let ones = Poly::new(vec![F::new(1); 1_000_000]);
    let (q, r) = ones.div_rem(&Poly::new(vec![-F::new(1), F::new(1)])).unwrap();
    assert_eq!((q.coeff(0), r.coeffs()), (F::new(999_999), &[F::new(1_000_000)][..]));
    let (q, r) = ones.div_rem(&ones.shift_down(1)).unwrap();
    assert_eq!((q, r), (Poly::x(), Poly::one()));
    let sparse = Poly::monomial(BigInt::from(1), 300_000);
    assert_fails!(sparse.div_exact(&Poly::new(vec![BigInt::from(-99), 1.into()])), InexactDivision);
}

#[test]
fn machine_integers_overflow_only_with_the_result() {
    let big = 1 << 62;
    assert_eq!(
        small([big, big, 0, big]).div_rem(&small([2, 1])).map(drop),
        Err(ringpoly::Error::overflow::<i64>())
    );
    assert_eq!(small([big, big]) % small([2, 1]), small([-big]));
    // The quotient does not fit, but the remainder does.
    let x_minus_one = small([-1, 1]);
    assert_fails!(small([-big, -big, big, big]).try_div(&x_minus_one), Overflow { .. });
    assert_eq!(small([-big, -big, big, big]) % x_minus_one, small([]));
    assert_fails!(small([i64::MIN]).try_div(&small([-1])), Overflow { .. });
    let (q, r) = Poly::new(vec![2u8, 2, 1]).div_rem(&Poly::new(vec![1, 1])).unwrap();
    assert_eq!((q.coeffs(), r.coeffs()), (&[1, 1][..], &[1][..]));
}

#[test]
fn division_names_what_is_wrong() {
    let (six, seven) = (Modulus::new(6).unwrap(), Modulus::new(7).unwrap());
    let (x, zero) = (six.poly([0, 1]), Poly::zero_in(&six));
    assert_fails!(x.div_rem(&six.poly([2])), NotInvertible { what: "the leading coefficient", .. });
    assert_fails!(x.div_exact(&six.poly([2])), NotInvertible { .. });
    assert_fails!(x.div_rem(&zero), DivisionByZero);
    assert_fails!(x.pseudo_div_rem(&zero), DivisionByZero);
    assert_fails!(x.pow_mod(3, &zero), DivisionByZero);
    assert_fails!(x.div_rem(&seven.poly([1])), ContextMismatch { .. });
    assert_fails!(Divisor::new(seven.poly([1; 40])).unwrap().reduce(&x), ContextMismatch { .. });
}

#[test]
#[should_panic(expected = "division by zero")]
fn operators_panic_with_the_error() {
    let mut f = small([1, 2]);
    f %= small([]);
}

#[test]
fn long_remainders_agree_with_long_division_where_numbers_grow() {
    let mut source = integers();
    for (a_len, b_len) in [(70, 2), (600, 2), (900, 4), (1200, 70)] {
        let (a, b) = (source.poly(a_len), source.divisor(b_len));
        let expected = long_remainder(&a, &b);
        assert!(&a % &b == expected && ((&a * &b) % &b).is_zero(), "{a_len} by {b_len}");
    }
    let (a, b) = (rationals().poly(700), Poly::new(vec![ratio(999, 7), ratio(1, 2), ratio(3, 1)]));
    assert!(&a % &b == long_remainder(&a, &b));
}
