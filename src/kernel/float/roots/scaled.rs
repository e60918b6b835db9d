//! Complex numbers with an exponent of their own. A term of a polynomial at one of its roots can
//! lie far outside the range of a double, and so can the root.

use num_complex::Complex;

use crate::kernel::float::format::{height, scale};
use crate::kernel::float::scalar::magnitude;

/// The rounding unit.
pub(super) const UNIT: f64 = f64::EPSILON / 2.0;

/// From here to 2^53, doubles are the integers.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// A ratio past 2 to this power counts as that much. No sum can tell, and its square is in range.
const NEGLIGIBLE_BITS: f64 = 300.0;

/// `mantissa`·2^`exponent`.
#[derive(Clone, Copy)]
pub(super) struct Scaled {
    /// Its larger part is from 1 to 2 in size, unless it is zero.
    pub(super) mantissa: Complex<f64>,
    /// An integer, or -∞ for zero.
    pub(super) exponent: f64,
}

impl Scaled {
    /// `z`·2^`exponent`, for a finite `z`.
    #[inline]
    pub(super) fn new(z: Complex<f64>, exponent: f64) -> Self {
        match height(magnitude(&z)) {
            Some(0) => Self { mantissa: z, exponent },
            Some(bits) => Self { mantissa: shifted(z, -bits), exponent: exponent + bits as f64 },
            None => Self { mantissa: z, exponent: f64::NEG_INFINITY },
        }
    }

    /// The number in units of 2^`exponent`, with a negligible ratio cut short.
    #[inline(always)]
    pub(super) fn in_units(self, exponent: f64) -> Complex<f64> {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    /// It may overflow or underflow.
    #[inline]
    pub(super) fn rounded(self) -> Complex<f64> {
        shifted(self.mantissa, self.exponent as i64)
    }
}

#[inline]
fn shifted(z: Complex<f64>, bits: i64) -> Complex<f64> {
    Complex::new(scale(z.re, bits), scale(z.im, bits))
}

/// 2 to an integer or infinite power, within [`NEGLIGIBLE_BITS`], in steps that vectorise. NaN, the
/// ratio of two zeros, gives the least.
#[inline(always)]
pub(super) fn power_of_two(exponent: f64) -> f64 {
    let exponent = -larger(-larger(exponent, -NEGLIGIBLE_BITS), -NEGLIGIBLE_BITS);
    f64::from_bits((exponent + (ROUNDER + 1023.0)).to_bits() << 52)
}

/// Unlike `max`, this is one instruction.
#[inline(always)]
pub(super) fn larger(x: f64, y: f64) -> f64 {
    if x > y { x } else { y }
}
