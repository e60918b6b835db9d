//! Kronecker substitution: polynomials with long coefficients as two integers.

use std::ops::Range;

use crate::Error;
use crate::kernel::flat::Flat;
use crate::kernel::limbs;
use crate::transform::workspace::with_words;
use crate::word::limbs::{add_assign, sub_assign, trimmed};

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

/// Makes `limbs` a polynomial's value at 2^(64·`slot`), and returns its magnitude and its sign.
fn pack(limbs: &mut [u64], slot: usize, write: impl Fn(usize, &mut [u64])) -> (&[u64], bool) {
    let mut negative = false;
    for (index, row) in limbs.chunks_exact_mut(slot).enumerate() {
        write(index, row);
        // A negative slot below has borrowed 1 from this one.
        sub_assign(row, &[u64::from(negative)]);
        negative = is_negative(row);
    }
    if negative {
        negate_if(limbs, true);
    }
    (trimmed(limbs), negative)
}

/// Passes `read` the coefficients in `window` of a product of operands with these lengths, or of a
/// square if there is no second.
///
/// `write(operand, index, row)` fills a row of `slot` limbs with a coefficient, in two's complement.
/// Every coefficient here and in the product must be at most a quarter of a row's range in size.
pub(crate) fn multiply(
    (a_len, b_len): (usize, Option<usize>),
    slot: usize,
    window: Range<usize>,
    write: impl Fn(usize, usize, &mut [u64]),
    mut read: impl FnMut(&mut [u64]),
) -> Result<(), Error> {
    let (operand_rows, product_rows) = (a_len + b_len.unwrap_or(0), a_len + b_len.unwrap_or(a_len));
    with_words((operand_rows + product_rows).saturating_mul(slot), |words| {
        let (operands, product) = words.split_at_mut(operand_rows * slot);
        let (a, b) = operands.split_at_mut(a_len * slot);
        let a = pack(a, slot, |index, row| write(0, index, row));
        let b = if b_len.is_some() { pack(b, slot, |index, row| write(1, index, row)) } else { a };
        let (magnitude, above) = product.split_at_mut(a.0.len() + b.0.len());
        limbs::mul_into(magnitude, a.0, b.0)?;
        above.fill(0);
        if a.1 != b.1 {
            negate_if(product, true);
        }
        let (below, rows) = product[..window.end * slot].split_at_mut(window.start * slot);
        let mut lent = is_negative(below);
        for row in rows.chunks_exact_mut(slot) {
            let repaid = std::mem::replace(&mut lent, is_negative(row));
            add_assign(row, &[u64::from(repaid)]);
            read(row);
        }
        Ok(())
    })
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
    let write = |operand: usize, index: usize, row: &mut [u64]| {
        let flat = [a, b][operand];
        resize_into(row, flat.slice(index..index + 1).limbs, flat.signed);
    };
    let lens = (a.len(), (!a.is_same(&b)).then_some(b.len()));
    let (window, mut rows) =
        (start..start + out.len() / out_width, out.chunks_exact_mut(out_width));
    multiply(lens, slot, window, write, |value| {
        rows.next().into_iter().for_each(|row| resize_into(row, value, true));
    })
}
