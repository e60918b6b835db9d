//! Square roots, by Zimmermann's recursion. B is 2^64.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::division::divide;
use super::sign::SignAndMagnitude;
use crate::error::Error;
use crate::kernel::limbs::{Scratch, mul_into};
use crate::word::limbs::{
    add_assign, add_small, is_negative, join, len_of, read_limbs, shift_left, shift_right,
    sub_assign, to_biguint,
};

/// The square root, rounded down.
#[inline]
pub(crate) fn sqrt<T: SignAndMagnitude>(a: &T) -> Result<T, Error> {
    let (false, a) = a.split() else {
        return Err(Error::InvalidArgument("a negative number has no square root".to_owned()));
    };
    if let Some(word) = a.to_u64() {
        // The float's root is right, but for the neighbours of a large square.
        let root = ((word as f64).sqrt() as u32) as u64;
        if word.wrapping_sub(root * root) <= 2 * root {
            return T::join(false, root.into());
        }
    }
    T::join(false, root_of(a)?)
}

#[inline]
fn root_of(a: &BigUint) -> Result<BigUint, Error> {
    if let Some(a) = a.to_u128() {
        return Ok(short_root(a).into());
    }
    let (len, mut scratch) = (len_of(a).div_ceil(2), Scratch::new());
    let (x, rest) = scratch.take(4 * len + 1)?.split_at_mut(2 * len);
    let (root, scratch) = rest.split_at_mut(len);
    let shift = (128 * len as u64 - a.bits()) as u32 / 2;
    read_limbs(&mut x[shift as usize / 32..], a, 0);
    shift_left(x, 2 * shift % 64);
    root_into(root, x, scratch, false)?;
    shift_right(root, shift);
    Ok(to_biguint(root))
}

#[inline]
fn short_root(x: u128) -> u64 {
    // The float is within 2^12 of the root, and one step of Newton's from there within 1.
    let mut root = ((x >> 64) as u64 as f64 * 2f64.powi(64) + x as u64 as f64).sqrt() as u64;
    if root >> 50 != 0 {
        let error = x.wrapping_sub(u128::from(root).pow(2)) as i128;
        root = root.saturating_add_signed((error >> 20) as i64 / (root >> 19) as i64);
    }
    while u128::from(root).pow(2) > x {
        root -= 1;
    }
    while x - u128::from(root).pow(2) > 2 * u128::from(root) {
        root += 1;
    }
    root
}

/// Finds the n limbs of the root of `x`, which has 2n and one of its top two bits set. If it is
/// wanted, the remainder is left in the low n + 1 limbs of `x`. `scratch` has n + 1 limbs.
#[inline]
fn root_into(
    root: &mut [u64],
    x: &mut [u64],
    scratch: &mut [u64],
    wants_remainder: bool,
) -> Result<(), Error> {
    let (len, half) = (root.len(), root.len() / 2);
    if len == 1 {
        root[0] = short_root(join(x[1], x[0]));
        let rest = join(x[1], x[0]) - u128::from(root[0]).pow(2);
        (x[0], x[1]) = (rest as u64, (rest >> 64) as u64);
        return Ok(());
    }
    let (low, high) = root.split_at_mut(half);
    root_into(high, &mut x[2 * half..], scratch, true)?;

    // The low half is the remainder so far over twice the high half: B^half at most, and then the
    // root is one less.
    let quotient = &mut scratch[..=half];
    divide(quotient, &mut x[half..=len + half], high)?;
    let x = &mut x[..=len];
    x[len] = 0;
    let mut owed = quotient[0] & 1;
    shift_right(quotient, 1);
    if quotient[half] != 0 {
        add_small(quotient, -1);
        owed += 2;
    }
    low.copy_from_slice(&quotient[..half]);
    for _ in 0..owed {
        add_assign(&mut x[half..], high);
    }

    // What remains is x - low², and if that is negative the root is one less. The top limbs nearly
    // always tell.
    let top = u128::from(low[half - 1]);
    let leading = if x[2 * half..].iter().any(|&limb| limb != 0) {
        None
    } else {
        Some(join(x[2 * half - 1], x[2 * half - 2]))
    };
    match leading {
        None if !wants_remainder => {}
        Some(leading) if !wants_remainder && leading < top * top => _ = add_small(root, -1),
        Some(leading) if !wants_remainder && leading - top * top > 2 * top => {}
        _ => {
            mul_into(&mut scratch[..2 * half], low, low)?;
            sub_assign(x, &scratch[..2 * half]);
            if is_negative(x) {
                add_assign(x, root);
                add_small(root, -1);
                add_assign(x, root);
            }
        }
    }
    Ok(())
}
