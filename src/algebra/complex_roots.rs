//! The roots of float polynomials.

use num_complex::{Complex, ComplexFloat};
use num_traits::{Float, NumCast, ToPrimitive, Zero};

use super::rings::invalid;
use crate::error::{Error, try_vec};
use crate::kernel::float::roots::{MOST_SWEEPS, roots_of};
use crate::memory::try_collect;
use crate::mul::float_auto::FloatRing;
use crate::poly::Poly;

impl<F: FloatRing + ComplexFloat> Poly<F> {
    /// All n complex roots of a polynomial of degree n over `f32`, `f64` or their `Complex`, in
    /// rising order of their real parts and then of their imaginary parts. A multiple root is
    /// repeated. If the coefficients are real, each root is exactly real or has its exact conjugate.
    ///
    /// Each is an exact root of a polynomial whose every coefficient is within a relative 4·n·u of
    /// the given one, where u is 2⁻⁵³ for `f64` and 2⁻²⁴ for `f32`, unless it is so small that it
    /// underflows. It takes O(n²) time and O(n) memory. See [the guide](crate::guides::accuracy#roots).
    ///
    /// ```
    /// use ringpoly::{Poly, num_complex::Complex};
    /// let roots = Poly::new(vec![5.0, -2.0, 1.0]).complex_roots()?;
    /// assert_eq!(roots, [Complex::new(1.0, -2.0), Complex::new(1.0, 2.0)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for the zero polynomial, a NaN or an infinity; [`Error::Overflow`]
    /// if a root is too large for the type; [`Error::NoConvergence`] if a root misses that bound.
    pub fn complex_roots(&self) -> Result<Vec<Complex<F::Real>>, Error> {
        let widen = |part: F::Real| part.to_f64().unwrap_or(f64::NAN);
        let coeffs = self.coeffs().iter().map(|z| Complex::new(widen(z.re()), widen(z.im())));
        let coeffs = try_collect(coeffs)?;
        if let Some(degree) = coeffs.iter().position(|z| !z.is_finite()) {
            return Err(invalid(&format!("the coefficient of degree {degree} is NaN or infinite")));
        }
        let zeros = coeffs.iter().position(|z| !z.is_zero());
        let zeros =
            zeros.ok_or_else(|| invalid("every number is a root of the zero polynomial"))?;

        // Adding zero drops the sign of a zero.
        let narrow = |part: f64| {
            let part = <F::Real as NumCast>::from(part).filter(|&part| Float::is_finite(part));
            part.map(|part| part + F::Real::zero()).ok_or_else(Error::overflow::<F::Real>)
        };
        let mut roots = try_vec(Complex::zero(), coeffs.len() - 1)?;
        for (root, z) in roots.iter_mut().zip(roots_of(&coeffs[zeros..], MOST_SWEEPS)?) {
            *root = Complex::new(narrow(z.re)?, narrow(z.im)?);
        }
        roots.sort_unstable_by(|a, b| (a.re, a.im).partial_cmp(&(b.re, b.im)).expect("no NaN"));
        Ok(roots)
    }
}
