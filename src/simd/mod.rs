//! Vector arithmetic and run-time dispatch. All of the crate's `unsafe` is in this folder.
#![allow(unsafe_code)]

#[cfg(target_endian = "big")]
compile_error!("ringpoly's kernels assume a little-endian target");
#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("ringpoly's exact products need the IEEE rounding that x87 arithmetic lacks");

/// Implements [`Simd`] methods as single expressions of intrinsics.
///
/// Without optimisation an intrinsic is several nested calls, which copy a register in halves and
/// read it back whole, and take some 60 cycles. So a common AVX2 method also lists, after `or`,
/// the instructions that such a build runs on the arguments' stack slots. They find a first vector in
/// ymm0 and each argument's address under its name, may use ymm1, and leave the result in ymm0.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($(fn $name:ident $arguments:tt $body:block $(or $instructions:literal)?)*) => {$(
        intrinsics!(@method $name $arguments $body $($instructions)?);
    )*};
    (@method $name:ident($($argument:ident $(: $type:ty)?),*) $body:block) => {
        #[inline(always)]
        #[allow(clippy::missing_transmute_annotations, clippy::useless_transmute)]
        fn $name(self, $($argument: intrinsics!(@type $($type)?)),*) -> Self::Vector {
            // Unlike a checked cast, this costs an unoptimised build no call.
            use std::mem::transmute as cast;
            // SAFETY: `self` exists only once the CPU's features were detected, these intrinsics
            // touch no memory, and any bits are a valid register.
            unsafe { cast($body) }
        }
    };
    (@method $name:ident($($argument:ident $(: $type:ty)?),*) $body:block $instructions:literal) => {
        #[cfg(not(unoptimised))]
        intrinsics!(@method $name($($argument $(: $type)?),*) $body);

        #[cfg(unoptimised)]
        #[inline(always)]
        fn $name(self, $($argument: intrinsics!(@type $($type)?)),*) -> Self::Vector {
            let mut result = const { std::mem::MaybeUninit::<Self::Vector>::uninit() };
            // SAFETY: `self` proves the instructions. They read each argument within its size,
            // change only the declared registers, and write all of `result`, which is aligned.
            unsafe {
                std::arch::asm!(
                    intrinsics!(@load $($argument $(: $type)?),*),
                    $instructions,
                    "vmovaps [{result}], ymm0",
                    result = in(reg) &raw mut result,
                    $($argument = in(reg) &raw const $argument,)*
                    out("xmm0") _,
                    out("xmm1") _,
                    options(nostack, preserves_flags),
                );
                std::mem::transmute::<std::mem::MaybeUninit<Self::Vector>, Self::Vector>(result)
            }
        }
    };
    (@load $scalar:ident: $type:ty) => { "" };
    (@load $first:ident $($others:tt)*) => { concat!("vmovaps ymm0, [{", stringify!($first), "}]") };
    (@type) => { Self::Vector };
    (@type $type:ty) => { $type };
}

/// Defines a function of two registers as one instruction of `$feature`, which the compiler cannot
/// rewrite as it does an intrinsic.
#[cfg(target_arch = "x86_64")]
macro_rules! opaque {
    ($(#[$doc:meta])* $name:ident: $type:ty, $feature:literal, $class:ident, $instruction:literal) => {
        $(#[$doc])*
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(a: $type, b: $type) -> $type {
            let result;
            // SAFETY: the instruction is part of the feature, and touches only these registers.
            unsafe {
                std::arch::asm!(
                    concat!($instruction, " {}, {}, {}"),
                    lateout($class) result,
                    in($class) a,
                    in($class) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub(crate) mod carry;
pub(crate) mod cast;
#[cfg(target_arch = "x86_64")]
pub(crate) mod chain;
pub(crate) mod clmul;
mod isa;
pub(crate) mod lookup;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(crate) mod pages;
mod portable;
#[cfg(test)]
mod tests;
mod vector;
pub(crate) mod zip;

#[cfg(target_arch = "x86_64")]
pub(crate) use avx512::{Avx512, FourLanes};
pub(crate) use isa::{Isa, autovectorize, dispatch, kernel, rounds_to_nearest, vector_kernel};
pub(crate) use portable::Portable;
pub(crate) use vector::{
    Line, Simd, Unaligned, always_inlined, convert, from_lanes, gather, lanes, load, store,
    unrolled, view,
};
