//! The paths of Z[x], on both sides of each word and threshold, against num-bigint's plain arithmetic.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::num_traits::{One, Signed, Zero};
use ringpoly::{Modulus, Poly, Ring, Zn};

use crate::common::{check_multiplier, long_product, on_every_isa};
use crate::inputs::assert_fails;

type Z = Poly<BigInt>;

const BITS: [u64; 10] = [1, 10, 30, 31, 62, 63, 64, 65, 128, 700];

fn z(text: &str) -> Z {
    text.parse().unwrap()
}

/// Of up to `bits` bits, and often the largest such.
pub fn number(rng: &mut StdRng, bits: u64) -> BigInt {
    let largest = (BigUint::one() << bits) - 1u8;
    let random = BigUint::new((0..bits.div_ceil(32)).map(|_| rng.random()).collect());
    let size = BigInt::from(if rng.random_ratio(1, 4) { largest } else { random & largest });
    if rng.random() { -size } else { size }
}

fn poly(rng: &mut StdRng, len: usize, bits: u64) -> Z {
    let mut coeffs: Vec<_> = (0..len).map(|_| number(rng, bits)).collect();
    if coeffs[len - 1].is_zero() {
        coeffs[len - 1] = BigInt::one();
    }
    Poly::new(coeffs)
}

fn times(a: &Z, b: &Z) -> Z {
    Poly::new(long_product(a.coeffs(), b.coeffs(), &()))
}

fn value(f: &Z, x: &BigInt) -> BigInt {
    f.iter().rev().fold(BigInt::ZERO, |value, coeff| value * x + coeff)
}

fn modulo(f: &Z, m: &Modulus) -> Poly<Zn> {
    f.map_in(|x| Zn::from_bigint_in(x, m).unwrap(), m).unwrap()
}

/// The Sylvester determinant, by Bareiss's elimination.
fn determinant(a: &Z, b: &Z) -> BigInt {
    let (m, n) = (a.degree().unwrap(), b.degree().unwrap());
    let row = |f: &Z, shift: usize| {
        let mut row = vec![BigInt::ZERO; m + n];
        row[shift..].iter_mut().zip(f.iter().rev()).for_each(|(slot, x)| slot.clone_from(x));
        row
    };
    let mut rows: Vec<_> = (0..n).map(|i| row(a, i)).chain((0..m).map(|i| row(b, i))).collect();
    let (mut last, mut sign) = (BigInt::one(), 1);
    for k in 0..m + n {
        let Some(pivot) = (k..m + n).find(|&i| !rows[i][k].is_zero()) else { return BigInt::ZERO };
        rows.swap(k, pivot);
        sign *= if pivot == k { 1 } else { -1 };
        for i in k + 1..m + n {
            for j in k + 1..m + n {
                rows[i][j] = (&rows[i][j] * &rows[k][k] - &rows[i][k] * &rows[k][j]) / &last;
            }
        }
        last = rows[k][k].clone();
    }
    last * sign
}

#[test]
fn products_and_sums_carry_across_words() {
    let rng = &mut StdRng::seed_from_u64(1);
    for (bits, other) in BITS.into_iter().flat_map(|bits| [(bits, bits), (bits, 5), (bits, 150)]) {
        for (m, n) in [(1, 1), (2, 3), (9, 8), (20, 3)] {
            let (a, b) = (poly(rng, m, bits), poly(rng, n, other));
            check_multiplier(&<BigInt as Ring>::Multiplier::default(), a.coeffs(), b.coeffs(), &());
            let sum: Z = (0..20).map(|i| a.coeff(i) + b.coeff(i)).collect();
            assert_eq!((&a + &b, &sum - &b), (sum.clone(), a));
        }
    }
    let extreme = Poly::new(vec![BigInt::from(-i64::MAX); 9]);
    assert_eq!(extreme.square(), times(&extreme, &extreme));
}

#[test]
fn values_agree_with_horner() {
    let rng = &mut StdRng::seed_from_u64(2);
    for (bits, x_bits) in
        BITS.into_iter().flat_map(|bits| [1, 2, 9, 32, 63, 64, 200].map(|x| (bits, x)))
    {
        for len in [1, 2, 5, 17, 140] {
            let (f, x) = (poly(rng, len, bits), number(rng, x_bits));
            assert_eq!(f.eval_many(&[x.clone(), -&x]), [value(&f, &x), value(&f, &-&x)]);
        }
    }
    let (f, x) = (poly(rng, 5000, 10), BigInt::from(-5));
    assert_eq!(f.eval(&x), value(&f, &x));
}

#[test]
fn divisions_give_back_their_parts() {
    let rng = &mut StdRng::seed_from_u64(3);
    for bits in BITS {
        for (m, n) in [(1, 2), (3, 3), (12, 14), (40, 2), (2, 40)] {
            let (q, b, r) = (poly(rng, m, bits), poly(rng, n, bits), poly(rng, n - 1, bits));
            let multiple = times(&q, &b);
            assert_eq!((&multiple + &r).div_rem(&b).unwrap(), (q.clone(), r.clone()));
            assert_eq!(multiple.div_exact(&b).unwrap(), q);
            assert_fails!((&multiple + &r).div_exact(&b), InexactDivision);
        }
    }
    for (bits, len) in [(3, 1), (3, 12), (10, 7), (10, 13), (62, 3), (100, 6)] {
        let (a, b) = (poly(rng, len, bits), poly(rng, len, bits).shift_up(1).unwrap() - 1);
        assert_eq!(times(&a.div_series(&b, len).unwrap(), &b).truncate(len), a);
    }
    // The quotient is far larger than the dividend.
    let (power, binomials) = (z("(x^30 - 1)^12"), z("(x - 1)^12"));
    assert_eq!(times(&power.div_exact(&binomials).unwrap(), &binomials), power);
    assert_fails!(z("x^2 + x").div_exact(&z("2x + 2")), InexactDivision);
    assert_fails!(z("x^2").div_rem(&z("2x + 2")), NotInvertible { .. });
}

#[test]
fn powers_of_few_terms_are_repeated_products() {
    for base in
        ["3 - 5x", "x^2 - 7x^5", "-2x^3", "1 + x + x^2", "2^70x - x^3 + 5x^4", "2^63 + x", "7"]
    {
        let (base, mut power) = (z(base), Z::one());
        for exponent in 0..66 {
            if !(13..=58).contains(&exponent) {
                assert_eq!(base.pow(exponent).unwrap(), power, "({base})^{exponent}");
            }
            power = times(&power, &base);
        }
    }
}

#[test]
fn shifts_and_compositions_keep_their_values() {
    let rng = &mut StdRng::seed_from_u64(4);
    let x = number(rng, 90) + 3;
    let mut outers: Vec<_> = [2, 3, 6, 7, 8, 9, 33, 54, 55, 130]
        .iter()
        .flat_map(|&len| [1, 10, 98, 300].map(|bits| poly(rng, len, bits)))
        .collect();
    outers.push(poly(rng, 60, 5) + Z::monomial(number(rng, 9000), 40));
    outers.extend([321, 643].map(|len| poly(rng, len, 70)));
    outers.extend(
        [62, 63, 127, 128].map(|bits| Poly::new(vec![(BigInt::one() << (bits - 31)) - 1; 32])),
    );
    for f in &outers {
        for shift in [1, -1, 0, -6].map(BigInt::from) {
            assert_eq!(value(&f.taylor_shift(&shift).unwrap(), &x), value(f, &(&x + &shift)));
        }
        for g in ["0", "5", "-x", "x^2", "2 - 3x^3", "7x^2 - 7x + 7"]
            .map(z)
            .iter()
            .filter(|_| f.degree() < Some(34))
        {
            assert_eq!(value(&f.compose(g).unwrap(), &x), value(f, &value(g, &x)));
        }
    }
}

#[test]
fn gcds_find_a_planted_factor() {
    on_every_isa(|| {
        let rng = &mut StdRng::seed_from_u64(5);
        for bits in [2, 10, 40, 64, 300] {
            for (m, n) in [(1, 3), (2, 2), (3, 9), (14, 12)] {
                // u and x·u + 1 are coprime.
                let (g, u) = (poly(rng, m, bits), poly(rng, n, bits) * 2 + 1);
                let v = u.shift_up(1).unwrap() + 1;
                let (a, b) =
                    (times(&g, &u).shift_up(3).unwrap(), times(&g, &v).shift_up(1).unwrap());
                let expected = if g[m - 1].is_negative() { -&g } else { g }.shift_up(1).unwrap();
                assert_eq!(
                    (a.gcd(&b).unwrap(), b.gcd(&a).unwrap()),
                    (expected.clone(), expected.clone())
                );
                let product = times(&a, &b);
                let product =
                    if product.leading_coeff().unwrap().is_negative() { -product } else { product };
                assert_eq!(times(&a.lcm(&b).unwrap(), &expected), product);
            }
        }
    });
    let g = z("2^5000 x^2 - 3x - 1");
    assert_eq!((&g * z("2^5000 x + 1")).gcd(&(&g * z("2^5000 x^2 + 7"))).unwrap(), g);
    assert_eq!(z("x^300 - 1").gcd(&z("x^210 - 1")).unwrap(), z("x^30 - 1"));
    assert_eq!(z("x + 1").lcm(&Z::zero()).unwrap(), Z::zero());
    let m = Modulus::new(7).unwrap();
    assert_eq!(m.poly([-2, 0, 2]).lcm(&m.poly([3, 6, 3])).unwrap(), m.poly([-1, -1, 1, 1]));
}

/// Multiples of the first primes that are tried make those unlucky: all of a row, or some.
#[test]
fn unlucky_primes_change_no_result() {
    let primes = (1..1u64 << 30).rev().filter(|&n| Modulus::new(n).unwrap().is_prime());
    let primes: Vec<BigInt> = primes.take(20).map(BigInt::from).collect();
    let rng = &mut StdRng::seed_from_u64(6);
    for count in [1, 3, 8, 20] {
        let unlucky: BigInt = primes[..count].iter().product();
        let (f, g) = (poly(rng, 8, 8), poly(rng, 7, 400).primitive_part().unwrap());
        let leading = Z::monomial(unlucky.clone(), 8) + &f;
        for other in [&f + &unlucky, &f + z("x^6 + x") * &unlucky + z("x^3"), leading] {
            let resultant = determinant(&f, &other);
            assert!(!resultant.is_zero());
            assert_eq!(f.resultant(&other).unwrap(), resultant);
            assert_eq!((&f * &g).gcd(&(&other * &g)).unwrap().primitive_part().unwrap(), g);
        }
    }
}

#[test]
fn resultants_are_determinants() {
    on_every_isa(|| {
        let rng = &mut StdRng::seed_from_u64(7);
        for bits in [1, 10, 64, 130] {
            for (m, n) in
                [(1, 4), (2, 2), (5, 2), (2, 8), (4, 4), (9, 4), (6, 7), (7, 7), (8, 8), (7, 12)]
            {
                let (a, b) = (poly(rng, m, bits) * 6, poly(rng, n, bits));
                assert_eq!(a.resultant(&b).unwrap(), determinant(&a, &b), "{a} and {b}");
            }
        }
        for (a, b) in
            [("x^12 + 3x^2 - 5", "2x^9 + x + 7"), ("x^14 - 1", "x^8 - 1"), ("x^9 - 2", "3x^5 + x")]
        {
            assert_eq!(z(a).resultant(&z(b)).unwrap(), determinant(&z(a), &z(b)));
        }
    });
}

#[test]
fn long_coefficients_go_down_and_up_the_trees() {
    let (rng, m) = (&mut StdRng::seed_from_u64(8), Modulus::new((1 << 61) - 1).unwrap());
    let (a, b) = (poly(rng, 7, 3) + number(rng, 34_000), poly(rng, 7, 3));
    let expected = modulo(&a, &m).resultant(&modulo(&b, &m)).unwrap();
    assert_eq!(Zn::from_bigint_in(&a.resultant(&b).unwrap(), &m).unwrap(), expected);
}

#[test]
fn long_polynomials_take_half_gcds() {
    let (g, u) = (z("x^2700 + 2^90 x + 5"), z("x^2 + 2^100"));
    assert_eq!((&g * &u).gcd(&(&g * (&u + 1))).unwrap(), g);
    assert_eq!(z("x^2701 - 2").resultant(&z("x^2700")).unwrap(), BigInt::one() << 2700);
}

#[test]
fn multiplicities_may_lie_far_apart() {
    let parts =
        [("x^2 + 1", 1), ("2x - 3", 2), ("x^2 + 5x", 9), ("x - 2147483647", 10), ("x + 1", 60)];
    let check = |parts: &[(&str, usize)]| {
        let parts: Vec<_> = parts.iter().map(|&(f, times)| (z(f), times)).collect();
        let f: Z = parts.iter().map(|(f, times)| f.pow(*times as u64).unwrap()).product();
        let found = (f * -4).square_free_decomposition().unwrap();
        assert_eq!((found.constant, found.factors), ((-4).into(), parts));
    };
    for subset in 0..32 {
        check(&Vec::from_iter((0..5).filter(|i| subset >> i & 1 == 1).map(|i| parts[i])));
    }
    check(&[("x + 1", 1), ("x", 100)]);
    check(&[("x + 1", 4), ("x + 2", 8), ("x + 3", 12)]);
}

#[test]
fn interpolation_finds_the_polynomial_or_its_fractions() {
    let rng = &mut StdRng::seed_from_u64(9);
    for (len, bits) in [(1, 70), (4, 10), (10, 200), (11, 3), (20, 400), (50, 100)] {
        let f = poly(rng, len, bits);
        let mut points = Vec::from_iter((0..len as i64).map(|i| BigInt::from((i * 37) % 101 - 50)));
        let mut values = Vec::from_iter(points.iter().map(|x| value(&f, x)));
        assert_eq!(Z::interpolate(&points, &values).unwrap(), f);
        if len > 1 {
            values[0] += 1;
            assert_fails!(Z::interpolate(&points, &values), NotInvertible { .. });
            points[0] = points[len - 1].clone();
            assert_fails!(Z::interpolate(&points, &values), RepeatedPoint);
        }
    }
}

#[test]
fn bivariates_divide_and_eliminate() {
    let rng = &mut StdRng::seed_from_u64(10);
    for (m, n) in [(3, 4), (7, 8)] {
        let [a, b] = [m, n].map(|len| {
            Poly::from_iter((0..len).map(|i| poly(rng, 2 + i % 2, 9).shift_up(i % 3).unwrap()))
        });
        let (resultant, y) = (a.resultant(&b).unwrap(), number(rng, 40));
        let at = |f: &Poly<Z>| f.map(|coeff| value(coeff, &y));
        assert_eq!(value(&resultant, &y), determinant(&at(&a), &at(&b)));
    }
    let m = Modulus::new(101).unwrap();
    for (q, b) in [(70, 20), (20, 70), (40, 40)].map(|(q, b)| (poly(rng, q, 6), poly(rng, b, 6))) {
        assert_eq!(times(&q, &b).div_exact_in(&b, &()).unwrap(), q);
        let (product, b) = (modulo(&times(&q, &b), &m), modulo(&b, &m));
        assert_eq!(product.div_exact_in(&b, &m).unwrap(), modulo(&q, &m));
        assert_fails!((product + 1).div_exact_in(&b, &m), InexactDivision);
    }
}
