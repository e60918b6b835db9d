//! Full products over a 255-bit field.

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use ark_poly::univariate::DensePolynomial;
use num_bigint::BigUint;
use ringpoly::{BigModulus, Poly};

use super::ntl;
use crate::harness::Board;
use crate::random::random_words;

pub fn run(board: &Board) {
    for size in [1024, 65536] {
        scalar_field(board, size);
    }
}

fn bytes_of(limbs: &[u64]) -> Vec<u8> {
    limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect()
}

fn limbs_of(poly: &Poly<Fr>) -> Vec<u64> {
    poly.coeffs().iter().flat_map(|coeff| coeff.into_bigint().0).collect()
}

fn scalar_field(board: &Board, size: usize) {
    let Some(mut row) = board.row("bls12-381 fr", size) else { return };
    let [a, b] = [1, 2].map(|seed| -> Poly<Fr> {
        let bytes = bytes_of(&random_words(5 * size, u64::MAX, seed));
        bytes.chunks(40).map(Fr::from_le_bytes_mod_order).collect()
    });
    let mut product = &a * &b;
    let [a_limbs, b_limbs, expected] = [&a, &b, &product].map(limbs_of);

    #[cfg(feature = "flint")]
    {
        let mut flint = super::fmpz_mod::Product::new(&Fr::MODULUS.0, &a_limbs, &b_limbs);
        flint.multiply();
        assert!(flint.result() == expected, "FLINT disagrees");
        row.add("flint", move || flint.multiply());
    }

    let mut ntl =
        ntl::Product::modular(&bytes_of(&Fr::MODULUS.0), &bytes_of(&a_limbs), &bytes_of(&b_limbs));
    ntl.multiply();
    assert!(ntl.result(8 * expected.len()) == bytes_of(&expected), "NTL disagrees");
    row.add("ntl", move || ntl.multiply());

    let [ark_a, ark_b] = [&a, &b].map(|poly| DensePolynomial { coeffs: poly.coeffs().to_vec() });
    assert!((&ark_a * &ark_b).coeffs == product.coeffs(), "ark-poly disagrees");
    row.add("ark-poly", move || drop(std::hint::black_box(&ark_a * &ark_b)));

    let modulus = BigModulus::new(Fr::MODULUS).unwrap();
    let [big_a, big_b, mut big_product] = [&a, &b, &product]
        .map(|poly| poly.map_in(|&coeff| modulus.element(BigUint::from(coeff)), &modulus).unwrap());
    assert!(&big_a * &big_b == big_product, "BigZn disagrees");
    row.add_aside("ringpoly BigZn", move || big_a.mul_into(&big_b, &mut big_product).unwrap());

    row.add("ringpoly", move || a.mul_into(&b, &mut product).unwrap());
    row.finish();
}
