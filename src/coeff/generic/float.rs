//! `f32`, `f64` and `Complex` of both.

use num_bigint::{BigInt, BigUint};
use num_complex::Complex;
use num_traits::{Float, One, ToPrimitive, Zero};

use crate::Error;
use crate::kernel::costs::FLOAT_BASE;
use crate::kernel::float::scalar::Widening;
use crate::kernel::float::schoolbook_into;
use crate::mul::Auto;
use crate::mul::float_auto::auto_into;
use crate::ring::{Makeup, Multiplier, Ring};

/// Smith's quotient, which squares nothing and so overflows only near where the result does.
fn complex_quotient<T: Float>(x: Complex<T>, y: Complex<T>) -> Complex<T> {
    if y.im.is_zero() {
        x.unscale(y.re)
    } else if y.re.abs() >= y.im.abs() {
        let ratio = y.im / y.re;
        Complex::new(x.re + x.im * ratio, x.im - x.re * ratio).unscale(y.re + y.im * ratio)
    } else {
        let ratio = y.re / y.im;
        Complex::new(x.re * ratio + x.im, x.im * ratio - x.re).unscale(y.re * ratio + y.im)
    }
}

/// A NaN stands for itself in both parts.
#[inline]
fn real(z: Complex<f64>) -> Option<f64> {
    (z.im == 0.0 || z.re.is_nan()).then_some(z.re)
}

macro_rules! float_ring {
    ($ring:ty, $part:ty, $to_part:ident, $quotient:expr, $widen:expr, $narrow:expr) => {
        impl Ring for $ring {
            type Context = ();
            type Multiplier = Auto;
            const COMMUTATIVE: bool = true;
            const EXACT: bool = false;
            const MAKEUP: Makeup<Self> = Makeup::Float { widen: $widen, narrow: $narrow };

            #[inline]
            fn zero_in(_: &()) -> Self {
                Self::zero()
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                Self::one()
            }

            #[inline]
            fn add_in(&self, rhs: &Self, _: &()) -> Self {
                self + rhs
            }

            #[inline]
            fn sub_in(&self, rhs: &Self, _: &()) -> Self {
                self - rhs
            }

            #[inline]
            fn mul_in(&self, rhs: &Self, _: &()) -> Self {
                self * rhs
            }

            #[inline]
            fn inverse_in(&self, cx: &()) -> Result<Self, Error> {
                Self::one().div_exact_in(self, cx)
            }

            #[inline]
            fn div_exact_in(&self, divisor: &Self, _: &()) -> Result<Self, Error> {
                if divisor.is_zero() {
                    return Err(Error::DivisionByZero);
                }
                Ok($quotient(*self, *divisor))
            }

            #[inline]
            fn from_u64_in(n: u64, _: &()) -> Result<Self, Error> {
                Ok(Self::from(n as $part))
            }

            #[inline]
            fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
                let nearest = n.$to_part().filter(|nearest| nearest.is_finite());
                nearest.map(Self::from).ok_or_else(Error::overflow::<$part>)
            }

            #[inline]
            fn characteristic_in(_: &()) -> Option<BigUint> {
                Some(BigUint::ZERO)
            }

            #[inline]
            fn is_field_in(_: &()) -> bool {
                true
            }

            #[inline]
            fn base_case_in(_: &()) -> usize {
                FLOAT_BASE * size_of::<$part>() / size_of::<Self>()
            }

            #[inline]
            fn schoolbook_in(
                out: &mut [Self],
                start: usize,
                a: &[Self],
                b: &[Self],
                _: &(),
            ) -> Result<(), Error> {
                schoolbook_into(out, start, a, b)
            }
        }

        impl Multiplier<$ring> for Auto {
            #[inline]
            fn mul_into(
                &self,
                out: &mut [$ring],
                start: usize,
                a: &[$ring],
                b: &[$ring],
                _: &(),
            ) -> Result<(), Error> {
                auto_into(out, start, a, b)
            }
        }
    };
}

float_ring!(f32, f32, to_f32, std::ops::Div::div, |x| f64::from(*x).into(), |z| real(z)
    .map(|x| x as f32));
float_ring!(f64, f64, to_f64, std::ops::Div::div, |x| x.into(), real);
float_ring!(Complex<f32>, f32, to_f32, complex_quotient, |z| z.widen(), |z| Some(
    Widening::narrow(z)
));
float_ring!(Complex<f64>, f64, to_f64, complex_quotient, |z| *z, Some);
