//! Integers in base 10^18: their products, their text, and conversion to and from binary.
//!
//! Both conversions split the source in two and join the halves with one product in the target
//! base, so neither divides. They take O(n log² n) time.

use num_bigint::BigUint;

use super::thresholds::CONVERSION_LEAF;
use crate::error::{Error, try_vec};
use crate::word::Reducer;
use crate::word::limbs::{add_assign, add_with_carry, mul_add_word, to_biguint, trimmed};

/// Digits per group. With 19, a product of a hundred million digits would need a fourth prime.
const GROUP_DIGITS: usize = 18;
const BASE: u64 = 10u64.pow(GROUP_DIGITS as u32);
const DIVIDER: Reducer = Reducer::untested(BASE, false);

/// The integer with these ASCII decimal digits.
pub(crate) fn parse_biguint(digits: &[u8]) -> Result<BigUint, Error> {
    Ok(to_biguint(&convert::<Binary>(&groups_of(digits)?)?))
}

/// Appends the decimal digits of `n`.
pub(crate) fn write_biguint(out: &mut String, n: &BigUint) -> Result<(), Error> {
    write_groups(out, &convert::<Decimal>(&super::limbs_of(n)?)?)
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
    for &group in rest.iter().rev() {
        let mut digits = [0; GROUP_DIGITS];
        let mut left = group;
        for pair in digits.as_chunks_mut().0.iter_mut().rev() {
            let value = (left % 100) as u8;
            *pair = [b'0' + value / 10, b'0' + value % 10];
            left /= 100;
        }
        out.push_str(str::from_utf8(&digits).expect("digits are ASCII"));
    }
    Ok(())
}

/// The product of two sequences of groups, as long as both; a square if they are one slice.
pub(crate) fn mul_groups(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let mut product = try_vec(0, a.len() + b.len())?;
    if a.is_empty() || b.is_empty() {
        return Ok(product);
    }
    let columns = (0..product.len()).map(|index| column(a, b, index));
    carry_into(&mut product, columns);
    Ok(product)
}

/// The coefficient of x^`index` in a·b, in three limbs.
#[inline]
fn column(a: &[u64], b: &[u64], index: usize) -> [u64; 3] {
    let first = index.saturating_sub(b.len() - 1);
    let (mut low, mut high) = (0u128, 0);
    for (&x, &y) in a[first..].iter().zip(b[..=index - first].iter().rev()) {
        let (sum, carry) = low.overflowing_add(u128::from(x) * u128::from(y));
        (low, high) = (sum, high + u64::from(carry));
    }
    [low as u64, (low >> 64) as u64, high]
}

/// The one carry pass. A column of 2^32 terms is below 2^152, so a carry is below 2^93.
#[inline]
fn carry_into(groups: &mut [u64], columns: impl Iterator<Item = [u64; 3]>) {
    let join = |high: u64, low: u64| u128::from(high) << 64 | u128::from(low);
    let (mut carry_low, mut carry_high) = (0, 0);
    for (group, [low, middle, high]) in groups.iter_mut().zip(columns) {
        let (low, overflow) = add_with_carry(low, carry_low, false);
        let (middle, overflow) = add_with_carry(middle, carry_high, overflow);
        let rest;
        (carry_high, rest) = DIVIDER.div_rem_wide(join(high + u64::from(overflow), middle));
        (carry_low, *group) = DIVIDER.div_rem_wide(join(rest, low));
    }
}

/// The arithmetic of the base that a conversion leads to.
trait Target {
    /// The quadratic conversion from the other base.
    fn convert_leaf(source: &[u64]) -> Vec<u64>;
    fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error>;
    /// `x += y`, where the sum fits.
    fn add(x: &mut [u64], y: &[u64]);
}

struct Binary;
struct Decimal;

impl Target for Binary {
    fn convert_leaf(groups: &[u64]) -> Vec<u64> {
        let mut limbs = Vec::with_capacity(groups.len());
        for &group in groups.iter().rev() {
            let top = mul_add_word(&mut limbs, BASE, group);
            limbs.extend((top != 0).then_some(top));
        }
        limbs
    }

    fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        super::mul(a, b)
    }

    fn add(x: &mut [u64], y: &[u64]) {
        add_assign(x, y);
    }
}

impl Target for Decimal {
    fn convert_leaf(limbs: &[u64]) -> Vec<u64> {
        let mut groups = Vec::with_capacity(limbs.len() + limbs.len() / 8 + 1);
        for &limb in limbs.iter().rev() {
            let mut carry = limb;
            for group in &mut groups {
                (carry, *group) =
                    DIVIDER.div_rem_wide(u128::from(*group) << 64 | u128::from(carry));
            }
            while carry != 0 {
                groups.push(carry % BASE);
                carry /= BASE;
            }
        }
        groups
    }

    fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        mul_groups(a, b)
    }

    fn add(x: &mut [u64], y: &[u64]) {
        let mut carry = 0;
        for (index, group) in x.iter_mut().enumerate() {
            if carry == 0 && index >= y.len() {
                break;
            }
            let sum = *group + y.get(index).unwrap_or(&0) + carry;
            carry = u64::from(sum >= BASE);
            *group = sum - carry * BASE;
        }
    }
}

/// Converts into base `T` from the other one.
fn convert<T: Target>(source: &[u64]) -> Result<Vec<u64>, Error> {
    if source.len() <= 2 * CONVERSION_LEAF {
        return Ok(T::convert_leaf(source));
    }
    // A leaf length that fits the source keeps every join balanced.
    let levels = source.len().div_ceil(CONVERSION_LEAF).next_power_of_two().ilog2();
    let leaf = source.len().div_ceil(1 << levels);
    let mut pieces: Vec<Vec<u64>> = source.chunks(leaf).map(T::convert_leaf).collect();
    let mut shift = vec![0; leaf + 1];
    shift[leaf] = 1;
    let mut shift = T::convert_leaf(&shift);
    loop {
        pieces = join_pairs::<T>(pieces, &shift)?;
        if let [whole] = &mut pieces[..] {
            return Ok(std::mem::take(whole));
        }
        shift = without_top_zeros(T::mul(&shift, &shift)?);
    }
}

/// Turns each pair (low, high) into low + high·`shift`. Every piece is below `shift`.
fn join_pairs<T: Target>(pieces: Vec<Vec<u64>>, shift: &[u64]) -> Result<Vec<Vec<u64>>, Error> {
    let mut joined = Vec::with_capacity(pieces.len().div_ceil(2));
    let mut pieces = pieces.into_iter();
    while let Some(low) = pieces.next() {
        joined.push(match pieces.next() {
            Some(high) => {
                let mut sum = T::mul(&high, shift)?;
                T::add(&mut sum, &low);
                without_top_zeros(sum)
            }
            None => low,
        });
    }
    Ok(joined)
}

fn without_top_zeros(mut digits: Vec<u64>) -> Vec<u64> {
    digits.truncate(trimmed(&digits).len());
    digits
}
