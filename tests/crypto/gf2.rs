use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::{Error, Fp, Gf2Poly, MAX_LEN, Poly};

/// A polynomial with exactly `len` coefficients.
fn random(len: usize, rng: &mut StdRng) -> Gf2Poly {
    (1..=len).map(|place| place == len || rng.random()).collect()
}

fn bits(p: &Gf2Poly) -> Vec<bool> {
    (0..p.degree().map_or(0, |degree| degree + 1)).map(|i| p.coeff(i)).collect()
}

/// Long division on unpacked coefficients.
fn remainder_of(mut a: Vec<bool>, b: &[bool]) -> Vec<bool> {
    while a.len() >= b.len() || a.last() == Some(&false) {
        if a.last() == Some(&true) {
            a.iter_mut().rev().zip(b.iter().rev()).for_each(|(x, y)| *x ^= y);
        }
        a.pop();
    }
    a
}

/// The value at `point` in GF(2^61), modulo x^61 + x^5 + x^2 + x + 1.
fn value(p: &Gf2Poly, point: u64) -> u64 {
    let powers: Vec<u64> = (0..64)
        .scan(1, |power, _| Some(std::mem::replace(power, field_mul(*power, point))))
        .collect();
    let stride = field_mul(powers[63], point);
    p.words().iter().rfold(0, |sum, word| {
        (0..64).fold(field_mul(sum, stride), |sum, j| sum ^ ((word >> j & 1) * powers[j]))
    })
}

fn field_mul(a: u64, b: u64) -> u64 {
    (0..61).rfold(0, |sum, j| sum << 1 ^ ((sum >> 60) * (1 << 61 | 0b100111)) ^ ((b >> j & 1) * a))
}

#[test]
fn products_have_the_right_values_at_every_scale() {
    let mut rng = StdRng::seed_from_u64(1);
    let short = [1, 63, 64, 65, 257, 1024, 1025, 17669].map(|len| (len, len));
    let long = [(150_000, 150_000), (1 << 20, 1 << 20), ((1 << 19) + 1, 1 << 19)];
    let unbalanced = [(1 << 20, 3), (1 << 20, 5000), (3_000_000, 270_000), (2_300_000, 2_100_000)];
    for (a_len, b_len) in short.into_iter().chain(long).chain(unbalanced) {
        let (a, b) = (random(a_len, &mut rng), random(b_len, &mut rng));
        let point = rng.random::<u64>() >> 3;
        let (at_a, at_b) = (value(&a, point), value(&b, point));
        assert_eq!((&a * &b).degree(), Some(a_len + b_len - 2));
        assert_eq!(value(&(&a * &b), point), field_mul(at_a, at_b), "{a_len} by {b_len}");
        assert_eq!(value(&(&b * &b), point), field_mul(at_b, at_b));
        assert_eq!(value(&(&b + &a), point), at_a ^ at_b);
    }
    assert!((Gf2Poly::zero() * Gf2Poly::x()).is_zero());
}

#[test]
fn cyclic_products_are_sums_of_rotations() {
    let mut rng = StdRng::seed_from_u64(2);
    let hqc = [(17669, 17669), (35851, 35851), (57637, 57637)];
    for (n, len) in
        [(1, 9), (3, 200), (31, 31), (64, 64), (65, 700), (500, 20)].into_iter().chain(hqc)
    {
        let dense = random(len, &mut rng);
        let support: Vec<usize> = (0..66).map(|_| rng.random_range(0..len)).collect();
        let mut expected = vec![false; n];
        for i in dense.exponents() {
            support.iter().for_each(|j| expected[(i + j) % n] ^= true);
        }
        let sparse = Gf2Poly::from_exponents(support).unwrap();
        assert!(dense.mul_cyclic(&sparse, n).unwrap() == expected.into_iter().collect(), "{n}");
    }
    assert_eq!(Gf2Poly::x().mul_cyclic(&Gf2Poly::x(), 0), Err(Error::DivisionByZero));
}

#[test]
fn division_agrees_with_long_division() {
    let mut rng = StdRng::seed_from_u64(3);
    for b_len in [1, 2, 3, 64, 65, 300, 1500] {
        for a_len in [0, 1, b_len - 1, b_len, b_len + 14, b_len + 15, b_len + 64, 2 * b_len, 5000] {
            let (a, b) = (random(a_len, &mut rng), random(b_len, &mut rng));
            let (q, r) = a.div_rem(&b).unwrap();
            assert_eq!(bits(&r), remainder_of(bits(&a), &bits(&b)), "{a_len} by {b_len}");
            assert_eq!(q * b + r, a);
        }
    }
    let [q, b, r] = [400_000, 300_000, 299_999].map(|len| random(len, &mut rng));
    assert!((&q * &b + &r).div_rem(&b) == Ok((q, r)));
    assert_eq!(b.div_rem(&Gf2Poly::zero()), Err(Error::DivisionByZero));
}

#[test]
fn gcd_and_inverse_agree_with_euclid() {
    let mut rng = StdRng::seed_from_u64(4);
    for _ in 0..300 {
        // Built from the gcd up, so that degrees also drop by much more than one.
        let (mut a, mut b) =
            (random(rng.random_range(1..4usize).pow(4), &mut rng), Gf2Poly::zero());
        let gcd = a.clone();
        for _ in 0..rng.random_range(0..150) {
            let len = if rng.random_ratio(1, 20) { rng.random_range(2..200) } else { 2 };
            (a, b) = (random(len, &mut rng) * &a + b, a);
        }
        assert_eq!((a.gcd(&b), b.gcd(&a)), (Ok(gcd.clone()), Ok(gcd.clone())));
        match b.inv_mod(&a) {
            Ok(inverse) => {
                assert!(inverse.degree() < a.degree());
                assert!(((inverse * &b + Gf2Poly::one()) % &a).is_zero());
            }
            Err(error) => {
                assert!(matches!(error, Error::NotInvertible { .. }) && gcd != Gf2Poly::one())
            }
        }
    }
    assert_eq!(Gf2Poly::zero().gcd(&Gf2Poly::zero()), Ok(Gf2Poly::zero()));
}

#[test]
fn a_bike_key_of_odd_weight_has_an_inverse() {
    let modulus = Gf2Poly::from_exponents([12323, 0]).unwrap();
    let key = Gf2Poly::from_exponents((1..=71).map(|i| i * i * 2 + i)).unwrap();
    assert_eq!(key.inv_mod(&modulus).unwrap().mul_cyclic(&key, 12323), Ok(Gf2Poly::one()));
    assert!((key + Gf2Poly::one()).inv_mod(&modulus).is_err());
}

#[test]
fn conversions_and_shifts_keep_every_coefficient() {
    let mut rng = StdRng::seed_from_u64(5);
    for len in [0, 1, 8, 63, 64, 65, 200] {
        let p = random(len, &mut rng);
        let unpacked = Poly::<Fp<2>>::from(&p);
        assert!(unpacked.coeffs().iter().map(|c| c.value() == 1).eq(bits(&p)));
        assert_eq!(Gf2Poly::from(&unpacked), p);
        assert_eq!(p.to_string().parse(), Ok(p.clone()));
        assert_eq!(Gf2Poly::from_bytes(&p.to_bytes()), p);
        assert_eq!(Gf2Poly::from_exponents(p.exponents()), Ok(p.clone()));
        for places in [0, 1, 63, 64, 130, 1000] {
            assert_eq!(p.shift_up(places), unpacked.shift_up(places).map(Gf2Poly::from));
            assert_eq!(p.shift_down(places), unpacked.shift_down(places).into());
            assert_eq!(p.truncate(places), unpacked.truncate(places).into());
        }
    }
    assert_eq!(Gf2Poly::x().shift_up(usize::MAX), Err(Error::TooLong));
    assert_eq!(Gf2Poly::from_exponents([MAX_LEN]), Err(Error::TooLong));
    assert!(Gf2Poly::x().shift_down(usize::MAX).is_zero() && !Gf2Poly::x().coeff(usize::MAX));
}

#[test]
fn unpacked_windows_agree_with_packed_products() {
    let mut rng = StdRng::seed_from_u64(6);
    let (a, b) = (random(3000, &mut rng), random(1111, &mut rng));
    let (unpacked_a, unpacked_b) = (Poly::<Fp<2>>::from(&a), Poly::<Fp<2>>::from(&b));
    for (start, end) in [(0, 5000), (1, 700), (1111, 3000), (3333, 4200)] {
        let window = unpacked_a.mul_range(&unpacked_b, start..end).unwrap();
        assert_eq!(Gf2Poly::from(window), (&a * &b).truncate(end).shift_down(start));
    }
    assert_eq!(Gf2Poly::from(unpacked_a.square()), &a * a.clone());
}
