//! `GaloisField`, held against arithmetic on lists of digits.

use ringpoly::mul::{Auto, Schoolbook};
use ringpoly::num_bigint::BigUint;
use ringpoly::{GaloisField, Gf, Modulus, Poly, Quotient, Ring};

use crate::common::{check_multiplier, long_product, on_every_isa};
use crate::extensions::{check_field, field};
use crate::inputs::*;

const BABY_BEAR: u64 = 2_013_265_921;
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;
const MERSENNE: u64 = (1 << 31) - 1;

/// Both sides of every limit between two arithmetics.
#[rustfmt::skip]
const FIELDS: [(u64, usize); 38] = [
    (2, 1), (2, 2), (2, 5), (2, 8), (2, 9), (2, 16), (2, 17), (2, 32), (2, 33), (2, 64), (2, 65),
    (2, 127), (2, 128), (3, 1), (3, 5), (3, 9), (3, 12), (3, 13), (3, 20), (3, 32), (3, 33), (3, 64),
    (7, 42), (13, 2), (23, 25), (31, 25), (43, 9), (257, 3), (65521, 8), (MERSENNE, 2), (MERSENNE, 4),
    (BABY_BEAR, 4), (4_294_967_291, 2), (4_294_967_291, 4), ((1 << 42) - 11, 3), (GOLDILOCKS, 2),
    (u64::MAX - 58, 1), (u64::MAX - 58, 2),
];

/// Each field with its default modulus, and with a dense one.
fn fields() -> impl Iterator<Item = GaloisField> {
    FIELDS.into_iter().flat_map(|(p, k)| {
        let mut source = modulo(p);
        let mut candidates = std::iter::repeat_with(|| source.poly(k + 1));
        let dense = candidates.find_map(|f| GaloisField::with_modulus(&f).ok()).unwrap();
        [GaloisField::new(p, k).unwrap(), dense]
    })
}

fn largest(field: &GaloisField) -> Gf {
    field.element((field.order() - 1u8).try_into().unwrap()).unwrap()
}

/// x·y + z on the digits of values.
fn mul_add(field: &GaloisField, values: [Gf; 3]) -> u128 {
    let (p, k) = (u128::from(field.characteristic()), field.degree());
    let [x, y, mut sum] =
        values.map(|x| Vec::from_iter((0..k as u32).map(|i| field.value(x) / p.pow(i) % p)));
    sum.resize(2 * k, 0);
    for (i, j) in (0..k).flat_map(|i| (0..k).map(move |j| (i, j))) {
        sum[i + j] = (sum[i + j] + x[i] * y[j]) % p;
    }
    let modulus = field.modulus();
    while sum.len() > k {
        let (top, shift) = (sum.pop().unwrap(), sum.len() - k);
        for (term, c) in sum[shift..].iter_mut().zip(modulus.coeffs()) {
            *term = (*term + (p - top) * u128::from(c.value())) % p;
        }
    }
    sum.iter().rfold(0, |high, digit| high * p + digit)
}

fn check_arithmetic(f: &GaloisField) {
    let [zero, one] = [0, 1].map(|n| f.element(n).unwrap());
    let mut xs = field::<Gf>(f.clone()).elements(26);
    xs.extend([largest(f), zero, one, largest(f)]);
    let mut ys = xs.clone();
    ys.rotate_left(3);
    for (&x, &y) in xs.iter().zip(&ys) {
        assert_eq!(f.value(f.mul(x, y)), mul_add(f, [x, y, zero]), "{f:?}");
        assert_eq!(f.value(f.add(x, y)), mul_add(f, [x, one, y]), "{f:?}");
        assert_eq!((f.add(f.sub(x, y), y), f.add(f.neg(x), x)), (x, zero), "{f:?}");
        assert_eq!(f.element(x.value()), Ok(x));
        assert!(x == zero || f.mul(f.inverse(x).unwrap(), x) == one, "{x} in {f:?}");
    }
    let c = xs[1];
    let check = |run: &dyn Fn(&mut [Gf]), expected: &dyn Fn(Gf, Gf) -> Gf| {
        let mut found = xs.clone();
        run(&mut found);
        let expected = xs.iter().zip(&ys).map(|(&x, &y)| expected(x, y));
        assert_eq!(found, Vec::from_iter(expected), "{f:?}");
    };
    check(&|v| Gf::add_slice_in(v, &ys, f).unwrap(), &|x, y| f.add(x, y));
    check(&|v| Gf::sub_slice_in(v, &ys, f).unwrap(), &|x, y| f.sub(x, y));
    check(&|v| Gf::neg_slice_in(v, f).unwrap(), &|x, _| f.neg(x));
    check(&|v| Gf::scale_slice_in(v, &c, f).unwrap(), &|x, _| f.mul(x, c));
    check(&|v| Gf::mul_slice_in(v, &ys, f).unwrap(), &|x, y| f.mul(x, y));
    check(&|v| Gf::add_scaled_in(v, &ys, &c, f).unwrap(), &|x, y| f.add(x, f.mul(y, c)));
    check(&|v| Gf::add_products_in(v, &ys, &ys, f).unwrap(), &|x, y| f.add(x, f.mul(y, y)));
    for len in [0, 5, 30] {
        let horner = xs[..len].iter().rfold(zero, |high, &x| f.add(f.mul(high, c), x));
        assert_eq!(Gf::eval_slice_in(&xs[..len], &c, f), Ok(horner), "{f:?}");
    }
    // The largest coordinates, for longer than any sum can wait.
    let (top, count) = (largest(f), Gf::from_u64_in(1001, f).unwrap());
    assert_eq!(Gf::dot_in(&[top; 1001], &[top; 1001], f), Ok(f.mul(f.mul(top, top), count)));
}

#[test]
fn arithmetic_and_products_in_every_kind_of_field() {
    on_every_isa(|| {
        for f in fields() {
            check_arithmetic(&f);
            let mut source = field::<Gf>(f.clone());
            let lens = if f.degree() > 20 && f.characteristic() > 2 { [9, 4] } else { [33, 26] };
            let [a, b] = lens.map(|len| source.elements(len));
            check_multiplier(&Auto::default(), &a, &b, &f);
        }
    });
}

#[test]
fn long_products_and_reused_transforms() {
    for (p, k) in [(2, 8), (2, 128), (3, 1), (3, 5), (3, 20), (MERSENNE, 2), (GOLDILOCKS, 2)] {
        let f = GaloisField::new(p, k).unwrap();
        let mut source = field::<Gf>(f.clone());
        let (a, b, short) = (source.poly(600), source.poly(290), source.poly(5));
        let product = &a * &b;
        assert_eq!(product, a.mul_with(&b, &Schoolbook).unwrap());
        assert_eq!((&a * &short).coeffs(), long_product(a.coeffs(), short.coeffs(), &f));
        assert_eq!((&product + &short).div_rem(&b), Ok((a.clone(), short.clone())));
        let ring = Quotient::<Gf>::negacyclic_in(128, &f).unwrap();
        assert_eq!(ring.mul(&a, &b), product.try_rem(ring.modulus()));
        let (g, s, t) = a.truncate(100).xgcd(&b.truncate(90)).unwrap();
        assert_eq!(s * a.truncate(100) + t * b.truncate(90), g);
    }
}

#[test]
fn factors_roots_and_series_square_roots() {
    for (p, k) in [(2, 1), (2, 2), (2, 8), (2, 20), (3, 2), (3, 9), (5, 1), (MERSENNE, 2)] {
        check_field::<Gf>(GaloisField::new(p, k).unwrap(), p, k as u32, 24);
    }
    for (p, k) in [(2u64, 4), (3, 3), (2, 9), (23, 2)] {
        let (f, order) = (GaloisField::new(p, k).unwrap(), p.pow(k as u32));
        let all = f.poly([1]).unwrap().shift_up(order as usize).unwrap() - Poly::<Gf>::x_in(&f);
        let expected = (0..order.into()).map(|n| (f.element(n).unwrap(), 1));
        assert_eq!(all.roots().unwrap(), Vec::from_iter(expected));
    }
}

#[test]
fn the_default_moduli_never_change() {
    let known = [
        (2, 8, "x^8 + x^4 + x^3 + x + 1"),
        (2, 64, "x^64 + x^4 + x^3 + x + 1"),
        (2, 128, "x^128 + x^7 + x^2 + x + 1"),
        (3, 20, "x^20 + x^3 + 2x + 1"),
        (7, 1, "x"),
        (MERSENNE, 2, "x^2 + 1"),
        (BABY_BEAR, 4, "x^4 + 11"),
        ((1 << 42) - 11, 3, "x^3 + x + 5"),
        (GOLDILOCKS, 2, "x^2 + 7"),
    ];
    for (p, k, text) in known {
        let expected = Poly::parse_in(text, &Modulus::new(p).unwrap()).unwrap();
        assert_eq!(GaloisField::new(p, k).unwrap().modulus(), expected);
    }
    for (p, k) in [2u64, 3, 5, 7, 13].into_iter().flat_map(|p| (1..9).map(move |k| (p, k))) {
        let m = Modulus::new(p).unwrap();
        let mut all = (p.pow(k)..).map(|n| m.poly((0..=k).map(|i| n / p.pow(i) % p)));
        let least = all.find(|f| f.factor().unwrap().factors == [(f.clone(), 1)]).unwrap();
        assert_eq!(GaloisField::new(p, k as usize).unwrap().modulus(), least);
    }
}

#[test]
fn conjugates_square_roots_and_generators() {
    for (p, k) in [(2, 1), (2, 6), (3, 4), (5, 3), (17, 1), (17, 2)] {
        let f = GaloisField::new(p, k).unwrap();
        let all = Vec::from_iter((0..=largest(&f).value()).map(|n| f.element(n).unwrap()));
        let generates = |&&x: &&Gf| (1..all.len() - 1).all(|n| f.pow(x, n) != all[1]);
        assert_eq!(all[1..].iter().find(generates), Some(&f.generator()));
        for &x in &all {
            assert_eq!(f.sqrt(x).as_ref(), all.iter().find(|&&root| f.mul(root, root) == x));
            let conjugates = Vec::from_iter((0..k as u32).map(|i| f.pow(x, p.pow(i))));
            assert_eq!(f.frobenius(x), conjugates[1 % k]);
            assert_eq!(f.trace(x), conjugates.iter().fold(all[0], |sum, &y| f.add(sum, y)));
            assert_eq!(f.norm(x), conjugates.iter().fold(all[1], |product, &y| f.mul(product, y)));
        }
    }
    // The values are those of a search in PARI/GP.
    let generators = [
        (2, 67, 2),
        (2, 127, 2),
        (2, 128, 2),
        (3, 20, 4),
        (3, 59, 5),
        (65521, 7, 65531),
        (BABY_BEAR, 4, u128::from(BABY_BEAR) + 3),
        ((1 << 42) - 11, 3, (1 << 42) - 11),
        (GOLDILOCKS, 2, u128::from(GOLDILOCKS) + 7),
    ];
    for (p, k, value) in generators {
        assert_eq!(GaloisField::new(p, k).unwrap().generator().value(), value, "{p}^{k}");
    }
}

#[test]
fn what_is_no_field_or_no_element_is_refused() {
    let cause = |result: Result<GaloisField, ringpoly::Error>| result.unwrap_err().to_string();
    assert!(cause(GaloisField::new(256, 1)).contains("the prime 2 and the degree 8"));
    assert!([0, 1, 15].iter().all(|&n| cause(GaloisField::new(n, 2)).contains("must be a prime")));
    assert!(cause(GaloisField::new(2, 0)).contains("at least 1"));
    for (p, k) in [(2, 129), (3, 65), (GOLDILOCKS, 3), (5, usize::MAX)] {
        assert!(cause(GaloisField::new(p, k)).contains("`Quotient`"));
    }
    let two = Modulus::new(2).unwrap();
    assert!(cause(GaloisField::with_modulus(&two.poly([1, 0, 1]))).contains("reducible"));
    assert!(cause(GaloisField::with_modulus(&two.poly([0]))).contains("at least 1"));

    let [bytes, larger, odd] =
        [(2, 8), (2, 9), (3, 2)].map(|(p, k)| GaloisField::new(p, k).unwrap());
    assert_eq!(bytes.order(), BigUint::from(256u32));
    assert_fails!(bytes.element(256), InvalidArgument(_));
    assert_fails!(bytes.poly([1, 256]), InvalidArgument(_));
    assert_fails!(bytes.inverse(bytes.element(0).unwrap()), DivisionByZero);
    let x = Poly::<Gf>::x_in(&bytes);
    for stranger in [larger.element(256).unwrap(), odd.element(1).unwrap()] {
        assert_fails!(Poly::new_in(vec![stranger], &bytes), NotInRing);
        assert_fails!(x.try_eval(&stranger), NotInRing);
        assert_fails!(bytes.inverse(stranger), NotInRing);
        assert_fails!(
            ringpoly::convolve_in(&[x.coeff(1), stranger], x.coeffs(), &bytes),
            NotInRing
        );
    }
    let other = GaloisField::with_modulus(&two.poly([1, 0, 1, 1, 1, 0, 0, 0, 1])).unwrap();
    assert_fails!(x.try_mul(&Poly::x_in(&other)), ContextMismatch { .. });
    assert_eq!(x, Poly::x_in(&GaloisField::new(2, 8).unwrap()));
}

#[test]
fn transforms_wherever_the_field_has_the_roots() {
    use ringpoly::ntt::{Order, Plan};
    let cases = [
        (BABY_BEAR, 4, 128),
        (BABY_BEAR, 4, 30),
        (GOLDILOCKS, 2, 64),
        (257, 3, 64),
        (MERSENNE, 2, 64),
        (2, 8, 255),
        (2, 128, 17),
        (3, 20, 80),
    ];
    for (p, k, len) in cases {
        let mut source = field::<Gf>(GaloisField::new(p, k).unwrap());
        let (f, plan) = (source.poly(len), Plan::<Gf>::new_in(len, &source.cx).unwrap());
        let mut plans = vec![plan.clone().with_root(*plan.root()).unwrap()];
        let shifts = [source.cx.element(3).unwrap(), source.unit()];
        plans.extend(shifts.map(|shift| plan.clone().with_coset(shift).unwrap()));
        plans.extend(plan.with_order(Order::BitReversed));
        for plan in plans {
            let mut values = f.coeffs().to_vec();
            plan.forward(&mut values).unwrap();
            assert_eq!(values, Vec::from_iter(plan.points().iter().map(|x| f.eval(x))));
            plan.inverse(&mut values).unwrap();
            assert_eq!(values, f.coeffs());
        }
    }
    let bytes = GaloisField::new(2, 8).unwrap();
    assert_eq!(Plan::<Gf>::new_in(255, &bytes).unwrap().root(), &bytes.generator());
    assert_fails!(Plan::<Gf>::new_in(16, &bytes), NoRootOfUnity { .. });
    assert_fails!(Plan::<Gf>::new_in(0, &bytes), NoRootOfUnity { .. });
}

#[cfg(feature = "rand")]
#[test]
fn random_elements_cover_the_field_evenly() {
    let (f, rng) = (GaloisField::new(3, 2).unwrap(), &mut modulo(2).rng);
    let poly = Poly::<Gf>::random_uniform_in(9000, rng, &f).unwrap();
    for draws in [poly.into_coeffs(), Vec::from_iter((0..9000).map(|_| f.random(rng)))] {
        let count = |value| draws.iter().filter(|x| x.value() == value).count();
        assert!((0..9).all(|value| count(value).abs_diff(1000) < 150));
    }
}
