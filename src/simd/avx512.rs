//! x86-64 with the AVX-512 of Skylake-X: F, BW, DQ and VL. IFMA and VPCLMULQDQ are optional.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::Avx2;
use super::clmul::lanes::Lanes;
use super::{Isa, Simd};

/// The flag says whether the CPU has IFMA too.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(pub(super) Avx2, bool);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl");
        Avx2::detect()
            .filter(|_| present)
            .map(|avx2| Self(avx2, is_x86_feature_detected!("avx512ifma")))
    }

    /// `sums` plus the low 52 bits of the products of each lane's low 52 bits. It needs IFMA.
    #[inline(always)]
    pub(crate) fn mul_add_low_u52(self, sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
        assert!(self.has_ifma());
        // SAFETY: `detect` found AVX-512 F and IFMA.
        unsafe { mul_add_u52::<false>(sums, a, b) }
    }

    /// The first 8 of `words`, and zeros if there are fewer.
    #[inline(always)]
    pub(crate) fn load_first_u64(self, words: &[u64]) -> __m512i {
        // SAFETY: `detect` found AVX-512 F, and the mask keeps to the slice.
        unsafe { _mm512_maskz_loadu_epi64(first_lanes(words), words.as_ptr().cast()) }
    }

    /// Writes as many lanes as `words` has room for.
    #[inline(always)]
    pub(crate) fn store_first_u64(self, words: &mut [u64], a: __m512i) {
        let mask = first_lanes(words);
        // SAFETY: as above.
        unsafe { _mm512_mask_storeu_epi64(words.as_mut_ptr().cast(), mask, a) }
    }

    /// A bit for each lane in which a > b, and one for each in which a = b.
    #[inline(always)]
    pub(crate) fn compare_u64(self, a: __m512i, b: __m512i) -> [u8; 2] {
        // SAFETY: `detect` found AVX-512 F, and these intrinsics touch no memory.
        unsafe { [_mm512_cmpgt_epu64_mask(a, b), _mm512_cmpeq_epu64_mask(a, b)] }
    }

    /// Adds 1 to each lane whose bit is set.
    #[inline(always)]
    pub(crate) fn increment_u64(self, a: __m512i, mask: u8) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_mask_add_epi64(a, mask, a, _mm512_set1_epi64(1)) }
    }

    /// The lanes of `both` that `indices` names, modulo 16.
    #[inline(always)]
    pub(crate) fn pick_u64(self, both: [__m512i; 2], indices: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_permutex2var_epi64(both[0], indices, both[1]) }
    }

    /// A shift by 64 bits or more leaves zero.
    #[inline(always)]
    pub(crate) fn shl_each_u64(self, a: __m512i, bits: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_sllv_epi64(a, bits) }
    }

    /// A shift by 64 bits or more leaves zero.
    #[inline(always)]
    pub(crate) fn shr_each_u64(self, a: __m512i, bits: __m512i) -> __m512i {
        // SAFETY: as above.
        unsafe { _mm512_srlv_epi64(a, bits) }
    }
}

#[inline(always)]
fn first_lanes(words: &[u64]) -> u8 {
    ((1u32 << words.len().min(8)) - 1) as u8
}

/// In assembly, so that a kernel compiled for plain AVX-512 can hold it behind a branch. It is not
/// marked pure, which would let the compiler move it ahead of that branch.
///
/// # Safety
/// The CPU has IFMA.
#[inline]
#[target_feature(enable = "avx512f")]
unsafe fn mul_add_u52<const HIGH: bool>(mut sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
    macro_rules! run {
        ($instruction:literal) => {
            // SAFETY: the caller vouches for the instruction, which touches only these registers.
            unsafe {
                std::arch::asm!(
                    concat!($instruction, " {}, {}, {}"),
                    inout(zmm_reg) sums,
                    in(zmm_reg) a,
                    in(zmm_reg) b,
                    options(nomem, nostack, preserves_flags),
                )
            }
        };
    }
    if HIGH {
        run!("vpmadd52huq")
    } else {
        run!("vpmadd52luq")
    }
    sums
}

/// Proof that the CPU has the 512-bit carry-less multiply.
#[derive(Clone, Copy)]
pub(crate) struct FourLanes(());

impl FourLanes {
    /// `None` also where the instruction set is capped below AVX-512.
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        let is_wide = matches!(Isa::current(), Isa::Avx512(_));
        (is_wide && is_x86_feature_detected!("vpclmulqdq")).then_some(Self(()))
    }
}

impl Lanes for FourLanes {
    type Vector = __m512i;

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,vpclmulqdq")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `detect` found each of these features.
        unsafe { enabled(kernel) }
    }

    intrinsics! {
        fn xor(a, b) { _mm512_xor_si512(a, b) }
        fn mul_low(a, b) { _mm512_clmulepi64_epi128::<0x00>(a, b) }
        fn mul_high(a, b) { _mm512_clmulepi64_epi128::<0x11>(a, b) }
        fn straddle(a, b) { _mm512_alignr_epi8::<8>(b, a) }
    }
}

opaque! {
    /// Where only the low half of a product is used, the compiler would pick `vpmullq`, which costs
    /// Intel CPUs three multiplications.
    mul_halves: __m512i, "avx512f", zmm_reg, "vpmuludq"
}

opaque! {
    /// As for AVX2, the intrinsic's operands would be widened and narrowed again.
    mul_high: __m512i, "avx512bw", zmm_reg, "vpmulhw"
}

/// The indices 0, 2, 4, … in lanes of `bytes`, which is 2 or 4.
const fn even_lanes(bytes: u32) -> [u32; 16] {
    let (mut words, mut index) = ([0; 16], 0);
    while index < 16 {
        let lane = index as u32 * 4 / bytes;
        words[index] = if bytes == 4 { 2 * lane } else { (2 * lane) | (2 * lane + 2) << 16 };
        index += 1;
    }
    words
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const FMA: bool = true;
    const MULTIPLIES_WORDS: bool = true;

    #[inline(always)]
    fn has_ifma(self) -> bool {
        self.1
    }

    #[inline(always)]
    fn mul_add_high_u52(self, sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
        assert!(self.has_ifma());
        // SAFETY: `detect` found AVX-512 F and IFMA.
        unsafe { mul_add_u52::<true>(sums, a, b) }
    }

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,bmi1,bmi2,avx512f,avx512bw,avx512dq,avx512vl")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `detect` found each of these features.
        unsafe { enabled(kernel) }
    }

    #[inline(always)]
    fn swap_blocks(self, a: __m512i, b: __m512i, bytes: usize) -> [__m512i; 2] {
        // SAFETY: `detect` found AVX-512 F and BW, and these intrinsics touch no memory.
        unsafe {
            match bytes {
                2 => [
                    _mm512_mask_blend_epi16(0xaaaa_aaaa, a, _mm512_slli_epi32::<16>(b)),
                    _mm512_mask_blend_epi16(0xaaaa_aaaa, _mm512_srli_epi32::<16>(a), b),
                ],
                4 => [_mm512_mask_shuffle_epi32::<0xa0>(a, 0xaaaa, b), self.high_halves_u64(a, b)],
                8 => [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)],
                16 => [
                    _mm512_permutex2var_epi64(a, cast([0u64, 1, 8, 9, 4, 5, 12, 13]), b),
                    _mm512_permutex2var_epi64(a, cast([2u64, 3, 10, 11, 6, 7, 14, 15]), b),
                ],
                _ => [_mm512_shuffle_i64x2::<0x44>(a, b), _mm512_shuffle_i64x2::<0xee>(a, b)],
            }
        }
    }

    #[inline(always)]
    fn unpack_u16(self, a: __m512i) -> [__m512i; 4] {
        let [w, x, y, z]: [__m512i; 4] = cast(const { super::vector::unpacking_bytes::<8>() });
        // SAFETY: `detect` found AVX-512 BW, and this intrinsic touches no memory.
        unsafe {
            [
                _mm512_shuffle_epi8(a, w),
                _mm512_shuffle_epi8(a, x),
                _mm512_shuffle_epi8(a, y),
                _mm512_shuffle_epi8(a, z),
            ]
        }
    }

    intrinsics! {
        fn splat_u64(word: u64) { _mm512_set1_epi64(word as i64) }
        fn splat_u32(lane: u32) { _mm512_set1_epi32(lane as i32) }
        fn window_u32(low, high, first: usize) {
            let lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            _mm512_permutex2var_epi32(low, _mm512_add_epi32(lanes, _mm512_set1_epi32(first as i32)), high)
        }
        fn widen_u32(a, half: usize) { _mm512_cvtepu32_epi64(cast::<_, [__m256i; 2]>(a)[half]) }
        fn widen_u16(a, quarter: usize) { _mm512_cvtepu16_epi64(cast::<_, [__m128i; 4]>(a)[quarter]) }

        fn and(a, b) { _mm512_and_si512(a, b) }
        fn or(a, b) { _mm512_or_si512(a, b) }
        fn xor(a, b) { _mm512_xor_si512(a, b) }

        fn add_f64(a, b) { _mm512_add_pd(cast(a), cast(b)) }
        fn sub_f64(a, b) { _mm512_sub_pd(cast(a), cast(b)) }
        fn mul_f64(a, b) { _mm512_mul_pd(cast(a), cast(b)) }
        fn mul_add_f64(a, b, c) { _mm512_fmadd_pd(cast(a), cast(b), cast(c)) }
        fn mul_sub_f64(a, b, c) { _mm512_fmsub_pd(cast(a), cast(b), cast(c)) }
        fn neg_mul_add_f64(a, b, c) { _mm512_fnmadd_pd(cast(a), cast(b), cast(c)) }
        fn less_f64(a, b) { _mm512_movm_epi64(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(cast(a), cast(b))) }

        fn add_u64(a, b) { _mm512_add_epi64(a, b) }
        fn sub_u64(a, b) { _mm512_sub_epi64(a, b) }
        fn shl_u64(a, bits: u32) { _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn shr_u64(a, bits: u32) { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn less_u64(a, b) { _mm512_movm_epi64(_mm512_cmplt_epu64_mask(a, b)) }
        fn below_u64(x, limit) { _mm512_min_epu64(x, _mm512_sub_epi64(x, limit)) }
        fn mul_halves_u64(a, b) { mul_halves(a, b) }
        fn mul_low_u64(a, b) { _mm512_mullo_epi64(a, b) }
        fn mul_halves_i64(a, b) { _mm512_mul_epi32(a, b) }
        fn high_halves_u64(even, odd) { _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even) }
        fn narrow_u64(a, b) { _mm512_permutex2var_epi32(a, cast(const { even_lanes(4) }), b) }

        fn add_u32(a, b) { _mm512_add_epi32(a, b) }
        fn sub_u32(a, b) { _mm512_sub_epi32(a, b) }
        fn min_u32(a, b) { _mm512_min_epu32(a, b) }
        fn mul_low_u32(a, b) { _mm512_mullo_epi32(a, b) }
        fn narrow_u32(a, b) { _mm512_permutex2var_epi16(a, cast(const { even_lanes(2) }), b) }
        fn odd_lanes_u32(a) { _mm512_shuffle_epi32::<0xf5>(a) }

        fn add_i16(a, b) { _mm512_add_epi16(a, b) }
        fn sub_i16(a, b) { _mm512_sub_epi16(a, b) }
        fn min_u16(a, b) { _mm512_min_epu16(a, b) }
        fn mul_low_i16(a, b) { _mm512_mullo_epi16(a, b) }
        fn mul_high_i16(a, b) { mul_high(a, b) }
        fn mul_round_i16(a, b) { _mm512_mulhrs_epi16(a, b) }
        fn mul_pairs_i16(a, b) { _mm512_madd_epi16(a, b) }
        fn splat_u16(lane: u16) { _mm512_set1_epi16(lane as i16) }
        fn mul_pairs_i8(a, b) { _mm512_maddubs_epi16(a, b) }
        fn pack_u64(words: [__m512i; 4]) {
            _mm512_packus_epi32(_mm512_packus_epi32(words[0], words[1]), _mm512_packus_epi32(words[2], words[3]))
        }
    }
}
