//! Displays in two dimensions, with exponents on the line above and fractions over a bar.

use super::fault::{Fault, Parsed};

pub(super) const LINE_BREAK: &str = "a line break is not a product: this is a second polynomial, \
    or a two-dimensional layout; give one polynomial, and break lines only at an operator";

const RAISED: &str = "a two-dimensional layout, with exponents on the line above: \
    print it on one line, as in x^2 + 1";
const STACKED: &str = "a two-dimensional layout, with fractions over a bar: \
    print it on one line, as in x/2 + 1";

/// Refuses such a display. Read line by line, it can pass for a sum: ` 2` over `-x  + 1`.
#[inline]
pub(super) fn check(text: &str) -> Parsed<()> {
    if !text.contains('\n') && !text.contains('\r') {
        return Ok(());
    }
    let (mut above, mut last, mut at) = ("", "", 0);
    let ending = if text.contains('\n') { '\n' } else { '\r' };
    for line in text.split_inclusive(ending) {
        let columns = |line: &str| line.trim_start_matches('\u{feff}').chars().collect::<Vec<_>>();
        if is_raised_line(last) && are_exponents(&columns(last), &columns(line)) {
            return Err(Fault::new(at - last.trim_start().len(), RAISED));
        }
        if has_only_digits(line) && is_fraction([above, last, line].map(columns)) {
            return Err(Fault::new(at - last.trim_start().len(), STACKED));
        }
        (above, last, at) = (last, line, at + line.len());
    }
    Ok(())
}

#[inline]
fn has_only_digits(line: &str) -> bool {
    let line = line.trim_start_matches('\u{feff}').trim();
    !line.is_empty() && line.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ')
}

/// Beside exponents, such a line may have the tops of brackets, and a mark that it is continued.
#[inline]
fn is_raised_line(line: &str) -> bool {
    let line = line.trim_start_matches('\u{feff}').trim();
    line.starts_with(|c: char| c.is_ascii_digit())
        && line.split(' ').flat_map(|word| word.split('\\')).all(|word| {
            matches!(word, "/" | ">" | "↪") || word.bytes().all(|byte| byte.is_ascii_digit())
        })
}

#[inline]
fn is_filled(line: &[char], column: usize) -> bool {
    line.get(column).is_some_and(|c| !c.is_whitespace())
}

/// Whether the first number of `line` stands over the gap just behind a name or a bracket.
#[inline]
fn are_exponents(line: &[char], below: &[char]) -> bool {
    let column = line.iter().take_while(|c| c.is_whitespace()).count();
    let base = column.checked_sub(1).and_then(|before| below.get(before));
    base.is_some_and(|&c| c.is_alphabetic() || c == ')') && !is_filled(below, column)
}

/// Whether the first number of `below` hangs under a bar that has a numerator over it. Neither
/// reaches past the bar, as the text around a minus sign would.
#[inline]
fn is_fraction([above, bars, below]: [Vec<char>; 3]) -> bool {
    let is_bar = |column: &usize| matches!(bars.get(*column), Some('-' | '─'));
    let column = below.iter().take_while(|c| c.is_whitespace()).count();
    let Some(start) = (0..=column).rev().take_while(is_bar).last() else { return false };
    let end = start + (start..).take_while(is_bar).count();
    let is_clear = |column: usize| [&above, &bars, &below].iter().all(|l| !is_filled(l, column));
    (start..end).any(|column| is_filled(&above, column))
        && is_clear(end)
        && start.checked_sub(1).is_none_or(is_clear)
}
