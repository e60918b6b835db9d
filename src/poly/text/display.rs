//! Printing polynomials.

use std::fmt::{self, Alignment, Write};

use super::TextRing;
use crate::poly::Poly;

/// Prints the terms in rising powers of `x`, in quasi-linear time. The text parses back to the
/// same polynomial, unless a precision rounds the floats in it.
///
/// ```
/// use ringpoly::Poly;
/// assert_eq!(Poly::new(vec![3, -2, 0, 1]).to_string(), "3 - 2*x + x^3");
/// assert_eq!(format!("{:.2}", Poly::new(vec![0.5, 1.0 / 3.0])), "0.50 + 0.33*x");
/// ```
impl<R: TextRing> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let precision = f.precision().filter(|_| !R::EXACT);
        let Some(width) = f.width() else { return write_poly(f, self, "x", precision) };
        // `Formatter::pad` would cut the text off at the precision.
        let mut text = String::new();
        write_poly(&mut text, self, "x", precision)?;
        let padding = width.saturating_sub(text.chars().count());
        let before = match f.align() {
            Some(Alignment::Right) => padding,
            Some(Alignment::Center) => padding / 2,
            Some(Alignment::Left) | None => 0,
        };
        let fill = f.fill().to_string();
        write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(padding - before))
    }
}

pub(super) fn write_poly<R: TextRing>(
    out: &mut impl Write,
    poly: &Poly<R>,
    variable: &str,
    precision: Option<usize>,
) -> fmt::Result {
    if poly.is_zero() {
        return out.write_str("0");
    }
    let (mut text, mut is_first) = (String::new(), true);
    for (degree, coeff) in poly.coeffs.iter().enumerate() {
        let is_zero = coeff.is_zero_in(&poly.cx);
        if is_zero && R::EXACT {
            continue;
        }
        text.clear();
        coeff.write_text(&mut text, precision)?;
        // A float's negative zero is kept, so that it reads back.
        if is_zero && !text.contains('-') {
            continue;
        }
        let magnitude = text.strip_prefix('-').unwrap_or(&text);
        let is_plain = is_plain_number(magnitude);
        out.write_str(match (is_first, is_plain && magnitude.len() < text.len()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        is_first = false;
        if !is_plain {
            write!(out, "({text})")?;
        } else if degree == 0 || magnitude != "1" {
            out.write_str(magnitude)?;
        }
        let times = if magnitude == "1" { "" } else { "*" };
        match degree {
            0 => {}
            1 => write!(out, "{times}{variable}")?,
            _ => write!(out, "{times}{variable}^{degree}")?,
        }
    }
    Ok(())
}

/// Whether unsigned text binds tighter than a sum, and so needs no parentheses.
fn is_plain_number(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_pair = |text: &str, mark: &str| {
        text.split_once(mark).is_some_and(|(left, right)| is_digits(left) && is_digits(right))
    };
    let is_decimal = |part: &str| is_digits(part) || is_pair(part, ".");
    is_decimal(text)
        || is_pair(text, "/")
        || matches!(text, "inf" | "NaN")
        || text.split_once('e').is_some_and(|(mantissa, exponent)| {
            is_decimal(mantissa) && is_digits(exponent.strip_prefix('-').unwrap_or(exponent))
        })
}
