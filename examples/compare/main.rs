//! Times every multiplier on seeded random operands, checks that they agree, prints tables with
//! the crossovers and fitted exponents, and draws them on log-log axes.
//!
//! `cargo run --release --example compare -- --help`

mod plot;
mod report;
mod timing;
mod workloads;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use workloads::Kind;

/// Compares ringpoly's multiplication algorithms.
#[derive(Parser)]
struct Options {
    /// What to multiply
    #[arg(long, value_enum, value_delimiter = ',', default_value = "fp,f64,integers")]
    rings: Vec<Kind>,
    /// The most coefficients in a polynomial operand
    #[arg(long, default_value_t = 1 << 18, value_parser = clap::value_parser!(u32).range(2..=1 << 26))]
    max_len: u32,
    /// The most bits in an integer operand
    #[arg(long, default_value_t = 1 << 22, value_parser = clap::value_parser!(u32).range(32..))]
    max_bits: u32,
    /// Skip a product that would take more than this many milliseconds
    #[arg(long, default_value_t = 400, value_parser = clap::value_parser!(u32).range(1..))]
    limit: u32,
    /// The seed of the operands
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Where to write the picture
    #[arg(long, default_value = "compare.svg")]
    output: PathBuf,
}

fn run(options: &Options) -> Result<(), Box<dyn Error>> {
    if cfg!(debug_assertions) {
        eprintln!("warning: this is a debug build; add --release for meaningful times");
    }
    println!("Instruction set: {}", ringpoly::instruction_set());
    let mut tables = Vec::new();
    for kind in &options.rings {
        let workload = kind.workload(options.max_len as usize, options.max_bits as usize);
        let table = timing::measure(&workload, options.seed, f64::from(options.limit) / 1e3)?;
        report::print(&table);
        tables.push(table);
    }
    let path = options.output.display();
    std::fs::write(&options.output, plot::svg(&tables)?)
        .map_err(|error| format!("cannot write {path}: {error}"))?;
    println!("\nAll products agree. The picture is in {path}.");
    Ok(())
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
