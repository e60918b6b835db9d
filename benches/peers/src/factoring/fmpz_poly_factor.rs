//! FLINT's factorisations over Z.

use flint3_sys::*;
use num_bigint::BigInt;
use ringpoly::Poly;

use crate::flint::{FmpzPoly, from_fmpz};

pub struct Factors(fmpz_poly_factor_struct);

impl Factors {
    pub fn of(f: &FmpzPoly) -> Self {
        let mut list = Default::default();
        // SAFETY: the list is initialised first.
        unsafe {
            fmpz_poly_factor_init(&mut list);
            fmpz_poly_factor(&mut list, f.as_ptr());
        }
        Self(list)
    }

    /// The content and the factors, in ringpoly's order.
    pub fn sorted(&self) -> (BigInt, Vec<(Poly<BigInt>, usize)>) {
        // SAFETY: the list has `num` factors and exponents, and a factor has `length` coefficients.
        let (mut content, mut factors) = unsafe {
            let factor = |index| {
                let f = &*self.0.p.add(index);
                let coeffs = (0..f.length as usize).map(|i| from_fmpz(&*f.coeffs.add(i)));
                (coeffs.collect::<Poly<BigInt>>(), *self.0.exp.add(index) as usize)
            };
            (from_fmpz(&self.0.c), Vec::from_iter((0..self.0.num as usize).map(factor)))
        };
        // FLINT leaves the signs of the factors open.
        for (f, times) in &mut factors {
            if f.leading_coeff() < Some(&BigInt::ZERO) {
                *f = -&*f;
                content *= (-1i32).pow(*times as u32);
            }
        }
        factors.sort_by_key(|(f, _)| (f.degree(), Vec::from_iter(f.iter().rev().cloned())));
        (content, factors)
    }
}

impl Drop for Factors {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and this is its last use.
        unsafe { fmpz_poly_factor_clear(&mut self.0) }
    }
}
