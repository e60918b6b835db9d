//! Times printing and parsing at a million and ten million terms or digits.
//!
//! ```text
//! cargo run --release --example long_text
//! ```

use std::time::Instant;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::{Error, Fp, Poly, TextRing};

fn main() -> Result<(), Error> {
    let mut rng = StdRng::seed_from_u64(1);
    for size in [1_000_000, 10_000_000] {
        let residues = (0..size).map(|_| Fp::<998_244_353>::new(rng.random())).collect();
        time(&format!("{size} terms modulo 998244353"), &residues)?;
        time(&format!("{size} terms of f64"), &(0..size).map(|_| rng.random::<f64>()).collect())?;
        // A 32-bit word holds 9.633 decimal digits.
        let integer = BigUint::new((0..size * 1000u64 / 9633).map(|_| rng.random()).collect());
        time(&format!("one integer of {size} digits"), &Poly::constant(BigInt::from(integer)))?;
    }
    Ok(())
}

fn time<R: TextRing<Context = ()>>(label: &str, poly: &Poly<R>) -> Result<(), Error> {
    let started = Instant::now();
    let text = poly.to_string();
    let printing = started.elapsed();
    let again: Poly<R> = text.parse()?;
    let parsing = started.elapsed() - printing;
    assert!(again == *poly, "{label}: the text does not read back");
    println!("{label}: printed in {printing:.2?}, parsed in {parsing:.2?}");
    Ok(())
}
