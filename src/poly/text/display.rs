//! Printing polynomials.

use std::borrow::Cow;
use std::fmt::{self, Alignment, Write};

use super::TextRing;
use crate::poly::Poly;

/// Prints the terms in rising powers of `x`, in quasi-linear time. The text parses back to the
/// same polynomial, unless a precision rounds the floats in it. [`Poly::display`] has other styles.
///
/// ```
/// use ringpoly::Poly;
/// assert_eq!(Poly::new(vec![3, -2, 0, 1]).to_string(), "3 - 2*x + x^3");
/// assert_eq!(format!("{:.2}", Poly::new(vec![0.5, 1.0 / 3.0])), "0.50 + 0.33*x");
/// ```
impl<R: TextRing> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display().fmt(f)
    }
}

impl<R: TextRing> Poly<R> {
    /// Prints in another variable, in falling powers or as LaTeX. Every style parses back.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![1, 2, 3]);
    /// assert_eq!(p.display().variable("t").descending().to_string(), "3*t^2 + 2*t + 1");
    /// ```
    pub fn display(&self) -> PolyDisplay<'_, R> {
        PolyDisplay::new(Cow::Borrowed(self))
    }
}

/// A polynomial with a style to print it in, from [`Poly::display`]. A width and a precision act
/// as they do on the polynomial.
///
/// ```
/// let p = ringpoly::Poly::new(vec![0.5, 1.0 / 3.0]);
/// assert_eq!(format!("{:.2}", p.display().descending()), "0.33*x + 0.50");
/// ```
#[derive(Clone, Debug)]
#[must_use = "this prints nothing until it is formatted"]
pub struct PolyDisplay<'a, R: TextRing> {
    poly: Cow<'a, Poly<R>>,
    style: Style<'a>,
}

impl<'a, R: TextRing> PolyDisplay<'a, R> {
    pub(crate) fn new(poly: Cow<'a, Poly<R>>) -> Self {
        Self { poly, style: Style::plain("x", None) }
    }

    /// Writes `name` for `x`. The text parses back if that is a name: `t`, `θ`, `x_1`, `\alpha`.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).display().variable("θ").to_string(), "1 + 2*θ");
    /// ```
    ///
    /// # Panics
    /// If the name is an element of the ring, as `i` is of `Complex` and `y` of an inner `Poly`:
    /// the text would mean another polynomial.
    #[track_caller]
    pub fn variable(mut self, name: &'a str) -> Self {
        let is_taken = matches!(R::from_text_in(name, &self.poly.cx), Ok(Some(_)));
        assert!(!is_taken, "`{name}` is an element of this ring, so it cannot be the variable");
        self.style.variable = name;
        self
    }

    /// Starts at the highest power.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, -1]).display().descending().to_string(), "-x + 1");
    /// ```
    pub fn descending(mut self) -> Self {
        self.style.is_descending = true;
        self
    }

    /// Writes LaTeX for math mode, without the `$` around it.
    ///
    /// ```
    /// use ringpoly::{Poly, num_rational::BigRational};
    /// let p: Poly<BigRational> = "1 - x^10/2".parse()?;
    /// assert_eq!(p.display().latex().to_string(), r"1 - \frac{1}{2} x^{10}");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn latex(mut self) -> Self {
        self.style.is_latex = true;
        self
    }
}

impl<R: TextRing> fmt::Display for PolyDisplay<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style { precision: f.precision().filter(|_| !R::EXACT), ..self.style };
        padded(f, &|out| write_poly(out, &self.poly, style))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Style<'a> {
    variable: &'a str,
    precision: Option<usize>,
    is_descending: bool,
    is_latex: bool,
}

impl<'a> Style<'a> {
    #[inline]
    pub(super) fn plain(variable: &'a str, precision: Option<usize>) -> Self {
        Self { variable, precision, is_descending: false, is_latex: false }
    }

    #[inline]
    pub(super) fn latex(variable: &'a str, precision: Option<usize>) -> Self {
        Self { is_latex: true, ..Self::plain(variable, precision) }
    }

    #[inline]
    fn write_power(&self, out: &mut dyn Write, degree: usize) -> fmt::Result {
        match degree {
            0 => Ok(()),
            1 => out.write_str(self.variable),
            _ if self.is_latex => write!(out, "{}^{{{degree}}}", self.variable),
            _ => write!(out, "{}^{degree}", self.variable),
        }
    }
}

/// Pads what `write` writes. `Formatter::pad` would cut it off at the precision.
#[inline]
fn padded(
    f: &mut fmt::Formatter<'_>,
    write: &dyn Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    let Some(width) = f.width() else { return write(f) };
    let mut text = String::new();
    write(&mut text)?;
    let padding = width.saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(Alignment::Right) => padding,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill().to_string();
    write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(padding - before))
}

/// Prints the sum of the rising powers of x that `exponents` gives, as a `Poly` would.
pub(crate) fn write_powers<I: Iterator<Item = usize>>(
    f: &mut fmt::Formatter<'_>,
    exponents: impl Fn() -> I,
) -> fmt::Result {
    padded(f, &|out| {
        let mut is_first = true;
        for degree in exponents() {
            out.write_str(if std::mem::take(&mut is_first) { "" } else { " + " })?;
            out.write_str(if degree == 0 { "1" } else { "" })?;
            Style::plain("x", None).write_power(out, degree)?;
        }
        out.write_str(if is_first { "0" } else { "" })
    })
}

pub(super) fn write_poly<R: TextRing>(
    out: &mut dyn Write,
    poly: &Poly<R>,
    style: Style,
) -> fmt::Result {
    if poly.is_zero() {
        return out.write_str("0");
    }
    let (mut text, mut is_first) = (String::new(), true);
    for index in 0..poly.coeffs.len() {
        let degree = if style.is_descending { poly.coeffs.len() - 1 - index } else { index };
        let coeff = &poly.coeffs[degree];
        let is_zero = coeff.is_zero_in(&poly.cx);
        if is_zero && R::EXACT {
            continue;
        }
        text.clear();
        coeff.write_text(&mut text, style.precision)?;
        // A float's negative zero is kept, so that it reads back.
        if is_zero && !text.contains('-') {
            continue;
        }
        let is_plain = is_plain_number(text.strip_prefix('-').unwrap_or(&text));
        if style.is_latex && !is_plain {
            text.clear();
            coeff.write_latex(&mut text, style.precision)?;
        } else if !R::EXACT && !style.is_latex && style.variable == "e" {
            // The variable may not share its letter with an exponent.
            text = text.replace('e', "E");
        }
        write_term(out, &text, is_plain, degree, std::mem::take(&mut is_first), style)?;
    }
    Ok(())
}

#[inline]
fn write_term(
    out: &mut dyn Write,
    coeff: &str,
    is_plain: bool,
    degree: usize,
    is_first: bool,
    style: Style,
) -> fmt::Result {
    let magnitude = coeff.strip_prefix('-').unwrap_or(coeff);
    out.write_str(match (is_first, is_plain && magnitude.len() < coeff.len()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    })?;
    if degree == 0 || magnitude != "1" {
        match (is_plain, style.is_latex) {
            (false, _) => write!(out, "({coeff})")?,
            (true, false) => out.write_str(magnitude)?,
            (true, true) => write_latex_number(out, magnitude)?,
        }
        if degree > 0 {
            out.write_str(if style.is_latex { " " } else { "*" })?;
        }
    }
    style.write_power(out, degree)
}

/// Writes a plain number, with or without a sign, as LaTeX, and any other text as it is.
#[inline]
pub(super) fn write_latex_number(out: &mut dyn Write, text: &str) -> fmt::Result {
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    if !is_plain_number(magnitude) {
        return out.write_str(text);
    }
    out.write_str(&text[..text.len() - magnitude.len()])?;
    match (magnitude, magnitude.split_once('/'), magnitude.split_once('e')) {
        ("inf", ..) => out.write_str("\\infty"),
        ("NaN", ..) => out.write_str("\\mathrm{NaN}"),
        (_, Some((top, bottom)), _) => write!(out, "\\frac{{{top}}}{{{bottom}}}"),
        (_, _, Some((mantissa, power))) => write!(out, "{mantissa} \\times 10^{{{power}}}"),
        _ => out.write_str(magnitude),
    }
}

/// Whether unsigned text binds tighter than a sum, and so needs no parentheses.
#[inline]
fn is_plain_number(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    let is_pair = |text: &str, mark: char| {
        text.split_once(mark).is_some_and(|(left, right)| is_digits(left) && is_digits(right))
    };
    let is_decimal = |part: &str| is_digits(part) || is_pair(part, '.');
    is_decimal(text)
        || is_pair(text, '/')
        || matches!(text, "inf" | "NaN")
        || text.split_once('e').is_some_and(|(mantissa, exponent)| {
            is_decimal(mantissa) && is_digits(exponent.strip_prefix('-').unwrap_or(exponent))
        })
}
