//! x86-64 with AVX2, FMA and BMI2.

use std::arch::x86_64::*;

use bytemuck::must_cast as cast;

use super::Simd;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2");
        present.then_some(Self(()))
    }
}

#[cfg(not(unoptimised))]
opaque! {
    /// The intrinsic widens its operands. For one that a loop keeps, the compiler moves that
    /// widening out of the loop, and then spends four instructions to undo it.
    mul_high: __m256i, "avx2", ymm_reg, "vpmulhw"
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const FMA: bool = true;

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `detect` found each of these features.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn swap_blocks(self, a: __m256i, b: __m256i, bytes: usize) -> [__m256i; 2] {
        // SAFETY: `detect` found AVX2, and these intrinsics touch no memory.
        unsafe {
            match bytes {
                2 => [
                    _mm256_blend_epi16::<0xaa>(a, _mm256_slli_epi32::<16>(b)),
                    _mm256_blend_epi16::<0xaa>(_mm256_srli_epi32::<16>(a), b),
                ],
                4 => [
                    _mm256_blend_epi32::<0xaa>(a, _mm256_slli_epi64::<32>(b)),
                    self.high_halves_u64(a, b),
                ],
                8 => [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)],
                _ => [
                    _mm256_permute2x128_si256::<0x20>(a, b),
                    _mm256_permute2x128_si256::<0x31>(a, b),
                ],
            }
        }
    }

    #[inline(always)]
    fn window_u32(self, low: __m256i, high: __m256i, first: usize) -> __m256i {
        let middle = cast([cast::<_, [__m128i; 2]>(low)[1], cast::<_, [__m128i; 2]>(high)[0]]);
        let (low, high) = [(low, middle), (middle, high), (high, high)][first / 4];
        // SAFETY: `detect` found AVX2, and these intrinsics touch no memory.
        unsafe {
            match first % 4 {
                0 => low,
                1 => _mm256_alignr_epi8::<4>(high, low),
                2 => _mm256_alignr_epi8::<8>(high, low),
                _ => _mm256_alignr_epi8::<12>(high, low),
            }
        }
    }

    #[inline(always)]
    fn unpack_u16(self, a: __m256i) -> [__m256i; 4] {
        let [w, x, y, z]: [__m256i; 4] = cast(const { super::vector::unpacking_bytes::<4>() });
        // SAFETY: `detect` found AVX2, and this intrinsic touches no memory.
        unsafe {
            [
                _mm256_shuffle_epi8(a, w),
                _mm256_shuffle_epi8(a, x),
                _mm256_shuffle_epi8(a, y),
                _mm256_shuffle_epi8(a, z),
            ]
        }
    }

    intrinsics! {
        fn splat_u64(word: u64) { _mm256_set1_epi64x(word as i64) } or "vpbroadcastq ymm0, [{word}]"
        fn splat_u32(lane: u32) { _mm256_broadcastd_epi32(_mm_cvtsi32_si128(lane as i32)) }
            or "vpbroadcastd ymm0, [{lane}]"
        fn widen_u32(a, half: usize) { _mm256_cvtepu32_epi64(cast::<_, [__m128i; 2]>(a)[half]) }
        fn widen_u16(a, quarter: usize) { _mm256_cvtepu16_epi64(_mm_cvtsi64_si128(cast::<_, [i64; 4]>(a)[quarter])) }

        fn and(a, b) { _mm256_and_si256(a, b) } or "vpand ymm0, ymm0, [{b}]"
        fn or(a, b) { _mm256_or_si256(a, b) } or "vpor ymm0, ymm0, [{b}]"
        fn xor(a, b) { _mm256_xor_si256(a, b) } or "vpxor ymm0, ymm0, [{b}]"

        fn add_f64(a, b) { _mm256_add_pd(cast(a), cast(b)) } or "vaddpd ymm0, ymm0, [{b}]"
        fn sub_f64(a, b) { _mm256_sub_pd(cast(a), cast(b)) } or "vsubpd ymm0, ymm0, [{b}]"
        fn mul_f64(a, b) { _mm256_mul_pd(cast(a), cast(b)) } or "vmulpd ymm0, ymm0, [{b}]"
        fn mul_add_f64(a, b, c) { _mm256_fmadd_pd(cast(a), cast(b), cast(c)) }
            or "vmovaps ymm1, [{b}]\nvfmadd213pd ymm0, ymm1, [{c}]"
        fn mul_sub_f64(a, b, c) { _mm256_fmsub_pd(cast(a), cast(b), cast(c)) }
            or "vmovaps ymm1, [{b}]\nvfmsub213pd ymm0, ymm1, [{c}]"
        fn neg_mul_add_f64(a, b, c) { _mm256_fnmadd_pd(cast(a), cast(b), cast(c)) }
            or "vmovaps ymm1, [{b}]\nvfnmadd213pd ymm0, ymm1, [{c}]"
        fn less_f64(a, b) { _mm256_cmp_pd::<_CMP_LT_OQ>(cast(a), cast(b)) }

        fn add_u64(a, b) { _mm256_add_epi64(a, b) } or "vpaddq ymm0, ymm0, [{b}]"
        fn sub_u64(a, b) { _mm256_sub_epi64(a, b) } or "vpsubq ymm0, ymm0, [{b}]"
        fn shl_u64(a, bits: u32) { _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into())) }
            or "vmovd xmm1, [{bits}]\nvpsllq ymm0, ymm0, xmm1"
        fn shr_u64(a, bits: u32) { _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into())) }
            or "vmovd xmm1, [{bits}]\nvpsrlq ymm0, ymm0, xmm1"
        fn less_u64(a, b) {
            let top = _mm256_set1_epi64x(i64::MIN);
            _mm256_cmpgt_epi64(_mm256_xor_si256(b, top), _mm256_xor_si256(a, top))
        }
        fn below_u64(x, limit) {
            let lowered = cast(_mm256_sub_epi64(x, limit));
            _mm256_blendv_pd(lowered, cast(x), lowered)
        }
        fn mul_halves_u64(a, b) { _mm256_mul_epu32(a, b) } or "vpmuludq ymm0, ymm0, [{b}]"
        fn mul_halves_i64(a, b) { _mm256_mul_epi32(a, b) }
        fn high_halves_u64(even, odd) { _mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(even), odd) }
            or "vpsrlq ymm0, ymm0, 32\nvpblendd ymm0, ymm0, [{odd}], 0xaa"
        fn narrow_u64(a, b) { _mm256_permute4x64_epi64::<0xd8>(cast(_mm256_shuffle_ps::<0x88>(cast(a), cast(b)))) }

        fn add_u32(a, b) { _mm256_add_epi32(a, b) } or "vpaddd ymm0, ymm0, [{b}]"
        fn sub_u32(a, b) { _mm256_sub_epi32(a, b) } or "vpsubd ymm0, ymm0, [{b}]"
        fn min_u32(a, b) { _mm256_min_epu32(a, b) } or "vpminud ymm0, ymm0, [{b}]"
        fn mul_low_u32(a, b) { _mm256_mullo_epi32(a, b) } or "vpmulld ymm0, ymm0, [{b}]"
        fn narrow_u32(a, b) { _mm256_permute4x64_epi64::<0xd8>(_mm256_packus_epi32(a, b)) }
        fn narrow_u64_twice(a, b, c, d) {
            let pairs = _mm256_packus_epi32(_mm256_packus_epi32(a, b), _mm256_packus_epi32(c, d));
            _mm256_permutevar8x32_epi32(pairs, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
        }
        fn odd_lanes_u32(a) { _mm256_shuffle_epi32::<0xf5>(a) } or "vpshufd ymm0, ymm0, 0xf5"

        fn add_i16(a, b) { _mm256_add_epi16(a, b) } or "vpaddw ymm0, ymm0, [{b}]"
        fn sub_i16(a, b) { _mm256_sub_epi16(a, b) } or "vpsubw ymm0, ymm0, [{b}]"
        fn min_u16(a, b) { _mm256_min_epu16(a, b) }
        fn mul_low_i16(a, b) { _mm256_mullo_epi16(a, b) } or "vpmullw ymm0, ymm0, [{b}]"
        fn mul_high_i16(a, b) { mul_high(a, b) } or "vpmulhw ymm0, ymm0, [{b}]"
        fn mul_round_i16(a, b) { _mm256_mulhrs_epi16(a, b) }
        fn mul_pairs_i16(a, b) { _mm256_madd_epi16(a, b) }
        fn splat_u16(lane: u16) { _mm256_broadcastw_epi16(_mm_cvtsi32_si128(lane.into())) }
        fn mul_pairs_i8(a, b) { _mm256_maddubs_epi16(a, b) }
        fn pack_u64(words: [__m256i; 4]) {
            _mm256_packus_epi32(_mm256_packus_epi32(words[0], words[1]), _mm256_packus_epi32(words[2], words[3]))
        }
    }
}
