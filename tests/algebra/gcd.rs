use proptest::prelude::*;
use rand::RngExt;
use ringpoly::num_bigint::BigInt;
use ringpoly::num_rational::BigRational;
use ringpoly::{Modulus, Poly, Ring, Zn};

use crate::common::seeded;
use crate::inputs::*;

/// A pair with a known remainder sequence, built backwards from its end.
struct Sequence<R: Ring> {
    a: Poly<R>,
    b: Poly<R>,
    last: Poly<R>,
    resultant: R,
}

/// One quotient in `rarity` has a degree above 1, of up to `longest`.
fn sequence<R: Ring>(
    source: &mut Source<R>,
    last_len: usize,
    len: usize,
    rarity: u32,
    longest: usize,
) -> Sequence<R> {
    let (last, cx) = (source.poly(last_len), source.cx.clone());
    let (mut a, mut b) = (last.clone(), source.make(Vec::new()));
    let mut resultant = R::from_u64_in(u64::from(last_len == 1), &cx).unwrap();
    while a.coeffs().len() < len {
        let is_long = source.rng.random_ratio(1, rarity);
        let degree = if is_long { source.rng.random_range(1..=longest) } else { 1 };
        let next = source.poly(degree.min(len - a.coeffs().len()) + 1) * &a + &b;
        let [high, middle, low] = [&next, &a, &b].map(|f| f.degree().unwrap_or(0));
        resultant = (low..high).fold(resultant, |r, _| r.mul_in(a.leading_coeff().unwrap(), &cx));
        if high * middle % 2 == 1 {
            resultant = resultant.neg_in(&cx);
        }
        (a, b) = (next, a);
    }
    Sequence { a, b, last, resultant }
}

fn check_sequence<R: Ring>(Sequence { a, b, last, resultant }: Sequence<R>) {
    let (gcd, cx) = (last.monic().unwrap(), a.context());
    let case = format!("{:?} and {:?}, {cx:?}", a.degree(), b.degree());
    assert!(a.gcd(&b).unwrap() == gcd && (&a + &b).gcd(&a).unwrap() == gcd, "{case}");
    for (a, b) in [(&a, &b), (&b, &a)] {
        let (g, s, t) = a.xgcd(b).unwrap();
        let bound = |f: &Poly<R>| (f.coeffs().len() + 1).saturating_sub(g.coeffs().len()).max(2);
        assert!(s.coeffs().len() < bound(b) && t.coeffs().len() < bound(a), "{case}");
        assert!(g == gcd && s * a + t * b == gcd, "{case}");
    }
    if let Some(b_degree) = b.degree() {
        let is_odd = a.degree().unwrap() * b_degree % 2 == 1;
        assert_eq!(a.resultant(&b).unwrap(), resultant, "{case}");
        assert_eq!(
            b.resultant(&a).unwrap(),
            if is_odd { resultant.neg_in(cx) } else { resultant },
            "{case}"
        );
        match b.inv_mod(&a) {
            Ok(inverse) => {
                assert!(inverse.degree() < a.degree() && (inverse * &b % &a).degree() == Some(0))
            }
            Err(_) => assert!(gcd.degree() > Some(0)),
        }
    }
}

#[test]
fn remainder_sequences_with_drops_of_every_size() {
    for mut source in PRIMES.map(modulo) {
        for len in [1, 2, 3, 20, 33, 34, 35, 66, 129, 130, 256, 257, 259, 260, 400, 513] {
            for (last_len, rarity, longest) in
                [(1, 1, 1), (1, 3, 4), (1, 40, 200), (len / 3 + 1, 9, 9)]
            {
                check_sequence(sequence(&mut source, last_len, len, rarity, longest));
            }
        }
    }
}

#[test]
fn remainder_sequences_over_q() {
    let mut source = rationals();
    for (last_len, len) in [(1, 1), (1, 2), (1, 12), (3, 4), (4, 15), (1, 25)] {
        check_sequence(sequence(&mut source, last_len, len, 3, 3));
    }
}

/// The determinant of the Sylvester matrix, by Gaussian elimination over Q.
fn sylvester(a: &[i64], b: &[i64]) -> BigInt {
    let size = a.len() + b.len() - 2;
    let shifts = |f: &[i64], count: usize| -> Vec<Vec<BigRational>> {
        let entry = |row: usize, column: usize| {
            (f.len() - 1 + row).checked_sub(column).and_then(|i| f.get(i))
        };
        (0..count)
            .map(|i| (0..size).map(|j| ratio(*entry(i, j).unwrap_or(&0), 1)).collect())
            .collect()
    };
    let (mut rows, mut determinant) =
        ([shifts(a, b.len() - 1), shifts(b, a.len() - 1)].concat(), ratio(1, 1));
    for k in 0..size {
        let Some(at) = (k..size).find(|&i| rows[i][k] != ratio(0, 1)) else { return 0.into() };
        rows.swap(k, at);
        let pivot = rows[k].clone();
        determinant *= &pivot[k] * ratio(if at == k { 1 } else { -1 }, 1);
        for row in &mut rows[k + 1..] {
            let factor = &row[k] / &pivot[k];
            row.iter_mut().zip(&pivot).for_each(|(x, y)| *x -= &factor * y);
        }
    }
    determinant.to_integer()
}

fn nonzero(size: i64) -> impl Strategy<Value = Poly<i64>> {
    prop::collection::vec(-size..=size, 1..7)
        .prop_map(Poly::new)
        .prop_filter("zero", |f| !f.is_zero())
}

fn widened(f: &Poly<i64>) -> Poly<BigInt> {
    f.map(|&c| c.into())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn resultants_are_determinants(a in prop_oneof![nonzero(2), nonzero(1 << 40)], b in nonzero(3)) {
        let expected = sylvester(a.coeffs(), b.coeffs());
        prop_assert_eq!(&widened(&a).resultant(&widened(&b)).unwrap(), &expected);
        prop_assert_eq!(a.resultant(&b).ok(), i64::try_from(&expected).ok());
        // Constants of Z[y] take the subresultant sequence.
        let [x, y] = [&a, &b].map(|f| f.map(|&c| Poly::constant(BigInt::from(c))));
        prop_assert_eq!(x.resultant(&y).unwrap(), Poly::constant(expected.clone()));
        for m in [6, 7].map(|m| Modulus::new(m).unwrap()) {
            let [x, y] = [&a, &b].map(|f| m.poly(f.coeffs().iter().copied()));
            if (x.degree(), y.degree()) == (a.degree(), b.degree()) {
                prop_assert_eq!(x.resultant(&y), Zn::from_bigint_in(&expected, &m));
            }
        }
    }

    #[test]
    fn discriminants_commute_with_reduction(f in nonzero(20)) {
        prop_assume!(f.degree() > Some(0));
        let (degree, leading) = (f.degree().unwrap(), f.leading_coeff().unwrap());
        let sign = if degree * (degree - 1) / 2 % 2 == 1 { -1 } else { 1 };
        let expected = sylvester(f.coeffs(), f.derivative().coeffs()) / (sign * leading);
        prop_assert_eq!(f.discriminant().ok(), i64::try_from(&expected).ok());
        prop_assert_eq!(f.map(|&c| ratio(c, 1)).discriminant().unwrap(), expected.clone().into());
        for m in [2, 3, 5, 12].map(|m| Modulus::new(m).unwrap()) {
            let image = m.poly(f.coeffs().iter().copied());
            if image.degree() == f.degree() {
                prop_assert_eq!(image.discriminant(), Zn::from_bigint_in(&expected, &m));
            }
        }
    }

    #[test]
    fn integer_gcds_leave_coprime_cofactors(a in nonzero(9), b in nonzero(9), common in nonzero(1 << 54)) {
        let (a, b) = (a * &common, b * &common);
        let gcd = a.gcd(&b).unwrap();
        let (x, y) = (a.div_exact(&gcd).unwrap(), b.div_exact(&gcd).unwrap());
        prop_assert!(gcd.leading_coeff() > Some(&0) && gcd.div_exact(&common).is_ok());
        prop_assert_ne!(sylvester(x.coeffs(), y.coeffs()), BigInt::ZERO);
        prop_assert!((2..=9).all(|d| x.coeffs().iter().chain(y.coeffs()).any(|c| c % d != 0)));
        prop_assert_eq!(a.primitive_part().unwrap() * a.content().unwrap(), a);
    }
}

#[test]
fn integer_gcds_survive_unlucky_primes_and_long_coefficients() {
    // The first primes that the modular method tries.
    let primes =
        (1..1u64 << 30).rev().map(|k| k << 20 | 1).filter(|&p| Modulus::new(p).unwrap().is_prime());
    let primes: Vec<BigInt> = primes.take(4).map(BigInt::from).collect();
    let mut source = integers();
    let common =
        (source.poly(300) * BigInt::from(7).pow(200) + source.poly(299)).primitive_part().unwrap();
    for unlucky in [&primes[0] * &primes[1], &primes[1] * &primes[3]] {
        let (x, shifted) = (Poly::<BigInt>::x(), Poly::new(vec![unlucky.clone(), 1.into()]));
        assert_eq!((&x * &common).gcd(&(&shifted * &common)).unwrap(), common);
        assert_eq!(x.gcd(&shifted).unwrap(), Poly::one());
        let steep = shifted.reverse();
        assert_eq!((&steep * &x).gcd(&(&steep * &shifted)).unwrap(), steep);
        let [x, shifted] = [x, shifted].map(|f| f.map(|c| BigRational::from(c.clone())));
        assert_eq!(
            shifted.inv_mod(&x).unwrap(),
            Poly::constant(BigRational::from(unlucky).recip())
        );
    }
}

#[test]
fn zeros_and_extremes() {
    let (m, zero) = (Modulus::new(7).unwrap(), small([]));
    let nothing = Poly::<Zn>::zero_in(&m);
    assert_eq!(
        nothing.xgcd(&nothing).unwrap(),
        (nothing.clone(), nothing.clone(), nothing.clone())
    );
    assert_eq!(nothing.gcd(&m.poly([1, 2])).unwrap(), m.poly([4, 1]));
    assert_eq!(m.poly([0, 1]).inv_mod(&m.poly([3])).unwrap(), nothing);
    assert_eq!((zero.gcd(&zero).unwrap(), zero.content().unwrap()), (small([]), 0));
    assert_eq!(zero.gcd(&small([2, -4])).unwrap(), small([-2, 4]));
    assert_eq!(zero.resultant(&small([5])).unwrap(), 0);
    assert_eq!(small([i64::MIN, i64::MIN]).gcd(&small([6, 6])).unwrap(), small([2, 2]));
    assert_fails!(small([i64::MIN]).gcd(&zero), Overflow { .. });
    let f = Poly::new(vec![ratio(4, 3), ratio(-2, 5)]);
    assert_eq!(f.content().unwrap(), ratio(-2, 15));
    assert_eq!(f.primitive_part().unwrap().coeffs(), [ratio(-10, 1), ratio(3, 1)]);
}

#[test]
fn gcds_name_what_is_wrong() {
    let (six, seven) =
        (Modulus::new(6).unwrap().poly([0, 1]), Modulus::new(7).unwrap().poly([0, 1]));
    assert_fails!(six.inv_mod(&six), NotInvertible { .. });
    assert_fails!(Poly::constant(small([0, 1])).gcd(&Poly::x()), NotAField);
    assert_fails!(small([1, 1]).xgcd(&small([2])), NotAField);
    assert_fails!(seven.gcd(&six), ContextMismatch { .. });
    assert_fails!(seven.inv_mod(&seven.square()), NotInvertible { .. });
    assert_fails!(seven.inv_mod(&seven.truncate(0)), DivisionByZero);
    assert_fails!(seven.content(), Unsupported(_));
    assert_fails!(small([3]).discriminant(), InvalidArgument(_));
}
