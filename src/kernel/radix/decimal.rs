//! Decimal text, to and from groups of 18 digits and binary.

use num_bigint::BigUint;

use super::Radix;
use crate::error::{Error, try_vec};
use crate::word::limbs::{to_biguint, trimmed};

/// Digits per group. With 19, a product of a hundred million digits would need a fourth prime.
const GROUP_DIGITS: usize = 18;
pub(crate) const DECIMAL: Radix = Radix::new(10u64.pow(GROUP_DIGITS as u32));

/// The integer with these ASCII decimal digits.
pub(crate) fn parse_biguint(digits: &[u8]) -> Result<BigUint, Error> {
    Ok(to_biguint(&DECIMAL.limbs_of(&groups_of(digits)?)?))
}

/// Appends the decimal digits of `n`.
pub(crate) fn write_biguint(out: &mut String, n: &BigUint) -> Result<(), Error> {
    write_groups(out, &DECIMAL.groups_of(&crate::kernel::limbs::limbs_of(n)?)?)
}

/// ASCII decimal digits as groups, the lowest first, without zeros on top.
pub(crate) fn groups_of(digits: &[u8]) -> Result<Vec<u64>, Error> {
    let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    let mut groups = try_vec(0, digits.len().div_ceil(GROUP_DIGITS))?;
    for (group, digits) in groups.iter_mut().zip(digits.rchunks(GROUP_DIGITS)) {
        *group = digits.iter().fold(0, |high, digit| high * 10 + u64::from(digit - b'0'));
    }
    Ok(groups)
}

/// Appends the digits of `groups`, without leading zeros.
pub(crate) fn write_groups(out: &mut String, groups: &[u64]) -> Result<(), Error> {
    let (top, rest) = trimmed(groups).split_last().unwrap_or((&0, &[]));
    let bytes = (rest.len() + 1) * GROUP_DIGITS;
    out.try_reserve(bytes).map_err(|_| Error::OutOfMemory { bytes })?;
    out.push_str(&top.to_string());
    // A block at a time, since each is checked for UTF-8.
    let mut block = [[0; GROUP_DIGITS]; 16];
    for groups in rest.rchunks(block.len()) {
        for (digits, &(mut group)) in block.iter_mut().zip(groups.iter().rev()) {
            for pair in digits.as_chunks_mut().0.iter_mut().rev() {
                let value = (group % 100) as u8;
                *pair = [b'0' + value / 10, b'0' + value % 10];
                group /= 100;
            }
        }
        out.push_str(str::from_utf8(block[..groups.len()].as_flattened()).expect("ASCII digits"));
    }
    Ok(())
}
