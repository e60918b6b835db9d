//! approx's comparisons, coefficient by coefficient.

use approx::{AbsDiffEq, RelativeEq, UlpsEq};

use crate::poly::Poly;
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// The shorter polynomial is padded with zeros, as a tiny leading term changes the degree.
    fn agrees_with(&self, other: &Self, agree: impl Fn(&R, &R) -> bool) -> bool {
        let len = self.coeffs.len().max(other.coeffs.len());
        self.cx == other.cx && (0..len).all(|index| agree(&self.coeff(index), &other.coeff(index)))
    }
}

/// Compares each pair of coefficients, with zeros past the degree.
///
/// ```
/// use ringpoly::{Poly, approx::assert_abs_diff_eq};
/// assert_abs_diff_eq!(Poly::new(vec![0.1 + 0.2, 1e-20]), Poly::new(vec![0.3]));
/// ```
impl<R: Ring + AbsDiffEq<Epsilon: Clone>> AbsDiffEq for Poly<R> {
    type Epsilon = R::Epsilon;

    fn default_epsilon() -> R::Epsilon {
        R::default_epsilon()
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: R::Epsilon) -> bool {
        self.agrees_with(other, |x, y| x.abs_diff_eq(y, epsilon.clone()))
    }
}

/// Compares each pair of coefficients, with zeros past the degree.
impl<R: Ring + RelativeEq<Epsilon: Clone>> RelativeEq for Poly<R> {
    fn default_max_relative() -> R::Epsilon {
        R::default_max_relative()
    }

    fn relative_eq(&self, other: &Self, epsilon: R::Epsilon, max_relative: R::Epsilon) -> bool {
        self.agrees_with(other, |x, y| x.relative_eq(y, epsilon.clone(), max_relative.clone()))
    }
}

/// Compares each pair of coefficients, with zeros past the degree.
impl<R: Ring + UlpsEq<Epsilon: Clone>> UlpsEq for Poly<R> {
    fn default_max_ulps() -> u32 {
        R::default_max_ulps()
    }

    fn ulps_eq(&self, other: &Self, epsilon: R::Epsilon, max_ulps: u32) -> bool {
        self.agrees_with(other, |x, y| x.ulps_eq(y, epsilon.clone(), max_ulps))
    }
}
