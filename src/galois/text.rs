//! Elements as text.

use std::fmt;

use super::{GaloisField, Gf};
use crate::error::Error;
use crate::poly::Poly;
use crate::poly::text::TextRing;

impl GaloisField {
    /// Reads an element as a coefficient of a polynomial is read: an expression in `a`, whose
    /// numbers are below p. In characteristic 2, `0x1d` and `0b11101` are patterns of bits.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(2, 8)?;
    /// assert_eq!(field.parse("a^4 + a^3 + a^2 + 1")?, field.parse("0x1d")?);
    /// assert!(field.parse("29").is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`], with the position and the cause.
    #[inline]
    pub fn parse(&self, text: &str) -> Result<Gf, Error> {
        Poly::parse_element_in(text, self)
    }

    /// The element for an unsigned literal.
    #[inline]
    fn literal(&self, text: &str) -> Result<Gf, Error> {
        let prime = self.characteristic();
        let (digits, radix) = match text.split_at_checked(2) {
            Some(("0x", digits)) => (digits, 16),
            Some(("0b", digits)) => (digits, 2),
            _ => (text, 10),
        };
        let refusal = |cause: String| Err(Error::InvalidArgument(cause));
        let residue = digits.chars().try_fold(0, |high: u128, digit| {
            Some(
                (high * u128::from(radix) + u128::from(digit.to_digit(radix)?)) % u128::from(prime),
            )
        });
        let Some(residue) = residue else {
            return refusal(format!("a number in {self} is an integer, with no point or exponent"));
        };
        let value = u128::from_str_radix(digits, radix).ok();
        let is_pattern = prime == 2 && radix != 10;
        match value.and_then(|value| self.element(value).ok()) {
            Some(element) if is_pattern || value == Some(residue) => Ok(element),
            _ if is_pattern => {
                refusal(format!("a pattern of bits in {self} has at most {}", self.degree()))
            }
            Some(element) => {
                let value = element.value();
                let pattern = if prime == 2 { format!("`{value:#x}` or ") } else { String::new() };
                refusal(format!(
                    "{value} is ambiguous in {self}: write {pattern}`({element})` for the element \
                     with those digits in base {prime}, or `{residue}` for the integer modulo {prime}"
                ))
            }
            None => refusal(format!(
                "a number in {self} must be below {prime}: write `{residue}` for this one modulo \
                 {prime}, and any other element as a polynomial in `a`"
            )),
        }
    }
}

impl TextRing for Gf {
    const MAY_OVERFLOW: bool = false;
    const READS_PATTERNS: bool = true;

    #[inline]
    fn from_text_in(text: &str, field: &GaloisField) -> Result<Option<Self>, Error> {
        let unsigned = text.strip_prefix('-').unwrap_or(text);
        if text == "a" {
            let root = if field.degree() > 1 { 1 << field.packing().width } else { field.0.wrap };
            Ok(Some(field.adopt(root)))
        } else if is_literal(unsigned) {
            let size = field.literal(unsigned)?;
            Ok(Some(if unsigned.len() < text.len() { field.neg(size) } else { size }))
        } else {
            Ok(None)
        }
    }

    #[inline]
    fn write_latex(&self, out: &mut String, _: Option<usize>) -> fmt::Result {
        self.write(out, true)
    }
}

/// Tells one number, as the parser spells it, from the inside of parentheses.
#[inline]
fn is_literal(text: &str) -> bool {
    let is_all = |text: &str, radix| !text.is_empty() && text.chars().all(|c| c.is_digit(radix));
    match text.split_at_checked(2) {
        Some(("0x", digits)) => is_all(digits, 16),
        Some(("0b", digits)) => is_all(digits, 2),
        _ => {
            let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
            is_all(&mantissa.replacen('.', "", 1), 10)
                && is_all(exponent.strip_prefix('-').unwrap_or(exponent), 10)
        }
    }
}
