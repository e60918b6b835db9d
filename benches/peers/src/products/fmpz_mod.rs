//! An owner for a product in FLINT's `fmpz_mod_poly`.

use flint3_sys as sys;

pub struct Product {
    context: sys::fmpz_mod_ctx_struct,
    /// The operands and the result.
    polys: [sys::fmpz_mod_poly_struct; 3],
    width: usize,
}

impl Product {
    /// From coefficients that are as many limbs as the modulus.
    pub fn new(modulus: &[u64], a: &[u64], b: &[u64]) -> Self {
        let width = modulus.len();
        // SAFETY: the structs are plain data, which FLINT initialises before it uses them, and
        // every array has `width` limbs.
        unsafe {
            let mut this = Self { context: std::mem::zeroed(), polys: std::mem::zeroed(), width };
            let mut value: sys::fmpz = 0;
            sys::fmpz_set_ui_array(&mut value, modulus.as_ptr(), width as i64);
            sys::fmpz_mod_ctx_init(&mut this.context, &value);
            for (poly, limbs) in this.polys.iter_mut().zip([a, b, &[]]) {
                sys::fmpz_mod_poly_init(poly, &this.context);
                for (index, coeff) in limbs.chunks_exact(width).enumerate().rev() {
                    sys::fmpz_set_ui_array(&mut value, coeff.as_ptr(), width as i64);
                    sys::fmpz_mod_poly_set_coeff_fmpz(poly, index as i64, &value, &this.context);
                }
            }
            sys::fmpz_clear(&mut value);
            this
        }
    }

    pub fn multiply(&mut self) {
        let [a, b, result] = &mut self.polys;
        // SAFETY: `new` initialised all four.
        unsafe { sys::fmpz_mod_poly_mul(result, a, b, &self.context) }
    }

    /// The last product, in the operands' format.
    pub fn result(&self) -> Vec<u64> {
        let result = &self.polys[2];
        let mut limbs = vec![0; result.length as usize * self.width];
        for (index, coeff) in limbs.chunks_exact_mut(self.width).enumerate() {
            // SAFETY: `index` is below the length, and a residue fits `width` limbs.
            unsafe {
                sys::fmpz_get_ui_array(
                    coeff.as_mut_ptr(),
                    self.width as i64,
                    result.coeffs.add(index),
                )
            };
        }
        limbs
    }
}

impl Drop for Product {
    fn drop(&mut self) {
        // SAFETY: `new` initialised them, and this is their last use.
        unsafe {
            self.polys.iter_mut().for_each(|poly| sys::fmpz_mod_poly_clear(poly, &self.context));
            sys::fmpz_mod_ctx_clear(&mut self.context);
        }
    }
}
