//! A bare loop of 30-bit butterflies in L1: the yardstick for the long transforms.

use std::arch::x86_64::*;
use std::hint::black_box;

use crate::harness::Row;

const VECTORS: usize = 256;
/// Two levels over eight lanes.
const BUTTERFLIES: usize = VECTORS * 8;

/// Adds a timing of as many butterflies as three transforms of `len` points have.
pub fn add(row: &mut Row, prime: u32, len: usize) {
    if is_x86_feature_detected!("avx2") {
        let passes = 3 * len / 2 * len.ilog2() as usize / BUTTERFLIES;
        // SAFETY: all zeros is a valid vector.
        let mut data: [__m256i; VECTORS] = unsafe { std::mem::zeroed() };
        // SAFETY: the CPU has AVX2.
        row.add_aside("bare butterflies", move || {
            (0..passes).for_each(|_| unsafe { pass(black_box(&mut data), prime) })
        });
    }
}

/// One radix-4 pass of Harvey's butterflies with Shoup's products.
#[target_feature(enable = "avx2")]
fn pass(data: &mut [__m256i; VECTORS], prime: u32) {
    let (p, twice) = (_mm256_set1_epi32(prime as i32), _mm256_set1_epi32(2 * prime as i32));
    let twiddles = black_box([3u64, 5, 7])
        .map(|w| [w, (w << 32) / u64::from(prime)].map(|x| _mm256_set1_epi32(x as i32)));
    let butterfly = |u, v, [w, companion]: [__m256i; 2]| {
        let even = _mm256_srli_epi64::<32>(_mm256_mul_epu32(v, companion));
        let quotient = _mm256_blend_epi32::<0xaa>(
            even,
            _mm256_mul_epu32(_mm256_shuffle_epi32::<0xf5>(v), companion),
        );
        let t = _mm256_sub_epi32(_mm256_mullo_epi32(v, w), _mm256_mullo_epi32(quotient, p));
        let u = _mm256_min_epu32(u, _mm256_sub_epi32(u, twice));
        [_mm256_add_epi32(u, t), _mm256_sub_epi32(_mm256_add_epi32(u, twice), t)]
    };
    const QUARTER: usize = VECTORS / 4;
    for i in 0..QUARTER {
        let [a, c] = butterfly(data[i], data[i + 2 * QUARTER], twiddles[0]);
        let [b, d] = butterfly(data[i + QUARTER], data[i + 3 * QUARTER], twiddles[0]);
        [data[i], data[i + QUARTER]] = butterfly(a, b, twiddles[1]);
        [data[i + 2 * QUARTER], data[i + 3 * QUARTER]] = butterfly(c, d, twiddles[2]);
    }
}
