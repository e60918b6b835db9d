//! Products modulo x^n + 1.

use std::num::Wrapping;

use ringpoly::{Fp, Poly, Quotient, Ring};

use super::modular::add_tfhe_negacyclic;
use crate::harness::{Board, Row};
use crate::random::random_words;

pub fn run(board: &Board) {
    prime_rows::<3329>(board, &[256]);
    prime_rows::<12289>(board, &[512, 1024]);
    prime_rows::<8_380_417>(board, &[256]);
    prime_rows::<1_073_479_681>(board, &[4096]);
    prime_rows::<1_125_899_903_827_969>(board, &[4096, 65536]);
    prime_rows::<1_152_921_504_606_584_833>(board, &[4096, 65536]);
    wrapping_rows(board, "negacyclic 2^64", 64);
    wrapping_rows(board, "negacyclic 2^64 by 23 bits", 23);
}

/// Full words by signed values of `bits` bits.
fn wrapping_rows(board: &Board, workload: &str, bits: u32) {
    for len in [1024, 2048] {
        let Some(mut row) = board.row(workload, len) else { continue };
        let [a, mut b] = [1, 2].map(|seed| random_words(len, u64::MAX, seed));
        b.iter_mut().for_each(|word| *word = (*word as i64 >> (64 - bits)) as u64);
        let expected = add_ours(&mut row, [&a, &b], Wrapping, |coeff| coeff.0);
        add_tfhe_wrapping(&mut row, a, b, &expected);
        row.finish();
    }
}

fn prime_rows<const P: u64>(board: &Board, lens: &[usize]) {
    for &len in lens {
        let Some(mut row) = board.row(&format!("negacyclic {P}"), len) else { continue };
        let [a, b] = [1, 2].map(|seed| random_words(len, P - 1, seed));
        let expected = add_ours(&mut row, [&a, &b], Fp::<P>::new, Fp::value);
        add_tfhe_negacyclic(&mut row, len, P, [&a, &b], &expected);
        #[cfg(target_arch = "x86_64")]
        if (P, len) == (3329, 256) {
            pqclean::add(&mut row, [&a, &b], &expected);
        }
        row.finish();
    }
}

/// Returns our product.
fn add_ours<R: Ring<Context = ()> + 'static>(
    row: &mut Row,
    operands: [&[u64]; 2],
    element: fn(u64) -> R,
    value: fn(R) -> u64,
) -> Vec<u64> {
    let len = operands[0].len();
    let [a, b] = operands.map(|words| words.iter().copied().map(element).collect::<Poly<R>>());
    let ring = Quotient::<R>::negacyclic(len).unwrap();
    let mut out = ring.mul(&a, &b).unwrap();
    let product = (0..len).map(|index| value(out.coeff(index))).collect();
    row.add("ringpoly", move || ring.mul_into(&a, &b, &mut out).unwrap());
    product
}

/// The plan on 52-bit primes is the faster one where the CPU has it.
fn add_tfhe_wrapping(row: &mut Row, a: Vec<u64>, b: Vec<u64>, expected: &[u64]) {
    macro_rules! try_plan {
        ($plan:ident) => {
            if let Some(plan) = tfhe_ntt::native64::$plan::try_new(a.len()) {
                let mut out = vec![0; a.len()];
                plan.negacyclic_polymul(&mut out, &a, &b);
                assert!(out == expected, "tfhe-ntt differs");
                return row.add("tfhe-ntt", move || plan.negacyclic_polymul(&mut out, &a, &b));
            }
        };
    }
    #[cfg(all(feature = "tfhe-avx512", target_arch = "x86_64"))]
    try_plan!(Plan52);
    try_plan!(Plan32);
}

#[cfg(target_arch = "x86_64")]
mod pqclean {
    // Links the C and assembly routines.
    use pqcrypto_mlkem as _;

    use crate::harness::Row;

    #[derive(Clone, Copy)]
    #[repr(C, align(32))]
    struct Coeffs([i16; 256]);

    #[allow(clashing_extern_declarations, reason = "the crypto part sees the same lanes unsigned")]
    unsafe extern "C" {
        fn PQCLEAN_MLKEM768_AVX2_poly_ntt(poly: *mut Coeffs);
        fn PQCLEAN_MLKEM768_AVX2_poly_basemul_montgomery(
            out: *mut Coeffs,
            a: *const Coeffs,
            b: *const Coeffs,
        );
        fn PQCLEAN_MLKEM768_AVX2_poly_invntt_tomont(poly: *mut Coeffs);
        fn PQCLEAN_MLKEM768_AVX2_poly_reduce(poly: *mut Coeffs);
    }

    pub fn add(row: &mut Row, operands: [&[u64]; 2], expected: &[u64]) {
        if !is_x86_feature_detected!("avx2") {
            return;
        }
        let operands =
            operands.map(|words| Coeffs(std::array::from_fn(|index| words[index] as i16)));
        let multiply = move |out: &mut Coeffs| {
            let [mut a, mut b] = operands;
            // SAFETY: the CPU has AVX2, and each pointer is to 256 aligned coefficients.
            unsafe {
                PQCLEAN_MLKEM768_AVX2_poly_ntt(&mut a);
                PQCLEAN_MLKEM768_AVX2_poly_ntt(&mut b);
                PQCLEAN_MLKEM768_AVX2_poly_basemul_montgomery(out, &a, &b);
                PQCLEAN_MLKEM768_AVX2_poly_invntt_tomont(out);
                PQCLEAN_MLKEM768_AVX2_poly_reduce(out);
            }
        };
        let mut out = Coeffs([0; 256]);
        multiply(&mut out);
        assert!(
            out.0.iter().zip(expected).all(|(x, &y)| x.rem_euclid(3329) as u64 == y),
            "PQClean differs"
        );
        row.add("pqclean", move || multiply(&mut out));
    }
}
