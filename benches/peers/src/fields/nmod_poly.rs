//! Polynomials modulo a word in FLINT.

use std::cell::UnsafeCell;

use flint3_sys::*;
use ringpoly::{Modulus, Zn};

use crate::grid::{Operands, Operation, PREINVERTED_DEGREE, Peer, Results, slice, view_factors};
use crate::random::random_words;

pub struct Residues {
    prime: u64,
    modulus: Modulus,
    /// The last call's.
    factors: UnsafeCell<nmod_poly_factor_struct>,
}

impl Residues {
    pub fn new(prime: u64) -> Self {
        let factors = UnsafeCell::default();
        // SAFETY: it initialises the list.
        unsafe { nmod_poly_factor_init(factors.get()) };
        Self { prime, modulus: Modulus::new(prime).unwrap(), factors }
    }
}

impl Peer for Residues {
    type Coeff = Zn;
    type Poly = nmod_poly_struct;
    type Element = u64;
    const FINITE: bool = true;

    fn context(&self) -> &Modulus {
        &self.modulus
    }

    fn random(&self, len: usize, seed: u64) -> Vec<Zn> {
        random_words(len, self.prime - 1, seed).iter().map(|word| self.coeff(word)).collect()
    }

    /// Random points must be distinct.
    fn offers(&self, operation: Operation) -> bool {
        operation != Operation::Interpolate || self.prime >> 32 != 0
    }

    fn element(&self, coeff: &Zn) -> u64 {
        coeff.value()
    }

    fn coeff(&self, element: &u64) -> Zn {
        self.modulus.element(*element)
    }

    fn poly(&self, coeffs: &[Zn]) -> nmod_poly_struct {
        let mut poly = Default::default();
        // SAFETY: the polynomial is initialised first.
        unsafe {
            nmod_poly_init(&mut poly, self.prime);
            for (index, coeff) in coeffs.iter().enumerate().rev() {
                nmod_poly_set_coeff_ui(&mut poly, index as i64, coeff.value());
            }
        }
        poly
    }

    fn coeffs(&self, poly: &nmod_poly_struct) -> Vec<Zn> {
        // SAFETY: FLINT keeps `length` coefficients.
        unsafe { slice(poly.coeffs, poly.length) }.iter().map(|c| self.coeff(c)).collect()
    }

    #[inline]
    fn run(
        &self,
        operation: Operation,
        Operands { a, b, points, values, number }: &Operands<Self::Poly, u64>,
        results: &mut Results<Self::Poly, u64>,
    ) {
        use Operation::*;
        let [out, second, third] = &mut results.polys;
        let (xs, count) = (points.as_ptr(), points.len() as i64);
        // SAFETY: everything is initialised, and there is a value for each point.
        unsafe {
            match operation {
                Add => nmod_poly_add(out, a, b),
                Mul | MulShort => nmod_poly_mul(out, a, b),
                Pow => nmod_poly_pow(out, a, *number),
                Divrem => nmod_poly_divrem(out, second, a, b),
                Gcd => nmod_poly_gcd(out, a, b),
                Xgcd => nmod_poly_xgcd(out, second, third, a, b),
                Resultant => results.scalar = nmod_poly_resultant(a, b),
                Compose => nmod_poly_compose(out, a, b),
                Shift => nmod_poly_taylor_shift(out, a, points[0]),
                Eval => results.scalar = nmod_poly_evaluate_nmod(a, points[0]),
                Multipoint => {
                    nmod_poly_evaluate_nmod_vec(results.values.as_mut_ptr(), a, xs, count)
                }
                Interpolate => nmod_poly_interpolate_nmod_vec(out, xs, values.as_ptr(), count),
                InvSeries => nmod_poly_inv_series(out, a, *number as i64),
                Powmod if b.length <= PREINVERTED_DEGREE => {
                    nmod_poly_powmod_ui_binexp(out, a, *number, b);
                }
                Powmod => {
                    nmod_poly_reverse(second, b, b.length);
                    nmod_poly_inv_series(third, second, b.length);
                    nmod_poly_powmod_ui_binexp_preinv(out, a, *number, b, third);
                    (second.length, third.length) = (0, 0);
                }
                Roots | Factor => {
                    let list = &mut *self.factors.get();
                    list.num = 0;
                    match operation {
                        Roots => nmod_poly_roots(list, a, 1),
                        _ => _ = nmod_poly_factor(list, a),
                    }
                    view_factors(&mut results.factors, list.p, list.exp, list.num);
                }
                _ => unreachable!("{operation:?} is not timed modulo a word"),
            }
        }
    }
}
