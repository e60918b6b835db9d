//! Integer text, against num-bigint.
#![no_main]

use ringpoly::int;
use ringpoly::num_bigint::BigInt;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (left, right) = text.split_once('*').unwrap_or((text, "1"));
    let [a, b] = [left, right].map(|operand| {
        let ours = int::parse::<BigInt>(operand).ok();
        // num-bigint is looser about underscores, and knows no prefix or line break.
        if let (Ok(theirs), false) = (operand.parse::<BigInt>(), operand.contains('_')) {
            assert_eq!(ours, Some(theirs));
        }
        ours.inspect(|n| assert_eq!(int::to_decimal(n), n.to_string()))
    });
    assert_eq!(int::mul_decimal(left, right).ok(), a.zip(b).map(|(a, b)| (a * b).to_string()));
});
