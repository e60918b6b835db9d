//! Multiplies two random decimal numbers, checks the product modulo several primes, and prints the
//! time and the peak memory.
//!
//! ```text
//! cargo run --release --example huge_product -- [DIGITS]
//! ```

use std::time::Instant;

use clap::Parser;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

const PRIMES: [u64; 4] = [1_000_000_007, (1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58];

/// Multiplies two random decimal numbers and checks the product.
#[derive(Parser)]
struct Arguments {
    /// The digits in each factor
    #[arg(default_value_t = 100_000_000, value_parser = clap::value_parser!(u32).range(1..))]
    digits: u32,
}

fn main() -> Result<(), ringpoly::Error> {
    let digits = Arguments::parse().digits;
    let (a, b) = (random_decimal(digits, 1), random_decimal(digits, 2));

    let started = Instant::now();
    let product = ringpoly::int::mul_decimal(&a, &b)?;
    let seconds = started.elapsed().as_secs_f64();
    println!("{digits} by {digits} digits: {} digits in {seconds:.2} s", product.len());

    for prime in PRIMES.map(u128::from) {
        let expected = residue(&a, prime) * residue(&b, prime) % prime;
        assert_eq!(residue(&product, prime), expected, "the product is wrong modulo {prime}");
        println!("right modulo {prime}");
    }
    match peak_kibibytes() {
        Some(peak) => println!("peak memory: {} MiB, with the three texts", peak / 1024),
        None => println!("peak memory: not reported by this system"),
    }
    Ok(())
}

fn random_decimal(digits: u32, seed: u64) -> String {
    let mut rng = StdRng::seed_from_u64(seed);
    let lowest = |place| if place == 0 { b'1' } else { b'0' };
    (0..digits).map(|place| char::from(rng.random_range(lowest(place)..=b'9'))).collect()
}

/// By Horner's rule on plain integers, so that the check shares nothing with the product.
fn residue(decimal: &str, prime: u128) -> u128 {
    decimal.as_bytes().chunks(18).fold(0, |high, digits| {
        digits.iter().fold(high, |high, digit| high * 10 + u128::from(digit - b'0')) % prime
    })
}

fn peak_kibibytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok()
}
