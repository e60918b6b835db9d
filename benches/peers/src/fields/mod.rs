//! The grid over finite fields.

mod fmpz_mod_poly;
mod nmod_poly;

use num_bigint::BigUint;
use ringpoly::{BigZn, Poly, Zn};

use crate::grid::{self, subject};
use crate::harness::Board;
use fmpz_mod_poly::BigResidues;
use nmod_poly::Residues;

subject!(Poly<Zn>, Zn: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval Multipoint
    InvSeries Xgcd Powmod Roots Factor Interpolate);
subject!(Poly<BigZn>, BigZn: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval Multipoint
    InvSeries Xgcd Powmod Roots Factor Interpolate);

pub fn run(board: &Board) {
    for (ring, prime) in [("mod 2", 2), ("mod 17", 17), ("mod 2^63-25", (1 << 63) - 25)] {
        grid::run::<Poly<Zn>, _>(board, ring, &Residues::new(prime));
    }
    let prime = (BigUint::from(1u8) << 255) - 19u8;
    grid::run::<Poly<BigZn>, _>(board, "mod 2^255-19", &BigResidues::new(prime));
}
