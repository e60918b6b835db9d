//! An owner for the product objects of `ntl.cpp`.

use std::ffi::{c_long, c_void};

unsafe extern "C" {
    fn ntl_binary_new(a: *const u8, b: *const u8, bytes: c_long) -> *mut c_void;
    fn ntl_binary_mul(product: *mut c_void);
    fn ntl_binary_read(product: *const c_void, out: *mut u8, bytes: c_long);
    fn ntl_binary_free(product: *mut c_void);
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

/// Two operands and their product, with the shim's functions for their type.
pub struct Product {
    raw: *mut c_void,
    mul: unsafe extern "C" fn(*mut c_void),
    read: unsafe extern "C" fn(*const c_void, *mut u8, c_long),
    free: unsafe extern "C" fn(*mut c_void),
}

impl Product {
    /// In `GF2X`, from packed bits.
    pub fn binary(a: &[u8], b: &[u8]) -> Self {
        assert_eq!(a.len(), b.len());
        // SAFETY: the shim reads that many bytes of each operand.
        let raw = unsafe { ntl_binary_new(a.as_ptr(), b.as_ptr(), a.len() as c_long) };
        Self { raw, mul: ntl_binary_mul, read: ntl_binary_read, free: ntl_binary_free }
    }

    /// In `ZZ_pX`, from coefficients that are as many bytes as the modulus, lowest first.
    pub fn modular(modulus: &[u8], a: &[u8], b: &[u8]) -> Self {
        assert_eq!(a.len(), b.len());
        let (len, width) = ((a.len() / modulus.len()) as c_long, modulus.len() as c_long);
        // SAFETY: the shim reads `width` bytes of the modulus, and `len` times that of each operand.
        let raw = unsafe { ntl_modular_new(modulus.as_ptr(), a.as_ptr(), b.as_ptr(), len, width) };
        Self { raw, mul: ntl_modular_mul, read: ntl_modular_read, free: ntl_modular_free }
    }

    pub fn multiply(&mut self) {
        // SAFETY: the object is live and of the function's type.
        unsafe { (self.mul)(self.raw) }
    }

    /// The first `bytes` bytes of the last product, in the operands' format.
    pub fn result(&self, bytes: usize) -> Vec<u8> {
        let mut out = vec![0; bytes];
        // SAFETY: as in `multiply`, and the shim writes at most `bytes` bytes.
        unsafe { (self.read)(self.raw, out.as_mut_ptr(), bytes as c_long) };
        out
    }
}

impl Drop for Product {
    fn drop(&mut self) {
        // SAFETY: as in `multiply`, and this is the object's last use.
        unsafe { (self.free)(self.raw) }
    }
}
