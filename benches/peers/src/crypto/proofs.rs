//! The steps of PLONK over a 255-bit field, and those of a STARK over a word.

use std::hint::black_box;
use std::time::Duration;

use ark_bls12_381::Fr;
use ark_ff::{FftField, PrimeField};
use ark_poly::univariate::DensePolynomial;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use ringpoly::ntt::{Order, Plan};
use ringpoly::{Fp, Poly};

use super::{BABY_BEAR, GOLDILOCKS};
use crate::harness::Board;
use crate::plonky3;
use crate::random::random_words;

const SIZE: usize = 65536;
const COLUMNS: usize = 16;
const BLOWUP: usize = 4;

pub fn run(board: &Board) {
    forward(board);
    vanishing_division(board);
    extension::<BABY_BEAR>(board, 31);
    extension::<GOLDILOCKS>(board, 7);
}

fn random_scalars(len: usize) -> Vec<Fr> {
    let words = random_words(5 * len, u64::MAX, 1);
    let bytes: Vec<u8> = words.into_iter().flat_map(u64::to_le_bytes).collect();
    bytes.chunks(40).map(Fr::from_le_bytes_mod_order).collect()
}

/// In natural order, and in place on the last output.
fn forward(board: &Board) {
    let Some(mut row) = board.row("forward bls12-381 fr", SIZE) else { return };
    let plan = Plan::<Fr>::new(SIZE).unwrap().with_generator(Fr::GENERATOR).unwrap();
    let domain = Radix2EvaluationDomain::<Fr>::new(SIZE).unwrap();
    let mut ours = random_scalars(SIZE);
    let mut theirs = domain.fft(&ours);
    plan.forward(&mut ours).unwrap();
    assert!(ours == theirs, "ark-poly differs");
    row.add("ringpoly", move || plan.forward(&mut ours).unwrap());
    row.add("ark-poly", move || domain.fft_in_place(&mut theirs));
    row.finish();
}

fn vanishing_division(board: &Board) {
    let Some(mut row) = board.row("vanishing division", SIZE) else { return };
    let theirs = DensePolynomial { coeffs: random_scalars(4 * SIZE) };
    let ours = Poly::new(theirs.coeffs.clone());
    let vanishing = Poly::monomial(Fr::from(1), SIZE) - Poly::one();
    let domain = Radix2EvaluationDomain::<Fr>::new(SIZE).unwrap();
    let (found, expected) =
        (ours.div_rem(&vanishing).unwrap(), theirs.divide_by_vanishing_poly(domain));
    assert!(
        found.0.coeffs() == expected.0.coeffs && found.1.coeffs() == expected.1.coeffs,
        "ark-poly differs"
    );
    row.add("ringpoly", move || drop(black_box(ours.div_rem(&vanishing))));
    row.add("ark-poly", move || drop(black_box(theirs.divide_by_vanishing_poly(domain))));
    row.finish();
}

/// From natural order to bit-reversed order, as Plonky3's fastest goes. Each has its own layout.
fn extension<const P: u64>(board: &Board, generator: u64) {
    let (workload, size) = (format!("extension {P}"), format!("{SIZE}x{COLUMNS}"));
    let Some(mut row) = board.row_within(&workload, size, Duration::from_secs(2)) else { return };
    let generator = Fp::<P>::new(generator);
    let subgroup = |len| Plan::new(len).unwrap().with_generator(generator).unwrap();
    let trace = subgroup(SIZE);
    let coset = subgroup(BLOWUP * SIZE).with_coset(generator).unwrap();
    let coset = coset.with_order(Order::BitReversed).unwrap();

    let rows = random_words(SIZE * COLUMNS, P - 1, 1);
    let column = |first: usize| rows[first..].iter().step_by(COLUMNS).copied().map(Fp::new);
    let values: Vec<_> = (0..COLUMNS).flat_map(column).collect();
    let mut out = vec![Fp::new(0); BLOWUP * values.len()];
    trace.extend(&values, &coset, &mut out).unwrap();

    let place = |point: usize| point.reverse_bits() >> (usize::BITS - coset.len().ilog2());
    let expected: Vec<_> = (0..out.len())
        .map(|index| out[index % COLUMNS * coset.len() + place(index / COLUMNS)].value())
        .collect();
    plonky3::add(&mut row, P, &rows, COLUMNS, &expected);
    row.add("ringpoly", move || trace.extend(&values, &coset, &mut out).unwrap());
    row.finish();
}
