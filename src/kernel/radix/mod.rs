//! Integers as groups in a base that fills most of a word: products, and conversion to and from
//! binary.
//!
//! Both conversions join pieces in pairs, with one product in the target base for each pair, so
//! neither divides. They take O(n log² n) time.

pub(crate) mod decimal;

use crate::error::{Error, try_vec};
use crate::kernel::costs::{CONVERSION_LEAF, RADIX_TRANSFORM};
use crate::kernel::flat::Flat;
use crate::kernel::rows;
use crate::word::Reducer;
use crate::word::limbs::{add_assign, add_with_carry, mul_add_word, trimmed};

/// A base from 2^32 to 2^64-1. Its groups are below it, the lowest first.
#[derive(Clone, Copy)]
pub(crate) struct Radix(Reducer);

impl Radix {
    pub(crate) const fn new(base: u64) -> Self {
        Self(Reducer::untested(base, false))
    }

    pub(crate) fn limbs_of(&self, groups: &[u64]) -> Result<Vec<u64>, Error> {
        convert(&Binary { source_base: self.0.modulus() }, groups)
    }

    pub(crate) fn groups_of(&self, limbs: &[u64]) -> Result<Vec<u64>, Error> {
        convert(self, limbs)
    }

    /// The product, as long as both operands together; a square if they are one slice.
    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let len = a.len() + b.len();
        if a.is_empty() || b.is_empty() {
            return try_vec(0, len);
        }
        let mut carry = 0;
        if a.len().min(b.len()) < RADIX_TRANSFORM {
            let mut product = try_vec(0, len)?;
            for (index, group) in product.iter_mut().enumerate() {
                *group = self.carry_step(column(a, b, index), &mut carry);
            }
            return Ok(product);
        }
        let mut words = try_vec(0, len.saturating_mul(3))?;
        rows::mul_into(&mut words, 3, 0, Flat::unsigned(a, 1), Flat::unsigned(b, 1))?;
        // In place: each group lands at or before the column it comes from.
        for index in 0..len {
            words[index] = self.carry_step(words.as_chunks().0[index], &mut carry);
        }
        words.truncate(len);
        words.shrink_to_fit();
        Ok(words)
    }

    /// One step of the carry pass. A column of n terms is below n·base², so a carry is below
    /// (n + 1)·base and fits two limbs.
    #[inline(always)]
    fn carry_step(&self, [low, middle, high]: [u64; 3], carry: &mut u128) -> u64 {
        let join = |high: u64, low: u64| u128::from(high) << 64 | u128::from(low);
        let (low, overflow) = add_with_carry(low, *carry as u64, false);
        let (middle, overflow) = add_with_carry(middle, (*carry >> 64) as u64, overflow);
        let (carry_high, rest) = self.0.div_rem_wide(join(high + u64::from(overflow), middle));
        let (carry_low, group) = self.0.div_rem_wide(join(rest, low));
        *carry = join(carry_high, carry_low);
        group
    }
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

/// The arithmetic of the base that a conversion leads to.
trait Target {
    /// The quadratic conversion from the other base.
    fn convert_leaf(&self, source: &[u64]) -> Vec<u64>;

    fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error>;

    /// `x += y`, where the sum fits.
    fn add(&self, x: &mut [u64], y: &[u64]);
}

struct Binary {
    source_base: u64,
}

impl Target for Binary {
    fn convert_leaf(&self, groups: &[u64]) -> Vec<u64> {
        let mut limbs = Vec::with_capacity(groups.len());
        for &group in groups.iter().rev() {
            let top = mul_add_word(&mut limbs, self.source_base, group);
            limbs.extend((top != 0).then_some(top));
        }
        limbs
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        super::limbs::mul(a, b)
    }

    fn add(&self, x: &mut [u64], y: &[u64]) {
        add_assign(x, y);
    }
}

impl Target for Radix {
    fn convert_leaf(&self, limbs: &[u64]) -> Vec<u64> {
        let mut groups = Vec::with_capacity(limbs.len() + limbs.len() / 8 + 1);
        for &limb in limbs.iter().rev() {
            let mut carry = limb;
            for group in &mut groups {
                (carry, *group) = self.0.div_rem_wide(u128::from(*group) << 64 | u128::from(carry));
            }
            while carry != 0 {
                let (quotient, group) = self.0.div_rem_wide(carry.into());
                groups.push(group);
                carry = quotient;
            }
        }
        groups
    }

    fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        self.mul(a, b)
    }

    fn add(&self, x: &mut [u64], y: &[u64]) {
        let (base, mut carry) = (self.0.modulus(), false);
        for (index, group) in x.iter_mut().enumerate() {
            if !carry && index >= y.len() {
                break;
            }
            // The sum itself could overflow a word.
            let room = base - y.get(index).unwrap_or(&0) - u64::from(carry);
            carry = *group >= room;
            *group = self.0.sub(*group, room);
        }
    }
}

/// Converts from the other base. The result has no zeros on top.
fn convert(target: &impl Target, source: &[u64]) -> Result<Vec<u64>, Error> {
    if source.len() <= 2 * CONVERSION_LEAF {
        return Ok(target.convert_leaf(source));
    }
    // A leaf length that fits the source keeps every join balanced.
    let leaf = source.len().div_ceil(source.len().div_ceil(CONVERSION_LEAF).next_power_of_two());
    let mut pieces: Vec<_> = source.chunks(leaf).map(|piece| target.convert_leaf(piece)).collect();
    let mut shift = vec![0; leaf + 1];
    shift[leaf] = 1;
    let mut shift = target.convert_leaf(&shift);
    loop {
        pieces = join_pairs(target, pieces, &shift)?;
        if let [whole] = &mut pieces[..] {
            return Ok(std::mem::take(whole));
        }
        shift = without_top_zeros(target.product(&shift, &shift)?);
    }
}

/// Turns each pair (low, high) into low + high·`shift`. Every piece is below `shift`.
fn join_pairs(
    target: &impl Target,
    pieces: Vec<Vec<u64>>,
    shift: &[u64],
) -> Result<Vec<Vec<u64>>, Error> {
    let mut joined = Vec::with_capacity(pieces.len().div_ceil(2));
    let mut pieces = pieces.into_iter();
    while let Some(low) = pieces.next() {
        joined.push(match pieces.next() {
            Some(high) => {
                let mut sum = target.product(&high, shift)?;
                target.add(&mut sum, &low);
                without_top_zeros(sum)
            }
            None => low,
        });
    }
    Ok(joined)
}

pub(crate) fn without_top_zeros(mut digits: Vec<u64>) -> Vec<u64> {
    digits.truncate(trimmed(&digits).len());
    digits
}
