//! Printing a factorisation.

use std::fmt;

use super::Factorization;
use crate::poly::text::TextRing;

/// Prints a product, which parses back to the polynomial that was factored.
///
/// ```
/// let f: ringpoly::Poly<i64> = "2x^3 + 4x^2 + 2x".parse()?;
/// assert_eq!(f.factor()?.to_string(), "2*x*(1 + x)^2");
/// # Ok::<(), ringpoly::Error>(())
/// ```
impl<R: TextRing, P: fmt::Display> fmt::Display for Factorization<R, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut constant = String::new();
        self.constant.write_text(&mut constant, None)?;
        let mut joint = match constant.as_str() {
            _ if self.factors.is_empty() => return f.write_str(&constant),
            "1" => "",
            "-1" => "-",
            _ => {
                write_operand(f, &constant)?;
                "*"
            }
        };
        for (factor, times) in &self.factors {
            f.write_str(std::mem::replace(&mut joint, "*"))?;
            write_operand(f, &factor.to_string())?;
            if *times != 1 {
                write!(f, "^{times}")?;
            }
        }
        Ok(())
    }
}

/// In parentheses, unless it is one name or number.
#[inline]
fn write_operand(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    let is_number = magnitude.chars().all(|c| c.is_ascii_digit() || c == '/');
    if is_number || text.chars().all(char::is_alphabetic) {
        f.write_str(text)
    } else {
        write!(f, "({text})")
    }
}
