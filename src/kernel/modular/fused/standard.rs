//! The kernel's steps one at a time, on 16-bit values in their natural order, as ML-KEM has them.

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::steps::{Block, Steps};
use super::tables::{BLOCK, Tables, swaps};
use crate::simd::{Isa, Line, Simd, Unaligned, from_lanes, lanes, unrolled, vector_kernel, view};
use crate::transform::driver::Geometry;
use crate::transform::field::monty16::Monty16;
use crate::transform::field::{Arithmetic, Prime, PrimeField};
use crate::word::{Reducer, inverse_mod_word};

const LEN: usize = 256;

/// The transform modulo x^256 + 1 down to leaves of two, in bit-reversed order. Inputs are any
/// 16-bit values, and outputs are residues.
pub(crate) struct StandardSteps {
    tables: Tables,
    /// The largest multiple of p below 2^15.
    multiple: u16,
    /// The factors 2^16·(1, w) of the leaves x² - w, then their products with 1/p.
    leaves: [[i16; LEN]; 2],
}

impl StandardSteps {
    /// `root` has order 256 modulo a prime below 2^14. `None` on the portable instruction set.
    #[inline]
    pub(crate) fn new(reducer: &Reducer, root: u64) -> Option<Self> {
        if Isa::current().is_portable() {
            return None;
        }
        let (p, lanes) = (reducer.modulus(), Geometry::of::<Monty16<false>>().lanes);
        let tables = Tables::new(Prime::with_root(reducer, root, 8), LEN, 1, lanes);
        let factors: [i16; LEN] = std::array::from_fn(|index| {
            let exponent = if index % 2 == 0 { 0 } else { ((index / 2) as u8).reverse_bits() + 1 };
            tables.field.twiddle(reducer.reduce(reducer.pow(root, exponent.into()) << 16))[0]
        });
        let leaves = [factors, factors.map(|w| w.wrapping_mul(inverse_mod_word(p) as i16))];
        Some(Self { tables, multiple: ((1 << 15) / p * p) as u16, leaves })
    }

    #[inline]
    pub(crate) fn forward(&self, values: &mut [u16; LEN]) {
        vector_kernel!(simd => self.forward_on(simd, values));
    }

    #[inline]
    pub(crate) fn inverse(&self, values: &mut [u16; LEN]) {
        vector_kernel!(simd => self.inverse_on(simd, values));
    }

    /// The product of two transforms.
    #[inline]
    pub(crate) fn multiply(&self, out: &mut [u16; LEN], a: &[u16; LEN], b: &[u16; LEN]) {
        vector_kernel!(simd => self.multiply_on(simd, out, [a, b]));
    }

    #[inline(always)]
    fn forward_on<S: Simd>(&self, simd: S, values: &mut [u16; LEN]) {
        let (steps, mut scratch) = (Steps::new(simd, &self.tables), [Line::zeroed(); LEN / 32]);
        let values: &mut [Unaligned<S::Vector>] = cast_slice_mut(values);
        steps.forward_top(
            cast_slice_mut(&mut scratch),
            values,
            #[inline(always)]
            |x| reorder::<S>(self.admit(steps, x.0), true),
        );
        let blocks: &[Block<S>] = cast_slice(&scratch);
        for (index, out) in values.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut block = steps.forward_block(blocks[index], index);
            unrolled!(levels::<S>(), |step| steps.swap(&mut block, levels::<S>() - 1 - step));
            for (out, x) in out.iter_mut().zip(block) {
                out.0 = reorder::<S>(steps.arith.canonical(steps.arith.reduce(x)), false);
            }
        }
    }

    #[inline(always)]
    fn inverse_on<S: Simd>(&self, simd: S, values: &mut [u16; LEN]) {
        let (steps, mut scratch) = (Steps::new(simd, &self.tables), [Line::zeroed(); LEN / 32]);
        let values: &mut [Unaligned<S::Vector>] = cast_slice_mut(values);
        let blocks: &mut [Block<S>] = cast_slice_mut(&mut scratch);
        for (index, given) in values.as_chunks::<BLOCK>().0.iter().enumerate() {
            let mut block = Block::<S>::zeroed();
            for (x, given) in block.iter_mut().zip(given) {
                *x = reorder::<S>(self.admit(steps, given.0), true);
            }
            unrolled!(levels::<S>(), |level| steps.swap(&mut block, level));
            blocks[index] = steps.inverse_block(block, index);
        }
        steps.inverse_top(
            cast_slice_mut(&mut scratch),
            &self.tables.scales[1],
            values,
            #[inline(always)]
            |x| Unaligned(reorder::<S>(x, false)),
        );
    }

    /// With b's factors within ±3p/4 and a within ±p, a sum is below 2p², and gives less than p.
    #[inline(always)]
    fn multiply_on<S: Simd>(&self, simd: S, out: &mut [u16; LEN], [a, b]: [&[u16; LEN]; 2]) {
        let steps = Steps::new(simd, &self.tables);
        let [w, companions] = &self.leaves;
        let radix = [simd.splat(w[0]), simd.splat(companions[0])];
        let [a, b]: [&[Unaligned<S::Vector>]; 2] = [cast_slice(a), cast_slice(b)];
        let [w, companions]: [&[Unaligned<S::Vector>]; 2] = [cast_slice(w), cast_slice(companions)];
        for (i, out) in cast_slice_mut::<_, Unaligned<S::Vector>>(out).iter_mut().enumerate() {
            let (a, b) = (self.admit(steps, a[i].0), self.signed(steps, b[i].0));
            let turned = steps.arith.mul(b, [w[i].0, companions[i].0]);
            let product = steps.multiply_leaves(a, steps.arith.mul(b, radix), turned);
            out.0 = steps.arith.canonical(product);
        }
    }

    /// From any unsigned value to a signed one. The first step leaves less than 2^15 + p.
    #[inline(always)]
    fn signed<S: Simd>(&self, Steps { simd, .. }: Steps<S>, x: S::Vector) -> S::Vector {
        let multiple = simd.splat(self.multiple);
        simd.sub_i16(simd.min_u16(x, simd.sub_i16(x, multiple)), multiple)
    }

    /// From any unsigned value to within ±p.
    #[inline(always)]
    fn admit<S: Simd>(&self, steps: Steps<S>, x: S::Vector) -> S::Vector {
        steps.arith.reduce(self.signed(steps, x))
    }
}

const fn levels<S: Simd>() -> usize {
    swaps(lanes::<S, i16>()).len()
}

/// From the natural order of lanes to that of [`Simd::pack_u64`], or back.
#[inline(always)]
fn reorder<S: Simd>(x: S::Vector, packs: bool) -> S::Vector {
    let parts = lanes::<S, u128>();
    let (rows, columns) = if packs { (4, parts) } else { (parts, 4) };
    from_lanes(
        #[inline(always)]
        |pair| view::<_, u32>(&[x])[pair % rows * columns + pair / rows],
    )
}
