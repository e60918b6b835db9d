//! The grid over Z and Q.

mod fmpq_poly;
mod fmpz_poly;

use num_bigint::BigInt;
use ringpoly::Poly;
use ringpoly::num_rational::BigRational;

use crate::grid::{self, subject};
use crate::harness::Board;
use fmpq_poly::Rationals;
use fmpz_poly::Integers;

subject!(Poly<BigInt>, BigInt: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval
    Multipoint InvSeries Interpolate Discriminant Squarefree);
subject!(Poly<BigRational>, BigRational: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift
    Eval Multipoint InvSeries Interpolate Xgcd ExpSeries);

pub fn run(board: &Board) {
    for bits in [10, 100, 1000] {
        grid::run::<Poly<BigInt>, _>(board, &format!("Z {bits} bits"), &Integers::new(bits));
    }
    grid::run::<Poly<BigRational>, _>(board, "Q fractions", &Rationals::new(true));
}
