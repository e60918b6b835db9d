//! Digits in a base from 2 to 36, to and from binary.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Radix;
use super::digits::{read_group, write_group};
use crate::error::Error;
use crate::kernel::integer::SignAndMagnitude;
use crate::kernel::limbs::Scratch;
use crate::word::limbs::trimmed;

/// How the digits of a base gather into groups.
#[derive(Clone, Copy)]
pub(crate) struct Notation {
    base: u32,
    /// The digits in a group.
    width: usize,
    pub(crate) radix: Radix,
}

impl Notation {
    const DECIMAL: Self = Self::with_width(10, 19);

    /// With as many digits to a group as fit.
    #[inline]
    fn new(base: u32) -> Self {
        match base {
            10 => Self::DECIMAL,
            _ => Self::with_width(base, u64::MAX.ilog(base.into())),
        }
    }

    #[inline]
    pub(super) const fn with_width(base: u32, width: u32) -> Self {
        Self { base, width: width as usize, radix: Radix::new((base as u64).pow(width)) }
    }

    /// How many groups `digits` make.
    #[inline]
    pub(super) fn count(&self, digits: &[u8]) -> usize {
        digits.len().div_ceil(self.width)
    }

    /// Reads ASCII `digits`, which the caller has checked.
    #[inline]
    pub(super) fn read(&self, groups: &mut [u64], digits: &[u8]) {
        // A letter has bit 6 set, and counts from 1 in its low five bits.
        let value = |digit: u8| u64::from((digit & 31) + (digit >> 6) * 25 - 16);
        for (group, digits) in groups.iter_mut().zip(digits.rchunks(self.width)) {
            *group = match (self.base, digits.len()) {
                (10, 18) => read_group(&digits[..18]),
                (10, 19) => read_group(&digits[..19]),
                (10, _) => read_group(digits),
                (base, _) => digits.iter().fold(0, |high, &it| high * u64::from(base) + value(it)),
            };
        }
    }

    /// Appends the digits of `groups`, without leading zeros.
    #[inline]
    pub(crate) fn write(&self, out: &mut String, groups: &[u64]) -> Result<(), Error> {
        let groups = &groups[..trimmed(groups).len().max(1)];
        let bytes = groups.len().saturating_mul(self.width);
        out.try_reserve(bytes).map_err(|_| Error::OutOfMemory { bytes })?;
        // A block at a time, since each is checked for UTF-8.
        let mut block = [0; 256];
        for (index, groups) in groups.rchunks(block.len() / self.width).enumerate() {
            let mut block = &mut block[..groups.len() * self.width];
            for (place, &group) in groups.iter().rev().enumerate() {
                self.write_group(&mut block[place * self.width..][..self.width], group);
            }
            if index == 0 {
                let zeros = block[..self.width - 1].iter().take_while(|&&it| it == b'0').count();
                block = &mut block[zeros..];
            }
            out.push_str(str::from_utf8(block).expect("ASCII digits"));
        }
        Ok(())
    }

    #[inline(always)]
    fn write_group(&self, digits: &mut [u8], mut group: u64) {
        let symbol = |value: u64| b"0123456789abcdefghijklmnopqrstuvwxyz"[value as usize];
        match (u64::from(self.base), digits.len()) {
            (10, 18) => write_group(&mut digits[..18], group),
            (10, _) => write_group(&mut digits[..19], group),
            (base, _) if base.is_power_of_two() => {
                for digit in digits.iter_mut().rev() {
                    (*digit, group) = (symbol(group & (base - 1)), group >> base.ilog2());
                }
            }
            (base, _) => {
                for digit in digits.iter_mut().rev() {
                    (*digit, group) = (symbol(group % base), group / base);
                }
            }
        }
    }
}

/// The integer with these ASCII digits, which the caller has checked.
pub(crate) fn parse<T: SignAndMagnitude>(digits: &[u8], base: u32) -> Result<T, Error> {
    T::join(false, magnitude_of(digits, base)?)
}

#[inline]
fn magnitude_of(digits: &[u8], base: u32) -> Result<BigUint, Error> {
    if base == 10 && digits.len() <= Notation::DECIMAL.width {
        return Ok(read_group(digits).into());
    }
    let (notation, mut scratch) = (Notation::new(base), Scratch::new());
    let groups = scratch.take(notation.count(digits))?;
    notation.read(groups, digits);
    notation.radix.integer_of(groups)
}

/// Appends the sign of `n` if it is negative, and its digits.
pub(crate) fn write<T: SignAndMagnitude>(out: &mut String, n: &T, base: u32) -> Result<(), Error> {
    let (negative, n) = n.split();
    if negative {
        out.push('-');
    }
    write_magnitude(out, n, &Notation::new(base))
}

#[inline]
fn write_magnitude(out: &mut String, n: &BigUint, notation: &Notation) -> Result<(), Error> {
    if let Some(word) = n.to_u64() {
        let (high, low) = notation.radix.0.div_rem_wide(word.into());
        return notation.write(out, &[low, high]);
    }
    let mut scratch = Scratch::new();
    let groups = scratch.take(notation.radix.room_for(n))?;
    notation.radix.groups_into(groups, n)?;
    notation.write(out, groups)
}
