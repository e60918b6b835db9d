//! How a multiplier offers its transforms for reuse. None of this is exported.

use crate::Error;
pub(crate) use crate::transform::{Shape, Spectrum, Wrap};

/// Transforms of one [`Shape`] over one ring.
pub trait Convolver<R>: Send + Sync {
    /// Transforms `a`, of at most the shape's length, reusing the storage of `out`.
    fn forward(&self, out: &mut Spectrum, a: &[R]) -> Result<(), Error>;

    /// Writes the first coefficients of one product of operands that fit the shape.
    fn mul_into(&self, out: &mut [R], a: &[R], b: &[R]) -> Result<(), Error>;

    /// Writes the coefficients from `start` on of the sum of the products of `pair(0..terms)`.
    /// The window lies within the shape's length, and `terms` is from 1 to the shape's.
    fn dot_into<'a>(
        &self,
        out: &mut [R],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error>;
}
