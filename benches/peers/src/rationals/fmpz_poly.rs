//! Z[x] in FLINT.

use std::cell::UnsafeCell;

use flint3_sys::*;
use num_bigint::BigInt;

use crate::flint::{from_fmpz, to_fmpz};
use crate::grid::{Operands, Operation, Peer, Results, slice, view_factors};
use crate::random::random_integers;

pub struct Integers {
    bits: usize,
    /// The last call's. All zeros is an empty list.
    factors: UnsafeCell<fmpz_poly_factor_struct>,
}

impl Integers {
    pub fn new(bits: usize) -> Self {
        Self { bits, factors: UnsafeCell::default() }
    }
}

impl Peer for Integers {
    type Coeff = BigInt;
    type Poly = fmpz_poly_struct;
    type Element = fmpz;
    const FINITE: bool = false;

    fn context(&self) -> &() {
        &()
    }

    fn random(&self, len: usize, seed: u64) -> Vec<BigInt> {
        random_integers(len, self.bits, seed)
    }

    fn element(&self, coeff: &BigInt) -> fmpz {
        to_fmpz(coeff)
    }

    fn coeff(&self, element: &fmpz) -> BigInt {
        // SAFETY: `element` made it.
        unsafe { from_fmpz(element) }
    }

    fn poly(&self, coeffs: &[BigInt]) -> fmpz_poly_struct {
        let mut poly = Default::default();
        // SAFETY: the polynomial is initialised first.
        unsafe {
            fmpz_poly_init(&mut poly);
            for (index, coeff) in coeffs.iter().enumerate().rev() {
                fmpz_poly_set_coeff_fmpz(&mut poly, index as i64, &to_fmpz(coeff));
            }
        }
        poly
    }

    fn coeffs(&self, poly: &fmpz_poly_struct) -> Vec<BigInt> {
        // SAFETY: FLINT keeps `length` coefficients.
        unsafe { slice(poly.coeffs, poly.length) }.iter().map(|c| self.coeff(c)).collect()
    }

    #[inline]
    fn run(
        &self,
        operation: Operation,
        Operands { a, b, points, values, number }: &Operands<Self::Poly, fmpz>,
        results: &mut Results<Self::Poly, fmpz>,
    ) {
        use Operation::*;
        let ([out, second, _], scalar) = (&mut results.polys, &mut results.scalar);
        let (xs, count) = (points.as_ptr(), points.len() as i64);
        // SAFETY: everything is initialised, and there is a value for each point.
        unsafe {
            match operation {
                Add => fmpz_poly_add(out, a, b),
                Mul | MulShort => fmpz_poly_mul(out, a, b),
                Pow => fmpz_poly_pow(out, a, *number),
                Divrem => fmpz_poly_divrem(out, second, a, b),
                Gcd => fmpz_poly_gcd(out, a, b),
                Resultant => fmpz_poly_resultant(scalar, a, b),
                Discriminant => fmpz_poly_discriminant(scalar, a),
                Compose => fmpz_poly_compose(out, a, b),
                Shift => fmpz_poly_taylor_shift(out, a, xs),
                Eval => fmpz_poly_evaluate_fmpz(scalar, a, xs),
                Multipoint => {
                    fmpz_poly_evaluate_fmpz_vec(results.values.as_mut_ptr(), a, xs, count)
                }
                Interpolate => _ = fmpz_poly_interpolate(out, xs, values.as_ptr(), count),
                InvSeries => fmpz_poly_inv_series(out, a, *number as i64),
                Squarefree => {
                    let list = &mut *self.factors.get();
                    fmpz_poly_factor_clear(list);
                    fmpz_poly_factor_init(list);
                    fmpz_poly_factor_squarefree(list, a);
                    view_factors(&mut results.factors, list.p, list.exp, list.num);
                }
                _ => unreachable!("{operation:?} is not timed over Z"),
            }
        }
    }
}
