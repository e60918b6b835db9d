//! Inverses and quotients of series. Nothing here assumes that coefficients commute.

use super::recurrence::{BlockProduct, solve};
use crate::algebra::dense::{head, padded, window, window_into, wrapping, zeros};
use crate::algebra::packed::{pack, packs, unpack_into};
use crate::algebra::rings::is_modular;
use crate::algebra::scalars::Pivot;
use crate::algebra::sparse::Sparse;
use crate::algebra::thresholds::{NEWTON_BLOCKS, NEWTON_INVERSE, QUOTIENT_BLOCKS};
use crate::error::Error;
use crate::kernel::bits;
use crate::mul::convolution::Operand;
use crate::ring::Ring;

/// 1/b modulo x^`len`; `pivot` is b's constant coefficient.
pub(in crate::algebra) fn inverse<R: Ring>(
    b: &[R],
    pivot: &Pivot<R>,
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let mut inverse = padded(&[R::one_in(cx)], len, cx)?;
    if packs::<R>(len, cx) && Sparse::series(head(b, len), cx).is_none() {
        unpack_into(&mut inverse, &bits::inverse_series(&pack(head(b, len))?, len)?);
        return Ok(inverse);
    }
    // The inverse of a short or sparse polynomial is a recurrence, which costs less than doubling.
    let doubles = len > NEWTON_INVERSE
        && pivot.is_exact_unit()
        && len / 8 < b.len()
        && Sparse::series(head(b, len), cx).is_none();
    if !doubles {
        return divide(&mut inverse, b, pivot, cx).map(|()| inverse);
    }
    let mut known = NEWTON_INVERSE;
    divide(&mut inverse[..known], b, pivot, cx)?;
    let (mut low_operand, mut operand) = (Operand::default(), Operand::default());
    while known < len {
        let next = len.min(2 * known);
        let (low, high) = inverse[..next].split_at_mut(known);
        let b = head(b, next);
        // With b·low = 1 + error·x^known, the next terms are -low·error.
        if high.len() <= known / 4 {
            window_into(high, 0, low, &window(b, low, known..next, cx)?, cx)?;
        } else {
            let convolution = wrapping(next, next + known, 1, cx);
            convolution.prepare_into(&mut low_operand, low)?;
            convolution.prepare_into(&mut operand, b)?;
            convolution.mul_into(high, known, &operand, &low_operand)?;
            convolution.prepare_into(&mut operand, high)?;
            convolution.mul_into(high, 0, &low_operand, &operand)?;
        }
        R::neg_slice_in(high, cx)?;
        known = next;
    }
    Ok(inverse)
}

/// Replaces `terms` by as many terms of the q with q·b = `terms`; `pivot` is b's constant
/// coefficient.
pub(in crate::algebra) fn divide<R: Ring>(
    terms: &mut [R],
    b: &[R],
    pivot: &Pivot<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    let len = terms.len();
    let b = head(b, len);
    let finish = |_, term: &mut R| pivot.divide(term, cx);
    if let Some(sparse) = Sparse::series(b, cx) {
        return sparse.solve(terms, false, &finish, cx);
    } else if packs::<R>(len, cx) {
        let quotient = bits::product(&pack(terms)?, &bits::inverse_series(&pack(b)?, len)?)?;
        unpack_into(terms, &quotient);
        return Ok(());
    } else if b.len() < NEWTON_BLOCKS || !pivot.is_exact_unit() || !is_modular::<R>(cx) {
        return solve(terms, 0, b, &finish, cx);
    }
    let block = len.div_ceil(QUOTIENT_BLOCKS).min(b.len() - 1).next_power_of_two();
    let mut product = BlockProduct::new(b, block, len, cx)?;
    let inverse = product.prepare(&inverse(b, pivot, block, cx)?)?;
    let mut carry = zeros(block, cx)?;
    let mut blocks = terms.chunks_mut(block).peekable();
    while let Some(current) = blocks.next() {
        product.multiply(current, &inverse)?;
        if let Some(next) = blocks.peek_mut() {
            product.advance(&mut carry[..next.len()], current)?;
            R::sub_slice_in(next, &carry, cx)?;
        }
    }
    Ok(())
}
