//! Products in Z[x] and in Z.

use std::ffi::c_long;

use num_bigint::BigInt;
use ringpoly::{Poly, int};

use super::modular::product;
use crate::harness::Board;
use crate::random::{from_limbs, random_integers, random_words};

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpn_mul(
        out: *mut u64,
        long: *const u64,
        long_len: c_long,
        short: *const u64,
        short_len: c_long,
    ) -> u64;
}

pub fn run(board: &Board) {
    for (bits, sizes) in
        [(20, &[16, 256, 65536][..]), (64, &[256, 65536]), (1024, &[256, 4096]), (65536, &[64])]
    {
        sizes.iter().for_each(|&size| polynomial_row(board, bits, size));
    }
    for size in [4, 16, 32, 64, 256, 1024, 16384, 131_072, 1 << 20, 1 << 22, 1 << 23] {
        limb_row(board, size, size);
    }
    limb_row(board, 1 << 20, 1024);
}

fn polynomial_row(board: &Board, bits: usize, size: usize) {
    let Some(mut row) = board.row(&format!("Z[x] {bits} bits"), size) else { return };
    let operands = [1, 2].map(|seed| Poly::new(random_integers(size, bits, seed)));
    let expected = &operands[0] * &operands[1];
    if bits <= 20 {
        let narrow = |p: &Poly<BigInt>| p.map(|c| i64::try_from(c).unwrap());
        assert_eq!(narrow(&operands[0]) * narrow(&operands[1]), narrow(&expected));
        row.add("ringpoly", product(operands.each_ref().map(narrow)));
    } else {
        row.add("ringpoly", product(operands.clone()));
    }
    #[cfg(feature = "flint")]
    {
        use crate::flint::FmpzPoly;
        let ([a, b], mut out) = (operands.map(|p| FmpzPoly::new(p.coeffs())), FmpzPoly::new(&[]));
        out.set_product(&a, &b);
        assert!(out == FmpzPoly::new(expected.coeffs()), "FLINT differs");
        row.add("flint", move || out.set_product(&a, &b));
    }
    row.finish();
}

fn limb_row(board: &Board, long: usize, short: usize) {
    let size = if long == short { long.to_string() } else { format!("{long}x{short}") };
    let (a, b);
    let Some(mut row) = board.row("integer limbs", size) else { return };
    (a, b) = (random_words(long, u64::MAX, 1), random_words(short, u64::MAX, 2));
    let (a, b) = (&a[..], &b[..]);

    let (mut ours, mut theirs) = (vec![0; long + short], vec![0; long + short]);
    // SAFETY: the output has room for both lengths, and the first operand is the longer.
    let gmp = move |out: &mut [u64]| unsafe {
        __gmpn_mul(out.as_mut_ptr(), a.as_ptr(), long as c_long, b.as_ptr(), short as c_long)
    };
    int::mul_limbs_into(a, b, &mut ours).unwrap();
    gmp(&mut theirs);
    assert!(ours == theirs, "GMP differs");
    #[cfg(feature = "flint")]
    {
        use crate::flint::Fmpz;
        let [x, y, expected, mut out] =
            [a, b, &ours, &[]].map(|limbs| Fmpz::new(&from_limbs(limbs).into()));
        out.set_product(&x, &y);
        assert!(out == expected, "FLINT differs");
        row.add("flint", move || out.set_product(&x, &y));
    }
    if long <= 16384 {
        let (x, y) = (from_limbs(a), from_limbs(b));
        assert!(&x * &y == from_limbs(&ours), "num-bigint differs");
        row.add_aside("num-bigint", move || drop(std::hint::black_box(&x * &y)));
    }
    row.add("ringpoly", move || int::mul_limbs_into(a, b, &mut ours).unwrap());
    row.add("gmp", move || _ = gmp(&mut theirs));
    row.finish();
}
