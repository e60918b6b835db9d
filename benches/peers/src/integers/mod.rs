//! Division, roots, gcds, powers and text of integers, and the digits of π.
#![allow(clippy::needless_late_init, reason = "an operand must outlive the row that borrows it")]

#[macro_use]
mod peers;
mod short;

use std::ffi::CString;
use std::hint::black_box;

// Links FLINT, whose functions `peer!` declares.
use flint3_sys as _;
use num_bigint::{BigInt, BigUint};
use ringpoly::int;

use crate::harness::Board;
use crate::random::{from_limbs, random_words};

#[path = "../../../../examples/pi/chudnovsky.rs"]
mod chudnovsky;

// The same program again, on each peer's `BigInt` and `int`.
#[path = "../../../../examples/pi"]
#[allow(clippy::duplicate_mod)]
mod flint {
    peer!("fmpz_");
    pub mod chudnovsky;
}

#[path = "../../../../examples/pi"]
#[allow(clippy::duplicate_mod)]
mod gmp {
    #[link(name = "gmp")]
    unsafe extern "C" {}
    peer!("__gmpz_");
    pub mod chudnovsky;
}

/// Times `$ours`, and the closure that `$theirs` gives with `$peer` naming each peer's module.
macro_rules! race {
    ($row:ident, $ours:expr, $peer:ident => $theirs:expr) => {{
        $row.add("ringpoly", || drop(black_box($ours)));
        $row.add("flint", {
            use flint as $peer;
            $theirs
        });
        $row.add("gmp", {
            use gmp as $peer;
            $theirs
        });
        $row.finish();
    }};
}

pub fn run(board: &Board) {
    [64, 1024, 65536].into_iter().for_each(|size| division_row(board, size));
    [1024, 65536].into_iter().for_each(|size| root_row(board, size));
    [16, 1024, 16384].into_iter().for_each(|size| gcd_row(board, size));
    power_row(board, 65536);
    printing_row(board, 65536);
    parsing_row(board, 65536);
    pi_row(board, 10_000_000);
    short::run(board);
}

fn random(limbs: usize, seed: u64) -> BigUint {
    from_limbs(&random_words(limbs, u64::MAX, seed))
}

fn division_row(board: &Board, size: usize) {
    let (a, b);
    let Some(mut row) = board.row("integer divrem", size) else { return };
    (a, b) = (random(2 * size, 1), random(size, 2));
    let expected = int::div_rem(&a, &b).unwrap();
    race!(row, int::div_rem(&a, &b), peer => {
        let [a, b, mut q, mut r] = [&a, &b, &BigUint::ZERO, &BigUint::ZERO].map(peer::BigInt::from);
        peer::div_rem(&mut q, &mut r, &a, &b);
        assert!(q == expected.0 && r == expected.1, "the quotients differ");
        move || peer::div_rem(&mut q, &mut r, &a, &b)
    });
}

fn root_row(board: &Board, size: usize) {
    let a;
    let Some(mut row) = board.row("integer sqrt", size) else { return };
    a = random(2 * size, 1);
    let expected = int::sqrt(&a).unwrap();
    race!(row, int::sqrt(&a), peer => {
        let (a, mut root) = (peer::BigInt::from(&a), peer::BigInt::new());
        peer::sqrt(&mut root, &a);
        assert!(root == expected, "the roots differ");
        move || peer::sqrt(&mut root, &a)
    });
}

fn gcd_row(board: &Board, size: usize) {
    let (a, b);
    let Some(mut row) = board.row("integer gcd", size) else { return };
    // A common factor of one limb gives the comparison something to find.
    let common = random(1, 3);
    (a, b) = (random(size - 1, 1) * &common, random(size - 1, 2) * &common);
    let expected = int::gcd(&a, &b).unwrap();
    race!(row, int::gcd(&a, &b), peer => {
        let [a, b, mut gcd] = [&a, &b, &BigUint::ZERO].map(peer::BigInt::from);
        peer::gcd(&mut gcd, &a, &b);
        assert!(gcd == expected, "the gcds differ");
        move || peer::gcd(&mut gcd, &a, &b)
    });
}

fn power_row(board: &Board, size: usize) {
    let (three, exponent) = (BigUint::from(3u8), (64.0 * size as f64 / 3f64.log2()) as u64);
    let Some(mut row) = board.row("integer pow", size) else { return };
    let expected = int::pow(&three, exponent).unwrap();
    race!(row, int::pow(&three, exponent), peer => {
        let (three, mut power) = (peer::BigInt::from(3), peer::BigInt::new());
        peer::pow(&mut power, &three, exponent);
        assert!(power == expected, "the powers differ");
        move || peer::pow(&mut power, &three, exponent)
    });
}

fn printing_row(board: &Board, size: usize) {
    let a;
    let Some(mut row) = board.row("integer to decimal", size) else { return };
    a = random(size, 1);
    let expected = int::to_decimal(&a);
    race!(row, int::to_decimal(&a), peer => {
        let a = peer::BigInt::from(&a);
        assert!(a.text(10) == expected, "the texts differ");
        move || drop(black_box(a.text(10)))
    });
}

fn parsing_row(board: &Board, size: usize) {
    let text;
    let Some(mut row) = board.row("integer from decimal", size) else { return };
    let expected = random(size, 1);
    text = int::to_decimal(&expected);
    assert!(int::parse::<BigUint>(&text).unwrap() == expected, "ringpoly misreads its own text");
    race!(row, int::parse::<BigUint>(&text), peer => {
        let (text, mut a) = (CString::new(&*text).unwrap(), peer::BigInt::new());
        a.read(&text, 10);
        assert!(a == expected, "the numbers differ");
        move || a.read(&text, 10)
    });
}

fn pi_row(board: &Board, digits: u64) {
    let Some(mut row) = board.row("pi digits", digits) else { return };
    let expected = chudnovsky::digits_of_pi(digits, &mut |_, _| ()).unwrap();
    race!(row, chudnovsky::digits_of_pi(digits, &mut |_, _| ()), peer => {
        let run = move || peer::chudnovsky::digits_of_pi(digits, &mut |_, _| ()).unwrap();
        assert!(run() == expected, "the digits differ");
        move || drop(black_box(run()))
    });
}
