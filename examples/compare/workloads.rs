//! The operands, and how each algorithm multiplies them.

use std::hint::black_box;
use std::num::Wrapping;
use std::rc::Rc;

use clap::ValueEnum;
use num_bigint::{BigInt, BigUint};
use num_complex::Complex;
use num_rational::BigRational;
use rand::RngExt;
use rand::rngs::StdRng;
use ringpoly::approx::AbsDiffEq;
use ringpoly::int::{self, Base, DigitMultiplier};
use ringpoly::{Error, Foreign, Fp, Modulus, Multiplier, Poly, Ring, mul};

#[derive(Clone, Copy, PartialEq)]
pub enum Algorithm {
    Schoolbook,
    Karatsuba,
    Toom3,
    Fft,
    Ntt,
    SchonhageStrassen,
    Automatic,
}

impl Algorithm {
    pub const ALL: [Self; 7] = [
        Self::Schoolbook,
        Self::Karatsuba,
        Self::Toom3,
        Self::Fft,
        Self::Ntt,
        Self::SchonhageStrassen,
        Self::Automatic,
    ];

    pub fn name(self) -> &'static str {
        ["schoolbook", "Karatsuba", "Toom-3", "FFT", "NTT", "Schönhage", "automatic"][self as usize]
    }
}

/// One algorithm, ready to run on one pair of operands.
pub struct Contender {
    /// Multiplies once, and tells whether the product is the automatic one.
    pub agrees: Box<dyn Fn() -> Result<bool, Error>>,
    pub run: Box<dyn Fn()>,
}

/// Makes operands of a size, and from them the contender of any algorithm that the ring has.
type Prepare = dyn Fn(usize, &mut StdRng) -> Box<dyn Fn(Algorithm) -> Option<Contender>>;

pub struct Workload {
    pub title: &'static str,
    pub unit: &'static str,
    pub sizes: Vec<usize>,
    pub is_exact: bool,
    pub prepare: Box<Prepare>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    /// Polynomials modulo 998244353
    Fp,
    /// Polynomials modulo 10^18, chosen at run time
    Zn,
    /// Polynomials modulo 2^64
    Wrapping,
    /// Polynomials over i64, with 20-bit coefficients
    I64,
    /// Polynomials over BigInt, with 256-bit coefficients
    Bigint,
    /// Polynomials over BigRational, with denominators up to 16
    Rational,
    /// Polynomials over Complex<i64>, with 20-bit parts
    Gaussian,
    /// Polynomials whose coefficients are polynomials of length 8 modulo 998244353
    Nested,
    /// Polynomials over a ring known only by its operators: Wrapping<u128>
    User,
    /// Polynomials over f64
    F64,
    /// Polynomials over f32
    F32,
    /// Polynomials over Complex<f64>
    Complex,
    /// Integers, as polynomials in their digits
    Integers,
}

type Prime = Fp<998244353>;
type Transform<R> = Option<(Algorithm, Rc<dyn Multiplier<R>>)>;

fn ntt<R: Ring>() -> Transform<R>
where
    mul::Ntt: Multiplier<R>,
{
    Some((Algorithm::Ntt, Rc::new(mul::Ntt::default())))
}

impl Kind {
    pub fn workload(self, max_len: usize, max_bits: usize) -> Workload {
        let sizes = sizes(2, max_len, 100_001);
        let small = |rng: &mut StdRng| rng.random_range(-1 << 19..1i64 << 19);
        let residue = |rng: &mut StdRng| Prime::new(rng.random());
        match self {
            Self::Fp => exact("Modulo 998244353", sizes, (), ntt(), residue),
            Self::Zn => {
                let m = Modulus::new(10u64.pow(18)).expect("the modulus is above 1");
                exact("Modulo 10^18", sizes, m, None, move |rng| m.element(rng.random::<u64>()))
            }
            Self::Wrapping => {
                exact("Modulo 2^64", sizes, (), ntt(), |rng| Wrapping(rng.random::<u64>()))
            }
            Self::I64 => exact("i64", sizes, (), ntt(), small),
            Self::Bigint => exact("BigInt", sizes, (), ntt(), |rng| {
                BigInt::from_signed_bytes_le(&rng.random::<[u8; 32]>())
            }),
            Self::Rational => exact("BigRational", sizes, (), None, move |rng| {
                BigRational::new(small(rng).into(), rng.random_range(1..=16).into())
            }),
            Self::Gaussian => exact("Complex<i64>", sizes, (), None, move |rng| {
                Complex::new(small(rng), small(rng))
            }),
            Self::Nested => exact("Poly<Poly<Fp>>", sizes, (), None, move |rng| {
                (0..8).map(|_| residue(rng)).collect::<Poly<Prime>>()
            }),
            Self::User => exact("A user's ring", sizes, (), None, |rng| {
                Foreign(Wrapping(rng.random::<u128>()))
            }),
            Self::F64 => floats("f64", sizes, 1e-7, |rng| rng.random_range(-1.0..1.0f64)),
            Self::F32 => floats("f32", sizes, 1.0, |rng| rng.random_range(-1.0..1.0f32)),
            Self::Complex => floats("Complex<f64>", sizes, 1e-7, |rng| {
                Complex::new(rng.random_range(-1.0..1.0), rng.random_range(-1.0..1.0f64))
            }),
            Self::Integers => integers(max_bits),
        }
    }
}

/// Powers of two; halfway between them among the small sizes, where the crossovers are; `extra`.
fn sizes(least: usize, most: usize, extra: usize) -> Vec<usize> {
    let powers = (least.ilog2()..=most.ilog2()).map(|bits| 1usize << bits);
    let halfway = powers.clone().filter(|&size| size < 1024 * least).map(|size| size / 2 * 3);
    let mut sizes: Vec<_> =
        powers.chain(halfway).chain([extra, most]).filter(|&size| size <= most).collect();
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

fn exact<R: Ring + 'static>(
    title: &'static str,
    sizes: Vec<usize>,
    cx: R::Context,
    transform: Transform<R>,
    element: impl Fn(&mut StdRng) -> R + 'static,
) -> Workload {
    polynomials(title, sizes, cx, transform, element, Poly::eq)
}

/// Karatsuba and Toom-3 lose digits at every level, hence the wide `tolerance`.
fn floats<R>(
    title: &'static str,
    sizes: Vec<usize>,
    tolerance: R::Epsilon,
    element: fn(&mut StdRng) -> R,
) -> Workload
where
    R: Ring<Context = ()> + AbsDiffEq<Epsilon: Copy> + 'static,
    mul::Fft: Multiplier<R>,
{
    let fft: Transform<R> = Some((Algorithm::Fft, Rc::new(mul::Fft::default())));
    polynomials(title, sizes, (), fft, element, move |p, q| p.abs_diff_eq(q, tolerance))
}

fn polynomials<R: Ring + 'static>(
    title: &'static str,
    sizes: Vec<usize>,
    cx: R::Context,
    transform: Transform<R>,
    element: impl Fn(&mut StdRng) -> R + 'static,
    same: impl Fn(&Poly<R>, &Poly<R>) -> bool + Copy + 'static,
) -> Workload {
    let prepare = move |len: usize,
                        rng: &mut StdRng|
          -> Box<dyn Fn(Algorithm) -> Option<Contender>> {
        let mut operand = || {
            Poly::new_in((0..len).map(|_| element(rng)).collect(), &cx).expect("made in this ring")
        };
        let (a, b) = (operand(), operand());
        let (expected, operands, transform) =
            (Rc::new(a.try_mul(&b)), Rc::new((a, b)), transform.clone());
        Box::new(move |algorithm| {
            let multiplier: Option<Rc<dyn Multiplier<R>>> = match algorithm {
                Algorithm::Schoolbook => Some(Rc::new(mul::Schoolbook)),
                Algorithm::Karatsuba => Some(Rc::new(mul::Karatsuba::default())),
                Algorithm::Toom3 => Some(Rc::new(mul::Toom3::default())),
                Algorithm::SchonhageStrassen => Some(Rc::new(mul::SchonhageStrassen::default())),
                Algorithm::Fft | Algorithm::Ntt => {
                    Some(transform.clone().filter(|(own, _)| *own == algorithm)?.1)
                }
                Algorithm::Automatic => None,
            };
            let (operands, expected) = (operands.clone(), expected.clone());
            let product = move || match (&multiplier, &*operands) {
                (Some(multiplier), (a, b)) => a.mul_with(b, &**multiplier),
                (None, (a, b)) => a.try_mul(b),
            };
            Some(contender(product, move |found| {
                Ok(same(&found, expected.as_ref().as_ref().map_err(Error::clone)?))
            }))
        })
    };
    Workload { title, unit: "length", sizes, is_exact: R::EXACT, prepare: Box::new(prepare) }
}

fn contender<T>(
    product: impl Fn() -> Result<T, Error> + Clone + 'static,
    is_expected: impl Fn(T) -> Result<bool, Error> + 'static,
) -> Contender {
    let again = product.clone();
    Contender {
        agrees: Box::new(move || is_expected(product()?)),
        run: Box::new(move || drop(black_box(again()))),
    }
}

/// The named algorithms multiply digits as polynomials and carry; the automatic one is `int::mul`.
fn integers(max_bits: usize) -> Workload {
    let prepare = |bits: usize, rng: &mut StdRng| -> Box<dyn Fn(Algorithm) -> Option<Contender>> {
        let mut operand = || {
            BigUint::from_bytes_le(
                &(0..bits.div_ceil(8)).map(|_| rng.random()).collect::<Vec<u8>>(),
            )
        };
        let (a, b) = (operand(), operand());
        let expected = int::mul(&a, &b);
        Box::new(move |algorithm| {
            let (a, b, expected) = (a.clone(), b.clone(), expected.clone());
            let (multiplier, digit_bits): (Rc<dyn DigitMultiplier>, _) = match algorithm {
                Algorithm::Schoolbook => (Rc::new(mul::Schoolbook), 32),
                Algorithm::Karatsuba => (Rc::new(mul::Karatsuba::default()), 32),
                Algorithm::Toom3 => (Rc::new(mul::Toom3::default()), 32),
                Algorithm::SchonhageStrassen => (Rc::new(mul::SchonhageStrassen::default()), 32),
                Algorithm::Ntt => (Rc::new(mul::Ntt::default()), 32),
                // The longest digits for which its error bound guarantees the rounding.
                Algorithm::Fft => (Rc::new(mul::Fft::default()), (46 - bits.ilog2()) / 2),
                Algorithm::Automatic => {
                    return Some(contender(
                        move || int::try_mul(&a, &b),
                        move |found| Ok(found == expected),
                    ));
                }
            };
            let base = Base::new(1 << digit_bits).expect("a base in range");
            let [a, b] = [a, b].map(|n| base.to_digits(&n).expect("an integer that is in memory"));
            let product = move || base.mul_with(&a, &b, &*multiplier);
            Some(contender(product, move |digits| Ok(base.to_integer(&digits)? == expected)))
        })
    };
    Workload {
        title: "Integers",
        unit: "bits",
        sizes: sizes(32, max_bits, 16_384),
        is_exact: true,
        prepare: Box::new(prepare),
    }
}
