//! Number literals, and the ring elements they stand for.

use std::fmt::Write;

use num_bigint::{BigInt, BigUint, Sign};

use super::TextRing;
use super::fault::{At, Fault, Parsed, quote};
use super::limits::Budget;
use super::scan::Scanner;
use super::terms::scalar_pow;
use crate::Error;
use crate::kernel::radix;
use crate::ring::RingExt;

/// Takes a `0x` or `0b` that has a digit behind it, and returns the radix. `0x^2` has none.
#[inline]
pub(crate) fn radix_prefix(scan: &mut Scanner) -> u32 {
    let radix = match scan.bytes() {
        [b'0', b'x' | b'X', digit, ..] | [b'0', b'x' | b'X', b'_', digit, ..]
            if digit.is_ascii_hexdigit() =>
        {
            16
        }
        [b'0', b'b' | b'B', b'0'..=b'9', ..] | [b'0', b'b' | b'B', b'_', b'0'..=b'9', ..] => 2,
        _ => return 10,
    };
    scan.advance(2);
    scan.eat_adjacent("_");
    radix
}

/// The magnitude with these ASCII digits, in quasi-linear time.
#[inline]
pub(crate) fn magnitude_of(digits: &[u8], radix: u32) -> Result<BigUint, Error> {
    radix::text::parse(digits, radix)
}

/// One literal, in a buffer that is reused for the next.
#[derive(Default)]
pub(super) struct Number {
    /// As in `-12.50e3`: the form that a ring is offered.
    text: String,
    radix: u32,
    exponent: i64,
    /// The letter of an exponent, which a variable must not share.
    pub(super) exponent_letter: Option<u8>,
}

impl Number {
    /// Takes the literal that comes next. With `absorb_scale`, `1.5 × 10^-3` is one literal, and
    /// so is rounded once.
    #[inline]
    pub(super) fn read(&mut self, scan: &mut Scanner, absorb_scale: bool) -> Parsed<()> {
        self.text.clear();
        // The sign is there from the start, and is sliced off if it is not wanted.
        self.text.push('-');
        (self.radix, self.exponent) = (radix_prefix(scan), 0);
        self.push_digits(scan)?;
        if self.radix != 10 {
            return match scan.bytes() {
                [b'0'..=b'9' | b'.', ..] => Err(scan.unexpected("a digit of this base")),
                _ => Ok(()),
            };
        }
        let has_point = scan.eat_adjacent(".");
        if has_point {
            self.text.push('.');
            self.push_digits(scan)?;
        }
        let mut ahead = *scan;
        if has_point
            && ahead.eat_adjacent("(")
            && !ahead.digits(10).is_empty()
            && ahead.eat_adjacent(")")
        {
            let cause = "repeating digits or an uncertainty? For a product, write `*`";
            return Err(Fault::new(scan.offset(), cause));
        }
        if scan.eat_adjacent("`") {
            // Mathematica's mark of a number's precision.
            scan.skip_while(|c| matches!(c, '0'..='9' | '.' | '`'));
        }
        let exponent = self.read_exponent(scan, has_point)?;
        if let Some(exponent) = exponent.or_else(|| absorb_scale.then(|| read_scale(scan))?) {
            self.exponent = exponent;
            write!(self.text, "e{exponent}").expect("a string takes any text");
        }
        Ok(())
    }

    /// The places of the bits that are set, rising, if the literal has a `0x` or `0b`.
    #[inline]
    pub(super) fn set_bits(&self) -> Option<impl Iterator<Item = usize>> {
        let width = self.radix.is_power_of_two().then_some(self.radix.ilog2() as usize)?;
        let digits = self.text[1..].chars().rev().filter_map(|digit| digit.to_digit(16));
        Some(digits.enumerate().flat_map(move |(place, digit)| {
            (0..width).filter(move |bit| digit >> bit & 1 == 1).map(move |bit| place * width + bit)
        }))
    }

    /// Copies digits, across underscores and lines that end in a backslash.
    #[inline]
    fn push_digits(&mut self, scan: &mut Scanner) -> Parsed<()> {
        let radix = self.radix;
        let is_digit = |c: char| c.is_digit(radix);
        loop {
            self.text.push_str(scan.digits(radix));
            let mut ahead = *scan;
            match scan.bytes() {
                [b'_', ..] => ahead.skip_while(|c| c == '_'),
                [b'\\', b'\n' | b'\r', ..] => _ = ahead.token_start(),
                _ => return Ok(()),
            }
            if ahead.rest().starts_with(is_digit) {
                *scan = ahead;
            } else if scan.bytes()[0] == b'_' {
                return Err(Fault::new(scan.offset(), "an underscore must stand between digits"));
            } else {
                return Ok(());
            }
        }
    }

    /// Takes `e-3`, PARI's ` E-3` or Mathematica's `*^-3`.
    #[inline]
    fn read_exponent(&mut self, scan: &mut Scanner, has_point: bool) -> Parsed<Option<i64>> {
        let (mark_len, letter) = match *scan.bytes() {
            [letter @ (b'e' | b'E'), ..] => (1, Some(letter)),
            [b' ', b'E', ..] if has_point => (2, Some(b'E')),
            [b'*', b'^', ..] => (2, None),
            _ => return Ok(None),
        };
        let mut ahead = *scan;
        ahead.advance(mark_len);
        let has_name = ahead.rest().starts_with(char::is_alphabetic);
        let negative = ahead.eat_adjacent("-") || ahead.eat_adjacent("−");
        let _ = negative || ahead.eat_adjacent("+");
        let (at, digits) = (ahead.offset(), ahead.digits(10));
        if digits.is_empty() {
            let cause = "an exponent needs digits here; for a variable of this name, write a `*`";
            let is_broken = mark_len == 1 && !has_name;
            return if is_broken { Err(Fault::new(scan.offset(), cause)) } else { Ok(None) };
        }
        let limit = Error::LimitExceeded { what: "the exponent", limit: i64::MAX as u64 };
        let magnitude: i64 = digits.parse().or(Err(limit)).at(at)?;
        *scan = ahead;
        self.exponent_letter = letter.or(self.exponent_letter);
        Ok(Some(if negative { -magnitude } else { magnitude }))
    }

    /// The element for the literal at `at`. The sign is applied first: -128 is an `i8`.
    pub(super) fn value<R: TextRing>(
        &self,
        negative: bool,
        at: usize,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Parsed<R> {
        let (signed, unsigned) = (&self.text[usize::from(!negative)..], &self.text[1..]);
        if self.radix != 10 {
            if R::READS_PATTERNS {
                let (sign, is_hex) = (&signed[..usize::from(negative)], self.radix == 16);
                let text = [sign, if is_hex { "0x" } else { "0b" }, unsigned].concat();
                if let Some(value) = R::from_text_in(&text, cx).at(at)? {
                    return Ok(value);
                }
            }
            return integer(unsigned, self.radix, negative, cx).at(at);
        }
        if let Some(value) = R::from_text_in(signed, cx).at(at)? {
            return Ok(value);
        }
        if unsigned.bytes().all(|byte| byte.is_ascii_digit()) {
            return integer(unsigned, 10, negative, cx).at(at);
        }
        self.exact_decimal(negative, at, cx, budget)
    }

    /// A number with a point or an exponent, in a ring that does not round it.
    fn exact_decimal<R: TextRing>(
        &self,
        negative: bool,
        at: usize,
        cx: &R::Context,
        budget: &mut Budget,
    ) -> Parsed<R> {
        let text = &self.text[1..];
        let mantissa = text.split('e').next().unwrap_or(text);
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Ok(R::zero_in(cx));
        }
        let shift = (digits.len() - significant.len()) as i64 - fraction.len() as i64;
        let scale = self.exponent.saturating_add(shift);
        let ten = || R::from_u64_in(10, cx);
        // Modulo a prime, 1.5 could be read as 3/2, but it is far more likely a mistake.
        let has_fractions = R::characteristic_in(cx).is_none_or(|modulus| modulus == BigUint::ZERO)
            && ten().and_then(|ten| ten.inverse_in(cx)).is_ok();
        if !has_fractions && scale < 0 {
            return Err(Fault::new(at, format!("{} is not an integer", quote(text))));
        }
        if !has_fractions && fraction == "000" && whole.len() <= 3 && mantissa == text {
            let cause = format!("{} is ambiguous: write {whole} or {whole}000", quote(text));
            return Err(Fault::new(at, cause));
        }
        let mut scaled = || {
            let value: R = integer(significant, 10, negative, cx)?;
            let power = scalar_pow(&ten()?, scale.unsigned_abs(), cx, budget)?;
            if scale < 0 { value.div_exact_in(&power, cx) } else { value.try_mul_in(&power, cx) }
        };
        scaled().at(at)
    }
}

/// Takes `× 10^k`, unless it is raised again.
#[inline]
fn read_scale(scan: &mut Scanner) -> Option<i64> {
    let mut ahead = *scan;
    if !(ahead.eat_times() && ahead.eat("10") && ahead.is_at_power()) {
        return None;
    }
    let (negative, magnitude) = ahead.power().ok()?;
    let magnitude = i64::try_from(magnitude).ok().filter(|_| !ahead.is_at_power())?;
    *scan = ahead;
    Some(if negative { -magnitude } else { magnitude })
}

fn integer<R: TextRing>(
    digits: &str,
    radix: u32,
    negative: bool,
    cx: &R::Context,
) -> Result<R, Error> {
    if let Ok(word) = u64::from_str_radix(digits, radix) {
        let magnitude = R::from_u64_in(word, cx);
        if !negative {
            return magnitude;
        } else if let Ok(value) = magnitude.and_then(|magnitude| magnitude.try_neg(cx)) {
            return Ok(value);
        }
    }
    let sign = if negative { Sign::Minus } else { Sign::Plus };
    R::from_bigint_in(&BigInt::from_biguint(sign, magnitude_of(digits.as_bytes(), radix)?), cx)
}
