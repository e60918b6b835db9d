//! Interleaving 32-bit lanes within each 16 bytes, which is one instruction a register everywhere.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

#[cfg(target_arch = "x86_64")]
use bytemuck::cast;

use super::{Simd, from_lanes, lanes, view};

/// a0 b0 a1 b1, and a2 b2 a3 b3. Three in a row change nothing.
#[inline(always)]
pub(crate) fn zip_u32<S: Simd>(_: S, [a, b]: [S::Vector; 2]) -> [S::Vector; 2] {
    #[cfg(target_arch = "x86_64")]
    if const { size_of::<S::Vector>() == 32 } {
        let (a, b) = (cast(a), cast(b));
        // SAFETY: only AVX2's token has such registers, and these intrinsics touch no memory.
        return unsafe { [cast(_mm256_unpacklo_epi32(a, b)), cast(_mm256_unpackhi_epi32(a, b))] };
    }
    [shuffle::<S>([a, b], [0, 4, 1, 5]), shuffle::<S>([a, b], [2, 6, 3, 7])]
}

/// a0 a2 b0 b2, and a1 a3 b1 b3, which undoes [`zip_u32`].
#[inline(always)]
pub(crate) fn unzip_u32<S: Simd>(_: S, [a, b]: [S::Vector; 2]) -> [S::Vector; 2] {
    #[cfg(target_arch = "x86_64")]
    if const { size_of::<S::Vector>() == 32 } {
        let (a, b) = (cast(a), cast(b));
        // SAFETY: as in `zip_u32`.
        return unsafe {
            [cast(_mm256_shuffle_ps::<0x88>(a, b)), cast(_mm256_shuffle_ps::<0xdd>(a, b))]
        };
    }
    [shuffle::<S>([a, b], [0, 2, 4, 6]), shuffle::<S>([a, b], [1, 3, 5, 7])]
}

/// Sources 0 to 3 are in the first register, and 4 to 7 in the second.
#[inline(always)]
fn shuffle<S: Simd>(pair: [S::Vector; 2], sources: [usize; 4]) -> S::Vector {
    from_lanes(
        #[inline(always)]
        |lane| {
            let source = sources[lane % 4];
            view::<_, u32>(&pair)[source / 4 * lanes::<S, u32>() + lane / 4 * 4 + source % 4]
        },
    )
}
