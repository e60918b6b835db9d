//! Products of integers given as little-endian limbs.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod karatsuba;
mod schoolbook;
mod scratch;
mod toom;
mod transform;
pub(crate) mod wrapped;

use num_bigint::{BigInt, BigUint};
pub(crate) use schoolbook::sub_mul_word;
pub(crate) use scratch::Scratch;

use crate::error::{Error, try_vec};
use crate::kernel::costs::{
    LIMB_KARATSUBA, LIMB_KARATSUBA_SQUARE, LIMB_TOOM, LIMB_TRANSFORM, LIMB_TRANSFORM_IFMA,
    LIMB_TRANSFORM_PORTABLE, LIMB_TRANSFORM_UNBALANCED, LIMB_UNBALANCED_RATIO,
};
use crate::simd::Isa;
use crate::word::limbs::{add_assign, len_of, read_limbs, to_biguint};

/// Below this many limbs, skipping a square's repeated terms saves less than doubling costs.
const SHORTEST_SQUARE: usize = 7;

/// `out = a·b`, by the best algorithm for the sizes; a square if `a` and `b` are one slice.
/// `out` must be as long as both operands together. They may be empty or end in zeros.
#[inline]
pub(crate) fn mul_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    if out.len() != a.len() + b.len() {
        return Err(Error::LengthMismatch { expected: a.len() + b.len(), found: out.len() });
    }
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() < LIMB_KARATSUBA {
        mul_base_case(out, long, short);
        Ok(())
    } else {
        mul_large(out, long, short)
    }
}

/// [`mul_into`] into a new vector.
pub(crate) fn mul(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let mut product = try_vec(0, a.len() + b.len())?;
    mul_into(&mut product, a, b)?;
    Ok(product)
}

/// The quasi-linear product of two `BigUint`; a square if they are one object.
pub(crate) fn mul_biguint(a: &BigUint, b: &BigUint) -> Result<BigUint, Error> {
    // num-bigint does not lend its limbs, and copying them costs more than a short product saves.
    let (a_len, b_len) = (len_of(a), len_of(b));
    if a_len.min(b_len) <= 1 || a_len.max(b_len) <= 3 {
        return Ok(a * b);
    }
    let (is_square, mut scratch) = (std::ptr::eq(a, b), Scratch::new());
    let copied = if is_square { a_len } else { a_len + b_len };
    let (operands, product) = scratch.take(copied + a_len + b_len)?.split_at_mut(copied);
    read_limbs(&mut operands[..a_len], a, 0);
    read_limbs(&mut operands[a_len..], b, 0);
    mul_into(product, &operands[..a_len], &operands[copied - b_len..])?;
    Ok(to_biguint(product))
}

/// [`mul_biguint`] with signs.
pub(crate) fn mul_bigint(a: &BigInt, b: &BigInt) -> Result<BigInt, Error> {
    Ok(BigInt::from_biguint(a.sign() * b.sign(), mul_biguint(a.magnitude(), b.magnitude())?))
}

/// A copy of the limbs of `n`.
pub(crate) fn limbs_of(n: &BigUint) -> Result<Vec<u64>, Error> {
    let mut limbs = try_vec(0, len_of(n))?;
    read_limbs(&mut limbs, n, 0);
    Ok(limbs)
}

#[inline(never)]
fn mul_base_case(out: &mut [u64], long: &[u64], short: &[u64]) {
    if short.is_empty() {
        out.fill(0);
    } else if short.len() >= SHORTEST_SQUARE && std::ptr::eq(long, short) {
        schoolbook::square_into(out, long);
    } else {
        schoolbook::mul_into(out, long, short);
    }
}

fn mul_large(out: &mut [u64], long: &[u64], short: &[u64]) -> Result<(), Error> {
    let transform_from = if Isa::current().is_portable() {
        LIMB_TRANSFORM_PORTABLE
    } else if has_ifma() {
        LIMB_TRANSFORM_IFMA
    } else if long.len() / LIMB_UNBALANCED_RATIO >= short.len() {
        LIMB_TRANSFORM_UNBALANCED
    } else {
        LIMB_TRANSFORM
    };
    if short.len() >= transform_from {
        return transform::mul_limbs_into(out, long, short);
    }
    // A level on n limbs takes n + 1 for halves, 3n + 15 for thirds or n/2 + 1 for blocks, and
    // the next level is at most half, a third or half as long, plus 2. No level is shorter than 24.
    const { assert!(LIMB_KARATSUBA >= 24) };
    let len = long.len().min(2 * short.len());
    let scratch_len = if short.len() < LIMB_TOOM { 2 * len - 8 } else { 5 * len + 64 };
    // Clearing more stack than is needed shows at these sizes.
    match scratch_len {
        _ if is_base_case(long, short) => mul_base_case(out, long, short),
        ..=64 => mul_above_karatsuba(out, long, short, &mut [0; 64]),
        65..=128 => mul_above_karatsuba(out, long, short, &mut [0; 128]),
        129..=256 => mul_above_karatsuba(out, long, short, &mut [0; 256]),
        _ => mul_above_karatsuba(out, long, short, &mut try_vec(0, scratch_len)?),
    }
    Ok(())
}

#[inline]
fn has_ifma() -> bool {
    crate::simd::dispatch!(Isa::current(), simd => crate::simd::Simd::has_ifma(simd))
}

#[inline]
fn is_base_case(long: &[u64], short: &[u64]) -> bool {
    #[cfg(target_arch = "x86_64")]
    if ifma::serving(long, short).is_some() {
        return true;
    }
    short.len() < if std::ptr::eq(long, short) { LIMB_KARATSUBA_SQUARE } else { LIMB_KARATSUBA }
}

/// `out = long·short` without transforms.
#[inline(always)]
fn mul_with_scratch(out: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    if short.len() < LIMB_KARATSUBA {
        mul_base_case(out, long, short);
    } else {
        mul_above_karatsuba(out, long, short, scratch);
    }
}

fn mul_above_karatsuba(out: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    if is_base_case(long, short) {
        mul_base_case(out, long, short);
    } else if short.len() <= long.len().div_ceil(2) {
        mul_by_blocks(out, long, short, scratch);
    } else if short.len() >= LIMB_TOOM && short.len() > 2 * long.len().div_ceil(3) {
        toom::mul_into(out, long, short, scratch);
    } else {
        karatsuba::mul_into(out, long, short, scratch);
    }
}

/// Cuts `long` into blocks the size of `short`, so that the time is linear in the longer length.
fn mul_by_blocks(out: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    let len = short.len();
    let (overlap, scratch) = scratch.split_at_mut(len);
    out[..len].fill(0);
    for (index, block) in long.chunks(len).enumerate() {
        let out = &mut out[index * len..][..len + block.len()];
        overlap.copy_from_slice(&out[..len]);
        mul_with_scratch(out, short, block, scratch);
        add_assign(out, overlap);
    }
}
