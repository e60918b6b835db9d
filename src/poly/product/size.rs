//! How much memory coefficients take, for estimates.

use crate::ring::{Makeup, Ring, RingExt};

/// The sizes of the numbers that some coefficients are made of.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    /// The bits of all, numerators and denominators.
    pub(crate) bits: f64,
    /// The bits of the longest.
    pub(crate) longest: f64,
    /// The highest total degree of a coefficient in any inner variables.
    pub(crate) inner_degree: usize,
}

impl Size {
    pub(crate) fn of<R: Ring>(coeffs: &[R], cx: &R::Context) -> Self {
        let (mut bits, mut longest) = (0, 0);
        if let Makeup::Integers(same) = R::MAKEUP {
            for own in (same.read)(coeffs).iter().map(num_bigint::BigInt::bits) {
                (bits, longest) = (bits + own, longest.max(own));
            }
            return Self { bits: bits as f64, longest: longest as f64, inner_degree: 0 };
        }
        let mut visit = |number: &num_rational::BigRational| {
            let own = number.numer().bits() + number.denom().bits() - 1;
            (bits, longest) = (bits + own, longest.max(own));
        };
        let inner_degrees = coeffs.iter().map(|coeff| coeff.visit_numbers_in(&mut visit, cx));
        let inner_degree = inner_degrees.max().unwrap_or(0);
        Self { bits: bits as f64, longest: longest as f64, inner_degree }
    }

    #[inline]
    pub(crate) fn join(self, other: Self) -> Self {
        Self {
            bits: self.bits + other.bits,
            longest: self.longest.max(other.longest),
            inner_degree: self.inner_degree.max(other.inner_degree),
        }
    }
}
