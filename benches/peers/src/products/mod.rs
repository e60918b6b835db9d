//! Long products in every ring, and the algebra that rests on them.

#[cfg(feature = "flint")]
mod algebra;
#[cfg(target_arch = "x86_64")]
mod bare;
mod big_field;
mod binary;
mod floats;
#[cfg(feature = "flint")]
mod fmpz_mod;
mod integers;
mod lattice;
mod modular;
mod ntl;

use crate::harness::Board;

pub fn run(board: &Board) {
    modular::run(board);
    floats::run(board);
    integers::run(board);
    #[cfg(feature = "flint")]
    algebra::run(board);
    lattice::run(board);
    big_field::run(board);
    binary::run(board);
}
