//! Four-word vectors for instruction sets whose registers hold two.

use bytemuck::Pod;

use super::Carryless;

/// The operations of [`Carryless`] on one half of a vector.
pub(crate) trait Halves: Copy {
    type Half: Pod;
    const EMULATED: bool = false;
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T;
    fn xor_half(self, a: Self::Half, b: Self::Half) -> Self::Half;
    fn shift_half_left(self, a: Self::Half, bits: u32) -> Self::Half;
    fn shift_half_right(self, a: Self::Half, bits: u32) -> Self::Half;
    fn mul_low_half(self, a: Self::Half, b: Self::Half) -> Self::Half;
    fn mul_high_half(self, a: Self::Half, b: Self::Half) -> Self::Half;
    fn zip_half(self, a: Self::Half, b: Self::Half) -> [Self::Half; 2];
}

impl<H: Halves> Carryless for H {
    type Vector = [H::Half; 2];
    const IS_NATIVE: bool = !H::EMULATED;

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.enable(kernel)
    }

    #[inline(always)]
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [self.xor_half(a[0], b[0]), self.xor_half(a[1], b[1])]
    }

    #[inline(always)]
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector {
        [self.shift_half_left(a[0], bits), self.shift_half_left(a[1], bits)]
    }

    #[inline(always)]
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector {
        [self.shift_half_right(a[0], bits), self.shift_half_right(a[1], bits)]
    }

    #[inline(always)]
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [self.mul_low_half(a[0], b[0]), self.mul_low_half(a[1], b[1])]
    }

    #[inline(always)]
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [self.mul_high_half(a[0], b[0]), self.mul_high_half(a[1], b[1])]
    }

    #[inline(always)]
    fn zip_words(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        self.zip_halves(self.zip_half(a[0], b[0]), self.zip_half(a[1], b[1]))
    }

    #[inline(always)]
    fn zip_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        [[a[0], b[0]], [a[1], b[1]]]
    }
}
