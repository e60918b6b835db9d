//! Kronecker substitution: polynomials with long coefficients as two integers.

use super::Flat;
use crate::error::{Error, try_vec};
use crate::mul::limbs;
use crate::word::limbs::{add_assign, sub_assign, trimmed};

/// A polynomial's value at 2^(64·slot), as a sign and a magnitude.
pub(crate) struct Packed {
    limbs: Vec<u64>,
    negative: bool,
}

/// Negates a two's complement integer on request, without a branch on signs that are often random.
#[inline]
pub(crate) fn negate_if(limbs: &mut [u64], negate: bool) {
    let (mask, mut carry) = (u64::from(negate).wrapping_neg(), negate);
    for limb in limbs {
        (*limb, carry) = (*limb ^ mask).overflowing_add(u64::from(carry));
    }
}

fn is_negative(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|top| top >> 63 == 1)
}

/// The limbs of a slot that holds any sum of `terms` products of `bits` bits, with its sign.
pub(crate) fn slot_width(bits: u64, terms: usize) -> usize {
    (bits + u64::from(terms.next_power_of_two().ilog2()) + 2).div_ceil(64) as usize
}

impl Packed {
    /// `write(index, slot)` puts a coefficient into a zeroed slot, in two's complement. Every
    /// coefficient here and in the product must be at most a quarter of the slot's range in size.
    pub(crate) fn new(
        len: usize,
        slot: usize,
        mut write: impl FnMut(usize, &mut [u64]),
    ) -> Result<Self, Error> {
        let mut limbs = try_vec(0, len.saturating_mul(slot))?;
        let mut negative = false;
        for (index, row) in limbs.chunks_exact_mut(slot).enumerate() {
            write(index, row);
            // A negative slot below has borrowed 1 from this one.
            sub_assign(row, &[u64::from(negative)]);
            negative = is_negative(row);
        }
        if negative {
            negate_if(&mut limbs, true);
        }
        limbs.truncate(trimmed(&limbs).len());
        Ok(Self { limbs, negative })
    }

    /// Passes `read` the coefficients in `window` of the product with `other`, or of the square.
    pub(crate) fn multiply(
        self,
        other: Option<Self>,
        slot: usize,
        window: std::ops::Range<usize>,
        mut read: impl FnMut(&mut [u64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let b = other.as_ref().unwrap_or(&self);
        let (len, negative) = (self.limbs.len() + b.limbs.len(), self.negative != b.negative);
        let mut product = try_vec(0, len.max(window.end.saturating_mul(slot)))?;
        limbs::mul_into(&mut product[..len], &self.limbs, &b.limbs)?;
        drop((self, other));
        if negative {
            negate_if(&mut product, true);
        }
        let (below, rows) = product[..window.end * slot].split_at_mut(window.start * slot);
        let mut lent = is_negative(below);
        rows.chunks_exact_mut(slot).try_for_each(|row| {
            let repaid = std::mem::replace(&mut lent, is_negative(row));
            add_assign(row, &[u64::from(repaid)]);
            read(row)
        })
    }
}

/// Copies a two's complement value to another width.
pub(crate) fn resize_into(target: &mut [u64], value: &[u64], signed: bool) {
    let (shared, above) = target.split_at_mut(value.len().min(target.len()));
    shared.copy_from_slice(&value[..shared.len()]);
    above.fill(if signed && is_negative(value) { u64::MAX } else { 0 });
}

pub(super) fn mul_into(
    out: &mut [u64],
    out_width: usize,
    start: usize,
    a: Flat,
    b: Flat,
) -> Result<(), Error> {
    let slot = slot_width(a.bits + b.bits, a.len().min(b.len()));
    let pack = |flat: Flat| {
        Packed::new(flat.len(), slot, |index, row| {
            resize_into(row, flat.slice(index..index + 1).limbs, flat.signed)
        })
    };
    let other = if a.is_same(&b) { None } else { Some(pack(b)?) };
    let (window, mut rows) =
        (start..start + out.len() / out_width, out.chunks_exact_mut(out_width));
    pack(a)?.multiply(other, slot, window, |value| {
        rows.next().into_iter().for_each(|row| resize_into(row, value, true));
        Ok(())
    })
}
