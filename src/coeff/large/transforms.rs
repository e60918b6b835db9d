//! Reusable and wrapped transforms for residues of several words.

use super::product::{reduce_sums, with_limbs};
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
    integers: rows::Transforms,
    /// If sums can be negative, the modulus times 2^[`SUMMAND_BITS`]. Added w limbs up, it
    /// outweighs any of them.
    offset: Option<Vec<u64>>,
}

impl<C: Clone> LimbTransforms<C> {
    /// `None` if the shape has no transform, or the modulus needs too many primes.
    pub(super) fn new<R: LimbResidue<Context = C>>(shape: Shape, cx: &C) -> Option<Self> {
        (shape.terms as u64)
            .checked_mul(shape.len as u64)
            .filter(|count| count >> SUMMAND_BITS == 0)?;
        let modulus = R::characteristic_in(cx)?;
        let integers = rows::Transforms::new(shape, modulus.bits())?;
        let offset =
            (shape.wrap == Wrap::Negacyclic).then(|| (modulus << SUMMAND_BITS).to_u64_digits());
        Some(Self { cx: cx.clone(), integers, offset })
    }

    fn finish<R: LimbResidue<Context = C>>(
        &self,
        out: &mut [R],
        sums: &mut [u64],
    ) -> Result<(), Error> {
        let width = R::width(&self.cx);
        if let Some(offset) = &self.offset {
            for sum in sums.chunks_exact_mut(2 * width + 1) {
                add_assign(&mut sum[width..], offset);
            }
        }
        reduce_sums(out, sums, &self.cx)
    }
}

impl<R: LimbResidue<Context: Send + Sync>> Convolver<R> for LimbTransforms<R::Context> {
    fn forward(&self, out: &mut Spectrum, a: &[R]) -> Result<(), Error> {
        with_limbs(a, a, 0, &self.cx, |a, _, _| {
            self.integers.forward(out, Flat::unsigned(a, R::width(&self.cx)))
        })
    }

    fn mul_into(&self, out: &mut [R], a: &[R], b: &[R]) -> Result<(), Error> {
        let width = R::width(&self.cx);
        with_limbs(a, b, out.len() * (2 * width + 1), &self.cx, |a, b, sums| {
            let (a, b) = (Flat::unsigned(a, width), Flat::unsigned(b, width));
            self.integers.mul_into(sums, 2 * width + 1, a, b)?;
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
        let sum_width = 2 * R::width(&self.cx) + 1;
        with_words(out.len() * sum_width, |sums| {
            self.integers.dot_into(sums, sum_width, start, terms, pair)?;
            self.finish(out, sums)
        })
    }
}
