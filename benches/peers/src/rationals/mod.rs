//! The grid over Z and Q, and structured input.

mod fmpq_poly;
mod fmpz_poly;
mod structured;

use num_bigint::BigInt;
use ringpoly::num_rational::BigRational;
use ringpoly::{Error, Poly, RationalPoly};

use crate::grid::{self, subject};
use crate::harness::Board;
use fmpq_poly::Rationals;
use fmpz_poly::Integers;

subject!(Poly<BigInt>, BigInt: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift Eval
    Multipoint InvSeries Interpolate Discriminant Squarefree);
subject!(Poly<BigRational>, BigRational: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift
    Eval Multipoint InvSeries Interpolate Xgcd ExpSeries);
subject!(RationalPoly, BigRational: Add Mul MulShort Pow Divrem Gcd Resultant Compose Shift
    Eval Multipoint InvSeries Interpolate Xgcd ExpSeries);

/// The grid passes a context, which `RationalPoly` does not take.
trait InterpolateIn: Sized {
    fn interpolate_in(
        points: &[BigRational],
        values: &[BigRational],
        cx: &(),
    ) -> Result<Self, Error>;
}

impl InterpolateIn for RationalPoly {
    fn interpolate_in(
        points: &[BigRational],
        values: &[BigRational],
        _: &(),
    ) -> Result<Self, Error> {
        Self::interpolate(points, values)
    }
}

pub fn run(board: &Board) {
    for bits in [10, 100, 1000] {
        grid::run::<Poly<BigInt>, _>(board, &format!("Z {bits} bits"), &Integers::new(bits));
    }
    grid::run::<RationalPoly, _>(board, "Q", &Rationals::new(false));
    grid::run::<Poly<BigRational>, _>(board, "Q fractions", &Rationals::new(true));
    structured::run(board);
}
