use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;
use ringpoly::{Error, int};

use crate::common::on_every_isa;
use crate::{from_limbs, random_limbs};

/// Both sides of each threshold, and of the lengths that a transform wraps around at.
const LENS: [usize; 24] = [
    1, 2, 3, 4, 7, 11, 12, 13, 23, 25, 47, 64, 99, 101, 124, 126, 200, 249, 256, 257, 319, 322,
    513, 700,
];

/// Positive numbers of `len` limbs: random, in runs, all ones, and with the extremes on top.
fn patterns(len: usize) -> [BigUint; 6] {
    let [random, runs] = [0, 1].map(|odd| from_limbs(&random_limbs(len, 2 * len as u64 + odd)));
    let top = BigUint::one() << (64 * len - 1);
    // These digits give the complex transform more than it can round.
    let loud = from_limbs(&vec![0x8000_8000_8000_8000; len]);
    [random >> (len % 61), runs | &top >> 63, (&top << 1) - 1u8, &top + 1u8, loud, top >> 63]
}

fn check_division(q: &BigUint, d: &BigUint) {
    let product = int::mul(q, d);
    for r in [BigUint::ZERO, d - 1u8, d / 3u8] {
        let found = int::div_rem(&(&product + &r), d).unwrap();
        assert!(found == (q.clone(), r), "{} bits by {}", q.bits(), d.bits());
    }
}

#[test]
fn division_undoes_a_product_across_every_threshold() {
    on_every_isa(|| {
        for (n, m) in LENS.into_iter().flat_map(|n| LENS.map(|m| (n, m))) {
            let (quotients, divisors) = (patterns(n), patterns(m));
            for (index, d) in divisors.iter().enumerate() {
                check_division(&quotients[(index + n + m) % 6], d);
                check_division(&quotients[2], d);
            }
        }
    });
}

#[test]
fn long_divisions_and_roots_are_right_on_each_kind_of_transform() {
    for (n, m) in [(1500, 1025), (9000, 8200), (40_000, 33_000), (52_000, 43_000), (30_000, 300)] {
        for (q, d) in patterns(n).iter().zip(&patterns(m)).step_by(2) {
            let a = int::mul(q, d) + d - 1u8;
            assert!(int::div_rem(&a, d).unwrap() == (q.clone(), d - 1u8), "{n} by {m}");
            assert!(int::sqrt(&(int::square(d) - 1u8)).unwrap() == d - 1u8, "root of {m}");
        }
    }
    // Wrapped around at 1024 limbs, this divisor is -1.
    let low = from_limbs(&random_limbs(60, 0)) | BigUint::one() << (64 * 60 - 1);
    check_division(&patterns(1000)[0], &(((&low + 1u8) << (64 * 1024)) + low));
}

#[test]
fn short_operands_and_signs_match_num_bigint() {
    let magnitudes = (1..6).flat_map(patterns).chain((0..4u8).map(BigUint::from));
    let values: Vec<_> = magnitudes.map(BigInt::from).flat_map(|n| [-&n, n]).collect();
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let expected =
            if *b == BigInt::ZERO { Err(Error::DivisionByZero) } else { Ok(a.div_rem(b)) };
        assert_eq!(int::div_rem(a, b), expected);
        assert_eq!(int::gcd(a, b), Ok(a.gcd(b)));
    }
    assert!(matches!(int::sqrt(&BigInt::from(-1)), Err(Error::InvalidArgument(_))));
}

#[test]
fn roots_change_exactly_at_the_squares() {
    let small = (1..=130).flat_map(|bits| [0u8, 1].map(|less| (BigUint::one() << bits) - less));
    for root in (1..30).chain(LENS).flat_map(patterns).chain(small) {
        let square = &root * &root;
        assert_eq!(int::sqrt(&(&square - 1u8)).unwrap(), &root - 1u8);
        for rest in [BigUint::ZERO, root.clone(), &root << 1] {
            assert_eq!(int::sqrt(&(&square + rest)).unwrap(), root);
        }
    }
    assert_eq!(int::sqrt(&BigInt::ZERO), Ok(BigInt::ZERO));
}

/// The coprime pair on which Euclid's algorithm finds these quotients, the last first.
fn with_quotients(quotients: impl Iterator<Item = BigUint>) -> (BigUint, BigUint) {
    quotients.fold((BigUint::one(), BigUint::ZERO), |(a, b), q| (q * &a + b, a))
}

#[test]
fn gcds_are_right_whatever_the_quotients() {
    on_every_isa(|| {
        for len in [1, 2, 3, 5, 16, 60, 290, 310, 650, 1400] {
            let words = random_limbs(len, len as u64 * 2);
            let fibonacci = with_quotients((0..92 * len).map(|_| BigUint::one()));
            let by_words =
                with_quotients(words.iter().map(|&word| (word >> (word % 64) | 1).into()));
            // Now and then a quotient of many limbs, which the top words cannot decide.
            let uneven = with_quotients(words.iter().map(|&word| {
                BigUint::from(word % 5 + 1)
                    << if word % 64 == 0 { word % (32 * len as u64) } else { 0 }
            }));
            for (index, (a, b)) in [fibonacci, by_words, uneven].into_iter().enumerate() {
                assert!(int::gcd(&a, &b).unwrap().is_one(), "{len}, {index}");
                let g = &patterns(1 + len * index / 2)[len % 6];
                assert!(int::gcd(&(b * g), &(a * g)).unwrap() == *g, "{len}, {index}");
            }
        }
    });
    for len in [3, 8, 40, 330] {
        for (a, b) in patterns(len).iter().zip(patterns(len + len % 2).iter().cycle().skip(1)) {
            assert!(int::gcd(a, b).unwrap() == a.gcd(b) && int::gcd(a, a).unwrap() == *a);
        }
    }
    let ones = |bits: usize| (BigUint::one() << bits) - 1u8;
    assert!(int::gcd(&ones(1001 * 233), &ones(1001 * 144)).unwrap() == ones(1001));
}

#[test]
fn powers_match_num_bigint() {
    let small = [0u32, 1, 2, 3, 10, 255, 256, 1 << 31, u32::MAX].map(BigUint::from);
    for base in [1, 2, 5].into_iter().flat_map(patterns).chain(small) {
        for base in [-BigInt::from(&base << 67), base.into()] {
            for exponent in (0..20).chain([31, 32, 63, 64, 65, 127, 128, 129, 300]) {
                assert_eq!(int::pow(&base, exponent.into()), Ok(base.pow(exponent)));
            }
        }
    }
    assert!(int::pow(&BigUint::from(3u8), 100_001).unwrap() == BigUint::from(3u8).pow(100_001));
    assert_eq!(int::pow(&BigInt::from(-1), u64::MAX), Ok(BigInt::from(-1)));
    for base in [2u8, 3, 6] {
        assert_eq!(int::pow(&BigUint::from(base), u64::MAX), Err(Error::TooLong));
        assert_eq!(int::pow(&BigUint::from(base), 1 << 39), Err(Error::TooLong));
    }
}

#[test]
fn products_of_many_factors_match_a_running_product() {
    let mixed = [300, 1, 2, 17, 1, 40, 3, 90, 15, 700].into_iter().flat_map(patterns);
    let lists: [Vec<BigInt>; 4] = [
        vec![],
        (-3001..0).map(BigInt::from).collect(),
        (-300..300).map(BigInt::from).collect(),
        mixed.map(|n| -BigInt::from(n)).collect(),
    ];
    for factors in lists {
        assert!(int::product(factors.clone()).unwrap() == factors.iter().product());
    }
}
