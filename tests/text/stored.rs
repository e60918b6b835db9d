use std::num::Wrapping;

use num_bigint::{BigInt, BigUint};
use num_complex::Complex;
use num_rational::BigRational;
use ringpoly::{BigModulus, BigZn, Foreign, Fp, Modulus, Poly, TextRing, Zn};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Lines of a name, the JSON, and the postcard bytes in hexadecimal. They are a promise: add
/// lines, but change none.
const FIXTURES: &str = include_str!("fixtures/stored.tsv");

/// Checks both formats in both directions, through `Debug`, which shows NaN and negative zero.
#[track_caller]
fn pinned<T: Serialize + DeserializeOwned + std::fmt::Debug>(name: &str, value: T) {
    let (json, bytes) =
        (serde_json::to_string(&value).unwrap(), postcard::to_allocvec(&value).unwrap());
    let hex: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    let line = format!("{name}\t{json}\t{hex}");
    assert!(FIXTURES.lines().any(|fixture| fixture == line), "not in the fixtures:\n{line}");
    // A `Value` sorts its keys, so the coefficients come before the modulus.
    let sorted = serde_json::from_value(serde_json::to_value(&value).unwrap()).unwrap();
    let copies: [T; 3] =
        [serde_json::from_str(&json).unwrap(), sorted, postcard::from_bytes(&bytes).unwrap()];
    for copy in copies {
        assert_eq!(format!("{copy:?}"), format!("{value:?}"));
    }
}

fn poly<R: TextRing<Context = ()>>(text: &str) -> Poly<R> {
    text.parse().unwrap()
}

#[test]
fn the_format_is_pinned() {
    let big = BigModulus::new((BigUint::from(1u8) << 89) - 1u8).unwrap();
    pinned("zero", Poly::<i64>::zero());
    pinned("i64", poly::<i64>("[-1, 2^53 - 1, 2^53, -2^63]"));
    pinned("u128", poly::<u128>("[0, 2^128 - 1]"));
    pinned("BigInt", poly::<BigInt>("[-1, 0, 128, -2^70]"));
    pinned("BigRational", poly::<BigRational>("[-1/2, 0, 3]"));
    pinned("f64", poly::<f64>("[0.1, -0, NaN, inf, -inf]"));
    pinned("f32", poly::<f32>("[0.5, 7.038531e-26]"));
    pinned("Complex", poly::<Complex<f64>>("[1 - 2i, inf]"));
    pinned("Fp", poly::<Fp<97>>("[1, -1]"));
    pinned("Wrapping", poly::<Wrapping<u64>>("[1, -1]"));
    pinned("Zn", Modulus::new(10).unwrap().poly([3, 7]));
    pinned("Zn zero", Modulus::new(u64::MAX).unwrap().poly([0]));
    pinned("BigZn", Poly::<BigZn>::parse_in("[2, -1]", &big).unwrap());
    pinned("nested", Poly::<Poly<Zn>>::parse_in("y + 2x^2", &Modulus::new(7).unwrap()).unwrap());
    pinned("Foreign", Poly::new(vec![Foreign(Wrapping(5u128))]));
    pinned("Modulus", Modulus::new(998_244_353).unwrap());
    pinned("BigModulus", big);
    #[cfg(feature = "ark-ff")]
    pinned("ark", poly::<ark_bls12_381::Fr>("[1, 2]"));
}

#[track_caller]
fn refused<T: DeserializeOwned + std::fmt::Debug>(json: &str, words: &str) {
    let message = serde_json::from_str::<T>(json).unwrap_err().to_string();
    assert!(message.contains(words), "{json}: {message}");
}

#[test]
fn reading_validates() {
    refused::<Poly<Zn>>(r#"{"modulus":7,"coeffs":[1,7]}"#, "coefficient 1: it is not below");
    refused::<Poly<Zn>>(r#"{"modulus":7,"coeffs":[-1]}"#, "does not fit");
    refused::<Poly<Zn>>(r#"{"modulus":1,"coeffs":[]}"#, "at least 2");
    refused::<Poly<Zn>>(r#"{"modulus":"18446744073709551616","coeffs":[]}"#, "use BigZn");
    refused::<Poly<Zn>>(r#"{"coeffs":[1]}"#, "`modulus` is missing");
    refused::<Poly<BigZn>>(r#"{"modulus":7,"coeffs":[7]}"#, "not below");
    refused::<Poly<Fp<7>>>(r#"{"modulus":11,"coeffs":[1]}"#, "must be 7");
    refused::<Poly<Fp<7>>>(r#"{"modulus":7,"coeffs":[7]}"#, "not below");
    refused::<Poly<i64>>(r#"{"modulus":7,"coeffs":[1]}"#, "this ring has none");
    refused::<Poly<i64>>(r#"{"coeffs":[1],"degree":0}"#, "unknown field");
    refused::<Poly<i64>>(r#"{"coeffs":[1.5]}"#, "an integer");
    refused::<Poly<i8>>(r#"{"coeffs":[128]}"#, "does not fit in i8");
    refused::<Poly<BigInt>>(r#"{"coeffs":[123456789012345678901234567890]}"#, "a string");
    refused::<Poly<BigInt>>(r#"{"coeffs":["1e9"]}"#, "decimal digits");
    refused::<Poly<f32>>(r#"{"coeffs":[1e300]}"#, "does not fit in f32");
    refused::<Poly<f64>>(r#"{"coeffs":[null]}"#, "NaN");
    for fraction in ["[2,4]", "[1,0]", "[1,-2]", "[0,2]"] {
        refused::<Poly<BigRational>>(&format!(r#"{{"coeffs":[{fraction}]}}"#), "lowest terms");
    }
    refused::<Modulus>("0", "at least 2");
    refused::<BigModulus>("1", "at least 2");
}

#[test]
fn zeros_on_top_are_dropped() {
    let read: Poly<i64> = serde_json::from_str(r#"{"coeffs":[1,0]}"#).unwrap();
    assert_eq!(read.coeffs(), [1]);
    let nested: Poly<Poly<i64>> = serde_json::from_str(r#"{"coeffs":[[1,0],[0]]}"#).unwrap();
    assert_eq!(nested.coeffs(), [read]);
}

#[test]
fn a_false_length_allocates_nothing() {
    let claims_2_to_the_56 = [0, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 1, 2];
    assert!(postcard::from_bytes::<Poly<i64>>(&claims_2_to_the_56).is_err());
}
