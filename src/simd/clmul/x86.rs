//! PCLMULQDQ and its 256-bit form.

use std::arch::x86_64::*;

use super::Carryless;
use super::paired::Halves;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pclmul(());

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vpclmul(());

impl Pclmul {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("pclmulqdq").then_some(Self(()))
    }
}

impl Vpclmul {
    #[inline]
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("vpclmulqdq");
        present.then_some(Self(()))
    }
}

impl Halves for Pclmul {
    type Half = __m128i;

    super::enabling!(enable, "pclmulqdq");
    super::intrinsics! {
        xor_half(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        shift_half_left(a: __m128i, bits: u32) -> __m128i =
            _mm_sll_epi64(a, _mm_cvtsi32_si128(bits as i32));
        shift_half_right(a: __m128i, bits: u32) -> __m128i =
            _mm_srl_epi64(a, _mm_cvtsi32_si128(bits as i32));
        mul_low_half(a: __m128i, b: __m128i) -> __m128i = _mm_clmulepi64_si128::<0x00>(a, b);
        mul_high_half(a: __m128i, b: __m128i) -> __m128i = _mm_clmulepi64_si128::<0x11>(a, b);
        zip_half(a: __m128i, b: __m128i) -> [__m128i; 2] =
            [_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b)];
    }
}

impl Carryless for Vpclmul {
    type Vector = __m256i;

    super::enabling!(vectorize, "avx2,vpclmulqdq");
    super::intrinsics! {
        xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
        shift_left(a: __m256i, bits: u32) -> __m256i =
            _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32));
        shift_right(a: __m256i, bits: u32) -> __m256i =
            _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32));
        mul_low(a: __m256i, b: __m256i) -> __m256i = _mm256_clmulepi64_epi128::<0x00>(a, b);
        mul_high(a: __m256i, b: __m256i) -> __m256i = _mm256_clmulepi64_epi128::<0x11>(a, b);
        zip_words(a: __m256i, b: __m256i) -> [__m256i; 2] =
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)];
        zip_halves(a: __m256i, b: __m256i) -> [__m256i; 2] =
            [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)];
    }
}
