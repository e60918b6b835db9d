//! Integer text and arithmetic, against num-bigint.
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
    let both = a.zip(b);
    assert_eq!(int::mul_decimal(left, right).ok(), both.as_ref().map(|(a, b)| (a * b).to_string()));
    if let Some((a, b)) = both {
        check_arithmetic(&a, &b, text.len() as u32);
    }
});

fn check_arithmetic(a: &BigInt, b: &BigInt, choice: u32) {
    let (radix, exponent) = (2 + choice % 35, choice % 8);
    assert_eq!(int::to_radix(a, radix), Ok(a.to_str_radix(radix)));
    assert_eq!(int::parse_radix(&a.to_str_radix(radix), radix).as_ref(), Ok(a));
    assert_eq!(int::product([a.clone(), b.clone(), a.clone()]), Ok(a * b * a));

    // A power takes a short input past the thresholds of the recursive algorithms.
    let long = a.pow(exponent);
    assert_eq!(int::pow(a, exponent.into()).as_ref(), Ok(&long));
    assert_eq!(int::div_rem(&long, b).ok(), long.checked_div(b).map(|q| (q, &long % b)));
    assert_eq!(int::sqrt(&long).ok(), (long >= BigInt::ZERO).then(|| long.sqrt()));
    let (mut x, mut y) = (long.magnitude().clone(), b.magnitude().clone());
    while y.bits() > 0 {
        (x, y) = (y.clone(), x % y);
    }
    assert_eq!(int::gcd(&long, b), Ok(x.into()));
}
