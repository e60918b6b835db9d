use std::process::Command;

use num_bigint::{BigInt, BigUint};
use num_complex::Complex64;
use num_rational::BigRational;
use ringpoly::{BigModulus, BigZn, Fp, Gf2Poly, Poly, Quotient, QuotientElement, TextRing};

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
fn the_budget_covers_large_residues() {
    under_a_cap(20, || {
        let is_refused = |error: Option<ringpoly::Error>| {
            error.is_some_and(|error| error.to_string().contains("expanded size"))
        };
        let m = BigModulus::new((BigUint::from(1u8) << 4096) - 1u8).unwrap();
        assert!(is_refused(Poly::<BigZn>::parse_in("(x+1)^200000", &m).err()));
        assert!(is_refused(Poly::<Poly<BigZn>>::parse_in("(y+1)^200000", &m).err()));
        assert_eq!(Poly::parse_in("(x-1)^2", &m), Ok(m.poly([1, -2, 1])));
        let sparse = Poly::<BigZn>::parse_in("x^500000 - 1", &m).unwrap();
        assert_eq!(sparse.degree(), Some(500_000));

        let ring = Quotient::new("x^4096 + 1".parse::<Poly<F>>().unwrap()).unwrap();
        assert!(is_refused(Poly::<QuotientElement<F>>::parse_in("(x+y+1)^100000", &ring).err()));
    });
}

#[test]
fn the_budget_covers_fractions_and_division() {
    under_a_cap(40, || {
        let primes =
            (3..30_000u32).filter(|n| (2..*n).take_while(|d| d * d <= *n).all(|d| n % d > 0));
        let sum: Vec<_> = primes.clone().take(1000).map(|p| format!("1/{p}^3800")).collect();
        let terms: Vec<_> = primes.zip(0..).map(|(p, k)| format!("x^{k}/{p}^60")).collect();
        let square = format!("({})^2", terms.join(" + "));
        check::<BigRational>("expanded size", &[&sum.join(" + "), &square]);
        check::<BigInt>("expanded size", &["2^160000000/3^8000000"]);
        check::<Poly<BigInt>>("expanded size", &["(y^1000000)/(y - 3)"]);
        assert_eq!(read::<BigInt>("3^100001/3^100000"), [BigInt::from(3)]);
    });
}

#[test]
fn a_binary_polynomial_stays_packed() {
    under_a_cap(10, || {
        let p = Gf2Poly::from_exponents([1_000_000_000, 0]).unwrap();
        assert_eq!(format!("{p:>17}"), " 1 + x^1000000000");
        assert!(p.to_string().parse() == Ok(p));
    });
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_modulus_is_not_paid_for_each_coefficient() {
    under_a_cap(10, || {
        let (modulus, ones) = ("7".repeat(1_000_000), vec!["1"; 500_000].join(","));
        let json =
            format!(r#"{{"modulus":"{modulus}","coeffs":[{ones}{}]}}"#, ",0".repeat(500_000));
        assert_eq!(serde_json::from_str::<Poly<BigZn>>(&json).unwrap().degree(), Some(499_999));
    });
}

#[test]
fn the_deepest_brackets_need_little_stack() {
    let read_all = || {
        for (open, close) in [("1*(", ")"), ("-{0-", "}"), ("\\frac{", "}{1}"), ("Mod(", ",7)")] {
            let text = format!("{}x{}", open.repeat(256), close.repeat(256));
            assert_eq!(read::<Fp<7>>(&text), Poly::x().coeffs());
            check::<Fp<7>>("depth of brackets", &[&format!("({text})")]);
        }
        let text = format!("{}x + y{}", "(".repeat(256), ")".repeat(256));
        assert_eq!(read::<Poly<Poly<F>>>(&text), read::<Poly<Poly<F>>>("x + y"));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(read_all).unwrap().join().unwrap();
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
