use num_bigint::{BigInt, BigUint};
use ringpoly::{Error, int};

use crate::common::on_every_isa;
use crate::{from_limbs, random_limbs};

fn check(a: &[u64], b: &[u64]) {
    let mut dirty = vec![0xdead_beef; a.len() + b.len()];
    int::mul_limbs_into(a, b, &mut dirty).unwrap();
    assert!(from_limbs(&dirty) == from_limbs(a) * from_limbs(b), "{} by {}", a.len(), b.len());
}

#[test]
fn every_short_shape_matches_num_bigint() {
    on_every_isa(|| {
        for (n, m) in (0..=72).flat_map(|n| (0..=72).map(move |m| (n, m))) {
            let seed = (n * 73 + m) as u64;
            check(&random_limbs(n, seed), &random_limbs(m, seed + 10_000));
            check(&vec![u64::MAX; n], &vec![u64::MAX; m]);
        }
    });
}

#[test]
fn balanced_products_and_squares_match_across_every_threshold() {
    on_every_isa(|| {
        for n in (0..260).chain(590..610).chain([1023, 1024, 1025, 1599, 1600, 3000]) {
            for seed in [2 * n as u64, 2 * n as u64 + 1] {
                let a = random_limbs(n, seed);
                check(&a, &a);
                check(&a, &random_limbs(n, seed + 10_000));
            }
        }
    });
}

#[test]
fn unbalanced_products_match_where_the_split_changes() {
    on_every_isa(|| {
        for short in (27..260).step_by(13).chain([119, 120, 603, 1599]) {
            for long in [short * 3 / 2, 2 * short, 8 * short] {
                for long in long - 3..=long + 2 {
                    check(&random_limbs(long, long as u64), &random_limbs(short, long as u64 + 2));
                }
            }
        }
    });
}

#[test]
fn carries_run_through_the_square_of_all_ones() {
    on_every_isa(|| {
        for n in (1..260).chain(590..610).chain([1599, 1600, 4096, 10_000]) {
            // 2^(128n) - 2^(64n+1) + 1
            let mut expected = vec![0; n];
            expected.resize(2 * n, u64::MAX);
            (expected[0], expected[n]) = (1, u64::MAX - 1);
            let ones = vec![u64::MAX; n];
            assert!(int::mul_limbs(&ones, &ones) == expected, "square of {n}");
            assert!(int::mul_limbs(&ones, &ones.clone()) == expected, "product of {n}");
        }
        let one = BigUint::from(1u8);
        assert!(int::square(&(&one << 100_000)) == one << 200_000);
    });
}

#[test]
fn signs_multiply() {
    let x = BigInt::from(from_limbs(&random_limbs(50, 0)));
    let values = [-&x, BigInt::from(-5830), BigInt::ZERO, BigInt::from(23_958_233), x];
    for a in &values {
        for b in &values {
            assert_eq!(int::mul(a, b), a * b);
        }
    }
}

#[test]
fn an_output_of_the_wrong_length_is_refused() {
    let result = int::mul_limbs_into(&[1, 2], &[3], &mut [0; 2]);
    assert!(matches!(result, Err(Error::LengthMismatch { expected: 3, found: 2, .. })));
}
