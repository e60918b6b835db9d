//! Factors and roots over Z and Q. Every expected factor is irreducible by a theorem, or by a search
//! through all its possible divisors.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::num_bigint::BigInt;
use ringpoly::num_rational::BigRational;
use ringpoly::{GaloisField, Modulus, Poly, RationalPoly};

use crate::inputs::*;

type Z = Poly<BigInt>;

fn z(text: &str) -> Z {
    text.parse().unwrap()
}

/// Factors `constant` times these distinct irreducible polynomials' powers, and finds its roots.
#[track_caller]
fn check_powers(constant: i64, mut planted: Vec<(Z, usize)>) {
    let powers = planted.iter().map(|(f, times)| f.pow(*times as u64).unwrap());
    let f = powers.product::<Z>() * BigInt::from(constant);
    planted.sort_by_key(|(f, _)| (f.degree(), Vec::from_iter(f.iter().rev().cloned())));
    let found = f.factor().unwrap();
    assert_eq!((found.constant, &found.factors), (constant.into(), &planted));

    let linear = planted.iter().filter(|(f, _)| f.degree() == Some(1));
    let mut roots: Vec<_> =
        linear.map(|(f, times)| (BigRational::new(-f.coeff(0), f.coeff(1)), *times)).collect();
    roots.sort();
    assert_eq!(f.map(|c| BigRational::from(c.clone())).roots().unwrap(), roots);
    assert_eq!(RationalPoly::from(f.clone()).roots().unwrap(), roots);
    let whole = roots.iter().filter(|(root, _)| root.is_integer());
    let whole: Vec<_> = whole.map(|(root, times)| (root.to_integer(), *times)).collect();
    assert_eq!(f.roots().unwrap(), whole);
}

#[track_caller]
fn check(planted: impl IntoIterator<Item = Z>) {
    check_powers(1, planted.into_iter().map(|f| (f, 1)).collect());
}

fn shifted(f: &Z, by: i64) -> Z {
    f.taylor_shift(&by.into()).unwrap()
}

/// Irreducible by Eisenstein's criterion at 2, with coefficients of about this many bits.
fn eisenstein(degree: usize, bits: u32, rng: &mut StdRng) -> Z {
    let mut draw = || {
        let wide =
            (0..bits.div_ceil(32)).fold(BigInt::ZERO, |n, _| (n << 32) + rng.random::<u32>());
        (wide >> (bits.wrapping_neg() % 32)) - (BigInt::from(1) << (bits - 1))
    };
    let mut coeffs: Vec<BigInt> = (0..=degree).map(|_| 2 * draw()).collect();
    coeffs[0] = 2 * (&coeffs[0] + 1);
    coeffs[degree] += 1;
    Poly::new(coeffs).primitive_part().unwrap()
}

/// The product of all x ± √p ± √q ± …, which has no factor above degree 2 modulo any prime.
fn swinnerton_dyer(primes: &[i64]) -> Z {
    primes.iter().fold(Z::x(), |f, &p| {
        // f(x + √p) = a + b·√p, by Horner's rule.
        let (mut a, mut b, p) = (Z::zero(), Z::zero(), BigInt::from(p));
        for coeff in f.iter().rev() {
            (a, b) = (&a * Z::x() + &b * &p + coeff, &b * Z::x() + &a);
        }
        a.square() - b.square() * p
    })
}

/// Φ_1 to Φ_`count`, each as x^n - 1 over the earlier ones.
fn cyclotomics(count: usize) -> Vec<Z> {
    let mut all: Vec<Z> = Vec::new();
    for n in 1..=count {
        let earlier = (1..n).filter(|d| n % d == 0).map(|d| all[d - 1].clone());
        all.push((Z::monomial(1.into(), n) - Z::one()).div_exact(&earlier.product()).unwrap());
    }
    all
}

/// For degree at most 5, and coefficients so small that a factor's are at most 8.
fn has_divisor(f: &[i64]) -> bool {
    let divides = |g: &[i64]| {
        let mut rest = f.to_vec();
        for shift in (0..=f.len() - g.len()).rev() {
            let q = rest[shift + g.len() - 1] / g[g.len() - 1];
            rest[shift..].iter_mut().zip(g).for_each(|(x, y)| *x -= q * y);
        }
        rest.iter().all(|&x| x == 0)
    };
    let ends = (1..=2).flat_map(|a| (-2..=2).map(move |c| (a, c)));
    ends.into_iter().any(|(a, c)| {
        f.len() > 2 && divides(&[c, a]) || f.len() > 3 && (-8..=8).any(|b| divides(&[c, b, a]))
    })
}

#[test]
fn small_polynomials_against_trial_division() {
    // All up to degree 3, and then some.
    for code in (1..625).chain((625..15_625).step_by(23)) {
        let digits = (0..6).map(|place| (code / 5i64.pow(place) + 2) % 5 - 2);
        let f = Poly::new(digits.collect());
        let found = f.factor().unwrap();
        let mut product = Poly::constant(found.constant);
        for (factor, times) in &found.factors {
            assert!(factor.degree() > Some(0) && factor.content() == Ok(1), "{f}");
            assert!(!has_divisor(factor.coeffs()), "{f}");
            product *= factor.pow(*times as u64).unwrap();
        }
        assert_eq!(product, f);
        assert_eq!(f.is_irreducible(), Ok(f.degree() > Some(0) && !has_divisor(f.coeffs())), "{f}");
        let roots = f.roots().unwrap().into_iter().map(|(root, _)| root);
        assert!(roots.eq((-2..=2).filter(|x| f.eval(x) == 0)), "{f}");
    }
}

#[test]
fn planted_products_with_multiplicities() {
    let rng = &mut StdRng::seed_from_u64(18);
    for (count, most_degree, bits) in [(2, 4, 8), (4, 9, 10), (3, 5, 70), (2, 6, 400), (18, 3, 16)]
    {
        for _ in 0..3 {
            let mut factor = || {
                let (degree, times) = (rng.random_range(1..=most_degree), rng.random_range(0..8));
                (eisenstein(degree, bits, rng), 1 + times / 6)
            };
            check_powers(-6, (0..count).map(|_| factor()).collect());
        }
    }
    check_powers(1, vec![(z("x"), 7), (z("3*x - 2"), 40), (z("x^4 + 1"), 11), (z("x + 1"), 40)]);
}

#[test]
fn quadratics_and_cubics_on_both_sides_of_a_word() {
    let rng = &mut StdRng::seed_from_u64(18);
    for bits in [5, 8, 11, 12, 13, 18, 19, 20, 29, 30, 31, 37, 38, 39, 59, 60, 61, 62] {
        let [a, b, c, quadratic, cubic] =
            [1, 1, 1, 2, 3].map(|degree| eisenstein(degree, bits, rng));
        // Its root is a neighbour of the first one's.
        let near = Poly::new(vec![a.coeff(0) + 1, a.coeff(1)]).primitive_part().unwrap();
        check_powers(1, vec![(a.clone(), 2), (near.clone(), 1)]);
        check_powers(-1, vec![(a.clone(), 3)]);
        for planted in [
            &[&a, &b, &c][..],
            &[&a, &near, &b],
            &[&a, &quadratic],
            &[&a, &b],
            &[&quadratic],
            &[&cubic],
        ] {
            check(planted.iter().map(|&f| f.clone()));
        }
    }
}

#[test]
fn huge_leading_and_constant_coefficients() {
    let rng = &mut StdRng::seed_from_u64(18);
    let huge = (1..60).map(BigInt::from).product::<BigInt>();
    let stretched =
        |f: Z| f.compose(&Z::monomial(huge.clone(), 1)).unwrap().primitive_part().unwrap();
    let planted = [1, 3, 4].map(|degree| stretched(eisenstein(degree, 6, rng)));
    check(planted.clone());
    check(planted.iter().map(|f| f.reverse().primitive_part().unwrap()));
    check([planted[2].clone(), swinnerton_dyer(&[2, 3, 5])]);
}

#[test]
fn swinnerton_dyer_s_polynomials_are_irreducible() {
    for count in 1..=6 {
        let f = swinnerton_dyer(&[2, 3, 5, 7, 11, 13][..count]);
        assert!(f.is_irreducible().unwrap() && shifted(&f, 1).is_irreducible().unwrap());
    }
}

#[test]
fn the_lattice_keeps_factors_that_split_modulo_every_prime() {
    let (a, b) = (swinnerton_dyer(&[2, 3, 5, 7]), swinnerton_dyer(&[2, 3, 5, 11]));
    check([a.clone(), b.clone()]);
    check([shifted(&a, 1), a, shifted(&b, -3), z("7*x - 3")]);
    check([swinnerton_dyer(&[2, 3, 5, 7, 11]), shifted(&swinnerton_dyer(&[-1, 3]), 1)]);
}

#[test]
fn the_lattice_finds_many_small_factors() {
    let quartic = swinnerton_dyer(&[2, 3]);
    check((0..17).map(|by| shifted(&quartic, by)));
}

#[test]
fn products_and_shifts_of_cyclotomics() {
    let all = cyclotomics(72);
    let dividing = |n: usize| (1..=n).filter(move |d| n.is_multiple_of(*d));
    for n in 1..=36 {
        check(dividing(n).map(|d| all[d - 1].clone()));
        check(dividing(n).skip(1).map(|d| all[d - 1].clone()));
        check(dividing(2 * n).filter(|d| n % d != 0).map(|d| all[d - 1].clone()));
    }
    check(all[..14].iter().cloned());
    check(dividing(60).map(|d| shifted(&all[d - 1], 1)));
    check([24, 40, 48, 60].map(|n| all[n - 1].clone()));
}

#[test]
fn binomials_and_polynomials_in_a_power_of_x() {
    let lists = [
        "x^1000 - 2",
        "x^64 + 9",
        "8*x^35 - 27",
        "x^2 - 2*x + 2, x^2 + 2*x + 2",
        "x^6 - 2*x^3 + 2, x^6 + 2*x^3 + 2",
        "x^2 - 2, x^2 + 2, x^2 - 2*x + 2, x^2 + 2*x + 2",
        "x^2 + 3, x^2 - 3*x + 3, x^2 + 3*x + 3",
        "2*x^5 - 3, 4*x^10 + 6*x^5 + 9",
        "x^3 - 2, x^12 + 2*x^9 + 4*x^6 + 8*x^3 + 16",
        "x^12 - x^4 - 1, x^12 - x^4 + 1",
        "x^5 - x - 1, x^5 - x + 1",
    ];
    for list in lists {
        check(list.split(',').map(z));
    }
}

#[test]
fn many_roots_and_near_misses() {
    check((-20..=40).map(|root: i32| Poly::new(vec![root.into(), 1.into()])));
    check((2..25).map(|n: i32| Poly::new(vec![(n * n - 1).into(), n.into()])));
    // This has a root modulo every prime, and none in Q.
    check(["x^2 - 13", "x^2 - 17", "x^2 - 221"].map(z));
    check(["x - 2^200", "3^100*x + 1", "x^3 - 2"].map(z));
}

#[test]
fn factors_over_q_are_monic_and_in_order() {
    let q = |text: &str| text.parse::<Poly<BigRational>>().unwrap();
    let f = q("-(3*x + 2)^2*(x + 1)*(5*x - 1)*(2*x^2 + 1)/7");
    let found = f.factor().unwrap();
    assert_eq!(found.constant, ratio(-90, 7));
    let expected = [("x - 1/5", 1), ("x + 2/3", 2), ("x + 1", 1), ("x^2 + 1/2", 1)];
    assert_eq!(found.factors, expected.map(|(text, times)| (q(text), times)));
    let found = RationalPoly::from(f).factor().unwrap();
    assert_eq!(found.constant, ratio(-90, 7));
    assert_eq!(found.factors, expected.map(|(text, times)| (q(text).into(), times)));
    assert!(RationalPoly::from(q("x^4/2 + 1/3")).is_irreducible().unwrap());
    assert_fails!(RationalPoly::zero().factor(), InvalidArgument(_));
    assert_fails!(RationalPoly::zero().roots(), InvalidArgument(_));
    assert!(q("x^2/2 - 1").is_irreducible().unwrap() && !q("x^2/4 - 1").is_irreducible().unwrap());
}

#[test]
fn a_factorisation_prints_as_a_product_that_parses_back() {
    for text in ["-(-1 + x)*x^2", "-6*(1 + 2*x)^3", "x", "(1 + x^2)", "-1", "1", "-x"] {
        assert_eq!(z(text).factor().unwrap().to_string(), text);
    }
    let text = "-2/3*x*(1/2 + x)^2";
    assert_eq!(text.parse::<RationalPoly>().unwrap().factor().unwrap().to_string(), text);
    let field = GaloisField::new(2, 4).unwrap();
    for text in ["(1 + a)*(a + x)^2", "a*x^3*(1 + x)", "(a^2)*x"] {
        let f = Poly::<ringpoly::Gf>::parse_in(text, &field).unwrap();
        assert_eq!(Poly::parse_in(&f.factor().unwrap().to_string(), &field), Ok(f));
    }
}

#[test]
fn constants_zero_and_narrow_integers() {
    let found = small([-12]).factor().unwrap();
    assert_eq!((found.constant, found.factors), (-12, vec![]));
    assert_eq!((small([7]).roots(), small([7]).is_irreducible()), (Ok(vec![]), Ok(false)));
    assert_fails!(Z::zero().factor(), InvalidArgument(_));
    assert_fails!(Z::zero().roots(), InvalidArgument(_));
    assert_eq!((Z::zero().is_irreducible(), small([2, 2]).is_irreducible()), (Ok(false), Ok(true)));
    assert_eq!(small([i64::MIN, 0, 2]).roots().unwrap(), [(-(1 << 31), 1), (1 << 31, 1)]);
    assert_fails!(small([i64::MIN, 1]).roots(), Overflow { .. });
    assert_fails!(small([i64::MIN, -1]).factor(), Overflow { .. });
}

#[test]
fn cyclotomic_polynomials() {
    let m = Modulus::new(6).unwrap();
    for (n, expected) in (1..).zip(cyclotomics(120)) {
        assert_eq!(Z::cyclotomic(n).unwrap(), expected, "{n}");
        let image = m.poly(expected.iter().map(|c| i64::try_from(c).unwrap()));
        assert_eq!(Poly::cyclotomic_in(n, &m), Ok(image));
    }
    // Its roots are those of Φ_1155(x^13) that Φ_1155 lacks.
    let [low, high] = [1155, 15_015].map(|n| Poly::<i64>::cyclotomic(n).unwrap());
    let product = &low * high;
    assert_eq!(product.degree(), Some(480 * 13));
    assert!((0..).zip(&product).all(|(i, &c)| c == if i % 13 == 0 { low[i / 13] } else { 0 }));
    assert_fails!(Z::cyclotomic(0), InvalidArgument(_));
    assert_fails!(Z::cyclotomic(usize::MAX), TooLong);
    assert_fails!(Poly::<i8>::cyclotomic(255_255), Overflow { .. });
}
