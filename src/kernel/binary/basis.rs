//! The change from powers of x to the basis of Lin, Chung and Han, in O(n log n log log n) XORs.
//!
//! Let s(k) be x² + x composed k times. Basis polynomial j is the product of the s(k) over the set
//! bits k of j. For k a power of two s(k) = x^(2^k) + x, which is cheap to divide by: so expand in
//! powers of that, then convert in the outer variable and within each digit.

use super::xor_into;
use crate::simd::autovectorize;

/// Lengths are multiples of this.
pub(super) const LEAF: usize = 256;

/// Converts in place; with `BACK`, to powers of x. Both keep the degree.
pub(super) fn convert<const BACK: bool>(coeffs: &mut [u64]) {
    convert_runs::<BACK>(coeffs, 1);
}

/// Treats each run of `unit` words as one coefficient.
fn convert_runs<const BACK: bool>(coeffs: &mut [u64], unit: usize) {
    let log_len = coeffs.len().div_ceil(unit).next_power_of_two().ilog2();
    if log_len <= 1 {
        return;
    }
    if let (1, Ok(leaf)) = (unit, <&mut [u64; LEAF]>::try_from(&mut *coeffs)) {
        return convert_leaf::<BACK>(leaf);
    }
    let k = 1 << (log_len - 1).ilog2();
    if !BACK {
        expand::<BACK>(coeffs, unit << k, k);
    }
    convert_runs::<BACK>(coeffs, unit << k);
    coeffs.chunks_mut(unit << k).for_each(|digit| convert_runs::<BACK>(digit, unit));
    if BACK {
        expand::<BACK>(coeffs, unit << k, k);
    }
}

/// The expansion in powers of s(`k`), whose digits are `digit` words long.
fn expand<const BACK: bool>(coeffs: &mut [u64], digit: usize, k: u32) {
    let levels = coeffs.len().div_ceil(digit).next_power_of_two().ilog2();
    autovectorize(
        #[inline(always)]
        || {
            for level in 0..levels {
                let high = digit << if BACK { level } else { levels - 1 - level };
                divide::<BACK>(coeffs, high, high >> k);
            }
        },
    );
}

/// The same steps as [`convert_runs`], with lengths that the compiler can see.
fn convert_leaf<const BACK: bool>(leaf: &mut [u64; LEAF]) {
    macro_rules! steps {
        () => {};
        ($first:expr, $($rest:expr,)*) => {
            if !BACK {
                $first;
            }
            steps!($($rest,)*);
            if BACK {
                $first;
            }
        };
    }
    autovectorize(
        #[inline(always)]
        || {
            steps!(
                divide_whole::<BACK, 256>(leaf, 8),
                divide_whole::<BACK, 128>(leaf, 4),
                divide_whole::<BACK, 64>(leaf, 2),
                divide_whole::<BACK, 32>(leaf, 1),
                divide_whole::<BACK, 256>(leaf, 32),
                divide_whole::<BACK, 128>(leaf, 16),
                divide_whole::<BACK, 256>(leaf, 64),
                divide_whole::<BACK, 64>(leaf, 16),
                divide_whole::<BACK, 16>(leaf, 2),
                divide_whole::<BACK, 8>(leaf, 1),
                divide_whole::<BACK, 16>(leaf, 4),
                divide_whole::<BACK, 4>(leaf, 1),
            );
        },
    );
}

/// [`divide`] on blocks of `LEN` words.
#[inline(always)]
fn divide_whole<const BACK: bool, const LEN: usize>(leaf: &mut [u64; LEAF], low: usize) {
    for block in leaf.as_chunks_mut::<LEN>().0 {
        divide_block::<BACK>(block, LEN / 2, low);
    }
}

/// Replaces each block of 2·`high` words by its remainder and quotient by x^`high` + x^`low`,
/// where `low` is at most half of `high`. The last block may be short.
#[inline(always)]
fn divide<const BACK: bool>(coeffs: &mut [u64], high: usize, low: usize) {
    for block in coeffs.chunks_mut(2 * high).filter(|block| block.len() > high) {
        divide_block::<BACK>(block, high, low);
    }
}

#[inline(always)]
fn divide_block<const BACK: bool>(block: &mut [u64], high: usize, low: usize) {
    let (remainder, quotient) = block.split_at_mut(high);
    let (body, top) = quotient.split_at_mut(quotient.len().min(high - low));
    if !BACK {
        xor_into(body, top);
    }
    xor_into(&mut remainder[low..], body);
    if BACK {
        xor_into(body, top);
    }
}
