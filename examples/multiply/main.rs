//! Multiplies two polynomials or integers.
//!
//! ```text
//! cargo run --release --example multiply -- "1 + 2x" "3 - x^2"
//! cargo run --release --example multiply -- --ring mod:998244353 --algorithm ntt a.csv b.csv
//! cargo run --release --example multiply -- --ring int 23958233 -5830
//! ```

mod digits;
mod flint;
mod operand;
mod table;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use ringpoly::int::{self, Base, DigitMultiplier};
use ringpoly::mul::{Fft, Karatsuba, Ntt, SchonhageStrassen, Schoolbook, Toom3};
use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::num_complex::Complex64;
use ringpoly::num_rational::BigRational;
use ringpoly::{BigModulus, BigZn, Error, Modulus, Multiplier, TextRing, Zn};

use operand::Operand;

/// Multiplies two polynomials or integers and prints the product.
#[derive(Parser)]
struct Arguments {
    /// z, q, i64, f64, complex or mod:N for polynomials; int for two integers
    #[arg(long, default_value = "z", value_parser = parse_ring)]
    ring: RingName,

    #[arg(long, value_enum, default_value = "auto", ignore_case = true)]
    algorithm: Algorithm,

    /// Text such as "1 + 2x^2" or "[1, 0, 2]", a file, or - for standard input. A file may also
    /// hold one row or one column of coefficients, the constant first, or FLINT's format
    #[arg(allow_hyphen_values = true)]
    first: OsString,

    /// The other factor, in the same forms
    #[arg(allow_hyphen_values = true)]
    second: OsString,
}

#[derive(Clone)]
enum RingName {
    Int,
    Z,
    Q,
    I64,
    F64,
    Complex,
    Mod(BigUint),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Algorithm {
    Auto,
    Schoolbook,
    Karatsuba,
    Toom3,
    SchonhageStrassen,
    Ntt,
    Fft,
}

type Failure = Box<dyn std::error::Error + Send + Sync>;

fn parse_ring(name: &str) -> Result<RingName, Failure> {
    Ok(match name.to_lowercase().as_str() {
        "int" => RingName::Int,
        "z" => RingName::Z,
        "q" => RingName::Q,
        "i64" => RingName::I64,
        "f64" => RingName::F64,
        "complex" => RingName::Complex,
        other => {
            let names = "the rings are z, q, i64, f64, complex, mod:N and int";
            RingName::Mod(int::parse(other.strip_prefix("mod:").ok_or(names)?)?)
        }
    })
}

fn main() -> ExitCode {
    let failure = match Arguments::try_parse().map(run) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(failure)) => failure.to_string(),
        Err(help) if !help.use_stderr() => help.exit(),
        Err(usage) => {
            let message = usage.to_string();
            let lines = message.trim_start_matches("error: ").lines().map(str::trim);
            lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
        }
    };
    eprintln!("error: {failure}");
    ExitCode::FAILURE
}

fn run(Arguments { ring, algorithm, first, second }: Arguments) -> Result<(), Failure> {
    if first == "-" && second == "-" {
        return Err("standard input can be only one of the operands".into());
    }
    let operands = [Operand::read(&first, "first")?, Operand::read(&second, "second")?];
    let job = Job { operands, algorithm };
    let (ntt, fft) = (Ntt::default(), Fft::default());
    let product = match ring {
        RingName::Int => job.integers(),
        RingName::Z => job.polynomials::<BigInt>(&(), Some(&ntt), None),
        RingName::Q => job.polynomials::<BigRational>(&(), None, None),
        RingName::I64 => job.polynomials::<i64>(&(), Some(&ntt), None),
        RingName::F64 => job.polynomials::<f64>(&(), None, Some(&fft)),
        RingName::Complex => job.polynomials::<Complex64>(&(), None, Some(&fft)),
        RingName::Mod(modulus) => match u64::try_from(&modulus) {
            Ok(word) => job.polynomials::<Zn>(&Modulus::new(word)?, Some(&ntt), None),
            Err(_) => job.polynomials::<BigZn>(&BigModulus::new(modulus)?, None, None),
        },
    }?;
    match writeln!(std::io::stdout(), "{product}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

struct Job {
    operands: [Operand; 2],
    algorithm: Algorithm,
}

impl Job {
    /// The ring's `ntt` and `fft` are given if it has them.
    fn polynomials<R: TextRing>(
        &self,
        cx: &R::Context,
        ntt: Option<&dyn Multiplier<R>>,
        fft: Option<&dyn Multiplier<R>>,
    ) -> Result<String, Failure> {
        let multiplier: &dyn Multiplier<R> = match self.algorithm {
            Algorithm::Auto => &R::Multiplier::default(),
            Algorithm::Schoolbook => &Schoolbook,
            Algorithm::Karatsuba => &Karatsuba::default(),
            Algorithm::Toom3 => &Toom3::default(),
            Algorithm::SchonhageStrassen => &SchonhageStrassen::default(),
            Algorithm::Ntt => ntt.ok_or("ntt is for z, i64, int, and mod:N below 2^64")?,
            Algorithm::Fft => fft.ok_or("fft is for f64, complex and int")?,
        };
        let [first, second] = &self.operands;
        let ((a, a_name), (b, b_name)) = (first.polynomial::<R>(cx)?, second.polynomial::<R>(cx)?);
        // The parser takes any one name, so `x + 1` and `y + 1` each pass alone.
        let variable = match (a_name, b_name) {
            (Some(a), Some(b)) if a != b => {
                return Err(format!("the operands have two variables, `{a}` and `{b}`").into());
            }
            (a, b) => a.or(b).unwrap_or_else(|| "x".to_owned()),
        };
        Ok(a.mul_with(&b, multiplier)?.display().variable(&variable).to_string())
    }

    fn integers(&self) -> Result<String, Failure> {
        let [first, second] = &self.operands;
        let multiplier: &dyn DigitMultiplier = match self.algorithm {
            Algorithm::Auto => {
                // On failure, parse each operand again to learn which file is wrong.
                return int::mul_decimal(&first.digits()?, &second.digits()?).map_err(|error| {
                    first.integer().and(second.integer()).err().unwrap_or(error.into())
                });
            }
            Algorithm::Schoolbook => &Schoolbook,
            Algorithm::Karatsuba => &Karatsuba::default(),
            Algorithm::Toom3 => &Toom3::default(),
            Algorithm::SchonhageStrassen => &SchonhageStrassen::default(),
            Algorithm::Ntt => &Ntt::default(),
            Algorithm::Fft => &Fft::default(),
        };
        let (a, b) = (first.integer()?, second.integer()?);
        // The float FFT needs small digits; these serve it to a hundred million bits.
        let base = Base::new(if self.algorithm == Algorithm::Fft { 1 << 8 } else { 1 << 32 })?;
        let product = || -> Result<BigUint, Error> {
            let (a, b) = (base.to_digits(a.magnitude())?, base.to_digits(b.magnitude())?);
            base.to_integer(&base.mul_with(&a, &b, multiplier)?)
        };
        Ok(int::try_to_decimal(&BigInt::from_biguint(a.sign() * b.sign(), product()?))?)
    }
}
