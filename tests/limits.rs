//! Requests that are too large, each in a child process with little address space.
#![cfg(target_os = "linux")]

use std::process::Command;

use ringpoly::ntt::Dft;
use ringpoly::num_bigint::BigInt;
use ringpoly::num_rational::BigRational;
use ringpoly::{Divisor, Error, Modulus, Poly, Quotient, QuotientElement, Ring};

const IN_CHILD: &str = "RINGPOLY_TEST_LIMITED";

/// Runs the calling test again under each limit, in MiB, and there runs `test`.
fn limited(limits: impl IntoIterator<Item = usize>, test: impl FnOnce()) {
    if std::env::var_os(IN_CHILD).is_some() {
        // Its threads must start while there is room for them.
        #[cfg(feature = "rayon")]
        rayon::current_num_threads();
        return test();
    }
    let name = std::thread::current().name().expect("a test's thread has its name").to_owned();
    for limit in limits {
        // A thread's stack and its allocator's arena count against the limit.
        let output = Command::new("sh")
            .args(["-c", &format!("ulimit -v {} && exec \"$@\"", limit << 10), "sh"])
            .arg(std::env::current_exe().expect("the test program's path"))
            .args(["--exact", &name])
            .envs([(IN_CHILD, "1"), ("RAYON_NUM_THREADS", "1"), ("MALLOC_ARENA_MAX", "1")])
            .output()
            .unwrap();
        let [report, errors] = [&output.stdout, &output.stderr].map(|o| String::from_utf8_lossy(o));
        assert!(report.contains(" 1 passed"), "under {limit} MiB:\n{report}{errors}");
    }
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T, Error>) {
    let error = outcome.map(drop).expect_err("the result cannot fit");
    assert!(matches!(error, Error::OutOfMemory { .. } | Error::LimitExceeded { .. }), "{error}");
}

#[track_caller]
fn assert_done_or_refused<T>(outcome: Result<T, Error>) {
    if outcome.is_err() {
        assert_refused(outcome);
    }
}

fn integers<const N: usize>(coeffs: [i64; N]) -> Poly<BigInt> {
    coeffs.into_iter().map(BigInt::from).collect()
}

fn power_of_x(exponent: usize) -> Poly<BigInt> {
    Poly::monomial(1.into(), exponent)
}

const MILLION: usize = 1_000_000;

#[test]
fn series_that_outgrow_memory_are_refused() {
    limited([512], || {
        assert_refused(integers([1, -3]).inv_series(MILLION));
        assert_refused(integers([1, -3]).inv_series(MILLION / 10));
        assert_refused(integers([0, 1]).div_series(&integers([0, 1, -3]), MILLION));
        assert_refused(integers([1, -4]).sqrt_series(MILLION));
        assert_refused(integers([1, 1]).pow_series(1 << 40, MILLION));
        assert_refused(integers([0, 1, -1_000_000_000]).revert_series(MILLION));
        assert_refused(
            Poly::new(vec![BigInt::from(1); MILLION])
                .compose_series(&integers([0, 1 << 60]), MILLION),
        );
        let x = Poly::<BigRational>::x();
        assert_refused(x.exp_series(MILLION));
        assert_refused((x * BigRational::from_integer(3.into()) + Poly::one()).log_series(MILLION));
    });
}

#[test]
fn results_over_one_denominator_that_outgrow_memory_are_refused() {
    limited([512], || {
        let q = |text: &str| text.parse::<ringpoly::RationalPoly>().unwrap();
        assert_refused(q("x").exp_series(MILLION));
        assert_refused(q("x + x^2/2").exp_series(MILLION));
        assert_refused(q("1 - x/3").inv_series(MILLION));
        assert_refused(q("1 + x").log_series(MILLION));
        assert_refused(q("1 + x").sqrt_series(MILLION));
        assert_refused(q("x/2 + 1/3").pow(MILLION as u64));
        assert_refused(q("x^200000").div_rem(&q("3x - 1")));
        assert_refused(q("x^200000").compose(&q("x/2 + 1")));
    });
}

#[test]
fn long_series_that_stay_small_are_computed() {
    limited([256], || {
        let squares = integers([1, 1]).div_series(&integers([1, -3, 3, -1]), MILLION / 4).unwrap();
        assert_eq!(squares.coeff(199_999), BigInt::from(200_000i64 * 200_000));
        let binomials = integers([1, 1]).pow(3000).unwrap();
        let multiple = &binomials * integers([1, -3]);
        assert!(multiple.div_series(&integers([1, -3]), MILLION / 4).unwrap() == binomials);
    });
}

#[test]
fn other_results_that_outgrow_memory_are_refused() {
    limited([512], || {
        let (long, linear) = (power_of_x(MILLION / 5), integers([-3, 1]));
        assert_refused(long.div_rem(&linear));
        assert_refused(long.try_div(&linear));
        assert_refused(long.pseudo_div_rem(&integers([1, 3])));
        assert_refused(linear.pow(MILLION as u64 / 5));
        assert_refused(long.compose(&linear));
        assert_refused(long.taylor_shift(&1.into()));
        let points = Vec::from_iter((0..MILLION / 10).map(BigInt::from));
        assert_refused(long.try_eval_many(&points));
        assert_refused(Poly::from_roots(&points));
        assert_refused(
            power_of_x(1).pow_mod(1 << 30, &(power_of_x(40) + integers([1; 40]) * BigInt::from(3))),
        );
    });
}

#[test]
fn a_remainder_does_not_hold_its_quotient() {
    limited([192], || {
        let (long, linear) = (power_of_x(MILLION), integers([-3, 1]));
        let expected = Poly::constant(BigInt::from(3).pow(MILLION as u32));
        assert!(long.try_rem(&linear).unwrap() == expected);
        assert!(Divisor::new(linear).unwrap().reduce(&long).unwrap() == expected);
    });
}

#[test]
fn work_modulo_a_prime_ends_or_is_refused_under_any_limit() {
    limited((28..64).step_by(5), || {
        let m = Modulus::new(998_244_353).unwrap();
        let (f, len) = (m.poly((0..MILLION as u64 / 2).map(|n| n * n + 1)), MILLION / 2);
        assert_done_or_refused(f.log_series(len));
        assert_done_or_refused(f.pow_series(100, len));
        assert_done_or_refused(f.taylor_shift(&m.element(1)));
        assert_done_or_refused(f.div_rem(&m.poly([1, 2, 3])));
        assert_done_or_refused(f.compose_series(&m.poly([0, 1, 1]), len));
        assert_done_or_refused(f.try_eval_many(f.coeffs()));
    });
}

#[test]
fn a_complex_transform_is_planned_or_refused_under_any_limit() {
    limited((24..80).step_by(4), || {
        // Primes with and without a smooth predecessor, a multiple of one, and a power of two.
        for len in [262_147, 163_841, 2 * 131_101, 1 << 19] {
            assert_done_or_refused(Dft::<f64>::new(len));
        }
    });
}

#[test]
fn a_lack_of_memory_does_not_decide_that_a_ring_is_no_field() {
    limited([128], || {
        // Irreducible, since 3 generates the units and 4 divides their number.
        let m = Modulus::new(998_244_353).unwrap();
        let ring =
            Quotient::new(Poly::monomial_in(m.element(1), 1 << 10, &m).unwrap() - m.element(3))
                .unwrap();
        // Leaves room for the test's small allocations, but for nothing like all its powers.
        let mut ballast = Vec::with_capacity(1 << 12);
        loop {
            let mut block = Vec::<u8>::new();
            if block.try_reserve_exact(1 << 16).is_err() {
                break;
            }
            ballast.push(block);
        }
        ballast.truncate(ballast.len() - 2);
        let while_short = QuotientElement::is_field_in(&ring);
        drop(ballast);
        assert!(!while_short && QuotientElement::is_field_in(&ring));
    });
}
