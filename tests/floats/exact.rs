//! The oracle: sums of products of floats, as exact dyadic fractions.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{Float, Signed, ToPrimitive, Zero};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::Ring;

/// Every product of two doubles is a multiple of 2^-UNIT.
pub const UNIT: i64 = 2150;

pub trait Scalar: Ring<Context = ()> + Copy + Debug {
    fn from_complex(z: Complex<f64>) -> Self;
    fn complex(self) -> Complex<f64>;
}

macro_rules! scalars {
    ($($part:ty)*) => {$(
        impl Scalar for $part {
            fn from_complex(z: Complex<f64>) -> Self {
                z.re as $part
            }

            fn complex(self) -> Complex<f64> {
                f64::from(self).into()
            }
        }

        impl Scalar for Complex<$part> {
            fn from_complex(z: Complex<f64>) -> Self {
                Complex::new(z.re as $part, z.im as $part)
            }

            fn complex(self) -> Complex<f64> {
                Complex::new(self.re.into(), self.im.into())
            }
        }
    )*};
}
scalars!(f32 f64);

/// Random signs and mantissas, with coefficient i of about 2^`height(i)`.
pub fn shaped<T: Scalar>(len: usize, seed: u64, height: impl Fn(usize) -> f64) -> Vec<T> {
    let mut rng = StdRng::seed_from_u64(seed);
    let mut part = || rng.random_range(-1.0..1.0);
    (0..len).map(|i| T::from_complex(Complex::new(part(), part()) * height(i).exp2())).collect()
}

pub fn random<T: Scalar>(len: usize, seed: u64) -> Vec<T> {
    shaped(len, seed, |_| 0.0)
}

/// The sum of the products, in units.
pub fn dot(terms: impl Iterator<Item = (f64, f64)>) -> BigInt {
    let mut by_shift = std::collections::BTreeMap::<i64, i128>::new();
    for (x, y) in terms.filter(|&(x, y)| x != 0.0 && y != 0.0) {
        assert!(x.is_finite() && y.is_finite(), "{x}·{y} is no number");
        let ((m, e, s), (n, f, t)) = (x.integer_decode(), y.integer_decode());
        let term = i128::from(m) * i128::from(n) * i128::from(s * t);
        *by_shift.entry(UNIT + i64::from(e + f)).or_default() += term;
    }
    by_shift.into_iter().map(|(shift, sum)| BigInt::from(sum) << shift).sum()
}

pub fn pairs<T: Scalar>(a: &[T], b: &[T], k: usize) -> impl Iterator<Item = [Complex<f64>; 2]> {
    (k.saturating_sub(b.len() - 1)..a.len().min(k + 1))
        .map(move |i| [a[i].complex(), b[k - i].complex()])
}

/// Coefficient `k` of a·b, in units.
pub fn coefficient<T: Scalar>(a: &[T], b: &[T], k: usize) -> [BigInt; 2] {
    let re = dot(pairs(a, b, k).flat_map(|[x, y]| [(x.re, y.re), (-x.im, y.im)]));
    [re, dot(pairs(a, b, k).flat_map(|[x, y]| [(x.re, y.im), (x.im, y.re)]))]
}

pub fn in_units(x: f64) -> BigInt {
    dot([(x, 1.0)].into_iter())
}

/// log₂ of the absolute value of a number in units.
pub fn log2(units: &BigInt) -> f64 {
    if units.is_zero() {
        return f64::NEG_INFINITY;
    }
    let cut = units.bits().saturating_sub(60);
    (units.abs() >> cut).to_f64().unwrap().log2() + cut as f64 - UNIT as f64
}

/// log₂ of the distance from `found` to coefficient `k` of a·b.
pub fn log2_error<T: Scalar>(a: &[T], b: &[T], k: usize, found: T) -> f64 {
    let ([re, im], found) = (coefficient(a, b, k), found.complex());
    let squared: BigInt = (re - in_units(found.re)).pow(2) + (im - in_units(found.im)).pow(2);
    (log2(&squared) - UNIT as f64) / 2.0
}

/// All indices of a short product; both ends and a spread of a long one.
pub fn sampled(len: usize) -> impl Iterator<Item = usize> {
    (0..len).filter(move |&k| k < 12 || len - k <= 12 || k % (len / 24) == 0)
}
