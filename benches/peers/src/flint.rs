//! Owners for FLINT's integers and polynomials.

use std::mem::MaybeUninit;

use flint3_sys as sys;
use num_bigint::{BigInt, Sign};

use crate::random::from_limbs;

pub struct NmodPoly(sys::nmod_poly_struct);

impl NmodPoly {
    pub fn new(modulus: u64, coeffs: &[u64]) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: `nmod_poly_init` initialises the struct before it is used.
        unsafe {
            sys::nmod_poly_init(raw.as_mut_ptr(), modulus);
            for (index, &coeff) in coeffs.iter().enumerate().rev() {
                sys::nmod_poly_set_coeff_ui(raw.as_mut_ptr(), index as i64, coeff);
            }
            Self(raw.assume_init())
        }
    }

    pub fn coeffs(&self) -> &[u64] {
        if self.0.length == 0 {
            return &[];
        }
        // SAFETY: FLINT keeps `length` initialised words at `coeffs`.
        unsafe { std::slice::from_raw_parts(self.0.coeffs, self.0.length as usize) }
    }

    pub fn as_ptr(&self) -> *const sys::nmod_poly_struct {
        &self.0
    }

    pub fn as_mut_ptr(&mut self) -> *mut sys::nmod_poly_struct {
        &mut self.0
    }
}

impl Drop for NmodPoly {
    fn drop(&mut self) {
        // SAFETY: `new` initialised the struct, and this is its last use.
        unsafe { sys::nmod_poly_clear(&mut self.0) }
    }
}

/// A new `fmpz`, which the caller owns.
pub fn to_fmpz(value: &BigInt) -> sys::fmpz {
    let (mut raw, (sign, limbs)) = (0, value.to_u64_digits());
    // SAFETY: 0 is a valid `fmpz`, and the array is passed only if it has a limb.
    unsafe {
        if !limbs.is_empty() {
            sys::fmpz_set_ui_array(&mut raw, limbs.as_ptr(), limbs.len() as i64);
        }
        if sign == Sign::Minus {
            sys::fmpz_neg(&raw mut raw, &raw const raw);
        }
    }
    raw
}

/// # Safety
/// `raw` must be initialised.
pub unsafe fn from_fmpz(raw: &sys::fmpz) -> BigInt {
    // SAFETY: the array has room for the magnitude, which is cleared after its last use.
    unsafe {
        let (mut magnitude, mut limbs) = (0, vec![0; sys::fmpz_size(raw) as usize + 1]);
        sys::fmpz_abs(&mut magnitude, raw);
        sys::fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as i64, &magnitude);
        sys::fmpz_clear(&mut magnitude);
        BigInt::from(from_limbs(&limbs)) * sys::fmpz_sgn(raw)
    }
}

pub struct Fmpz(sys::fmpz);

impl Fmpz {
    pub fn new(value: &BigInt) -> Self {
        Self(to_fmpz(value))
    }

    pub fn set_product(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three are initialised.
        unsafe { sys::fmpz_mul(&mut self.0, &a.0, &b.0) }
    }
}

impl PartialEq for Fmpz {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are initialised.
        unsafe { sys::fmpz_equal(&self.0, &other.0) != 0 }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and this is its last use.
        unsafe { sys::fmpz_clear(&mut self.0) }
    }
}

pub struct FmpzPoly(sys::fmpz_poly_struct);

impl FmpzPoly {
    pub fn new(coeffs: &[BigInt]) -> Self {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: `fmpz_poly_init` initialises the struct before it is used.
        unsafe {
            sys::fmpz_poly_init(raw.as_mut_ptr());
            for (index, coeff) in coeffs.iter().enumerate().rev() {
                sys::fmpz_poly_set_coeff_fmpz(raw.as_mut_ptr(), index as i64, &Fmpz::new(coeff).0);
            }
            Self(raw.assume_init())
        }
    }

    pub fn set_product(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three are initialised.
        unsafe { sys::fmpz_poly_mul(&mut self.0, &a.0, &b.0) }
    }

    pub fn as_ptr(&self) -> *const sys::fmpz_poly_struct {
        &self.0
    }
}

impl PartialEq for FmpzPoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are initialised.
        unsafe { sys::fmpz_poly_equal(&self.0, &other.0) != 0 }
    }
}

impl Drop for FmpzPoly {
    fn drop(&mut self) {
        // SAFETY: it is initialised, and this is its last use.
        unsafe { sys::fmpz_poly_clear(&mut self.0) }
    }
}
