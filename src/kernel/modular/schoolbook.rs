//! The schoolbook product modulo a word, with delayed reduction.

use super::word_sums;
use crate::kernel::costs::{Crossover, HALF_WORD_BASE, WORD_BASE, crossovers};
use crate::kernel::rows::Words;
use crate::kernel::schoolbook32::{self, Accumulator};
use crate::kernel::window::Window;
use crate::simd::{Isa, Simd, autovectorize, vector_kernel};
use crate::transform::field::Arithmetic;
use crate::transform::field::shoup32::{self, Shoup32, Shoup32Lanes};
use crate::word::Reducer;

/// Whether the schoolbook product modulo this runs on the vector multiplier.
#[inline]
fn is_vectorised(reducer: &Reducer) -> bool {
    reducer.modulus() <= Shoup32::<31>::LIMIT || reducer.modulus() == 1 << 32
}

/// The length up to which this is faster than a step of Karatsuba's product.
#[inline]
pub(crate) fn base_case(reducer: &Reducer) -> usize {
    if is_vectorised(reducer) { HALF_WORD_BASE } else { WORD_BASE }
}

/// Where this gives way to the transforms.
#[inline(always)]
pub(super) fn crossover(reducer: &Reducer) -> Crossover {
    if is_vectorised(reducer) { crossovers().half_word } else { crossovers().word }
}

/// Computes a window whose first operand is the longer.
#[inline]
pub(super) fn run(window: Window<u64>, reducer: &Reducer) {
    let isa = Isa::current();
    if reducer.modulus() == 1 << 32 {
        Words::halves(Window { out: window.out, ..window }).schoolbook();
        window.out.iter_mut().for_each(|word| *word &= u64::from(u32::MAX));
    } else if is_vectorised(reducer) && schoolbook32::is_wide(&window) && !isa.is_portable() {
        vector_kernel!(simd => schoolbook32::schoolbook(simd, HalfWords::new(simd, reducer), window));
    } else if sums_fit_a_word(&window, reducer) {
        autovectorize(
            #[inline(always)]
            || by_dot_products(window, reducer),
        );
    } else {
        word_sums::run(window, reducer);
    }
}

#[inline(always)]
fn sums_fit_a_word(window: &Window<u64>, reducer: &Reducer) -> bool {
    let largest = reducer.modulus() - 1;
    largest.checked_mul(largest).and_then(|term| term.checked_mul(window.b.len() as u64)).is_some()
}

/// Sums modulo m ≤ 2^31. With K a large multiple of m up to 2^31, a sum stays below 2K·2^32,
/// a fold takes it below K·2^32, and a run of terms adds no more than that.
#[derive(Clone, Copy)]
struct HalfWords<S: Simd> {
    simd: S,
    arith: Shoup32Lanes<S, 31>,
    /// K·2^32.
    fold: u64,
    /// The weights of a sum's low and high halves.
    weights: [shoup32::Twiddle; 2],
    run_len: usize,
}

impl<S: Simd> HalfWords<S> {
    #[inline(always)]
    fn new(simd: S, reducer: &Reducer) -> Self {
        // The halves of floor((2^64 - 1)/m) are Shoup's companions for 1 and for `radix`. For a power
        // of two they are a whole 1 short, not less, which x < 2^32 still keeps within [0, 2m).
        let (m, reciprocal) = (reducer.modulus(), reducer.word_reciprocal());
        let radix = (1 << 32) - (reciprocal >> 32) * m;
        let multiples = (reciprocal >> 33).max(1);
        Self {
            simd,
            arith: Shoup32Lanes::modulo(simd, m as u32),
            fold: (multiples * m) << 32,
            weights: [[1, (reciprocal >> 32) as u32], [radix as u32, reciprocal as u32]],
            run_len: (multiples * (reciprocal >> 32)).min(schoolbook32::TILE as u64) as usize,
        }
    }
}

impl<S: Simd> Accumulator<S> for HalfWords<S> {
    #[inline(always)]
    fn run_len(self) -> usize {
        self.run_len
    }

    #[inline(always)]
    fn term(self, a: S::Vector, b: S::Vector) -> S::Vector {
        self.simd.mul_halves_u64(a, b)
    }

    #[inline(always)]
    fn fold(self, sum: S::Vector) -> S::Vector {
        self.simd.min_u32(sum, self.simd.sub_u32(sum, self.simd.splat(self.fold)))
    }

    #[inline(always)]
    fn finish(self, even: S::Vector, odd: S::Vector) -> [S::Vector; 2] {
        let Self { simd, arith, weights, .. } = self;
        let [low, high] = simd.swap_blocks(even, odd, 4);
        let sum = arith.add(
            arith.mul(low, arith.broadcast(&weights[0])),
            arith.mul(high, arith.broadcast(&weights[1])),
        );
        [simd.widen_u32(sum, 0), simd.widen_u32(sum, 1)]
    }
}

/// For sums that fit one word.
#[inline(always)]
fn by_dot_products(window: Window<u64>, reducer: &Reducer) {
    window.by_dot_products(
        #[inline(always)]
        |a, b| {
            // The masks cost nothing, and let the compiler vectorise the loop.
            let half = |x: &u64| x & u64::from(u32::MAX);
            reducer.reduce(a.iter().zip(b.iter().rev()).map(|(x, y)| half(x) * half(y)).sum())
        },
    );
}
