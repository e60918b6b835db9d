//! Stands in for `src/simd/avx512.rs`, so that a CPU with AVX2 runs every kernel at 512 bits.

use std::arch::x86_64::{__m256i, __m512i};

use bytemuck::must_cast as cast;

use super::Simd;
use super::avx2::Avx2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(pub(super) Avx2);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        Avx2::detect().map(Self)
    }
}

#[inline(always)]
fn halves(vector: __m512i) -> [__m256i; 2] {
    cast(vector)
}

macro_rules! on_each_half {
    ($($name:ident($($vector:ident),* $(; $bits:ident)?))*) => {$(
        #[inline(always)]
        fn $name(self, $($vector: __m512i),* $(, $bits: u32)?) -> __m512i {
            cast([
                self.0.$name($(halves($vector)[0]),* $(, $bits)?),
                self.0.$name($(halves($vector)[1]),* $(, $bits)?),
            ])
        }
    )*};
}

macro_rules! narrowing {
    ($($name:ident)*) => {$(
        #[inline(always)]
        fn $name(self, a: __m512i, b: __m512i) -> __m512i {
            let ([a0, a1], [b0, b1]) = (halves(a), halves(b));
            cast([self.0.$name(a0, a1), self.0.$name(b0, b1)])
        }
    )*};
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const FMA: bool = true;

    #[inline(always)]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.0.vectorize(kernel)
    }

    #[inline(always)]
    fn swap_blocks(self, a: __m512i, b: __m512i, bytes: usize) -> [__m512i; 2] {
        let ([a0, a1], [b0, b1]) = (halves(a), halves(b));
        if bytes == 32 {
            return cast([a0, b0, a1, b1]);
        }
        let (low, high) = (self.0.swap_blocks(a0, b0, bytes), self.0.swap_blocks(a1, b1, bytes));
        cast([low[0], high[0], low[1], high[1]])
    }

    narrowing!(narrow_u64 narrow_u32);

    on_each_half! {
        and(a, b) or(a, b) xor(a, b)
        add_f64(a, b) sub_f64(a, b) mul_f64(a, b) less_f64(a, b)
        mul_add_f64(a, b, c) mul_sub_f64(a, b, c) neg_mul_add_f64(a, b, c)
        add_u64(a, b) sub_u64(a, b) shl_u64(a; bits) shr_u64(a; bits)
        mul_halves_u64(a, b) mul_halves_i64(a, b) high_halves_u64(a, b)
        add_u32(a, b) sub_u32(a, b) min_u32(a, b) mul_low_u32(a, b) odd_lanes_u32(a)
        add_i16(a, b) sub_i16(a, b) min_u16(a, b)
        mul_low_i16(a, b) mul_high_i16(a, b) mul_round_i16(a, b) mul_pairs_i16(a, b)
    }
}
