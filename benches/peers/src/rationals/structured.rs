//! Input with the structure that real input has: cyclotomic, binomial, lopsided, factorial.

use flint3_sys::*;
use num_bigint::BigInt;
use ringpoly::num_rational::BigRational;
use ringpoly::{Poly, RationalPoly, Ring};

use super::fmpq_poly::Rationals;
use super::fmpz_poly::Integers;
use crate::flint::to_fmpz;
use crate::grid::{Operands, Operation, Peer, Results, Subject};
use crate::harness::Board;
use crate::random::random_integers;

type Z = Poly<BigInt>;

fn z(text: &str) -> Z {
    text.parse().unwrap()
}

fn random(len: usize, bits: usize, seed: u64) -> Z {
    Poly::new(random_integers(len, bits, seed))
}

/// One coefficient of 100,000 bits among 10-bit ones.
fn lopsided(len: usize, seed: u64) -> Z {
    random(len, 10, seed) + random(1, 100_000, seed).shift_up(len / 2).unwrap()
}

/// e^x without its first `skipped` terms, shifted down by `lowered` places.
fn exponential(len: usize, skipped: usize, lowered: usize) -> Poly<BigRational> {
    let series = RationalPoly::x().exp_series(len + lowered).unwrap();
    series.shift_down(skipped).shift_up(skipped - lowered).unwrap().into()
}

/// One operation of the grid on other operands. Its point is 1 for a shift, and otherwise 3.
fn case<S: Subject, P: Peer<Coeff = S::Coeff>>(
    board: &Board,
    peer: &P,
    (operation, name, size): (Operation, &str, usize),
    make: impl FnOnce() -> [Poly<S::Coeff>; 2],
) {
    let workload = format!("structured {} {name}", operation.name());
    let Some(row) = board.row(&workload, size) else { return };
    let ([a, b], cx) = (make(), peer.context());
    let point = Ring::from_u64_in(if operation == Operation::Shift { 1 } else { 3 }, cx).unwrap();
    let operands = Operands { a, b, points: vec![point], values: Vec::new(), number: size as u64 };
    let (their_operands, mut theirs) = (peer.operands(&operands), peer.results(0));
    let our_operands = operands.map(|poly| S::from(poly.clone()), Clone::clone);
    let mut ours = Results::new(|| S::from(Poly::zero_in(cx)), || Ring::zero_in(cx), 0);
    let run = |ours: &mut _| S::run(operation, &our_operands, ours, cx).unwrap();
    run(&mut ours);
    peer.run(operation, &their_operands, &mut theirs);
    assert!(ours.agree_with(&peer.read(&theirs), cx), "{workload} differs from FLINT's");

    let mut row = row;
    row.add("ringpoly", || run(&mut ours));
    row.add("flint", || peer.run(operation, &their_operands, &mut theirs));
    row.finish();
}

pub fn run(board: &Board) {
    use Operation::*;
    let (integers, rationals) = (Integers::new(0), Rationals::new(false));
    let two = |row, make: &dyn Fn() -> [Z; 2]| case::<Z, _>(board, &integers, row, make);
    let one = |row, make: &dyn Fn() -> Z| two(row, &|| [make(), Z::zero()]);

    two((Gcd, "x^n-1", 3000), &|| [z("x^3000 - 1"), z("x^2100 - 1")]);
    two((Divrem, "x^n-1", 3000), &|| [random(9000, 10, 1), z("x^3000 - 1")]);
    two((Resultant, "x^n-1", 200), &|| [z("x^200 - 1"), random(100, 10, 1)]);
    one((Discriminant, "x^n-1", 1000), &|| z("x^1000 - 1"));
    one((Squarefree, "x^n-1", 3000), &|| z("x^3000 - 1"));
    one((Shift, "x^n-1", 1000), &|| z("x^1000 - 1"));

    one((Pow, "(x+1)^n", 5000), &|| z("x + 1"));
    one((Pow, "(x^2+x+1)^n", 1000), &|| z("x^2 + x + 1"));
    two((Gcd, "(x+1)^n", 1000), &|| [z("(x + 1)^1000"), z("(x + 1)^600 (x - 1)^300")]);
    two((Divrem, "(x+1)^n", 1000), &|| [z("(x + 1)^1000"), z("(x + 1)^400")]);
    one((Squarefree, "(x+1)^n", 1000), &|| z("(x + 1)^1000"));
    one((Squarefree, "x^n(x+1)", 100), &|| z("x^100 (x + 1)"));
    one((Squarefree, "(x+1)^n(x-2)^2n(x+3)", 100), &|| z("(x + 1)^100 (x - 2)^200 (x + 3)"));
    two((Compose, "f(-x)", 1000), &|| [random(1001, 10, 1), z("-x")]);
    two((Compose, "f(x^2)", 1000), &|| [random(1001, 10, 1), z("x^2")]);
    two((Compose, "f(2x+3)", 300), &|| [random(301, 10, 1), z("2x + 3")]);
    one((Eval, "long", 100_000), &|| random(100_001, 10, 1));

    let cubics = || [random(4, 100_000, 1), random(4, 100_000, 2)];
    for operation in [Mul, Gcd, Resultant, Discriminant, Squarefree] {
        two((operation, "cubics", 100_000), &cubics);
    }
    let sharing = || [1, 2].map(|seed| random(3, 50_000, seed) * random(2, 50_000, 3));
    two((Gcd, "cubics with a factor", 100_000), &sharing);
    let huge_ends = |seed| (random(30, 10, seed) + z("2^100000 x^30")).shift_up(1).unwrap();
    two((Gcd, "huge leading coefficients", 30), &|| [1, 2].map(huge_ends));

    for operation in [Mul, Gcd, Shift, Eval] {
        two((operation, "one huge coefficient", 200), &|| [lopsided(201, 1), lopsided(201, 2)]);
    }
    let monic = || random(100, 10, 2) + z("x^100");
    two((Divrem, "one huge coefficient", 200), &|| [lopsided(201, 1), monic()]);

    let series = |row, make: &dyn Fn() -> Poly<BigRational>| {
        case::<RationalPoly, _>(board, &rationals, row, || [make(), Poly::zero()]);
    };
    series((Pow, "(a+bx)^n", 5000), &|| "2/3 + 5x/7".parse().unwrap());
    series((ExpSeries, "x", 2000), &Poly::x);
    for len in [50, 500] {
        series((InvSeries, "bernoulli", len), &|| exponential(len, 1, 1));
        series((ExpSeries, "bell", len), &|| exponential(len, 1, 0));
    }
    [30, 200].into_iter().for_each(|len| lambert(board, &rationals, len));
    [8, 16].into_iter().for_each(|degree| bivariate(board, &integers, degree));
}

fn lambert(board: &Board, peer: &Rationals, len: usize) {
    let Some(row) = board.row("structured revert_series lambert", len) else { return };
    let f = exponential(len, 0, 0).shift_up(1).unwrap();
    let (theirs, mut out, ours) = (peer.poly(f.coeffs()), peer.poly(&[]), RationalPoly::from(f));
    // SAFETY: both are initialised.
    let revert = |out: &mut _| unsafe { fmpq_poly_revert_series(out, &theirs, len as i64) };
    revert(&mut out);
    assert!(ours.revert_series(len).unwrap().coeffs() == peer.coeffs(&out));

    let mut row = row;
    row.add("ringpoly", || drop(ours.revert_series(len)));
    row.add("flint", || revert(&mut out));
    row.finish();
}

/// Two dense polynomials of this degree in each of two variables.
fn bivariate(board: &Board, peer: &Integers, degree: usize) {
    let Some(row) = board.row("structured resultant bivariate", degree) else { return };
    let [a, b] = [100, 200].map(|seed| {
        Poly::from_iter((0..=degree as u64).map(|power| random(degree + 1, 10, seed + power)))
    });
    let (mut cx, mut read) = (fmpz_mpoly_ctx_struct::default(), peer.poly(&[]));
    let mut polys: [fmpz_mpoly_struct; 3] = Default::default();
    // SAFETY: each struct is initialised before its use, and each term has two exponents.
    unsafe {
        fmpz_mpoly_ctx_init(&mut cx, 2, ordering_t_ORD_LEX);
        polys.iter_mut().for_each(|poly| fmpz_mpoly_init(poly, &cx));
        for (poly, ours) in polys.iter_mut().zip([&a, &b]) {
            for (i, inner) in (0..).zip(ours) {
                for (j, coeff) in (0..).zip(inner) {
                    fmpz_mpoly_set_coeff_fmpz_ui(poly, &to_fmpz(coeff), [i, j].as_ptr(), &cx);
                }
            }
        }
    }
    let [x, y, out] = &mut polys;
    // SAFETY: all are initialised.
    let eliminate = |out: &mut _| unsafe { assert_eq!(fmpz_mpoly_resultant(out, x, y, 0, &cx), 1) };
    eliminate(out);
    // SAFETY: the same.
    unsafe { assert_eq!(fmpz_mpoly_get_fmpz_poly(&mut read, out, 1, &cx), 1) };
    assert!(a.resultant(&b).unwrap().coeffs() == peer.coeffs(&read));

    let mut row = row;
    row.add("ringpoly", || drop(a.resultant(&b)));
    row.add("flint", || eliminate(out));
    row.finish();
}
