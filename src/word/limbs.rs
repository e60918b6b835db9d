//! Linear-time arithmetic on little-endian limbs.

use std::cmp::Ordering;

use num_bigint::BigUint;

#[cfg(target_arch = "x86_64")]
use crate::simd::chain::add_or_sub;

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

/// `out = x ± y`, where `x` is `out` itself if it is `None`. The slices have one length.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
fn add_or_sub<const SUB: bool>(out: &mut [u64], x: Option<&[u64]>, y: &[u64]) -> bool {
    /// The compiler keeps a carry in the flags only within straight-line code.
    const BLOCK: usize = 8;
    if let Some(x) = x {
        out.copy_from_slice(x);
    }
    let step = if SUB { sub_with_borrow } else { add_with_carry };
    let ((blocks, rest), (y_blocks, y_rest)) =
        (out.as_chunks_mut::<BLOCK>(), y.as_chunks::<BLOCK>());
    let mut carry = false;
    for (x, y) in blocks.iter_mut().zip(y_blocks) {
        for index in 0..BLOCK {
            (x[index], carry) = step(x[index], y[index], carry);
        }
    }
    for (x, &y) in rest.iter_mut().zip(y_rest) {
        (*x, carry) = step(*x, y, carry);
    }
    carry
}

/// `x ±= y` for a shorter or equal `y`, and on through `x` while a carry is left.
#[inline(always)]
fn ripple<const SUB: bool>(x: &mut [u64], y: &[u64]) -> bool {
    let (low, high) = x.split_at_mut(y.len());
    let mut carry = add_or_sub::<SUB>(low, None, y);
    for x in high {
        if !carry {
            break;
        }
        (*x, carry) = if SUB { x.overflowing_sub(1) } else { x.overflowing_add(1) };
    }
    carry
}

/// `x += y`, where `y` is no longer than `x`. Returns the carry out of `x`.
#[inline]
pub(crate) fn add_assign(x: &mut [u64], y: &[u64]) -> bool {
    ripple::<false>(x, y)
}

/// `x -= y`, where `y` is no longer than `x`. Returns the borrow out of `x`.
#[inline]
pub(crate) fn sub_assign(x: &mut [u64], y: &[u64]) -> bool {
    ripple::<true>(x, y)
}

/// `out = x + y`, for one length. Returns the carry.
#[inline]
pub(crate) fn add_into(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    add_or_sub::<false>(out, Some(x), y)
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
#[inline]
pub(crate) fn abs_difference_into(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
    if x.len() != y.len() {
        return abs_difference_padded(out, x, y);
    }
    let negative = x.iter().rev().lt(y.iter().rev());
    let (larger, smaller) = if negative { (y, x) } else { (x, y) };
    add_or_sub::<true>(out, Some(larger), smaller);
    negative
}

fn abs_difference_padded(out: &mut [u64], x: &[u64], y: &[u64]) -> bool {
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

/// `x = -x`, modulo its length.
#[inline]
pub(crate) fn negate(x: &mut [u64]) {
    x.iter_mut().for_each(|limb| *limb = !*limb);
    add_small(x, 1);
}

/// `x += small`. Returns the carry out of `x`, which has the sign of `small`.
#[inline]
pub(crate) fn add_small(x: &mut [u64], mut small: i128) -> i128 {
    for limb in x {
        if small == 0 {
            break;
        }
        let sum = small + i128::from(*limb);
        (*limb, small) = (sum as u64, sum >> 64);
    }
    small
}

/// Whether `x` is negative in two's complement.
#[inline]
pub(crate) fn is_negative(x: &[u64]) -> bool {
    x.last().is_some_and(|top| top >> 63 == 1)
}

/// The number of bits up to the highest that is set.
#[inline]
pub(crate) fn bit_len(x: &[u64]) -> u64 {
    let x = trimmed(x);
    x.last().map_or(0, |top| 64 * x.len() as u64 - u64::from(top.leading_zeros()))
}

#[inline(always)]
pub(crate) const fn join(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// Shifts `x` left by fewer than 64 `bits`, and drops what leaves it.
#[inline]
pub(crate) fn shift_left(x: &mut [u64], bits: u32) {
    if bits != 0 && !x.is_empty() {
        for index in (1..x.len()).rev() {
            x[index] = x[index] << bits | x[index - 1] >> (64 - bits);
        }
        x[0] <<= bits;
    }
}

/// Shifts `x` right by fewer than 64 `bits`, rounding down.
#[inline]
pub(crate) fn shift_right(x: &mut [u64], bits: u32) {
    if bits != 0 && !x.is_empty() {
        for index in 1..x.len() {
            x[index - 1] = x[index - 1] >> bits | x[index] << (64 - bits);
        }
        x[x.len() - 1] >>= bits;
    }
}

/// The number of limbs.
#[inline]
pub(crate) fn len_of(n: &BigUint) -> usize {
    n.iter_u64_digits().len()
}

/// Writes the limbs of `n` from number `skip` on into `out`, as many as fit, and clears the rest.
#[inline]
pub(crate) fn read_limbs(out: &mut [u64], n: &BigUint, skip: usize) {
    let mut limbs = n.iter_u64_digits();
    if skip > 0 {
        limbs.nth(skip - 1);
    }
    let (given, rest) = out.split_at_mut(limbs.len().min(out.len()));
    given.iter_mut().zip(limbs).for_each(|(slot, limb)| *slot = limb);
    rest.fill(0);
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
    match *trimmed(x) {
        [] => BigUint::ZERO,
        [word] => word.into(),
        ref x => BigUint::from_slice(bytemuck::cast_slice(x)),
    }
}
