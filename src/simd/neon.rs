//! AArch64 with NEON.

use std::arch::aarch64::*;

use bytemuck::cast;

use super::Simd;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon(());

impl Neon {
    pub(super) fn detect() -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("neon").then_some(Self(()))
    }
}

impl Simd for Neon {
    type Vector = uint32x4_t;
    const FMA: bool = true;

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "neon")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `detect` found NEON.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn swap_blocks(self, a: uint32x4_t, b: uint32x4_t, bytes: usize) -> [uint32x4_t; 2] {
        // SAFETY: `detect` found NEON, and these intrinsics touch no memory.
        unsafe {
            match bytes {
                2 => cast([vtrn1q_u16(cast(a), cast(b)), vtrn2q_u16(cast(a), cast(b))]),
                4 => [vtrn1q_u32(a, b), vtrn2q_u32(a, b)],
                _ => cast([vtrn1q_u64(cast(a), cast(b)), vtrn2q_u64(cast(a), cast(b))]),
            }
        }
    }

    intrinsics! {
        fn and(a, b) { vandq_u32(a, b) }
        fn or(a, b) { vorrq_u32(a, b) }
        fn xor(a, b) { veorq_u32(a, b) }

        fn add_f64(a, b) { vaddq_f64(cast(a), cast(b)) }
        fn sub_f64(a, b) { vsubq_f64(cast(a), cast(b)) }
        fn mul_f64(a, b) { vmulq_f64(cast(a), cast(b)) }
        fn mul_add_f64(a, b, c) { vfmaq_f64(cast(c), cast(a), cast(b)) }
        fn mul_sub_f64(a, b, c) { vfmaq_f64(vnegq_f64(cast(c)), cast(a), cast(b)) }
        fn neg_mul_add_f64(a, b, c) { vfmsq_f64(cast(c), cast(a), cast(b)) }
        fn less_f64(a, b) { vcltq_f64(cast(a), cast(b)) }

        fn add_u64(a, b) { vaddq_u64(cast(a), cast(b)) }
        fn sub_u64(a, b) { vsubq_u64(cast(a), cast(b)) }
        fn shl_u64(a, bits: u32) { vshlq_u64(cast(a), vdupq_n_s64(bits.into())) }
        fn shr_u64(a, bits: u32) { vshlq_u64(cast(a), vdupq_n_s64(-i64::from(bits))) }
        fn mul_halves_u64(a, b) { vmull_u32(vmovn_u64(cast(a)), vmovn_u64(cast(b))) }
        fn mul_halves_i64(a, b) { vmull_s32(vmovn_s64(cast(a)), vmovn_s64(cast(b))) }
        fn high_halves_u64(even, odd) { vtrn2q_u32(even, odd) }
        fn narrow_u64(a, b) { vuzp1q_u32(a, b) }

        fn add_u32(a, b) { vaddq_u32(a, b) }
        fn sub_u32(a, b) { vsubq_u32(a, b) }
        fn min_u32(a, b) { vminq_u32(a, b) }
        fn mul_low_u32(a, b) { vmulq_u32(a, b) }
        fn narrow_u32(a, b) { vuzp1q_u16(cast(a), cast(b)) }
        fn odd_lanes_u32(a) { vtrn2q_u32(a, a) }

        fn add_i16(a, b) { vaddq_s16(cast(a), cast(b)) }
        fn sub_i16(a, b) { vsubq_s16(cast(a), cast(b)) }
        fn min_u16(a, b) { vminq_u16(cast(a), cast(b)) }
        fn mul_low_i16(a, b) { vmulq_s16(cast(a), cast(b)) }
        fn mul_high_i16(a, b) {
            let (a, b) = (cast(a), cast(b));
            vuzp2q_s16(cast(vmull_s16(vget_low_s16(a), vget_low_s16(b))), cast(vmull_high_s16(a, b)))
        }
        fn mul_round_i16(a, b) { vqrdmulhq_s16(cast(a), cast(b)) }
        fn pack_u64(words: [uint32x4_t; 4]) {
            vuzp1q_u16(cast(vuzp1q_u32(words[0], words[1])), cast(vuzp1q_u32(words[2], words[3])))
        }
        fn splat_u16(lane: u16) { vdupq_n_u16(lane) }
        fn mul_pairs_i8(a, b) {
            let (a, b) = (cast(a), cast(b));
            vpaddq_s16(vmull_s8(vget_low_s8(a), vget_low_s8(b)), vmull_high_s8(a, b))
        }
        fn mul_pairs_i16(a, b) {
            let (a, b) = (cast(a), cast(b));
            vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b))
        }
    }
}
