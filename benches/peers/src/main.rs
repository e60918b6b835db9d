//! The board: prints workload, size, library and microseconds for every timing.
//!
//! Usage: `ringpoly-peers [WORKLOAD-PREFIX [SIZE]]`

#[cfg(feature = "flint")]
mod algebra;
#[cfg(target_arch = "x86_64")]
mod bare;
mod crypto;
#[cfg(feature = "flint")]
mod flint;
mod floats;
mod harness;
mod integers;
mod lattice;
mod modular;

fn main() {
    let mut arguments = std::env::args().skip(1);
    let board = harness::Board::new(arguments.next().unwrap_or_default(), arguments.next());
    modular::run(&board);
    floats::run(&board);
    integers::run(&board);
    #[cfg(feature = "flint")]
    algebra::run(&board);
    lattice::run(&board);
    crypto::run(&board);
}
