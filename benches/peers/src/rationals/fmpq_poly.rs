//! Q[x] in FLINT.

use std::cell::RefCell;

use flint3_sys::*;
use ringpoly::num_rational::BigRational;

use crate::flint::{from_fmpz, to_fmpz};
use crate::grid::{Operands, Operation, Peer, Results};
use crate::random::{random_integers, random_words};

const ZERO: fmpq = fmpq { num: 0, den: 1 };

pub struct Rationals {
    /// Where each call leaves the coefficients of its results in lowest terms, if it must.
    fractions: Option<RefCell<Vec<fmpq>>>,
}

impl Rationals {
    pub fn new(in_lowest_terms: bool) -> Self {
        Self { fractions: in_lowest_terms.then(RefCell::default) }
    }
}

/// Reuses the fractions that are there.
fn read_out(polys: &[fmpq_poly_struct], fractions: &mut Vec<fmpq>) {
    fractions.resize_with(polys.iter().map(|poly| poly.length as usize).sum(), || ZERO);
    let places = polys.iter().flat_map(|poly| (0..poly.length).map(move |index| (poly, index)));
    for (fraction, (poly, index)) in fractions.iter_mut().zip(places) {
        // SAFETY: both are initialised.
        unsafe { fmpq_poly_get_coeff_fmpq(fraction, poly, index) }
    }
}

impl Peer for Rationals {
    type Coeff = BigRational;
    type Poly = fmpq_poly_struct;
    type Element = fmpq;
    const FINITE: bool = false;

    fn context(&self) -> &() {
        &()
    }

    fn random(&self, len: usize, seed: u64) -> Vec<BigRational> {
        let parts =
            random_integers(len, 10, seed).into_iter().zip(random_words(len, 15, seed << 8));
        parts.map(|(top, bottom)| BigRational::new(top, (bottom + 1).into())).collect()
    }

    fn element(&self, coeff: &BigRational) -> fmpq {
        fmpq { num: to_fmpz(coeff.numer()), den: to_fmpz(coeff.denom()) }
    }

    fn coeff(&self, element: &fmpq) -> BigRational {
        // SAFETY: `element` made it, and FLINT keeps it in lowest terms.
        unsafe { BigRational::new_raw(from_fmpz(&element.num), from_fmpz(&element.den)) }
    }

    fn poly(&self, coeffs: &[BigRational]) -> fmpq_poly_struct {
        let mut poly = Default::default();
        // SAFETY: the polynomial is initialised first.
        unsafe {
            fmpq_poly_init(&mut poly);
            for (index, coeff) in coeffs.iter().enumerate().rev() {
                fmpq_poly_set_coeff_fmpq(&mut poly, index as i64, &self.element(coeff));
            }
        }
        poly
    }

    fn coeffs(&self, poly: &fmpq_poly_struct) -> Vec<BigRational> {
        let mut fractions = Vec::new();
        read_out(std::slice::from_ref(poly), &mut fractions);
        fractions.iter().map(|fraction| self.coeff(fraction)).collect()
    }

    #[inline]
    fn run(
        &self,
        operation: Operation,
        Operands { a, b, points, values, number }: &Operands<Self::Poly, fmpq>,
        results: &mut Results<Self::Poly, fmpq>,
    ) {
        use Operation::*;
        let ([out, second, third], scalar) = (&mut results.polys, &mut results.scalar);
        let (xs, count) = (points.as_ptr(), points.len() as i64);
        // SAFETY: everything is initialised, and there is a value for each point.
        unsafe {
            match operation {
                Add => fmpq_poly_add(out, a, b),
                Mul | MulShort => fmpq_poly_mul(out, a, b),
                Pow => fmpq_poly_pow(out, a, *number),
                Divrem => fmpq_poly_divrem(out, second, a, b),
                Gcd => fmpq_poly_gcd(out, a, b),
                Xgcd => fmpq_poly_xgcd(out, second, third, a, b),
                Resultant => fmpq_poly_resultant(scalar, a, b),
                Compose => fmpq_poly_compose(out, a, b),
                // `fmpq_poly` has no shift. One by an integer keeps the numerator's content.
                Shift => {
                    fmpq_poly_set(out, a);
                    _fmpz_poly_taylor_shift(out.coeffs, &points[0].num, out.length);
                }
                Eval => fmpq_poly_evaluate_fmpq(scalar, a, xs),
                Multipoint => {
                    for (value, integer) in results.values.iter_mut().zip(points) {
                        fmpq_poly_evaluate_fmpz(value, a, &integer.num);
                    }
                }
                Interpolate => _ = fmpq_poly_interpolate_fmpq_vec(out, xs, values.as_ptr(), count),
                InvSeries => fmpq_poly_inv_series(out, a, *number as i64),
                ExpSeries => fmpq_poly_exp_series(out, a, *number as i64),
                _ => unreachable!("{operation:?} is not timed over Q"),
            }
        }
        if let Some(fractions) = &self.fractions {
            read_out(&results.polys, &mut fractions.borrow_mut());
        }
    }
}
