//! Integers as text.

use std::borrow::Cow;

use super::BigInteger;
use crate::error::{Error, or_panic};
use crate::kernel::radix::decimal::{self, DECIMAL};
use crate::kernel::radix::text as digits;
use crate::poly::text::number::radix_prefix;
use crate::poly::text::scan::{Fault, Parsed, Scanner};

/// Reads a `BigUint` or a `BigInt`, in O(n log² n) time for n digits.
///
/// The text may have a sign, leading zeros, a `0x` or `0b` prefix, underscores and line breaks
/// between digits, and blanks or a byte-order mark around it.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::parse("-1_000\n000"), Ok(BigInt::from(-1_000_000)));
/// assert_eq!(int::parse("0xff"), Ok(BigInt::from(255)));
/// ```
///
/// # Errors
/// [`Error::Parse`] for any other text, or a negative `BigUint`; [`Error::OutOfMemory`].
pub fn parse<T: BigInteger>(text: &str) -> Result<T, Error> {
    parse_in(text, None)
}

/// [`parse`] in a base from 2 to 36, whose digits past 9 are letters of either case. The time is
/// linear if the base is a power of two. Base 16, 8 or 2 allows its prefix: `0x`, `0o` or `0b`.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::parse_radix("-ff", 16), Ok(BigInt::from(-255)));
/// ```
///
/// # Errors
/// Those of [`parse`], and [`Error::InvalidArgument`] for any other base.
pub fn parse_radix<T: BigInteger>(text: &str, radix: u32) -> Result<T, Error> {
    parse_in(text, Some(checked(radix)?))
}

fn parse_in<T: BigInteger>(text: &str, radix: Option<u32>) -> Result<T, Error> {
    let literal = Literal::read(text, radix).map_err(|fault| fault.locate(text))?;
    T::join(literal.negative, digits::parse(&literal.digits, literal.radix)?).map_err(|_| {
        let sign = Scanner::new(text).token_start();
        Fault::new(sign, "an unsigned integer cannot be negative").locate(text)
    })
}

/// The text of a `BigUint` or a `BigInt` in a base from 2 to 36, in lower case and without a
/// prefix. It takes O(n log² n) time for n digits, or linear time if the base is a power of two.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::to_radix(&BigInt::from(-255), 16)?, "-ff");
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] for any other base; [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn to_radix<T: BigInteger>(n: &T, radix: u32) -> Result<String, Error> {
    let mut text = String::new();
    digits::write(&mut text, n, checked(radix)?)?;
    Ok(text)
}

#[inline]
fn checked(radix: u32) -> Result<u32, Error> {
    match radix {
        2..=36 => Ok(radix),
        _ => Err(Error::InvalidArgument(format!("the base {radix} is not from 2 to 36"))),
    }
}

/// The decimal text of a `BigUint` or a `BigInt`, in O(n log² n) time for n digits.
///
/// ```
/// use ringpoly::{int, num_bigint::BigInt};
/// assert_eq!(int::to_decimal(&(BigInt::from(-1) << 70)), "-1180591620717411303424");
/// ```
///
/// # Panics
/// Where [`try_to_decimal`] returns an error.
#[must_use]
#[track_caller]
pub fn to_decimal<T: BigInteger>(n: &T) -> String {
    or_panic(try_to_decimal(n))
}

/// [`to_decimal`] without the panic.
///
/// ```
/// use ringpoly::{int, num_bigint::BigUint};
/// assert_eq!(int::try_to_decimal(&BigUint::ZERO)?, "0");
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLong`] or [`Error::OutOfMemory`].
pub fn try_to_decimal<T: BigInteger>(n: &T) -> Result<String, Error> {
    to_radix(n, 10)
}

/// The decimal product of two integers written as [`parse`] reads them, in O(n log n) time.
/// Decimal operands are never converted to binary.
///
/// ```
/// assert_eq!(ringpoly::int::mul_decimal("23958233", "-5830")?, "-139676498390");
/// # Ok::<(), ringpoly::Error>(())
/// ```
///
/// # Errors
/// [`Error::Parse`], whose cause says which operand is wrong; [`Error::TooLong`] or
/// [`Error::OutOfMemory`].
#[inline]
pub fn mul_decimal(a: &str, b: &str) -> Result<String, Error> {
    let (a_negative, a) = decimal_operand(a, "first")?;
    let (b_negative, b) = decimal_operand(b, "second")?;
    let negative = a_negative != b_negative && !a.is_empty() && !b.is_empty();
    let product = DECIMAL.radix.mul(&a, if a == b { &a } else { &b })?;
    drop((a, b));
    let mut text = String::from(if negative { "-" } else { "" });
    DECIMAL.write(&mut text, &product)?;
    Ok(text)
}

/// The sign and the decimal groups of an operand.
#[inline]
fn decimal_operand(text: &str, which: &str) -> Result<(bool, Vec<u64>), Error> {
    let literal = Literal::read(text, None).map_err(|fault| match fault.locate(text) {
        Error::Parse { position, cause } => {
            Error::Parse { position, cause: format!("{cause} (in the {which} operand)") }
        }
        other => other,
    })?;
    let groups = match literal.radix {
        10 => decimal::groups_of(&literal.digits)?,
        radix => DECIMAL.radix.groups_of(&digits::parse(&literal.digits, radix)?)?,
    };
    Ok((literal.negative, groups))
}

/// A whole text that is one integer.
struct Literal<'a> {
    negative: bool,
    radix: u32,
    /// Borrowed, unless something stands between them.
    digits: Cow<'a, [u8]>,
}

impl<'a> Literal<'a> {
    /// Without a `radix`, the text's prefix gives it.
    #[inline]
    fn read(text: &'a str, radix: Option<u32>) -> Parsed<Self> {
        let (negative, bare) = text.strip_prefix('-').map_or((false, text), |bare| (true, bare));
        let (bare, usual) = (bare.as_bytes(), radix.unwrap_or(10));
        if !bare.is_empty() && run_len(bare, usual) == bare.len() {
            return Ok(Self { negative, radix: usual, digits: Cow::Borrowed(bare) });
        }
        Self::read_any_form(text, radix)
    }

    #[inline]
    fn read_any_form(text: &'a str, radix: Option<u32>) -> Parsed<Self> {
        let mut scan = Scanner::new(text);
        let negative = scan.eat_sign() == Some(true);
        scan.token_start();
        let radix = match (radix, scan.bytes()) {
            (None, _) => radix_prefix(&mut scan),
            (Some(radix @ 16), [b'0', b'x' | b'X', ..])
            | (Some(radix @ 8), [b'0', b'o' | b'O', ..])
            | (Some(radix @ 2), [b'0', b'b' | b'B', ..]) => {
                scan.advance(2);
                scan.eat_adjacent("_");
                radix
            }
            (Some(radix), _) => radix,
        };
        let mut digits = Cow::Borrowed(&[][..]);
        loop {
            let run = &text.as_bytes()[scan.offset()..][..run_len(scan.bytes(), radix)];
            scan.advance(run.len());
            if run.is_empty() {
                return Err(scan.unexpected(if radix == 10 {
                    "a digit"
                } else {
                    "a digit of this base"
                }));
            } else if digits.is_empty() {
                digits = Cow::Borrowed(run);
            } else {
                digits.to_mut().extend_from_slice(run);
            }
            let end = scan.offset();
            scan.skip_while(|c| c == '_');
            let has_underscore = scan.offset() > end;
            let gap = &text[scan.offset()..scan.token_start()];
            if scan.peek().is_none() && !has_underscore {
                return Ok(Self { negative, radix, digits });
            }
            let is_at_number = scan.is_at_number() || run_len(scan.bytes(), radix) > 0;
            if !gap.is_empty() && !gap.contains(['\n', '\r']) && is_at_number {
                let cause = "one number or two? Join groups of digits, or write underscores";
                return Err(Fault::new(end, cause));
            }
        }
    }
}

/// How many of `bytes` are digits, from the start. A test of a whole block becomes vector code.
#[inline]
fn run_len(bytes: &[u8], radix: u32) -> usize {
    let (numerals, letters) = (radix.min(10) as u8, radix.saturating_sub(10) as u8);
    let is_digit = |&byte: &u8| {
        (byte.wrapping_sub(b'0') < numerals) | ((byte | 0x20).wrapping_sub(b'a') < letters)
    };
    let is_full = |block: &&[u8; 16]| block.iter().fold(true, |all, byte| all & is_digit(byte));
    let done = 16 * bytes.as_chunks().0.iter().take_while(is_full).count();
    done + bytes[done..].iter().take_while(|byte| is_digit(byte)).count()
}
