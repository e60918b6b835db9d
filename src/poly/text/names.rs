//! Names that are not the variable, or may not be.

use super::fault::{Fault, quote};
use super::scan::Scanner;

/// Names that mean something else, and so are never taken for the variable. Case is ignored.
const RESERVED: &str = "pi π \\pi nan inf infinity oo zoo indeterminate undefined null none na \
    true false \\dots \\cdots \\ldots \\pm \\mp";

#[inline]
pub(super) fn is_reserved(name: &str) -> bool {
    name.len() > 1 && RESERVED.split(' ').any(|reserved| reserved.eq_ignore_ascii_case(name))
}

/// Whether the name stands for an unknown far more often than for a function or a polynomial.
#[inline]
pub(super) fn is_usual_variable(name: &str) -> bool {
    matches!(name, "x" | "y" | "z" | "t" | "X")
}

/// What else the `name` at `at`, which `scan` has just taken, could be in this place. That
/// refuses a text only if no other place shows the name to be the variable.
#[inline]
pub(super) fn doubt(name: &str, at: usize, scan: Scanner) -> Option<Fault> {
    let cause = if scan.bytes().starts_with(b"(") && !is_usual_variable(name) {
        "is not a known function"
    } else if is_part_of_number(scan.before(at), name, scan.rest()) {
        "may be part of the number, as an exponent or a type: write the number plainly, as 1.5e-3"
    } else {
        return None;
    };
    Some(Fault::new(at, format!("{} {cause}; for a product, write `*`", quote(name))))
}

/// As in Fortran's `1.5D-3`, Julia's `1.5f0`, Maxima's `1.5b-3`, C's `0x1p-3` and `1.5f`, Rust's
/// `3u8` and Python's `0o17`.
#[inline]
fn is_part_of_number(before: &str, name: &str, after: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut letters = name.chars();
    let (Some(letter), digits) = (letters.next(), letters.as_str()) else { return false };
    let before = if letter == 'e' { before.strip_suffix(' ').unwrap_or(before) } else { before };
    let start = before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '.').len();
    let number = &before[start..];
    if !number.trim_start_matches('.').starts_with(is_digit) || !digits.chars().all(is_digit) {
        return false;
    }
    let has_digits = !digits.is_empty();
    let has_sign = after.strip_prefix(['+', '-']).is_some_and(|rest| rest.starts_with(is_digit));
    let (has_point, has_exponent) = (number.contains('.'), has_digits || has_sign);
    match letter {
        'D' => has_exponent,
        'd' => has_digits || (has_point && has_sign),
        'f' | 'F' => has_digits || (has_point && (has_sign || after.is_empty())),
        'b' | 'B' | 'e' | 'q' | 'Q' | 'L' => has_point && has_exponent,
        'p' | 'P' => has_exponent && (number.starts_with("0x") || number.starts_with("0X")),
        'i' | 'u' => matches!(digits, "8" | "16" | "32" | "64" | "128"),
        'o' | 'O' => has_digits && number == "0",
        _ => false,
    }
}
