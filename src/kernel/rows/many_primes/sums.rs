//! Exact sums of products that are far wider than a double.
//!
//! A running sum stays between 2^100 and 2^101, so a fused step rounds it to a multiple of 2^48. The
//! difference of two such sums is exact. A second fused step adds the product to it, which gives what
//! the rounding lost: an integer within ±2^47, and so exact too. Up to 64 of those add up exactly.

use crate::simd::Simd;
use crate::transform::field::GROUP;

pub(super) const DIGIT_BITS: usize = 44;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// So many products of a digit and a centred residue stay within ±(1 - 2^-13)·2^99, since every
/// prime is below (1 - 2^-12)·2^50. That leaves room for what the roundings add.
pub(super) const MOST_TERMS: usize = 64;

/// A high sum starts from this, and its last bit is worth 2^[`HIGH_BITS`].
pub(super) const OFFSET: f64 = (3u128 << 99) as f64;
pub(super) const HIGH_BITS: usize = 48;

/// The values of as many coefficients as are converted together.
pub(super) type Tile<S> = [<S as Simd>::Vector; GROUP];

/// Σ `values[i]`·`weights[i]` + [`OFFSET`], as a high part and a low one within ±2^53.
#[inline(always)]
pub(super) fn weighted_sum<S: Simd>(simd: S, values: &[Tile<S>], weights: &[f64]) -> [Tile<S>; 2] {
    let (mut highs, mut lows) = ([simd.splat(OFFSET); GROUP], [simd.splat(0.0); GROUP]);
    for (values, &weight) in values.iter().zip(weights) {
        let weight = simd.splat(weight);
        for ((high, low), &value) in highs.iter_mut().zip(&mut lows).zip(values) {
            let sum = simd.mul_add_f64(value, weight, *high);
            *low = simd.add_f64(*low, simd.mul_add_f64(value, weight, simd.sub_f64(*high, sum)));
            *high = sum;
        }
    }
    [highs, lows]
}
