//! Prints the complex roots of the polynomial on standard input, one to a line.
//!
//! ```text
//! echo "x^5 - x - 1" | cargo run --release --example roots
//! ```

use std::io::{ErrorKind, Write, read_to_string, stdin, stdout};
use std::process::ExitCode;
use std::time::Instant;

use ringpoly::Poly;
use ringpoly::num_complex::Complex;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("roots: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let poly: Poly<Complex<f64>> = read_to_string(stdin())?.parse()?;
    let started = Instant::now();
    let roots = poly.complex_roots()?;
    eprintln!("{} roots in {:.6} s", roots.len(), started.elapsed().as_secs_f64());
    let mut out = stdout().lock();
    match roots.iter().try_for_each(|z| writeln!(out, "{:?}{:+?}i", z.re, z.im)) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
