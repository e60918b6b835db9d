//! Integers as text.

use std::borrow::Cow;

use super::BigInteger;
use crate::error::{Error, or_panic};
use crate::kernel::limbs::limbs_of;
use crate::kernel::radix::decimal::{self, DECIMAL};
use crate::poly::text::number::{magnitude_of, radix_prefix};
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
    let literal = Literal::read(text).map_err(|fault| fault.locate(text))?;
    T::join(literal.negative, magnitude_of(&literal.digits, literal.radix)?).map_err(|_| {
        let sign = Scanner::new(text).token_start();
        Fault::new(sign, "an unsigned integer cannot be negative").locate(text)
    })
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
    let (negative, magnitude) = n.split();
    let mut text = String::from(if negative { "-" } else { "" });
    decimal::write_biguint(&mut text, magnitude)?;
    Ok(text)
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
pub fn mul_decimal(a: &str, b: &str) -> Result<String, Error> {
    let (a_negative, a) = decimal_operand(a, "first")?;
    let (b_negative, b) = decimal_operand(b, "second")?;
    let negative = a_negative != b_negative && !a.is_empty() && !b.is_empty();
    let product = DECIMAL.mul(&a, if a == b { &a } else { &b })?;
    drop((a, b));
    let mut text = String::from(if negative { "-" } else { "" });
    decimal::write_groups(&mut text, &product)?;
    Ok(text)
}

/// The sign and the decimal groups of an operand.
fn decimal_operand(text: &str, which: &str) -> Result<(bool, Vec<u64>), Error> {
    let literal = Literal::read(text).map_err(|fault| match fault.locate(text) {
        Error::Parse { position, cause } => {
            Error::Parse { position, cause: format!("{cause} (in the {which} operand)") }
        }
        other => other,
    })?;
    let groups = match literal.radix {
        10 => decimal::groups_of(&literal.digits)?,
        radix => DECIMAL.groups_of(&limbs_of(&magnitude_of(&literal.digits, radix)?)?)?,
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
    fn read(text: &'a str) -> Parsed<Self> {
        let mut scan = Scanner::new(text);
        let negative = scan.eat_sign() == Some(true);
        scan.token_start();
        let radix = radix_prefix(&mut scan);
        let mut digits = Cow::Borrowed(&[][..]);
        loop {
            let run = scan.digits(radix).as_bytes();
            if run.is_empty() {
                return Err(scan.unexpected("a digit"));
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
            if !gap.is_empty() && !gap.contains(['\n', '\r']) && scan.is_at_number() {
                let cause = "one number or two? Join groups of digits, or write underscores";
                return Err(Fault::new(end, cause));
            }
        }
    }
}
