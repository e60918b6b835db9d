use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;
use ringpoly::{Error, int};

use crate::common::seeded;
use crate::{from_limbs, random_limbs};

#[test]
fn conversions_match_num_bigint() {
    for len in (0..140).chain([255, 256, 257, 1000, 2049, 9000]) {
        let power = BigUint::from(10u8).pow(18 * len as u32);
        let random = [0, 1].map(|kind| from_limbs(&random_limbs(len, 2 * len as u64 + kind)));
        for n in random.into_iter().chain([&power - 1u8, power, BigUint::from(1u8) << (64 * len)]) {
            let text = n.to_string();
            assert!(int::to_decimal(&n) == text, "printing {len} limbs");
            assert!(int::parse(&text) == Ok(n), "parsing {len} limbs");
        }
    }
}

#[test]
fn carries_run_through_the_square_of_all_nines() {
    for n in (1..4000).step_by(17).chain([1_000_000]) {
        let nines = "9".repeat(n);
        let expected = format!("{}8{}1", &nines[1..], "0".repeat(n - 1));
        assert!(int::mul_decimal(&nines, &nines).unwrap() == expected, "{n} nines");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn decimal_products_match_num_bigint(lens in [0..400usize, 0..400], seed: u32, signs: [bool; 2]) {
        let [a, b] = [0, 1].map(|k| {
            let magnitude = BigInt::from(from_limbs(&random_limbs(lens[k], u64::from(seed) + k as u64)));
            if signs[k] { -magnitude } else { magnitude }
        });
        prop_assert_eq!(int::mul_decimal(&a.to_string(), &b.to_string())?, (a * b).to_string());
    }
}

#[test]
fn integers_as_people_write_them() {
    let spellings = [
        "-1000",
        "−001_000",
        "\u{feff} - 10\r\n  00\n",
        "-10\\\n00",
        "-0x3E8",
        "-0x_3_e8",
        "-0b11_1110_1000",
    ];
    for text in spellings {
        assert_eq!(int::parse(text), Ok(BigInt::from(-1000)), "{text:?}");
        assert_eq!(int::mul_decimal(text, "+12").as_deref(), Ok("-12000"), "{text:?}");
    }
    assert_eq!(int::mul_decimal("23958233", "5830").as_deref(), Ok("139676498390"));
    assert_eq!(int::mul_decimal("-5", "000").as_deref(), Ok("0"));
    assert_eq!(int::parse("-0"), Ok(BigUint::ZERO));
}

#[test]
fn anything_else_is_refused_with_its_position() {
    let cases = [
        ("", 1),
        ("-", 2),
        ("-+10", 2),
        ("1.5", 2),
        ("1,000", 2),
        ("1 2", 2),
        ("1_", 3),
        ("_1", 1),
        ("0x", 2),
        ("0b12", 4),
        ("−1e5", 3),
        (" -1", 2),
    ];
    for (text, expected) in cases {
        let result = int::parse::<BigUint>(text);
        assert!(
            matches!(result, Err(Error::Parse { position, .. }) if position == expected),
            "{text:?}: {result:?}"
        );
    }
    assert!(int::mul_decimal("1", "x").unwrap_err().to_string().contains("second operand"));
}

#[test]
fn every_base_matches_num_bigint() {
    for radix in 2..=36u32 {
        let longest: &[usize] = if radix % 7 == 3 { &[700, 2100] } else { &[] };
        for &len in [0, 1, 2, 3, 31, 32, 69, 75, 150].iter().chain(longest) {
            // Runs of the lowest and the highest digit are where a fraction could round wrongly.
            let power = BigInt::from(radix).pow((64 * len as u32) / radix.ilog2());
            let random = BigInt::from(from_limbs(&random_limbs(len, radix.into())));
            for n in [&power - 1, &power + &random, -random * &power, power] {
                let text = n.to_str_radix(radix);
                assert!(int::to_radix(&n, radix).unwrap() == text, "{len} limbs in base {radix}");
                assert!(int::parse_radix::<BigInt>(&text, radix).unwrap() == n);
                assert!(int::parse_radix::<BigInt>(&text.to_uppercase(), radix).unwrap() == n);
            }
        }
    }
}

#[test]
fn long_runs_of_nines_and_zeros_survive_both_conversions() {
    for digits in [40_000, 170_001, 1_500_000] {
        let power = int::pow(&BigInt::from(10), digits as u64).unwrap();
        let expected =
            ["9".repeat(digits - 1), "8".to_owned(), "0".repeat(digits - 1)].concat() + "1";
        let square = int::square(&(power - 1));
        assert!(int::to_decimal(&square) == expected, "{digits}");
        assert!(int::parse::<BigInt>(&expected).unwrap() == square, "{digits}");
    }
}

#[test]
fn a_base_takes_its_own_prefix_and_digits_only() {
    let read = |text, radix| int::parse_radix::<BigInt>(text, radix);
    for (text, radix, value) in [
        ("-0xF_f\n", 16, -255),
        ("0b1", 16, 0xb1),
        ("0o17", 8, 15),
        ("0b_11", 2, 3),
        ("0x", 36, 33),
    ] {
        assert_eq!(read(text, radix), Ok(value.into()), "{text}");
    }
    for (text, radix, at) in
        [("102", 2, 3), ("0x1", 10, 2), ("ff ff", 16, 3), ("0x", 16, 3), ("z{", 36, 2)]
    {
        assert!(
            matches!(read(text, radix), Err(Error::Parse { position, .. }) if position == at),
            "{text}"
        );
    }
    for radix in [0, 1, 37] {
        assert!(matches!(read("0", radix), Err(Error::InvalidArgument(_))));
        assert!(matches!(int::to_radix(&BigInt::ZERO, radix), Err(Error::InvalidArgument(_))));
    }
}
