//! The costs by which float products are chosen, in nanoseconds on a Zen 3, and the cache caps.

/// A real schoolbook product of at most this many terms runs without vectors.
pub(crate) const SCALAR_TERMS: usize = 25;

/// The same for products that must first widen their operands or separate their parts.
pub(crate) const SCALAR_TERMS_BEFORE_COPYING: usize = 64;

/// One term of the real vectorised schoolbook product.
pub(crate) const SCHOOLBOOK_TERM: f64 = 0.042;

/// What it spends besides on each coefficient of the result.
pub(crate) const SCHOOLBOOK_COEFFICIENT: f64 = 0.7;

/// Up to this length the schoolbook product always wins, so no transform is planned.
pub(crate) const FFT_NEVER_WINS: usize = 32;

/// The same for the product of both lengths, for real and for complex operands.
pub(crate) const FFT_NEVER_WINS_TERMS: [usize; 2] = [128 * 128, 40 * 40];

/// The lengths that rustfft is given, with the cost of one point. Each is a multiple of 8, so that
/// it is a whole number of registers.
pub(crate) const FFT_LEAVES: [(usize, f64); 5] =
    [(128, 2.0), (144, 2.75), (160, 2.75), (192, 2.7), (216, 2.8)];

/// The most coefficients at each end that are left out of a transform to fit a power of two.
pub(crate) const FFT_PEELED_END: usize = 16;

/// One point in each halving above the leaves.
pub(crate) const FFT_HALVING: f64 = 0.15;

/// Finding the plan and the buffers.
pub(crate) const FFT_CALL: f64 = 120.0;

/// One term of a sparse operand times one coefficient of the other.
pub(crate) const SPARSE_STEP: f64 = 0.6;

/// One pair of terms of two sparse operands.
pub(crate) const SPARSE_PAIR: f64 = 6.0;

/// One real operand coefficient in the product of unevenly sized data through integers.
pub(crate) const TILTED_COEFFICIENT: f64 = 150.0;

/// The most memory kept in FFT plans.
pub(crate) const FFT_PLAN_BYTES: usize = 8 << 20;
