//! Plain Rust, lane by lane, for any CPU.

use bytemuck::{Pod, must_cast as cast};

use super::Simd;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Register([u64; 2]);

// SAFETY: sixteen bytes of integers, with no padding.
unsafe impl bytemuck::Zeroable for Register {}
// SAFETY: as above.
unsafe impl Pod for Register {}

/// Spells out each lane. Loops here would be copied into every kernel, and triple the build time.
macro_rules! lanewise {
    ($($lane:ty, $indices:tt: $(fn $name:ident $arguments:tt $body:block)*;)*) => {$($(
        lanewise!(@method $lane, $indices, $name, $arguments, $arguments, $body);
    )*)*};
    (@method $lane:ty, [$($index:literal)*], $name:ident, ($($argument:ident),*), $arguments:tt, $body:block) => {
        #[inline]
        fn $name(self, $($argument: Register),*) -> Register {
            let lane = |$($argument: $lane),*| -> $lane { $body };
            $(let $argument: [$lane; 16 / size_of::<$lane>()] = cast($argument);)*
            cast([$(lanewise!(@call lane, $index, $arguments)),*])
        }
    };
    (@call $lane:ident, $index:literal, ($($argument:ident),*)) => { $lane($($argument[$index]),*) };
}

impl Simd for Portable {
    type Vector = Register;
    const FMA: bool = false;

    #[inline]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    fn vectorize_natively<T>(self, _: impl FnOnce() -> T) -> T {
        unreachable!("no route takes this kernel to the portable instruction set")
    }

    #[inline]
    fn splat_u64(self, word: u64) -> Register {
        Register([word, word])
    }

    #[inline]
    fn swap_blocks(self, a: Register, b: Register, bytes: usize) -> [Register; 2] {
        if bytes == 8 {
            return [Register([a.0[0], b.0[0]]), Register([a.0[1], b.0[1]])];
        }
        let (simd, low_halves) = (self, Register([u64::MAX / ((1 << (8 * bytes)) + 1); 2]));
        let moved = simd.and(simd.xor(simd.shr_u64(a, 8 * bytes as u32), b), low_halves);
        [simd.xor(a, simd.shl_u64(moved, 8 * bytes as u32)), simd.xor(b, moved)]
    }

    lanewise! {
        f64, [0 1]:
        fn add_f64(a, b) { a + b }
        fn sub_f64(a, b) { a - b }
        fn mul_f64(a, b) { a * b }
        fn mul_add_f64(a, b, c) { a * b + c }
        fn mul_sub_f64(a, b, c) { a * b - c }
        fn neg_mul_add_f64(a, b, c) { c - a * b }
        fn less_f64(a, b) { f64::from_bits(u64::from(a < b).wrapping_neg()) };

        u64, [0 1]:
        fn and(a, b) { a & b }
        fn or(a, b) { a | b }
        fn xor(a, b) { a ^ b }
        fn add_u64(a, b) { a.wrapping_add(b) }
        fn sub_u64(a, b) { a.wrapping_sub(b) }
        fn mul_halves_u64(a, b) { u64::from(a as u32) * u64::from(b as u32) }
        fn mul_halves_i64(a, b) { (i64::from(a as i32) * i64::from(b as i32)) as u64 }
        fn below_u64(x, limit) { x.min(x.wrapping_sub(limit)) };

        u32, [0 1 2 3]:
        fn add_u32(a, b) { a.wrapping_add(b) }
        fn sub_u32(a, b) { a.wrapping_sub(b) }
        fn min_u32(a, b) { a.min(b) }
        fn mul_low_u32(a, b) { a.wrapping_mul(b) }
        fn mul_pairs_i16(a, b) {
            let low = i32::from(a as i16) * i32::from(b as i16);
            low.wrapping_add((a as i32 >> 16) * (b as i32 >> 16)) as u32
        };

        i16, [0 1 2 3 4 5 6 7]:
        fn add_i16(a, b) { a.wrapping_add(b) }
        fn sub_i16(a, b) { a.wrapping_sub(b) }
        fn min_u16(a, b) { (a as u16).min(b as u16) as i16 }
        fn mul_low_i16(a, b) { a.wrapping_mul(b) }
        fn mul_high_i16(a, b) { ((i32::from(a) * i32::from(b)) >> 16) as i16 }
        fn mul_round_i16(a, b) { ((i32::from(a) * i32::from(b) + (1 << 14)) >> 15) as i16 };
    }

    #[inline]
    fn shl_u64(self, Register([a, b]): Register, bits: u32) -> Register {
        Register([a << bits, b << bits])
    }

    #[inline]
    fn shr_u64(self, Register([a, b]): Register, bits: u32) -> Register {
        Register([a >> bits, b >> bits])
    }

    #[inline]
    fn odd_lanes_u32(self, a: Register) -> Register {
        self.shr_u64(a, 32)
    }

    #[inline]
    fn high_halves_u64(self, even: Register, odd: Register) -> Register {
        let [_, a, _, b, _, c, _, d]: [u32; 8] = cast([even, odd]);
        cast([a, c, b, d])
    }

    #[inline]
    fn narrow_u64(self, a: Register, b: Register) -> Register {
        cast([a.0[0] as u32, a.0[1] as u32, b.0[0] as u32, b.0[1] as u32])
    }

    #[inline]
    fn narrow_u32(self, a: Register, b: Register) -> Register {
        cast(cast::<_, [u32; 8]>([a, b]).map(|lane| lane as u16))
    }
}
