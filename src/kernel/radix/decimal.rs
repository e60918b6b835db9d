//! Decimal text from binary, and the groups in which it is multiplied as it stands.

use num_bigint::BigUint;

use super::text::{self, Notation};
use crate::error::{Error, try_vec};

/// With 19 digits to a group, a product of a hundred million digits would need a fourth prime.
pub(crate) const DECIMAL: Notation = Notation::with_width(10, 18);

/// Appends the decimal digits of `n`.
#[inline]
pub(crate) fn write_biguint(out: &mut String, n: &BigUint) -> Result<(), Error> {
    text::write(out, n, 10)
}

/// ASCII decimal digits as groups of [`DECIMAL`], without zeros on top.
#[inline]
pub(crate) fn groups_of(digits: &[u8]) -> Result<Vec<u64>, Error> {
    let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    let mut groups = try_vec(0, DECIMAL.count(digits))?;
    DECIMAL.read(&mut groups, digits);
    Ok(groups)
}
