//! Linear-time arithmetic on little-endian limbs.

use std::cmp::Ordering;

use num_bigint::BigUint;

/// Limbs per straight-line block: the compiler keeps a carry in the flags only within one.
const BLOCK: usize = 8;

#[inline(always)]
pub(crate) fn add_with_carry(x: u64, y: u64, carry: bool) -> (u64, bool) {
    let (sum, first) = x.overflowing_add(y);
    let (sum, second) = sum.overflowing_add(u64::from(carry));
    (sum, first | second)
}

#[inline(always)]
fn sub_with_borrow(x: u64, y: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = x.overflowing_sub(y);
    let (difference, second) = difference.overflowing_sub(u64::from(borrow));
    (difference, first | second)
}

/// Runs `step` along `x` and the shorter or equal `y`, and on through `x` while a carry is left.
#[inline(always)]
fn ripple(x: &mut [u64], y: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let (low, high) = x.split_at_mut(y.len());
    let ((x_blocks, x_rest), (y_blocks, y_rest)) =
        (low.as_chunks_mut::<BLOCK>(), y.as_chunks::<BLOCK>());
    let mut carry = false;
    for (x, y) in x_blocks.iter_mut().zip(y_blocks) {
        for index in 0..BLOCK {
            (x[index], carry) = step(x[index], y[index], carry);
        }
    }
    for (x, &y) in x_rest.iter_mut().zip(y_rest) {
        (*x, carry) = step(*x, y, carry);
    }
    for x in high {
        if !carry {
            break;
        }
        (*x, carry) = step(*x, 0, true);
    }
    carry
}

/// `x += y`, where `y` is no longer than `x`. Returns the carry out of `x`.
#[inline]
pub(crate) fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, add_with_carry)
}

/// `x -= y`, where `y` is no longer than `x`. Returns the borrow out of `x`.
#[inline]
pub(crate) fn sub_assign(x: &mut [u64], y: &[u64]) -> bool {
    ripple(x, y, sub_with_borrow)
}

/// Copies `x` into `out`, which is no shorter, and clears the rest.
#[inline]
pub(crate) fn copy_padded(out: &mut [u64], x: &[u64]) {
    let (low, high) = out.split_at_mut(x.len());
    low.copy_from_slice(x);
    if !high.is_empty() {
        high.fill(0);
    }
}

/// Writes |x - y| into `out`, which is as long as the longer of them. Returns whether x < y.
pub(crate) fn abs_difference_into(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    let negative = compare(x, y).is_lt();
    let (larger, smaller) = if negative { (y, x) } else { (x, y) };
    copy_padded(out, larger);
    sub_assign(out, smaller);
    negative
}

/// Compares the values, whatever zeros are on top.
#[inline]
pub(crate) fn compare(x: &[u64], y: &[u64]) -> Ordering {
    let (x, y) = (trimmed(x), trimmed(y));
    x.len().cmp(&y.len()).then_with(|| x.iter().rev().cmp(y.iter().rev()))
}

/// Without the zeros on top.
#[inline]
pub(crate) fn trimmed(x: &[u64]) -> &[u64] {
    &x[..x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// `x = x·factor + addend`. Returns the limb that does not fit.
pub(crate) fn mul_add_word(x: &mut [u64], factor: u64, addend: u64) -> u64 {
    x.iter_mut().fold(addend, |carry, limb| {
        let wide = u128::from(*limb) * u128::from(factor) + u128::from(carry);
        *limb = wide as u64;
        (wide >> 64) as u64
    })
}

/// Halves `x`, rounding down.
pub(crate) fn halve(x: &mut [u64]) {
    for index in 1..x.len() {
        x[index - 1] = x[index - 1] >> 1 | x[index] << 63;
    }
    if let Some(top) = x.last_mut() {
        *top >>= 1;
    }
}

/// Divides a multiple of 3 by 3.
pub(crate) fn divide_exactly_by_three(x: &mut [u64]) {
    // With B = 2^64 and q = x/3, x·(B-1)/3 = q·B - q: so q = q·B - x·(B-1)/3, from the bottom up.
    let mut pending = 0u64;
    for limb in x {
        let wide = u128::from(*limb) * u128::from(u64::MAX / 3);
        let (quotient, borrow) = pending.overflowing_sub(wide as u64);
        *limb = quotient;
        pending = sub_with_borrow(quotient, (wide >> 64) as u64, borrow).0;
    }
}

/// The integer with these limbs.
pub(crate) fn to_biguint(x: &[u64]) -> BigUint {
    if cfg!(target_endian = "little") {
        BigUint::from_slice(bytemuck::cast_slice(x))
    } else {
        BigUint::new(x.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}
