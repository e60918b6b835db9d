//! Counts partitions by inverting Euler's product Π (1 - x^k).
//!
//! Run with `cargo run --release --example partitions`.

use std::time::Instant;

use ringpoly::num_bigint::BigInt;
use ringpoly::{Error, Fp, Poly, Ring};

const PRIME: u64 = 998_244_353;

/// The series Σ p(n)·x^n up to x^`last`.
fn partitions<R: Ring<Context = ()> + From<i64>>(last: usize) -> Result<Poly<R>, Error> {
    // The pentagonal number theorem: the product is Σ (-1)^k·x^(k(3k ± 1)/2).
    let mut euler = vec![0i64; last + 1];
    for k in 0..=last.isqrt() {
        for pentagonal in [(3 * k * k - k) / 2, (3 * k * k + k) / 2] {
            if pentagonal <= last {
                euler[pentagonal] = if k % 2 == 0 { 1 } else { -1 };
            }
        }
    }
    Poly::from_iter(euler.into_iter().map(R::from)).inv_series(last + 1)
}

fn main() -> Result<(), Error> {
    let started = Instant::now();
    let exact = partitions::<BigInt>(1000)?;
    println!("Exactly, up to 1000, in {:.1?}:", started.elapsed());
    for n in [10, 100, 1000] {
        println!("  p({n}) = {}", exact.coeff(n));
    }

    let started = Instant::now();
    let residues = partitions::<Fp<PRIME>>(100_000)?;
    println!("Modulo {PRIME}, up to 100000, in {:.1?}:", started.elapsed());
    for n in [1000, 10_000, 100_000] {
        println!("  p({n}) = {}", residues.coeff(n));
    }

    assert_eq!(exact.coeff(100), BigInt::from(190_569_292));
    for (count, residue) in exact.coeffs().iter().zip(residues.coeffs()) {
        assert_eq!(count % PRIME, BigInt::from(residue.value()));
    }
    println!("The two agree as far as both go.");
    Ok(())
}
