//! A long product over GF(2^64).

use std::ffi::{c_long, c_void};

use flint3_sys::fq_nmod_struct;
use ringpoly::{GaloisField, Poly};

use super::fq_default_poly::Extension;
use crate::grid::{Operands, Operation, Peer};
use crate::harness::Board;
use crate::random::random_words;

const LEN: usize = 65536;

unsafe extern "C" {
    fn ntl_field_new(tail: u64, a: *const u64, b: *const u64, len: c_long) -> *mut c_void;
    fn ntl_field_mul(product: *mut c_void);
    fn ntl_field_coeff(product: *const c_void, index: c_long) -> u64;
    fn ntl_field_free(product: *mut c_void);
}

pub fn run(board: &Board) {
    let Some(row) = board.row("GF(2^64)", LEN) else { return };
    let field = GaloisField::new(2, 64).unwrap();
    let words = [1, 2].map(|seed| random_words(LEN, u64::MAX, seed));
    let [a, b] = words.each_ref().map(|words| field.poly(words).unwrap());
    let mut ours: Poly<_> = &a * &b;
    let operands = Operands { a, b, points: Vec::new(), values: Vec::new(), number: 0 };

    let flint = Extension::<fq_nmod_struct>::new(field.clone());
    let (their_operands, mut theirs) = (flint.operands(&operands), flint.results(0));
    flint.run(Operation::Mul, &their_operands, &mut theirs);
    assert!(flint.coeffs(&theirs.polys[0]) == ours.coeffs(), "the product differs from FLINT's");

    let tail = field.modulus().coeffs()[..64].iter().rfold(0, |high, bit| high << 1 | bit.value());
    // SAFETY: the shim reads `LEN` words of each operand, and its object lives until it is freed.
    unsafe {
        let ntl = ntl_field_new(tail, words[0].as_ptr(), words[1].as_ptr(), LEN as c_long);
        ntl_field_mul(ntl);
        let mut coeffs = (0..).zip(ours.coeffs());
        let agrees = coeffs.all(|(i, coeff)| coeff.value() == u128::from(ntl_field_coeff(ntl, i)));
        assert!(agrees, "the product differs from NTL's");

        let mut row = row;
        row.add("ringpoly", || operands.a.mul_into(&operands.b, &mut ours).unwrap());
        row.add("flint", || flint.run(Operation::Mul, &their_operands, &mut theirs));
        row.add("ntl", || ntl_field_mul(ntl));
        row.finish();
        ntl_field_free(ntl);
    }
}
