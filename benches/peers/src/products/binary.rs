//! Products over GF(2), against gf2x and HQC's multiplier.

use std::ffi::{c_int, c_ulong};

use ringpoly::Gf2Poly;

use crate::harness::{Board, Row};
use crate::random::random_words;

/// gf2x's scratch, which it grows once and then reuses.
#[repr(C)]
struct Pool {
    words: *mut u64,
    len: usize,
}

unsafe extern "C" {
    fn gf2x_mul_r(
        out: *mut u64,
        a: *const u64,
        a_len: c_ulong,
        b: *const u64,
        b_len: c_ulong,
        pool: *mut Pool,
    ) -> c_int;
    fn gf2x_mul_pool_clear(pool: *mut Pool);
}

impl Drop for Pool {
    fn drop(&mut self) {
        // SAFETY: the pool is empty, or gf2x allocated it.
        unsafe { gf2x_mul_pool_clear(self) }
    }
}

pub fn run(board: &Board) {
    // HQC's two lengths are timed modulo x^size - 1, as it multiplies.
    for (size, cyclic) in [(1024, false), (17669, true), (57637, true), (1 << 20, false)] {
        let Some(mut row) = board.row("GF(2)", size) else { continue };
        let [a, b] = [1, 2].map(|seed| -> Gf2Poly {
            random_words(size, 1, seed).into_iter().map(|bit| bit == 1).collect()
        });
        let mut product = &a * &b;
        add_gf2x(&mut row, [&a, &b], &product);
        if cyclic {
            let folded = product.truncate(size) + product.shift_down(size);
            assert!(a.mul_cyclic(&b, size).unwrap() == folded, "the cyclic product differs");
            #[cfg(target_arch = "x86_64")]
            hqc::add(&mut row, size, [&a, &b], &folded);
            row.add("ringpoly", move || a.mul_cyclic_into(&b, size, &mut product).unwrap());
        } else {
            row.add("ringpoly", move || a.mul_into(&b, &mut product).unwrap());
        }
        row.finish();
    }
}

/// gf2x is timed on the full product alone, in the cyclic rows too.
fn add_gf2x(row: &mut Row, operands: [&Gf2Poly; 2], expected: &Gf2Poly) {
    let [a, b] = operands.map(|poly| poly.words().to_vec());
    let mut out = vec![0; a.len() + b.len()];
    let mut pool = Pool { words: std::ptr::null_mut(), len: 0 };
    let mut multiply = move |out: &mut [u64]| {
        let (a_len, b_len) = (a.len() as c_ulong, b.len() as c_ulong);
        // SAFETY: the output has room for both lengths.
        let status = unsafe {
            gf2x_mul_r(out.as_mut_ptr(), a.as_ptr(), a_len, b.as_ptr(), b_len, &mut pool)
        };
        assert_eq!(status, 0, "gf2x failed");
    };
    multiply(&mut out);
    assert!(Gf2Poly::from_words(out.clone()) == *expected, "gf2x differs");
    row.add("gf2x", move || multiply(&mut out));
}

#[cfg(target_arch = "x86_64")]
mod hqc {
    use ringpoly::Gf2Poly;

    use crate::harness::Row;

    /// Room for either variant's padded vector, which has at most 936 words.
    #[repr(C, align(32))]
    struct Bits([u64; 1024]);

    unsafe extern "C" {
        fn PQCLEAN_HQCRMRS128_AVX2_vect_mul(out: *mut Bits, a: *const Bits, b: *const Bits);
        fn PQCLEAN_HQCRMRS256_AVX2_vect_mul(out: *mut Bits, a: *const Bits, b: *const Bits);
    }

    fn padded(words: &[u64]) -> Box<Bits> {
        Box::new(Bits(std::array::from_fn(|index| words.get(index).copied().unwrap_or(0))))
    }

    pub fn add(row: &mut Row, size: usize, operands: [&Gf2Poly; 2], expected: &Gf2Poly) {
        let vect_mul = match size {
            _ if !is_x86_feature_detected!("avx2") => return,
            17669 => PQCLEAN_HQCRMRS128_AVX2_vect_mul,
            57637 => PQCLEAN_HQCRMRS256_AVX2_vect_mul,
            _ => return,
        };
        let ([a, b], mut out) = (operands.map(|poly| padded(poly.words())), padded(&[]));
        // SAFETY: the routine was built for this CPU, and all three are aligned and long enough.
        let multiply = move |out: &mut Bits| unsafe { vect_mul(out, &*a, &*b) };
        multiply(&mut out);
        assert!(Gf2Poly::from_words(out.0.to_vec()) == *expected, "HQC differs");
        row.add("hqc", move || multiply(&mut out));
    }
}
