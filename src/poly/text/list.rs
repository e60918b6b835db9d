//! Lists of coefficients, with commas or with blanks between them.

use std::ops::Range;

use super::TextRing;
use super::fault::{Fault, Parsed, quote};
use super::grammar::Parser;
use super::scan::{Scanner, is_blank};

impl<R: TextRing> Parser<'_, R> {
    /// The entries of the list that comes next, if one does.
    pub(super) fn list(&mut self) -> Parsed<Option<Vec<R>>> {
        let Some(closing) = eat_opening(&mut self.scan) else { return Ok(None) };
        let mut coeffs = Vec::new();
        if let Some(entries) = row(self.scan).filter(|_| closing == "]") {
            let whole = self.scan;
            for entry in entries {
                self.scan = whole.within(entry.clone());
                if !coeffs.is_empty() && is_group_of_thousands(self.scan.rest()) {
                    return Err(Fault::new(entry.start, "one number or several? Write commas"));
                }
                coeffs.push(self.coefficient()?);
                if self.scan.peek().is_some() {
                    return Err(self.scan.unexpected("a blank or `]`"));
                }
                self.scan = whole;
                self.scan.advance(entry.end - whole.offset());
            }
        }
        while !self.scan.eat(closing) {
            let at = self.scan.token_start();
            coeffs.push(self.coefficient()?);
            let text = self.scan.since(at);
            if !self.scan.eat(",") {
                if !{ self.scan }.eat(closing) {
                    return Err(self.scan.unexpected(&format!("`,` or `{closing}`")));
                }
                if coeffs.len() == 1 && looks_like_a_row(text) {
                    return Err(Fault::new(at, "one sum or several coefficients? Write commas"));
                }
            }
        }
        Ok(Some(coeffs))
    }

    pub(super) fn coefficient(&mut self) -> Parsed<R> {
        let (at, mentions) = (self.scan.token_start(), self.mentions);
        // A name that cancels, as in `[a - a]` or `[0 a]`, is still no coefficient.
        let coeff = self.subexpression()?.into_constant(self.cx);
        coeff.filter(|_| self.mentions == mentions).ok_or_else(|| {
            Fault::new(at, format!("{} is not a coefficient", quote(self.scan.since(at))))
        })
    }
}

/// Takes the opening bracket of a list, and returns the closing one. Braces also group, so they
/// are a list only where nothing is joined to them, and with a comma in them or nothing.
#[inline]
fn eat_opening(scan: &mut Scanner) -> Option<&'static str> {
    if scan.eat("[") {
        return Some("]");
    }
    let mut inside = *scan;
    inside.eat("{").then_some(())?;
    let mut after = inside;
    after.advance(inside.len_to_closing(b'{', b'}')? + 1);
    let mut first = inside;
    let is_list = first.argument().is_empty() || first.eat(",");
    (is_list && matches!(after.peek(), None | Some(b';' | b',' | b')'))).then(|| {
        *scan = inside;
        "}"
    })
}

/// The entries from here to the `]`, if they are several numbers or lists with no commas.
#[inline]
fn row(mut scan: Scanner) -> Option<Vec<Range<usize>>> {
    let mut entries = Vec::new();
    while scan.peek()? != b']' {
        let (start, mut depth) = (scan.offset(), 0);
        let len = scan.rest().find(|c| {
            depth += i64::from(matches!(c, '[' | '(' | '{'));
            depth -= i64::from(matches!(c, ']' | ')' | '}'));
            depth < 0 || (depth == 0 && (c == ',' || is_blank(c)))
        })?;
        is_entry(&scan.rest()[..len]).then_some(())?;
        scan.advance(len);
        entries.push(start..start + len);
    }
    let entries = complex_entries(&entries, scan).unwrap_or(entries);
    (entries.len() > 1).then_some(entries)
}

#[inline]
fn is_entry(word: &str) -> bool {
    let unsigned = word.strip_prefix(['+', '-', '−']).unwrap_or(word);
    let is_named = |name: &str| unsigned.get(..3).is_some_and(|s| s.eq_ignore_ascii_case(name));
    let starts_well = unsigned.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '.' | '['));
    (starts_well || is_named("nan") || is_named("inf"))
        && word.ends_with(|c: char| c.is_alphanumeric() || matches!(c, '.' | ']' | ')'))
}

/// Joins the parts that NumPy pads apart in `[1.5+2.j 3. -4.j]`, if every entry then has both.
#[inline]
fn complex_entries(words: &[Range<usize>], scan: Scanner) -> Option<Vec<Range<usize>>> {
    let text = |word: &Range<usize>| scan.within(word.clone()).rest();
    let (mut words, mut entries) = (words.iter(), Vec::new());
    while let Some(first) = words.next() {
        let last = if text(first).ends_with('j') { first } else { words.next()? };
        let is_float = text(first).contains(['.', 'n']);
        let is_signed = last == first || text(last).starts_with(['+', '-']);
        (is_float && is_signed && text(last).ends_with('j')).then_some(())?;
        entries.push(first.start..last.end);
    }
    Some(entries)
}

/// Whether the word is like the `000` of `1 000`, which no program prints as a number.
#[inline]
fn is_group_of_thousands(word: &str) -> bool {
    matches!(word.as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9'] | [b'0', b'0'..=b'9', _, b'.', ..])
}

/// Whether a sign is spaced as in `[1 -2]`, a row without commas, not as in `[1 - 2]`.
#[inline]
fn looks_like_a_row(text: &str) -> bool {
    let mut signs = text.match_indices(['+', '-', '−']);
    signs.any(|(at, sign)| {
        text[..at].ends_with(char::is_whitespace)
            && !text[at + sign.len()..].starts_with(char::is_whitespace)
    })
}
