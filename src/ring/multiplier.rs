//! The [`Multiplier`] trait.

use super::{Convolver, Ring, Shape};
use crate::Error;

/// An algorithm for the product of two coefficient sequences.
///
/// ```
/// use ringpoly::{Multiplier, mul::Schoolbook};
///
/// let mut middle = [0i64; 2];
/// Schoolbook::default().mul_into(&mut middle, 1, &[1, 2, 3], &[4, 5], &())?;
/// assert_eq!(middle, [13, 22]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
pub trait Multiplier<R: Ring> {
    /// Overwrites all of `out` with the coefficients of a·b from index `start` on; those past
    /// the product's end are zero. The operands may be empty or end in zeros.
    ///
    /// # Errors
    /// If the ring cannot carry the algorithm, a wanted coefficient overflows, or memory runs
    /// out. `out` then holds valid but unspecified elements.
    fn mul_into(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error>;

    /// [`mul_into`](Self::mul_into) for a·a.
    ///
    /// # Errors
    /// As for `mul_into`.
    #[inline]
    fn square_into(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        self.mul_into(out, start, a, a, cx)
    }

    /// Reusable transforms for products of this shape, where they beat separate products.
    #[doc(hidden)]
    fn convolver(&self, _shape: Shape, _cx: &R::Context) -> Option<Box<dyn Convolver<R>>> {
        None
    }
}

macro_rules! through_pointers {
    ($($pointer:ty),*) => {$(
        impl<R: Ring, M: Multiplier<R> + ?Sized> Multiplier<R> for $pointer {
            #[inline]
            fn mul_into(&self, out: &mut [R], start: usize, a: &[R], b: &[R], cx: &R::Context) -> Result<(), Error> {
                M::mul_into(self, out, start, a, b, cx)
            }

            #[inline]
            fn square_into(&self, out: &mut [R], start: usize, a: &[R], cx: &R::Context) -> Result<(), Error> {
                M::square_into(self, out, start, a, cx)
            }

            fn convolver(&self, shape: Shape, cx: &R::Context) -> Option<Box<dyn Convolver<R>>> {
                M::convolver(self, shape, cx)
            }
        }
    )*};
}

through_pointers!(&M, Box<M>);

/// A product written with ring operations alone, so that it can run in any ring.
pub trait AnyRingProduct {
    /// Has the contract of [`Multiplier::mul_into`], but may overflow on the way.
    fn run<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error>;
}
