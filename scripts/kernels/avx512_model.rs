//! Stands in for `src/simd/avx512.rs`, so that a CPU with AVX2 runs every kernel at 512 bits.
//!
//! It has IFMA and the wide carry-less multiply if `RINGPOLY_EXPECT_EXTENSIONS` is set.

use std::arch::x86_64::{__m256i, __m512i};

use bytemuck::must_cast as cast;

use super::avx2::Avx2;
use super::clmul::lanes::{Lanes, TwoLanes};
use super::clmul::{Engine, with_engine};
use super::{Isa, Simd};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(pub(super) Avx2, bool);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        let extended = std::env::var_os("RINGPOLY_EXPECT_EXTENSIONS").is_some();
        Avx2::detect().map(|avx2| Self(avx2, extended))
    }

    pub(crate) fn mul_add_low_u52(self, sums: __m512i, a: __m512i, b: __m512i) -> __m512i {
        assert!(self.has_ifma());
        self.add_u64(sums, each(a, b, |x, y| x.wrapping_mul(y) << 12 >> 12))
    }

    pub(crate) fn load_first_u64(self, given: &[u64]) -> __m512i {
        from_words(|lane| given.get(lane).copied().unwrap_or(0))
    }

    pub(crate) fn store_first_u64(self, target: &mut [u64], a: __m512i) {
        target.iter_mut().zip(words(a)).for_each(|(slot, word)| *slot = word);
    }

    pub(crate) fn compare_u64(self, a: __m512i, b: __m512i) -> [u8; 2] {
        [u64::gt, u64::eq].map(|holds| {
            (0..8).map(|lane| u8::from(holds(&words(a)[lane], &words(b)[lane])) << lane).sum()
        })
    }

    pub(crate) fn increment_u64(self, a: __m512i, mask: u8) -> __m512i {
        self.add_u64(a, from_words(|lane| u64::from(mask >> lane & 1)))
    }

    pub(crate) fn pick_u64(self, both: [__m512i; 2], indices: __m512i) -> __m512i {
        from_words(|lane| cast::<_, [u64; 16]>(both)[words(indices)[lane] as usize % 16])
    }

    pub(crate) fn shl_each_u64(self, a: __m512i, bits: __m512i) -> __m512i {
        each(a, bits, |x, bits| if bits < 64 { x << bits } else { 0 })
    }

    pub(crate) fn shr_each_u64(self, a: __m512i, bits: __m512i) -> __m512i {
        each(a, bits, |x, bits| if bits < 64 { x >> bits } else { 0 })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FourLanes(());

impl FourLanes {
    pub(crate) fn detect() -> Option<Self> {
        matches!(Isa::current(), Isa::Avx512(simd) if simd.has_ifma()).then_some(Self(()))
    }
}

macro_rules! on_two_lanes {
    ($($name:ident)*) => {$(
        #[inline(never)]
        fn $name(self, a: __m512i, b: __m512i) -> __m512i {
            with_engine!(Engine::current(), c => TwoLanes(c).vectorize(#[inline(always)] || {
                cast([0, 1].map(|half| TwoLanes(c).$name(cast(halves(a)[half]), cast(halves(b)[half]))))
            }))
        }
    )*};
}

impl Lanes for FourLanes {
    type Vector = __m512i;

    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    on_two_lanes!(xor mul_low mul_high straddle);
}

fn words(vector: __m512i) -> [u64; 8] {
    cast(vector)
}

fn from_words(word: impl Fn(usize) -> u64) -> __m512i {
    cast(std::array::from_fn::<_, 8, _>(word))
}

fn each(a: __m512i, b: __m512i, word: fn(u64, u64) -> u64) -> __m512i {
    from_words(|lane| word(words(a)[lane], words(b)[lane]))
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
    const MULTIPLIES_WORDS: bool = true;

    #[inline(always)]
    fn has_ifma(self) -> bool {
        self.1
    }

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
        mul_pairs_i8(a, b)
    }
}
