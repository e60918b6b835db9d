//! The paths that depend on the size of a modulus, on both sides of each bound.

use ringpoly::mul::Auto;
use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::{BigModulus, BigZn, Modulus, Poly, Quotient, Ring, Zn};

use crate::common::{check_multiplier, on_every_isa};
use crate::division::check_division;
use crate::inputs::*;

/// Euclid's algorithm by long division: the monic gcd and the resultant.
fn by_long_division<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> (Poly<R>, R) {
    let (cx, [m, n]) = (a.context(), [a, b].map(|f| f.degree().unwrap()));
    let power = |e| (0..e).fold(R::one_in(cx), |x, _| x.mul_in(&b.coeff(n), cx));
    let r = long_remainder(a, b);
    let Some(degree) = r.degree() else {
        return (
            b * b.coeff(n).inverse_in(cx).unwrap(),
            if n == 0 { power(m) } else { R::zero_in(cx) },
        );
    };
    let (gcd, resultant) = by_long_division(b, &r);
    let resultant = resultant.mul_in(&power(m - degree), cx);
    (gcd, if m * n % 2 == 1 { resultant.neg_in(cx) } else { resultant })
}

fn check_euclid<R: Ring>(source: &mut Source<R>, lens: &[(usize, usize, usize)]) {
    for &(a_len, b_len, shared) in lens {
        let common = source.poly(shared);
        let (a, b) = (source.poly(a_len) * &common, source.poly(b_len) * &common);
        let ((gcd, resultant), (g, s, t)) = (by_long_division(&a, &b), a.xgcd(&b).unwrap());
        let case = format!("{a_len}, {b_len}, {shared}, {:?}", source.cx);
        assert!(a.gcd(&b).unwrap() == gcd && a.resultant(&b).unwrap() == resultant, "{case}");
        assert!(s.coeffs().len() < b_len.max(2) && t.coeffs().len() < a_len.max(2), "{case}");
        assert!(g == gcd && s * a + t * b == g, "{case}");
    }
}

const SHORT_PAIRS: [(usize, usize, usize); 8] =
    [(1, 1, 1), (2, 1, 1), (1, 2, 3), (4, 4, 1), (5, 6, 1), (14, 9, 1), (20, 19, 6), (33, 33, 1)];

#[test]
fn euclid_on_each_side_of_each_word_size() {
    on_every_isa(|| {
        let primes = [2, 3, (1 << 30) - 35, (1 << 31) - 1, (1 << 32) - 5, (1 << 50) - 27];
        for prime in primes.into_iter().chain([(1 << 50) + 55, (1 << 63) - 25, u64::MAX - 58]) {
            check_euclid(&mut modulo(prime), &SHORT_PAIRS);
            check_euclid(&mut modulo(prime), &[(96, 95, 1), (98, 97, 1), (60, 70, 70)]);
        }
    });
}

#[test]
fn algebra_modulo_big_primes() {
    for (bits, less) in [(61, 1), (127, 1), (192, 237), (255, 19), (384, 317), (512, 569), (521, 1)]
    {
        let mut source = big_modulo(bits, less);
        check_euclid(&mut source, &SHORT_PAIRS);
        for (terms, len) in [(1, 1), (3, 2), (5, 5), (40, 9), (70, 68)] {
            check_division(&mut source, terms, len);
        }
        let (f, g, h) = (source.poly(20), source.poly(4), source.divisor(7));
        assert!(f.compose(&g).unwrap() == horner(&f, &g, |sum| sum));
        assert!(f.compose_mod(&g, &h).unwrap() == horner(&f, &g, |sum| long_remainder(&sum, &h)));
    }
    check_euclid(&mut big_modulo(255, 19), &[(150, 140, 1), (130, 135, 140)]);
}

/// Sums of products of extreme residues, and of those of a larger modulus, against num-bigint.
#[test]
fn big_slices_at_every_width() {
    let power = |bits: usize| BigUint::from(1u8) << bits;
    let larger = BigModulus::new(power(700)).unwrap();
    for limbs in 1..=10 {
        let (top, bottom) = (power(64 * limbs), power(64 * limbs - 64));
        for modulus in [&top - 1u8, &top / 3u8, &bottom + 2u8, bottom.max(2u8.into())] {
            let m = BigModulus::new(modulus.clone()).unwrap();
            let extremes = [
                &modulus - 1u8,
                &modulus / 2u8,
                BigUint::ZERO,
                1u8.into(),
                modulus.clone(),
                &top - 1u8,
                &top * 5u8,
            ];
            let values: Vec<BigInt> =
                (0..49).map(|i| extremes[i * i / 5 % 7].clone().into()).collect();
            let lift =
                |list: &[BigInt]| Vec::from_iter(list.iter().map(|x| larger.element(x.clone())));
            let (a, b) = (&values[..40], &values[9..]);
            let (x, y) = (lift(a), lift(b));
            let each = |run: &dyn Fn(&mut [BigZn]),
                        expected: &dyn Fn(&BigInt, &BigInt) -> BigInt| {
                let mut found = x.clone();
                run(&mut found);
                assert!(
                    found.into_iter().eq(a.iter().zip(b).map(|(a, b)| m.element(expected(a, b)))),
                    "{m}"
                );
            };
            each(&|x| BigZn::add_slice_in(x, &y, &m).unwrap(), &|a, b| a + b);
            each(&|x| BigZn::sub_slice_in(x, &y, &m).unwrap(), &|a, b| a - b);
            each(&|x| BigZn::mul_slice_in(x, &y, &m).unwrap(), &|a, b| a * b);
            each(&|x| BigZn::add_products_in(x, &y, &y, &m).unwrap(), &|a, b| a + b * b);
            each(&|sums| BigZn::add_scaled_in(sums, &y, &x[0], &m).unwrap(), &|s, b| s + b * &a[0]);
            let dot: BigInt = a.iter().zip(b).map(|(a, b)| a * b).sum();
            assert_eq!(BigZn::dot_in(&x, &y, &m).unwrap(), m.element(dot), "{m}");
            for len in [0, 1, 8, 9, 40] {
                let value = a[..len].iter().rfold(BigInt::ZERO, |sum, c| sum * &a[3] + c);
                assert_eq!(BigZn::eval_slice_in(&x[..len], &x[3], &m).unwrap(), m.element(value));
            }
        }
    }
}

#[test]
fn shifts_in_every_characteristic() {
    for mut source in [2, 3, 4, 17, 31, 37, 1009, NTT_PRIME].map(modulo) {
        for len in [0, 1, 2, 12, 13, 37, 48, 49, 82, 289, 300] {
            for shift in [source.cx.element(1), source.cx.element(-1), source.element()] {
                let (f, inner) = (source.poly(len), source.make(vec![shift, source.cx.element(1)]));
                assert!(f.taylor_shift(&shift).unwrap() == horner(&f, &inner, |sum| sum), "{len}");
            }
        }
    }
}

/// Transforms of residues that are cut into pieces: plain, cyclic and negacyclic.
#[test]
fn kept_transforms_modulo_long_numbers() {
    for (bits, less) in [(400, 1), (521, 1), (1024, 105), (1300, 7)] {
        let mut source = big_modulo(bits, less);
        check_division(&mut source, 140, 71);
        let (f, a, m) = (source.series(1, 150), source.poly(128), source.cx.clone());
        assert!((f.inv_series(150).unwrap() * &f).truncate(150) == source.one(), "{bits}");
        let largest = source.make(vec![m.element(-1); 128]);
        for constant in [1, -1] {
            let modulus = source.one().shift_up(128).unwrap() + m.element(constant);
            let ring = Quotient::new(modulus.clone()).unwrap();
            for a in [&a, &largest] {
                assert!(ring.mul(a, &largest).unwrap() == a * &largest % &modulus, "{bits}");
            }
        }
    }
}

/// Modulo 4 nothing is packed, and what is computed by ring operations carries over to 2.
#[test]
fn packed_bits_agree_with_residues_modulo_four() {
    let (mut source, two) = (modulo(4), Modulus::new(2).unwrap());
    let halved = |f: &Poly<Zn>| two.poly(f.coeffs().iter().map(|c| c.value()));
    for len in [1, 2, 3, 12, 17, 33, 63, 64, 65, 66, 128, 129, 200] {
        let (f, g, h) = (source.poly(2 * len + 3), source.series(1, len), source.divisor(len));
        let [x, y, z] = [&f, &g, &h].map(halved);
        for exponent in [0u128, 1, 2, 0x1_c6a4_a793_5bd1_e914].map(BigUint::from) {
            let power = f.pow_mod_big(&exponent, &h).unwrap();
            assert!(x.pow_mod_big(&exponent, &z).unwrap() == halved(&power), "{len}");
        }
        assert!(x.compose_mod(&y, &z).unwrap() == halved(&f.compose_mod(&g, &h).unwrap()));
        assert!(y.compose(&x.truncate(9)).unwrap() == halved(&g.compose(&f.truncate(9)).unwrap()));
        for terms in [len, len + 1, 3 * len] {
            assert!(y.inv_series(terms).unwrap() == halved(&g.inv_series(terms).unwrap()));
            assert!(x.div_series(&y, terms).unwrap() == halved(&f.div_series(&g, terms).unwrap()));
        }
    }
}

#[test]
fn series_composition_around_powers_of_two() {
    let mut source = modulo(NTT_PRIME);
    for len in [80, 127, 128, 129, 130, 131, 132, 140, 161, 257, 300] {
        let (f, g) = (source.poly(len), source.series(0, len));
        let expected = horner(&f, &g, |sum| sum.truncate(len));
        assert!(f.compose_series(&g, len).unwrap() == expected, "{len}");
    }
}

/// The largest residues, which show any sum that outgrows its words, and random ones.
#[test]
fn short_sums_on_each_side_of_each_bound() {
    on_every_isa(|| {
        let bounds = [28, 30, 31, 32, 50, 62, 63].into_iter().map(|bits| 1u64 << bits);
        for modulus in bounds.flat_map(|b| [b - 1, b, b + 1]).chain([2, 3, u64::MAX]) {
            let mut source = modulo(modulus);
            let m = source.cx;
            for list in [vec![m.element(-1); 300], source.elements(300)] {
                for (a_len, b_len) in [(1, 1), (1, 9), (2, 3), (4, 6), (5, 5), (5, 6)] {
                    check_multiplier(&Auto::default(), &list[..a_len], &list[9..][..b_len], &m);
                }
                for len in [2, 5, 11, 12, 13, 14, 15, 160, 161, 300] {
                    let (f, points) = (source.make(list[..len].to_vec()), &list[..len % 10 + 1]);
                    let at = |x| {
                        list[..len].iter().rfold(m.element(0), |y, c| y.mul_in(x, &m).add_in(c, &m))
                    };
                    assert!(
                        f.eval_many(points).into_iter().eq(points.iter().map(at)),
                        "{len}, {m}"
                    );
                    assert_eq!(f.eval(&list[0]), at(&list[0]), "{len}, {m}");
                }
                for len in [3, 16, 39] {
                    let b = source.make(list[..len].to_vec()) + source.one().shift_up(len).unwrap();
                    let (q, r) = (source.make(list[..50].to_vec()), b.truncate(len));
                    assert!((&q * &b + &r).div_rem(&b).unwrap() == (q, r), "{len}, {m}");
                    let inner = m.poly([1, 1]);
                    assert!(
                        b.taylor_shift(&m.element(1)).unwrap() == horner(&b, &inner, |sum| sum)
                    );
                }
            }
        }
    });
}
