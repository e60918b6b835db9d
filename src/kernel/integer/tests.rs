//! The calls that `int` does not export.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{Divisor, div_exact, inverse, reconstruct_fraction};
use crate::word::limbs::to_biguint;

const LENS: [usize; 12] = [1, 2, 3, 4, 9, 31, 99, 101, 199, 202, 330, 700];

/// Positive: random, or in runs of limbs at their extremes.
fn number(len: usize, rng: &mut StdRng) -> BigUint {
    let (change, mut limb) = (rng.random_range(1..=8), rng.random());
    let mut next = |_| {
        if change <= 4 {
            limb = rng.random();
        } else if rng.random_ratio(1, change) {
            limb = [0, 1, 1 << 63, u64::MAX, rng.random()][rng.random_range(0..5)];
        }
        limb
    };
    (to_biguint(&(0..len).map(&mut next).collect::<Vec<_>>()) >> rng.random_range(0..64)) + 1u8
}

fn pairs(mut check: impl FnMut(BigUint, BigUint)) {
    let mut rng = StdRng::seed_from_u64(1);
    for (n, m) in LENS.into_iter().flat_map(|n| LENS.map(|m| (n, m))) {
        for _ in 0..if n.max(m) < 10 { 200 } else { 2 } {
            check(number(n, &mut rng), number(m, &mut rng));
        }
    }
}

#[test]
fn exact_and_prepared_divisions_undo_a_product() {
    pairs(|q, d| {
        assert_eq!(div_exact(&(&q * &d), &d), Ok(q.clone()));
        assert_eq!(div_exact(&((&q * &d) << 135), &(&d << 130)), Ok(&q << 5));
        let prepared = Divisor::new(&d).unwrap();
        for r in [BigUint::ZERO, &d - 1u8] {
            let a = &q * &d + &r;
            assert_eq!(prepared.residue(&-BigInt::from(a.clone())), Ok((&d - &r) % &d));
            assert_eq!(prepared.div_rem(&a), Ok((q.clone(), r)));
        }
    });
}

#[test]
fn an_inverse_is_found_just_for_coprime_numbers() {
    pairs(|a, b| {
        let product =
            inverse(&a, &b).unwrap().inspect(|it| assert!(*it < b)).map(|it| it * &a % &b);
        assert_eq!(product, a.gcd(&b).is_one().then(|| BigUint::one() % &b));
    });
}

#[test]
fn a_fraction_is_found_just_when_there_is_one() {
    for m in 2..300i32 {
        let bound = 1 << (m.ilog2().saturating_sub(1) / 2);
        for a in 0..m {
            let mut all = (1..bound).flat_map(|d| (1 - bound..bound).map(move |n| (n, d)));
            let expected = all.find(|(n, d)| (n - a * d) % m == 0 && n.gcd(d) == 1);
            let expected = expected.map(|(n, d)| (n.into(), (d as u32).into()));
            assert_eq!(reconstruct_fraction(&BigInt::from(a), &(m as u32).into()), Ok(expected));
        }
    }
    pairs(|n, d| {
        let modulus = ((&n * &d) << (2 + n.bits().abs_diff(d.bits()) + 2)) + 1u8;
        let a = BigInt::from(&n * inverse(&d, &modulus).unwrap().unwrap());
        let (top, bottom) = reconstruct_fraction(&-a, &modulus).unwrap().unwrap();
        assert!(top < BigInt::ZERO && top.magnitude() * &d == bottom * &n);
    });
}
