//! Integers as groups in a base that fills most of a word, and as text. Conversions take
//! O(n log² n) time, or linear time if the base is a power of two. B is 2^64.

mod blocks;
pub(crate) mod decimal;
mod digits;
mod powers;
mod product;
mod split;
pub(crate) mod text;

use num_bigint::BigUint;
use powers::Powers;

use crate::error::{Error, try_vec};
use crate::kernel::costs::{JOINED_GROUPS, SPLIT_LIMBS};
use crate::kernel::limbs::Scratch;
use crate::word::Reducer;
use crate::word::limbs::{add_assign, join, len_of, mul_add_word, read_limbs, to_biguint, trimmed};

/// A base from 2^32 to 2^64-1. Its groups are below it, the lowest first.
#[derive(Clone, Copy)]
pub(crate) struct Radix(Reducer);

impl Radix {
    #[inline]
    pub(crate) const fn new(base: u64) -> Self {
        Self(Reducer::untested(base, false))
    }

    #[inline]
    pub(crate) fn integer_of(&self, groups: &[u64]) -> Result<BigUint, Error> {
        let (base, groups, mut scratch) = (self.0.modulus(), trimmed(groups), Scratch::new());
        let limbs = scratch.take(groups.len())?;
        if base.is_power_of_two() {
            repack(limbs, 64, groups.iter().copied(), base.ilog2());
        } else if groups.len() < JOINED_GROUPS {
            join_by_words(limbs, groups, base);
        } else {
            join_by_halves(limbs, groups, &Powers::new(base, groups.len())?, &mut Vec::new())?;
        }
        Ok(to_biguint(limbs))
    }

    /// How many groups are enough for `n`: at least one, and at most three too many.
    #[inline]
    pub(crate) fn room_for(&self, n: &BigUint) -> usize {
        if len_of(n) < SPLIT_LIMBS {
            return (n.bits() as u32).div_ceil(self.0.modulus().ilog2()).max(1) as usize;
        }
        (n.bits() as f64 / (self.0.modulus() as f64).log2() * (1.0 + 1e-12)) as usize + 1
    }

    /// Fills `groups`, which are zeros and enough.
    #[inline]
    pub(crate) fn groups_into(&self, groups: &mut [u64], n: &BigUint) -> Result<(), Error> {
        let base = self.0.modulus();
        if base.is_power_of_two() {
            repack(groups, base.ilog2(), n.iter_u64_digits(), 64);
            return Ok(());
        } else if len_of(n) >= SPLIT_LIMBS {
            return split::groups_into(groups, n, base);
        }
        let mut limbs = &mut [0; SPLIT_LIMBS][..len_of(n)];
        read_limbs(limbs, n, 0);
        // Two divisions run side by side, the second on the quotient of the first.
        for pair in groups.chunks_mut(2) {
            if let [last] = *limbs
                && last < base
            {
                pair[0] = last;
                break;
            }
            let mut rests = [0; 2];
            for limb in limbs.iter_mut().rev() {
                for rest in &mut rests {
                    (*limb, *rest) = self.0.div_rem_wide(join(*rest, *limb));
                }
            }
            pair.iter_mut().zip(rests).for_each(|(group, rest)| *group = rest);
            let len = trimmed(limbs).len();
            limbs = &mut limbs[..len];
        }
        Ok(())
    }

    /// The groups of `n`, without zeros on top.
    #[inline]
    pub(crate) fn groups_of(&self, n: &BigUint) -> Result<Vec<u64>, Error> {
        let mut groups = try_vec(0, self.room_for(n))?;
        self.groups_into(&mut groups, n)?;
        Ok(without_top_zeros(groups))
    }
}

/// Cuts a run of bits, given in pieces of `given` bits, into pieces of `wanted`.
#[inline]
fn repack(out: &mut [u64], wanted: u32, mut pieces: impl Iterator<Item = u64>, given: u32) {
    let (mut pending, mut count) = (0u128, 0);
    for slot in out {
        while count < wanted {
            pending |= u128::from(pieces.next().unwrap_or(0)) << (count & 63);
            count += given;
        }
        *slot = pending as u64 & u64::MAX >> (64 - wanted);
        (pending, count) = (pending >> wanted, count - wanted);
    }
}

/// Horner's rule, into as many `limbs` as there are groups, which are zeros.
#[inline]
fn join_by_words(limbs: &mut [u64], groups: &[u64], base: u64) {
    let mut len = 0;
    for &group in groups.iter().rev() {
        limbs[len] = mul_add_word(&mut limbs[..len], base, group);
        len += usize::from(limbs[len] != 0);
    }
}

/// As [`join_by_words`], with one product for each pair of halves.
#[inline]
fn join_by_halves(
    limbs: &mut [u64],
    groups: &[u64],
    powers: &Powers,
    work: &mut Vec<u64>,
) -> Result<(), Error> {
    let Some(power) = powers.below(groups.len()) else {
        join_by_words(limbs, groups, powers.base);
        return Ok(());
    };
    let (low, high) = limbs.split_at_mut(power.exponent);
    join_by_halves(low, &groups[..power.exponent], powers, work)?;
    join_by_halves(high, &groups[power.exponent..], powers, work)?;
    power.mul_into(work, trimmed(high), usize::MAX)?;
    high.fill(0);
    add_assign(&mut limbs[power.zeros..], trimmed(work));
    Ok(())
}

#[inline]
pub(crate) fn without_top_zeros(mut digits: Vec<u64>) -> Vec<u64> {
    digits.truncate(trimmed(&digits).len());
    digits
}
