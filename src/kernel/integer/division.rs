//! Division of limbs: long, recursive, and by a reciprocal. B is 2^64.
//!
//! All three divide `x` in place by a divisor whose top bit is set. `x` is as long as the quotient
//! and the divisor together, and below the divisor times B to the quotient's length. They leave
//! the remainder in its low limbs, as many as the divisor has, and anything in the others.

use super::estimate::DivisorTop;
use super::newton::{Reciprocal, refined_reciprocal};
use crate::error::{Error, try_vec};
use crate::kernel::costs::{DIVISION_NEWTON, DIVISION_RECURSIVE, RECIPROCAL_NEWTON};
use crate::kernel::limbs::{Scratch, mul_into, sub_mul_word};
use crate::word::limbs::{add_assign, add_small, compare, join, sub_assign};

/// By the best algorithm for the sizes.
#[inline]
pub(super) fn divide(quotient: &mut [u64], x: &mut [u64], divisor: &[u64]) -> Result<(), Error> {
    let top = top_of(divisor);
    if quotient.len().min(divisor.len()) < DIVISION_RECURSIVE {
        divide_long(quotient, x, divisor, &top);
        return Ok(());
    }
    divide_recursively(quotient, x, divisor, &top, Scratch::new().take(divisor.len())?)
}

#[inline]
fn top_of(divisor: &[u64]) -> DivisorTop {
    let low = divisor.len().checked_sub(2).map_or(0, |index| divisor[index]);
    DivisorTop::new(join(divisor[divisor.len() - 1], low))
}

#[inline]
fn divide_long(quotient: &mut [u64], x: &mut [u64], divisor: &[u64], top: &DivisorTop) {
    let Some(below) = divisor.len().checked_sub(2) else {
        let mut rest = x[quotient.len()];
        for (digit, &limb) in quotient.iter_mut().zip(&*x).rev() {
            let (found, wide) = top.div_rem(join(rest, limb), 0);
            (*digit, rest) = (found, (wide >> 64) as u64);
        }
        return x[0] = rest;
    };
    // The top two limbs of the remainder stay out of memory.
    let mut leading = join(x[x.len() - 1], x[x.len() - 2]);
    for (place, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut x[place..place + below + 2];
        if leading == top.value {
            window[below + 1] = leading as u64;
            sub_mul_word(window, divisor, u64::MAX);
            (*digit, leading) = (u64::MAX, join(window[below + 1], window[below]));
            continue;
        }
        (*digit, leading) = top.div_rem(leading, window[below]);
        let borrow = sub_mul_word(&mut window[..below], &divisor[..below], *digit);
        let is_over;
        (leading, is_over) = leading.overflowing_sub(borrow.into());
        if is_over {
            let carry = add_assign(&mut window[..below], &divisor[..below]);
            leading = leading.wrapping_add(top.value).wrapping_add(carry.into());
            *digit -= 1;
        }
    }
    (x[below], x[below + 1]) = (leading as u64, (leading >> 64) as u64);
}

/// Burnikel and Ziegler's recursion. `scratch` is as long as the divisor.
#[inline]
fn divide_recursively(
    quotient: &mut [u64],
    x: &mut [u64],
    divisor: &[u64],
    top: &DivisorTop,
    scratch: &mut [u64],
) -> Result<(), Error> {
    let (count, len) = (quotient.len(), divisor.len());
    if count.min(len) < DIVISION_RECURSIVE && len < 2 * DIVISION_RECURSIVE || count < 3 {
        divide_long(quotient, x, divisor, top);
        return Ok(());
    }
    // A long quotient repays the reciprocal of a shorter divisor.
    let is_long =
        count.min(len) >= DIVISION_NEWTON || len >= DIVISION_NEWTON / 2 && count >= 4 * len;
    if is_long && 3 * count >= len {
        return prepare(divisor, count)?.divide(quotient, x, divisor);
    }
    if count >= len {
        let (low, high) = quotient.split_at_mut(count / 2);
        divide_recursively(high, &mut x[low.len()..], divisor, top, scratch)?;
        return divide_recursively(low, &mut x[..len + count / 2], divisor, top, scratch);
    }
    // The top of the divisor gives a quotient that is at most 2 too large.
    let (ignored, leading) = divisor.split_at(len - count);
    let x_top = &mut x[ignored.len()..];
    let mut carry = 0;
    if compare(&x_top[count..], leading).is_lt() {
        divide_recursively(quotient, x_top, leading, top, scratch)?;
    } else {
        quotient.fill(u64::MAX);
        carry = i32::from(add_assign(&mut x_top[..count], leading));
    }
    mul_into(&mut scratch[..len], quotient, ignored)?;
    carry -= i32::from(sub_assign(&mut x[..len], &scratch[..len]));
    while carry < 0 {
        carry += i32::from(add_assign(&mut x[..len], divisor));
        add_small(quotient, -1);
    }
    Ok(())
}

/// The reciprocal that suits quotients of `count` limbs in all.
#[inline]
pub(super) fn prepare(divisor: &[u64], count: usize) -> Result<Reciprocal, Error> {
    let block = Reciprocal::block_len(divisor.len(), count);
    Reciprocal::new(reciprocal(&divisor[divisor.len() - block..])?, divisor)
}

/// B^2k/`divisor` - B^k, to within 4, in the k limbs that the divisor has.
#[inline]
fn reciprocal(divisor: &[u64]) -> Result<Vec<u64>, Error> {
    let len = divisor.len();
    if len >= RECIPROCAL_NEWTON {
        return refined_reciprocal(&reciprocal(&divisor[len - (len / 2 + 1)..])?, divisor);
    }
    let (mut quotient, mut x) = (try_vec(0, len)?, try_vec(u64::MAX, 2 * len)?);
    sub_assign(&mut x[len..], divisor);
    divide(&mut quotient, &mut x, divisor)?;
    Ok(quotient)
}
