//! Prints the digits of π, after a check of the last ones by another formula.
//!
//! ```text
//! cargo run --release --example pi -- 1000000 > pi.txt
//! ```

mod check;
mod chudnovsky;

use std::io::{ErrorKind, IsTerminal, Write, stderr, stdout};
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use ringpoly::int;
use ringpoly::num_bigint::BigInt;

/// Prints the digits of π.
#[derive(Parser)]
struct Arguments {
    /// How many digits follow the point; the last is not rounded
    #[arg(default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..=check::MOST_DIGITS))]
    digits: u64,
}

fn main() -> ExitCode {
    match run(Arguments::parse().digits) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("pi: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(count: u64) -> Result<(), Box<dyn std::error::Error>> {
    let (started, is_watched) = (Instant::now(), stderr().is_terminal());
    let show = |line: &str| {
        if is_watched {
            eprint!("\r{line:40}\r");
        }
    };
    let mut progress = |stage: &str, done: f64| {
        let share = if done > 0.0 { format!("{:.0}%", 100.0 * done) } else { String::new() };
        show(&format!("{:6.1} s  {stage} {share}", started.elapsed().as_secs_f64()));
    };
    let digits = chudnovsky::digits_of_pi(count, &mut progress)?;
    let seconds = started.elapsed().as_secs_f64();
    let is_right = check::ends_like_pi(&digits, &mut progress)?;
    show("");
    if !is_right {
        return Err(
            "the last digits differ from those of the Bailey-Borwein-Plouffe formula".into()
        );
    }
    match writeln!(stdout(), "3.{}", &digits[1..]) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => return Err(error.into()),
        _ => {
            eprintln!("{count} digits in {seconds:.2} s; the Bailey-Borwein-Plouffe formula agrees")
        }
    }
    Ok(())
}
