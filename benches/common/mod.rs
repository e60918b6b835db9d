//! Seeded operands and interleaved timing, for the benchmark programs.
#![allow(dead_code, reason = "each program uses a part")]

use std::hint::black_box;
use std::time::{Duration, Instant};

use num_bigint::{BigInt, BigUint};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::{Multiplier, Ring};

/// Something to time.
pub type Call<'a> = Box<dyn FnMut() + 'a>;

/// Makes the coefficients of one ring.
pub struct Sampler<R: Ring> {
    pub cx: R::Context,
    pub element: Box<dyn Fn(&mut StdRng) -> R>,
}

impl<R: Ring<Context = ()>> Sampler<R> {
    pub fn new(element: impl Fn(&mut StdRng) -> R + 'static) -> Self {
        Self { cx: (), element: Box::new(element) }
    }
}

impl Sampler<ringpoly::Zn> {
    pub fn modulo(modulus: u64) -> Self {
        let cx = ringpoly::Modulus::new(modulus).expect("the modulus is at least 2");
        Self { cx, element: Box::new(move |rng| cx.element(rng.random::<u64>())) }
    }
}

impl Sampler<BigInt> {
    pub fn big(bits: usize) -> Self {
        Self::new(move |rng| {
            let magnitude =
                BigInt::from(BigUint::new((0..bits / 32).map(|_| rng.random()).collect()));
            if rng.random() { -magnitude } else { magnitude }
        })
    }
}

impl<R: Ring> Sampler<R> {
    pub fn operand(&self, len: usize, seed: u64) -> Vec<R> {
        let mut rng = StdRng::seed_from_u64(seed);
        (0..len).map(|_| (self.element)(&mut rng)).collect()
    }

    /// The full product of two random operands into a reused output; a square if `b_len` is `None`.
    pub fn product<'a>(
        &'a self,
        multiplier: impl Multiplier<R> + 'a,
        a_len: usize,
        b_len: Option<usize>,
    ) -> Call<'a> {
        let (a, b) = (self.operand(a_len, 1), b_len.map(|len| self.operand(len, 2)));
        let mut out = vec![R::zero_in(&self.cx); a_len + b_len.unwrap_or(a_len) - 1];
        Box::new(move || {
            let result = match &b {
                Some(b) => multiplier.mul_into(black_box(&mut out), 0, &a, b, &self.cx),
                None => multiplier.square_into(black_box(&mut out), 0, &a, &self.cx),
            };
            result.expect("the product fits");
        })
    }
}

/// The time of `first` over that of `second`: the median over alternating batches, which a busy
/// machine disturbs far less than it does either time.
pub fn ratio(mut first: Call, mut second: Call, rounds: usize) -> f64 {
    const BATCH: Duration = Duration::from_micros(100);
    let time = |call: &mut Call, count: u32| {
        let started = Instant::now();
        (0..count).for_each(|_| call());
        started.elapsed()
    };
    first();
    second();
    let mut count = 1;
    while count < 1 << 20 && time(&mut first, count) < BATCH {
        count *= 2;
    }
    let mut ratios: Vec<f64> = (0..rounds)
        .map(|_| time(&mut first, count).div_duration_f64(time(&mut second, count)))
        .collect();
    ratios.sort_by(f64::total_cmp);
    ratios[rounds / 2]
}

/// The arguments that are not cargo's own flags.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect()
}

/// Runs this program again with these arguments and one more environment variable.
pub fn rerun(arguments: &[&str], (variable, value): (&str, &str)) {
    let program = std::env::current_exe().expect("the program has a path");
    let status = std::process::Command::new(program).args(arguments).env(variable, value).status();
    assert!(status.expect("the program starts").success());
}
