//! Digits in a base from 2 to 36, to and from binary.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Radix;
use super::blocks::{BLOCK, read_block, write_block};
use super::digits::{read_group, write_bits, write_decimal};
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
    /// With as many digits to a group as fit; for a power of two, in whole eights.
    #[inline]
    fn of(base: u32) -> &'static Self {
        const ALL: [Notation; 35] = {
            let (mut all, mut base) = ([Notation::with_width(10, 19); 35], 2u32);
            while base <= 36 {
                let most = u64::MAX.ilog(base as u64);
                let width = if base.is_power_of_two() { most / 8 * 8 } else { most };
                all[base as usize - 2] = Notation::with_width(base, width);
                base += 1;
            }
            all
        };
        &ALL[base as usize - 2]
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
    pub(super) fn read(&self, mut groups: &mut [u64], mut digits: &[u8]) {
        while self.base == 10 && digits.len() >= BLOCK * self.width {
            let (high, low) = digits.split_at(digits.len() - BLOCK * self.width);
            let (block, rest) = groups.split_first_chunk_mut().expect("as many as the digits make");
            read_block(block, low);
            (groups, digits) = (rest, high);
        }
        for (group, digits) in groups.iter_mut().zip(digits.rchunks(self.width)) {
            *group = match (self.base, digits.len()) {
                (10, 18) => read_group(&digits[..18], 10),
                (10, 19) => read_group(&digits[..19], 10),
                (base, _) => read_group(digits, base.into()),
            };
        }
    }

    /// Appends the digits of `groups`, without leading zeros.
    #[inline]
    pub(crate) fn write(&self, out: &mut String, groups: &[u64]) -> Result<(), Error> {
        let groups = &groups[..trimmed(groups).len().max(1)];
        reserve(out, groups.len().saturating_mul(self.width))?;
        let in_blocks = if self.base == 10 { (groups.len() - 1) / BLOCK * BLOCK } else { 0 };
        let (low, high) = groups.split_at(in_blocks);
        self.write_top(out, high);
        for block in low.as_chunks().0.iter().rev() {
            let digits = &mut [0; BLOCK * 19][..BLOCK * self.width];
            write_block(digits, block);
            push_digits(out, digits, false);
        }
        Ok(())
    }

    /// Appends the highest groups, several at a time, since each piece is checked for UTF-8.
    #[inline]
    fn write_top(&self, out: &mut String, groups: &[u64]) {
        let (mut block, mut end, mut is_first) = ([0; 256], 0, true);
        for (index, &group) in groups.iter().enumerate().rev() {
            self.write_group(&mut block[end..][..self.width], group);
            end += self.width;
            if index == 0 || end + self.width > block.len() {
                push_digits(out, &block[..end], is_first);
                (end, is_first) = (0, false);
            }
        }
    }

    #[inline(always)]
    fn write_group(&self, digits: &mut [u8], mut group: u64) {
        let symbol = |value: u64| b"0123456789abcdefghijklmnopqrstuvwxyz"[value as usize];
        match (u64::from(self.base), digits.len()) {
            (10, 18) => write_decimal(&mut digits[..18], group),
            (10, _) => write_decimal(&mut digits[..19], group),
            (base, _) if base.is_power_of_two() => write_bits(digits, group, base.ilog2()),
            (base, _) => {
                for digit in digits.iter_mut().rev() {
                    (*digit, group) = (symbol(group % base), group / base);
                }
            }
        }
    }
}

#[inline]
fn reserve(out: &mut String, bytes: usize) -> Result<(), Error> {
    // A new string costs less than one that grows from nothing.
    if out.capacity() == 0 && bytes <= 4096 {
        *out = String::with_capacity(bytes);
        return Ok(());
    }
    out.try_reserve(bytes).map_err(|_| Error::OutOfMemory { bytes })
}

/// The first digits of a number lose their leading zeros, but not the last digit.
#[inline(always)]
fn push_digits(out: &mut String, mut digits: &[u8], are_first: bool) {
    if are_first {
        while let Some((b"00000000", rest @ [_, ..])) = digits.split_first_chunk() {
            digits = rest;
        }
        while let [b'0', _, ..] = digits {
            digits = &digits[1..];
        }
    }
    out.push_str(str::from_utf8(digits).expect("ASCII digits"));
}

/// The integer with these ASCII digits, which the caller has checked.
pub(crate) fn parse<T: SignAndMagnitude>(digits: &[u8], base: u32) -> Result<T, Error> {
    T::join(false, magnitude_of(digits, base)?)
}

#[inline]
fn magnitude_of(digits: &[u8], base: u32) -> Result<BigUint, Error> {
    if base == 10 && digits.len() <= 19 {
        return Ok(read_group(digits, 10).into());
    } else if digits.len() as u64 * u64::from((base - 1).ilog2() + 1) <= 64 {
        return Ok(read_group(digits, base.into()).into());
    }
    let (notation, mut scratch) = (Notation::of(base), Scratch::new());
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
    write_magnitude(out, n, Notation::of(base))
}

#[inline]
fn write_magnitude(out: &mut String, n: &BigUint, notation: &Notation) -> Result<(), Error> {
    match (n.to_u64(), notation.base) {
        (Some(word), 10) => {
            let mut digits = [0; 20];
            write_decimal(&mut digits, word);
            reserve(out, digits.len())?;
            push_digits(out, &digits, true);
            return Ok(());
        }
        (Some(word), _) => {
            let (high, low) = notation.radix.0.div_rem_wide(word.into());
            return notation.write(out, &[low, high]);
        }
        (None, _) => {}
    }
    let mut scratch = Scratch::new();
    let groups = scratch.take(notation.radix.room_for(n))?;
    notation.radix.groups_into(groups, n)?;
    notation.write(out, groups)
}
