//! Products of two variables in 64-bit lanes, for the moduli that are too large for doubles.
//!
//! With k bits in m, Barrett's quotient is floor(t·μ/2^64) for t = floor(a·b/2^(k-2)) and
//! μ = floor(2^(k+62)/m). It is at most 1 short, and 2 more without the product of the low halves
//! and the carries of the middle ones. So the remainder is below 4m.

use crate::simd::{Simd, lanes, load, store};
use crate::transform::field::float64;
use crate::word::Reducer;

const MODULI: std::ops::Range<u64> = float64::LIMIT..1 << 61;

/// Sets each x to x + a·b, or to x·a if `b` is empty. Returns false, having changed nothing, for
/// other moduli, and where there are too few lanes to beat scalar products.
#[inline(always)]
pub(super) fn run<S: Simd>(
    simd: S,
    reducer: &Reducer,
    x: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> bool {
    let lanes = lanes::<S, u64>();
    if lanes <= 2 || !MODULI.contains(&reducer.modulus()) {
        return false;
    }
    let (arith, modulus) = (BarrettLanes::new(simd, reducer), simd.splat(reducer.modulus()));
    let pairs = x.chunks_exact_mut(lanes).zip(a.chunks_exact(lanes));
    if b.is_empty() {
        for (x, a) in pairs {
            store(x, arith.mul(load(x), load(a)));
        }
    } else {
        for ((x, a), b) in pairs.zip(b.chunks_exact(lanes)) {
            store(x, simd.below_u64(simd.add_u64(load(x), arith.mul(load(a), load(b))), modulus));
        }
    }
    for at in x.len() / lanes * lanes..x.len() {
        let (start, factor) = b.get(at).map_or((0, x[at]), |&b| (x[at], b));
        x[at] = reducer.add(start, reducer.mul_below_62_bits(a[at], factor));
    }
    true
}

#[derive(Clone, Copy)]
struct BarrettLanes<S> {
    simd: S,
    modulus: u64,
    reciprocal: u64,
    bits: u32,
}

impl<S: Simd> BarrettLanes<S> {
    #[inline(always)]
    fn new(simd: S, reducer: &Reducer) -> Self {
        let (modulus, bits) = (reducer.modulus(), reducer.modulus().ilog2() + 1);
        Self { simd, modulus, reciprocal: reducer.div_rem_wide(1 << (bits + 62)).0, bits }
    }

    /// The products low·low, low·high, high·low and high·high. The compiler drops the unused.
    #[inline(always)]
    fn partial_products(self, x: S::Vector, y: S::Vector) -> [S::Vector; 4] {
        let simd = self.simd;
        let (x_high, y_high) = (simd.odd_lanes_u32(x), simd.odd_lanes_u32(y));
        [
            simd.mul_halves_u64(x, y),
            simd.mul_halves_u64(x, y_high),
            simd.mul_halves_u64(x_high, y),
            simd.mul_halves_u64(x_high, y_high),
        ]
    }

    /// From residues to a residue.
    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        let Self { simd, modulus, reciprocal, bits } = self;
        let [low, left, right, high] = self.partial_products(a, b);
        let middle = simd.add_u64(left, right);
        let carried = simd.shr_u64(simd.add_u64(middle, simd.shr_u64(low, 32)), bits - 34);
        let top = simd.add_u64(simd.shl_u64(high, 66 - bits), carried);

        let [_, left, right, high] = self.partial_products(top, simd.splat(reciprocal));
        let carries = simd.add_u64(simd.shr_u64(left, 32), simd.shr_u64(right, 32));
        let quotient = simd.add_u64(high, carries);

        let [taken, left, right, _] = self.partial_products(quotient, simd.splat(modulus));
        let middle = simd.sub_u64(middle, simd.add_u64(left, right));
        let rest = simd.add_u64(simd.sub_u64(low, taken), simd.shl_u64(middle, 32));
        simd.below_u64(simd.below_u64(rest, simd.splat(2 * modulus)), simd.splat(modulus))
    }
}
