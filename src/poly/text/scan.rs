//! The characters of the grammar in all their spellings.

use std::ops::Range;

use super::fault::{At, quote};
pub(crate) use super::fault::{Fault, Parsed};
use crate::Error;

/// Each level scans ahead for its closing bracket, so this bounds the passes over the text.
pub(super) const MAX_NESTING: usize = 256;

const MINUS: &[&str] = &["-", "−", "–", "‐", "‑", "﹣", "－"];
const TIMES: &[&str] = &["*", "·", "⋅", "×", "∗", "\\cdot", "\\times", "\\*", ".*"];
const DIVIDE: &[&str] = &["/", "÷", "⁄", "./"];
const FRACTION: &[&str] = &["\\frac", "\\dfrac", "\\tfrac"];
const FONTS: &[&str] = &["\\mathrm{", "\\mathit{", "\\mathcal{"];
/// LaTeX's spacing and sizing, and the backslash that continues a line.
const IGNORED: &[&str] = &[
    "\\left",
    "\\right",
    "\\quad",
    "\\qquad",
    "\\displaystyle",
    "\\textstyle",
    "\\,",
    "\\;",
    "\\:",
    "\\!",
    "\\ ",
    "\\\n",
    "\\\r",
];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// White space, the byte-order mark, and the invisible marks that come with pasted text.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{2060}')
}

#[inline]
fn is_letter(c: char) -> bool {
    // Unicode counts raised letters as letters, but xⁿ is not a name.
    let is_raised = matches!(c, '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ' | 'ⁿ');
    c.is_alphabetic() && !is_raised
}

/// A place in a text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The byte offset, with no blanks skipped.
    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The bytes from here on, for looking ahead by index.
    #[inline]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline]
    pub(crate) fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }

    #[inline]
    pub(super) fn retreat(&mut self, bytes: usize) {
        self.at -= bytes;
    }

    /// The text up to `offset`.
    #[inline]
    pub(super) fn before(&self, offset: usize) -> &'a str {
        &self.text[..offset]
    }

    /// A scanner that sees only `range`, with the same offsets.
    #[inline]
    pub(super) fn within(&self, range: Range<usize>) -> Self {
        Self { text: &self.text[..range.end], at: range.start }
    }

    /// The text from `start` up to here.
    #[inline]
    pub(super) fn since(&self, start: usize) -> &'a str {
        self.text[start..self.at].trim_end_matches(is_blank)
    }

    /// Skips blanks, and returns the offset of the next token.
    #[inline]
    pub(crate) fn token_start(&mut self) -> usize {
        loop {
            match self.bytes().first() {
                Some(b' ' | b'\t'..=b'\r') => self.at += 1,
                Some(b'\\' | 0x80..) if self.skip_rare_blank() => {}
                _ => return self.at,
            }
        }
    }

    #[cold]
    #[inline]
    fn skip_rare_blank(&mut self) -> bool {
        let blank = self.rest().chars().next().filter(|&c| is_blank(c));
        self.at += blank.map_or(0, char::len_utf8);
        blank.is_some() || self.eat_spelling(IGNORED) || self.skip_faded_zero()
    }

    /// NumPy's LaTeX greys out each term that is zero, together with its sign.
    #[inline]
    fn skip_faded_zero(&mut self) -> bool {
        let mut inside = *self;
        if !inside.eat_adjacent("\\color{LightGray}{") {
            return false;
        }
        let term = inside.rest().trim_start_matches([' ', '+', '(']);
        let is_zero = ["\\text{0.0}", "\\text{0j}"].iter().any(|zero| term.starts_with(zero));
        let len = is_zero.then(|| inside.len_to_closing(b'{', b'}')).flatten();
        len.map(|len| self.at = inside.at + len + 1).is_some()
    }

    /// Whether the next token is the first of a line, and no backslash joins that to the last.
    #[inline]
    pub(super) fn follows_line_break(&mut self) -> bool {
        let before = &self.text[..self.token_start()];
        let (last, gap) = before.split_at(before.trim_end_matches(is_blank).len());
        let is_line_end = |c| matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
        gap.contains(is_line_end) && !last.ends_with('\\')
    }

    /// The first byte of the next token.
    #[inline]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        self.token_start();
        self.bytes().first().copied()
    }

    /// Takes `token` if it comes next.
    #[inline]
    pub(crate) fn eat(&mut self, token: &str) -> bool {
        self.token_start();
        self.eat_adjacent(token)
    }

    /// Takes `token` if it comes next with no blank before it.
    #[inline]
    pub(crate) fn eat_adjacent(&mut self, token: &str) -> bool {
        let found = self.bytes().starts_with(token.as_bytes());
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// Takes one of `spellings`. A LaTeX command must end there: `\cdots` is not `\cdot`.
    #[inline]
    fn eat_spelling(&mut self, spellings: &[&str]) -> bool {
        let rest = self.bytes();
        let is_letter_at = |index: usize| rest.get(index).is_some_and(u8::is_ascii_alphabetic);
        let found = spellings.iter().find(|spelling| {
            let len = spelling.len();
            rest.starts_with(spelling.as_bytes()) && !(is_letter_at(len - 1) && is_letter_at(len))
        });
        self.at += found.map_or(0, |spelling| spelling.len());
        found.is_some()
    }

    /// Takes an operator, whose other spellings start with a backslash, a point or no ASCII.
    #[inline]
    fn eat_operator(&mut self, spellings: &[&str]) -> bool {
        match self.peek() {
            Some(b'\\' | b'.' | 0x80..) => self.eat_spelling(spellings),
            _ => self.eat_adjacent(spellings[0]),
        }
    }

    #[inline]
    pub(super) fn eat_minus(&mut self) -> bool {
        self.eat_operator(MINUS)
    }

    /// Takes a sign, and returns whether it is a minus.
    #[inline]
    pub(crate) fn eat_sign(&mut self) -> Option<bool> {
        if self.eat("+") { Some(false) } else { self.eat_minus().then_some(true) }
    }

    #[inline]
    pub(super) fn eat_times(&mut self) -> bool {
        self.eat_operator(TIMES)
    }

    #[inline]
    pub(super) fn eat_divide(&mut self) -> bool {
        self.eat("//") || self.eat_operator(DIVIDE)
    }

    /// Takes the `mod` of `3 mod 7`.
    #[inline]
    pub(super) fn eat_mod(&mut self) -> bool {
        let mut ahead = *self;
        let found = matches!(ahead.peek(), Some(b'm' | b'\\'))
            && (ahead.eat_adjacent("mod ") || ahead.eat_adjacent("\\bmod"))
            && ahead.is_at_number();
        found.then(|| *self = ahead).is_some()
    }

    /// Takes what only dresses up the bracketed number behind it: `np.float64`, `\text`.
    #[inline]
    pub(super) fn eat_cast(&mut self) -> bool {
        let mut ahead = *self;
        let found = if ahead.eat_adjacent("np.") {
            ["float", "int", "uint", "complex"].iter().any(|kind| ahead.eat_adjacent(kind))
                && !ahead.digits(10).is_empty()
                && ahead.bytes().starts_with(b"(")
        } else {
            ahead.eat_adjacent("\\text")
                && matches!(ahead.bytes(), [b'{', b'0'..=b'9' | b'-' | b'(', ..])
        };
        found.then(|| *self = ahead).is_some()
    }

    /// Whether the `O(` or `O[` of an order term comes next.
    #[inline]
    pub(super) fn is_at_big_o(&mut self) -> bool {
        let mut ahead = *self;
        matches!(ahead.peek(), Some(b'O' | b'\\'))
            && ahead.name() == Some("O")
            && matches!(ahead.peek(), Some(b'(' | b'['))
    }

    #[inline]
    pub(super) fn eat_fraction(&mut self) -> bool {
        self.eat_operator(FRACTION)
    }

    #[inline]
    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&quote(token))) }
    }

    /// The fault for a next token that is not `expected`.
    #[cold]
    #[inline]
    pub(crate) fn unexpected(&mut self, expected: &str) -> Fault {
        let at = self.token_start();
        let between_digits = self.text[..at].ends_with(|c: char| c.is_ascii_digit())
            && self.bytes().get(1).is_some_and(u8::is_ascii_digit);
        let cause = match self.rest().chars().next() {
            None => format!("expected {expected}, but the text ends"),
            Some(',') if between_digits => "a comma inside a number: it could be a decimal \
                point, a thousands separator or a list without its brackets"
                .to_owned(),
            Some('.' | '…') if self.rest().starts_with("...") || self.rest().starts_with('…') => {
                "terms are left out here: print all of them".to_owned()
            }
            Some('─'..='╿' | '⎛'..='⎭') => {
                "a two-dimensional layout: print it on one line".to_owned()
            }
            Some(found) => format!("expected {expected}, found {}", quote(&found.to_string())),
        };
        Fault::new(at, cause)
    }

    #[inline]
    pub(crate) fn is_at_number(&mut self) -> bool {
        self.token_start();
        matches!(self.bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
    }

    /// Takes the digits from here on, which may be none.
    #[inline]
    pub(crate) fn digits(&mut self, radix: u32) -> &'a str {
        let is_digit = |byte: &&u8| match radix {
            10 => byte.is_ascii_digit(),
            _ => char::from(**byte).is_digit(radix),
        };
        let digits = &self.rest()[..self.bytes().iter().take_while(is_digit).count()];
        self.at += digits.len();
        digits
    }

    /// Whether a bracket, a name or a LaTeX command comes next.
    #[inline]
    pub(super) fn is_at_factor(&mut self) -> bool {
        match self.peek() {
            Some(0x80..) => self.rest().starts_with(is_letter),
            Some(byte) => byte.is_ascii_alphabetic() || matches!(byte, b'(' | b'{' | b'\\' | b'_'),
            None => false,
        }
    }

    /// Takes a name such as `x`, `θ`, `t_1`, `x_{12}`, `\alpha`, `\mathrm{i}` or Magma's `$.1`.
    #[inline]
    pub(super) fn name(&mut self) -> Option<&'a str> {
        if self.eat("∞") || self.eat_spelling(&["\\infty"]) {
            return Some("inf");
        }
        let mut ahead = *self;
        if ahead.eat_adjacent("$.") && !ahead.digits(10).is_empty() {
            return Some(ahead.since(std::mem::replace(self, ahead).at));
        }
        ahead = *self;
        let has_font = ahead.bytes().starts_with(b"\\") && ahead.eat_spelling(FONTS);
        let start = ahead.at;
        let _ = ahead.eat_adjacent("\\") || ahead.eat_adjacent("_");
        if !ahead.rest().starts_with(is_letter) {
            return None;
        }
        ahead.skip_while(|c| is_letter(c) || matches!(c, '0'..='9' | '_' | '₀'..='₉'));
        if self.text[..ahead.at].ends_with('_') && ahead.eat_adjacent("{") {
            ahead.skip_while(char::is_alphanumeric);
            ahead.eat_adjacent("}").then_some(())?;
        }
        let name = &self.text[start..ahead.at];
        if has_font {
            ahead.eat_adjacent("}").then_some(())?;
        }
        *self = ahead;
        Some(name)
    }

    #[inline]
    pub(crate) fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.at += self.rest().find(|c| !wanted(c)).unwrap_or(self.bytes().len());
    }

    /// The length of the text up to the bracket that closes the one just taken, unless those
    /// between them are nested too deep.
    #[inline]
    pub(super) fn len_to_closing(&self, open: u8, close: u8) -> Option<usize> {
        let mut depth = 1usize;
        let len = self.bytes().iter().position(|&byte| {
            depth = depth + usize::from(byte == open) - usize::from(byte == close);
            depth == 0 || depth > MAX_NESTING + 1
        });
        len.filter(|_| depth == 0)
    }

    /// Takes the text up to the next comma or closing bracket that is not inside brackets.
    #[inline]
    pub(super) fn argument(&mut self) -> &'a str {
        let (start, mut depth, mut last) = (self.token_start(), 0i64, 0);
        let end = self.bytes().iter().position(|&byte| {
            depth += i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte));
            let is_escaped = std::mem::replace(&mut last, byte) == b'\\';
            depth < 0 || (depth == 0 && byte == b',' && !is_escaped)
        });
        self.at += end.unwrap_or(self.bytes().len());
        self.since(start)
    }

    #[inline]
    pub(super) fn is_at_power(&mut self) -> bool {
        match self.peek() {
            Some(b'^') => true,
            Some(b'.') => self.bytes().starts_with(b".^"),
            Some(b'*') => self.bytes().starts_with(b"**"),
            Some(0x80..) => self.rest().starts_with(|c| c == '⁻' || SUPERSCRIPTS.contains(&c)),
            _ => false,
        }
    }

    /// Takes the power that [`is_at_power`](Self::is_at_power) found: whether it is negative, and
    /// its magnitude.
    #[inline]
    pub(super) fn power(&mut self) -> Parsed<(bool, u64)> {
        let (negative, closing, superscript);
        if self.eat("^") || self.eat("**") || self.eat(".^") {
            closing = if self.eat("(") {
                ")"
            } else if self.eat("{") {
                "}"
            } else {
                ""
            };
            (negative, superscript) = (self.eat_sign() == Some(true), false);
            self.token_start();
        } else {
            (negative, closing, superscript) = (self.eat("⁻"), "", true);
        }
        let start = self.at;
        let digit = |c: char| match superscript {
            true => SUPERSCRIPTS.iter().position(|&raised| raised == c).map(|value| value as u64),
            false => c.to_digit(10).map(u64::from),
        };
        if self.rest().chars().next().and_then(digit).is_none() {
            return Err(self.unexpected("a whole number as the exponent"));
        }
        self.skip_while(|c| c == '_' || digit(c).is_some());
        if self.bytes().starts_with(b".") && !matches!(self.bytes().get(1), Some(b'*' | b'/')) {
            return Err(Fault::new(start, "an exponent must be a whole number"));
        }
        let mut digits = self.text[start..self.at].chars().filter_map(digit);
        let magnitude = digits.try_fold(0u64, |high, low| high.checked_mul(10)?.checked_add(low));
        let limit = Error::LimitExceeded { what: "the exponent", limit: u64::MAX };
        let magnitude = magnitude.ok_or(limit).at(start)?;
        self.expect(closing)?;
        Ok((negative, magnitude))
    }
}
