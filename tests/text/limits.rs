use std::process::Command;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_rational::BigRational;
use ringpoly::{Fp, Poly, TextRing};

use crate::{read, refusal};

type F = Fp<998_244_353>;

/// Runs the calling test again in a child with 512 MB of address space and this much CPU time,
/// and `test` only there.
fn under_a_cap(seconds: u32, test: impl FnOnce()) {
    const MARK: &str = "RINGPOLY_TEST_IS_CAPPED";
    if std::env::var_os(MARK).is_some() || !cfg!(target_os = "linux") {
        return test();
    }
    let script = format!("ulimit -v 512000 && ulimit -t {seconds} && exec \"$0\" --exact \"$1\"");
    let mut child = Command::new("sh");
    child.args(["-c", &script]).arg(std::env::current_exe().unwrap());
    let output = child.arg(std::thread::current().name().unwrap()).env(MARK, "1").output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && report.contains(" 1 passed"), "{}\n{report}", output.status);
}

#[track_caller]
fn check<R: TextRing<Context = ()>>(limit: &str, texts: &[&str]) {
    for text in texts {
        let (_, cause) = refusal::<R>(text);
        assert!(cause.contains(limit), "{text:.40}: {cause}");
    }
}

#[test]
fn text_past_a_limit_is_refused_at_once() {
    under_a_cap(2, || {
        let degrees = [
            "x^99999999999999",
            "x^100000001",
            "x^100000000*x",
            "(x^2)^9223372036854775808",
            "(x^100000 + 1)^100000",
            "x^100000000 + x^100000001",
        ];
        check::<F>("the degree is above the limit of 100000000", &degrees);
        check::<Poly<F>>("the degree", &["y^99999999999", "(y + 1)^99999999999*x"]);
        check::<F>("the exponent", &["x^99999999999999999999999", "1e99999999999999999999999"]);
        check::<F>("the text ends", &["x^100000000 +"]);

        let brackets = ["(", "{", "\\frac{", "Mod(", "-(x*"].map(|open| open.repeat(100_000));
        check::<F>("depth of brackets", &brackets.each_ref().map(String::as_str));
        let balanced = format!("{}x{}", "(".repeat(10_000), ")".repeat(10_000));
        check::<Poly<Poly<F>>>("depth of brackets", &[&balanced]);

        let growth = ["9^999999999", "1e999999999", "((9^999)^999)^999", "(2x + 2)^99999999999"];
        check::<BigInt>("above the limit", &growth);
        check::<BigInt>("expanded size", &["(x + 1)^1000000", "x^100000000"]);
        check::<BigRational>("above the limit", &["(2/3)^9999999", "1e-999999999"]);
        check::<Poly<BigInt>>("expanded size", &["(x + y + 1)^100000", "(y + 1)^1000000"]);
        check::<Complex64>("expanded size", &["(x + i)^99999999"]);
        check::<i64>("does not fit", &["9^99999999", "1e99999999", "(x + 1)^1000000"]);
    });
}

#[test]
fn text_at_a_limit_is_read() {
    let deepest = format!("{}x{}", "1*(".repeat(256), ")".repeat(256));
    assert_eq!(read::<BigRational>(&deepest), Poly::x().coeffs());
    assert_eq!(read::<i8>("x^100000000 - x^100000000 + 1"), [1]);
    assert_eq!(read::<BigInt>("(-1)^18446744073709551615"), [BigInt::from(-1)]);
    assert_eq!(read::<F>("3^998244352"), [F::new(1)]);
}

/// Each shape would take minutes if its cost were quadratic.
#[test]
fn long_text_takes_quasi_linear_time() {
    under_a_cap(20, || {
        const TERMS: usize = 300_000;
        let ones = Poly::new(vec![F::new(1); TERMS]);
        let falling: Vec<String> = (0..TERMS).rev().map(|k| format!("(x^{k} + 0)")).collect();
        let falling = falling.join(" + ");
        for text in [ones.to_string(), format!("2({falling})/2"), format!("{:?}", ones.coeffs())] {
            assert!(read::<F>(&text) == ones.coeffs());
        }
        let nested = Poly::new(vec![ones; 2]);
        assert!(read::<Poly<F>>(&nested.to_string()) == nested.coeffs());
        assert!(read::<BigInt>(&vec!["2"; TERMS].join("*")) == [BigInt::from(1) << TERMS]);
    });
}
