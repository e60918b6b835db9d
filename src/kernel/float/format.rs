//! Floats as integers times powers of two.

/// A binary floating-point format. Not exported.
#[derive(Clone, Copy)]
pub struct Format {
    precision: i64,
    /// The exponent of the least positive value.
    least_exponent: i64,
}

impl Format {
    pub(crate) const SINGLE: Self = Self { precision: 24, least_exponent: -149 };
    pub(crate) const DOUBLE: Self = Self { precision: 53, least_exponent: -1074 };

    /// The value in this format nearest to `magnitude`·2^`exponent`, ties to even, as an `f64`.
    /// A value past the format's range becomes infinite, here or when it is narrowed.
    pub(crate) fn round(self, magnitude: &[u64], exponent: i64) -> f64 {
        let Some(top) = magnitude.iter().rposition(|&limb| limb != 0) else { return 0.0 };
        // The two top limbs, normalised; whatever lies lower can only break a tie.
        let next = if top > 0 { magnitude[top - 1] } else { 0 };
        let zeros = magnitude[top].leading_zeros();
        let sticky = magnitude[..top.saturating_sub(1)].iter().any(|&limb| limb != 0);
        let bits =
            (u128::from(magnitude[top]) << 64 | u128::from(next)) << zeros | u128::from(sticky);
        let above = exponent + 64 * (top as i64 + 1) - i64::from(zeros);
        let kept = self.precision.min(above - self.least_exponent);
        if kept < 0 {
            return 0.0;
        }
        let (mantissa, rest) = ((bits >> 64 >> (64 - kept)) as u64, bits << kept);
        let rounds_up = rest > 1 << 127 || (rest == 1 << 127 && mantissa % 2 == 1);
        scale((mantissa + u64::from(rounds_up)) as f64, above - kept)
    }
}

/// `x`·2^`exponent`, exactly unless the result is out of range.
#[inline]
pub(crate) fn scale(x: f64, exponent: i64) -> f64 {
    let power = |exponent: i64| f64::from_bits(((1023 + exponent) as u64) << 52);
    let exponent = exponent.clamp(-3000, 3000);
    let third = exponent / 3;
    x * power(third) * power(third) * power(exponent - 2 * third)
}

/// The integer m and the exponent e with |`x`| = m·2^e, for a finite `x`.
#[inline]
pub(crate) fn decode(x: f64) -> (u64, i64) {
    let (biased, fraction) = ((x.abs().to_bits() >> 52) as i64, x.to_bits() & ((1 << 52) - 1));
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) }
}

/// ⌊log₂ |`x`|⌋ for a finite `x`; `None` for zero.
#[inline]
pub(crate) fn height(x: f64) -> Option<i64> {
    let (mantissa, exponent) = decode(x);
    mantissa.checked_ilog2().map(|bits| exponent + i64::from(bits))
}
