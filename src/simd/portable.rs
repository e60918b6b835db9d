//! Plain Rust, lane by lane, for any CPU.

use bytemuck::{Pod, cast};

use super::{Simd, from_lanes};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Register([u32; 4]);

// SAFETY: sixteen bytes of integers, with no padding.
unsafe impl bytemuck::Zeroable for Register {}
// SAFETY: as above.
unsafe impl Pod for Register {}

#[inline]
fn view<T: Pod>(register: &Register) -> &[T] {
    super::view(std::slice::from_ref(register))
}

macro_rules! lanewise {
    ($($lane:ty: $(fn $name:ident($($argument:ident),*) $body:block)*;)*) => {$($(
        #[inline]
        fn $name(self, $($argument: Register),*) -> Register {
            from_lanes(#[inline(always)] |index| -> $lane {
                $(let $argument = view::<$lane>(&$argument)[index];)*
                $body
            })
        }
    )*)*};
}

#[inline]
fn swap_lanes<T: Pod>(a: Register, b: Register) -> [Register; 2] {
    let lane = |index: usize, odd: usize| view::<T>([&a, &b][index % 2])[index / 2 * 2 + odd];
    [from_lanes(|index| lane(index, 0)), from_lanes(|index| lane(index, 1))]
}

impl Simd for Portable {
    type Vector = Register;
    const FMA: bool = false;

    #[inline]
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline]
    fn swap_blocks(self, a: Register, b: Register, bytes: usize) -> [Register; 2] {
        match bytes {
            2 => swap_lanes::<u16>(a, b),
            4 => swap_lanes::<u32>(a, b),
            _ => swap_lanes::<u64>(a, b),
        }
    }

    lanewise! {
        f64:
        fn add_f64(a, b) { a + b }
        fn sub_f64(a, b) { a - b }
        fn mul_f64(a, b) { a * b }
        fn mul_add_f64(a, b, c) { a * b + c }
        fn mul_sub_f64(a, b, c) { a * b - c }
        fn neg_mul_add_f64(a, b, c) { c - a * b }
        fn less_f64(a, b) { f64::from_bits(u64::from(a < b).wrapping_neg()) };

        u64:
        fn and(a, b) { a & b }
        fn or(a, b) { a | b }
        fn xor(a, b) { a ^ b }
        fn add_u64(a, b) { a.wrapping_add(b) }
        fn sub_u64(a, b) { a.wrapping_sub(b) }
        fn mul_halves_u64(a, b) { u64::from(a as u32) * u64::from(b as u32) }
        fn mul_halves_i64(a, b) { (i64::from(a as i32) * i64::from(b as i32)) as u64 }
        fn high_halves_u64(even, odd) { even >> 32 | odd >> 32 << 32 }
        fn odd_lanes_u32(a) { a >> 32 };

        u32:
        fn add_u32(a, b) { a.wrapping_add(b) }
        fn sub_u32(a, b) { a.wrapping_sub(b) }
        fn min_u32(a, b) { a.min(b) }
        fn mul_low_u32(a, b) { a.wrapping_mul(b) };

        i16:
        fn add_i16(a, b) { a.wrapping_add(b) }
        fn sub_i16(a, b) { a.wrapping_sub(b) }
        fn min_u16(a, b) { (a as u16).min(b as u16) as i16 }
        fn mul_low_i16(a, b) { a.wrapping_mul(b) }
        fn mul_high_i16(a, b) { ((i32::from(a) * i32::from(b)) >> 16) as i16 }
        fn mul_round_i16(a, b) { ((i32::from(a) * i32::from(b) + (1 << 14)) >> 15) as i16 };
    }

    #[inline]
    fn shl_u64(self, a: Register, bits: u32) -> Register {
        from_lanes(|index| view::<u64>(&a)[index] << bits)
    }

    #[inline]
    fn shr_u64(self, a: Register, bits: u32) -> Register {
        from_lanes(|index| view::<u64>(&a)[index] >> bits)
    }

    #[inline]
    fn narrow_u64(self, a: Register, b: Register) -> Register {
        cast([a.0[0], a.0[2], b.0[0], b.0[2]])
    }

    #[inline]
    fn narrow_u32(self, a: Register, b: Register) -> Register {
        from_lanes(|index| [a, b][index / 4].0[index % 4] as u16)
    }
}
