//! Carry-less arithmetic on registers of any width, whose lanes of two words never meet.

use bytemuck::Pod;

use super::Carryless;

/// The operations of [`Carryless`] that stay within each lane.
pub(crate) trait Lanes: Copy {
    type Vector: Pod;

    /// Runs `kernel` with the instructions enabled. Mark it `#[inline(always)]`.
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T;

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// In each lane, the high word of `a` and then the low word of `b`.
    fn straddle(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// The two halves of a [`Carryless`] vector.
#[derive(Clone, Copy)]
pub(crate) struct TwoLanes<C>(pub(crate) C);

impl<C: Carryless> Lanes for TwoLanes<C> {
    type Vector = C::Vector;

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.0.vectorize(kernel)
    }

    #[inline(always)]
    fn xor(self, a: C::Vector, b: C::Vector) -> C::Vector {
        self.0.xor(a, b)
    }

    #[inline(always)]
    fn mul_low(self, a: C::Vector, b: C::Vector) -> C::Vector {
        self.0.mul_low(a, b)
    }

    #[inline(always)]
    fn mul_high(self, a: C::Vector, b: C::Vector) -> C::Vector {
        self.0.mul_high(a, b)
    }

    #[inline(always)]
    fn straddle(self, a: C::Vector, b: C::Vector) -> C::Vector {
        self.0.zip_words(self.0.zip_words(a, a)[1], b)[0]
    }
}
