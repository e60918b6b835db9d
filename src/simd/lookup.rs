//! A linear map of bytes by vector look-ups, on the first word of each three.

/// The images of the low and of the high half of a byte.
pub(crate) type Nibbles = [[u8; 16]; 2];

/// Adds the image of each of `terms` to its place in `values`, or with no terms replaces each value
/// by its image. Returns how many it did: whole fours, and none without the instructions.
#[inline]
pub(crate) fn map_bytes(
    values: &mut [[u64; 3]],
    terms: Option<&[[u64; 3]]>,
    table: &Nibbles,
) -> usize {
    let fours = values.len().min(terms.map_or(usize::MAX, <[_]>::len)) / 4;
    if fours == 0 || super::Isa::current().is_portable() {
        return 0;
    }
    #[cfg(target_arch = "x86_64")]
    {
        let terms = terms.map(|terms| terms.as_chunks().0);
        // SAFETY: every instruction set here but the portable one includes AVX2.
        unsafe { map_fours(values.as_chunks_mut().0, terms, table) };
        4 * fours
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let _ = table;
        0
    }
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "avx2")]
fn map_fours(values: &mut [[[u64; 3]; 4]], terms: Option<&[[[u64; 3]; 4]]>, table: &Nibbles) {
    use std::arch::x86_64::*;

    use bytemuck::must_cast as cast;

    let low = _mm256_broadcastsi128_si256(cast(table[0]));
    let high = _mm256_broadcastsi128_si256(cast(table[1]));
    let nibble = _mm256_set1_epi64x(0xf);
    // Four first words fall in different lanes of their three vectors. Zero bytes map to zero.
    let images = |four: &[[u64; 3]; 4]| {
        let [a, b, c]: [__m256i; 3] = cast(*four);
        let bytes = _mm256_blend_epi32::<0x0c>(_mm256_blend_epi32::<0x30>(a, b), c);
        _mm256_xor_si256(
            _mm256_shuffle_epi8(low, _mm256_and_si256(bytes, nibble)),
            _mm256_shuffle_epi8(high, _mm256_and_si256(_mm256_srli_epi64::<4>(bytes), nibble)),
        )
    };
    let place = |four: &mut [[u64; 3]; 4], words: __m256i| {
        let [a, b, c]: [__m256i; 3] = cast(*four);
        *four = cast([
            _mm256_blend_epi32::<0xc3>(a, words),
            _mm256_blend_epi32::<0x30>(b, words),
            _mm256_blend_epi32::<0x0c>(c, words),
        ]);
    };
    let Some(terms) = terms else {
        for four in values {
            place(four, images(four));
        }
        return;
    };
    for (four, terms) in values.iter_mut().zip(terms) {
        let [a, b, c]: [__m256i; 3] = cast(*four);
        let sums = _mm256_blend_epi32::<0x0c>(_mm256_blend_epi32::<0x30>(a, b), c);
        place(four, _mm256_xor_si256(sums, images(terms)));
    }
}
