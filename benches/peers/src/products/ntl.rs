//! An owner for the product object of `ntl.cpp`.

use std::ffi::{c_long, c_void};

unsafe extern "C" {
    fn ntl_modular_new(
        modulus: *const u8,
        a: *const u8,
        b: *const u8,
        len: c_long,
        width: c_long,
    ) -> *mut c_void;
    fn ntl_modular_mul(product: *mut c_void);
    fn ntl_modular_read(product: *const c_void, out: *mut u8, bytes: c_long);
    fn ntl_modular_free(product: *mut c_void);
}

/// Two operands and their product.
pub struct Product(*mut c_void);

impl Product {
    /// In `ZZ_pX`, from coefficients that are as many bytes as the modulus, lowest first.
    pub fn modular(modulus: &[u8], a: &[u8], b: &[u8]) -> Self {
        assert_eq!(a.len(), b.len());
        let (len, width) = ((a.len() / modulus.len()) as c_long, modulus.len() as c_long);
        // SAFETY: the shim reads `width` bytes of the modulus, and `len` times that of each operand.
        Self(unsafe { ntl_modular_new(modulus.as_ptr(), a.as_ptr(), b.as_ptr(), len, width) })
    }

    pub fn multiply(&mut self) {
        // SAFETY: the object is live.
        unsafe { ntl_modular_mul(self.0) }
    }

    /// The first `bytes` bytes of the last product, in the operands' format.
    pub fn result(&self, bytes: usize) -> Vec<u8> {
        let mut out = vec![0; bytes];
        // SAFETY: as in `multiply`, and the shim writes at most `bytes` bytes.
        unsafe { ntl_modular_read(self.0, out.as_mut_ptr(), bytes as c_long) };
        out
    }
}

impl Drop for Product {
    fn drop(&mut self) {
        // SAFETY: as in `multiply`, and this is the object's last use.
        unsafe { ntl_modular_free(self.0) }
    }
}
