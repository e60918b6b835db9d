//! An owner for FLINT's polynomials modulo a word.

use std::mem::MaybeUninit;

use flint3_sys as sys;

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
