//! The board: prints workload, size, library and microseconds for every timing.
//!
//! Usage: `ringpoly-peers [ROWS [SIZE]]`. ROWS is the name of a part, or the start of a workload's,
//! in which `*` stands for any text; `|` separates several. `BOARD_EFFORT=3` times each row three
//! times as long.

// The parts share their tools, and no part needs them all.
#![cfg_attr(
    not(all(feature = "products", feature = "rationals", feature = "fields")),
    allow(unused)
)]

#[cfg(feature = "crypto")]
mod crypto;
#[cfg(feature = "factoring")]
mod factoring;
#[cfg(feature = "fields")]
mod fields;
#[cfg(feature = "flint")]
mod flint;
#[cfg(any(feature = "rationals", feature = "fields"))]
mod grid;
mod harness;
#[cfg(feature = "integers")]
mod integers;
#[cfg(feature = "plonky3")]
mod plonky3;
#[cfg(feature = "products")]
mod products;
mod random;
#[cfg(feature = "rationals")]
mod rationals;

use std::process::ExitCode;

use harness::Board;

type Part = (&'static str, fn(&Board));

const PARTS: &[Part] = &[
    #[cfg(feature = "products")]
    ("products", products::run),
    #[cfg(feature = "integers")]
    ("integers", integers::run),
    #[cfg(feature = "rationals")]
    ("rationals", rationals::run),
    #[cfg(feature = "crypto")]
    ("crypto", crypto::run),
    #[cfg(feature = "fields")]
    ("fields", fields::run),
    #[cfg(feature = "factoring")]
    ("factoring", factoring::run),
];

fn main() -> ExitCode {
    println!("# isa {}", ringpoly::instruction_set());
    let cpu = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    if let Some(name) = cpu.lines().find_map(|line| line.strip_prefix("model name\t: ")) {
        println!("# cpu {name}");
    }
    let mut arguments = std::env::args().skip(1);
    let mut board = Board::new(arguments.next().unwrap_or_default(), arguments.next());
    for &(part, run) in PARTS {
        board.start_part(part);
        run(&board);
    }
    match board.verdict() {
        Ok(()) => ExitCode::SUCCESS,
        Err(reason) => {
            eprintln!("{reason}");
            ExitCode::FAILURE
        }
    }
}
