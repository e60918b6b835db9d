//! What the test programs share. Include it with `#[path = "../common/mod.rs"] mod common;`.
#![allow(dead_code, reason = "each test program uses a part")]

use std::process::Command;

use proptest::test_runner::{Config, RngSeed};
use ringpoly::{Multiplier, Ring};

/// A fixed seed and no files, so that every run tests the same cases.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Runs `test` on each instruction set that the CPU has. The choice is made once in a process, so
/// the calling test is run again in a child for each narrower one. With `RINGPOLY_ISA` set
/// already, only that one runs.
pub fn on_every_isa(test: impl FnOnce()) {
    test();
    if std::env::var_os("RINGPOLY_ISA").is_some() {
        return;
    }
    let narrower: &[&str] = match ringpoly::instruction_set() {
        "avx512" => &["avx2", "portable"],
        "portable" => &[],
        _ => &["portable"],
    };
    for isa in narrower {
        let name = std::thread::current().name().expect("a test's thread has its name").to_owned();
        let mut child = Command::new(std::env::current_exe().expect("the test program's path"));
        let output = child.args(["--exact", &name]).env("RINGPOLY_ISA", isa).output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && report.contains(" 1 passed"), "on {isa}:\n{report}");
    }
}

/// The product by its definition, through the ring's scalar operations alone.
pub fn long_product<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Vec<R> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let mut product = vec![R::zero_in(cx); len];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] = product[i + j].add_in(&x.mul_in(y, cx), cx);
        }
    }
    product
}

/// Windows of a product of `len` coefficients, as (start, count): every one if it is short, and
/// otherwise the whole, low, high, middle, narrow, empty and overhanging ones.
pub fn windows(len: usize, shorter: usize) -> Vec<(usize, usize)> {
    if len <= 9 {
        return (0..len + 2)
            .flat_map(|start| (0..len + 3).map(move |count| (start, count)))
            .collect();
    }
    let (half, edge) = (len / 2, shorter - 1);
    let inner = [(0, half + 1), (half, len - half), (edge, len - 2 * edge), (len / 3, len / 4)];
    let edges = [(0, len), (1, len - 2), (half, 1), (half, 0), (3, len + 5), (usize::MAX, 2)];
    edges.into_iter().chain(inner).collect()
}

/// Holds `multiplier` against `expected` = a·b on each of the [`windows`], into dirty output.
pub fn check_windows<R: Ring>(
    multiplier: &(impl Multiplier<R> + ?Sized),
    a: &[R],
    b: &[R],
    expected: &[R],
    cx: &R::Context,
) {
    let zero = R::zero_in(cx);
    for (start, count) in windows(expected.len(), a.len().min(b.len())) {
        let case = format!("{}x{}, window {start}+{count}, {cx:?}", a.len(), b.len());
        let mut out = vec![R::one_in(cx); count];
        let result = if std::ptr::eq(a, b) {
            multiplier.square_into(&mut out, start, a, cx)
        } else {
            multiplier.mul_into(&mut out, start, a, b, cx)
        };
        result.unwrap_or_else(|error| panic!("{case}: {error}"));
        for (offset, found) in out.iter().enumerate() {
            let wanted = expected.get(start.saturating_add(offset)).unwrap_or(&zero);
            assert_eq!(found, wanted, "{case}, at {offset}, {}", std::any::type_name::<R>());
        }
    }
}

/// [`check_windows`] against the [`long_product`], for a·b and for a².
pub fn check_multiplier<R: Ring>(
    multiplier: &(impl Multiplier<R> + ?Sized),
    a: &[R],
    b: &[R],
    cx: &R::Context,
) {
    check_windows(multiplier, a, b, &long_product(a, b, cx), cx);
    check_windows(multiplier, a, a, &long_product(a, a, cx), cx);
}
