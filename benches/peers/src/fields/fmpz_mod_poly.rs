//! Polynomials modulo a large prime in FLINT.

use std::cell::UnsafeCell;

use flint3_sys::*;
use num_bigint::BigUint;
use ringpoly::{BigModulus, BigZn};

use crate::flint::{from_fmpz, to_fmpz};
use crate::grid::{Operands, Operation, PREINVERTED_DEGREE, Peer, Results, slice, view_factors};
use crate::random::random_integers;

pub struct BigResidues {
    modulus: BigModulus,
    context: fmpz_mod_ctx_struct,
    /// For the shift and interpolation, which only `gr_poly` has.
    generic: UnsafeCell<gr_ctx_struct>,
    /// The last call's.
    factors: UnsafeCell<fmpz_mod_poly_factor_struct>,
}

impl BigResidues {
    pub fn new(prime: BigUint) -> Self {
        let raw = to_fmpz(&prime.clone().into());
        let (context, generic, factors) = Default::default();
        let mut this = Self { modulus: BigModulus::new(prime).unwrap(), context, generic, factors };
        // SAFETY: these calls initialise the structs, which hold no pointer to themselves.
        unsafe {
            fmpz_mod_ctx_init(&mut this.context, &raw);
            gr_ctx_init_fmpz_mod(this.generic.get(), &raw);
            assert_eq!(gr_ctx_set_is_field(this.generic.get(), truth_t_T_TRUE), 0);
            fmpz_mod_poly_factor_init(this.factors.get(), &this.context);
        }
        this
    }
}

impl Peer for BigResidues {
    type Coeff = BigZn;
    type Poly = fmpz_mod_poly_struct;
    type Element = fmpz;
    const FINITE: bool = true;

    fn context(&self) -> &BigModulus {
        &self.modulus
    }

    fn random(&self, len: usize, seed: u64) -> Vec<BigZn> {
        let integers = random_integers(len, self.modulus.value().bits() as usize + 64, seed);
        integers.into_iter().map(|integer| self.modulus.element(integer)).collect()
    }

    fn element(&self, coeff: &BigZn) -> fmpz {
        to_fmpz(&coeff.value().into())
    }

    fn coeff(&self, element: &fmpz) -> BigZn {
        // SAFETY: `element` made it.
        self.modulus.element(unsafe { from_fmpz(element) })
    }

    fn poly(&self, coeffs: &[BigZn]) -> fmpz_mod_poly_struct {
        let (mut poly, cx) = (Default::default(), &self.context);
        // SAFETY: the polynomial is initialised first.
        unsafe {
            fmpz_mod_poly_init(&mut poly, cx);
            for (index, coeff) in coeffs.iter().enumerate().rev() {
                fmpz_mod_poly_set_coeff_fmpz(&mut poly, index as i64, &self.element(coeff), cx);
            }
        }
        poly
    }

    fn coeffs(&self, poly: &fmpz_mod_poly_struct) -> Vec<BigZn> {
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
        let ([out, second, third], scalar) = (&mut results.polys, &mut results.scalar);
        let (xs, count, cx) = (points.as_ptr(), points.len() as i64, &self.context);
        // SAFETY: everything is initialised, there is a value for each point, and a `gr_poly` over
        // this ring has the layout of an `fmpz_mod_poly`.
        unsafe {
            match operation {
                Add => fmpz_mod_poly_add(out, a, b, cx),
                Mul | MulShort => fmpz_mod_poly_mul(out, a, b, cx),
                Pow => fmpz_mod_poly_pow(out, a, *number, cx),
                Divrem => fmpz_mod_poly_divrem(out, second, a, b, cx),
                Gcd => fmpz_mod_poly_gcd(out, a, b, cx),
                Xgcd => fmpz_mod_poly_xgcd(out, second, third, a, b, cx),
                Resultant => fmpz_mod_poly_resultant(scalar, a, b, cx),
                Compose => fmpz_mod_poly_compose(out, a, b, cx),
                Shift => {
                    let (out, a) = ((&raw mut *out).cast(), (&raw const *a).cast());
                    assert_eq!(gr_poly_taylor_shift(out, a, xs.cast(), self.generic.get()), 0);
                }
                Eval => fmpz_mod_poly_evaluate_fmpz(scalar, a, xs, cx),
                Multipoint => {
                    fmpz_mod_poly_evaluate_fmpz_vec(results.values.as_mut_ptr(), a, xs, count, cx);
                }
                Interpolate => {
                    let [xs, ys] = [points, values].map(|list| gr_vec_struct {
                        entries: list.as_ptr().cast_mut().cast(),
                        alloc: count,
                        length: count,
                    });
                    let out = (&raw mut *out).cast();
                    assert_eq!(gr_poly_interpolate_fast(out, &xs, &ys, self.generic.get()), 0);
                }
                InvSeries => fmpz_mod_poly_inv_series(out, a, *number as i64, cx),
                Powmod if b.length <= PREINVERTED_DEGREE => {
                    fmpz_mod_poly_powmod_ui_binexp(out, a, *number, b, cx);
                }
                Powmod => {
                    fmpz_mod_poly_reverse(second, b, b.length, cx);
                    fmpz_mod_poly_inv_series(third, second, b.length, cx);
                    fmpz_mod_poly_powmod_ui_binexp_preinv(out, a, *number, b, third, cx);
                    (second.length, third.length) = (0, 0);
                }
                Roots | Factor => {
                    let list = &mut *self.factors.get();
                    list.num = 0;
                    match operation {
                        Roots => fmpz_mod_poly_roots(list, a, 1, cx),
                        _ => fmpz_mod_poly_factor(list, a, cx),
                    }
                    view_factors(&mut results.factors, list.poly, list.exp, list.num);
                }
                _ => unreachable!("{operation:?} is not timed modulo a large prime"),
            }
        }
    }
}
