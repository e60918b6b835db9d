//! Polynomials as text. docs/formats.md has the grammar and the limits.

mod atom;
mod display;
mod grammar;
mod limits;
pub(crate) mod number;
mod ring;
mod rings;
pub(crate) mod scan;
mod terms;

use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::Poly;
use crate::Error;
use grammar::Parser;
use limits::Budget;
pub use ring::TextRing;

impl<R: TextRing> Poly<R> {
    /// `str::parse` for a ring with a context, in quasi-linear time.
    ///
    /// It reads sums, products and powers in any one variable, as people type them and as
    /// computer algebra systems and LaTeX print them, or a bracketed list of coefficients with the
    /// constant first.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly};
    /// let m = Modulus::new(7)?;
    /// assert_eq!(Poly::parse_in("(t − 1)² + t/2", &m)?, m.poly([1, 2, 1]));
    /// assert_eq!(Poly::parse_in("[1, 2, 8]", &m)?, m.poly([1, 2, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`], with the position and the cause, for text that is wrong or ambiguous, a
    /// value outside the ring, or text past a limit: a degree of 10^8, 256 nested brackets,
    /// a coefficient that grows to 2^28 bits, or 1 GiB of expanded powers and products. All but
    /// the nesting limit rise with the length of the text. [`Error::OutOfMemory`].
    pub fn parse_in(text: &str, cx: &R::Context) -> Result<Self, Error> {
        let fault = match Parser::new(text, None, cx, &mut Budget::for_text(text)).whole() {
            Ok(poly) => return Ok(poly),
            Err(fault) => fault,
        };
        let widened = matches!(fault.error(), Error::Overflow { .. })
            .then(|| Self::parse_widened(text, cx))
            .flatten();
        widened.ok_or_else(|| fault.locate(text))
    }

    /// Machine integers may overflow on the way to a result that fits, as in `(x-1)^2 + 2x`.
    fn parse_widened(text: &str, cx: &R::Context) -> Option<Self> {
        let is_part_of_z =
            R::characteristic_in(cx) == Some(BigUint::ZERO) && R::one_in(cx).lift_in(cx).is_some();
        if !is_part_of_z {
            return None;
        }
        let mut budget = Budget::for_bounded_result(text);
        let wide = Parser::<BigInt>::new(text, None, &(), &mut budget).whole().ok()?;
        let coeffs = wide.coeffs.iter().map(|coeff| R::from_bigint_in(coeff, cx).ok());
        Some(Self::from_parts(coeffs.collect::<Option<_>>()?, cx.clone()))
    }
}

/// Reads what [`Poly::parse_in`] reads, with the same cost and errors.
///
/// ```
/// let p: ringpoly::Poly<i64> = "1 - x^2".parse()?;
/// assert_eq!(p.coeffs(), [1, 0, -1]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
impl<R: TextRing<Context = ()>> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_in(text, &())
    }
}
