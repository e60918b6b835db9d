use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

const FORGOTTEN_IN: &str = "call the `_in` form";

/// Lines that must not compile, each with words that its errors must have.
const MISTAKES: &[(&str, &str)] = &[
    ("Poly::new(vec![m.element(1)])", FORGOTTEN_IN),
    ("Poly::<Zn>::zero()", FORGOTTEN_IN),
    ("Poly::<Zn>::one()", FORGOTTEN_IN),
    ("Poly::<BigZn>::x()", FORGOTTEN_IN),
    ("Poly::constant(m.element(1))", FORGOTTEN_IN),
    ("Poly::<Zn>::monomial(m.element(1), 2)", FORGOTTEN_IN),
    ("\"x\".parse::<Poly<Zn>>()", FORGOTTEN_IN),
    ("[m.element(1)].into_iter().collect::<Poly<Zn>>()", FORGOTTEN_IN),
    ("[m.poly([1])].iter().sum::<Poly<Zn>>()", FORGOTTEN_IN),
    ("[m.poly([1])].iter().product::<Poly<Zn>>()", FORGOTTEN_IN),
    ("Poly::from([1]).map(|&c| m.element(c))", FORGOTTEN_IN),
    ("Poly::from([1]).eval_with(&m.element(1), |&c| m.element(c))", FORGOTTEN_IN),
    ("Quotient::<Zn>::negacyclic(8)", FORGOTTEN_IN),
    ("ProductPlan::<Zn>::new(8, 1)", FORGOTTEN_IN),
    ("ntt::Plan::<Zn>::new(8)", FORGOTTEN_IN),
    ("convolve::<Zn>(&[], &[])", FORGOTTEN_IN),
    ("m.poly([1]) * 2u64", "is not a scalar"),
];

/// One run of the type checker, against the library that this test was built with.
#[test]
fn each_mistake_is_told_what_to_call() {
    let artifacts = crate::cargo::artifacts("--test=everyday");
    let library = artifacts.iter().find(|unit| unit["target"]["name"] == "ringpoly").unwrap();
    let library = library["filenames"][0].as_str().unwrap();
    let program = std::env::current_exe().unwrap();
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["-", "--edition=2024", "--crate-type=lib", "--error-format=short", "-Awarnings"]);
    rustc.args(["--emit=metadata", "-o"]).arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("wrong"));
    rustc.arg(format!("--extern=ringpoly={library}")).arg("-L").arg(program.parent().unwrap());
    let mut child = rustc.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut source = child.stdin.take().unwrap();
    for (index, (call, _)) in MISTAKES.iter().enumerate() {
        writeln!(source, "fn f{index}(m: Modulus) {{ {call}; }}").unwrap();
    }
    writeln!(source, "use ringpoly::*;").unwrap();
    drop(source);
    let report = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    for (line, (call, words)) in (1..).zip(MISTAKES) {
        let place = format!("<anon>:{line}:");
        let errors: Vec<_> = report.lines().filter(|error| error.starts_with(&place)).collect();
        let is_told = !errors.is_empty() && errors.iter().all(|error| error.contains(words));
        assert!(is_told, "{call}:\n{report}");
    }
}
