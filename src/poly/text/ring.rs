//! The [`TextRing`] trait.

use std::fmt::{self, Display, Write};

use num_bigint::BigUint;

use super::limits::{Budget, Size};
use crate::Error;
use crate::ring::Ring;

/// A ring whose polynomials can be printed and parsed. Every built-in ring is one.
///
/// A ring of your own that has `Display` needs one line, `impl TextRing for MyRing {}`. Its
/// polynomials then read integers and exact fractions. [`from_text_in`](Self::from_text_in) adds
/// the ring's own constants or notation. Items hidden from these docs may change: do not use or
/// override them.
///
/// ```
/// # use ringpoly::{Error, Poly, Ring, TextRing, mul::Karatsuba};
/// /// a + b·ε, where ε² = 0.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Dual(i64, i64);
/// # impl Ring for Dual {
/// #     type Context = ();
/// #     type Multiplier = Karatsuba;
/// #     fn zero_in(_: &()) -> Self { Dual(0, 0) }
/// #     fn one_in(_: &()) -> Self { Dual(1, 0) }
/// #     fn add_in(&self, r: &Self, _: &()) -> Self { Dual(self.0 + r.0, self.1 + r.1) }
/// #     fn sub_in(&self, r: &Self, _: &()) -> Self { Dual(self.0 - r.0, self.1 - r.1) }
/// #     fn mul_in(&self, r: &Self, _: &()) -> Self { Dual(self.0 * r.0, self.0 * r.1 + self.1 * r.0) }
/// # }
///
/// impl std::fmt::Display for Dual {
///     fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
///         write!(f, "{} + {}ε", self.0, self.1)
///     }
/// }
///
/// impl TextRing for Dual {
///     fn from_text_in(text: &str, _: &()) -> Result<Option<Self>, Error> {
///         Ok((text == "ε").then_some(Dual(0, 1)))
///     }
/// }
///
/// let p: Poly<Dual> = "(1 + ε x)^2".parse()?;
/// assert_eq!(p.to_string(), "(1 + 0ε) + (0 + 2ε)*x");
/// assert_eq!(p.to_string().parse(), Ok(p));
/// # Ok::<(), Error>(())
/// ```
pub trait TextRing: Ring + Display {
    /// The element that `text` stands for in this ring's own notation, if any.
    ///
    /// The parser offers each name, each decimal number (as `-1.5e3`, with its sign and without
    /// underscores), the inside of each pair of parentheses, and each `[...]` within the text,
    /// brackets included. On `None`, the default, it reads them as the variable, an exact number
    /// and an expression. For a type with `FromStr`, `Ok(text.parse().ok())` is usually right.
    ///
    /// # Errors
    /// If the text is in the ring's notation but is not an element; the parser adds the position.
    #[inline]
    fn from_text_in(_text: &str, _cx: &Self::Context) -> Result<Option<Self>, Error> {
        Ok(None)
    }

    /// How many variables the ring has of its own.
    #[doc(hidden)]
    const VARIABLES: usize = 0;

    /// Whether a product reduces a fraction, which takes far longer.
    #[doc(hidden)]
    const FRACTIONS: bool = false;

    /// Whether [`from_text_in`](Self::from_text_in) is also offered numbers with `0x` or `0b`.
    #[doc(hidden)]
    const READS_PATTERNS: bool = false;

    /// False if the ring is known not to be a bounded part of the integers.
    #[doc(hidden)]
    const MAY_OVERFLOW: bool = Self::EXACT;

    /// [`from_text_in`](Self::from_text_in) for bracketed text, within the limits of the whole.
    #[doc(hidden)]
    #[inline]
    fn from_group_in(
        text: &str,
        cx: &Self::Context,
        _: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        Self::from_text_in(text, cx)
    }

    /// Appends this element. Only an inexact ring is given a precision.
    #[doc(hidden)]
    fn write_text(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        match precision {
            Some(digits) => write!(out, "{self:.digits$}"),
            None => write!(out, "{self}"),
        }
    }

    /// [`write_text`](Self::write_text) as LaTeX, for an element that is more than a plain number.
    #[doc(hidden)]
    fn write_latex(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        self.write_text(out, precision)
    }

    /// Appends the denominators in this element, other than 1.
    #[doc(hidden)]
    fn push_denominators<'a>(&'a self, _out: &mut Vec<&'a BigUint>) {}

    /// The memory that an element can own where a large modulus bounds it, and otherwise 0.
    #[doc(hidden)]
    fn residue_bytes_in(cx: &Self::Context) -> usize {
        let modulus = std::mem::needs_drop::<Self>().then(|| Self::characteristic_in(cx)).flatten();
        modulus
            .filter(|modulus| modulus.bits() > 64)
            .map_or(0, |modulus| (modulus.bits() / 8) as usize)
    }

    /// What this element adds to the size of a product. The default goes by the length of its
    /// text, if the type can grow: it owns memory, and no modulus is known to hold it back.
    #[doc(hidden)]
    fn size_in(&self, cx: &Self::Context) -> Size {
        let is_bounded = !std::mem::needs_drop::<Self>()
            || Self::characteristic_in(cx).is_some_and(|modulus| modulus != BigUint::ZERO);
        if is_bounded {
            return Size::FIXED;
        }
        Size::of_bits(self.to_string().len() as f64 * std::f64::consts::LOG2_10)
    }
}
