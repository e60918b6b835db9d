//! Products too long for a quadratic oracle, checked by evaluation at random points.

use num_bigint::BigInt;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::{Modulus, Poly, Zn, int};

use crate::common::on_every_isa;
use crate::operands::Fill;

fn evaluate(values: impl DoubleEndedIterator<Item = u64>, point: u128, modulus: u64) -> u128 {
    values.rev().fold(0, |sum, value| (sum * point + u128::from(value)) % u128::from(modulus))
}

fn check_modulo(m: u64, shapes: &[(usize, usize)]) {
    let (modulus, mut rng) = (Modulus::new(m).unwrap(), StdRng::seed_from_u64(m));
    for (index, &(a_len, b_len)) in shapes.iter().enumerate() {
        let fill = [Fill::Random, Fill::Largest][index % 2];
        let [a, b] =
            [a_len, b_len].map(|len| modulus.poly((0..len).map(|_| fill.word(&mut rng, m - 1))));
        let (product, square) = (&a * &b, b.square());
        for _ in 0..if m < 1 << 20 { 6 } else { 1 } {
            let point = rng.random_range(1..m).into();
            let at = |p: &Poly<Zn>| evaluate(p.coeffs().iter().map(|c| c.value()), point, m);
            assert_eq!(at(&product), at(&a) * at(&b) % u128::from(m), "{a_len}x{b_len} modulo {m}");
            assert_eq!(at(&square), at(&b) * at(&b) % u128::from(m), "{b_len} squared modulo {m}");
        }
        let middle = b_len.min(a_len) - 1..a_len.max(b_len);
        assert_eq!(
            a.mul_range(&b, middle.clone()).unwrap(),
            product.truncate(middle.end).shift_down(middle.start)
        );
    }
}

#[test]
fn every_truncation_and_every_plan() {
    let truncations = (17..=32).map(|steps| (steps * 256, steps * 256 - 3));
    let plans =
        [(4097, 4097), (4200, 4150), (30_000, 300), (9000, 2500), (8192, 8192), (3000, 20_000)];
    let shapes: Vec<_> = truncations.chain(plans).collect();
    on_every_isa(|| {
        for m in [
            17,
            12289,
            998_244_353,
            1_000_000_007,
            2_013_265_921,
            1_125_899_903_827_969,
            2_305_843_009_211_596_801,
            u64::MAX - 58,
        ] {
            check_modulo(m, &shapes);
        }
    });
}

/// Long enough for twiddles past the tables, and for the pool under the `rayon` feature.
#[test]
fn past_the_stored_twiddles() {
    on_every_isa(|| {
        for m in [998_244_353, 1_000_000_007, u64::MAX - 58] {
            check_modulo(m, &[(190_000, 170_000), (1 << 17, 1 << 17)]);
        }
    });
}

#[test]
fn long_integers() {
    const PRIME: u64 = u64::MAX - 58;
    let residue = |limbs: &[u64]| evaluate(limbs.iter().copied(), 59, PRIME);
    on_every_isa(|| {
        let mut rng = StdRng::seed_from_u64(2);
        for (a_len, b_len) in [
            (300, 300),
            (1024, 1024),
            (1025, 1025),
            (3000, 2000),
            (16384, 16384),
            (50_000, 700),
            (70_000, 66_000),
        ] {
            for fill in [Fill::Random, Fill::Largest, Fill::Extremes] {
                let [a, b] = [a_len, b_len]
                    .map(|len| (0..len).map(|_| fill.word(&mut rng, u64::MAX)).collect::<Vec<_>>());
                assert_eq!(
                    residue(&int::mul_limbs(&a, &b)),
                    residue(&a) * residue(&b) % u128::from(PRIME)
                );
                assert_eq!(
                    residue(&int::mul_limbs(&b, &b)),
                    residue(&b) * residue(&b) % u128::from(PRIME)
                );
            }
        }
    });
}

#[test]
fn long_integer_polynomials() {
    const PRIME: u64 = (1 << 61) - 1;
    let mut rng = StdRng::seed_from_u64(3);
    for (len, limbs) in [(20_000, 1), (3000, 4), (300, 16), (20, 1000)] {
        let mut value = || {
            BigInt::from_signed_bytes_le(&(0..8 * limbs).map(|_| rng.random()).collect::<Vec<u8>>())
        };
        let [a, b] = [len, len - 7].map(|len| (0..len).map(|_| value()).collect::<Poly<BigInt>>());
        let residue = |c: &BigInt| u64::try_from((c % PRIME + PRIME) % PRIME).unwrap();
        let at =
            |p: &Poly<BigInt>| evaluate(p.coeffs().iter().map(residue), 0x1234_5678_9abc, PRIME);
        assert_eq!(at(&(&a * &b)), at(&a) * at(&b) % u128::from(PRIME));
    }
}

/// The largest norms that the complex transform accepts at each length, and the first that it
/// refuses, also half-way through an unbalanced product.
#[test]
fn digits_at_the_limit_of_exact_rounding() {
    const PRIME: u64 = u64::MAX - 58;
    let residue = |limbs: &[u64]| evaluate(limbs.iter().copied(), 59, PRIME);
    on_every_isa(|| {
        let patterns = [
            0x7fff_7fff_7fff_7fff,
            0x8000_8000_8000_8000,
            0x8000_7fff_8000_7fff,
            0x4c00_4c00_4c00_4c00,
        ];
        for (len, limb) in [255, 4096, 6500, 8192, 16384]
            .into_iter()
            .flat_map(|len| patterns.map(|limb| (len, limb)))
        {
            let (a, b) = ([vec![1; 3 * len], vec![limb; len]].concat(), vec![limb; len]);
            assert_eq!(
                residue(&int::mul_limbs(&b, &b)),
                residue(&b) * residue(&b) % u128::from(PRIME)
            );
            assert_eq!(
                residue(&int::mul_limbs(&a, &b)),
                residue(&a) * residue(&b) % u128::from(PRIME)
            );
        }
        for bits in 16..=20 {
            let (value, len) = (-1i64 << bits, 2048);
            let square = Poly::new(vec![value; len]).square();
            assert!(
                (1..)
                    .zip(square.coeffs())
                    .all(|(k, &c)| c == value * value * i64::min(k, 2 * len as i64 - k))
            );
        }
    });
}

/// Constant operands put all of their norm in one point, which is the worst case for rounding.
/// Their digits range from the largest to a few that pass at each length. The unbalanced product
/// starts with blocks that pass.
#[test]
fn residues_at_the_limit_of_two_digits() {
    on_every_isa(|| {
        for m in [(1 << 22) + 2, 1_000_000_007, 1 << 32, (1 << 37) - 1, (1u64 << 44) - 1] {
            let (modulus, base) = (Modulus::new(m).unwrap(), m.isqrt());
            for (len, sixteenths) in
                [64, 256, 2048, 16384].into_iter().flat_map(|len| [1, 3, 5, 8].map(|n| (len, n)))
            {
                let value = (base * sixteenths / 16 - 1) * (base + 1);
                let b = modulus.poly(vec![value; len]);
                let a = b.shift_up(6 * len).unwrap() + modulus.poly(vec![1; 6 * len]);
                let at = |p: &Poly<Zn>| evaluate(p.coeffs().iter().map(|c| c.value()), 12347, m);
                for (a, b) in [(&a, &b), (&b, &b)] {
                    assert_eq!(at(&(a * b)), at(a) * at(b) % u128::from(m), "{len} modulo {m}");
                }
            }
        }
    });
}
