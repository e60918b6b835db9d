//! PMULL, which comes with the AES extension.

use std::arch::aarch64::*;

use super::paired::Halves;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pmull(());

impl Pmull {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("aes").then_some(Self(()))
    }
}

impl Halves for Pmull {
    type Half = uint64x2_t;

    super::enabling!(enable, "neon,aes");
    super::intrinsics! {
        xor_half(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t = veorq_u64(a, b);
        shift_half_left(a: uint64x2_t, bits: u32) -> uint64x2_t =
            vshlq_u64(a, vdupq_n_s64(i64::from(bits)));
        shift_half_right(a: uint64x2_t, bits: u32) -> uint64x2_t =
            vshlq_u64(a, vdupq_n_s64(-i64::from(bits)));
        mul_low_half(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t = mul_low(a, b);
        mul_high_half(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t = mul_high(a, b);
        zip_half(a: uint64x2_t, b: uint64x2_t) -> [uint64x2_t; 2] =
            [vzip1q_u64(a, b), vzip2q_u64(a, b)];
    }
}

// Rust 1.96 warns unless the direct caller of these intrinsics has their features.
#[inline]
#[target_feature(enable = "neon,aes")]
fn mul_low(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn mul_high(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
}
