//! Carry-less multiplication on vectors of four words, chosen at run time.

#[cfg(target_arch = "aarch64")]
mod arm;
pub(crate) mod lanes;
mod paired;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use bytemuck::Pod;

use super::Isa;

/// Four words as they lie in memory.
pub(crate) type Block = [u64; 4];

/// Proof that the CPU has one family of carry-less instructions. A vector has two halves of two
/// words; "low" and "high" words are those of each half.
pub(crate) trait Carryless: Copy {
    type Vector: Pod;

    /// False if products are emulated, and too long to gain from unrolling.
    const IS_NATIVE: bool = true;

    /// Runs `kernel` with the instructions enabled. Mark it `#[inline(always)]`.
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T;

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;

    /// In each half, the 128-bit product of the low words.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// In each half, the 128-bit product of the high words.
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// `[a0, b0, a2, b2]` and `[a1, b1, a3, b3]`.
    fn zip_words(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// `[a0, a1, b0, b1]` and `[a2, a3, b2, b3]`.
    fn zip_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    #[inline(always)]
    fn load(self, block: Block) -> Self::Vector {
        bytemuck::cast(block)
    }

    #[inline(always)]
    fn store(self, vector: Self::Vector) -> Block {
        bytemuck::cast(vector)
    }
}

/// One of the implementations of [`Carryless`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Engine {
    Portable(portable::Portable),
    #[cfg(target_arch = "x86_64")]
    Pclmul(x86::Pclmul),
    #[cfg(target_arch = "x86_64")]
    Vpclmul(x86::Vpclmul),
    #[cfg(target_arch = "aarch64")]
    Pmull(arm::Pmull),
}

impl Engine {
    /// Those that this CPU can run, slowest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let engines = [
            Some(Self::Portable(portable::Portable)),
            #[cfg(target_arch = "x86_64")]
            x86::Pclmul::detect().map(Self::Pclmul),
            #[cfg(target_arch = "x86_64")]
            x86::Vpclmul::detect().map(Self::Vpclmul),
            #[cfg(target_arch = "aarch64")]
            arm::Pmull::detect().map(Self::Pmull),
        ];
        engines.into_iter().flatten()
    }

    /// The fastest one, or the portable one where that is the cap on the instruction set.
    #[inline]
    pub(crate) fn current() -> Self {
        let portable = Self::Portable(portable::Portable);
        if Isa::current().is_portable() {
            return portable;
        }
        Self::available().last().unwrap_or(portable)
    }
}

/// Evaluates `$body` with `$token` bound to the [`Carryless`] inside an [`Engine`].
macro_rules! with_engine {
    ($engine:expr, $token:ident => $body:expr) => {
        match $engine {
            $crate::simd::clmul::Engine::Portable($token) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::simd::clmul::Engine::Pclmul($token) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::simd::clmul::Engine::Vpclmul($token) => $body,
            #[cfg(target_arch = "aarch64")]
            $crate::simd::clmul::Engine::Pmull($token) => $body,
        }
    };
}
pub(crate) use with_engine;

/// Defines a token's method that runs a kernel with `$features` enabled.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! enabling {
    ($name:ident, $features:literal) => {
        #[inline(always)]
        fn $name<T>(self, kernel: impl FnOnce() -> T) -> T {
            #[target_feature(enable = $features)]
            fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
                kernel()
            }
            // SAFETY: only `detect` makes the token, after finding these features.
            unsafe { enabled(kernel) }
        }
    };
}

/// Defines a token's methods as expressions in register-only intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: only `detect` makes the token, after finding the intrinsics' features.
            unsafe { $body }
        }
    )*};
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use {enabling, intrinsics};
