//! Reusable and wrapped transforms for residues of several words.

use super::pieces::Pieces;
use super::product::with_limbs;
use super::sum::LimbResidue;
use crate::Error;
use crate::kernel::flat::Flat;
use crate::kernel::rows;
use crate::ring::{Convolver, Shape, Spectrum, Wrap};
use crate::transform::workspace::with_words;
use crate::word::limbs::add_assign;

/// A sum has fewer than 2 to this power products of coefficients.
const SUMMAND_BITS: u32 = 62;

/// The integer transforms of one shape, with a ring's context `C`.
pub(super) struct LimbTransforms<C> {
    cx: C,
    pieces: Pieces,
    integers: rows::Transforms,
    /// If sums can be negative, the modulus times 2^[`SUMMAND_BITS`]. Added w limbs up, it
    /// outweighs any of them.
    offset: Option<Vec<u64>>,
}

impl<C: Clone> LimbTransforms<C> {
    /// `None` if the shape has no transform.
    pub(super) fn new<R: LimbResidue<Context = C>>(shape: Shape, cx: &C) -> Option<Self> {
        (shape.terms as u64)
            .checked_mul(shape.len as u64)
            .filter(|count| count >> SUMMAND_BITS == 0)?;
        let modulus = R::characteristic_in(cx)?;
        let (pieces, integers) = match rows::Transforms::new(shape, modulus.bits()) {
            Some(integers) => (Pieces::whole(R::width(cx)), integers),
            None => {
                let pieces = Pieces::cheapest(R::width(cx), shape)?;
                let cut = Shape { len: shape.len.checked_mul(pieces.stride)?, ..shape };
                (pieces, rows::Transforms::new(cut, 64 * pieces.limbs as u64)?)
            }
        };
        let offset =
            (shape.wrap == Wrap::Negacyclic).then(|| (modulus << SUMMAND_BITS).to_u64_digits());
        Some(Self { cx: cx.clone(), pieces, integers, offset })
    }

    fn finish<R: LimbResidue<Context = C>>(
        &self,
        out: &mut [R],
        sums: &mut [u64],
    ) -> Result<(), Error> {
        let width = R::width(&self.cx);
        for (slot, sum) in out.iter_mut().zip(sums.chunks_exact_mut(self.sum_limbs())) {
            self.pieces.join(sum);
            let sum = &mut sum[..2 * width + 1];
            if let Some(offset) = &self.offset {
                add_assign(&mut sum[width..], offset);
            }
            *slot = R::from_products(sum, &self.cx)?;
        }
        Ok(())
    }

    /// The limbs that a coefficient of an operand takes.
    #[inline]
    fn row(&self) -> usize {
        self.pieces.stride * self.pieces.limbs
    }

    /// The same in a product.
    #[inline]
    fn sum_limbs(&self) -> usize {
        self.pieces.stride * self.pieces.product_limbs()
    }

    fn flat<'a>(&self, limbs: &'a [u64]) -> Flat<'a> {
        Flat::unsigned(limbs, self.pieces.limbs)
            .slice(0..self.pieces.in_all(limbs.len() / self.row()))
    }
}

impl<R: LimbResidue<Context: Send + Sync>> Convolver<R> for LimbTransforms<R::Context> {
    #[inline]
    fn forward(&self, out: &mut Spectrum, a: &[R]) -> Result<(), Error> {
        with_limbs([a, a], self.row(), 0, &self.cx, |a, _, _| {
            self.integers.forward(out, self.flat(a))
        })
    }

    #[inline]
    fn mul_into(&self, out: &mut [R], a: &[R], b: &[R]) -> Result<(), Error> {
        with_limbs([a, b], self.row(), out.len() * self.sum_limbs(), &self.cx, |a, b, sums| {
            self.integers.mul_into(
                sums,
                self.pieces.product_limbs(),
                self.flat(a),
                self.flat(b),
            )?;
            self.finish(out, sums)
        })
    }

    fn dot_into<'a>(
        &self,
        out: &mut [R],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        let (width, start) = (self.pieces.product_limbs(), start * self.pieces.stride);
        with_words(out.len() * self.sum_limbs(), |sums| {
            self.integers.dot_into(sums, width, start, terms, pair)?;
            self.finish(out, sums)
        })
    }
}
