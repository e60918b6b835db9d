//! The grid over finite fields, a long product and a transform over extensions, and a Reed–Solomon code.

mod binary_product;
mod fmpz_mod_poly;
mod fq_default_poly;
mod nmod_poly;
mod reed_solomon;
mod transform;

use flint3_sys::{fq_nmod_struct, fq_zech_struct};
use num_bigint::BigUint;
use ringpoly::{BigZn, GaloisField, Gf, Modulus, Poly, Zn};

use crate::grid::{self, subject};
use crate::harness::Board;
use fmpz_mod_poly::BigResidues;
use fq_default_poly::Extension;
use nmod_poly::Residues;

subject!(Poly<Zn>, Zn: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval Multipoint
    InvSeries Xgcd Powmod Roots Factor Interpolate);
subject!(Poly<BigZn>, BigZn: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval Multipoint
    InvSeries Xgcd Powmod Roots Factor Interpolate);
subject!(Poly<Gf>, Gf: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval Multipoint
    InvSeries Xgcd Powmod Roots Factor Interpolate);

pub fn run(board: &Board) {
    for (ring, prime) in [("mod 2", 2), ("mod 17", 17), ("mod 2^63-25", (1 << 63) - 25)] {
        grid::run::<Poly<Zn>, _>(board, ring, &Residues::new(prime));
    }
    let prime = (BigUint::from(1u8) << 255) - 19u8;
    grid::run::<Poly<BigZn>, _>(board, "mod 2^255-19", &BigResidues::new(prime));

    let primitive = Modulus::new(2).unwrap().poly([1, 0, 1, 1, 1, 0, 0, 0, 1]);
    let bytes = Extension::<fq_zech_struct>::new(GaloisField::with_modulus(&primitive).unwrap());
    grid::run::<Poly<Gf>, _>(board, "GF(2^8)", &bytes);
    for (ring, prime, degree) in [("GF((2^31-1)^2)", (1 << 31) - 1, 2), ("GF(3^20)", 3, 20)] {
        let peer = Extension::<fq_nmod_struct>::new(GaloisField::new(prime, degree).unwrap());
        grid::run::<Poly<Gf>, _>(board, ring, &peer);
    }
    binary_product::run(board);
    reed_solomon::run(board);
    transform::run(board);
}
