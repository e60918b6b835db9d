//! Operand shapes and contents, and the routine that holds every multiplier against an oracle.

use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::mul::{Karatsuba, Ntt, Schoolbook};
use ringpoly::{Error, Multiplier, Ring};

use crate::common::{check_windows, seeded};

/// Pairs on both sides of powers of two, tile sizes and crossovers, balanced and not.
const EDGES: [(usize, usize); 22] = [
    (0, 3),
    (1, 1),
    (2, 1),
    (3, 3),
    (5, 4),
    (8, 9),
    (16, 16),
    (17, 17),
    (32, 33),
    (33, 33),
    (64, 64),
    (65, 66),
    (128, 129),
    (130, 131),
    (161, 160),
    (257, 256),
    (290, 290),
    (1, 300),
    (700, 7),
    (40, 900),
    (1100, 130),
    (641, 641),
];

/// How an operand is filled.
#[derive(Clone, Copy, Debug)]
pub enum Fill {
    Random,
    /// The largest value throughout.
    Largest,
    /// Random choices between the smallest and the largest.
    Extremes,
}

impl Fill {
    /// A word from 0 to `largest`.
    pub fn word(self, rng: &mut StdRng, largest: u64) -> u64 {
        match self {
            Self::Random => rng.random_range(0..=largest),
            Self::Largest => largest,
            Self::Extremes => largest * rng.random_range(0..=1),
        }
    }
}

/// Calls `test(a, b)` on the edge shapes up to `longest`, and on seeded random ones.
pub fn for_operands<T>(
    longest: usize,
    element: impl Fn(Fill, &mut StdRng) -> T,
    test: impl Fn(&[T], &[T]),
) {
    let run = |(a_len, b_len): (usize, usize), fill, seed| {
        let mut rng = StdRng::seed_from_u64(seed);
        let mut operand = |len| (0..len).map(|_| element(fill, &mut rng)).collect::<Vec<T>>();
        test(&operand(a_len), &operand(b_len));
    };
    for shape in EDGES.into_iter().filter(|&(a, b)| a * b <= 2 * longest * longest) {
        run(shape, Fill::Largest, 0);
        run(shape, Fill::Random, 0);
    }
    let len = || prop_oneof![1..40usize, 1..=longest];
    let fill = prop_oneof![Just(Fill::Random), Just(Fill::Extremes)];
    let outcome = TestRunner::new(seeded(16)).run(
        &((len(), len()), fill, any::<u64>()),
        |(shape, fill, seed)| {
            run(shape, fill, seed);
            Ok(())
        },
    );
    outcome.unwrap();
}

/// Holds the automatic and the named multipliers against `oracle`, for a·b and a².
/// `Ntt` must work up to a product of `ntt_len` coefficients, and refuse a longer one.
pub fn check_all<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
    ntt_len: usize,
    oracle: impl Fn(&[R], &[R]) -> Vec<R>,
) where
    Ntt: Multiplier<R>,
{
    for (a, b) in [(a, b), (b, b)] {
        let expected = oracle(a, b);
        let multipliers: [&dyn Multiplier<R>; 3] =
            [&R::Multiplier::default(), &Schoolbook, &Karatsuba::with_base_case(13)];
        for multiplier in &multipliers[..if expected.len() < 600 { 3 } else { 1 }] {
            check_windows(*multiplier, a, b, &expected, cx);
        }
        if expected.len() <= ntt_len {
            check_windows(&Ntt::default(), a, b, &expected, cx);
        } else {
            let refusal = Ntt::default().mul_into(&mut expected.clone(), 0, a, b, cx);
            assert!(matches!(refusal, Err(Error::NoRootOfUnity { .. })), "{refusal:?} in {cx:?}");
        }
    }
}
