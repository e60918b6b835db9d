//! Products modulo x^n ∓ 1 and a prime below 2^14, for n up to a few thousand, in one kernel.
//!
//! The transform goes down to leaves of two coefficients, with twiddles that are stored ready for
//! each lane. Its first and last two levels also convert the words, and there is no plan.

mod steps;
mod tables;

use std::sync::OnceLock;

use bytemuck::{cast_slice, cast_slice_mut};
use steps::Steps;
use tables::{BLOCK, Tables};

use crate::Error;
use crate::simd::{Isa, Line, Simd, Unaligned, lanes, vector_kernel};
use crate::transform::driver::Geometry;
use crate::transform::field::Prime;
use crate::transform::field::monty16::Monty16;
use crate::transform::{Shape, Wrap, workspace};
use crate::word::Reducer;
use crate::word::limbs::copy_padded;

/// Past this, the twiddles and the words no longer fit the first-level cache.
const LONGEST: usize = 2048;

/// A ring that the kernel serves. The first product makes its tables.
pub(super) struct FusedRing {
    reducer: Reducer,
    len: usize,
    /// The node of the remainder tree: 0 if cyclic, 1 if negacyclic.
    root: usize,
    tables: OnceLock<Tables>,
}

impl FusedRing {
    /// `None` if the kernel does not serve these on the current instruction set.
    #[inline]
    pub(super) fn new(Shape { wrap, len, .. }: Shape, reducer: &Reducer) -> Option<Self> {
        let root = usize::from(wrap == Wrap::Negacyclic);
        let serves = wrap != Wrap::Plain
            && reducer.is_prime()
            && reducer.modulus() < Monty16::<false>::LIMIT
            && !Isa::current().is_portable()
            && len.is_power_of_two()
            && (BLOCK * Geometry::of::<Monty16<false>>().lanes..=LONGEST).contains(&len)
            && (root + 1) * len / 2 <= 1 << reducer.two_adicity();
        serves.then(|| Self { reducer: *reducer, len, root, tables: OnceLock::new() })
    }

    /// The whole product of operands that are no longer than `out`.
    pub(super) fn mul_into(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        assert_eq!(out.len(), self.len);
        if a.len().min(b.len()) < self.len {
            return self.mul_padded(out, a, b);
        }
        let tables = self.tables.get_or_init(|| {
            let lanes = Geometry::of::<Monty16<false>>().lanes;
            Tables::new(Prime::new(&self.reducer), self.len, self.root, lanes)
        });
        let (len, mut loan) = (self.len, workspace::borrow());
        let scratch = loan.get().scratch.reserve(len / 16)?;
        vector_kernel!(simd => multiply(simd, tables, len, out, [a, b], scratch));
        Ok(())
    }

    #[inline(never)]
    fn mul_padded(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        workspace::with_words(2 * self.len, |words| {
            let (first, second) = words.split_at_mut(self.len);
            let padded = |words: &mut [u64], operand: &[u64]| {
                let is_short = operand.len() < words.len();
                if is_short {
                    copy_padded(words, operand);
                }
                is_short
            };
            let is_square = std::ptr::eq(a, b);
            let a = if padded(first, a) { first } else { a };
            let b = if is_square {
                a
            } else if padded(second, b) {
                second
            } else {
                b
            };
            self.mul_into(out, a, b)
        })
    }
}

impl std::fmt::Debug for FusedRing {
    #[inline]
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("FusedRing")
    }
}

#[inline(always)]
fn multiply<S: Simd>(
    simd: S,
    tables: &Tables,
    len: usize,
    out: &mut [u64],
    [a, b]: [&[u64]; 2],
    scratch: &mut [Line],
) {
    let (steps, lanes) = (Steps::new(simd, tables, len), lanes::<S, i16>());
    let (registers, operands) = (len / lanes, if std::ptr::eq(a, b) { 1 } else { 2 });
    let scratch: &mut [S::Vector] = &mut cast_slice_mut(scratch)[..operands * registers];
    for operand in 0..operands {
        let words = if operand == 0 { a } else { b };
        steps.forward_top(
            &mut scratch[operand * registers..][..registers],
            cast_slice(words),
            #[inline(always)]
            |words: &Unaligned<[S::Vector; 4]>| simd.pack_u64(words.0),
        );
    }
    let (blocks, count) = (scratch.as_chunks_mut::<BLOCK>().0, registers / BLOCK);
    for (index, block) in blocks.iter_mut().enumerate() {
        *block = steps.forward_block(*block, index & (count - 1));
    }
    for index in 0..count {
        let product =
            steps.multiply_block(blocks[index], &blocks[(operands - 1) * count + index], index);
        blocks[index] = steps.inverse_block(product, index);
    }
    steps.inverse_top(
        &mut scratch[..registers],
        &tables.scales,
        cast_slice_mut(out),
        #[inline(always)]
        |values| Unaligned(simd.unpack_u16(values)),
    );
}
