//! Rings of four 55-bit primes. fhe-math has variable-time arithmetic, and tfhe-ntt's transform.

use std::hint::black_box;

use fhe_math::rq::traits::TryConvertFrom;
use fhe_math::rq::{self, Context, Representation, SubstitutionExponent};
use ringpoly::{Modulus, RnsPoly, RnsRing, ntt};

use crate::harness::Board;
use crate::random::random_words;

const DEGREE: usize = 8192;

pub fn run(board: &Board) {
    product(board);
    automorphism(board);
    rescale(board);
}

/// The same random element in both libraries, as coefficients.
fn operand(seed: u64) -> (RnsPoly, rq::Poly) {
    let primes: Vec<u64> = ntt::primes(55, 2 * DEGREE as u64).take(4).collect();
    let rows: Vec<_> = primes.iter().map(|p| random_words(DEGREE, p - 1, p ^ seed)).collect();
    let residues = primes.iter().zip(&rows).map(|(&p, row)| Modulus::new(p).unwrap().poly(row));
    let ring = RnsRing::negacyclic(DEGREE, &primes).unwrap();
    let context = Context::new_arc(&primes, DEGREE).unwrap();
    (
        ring.from_residues(&residues.collect::<Vec<_>>()).unwrap(),
        rq::Poly::try_convert_from(rows.concat(), &context, true, Representation::PowerBasis)
            .unwrap(),
    )
}

fn changed(mut poly: rq::Poly, to: Representation) -> rq::Poly {
    poly.change_representation(to);
    poly
}

fn check(ours: &RnsPoly, theirs: rq::Poly) {
    let rows = ours.residues().unwrap().into_iter().flat_map(|row| row.to_padded(DEGREE).unwrap());
    let expected = Vec::<u64>::from(&changed(theirs, Representation::PowerBasis));
    assert!(rows.map(|residue| residue.value()).eq(expected), "fhe-math differs");
}

/// Checks a row's two calls against each other, and times them.
fn compare(
    board: &Board,
    workload: &str,
    calls: impl FnOnce() -> (Box<dyn Fn() -> RnsPoly>, Box<dyn Fn() -> rq::Poly>),
) {
    let Some(mut row) = board.row(workload, DEGREE) else { return };
    let (ours, theirs) = calls();
    check(&ours(), theirs());
    row.add("ringpoly", move || drop(black_box(ours())));
    row.add("fhe-math", move || drop(black_box(theirs())));
    row.finish();
}

fn product(board: &Board) {
    compare(board, "rns product", || {
        let ((a, x), (b, y)) = (operand(1), operand(2));
        let theirs = move || {
            let mut product = changed(x.clone(), Representation::Ntt);
            product *= &changed(y.clone(), Representation::Ntt);
            changed(product, Representation::PowerBasis)
        };
        (Box::new(move || (&a * &b).into_coefficients().unwrap()), Box::new(theirs))
    });
}

/// On values, with fhe-math's permutation made beforehand.
fn automorphism(board: &Board) {
    compare(board, "rns automorphism", || {
        let (a, x) = operand(1);
        let (a, x) = (a.into_values().unwrap(), changed(x, Representation::Ntt));
        let exponent = SubstitutionExponent::new(x.ctx(), 5).unwrap();
        let theirs = move || x.substitute(&exponent).unwrap();
        (Box::new(move || a.automorphism(5).unwrap()), Box::new(theirs))
    });
}

/// On coefficients, into a new element.
fn rescale(board: &Board) {
    compare(board, "rns rescale", || {
        let (a, x) = operand(1);
        let theirs = move || {
            let mut lowered = x.clone();
            lowered.switch_down().unwrap();
            lowered
        };
        (Box::new(move || a.rescale().unwrap()), Box::new(theirs))
    });
}
