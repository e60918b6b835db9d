use num_complex::Complex64;
use ringpoly::{Fp, TextRing};

use crate::refusal;

#[track_caller]
fn check<R: TextRing<Context = ()>>(cases: &[(&str, usize, &str)]) {
    for &(text, position, words) in cases {
        let (found, cause) = refusal::<R>(text);
        assert!(found == position && cause.contains(words), "{text:?}: at {found}: {cause}");
    }
}

#[test]
fn broken_syntax() {
    check::<i64>(&[
        ("", 1, "the text ends"),
        ("-", 2, "the text ends"),
        ("-+10", 2, "found `+`"),
        ("--x", 2, "found `-`"),
        ("x^", 3, "exponent"),
        ("x^-1", 2, "negative exponent"),
        ("x⁻¹", 2, "negative exponent"),
        ("x^2.5", 3, "whole number"),
        ("xⁿ", 2, "found `ⁿ`"),
        ("x^{2", 5, "expected `}`"),
        ("(x + 1", 7, "expected `)`"),
        ("x + 1)", 6, "found `)`"),
        ("θ² + é", 6, "two variables, `θ` and `é`"),
        ("x + y", 5, "two variables, `x` and `y`"),
        ("3x2 + 2x", 8, "two variables"),
        ("1/x", 2, "denominator"),
        ("1/(x + 1)", 2, "denominator"),
        ("x = 1", 3, "found `=`"),
        ("1_", 2, "underscore"),
        ("0b102", 5, "digit of this base"),
        ("[1, x]", 5, "not a coefficient"),
        ("[1, 0 abc]", 5, "not a coefficient"),
        ("[1,, 2]", 4, "found `,`"),
        ("[1; 2]", 3, "expected `,` or `]`"),
        ("2*[1, 2]", 3, "square brackets"),
        ("x\0", 2, "found `\\0`"),
    ]);
}

#[test]
fn nothing_ambiguous_is_guessed() {
    check::<f64>(&[
        ("1,5x", 2, "comma inside a number"),
        ("(1,5)x", 3, "comma inside a number"),
        ("1 000", 3, "missing before this number"),
        ("1\n2", 3, "missing before this number"),
        ("(x + 1)2", 8, "missing before this number"),
        ("1.2.3", 4, "missing before this number"),
        ("[1, 2 3]", 7, "missing before this number"),
        ("[1 -2 + 3]", 2, "commas"),
        ("[1 000]", 4, "commas"),
        ("x^2^3", 4, "ambiguous"),
        ("1/2(3)", 4, "ambiguous"),
        ("1\\frac{1}{2}", 2, "ambiguous"),
        ("1.5e", 4, "exponent needs digits"),
        ("e^2+2e+3", 1, "both the variable and an exponent"),
        ("sqrt(2)", 1, "not a known function"),
        ("2pi", 2, "no value"),
        ("1 + \\cdots", 5, "no value"),
    ]);
    check::<Complex64>(&[("1/2i", 4, "ambiguous"), ("2xi", 2, "ambiguous")]);
    check::<i64>(&[("1.000", 1, "write 1 or 1000")]);
}

#[test]
fn values_outside_the_ring() {
    check::<i64>(&[
        ("x + 1.5", 5, "`1.5` is not an integer"),
        ("1e-99999999999", 1, "not an integer"),
        ("x/2", 2, "not exact"),
        ("1/0", 2, "division by zero"),
        ("x + 9223372036854775808", 5, "does not fit in i64"),
        ("9223372036854775807 + 1", 23, "does not fit in i64"),
        ("(x + 1)^100", 8, "does not fit in i64"),
        ("NaN", 1, "no value"),
    ]);
    check::<u8>(&[("1 - x", 5, "does not fit in u8")]);
    check::<f64>(&[
        ("x + 1e999", 5, "does not fit in f64"),
        ("1e-999", 1, "does not fit in f64"),
        ("x + 1e200*1e200", 5, "does not fit in f64"),
        ("1/10^400", 2, "does not fit in f64"),
    ]);
    check::<Fp<7>>(&[
        ("0.5", 1, "not an integer"),
        ("1/14", 2, "division by zero"),
        ("Mod(1, 11)", 8, "not this ring's modulus"),
        ("Poly(x, x, modulus=5)", 20, "not this ring's modulus"),
    ]);
}
