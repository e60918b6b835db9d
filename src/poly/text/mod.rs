//! Polynomials as text. docs/formats.md has the grammar and the limits.
//!
//! Every function here is generic or `#[inline]`, so only a program that uses text compiles it.

mod atom;
mod display;
mod fault;
mod grammar;
mod layout;
mod limits;
mod list;
mod names;
pub(crate) mod number;
mod ring;
mod rings;
pub(crate) mod scan;
mod terms;
mod whole;
mod wrappers;

use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::Poly;
use crate::Error;
use crate::coeff::Fp;
use crate::ring::FixedRing;
pub use display::PolyDisplay;
pub(crate) use display::write_powers;
use fault::Parsed;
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
        Self::parse_with_variable_in(text, cx).map(|(poly, _)| poly)
    }

    /// [`parse_in`](Self::parse_in), with the name that was read as the variable, if the text has
    /// one. Any one name passes for it, so this tells `x + 1` from `y + 1`.
    ///
    /// ```
    /// let (p, variable) = ringpoly::Poly::<i64>::parse_with_variable_in("t^2 - 1", &())?;
    /// assert_eq!((p.coeffs(), variable.as_deref()), (&[-1, 0, 1][..], Some("t")));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `parse_in`.
    pub fn parse_with_variable_in(
        text: &str,
        cx: &R::Context,
    ) -> Result<(Self, Option<String>), Error> {
        let fault = match Self::read(text, cx, Budget::for_text::<R>(text, cx)) {
            Ok(read) => return Ok(read),
            Err(fault) => fault,
        };
        // The constant keeps a second parser, over `BigInt`, out of most rings' code.
        let widened =
            if const { R::MAY_OVERFLOW } && matches!(fault.error(), Error::Overflow { .. }) {
                Self::parse_widened(text, cx)
            } else {
                None
            };
        widened.ok_or_else(|| fault.locate(text))
    }

    /// Reads one coefficient.
    pub(crate) fn parse_element_in(text: &str, cx: &R::Context) -> Result<R, Error> {
        let mut budget = Budget::for_text::<R>(text, cx);
        Parser::new(text, cx, &mut budget).element().map_err(|fault| fault.locate(text))
    }

    fn read(text: &str, cx: &R::Context, mut budget: Budget) -> Parsed<(Self, Option<String>)> {
        let mut parser = Parser::new(text, cx, &mut budget);
        Ok((parser.polynomial()?, parser.variable.map(str::to_owned)))
    }

    /// Machine integers may overflow on the way to a result that fits, as in `(x-1)^2 + 2x`.
    fn parse_widened(text: &str, cx: &R::Context) -> Option<(Self, Option<String>)> {
        let is_part_of_z =
            R::characteristic_in(cx) == Some(BigUint::ZERO) && R::one_in(cx).lift_in(cx).is_some();
        if !is_part_of_z {
            return None;
        }
        let (wide, variable) =
            Poly::<BigInt>::read(text, &(), Budget::for_bounded_result(text)).ok()?;
        let coeffs = wide.coeffs.iter().map(|coeff| R::from_bigint_in(coeff, cx).ok());
        Some((Self::from_parts(coeffs.collect::<Option<_>>()?, cx.clone()), variable))
    }
}

/// The falling exponents of a polynomial over GF(2), where `0x` and `0b` start a pattern of bits.
#[inline]
pub(crate) fn parse_exponents(text: &str) -> Result<impl Iterator<Item = usize>, Error> {
    let mut budget = Budget::for_text::<Fp<2>>(text, &()).for_packed_result();
    let mut parser = Parser::<Fp<2>>::new(text, &(), &mut budget);
    parser.reads_bit_patterns = true;
    let terms = parser.whole().map_err(|fault| fault.locate(text))?.into_terms();
    Ok(terms.rev().filter(|(_, coeff)| coeff.value() == 1).map(|(degree, _)| degree))
}

/// Reads what [`Poly::parse_in`] reads, with the same cost and errors.
///
/// ```
/// let p: ringpoly::Poly<i64> = "1 - x^2".parse()?;
/// assert_eq!(p.coeffs(), [1, 0, -1]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
impl<R: TextRing + FixedRing> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_in(text, &())
    }
}

/// Reads what a coefficient of a polynomial may be: an integer of any size or sign, which is
/// reduced, or a constant such as `1/2`. The errors are those of [`Poly::parse_in`].
///
/// ```
/// assert_eq!("-1".parse::<ringpoly::Fp<97>>()?.value(), 96);
/// # Ok::<(), ringpoly::Error>(())
/// ```
impl<const P: u64> FromStr for Fp<P> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Ok(word) = text.parse() {
            return Ok(Self::new(word));
        }
        Poly::parse_element_in(text, &())
    }
}
