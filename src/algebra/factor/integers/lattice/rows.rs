//! Loops on vectors of doubles. They are inlined into callers that are compiled for wide registers.

pub(super) type Row = Vec<f64>;

/// Sums and products of integers are exact while they stay below this, with a factor of 2 to spare
/// for the rounding of whatever estimates their sizes.
pub(super) const EXACT_BELOW: f64 = (1u64 << 52) as f64;

#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (x, y) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..8 {
            sums[lane] += x[lane] * y[lane];
        }
    }
    let mut rest = 0.0;
    for (x, y) in a_rest.iter().zip(b_rest) {
        rest += x * y;
    }
    for lane in 0..4 {
        sums[lane] += sums[lane + 4];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + rest
}

#[inline(always)]
pub(super) fn norm(a: &[f64]) -> f64 {
    dot(a, a).sqrt()
}

/// a -= `factor`·b, as far as both go.
#[inline(always)]
pub(super) fn subtract(a: &mut [f64], b: &[f64], factor: f64) {
    for (x, y) in a.iter_mut().zip(b) {
        *x -= factor * y;
    }
}
