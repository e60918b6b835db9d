use ringpoly::num_bigint::BigInt;
use ringpoly::{Fp, Modulus, Poly, Ring};

use crate::inputs::*;

#[test]
fn many_values_agree_with_one_at_a_time() {
    for mut source in MODULI.map(modulo) {
        for count in [0, 1, 7, 8, 65, 129, 399, 400, 1025] {
            for len in [0, 1, 95, 400, 513, 1024] {
                let (f, points) = (source.poly(len), source.elements(count));
                let expected: Vec<_> = points.iter().map(|x| f.eval(x)).collect();
                assert!(f.eval_many(&points) == expected, "{len} at {count}, {:?}", source.cx);
            }
        }
    }
}

#[test]
fn long_integer_evaluation_gives_what_fits() {
    let points: Vec<i64> = (0..2048).map(|i| i % 3 - 1).collect();
    let expected: Vec<i64> = points.iter().map(|&x| [0, 1, 2048][(x + 1) as usize]).collect();
    assert_eq!(Poly::new(vec![1i64; 2048]).eval_many(&points), expected);
    let widen = |list: &[i64]| Vec::from_iter(list.iter().map(|&x| BigInt::from(x)));
    assert_eq!(Poly::new(widen(&[1; 2048])).eval_many(&widen(&points)), widen(&expected));
}

fn check_round_trip<R: Ring>(source: &mut Source<R>, len: usize) {
    let (f, first, cx) = (source.poly(len), source.element(), source.cx.clone());
    let points: Vec<R> =
        (0..len as u64).map(|i| R::from_u64_in(i, &cx).unwrap().add_in(&first, &cx)).collect();
    let values: Vec<R> = points.iter().map(|x| f.eval(x)).collect();
    assert!(Poly::interpolate_in(&points, &values, &cx).unwrap() == f, "{len}, {cx:?}");
    let roots = source.elements(len);
    let expected = roots.iter().fold(source.one(), |f, root| f * (Poly::<R>::x_in(&cx) - root));
    assert!(Poly::from_roots_in(&roots, &cx).unwrap() == expected, "{len}, {cx:?}");
}

#[test]
fn interpolation_and_given_roots() {
    for mut source in [NTT_PRIME, (1 << 61) - 1, 1031, 1031 * 1033].map(modulo) {
        LENGTHS
            .into_iter()
            .chain([0, 48, 1024, 1031])
            .for_each(|len| check_round_trip(&mut source, len));
    }
    check_round_trip(&mut modulo(2), 2);
    for len in [0, 1, 2, 17, 40] {
        check_round_trip(&mut integers(), len);
        check_round_trip(&mut rationals(), len);
    }
    assert_eq!(Poly::interpolate(&[3u8, 1, 2], &[10, 2, 5]).unwrap().coeffs(), [1, 0, 1]);
}

#[test]
fn more_coefficients_than_points() {
    let points = [3, 12, 14, 5].map(Fp::<17>::new);
    assert_eq!(Poly::new(vec![Fp::new(1); 5]).eval_many(&points), [2, 11, 10, 16].map(Fp::new));
}

#[test]
fn interpolation_names_what_is_wrong() {
    let through = |modulus, points: &[u64]| {
        let m = Modulus::new(modulus).unwrap();
        let points: Vec<_> = points.iter().map(|&x| m.element(x)).collect();
        Poly::interpolate_in(&points, &points, &m)
    };
    assert_fails!(through(101, &Vec::from_iter(0..102)), RepeatedPoint);
    assert_fails!(through(6, &[1, 2, 1]), RepeatedPoint);
    assert_fails!(through(6, &[0, 2, 3]), NotInvertible { .. });
    assert_fails!(Poly::interpolate(&[0i64, 2, 0], &[0, 1, 0]), RepeatedPoint);
    assert_fails!(Poly::interpolate(&[0i64, 2], &[0, 1]), NotInvertible { .. });
    assert_fails!(
        Poly::interpolate(&[0i64, 2], &[0]),
        LengthMismatch { expected: 2, found: 1, .. }
    );
    assert_fails!(Poly::from_roots(&[1i64 << 40; 2]), Overflow { .. });
    let (m, foreign) = (Modulus::new(7).unwrap(), [Modulus::new(99).unwrap().element(50)]);
    assert_fails!(m.poly([1, 1]).try_eval_many(&foreign), NotInRing);
    assert_fails!(m.poly([1, 1]).try_eval(&foreign[0]), NotInRing);
    assert_fails!(Poly::from_roots_in(&foreign, &m), NotInRing);
    assert_fails!(Poly::interpolate_in(&[m.element(1)], &foreign, &m), NotInRing);
}

fn check_progression<R: Ring>(source: &mut Source<R>, first: R, ratio: R, count: usize) {
    let cx = source.cx.clone();
    let next = |x: &R| Some(x.mul_in(&ratio, &cx));
    let mut points: Vec<R> = std::iter::successors(Some(first), next).take(count).collect();
    // The second time round, only the last point is out of line.
    for _ in 0..2 {
        let values = |f: &Poly<R>| Vec::from_iter(points.iter().map(|x| f.eval(x)));
        for f in [32, count / 2, 2 * count + 1].map(|len| source.poly(len)) {
            assert!(f.eval_many(&points) == values(&f), "{count}, {cx:?}");
        }
        let f = source.poly(count);
        assert!(Poly::interpolate_in(&points, &values(&f), &cx).unwrap() == f, "{count}, {cx:?}");
        points[count - 1] = R::zero_in(&cx);
    }
}

#[test]
fn points_in_geometric_progression() {
    for mut source in [NTT_PRIME, (1 << 61) - 1, 1_000_003 * 1_000_033].map(modulo) {
        for count in [31, 32, 33, 100, 257] {
            let (first, ratio) = (source.unit(), source.unit());
            check_progression(&mut source, first, ratio, count);
        }
    }
    let mut big = big_modulo(255, 19);
    let (first, ratio) = (big.unit(), big.unit());
    check_progression(&mut big, first, ratio, 40);
    // 3 has order 256 modulo 257, and 9 half of that: a whole group, a coset and a part of one.
    let mut source = modulo(257);
    let m = source.cx;
    for (first, ratio, count) in [(1, 3, 256), (3, 9, 128), (1, 9, 127)] {
        check_progression(&mut source, m.element(first), m.element(ratio), count);
    }
    let twice = Vec::from_iter((0..40).map(|i| m.element(1u64 << (i % 16))));
    let f = source.poly(50);
    assert!(f.eval_many(&twice).into_iter().eq(twice.iter().map(|x| f.eval(x))));
    assert_fails!(Poly::interpolate_in(&twice, &twice, &m), RepeatedPoint);
}
