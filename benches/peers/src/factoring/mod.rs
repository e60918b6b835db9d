//! Factoring over Z.

mod fmpz_poly_factor;

use std::hint::black_box;

use num_bigint::BigInt;
use ringpoly::Poly;

use crate::flint::FmpzPoly;
use crate::harness::Board;
use crate::random::random_integers;
use fmpz_poly_factor::Factors;

type Z = Poly<BigInt>;

pub fn run(board: &Board) {
    for degree in [4, 12, 40, 400] {
        row(board, "random", degree, || product_of_random(4, degree, 10));
    }
    for degree in [2, 3, 5, 10, 40, 400] {
        row(board, "irreducible", degree, || product_of_random(1, degree, 10));
    }
    for degree in [8, 100] {
        row(board, "500 bits", degree, || product_of_random(2, degree, 500));
    }
    for degree in [3, 20, 200] {
        row(board, "wilkinson", degree, || {
            Z::from_roots(&Vec::from_iter((1..=degree).map(BigInt::from))).unwrap()
        });
    }
    let binomial = |degree| Z::monomial(1.into(), degree) - Z::one();
    for degree in [2, 720] {
        row(board, "x^n-1", degree, || binomial(degree));
    }
    row(board, "(x+1)^n-1", 240, || binomial(240).taylor_shift(&1.into()).unwrap());
    for count in [4, 6, 8] {
        let primes = &[2, 3, 5, 7, 11, 13, 17, 19][..count];
        row(board, "swinnerton-dyer", 1 << count, || swinnerton_dyer(primes));
    }
}

fn row(board: &Board, family: &str, degree: usize, make: impl FnOnce() -> Z) {
    let Some(mut row) = board.row(&format!("factor Z {family}"), degree) else { return };
    let f = make();
    let (peer, ours) = (FmpzPoly::new(f.coeffs()), f.factor().unwrap());
    assert_eq!((ours.constant, ours.factors), Factors::of(&peer).sorted(), "{family} {degree}");
    row.add("ringpoly", move || drop(black_box(f.factor())));
    row.add("flint", move || drop(Factors::of(&peer)));
    row.finish();
}

fn product_of_random(count: usize, degree: usize, bits: usize) -> Z {
    (0..count as u64).map(|seed| Z::new(random_integers(degree / count + 1, bits, seed))).product()
}

/// The product of all x ± √p ± √q ± ….
fn swinnerton_dyer(primes: &[i64]) -> Z {
    primes.iter().fold(Z::x(), |f, &p| {
        // f(x + √p) = a + b·√p, by Horner's rule.
        let (mut a, mut b, p) = (Z::zero(), Z::zero(), BigInt::from(p));
        for coeff in f.iter().rev() {
            (a, b) = (&a * Z::x() + &b * &p + coeff, &b * Z::x() + &a);
        }
        a.square() - b.square() * p
    })
}
