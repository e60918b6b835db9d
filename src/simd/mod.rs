//! Vector arithmetic and run-time dispatch. All of the crate's `unsafe` is in this folder.
#![allow(unsafe_code)]

#[cfg(target_endian = "big")]
compile_error!("ringpoly's kernels assume a little-endian target");
#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!("ringpoly's exact products need the IEEE rounding that x87 arithmetic lacks");

/// Implements [`Simd`] methods as single expressions of intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($(fn $name:ident($($argument:ident $(: $type:ty)?),*) $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: intrinsics!(@type $($type)?)),*) -> Self::Vector {
            // SAFETY: `self` exists only once the CPU's features were detected, and these
            // intrinsics touch no memory.
            bytemuck::must_cast(unsafe { $body })
        }
    )*};
    (@type) => { Self::Vector };
    (@type $type:ty) => { $type };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub(crate) mod carry;
pub(crate) mod cast;
pub(crate) mod clmul;
mod isa;
#[cfg(target_arch = "aarch64")]
mod neon;
pub(crate) mod pages;
mod portable;
#[cfg(test)]
mod tests;
mod vector;

pub(crate) use isa::{Isa, dispatch};
pub(crate) use portable::Portable;
pub(crate) use vector::{Simd, convert, from_lanes, gather, lanes, load, store, unrolled, view};
