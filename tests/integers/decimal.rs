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
