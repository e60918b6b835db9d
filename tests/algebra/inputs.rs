//! Seeded inputs, and the plain methods that the fast ones are held against.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::num_rational::BigRational;
use ringpoly::{BigModulus, BigZn, Modulus, Poly, Ring, Zn};

pub const NTT_PRIME: u64 = 998_244_353;
pub const LARGE_PRIMES: [u64; 3] = [NTT_PRIME, (1 << 61) - 1, u64::MAX - 58];
pub const PRIMES: [u64; 6] = [2, 3, 17, NTT_PRIME, (1 << 61) - 1, u64::MAX - 58];
/// Primes and composites.
pub const MODULI: [u64; 7] = [2, 6, 17, NTT_PRIME, (1 << 32) + 1, (1 << 61) - 1, 1 << 63];

/// Around each power of two, where the thresholds and the transform lengths lie, and between.
pub const LENGTHS: [usize; 28] = [
    1, 2, 3, 5, 6, 7, 8, 9, 16, 17, 24, 25, 32, 33, 63, 64, 65, 79, 80, 128, 129, 255, 256, 257,
    511, 512, 513, 700,
];

/// Asserts that a call fails with an error of this pattern.
macro_rules! assert_fails {
    ($call:expr, $($error:tt)+) => {
        match $call {
            Err(ringpoly::Error::$($error)+) => {}
            other => panic!("{} gave {other:?}", stringify!($call)),
        }
    };
}
pub(crate) use assert_fails;

/// Random elements and polynomials of one ring.
pub struct Source<R: Ring> {
    pub cx: R::Context,
    pub rng: StdRng,
    draw: fn(&mut StdRng, &R::Context) -> R,
}

pub fn modulo(modulus: u64) -> Source<Zn> {
    Source::new(Modulus::new(modulus).unwrap(), |rng, m: &Modulus| m.element(rng.random::<u64>()))
}

/// Modulo 2^`bits` - `less`.
pub fn big_modulo(bits: u32, less: u32) -> Source<BigZn> {
    let m = BigModulus::new((BigUint::from(1u8) << bits) - less).unwrap();
    Source::new(m, |rng, m: &BigModulus| {
        m.element(BigUint::new((0..m.value().bits() / 32 + 2).map(|_| rng.random()).collect()))
    })
}

pub fn integers() -> Source<BigInt> {
    Source::new((), |rng, ()| rng.random_range(-999..1000).into())
}

pub fn rationals() -> Source<BigRational> {
    Source::new((), |rng, ()| ratio(rng.random_range(-9..10), rng.random_range(1..5)))
}

pub fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

pub fn small<const N: usize>(coeffs: [i64; N]) -> Poly<i64> {
    Poly::new(coeffs.to_vec())
}

impl<R: Ring> Source<R> {
    pub fn new(cx: R::Context, draw: fn(&mut StdRng, &R::Context) -> R) -> Self {
        Self { cx, rng: StdRng::seed_from_u64(5), draw }
    }

    pub fn element(&mut self) -> R {
        (self.draw)(&mut self.rng, &self.cx)
    }

    pub fn elements(&mut self, len: usize) -> Vec<R> {
        (0..len).map(|_| self.element()).collect()
    }

    pub fn make(&self, coeffs: Vec<R>) -> Poly<R> {
        Poly::new_in(coeffs, &self.cx).unwrap()
    }

    pub fn one(&self) -> Poly<R> {
        Poly::one_in(&self.cx)
    }

    /// Of exactly `len` coefficients.
    pub fn poly(&mut self, len: usize) -> Poly<R> {
        let mut coeffs = self.elements(len);
        while let Some(last) = coeffs.last_mut().filter(|last| last.is_zero_in(&self.cx)) {
            *last = self.element();
        }
        self.make(coeffs)
    }

    /// A random unit, or 1 where they are rare.
    pub fn unit(&mut self) -> R {
        let unit = self.elements(8).into_iter().find(|x| x.inverse_in(&self.cx).is_ok());
        unit.unwrap_or_else(|| R::one_in(&self.cx))
    }

    /// Of `len` coefficients, the leading one a unit.
    pub fn divisor(&mut self, len: usize) -> Poly<R> {
        let mut coeffs = self.elements(len);
        coeffs[len - 1] = self.unit();
        self.make(coeffs)
    }

    /// Of at most `len` coefficients, the first one `constant`.
    pub fn series(&mut self, constant: u64, len: usize) -> Poly<R> {
        let mut coeffs = self.elements(len);
        coeffs[0] = R::from_u64_in(constant, &self.cx).unwrap();
        self.make(coeffs)
    }
}

/// The remainder by long division, through scalar operations alone.
pub fn long_remainder<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    let (mut rest, cx) = (a.coeffs().to_vec(), a.context());
    let inverse = b.leading_coeff().unwrap().inverse_in(cx).unwrap();
    while let Some(shift) = rest.len().checked_sub(b.coeffs().len()) {
        let factor = rest[rest.len() - 1].mul_in(&inverse, cx);
        for (x, y) in rest[shift..].iter_mut().zip(b.coeffs()) {
            *x = x.sub_in(&factor.mul_in(y, cx), cx);
        }
        rest.pop();
    }
    Poly::new_in(rest, cx).unwrap()
}

/// f(g) by Horner's rule, with `reduce` applied at each step.
pub fn horner<R: Ring>(f: &Poly<R>, g: &Poly<R>, reduce: impl Fn(Poly<R>) -> Poly<R>) -> Poly<R> {
    f.coeffs().iter().rev().fold(Poly::zero_in(f.context()), |sum, coeff| reduce(sum * g + coeff))
}
