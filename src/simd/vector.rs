//! What every instruction set provides.

use bytemuck::Pod;

/// An instruction set. A value of the type proves that the CPU has it.
///
/// There is one register type; each method's suffix says how it reads the lanes. Integer
/// arithmetic wraps. Everything between [`Simd::vectorize`] and these methods must be
/// `#[inline(always)]`, closures too, or it is compiled without the instructions and crawls.
pub(crate) trait Simd: Copy + Send + Sync + 'static {
    type Vector: Pod + Send + Sync;

    /// Whether the `mul_add` family rounds only once. All but the portable set have it.
    const FMA: bool;

    /// Whether [`Self::mul_low_u64`] is one instruction.
    const MULTIPLIES_WORDS: bool = false;

    /// Whether [`Self::mul_add_high_u52`] is one instruction. Call that only if so.
    #[inline(always)]
    fn has_ifma(self) -> bool {
        false
    }

    /// Runs `kernel` in a function compiled for this instruction set.
    fn vectorize<T>(self, kernel: impl FnOnce() -> T) -> T;

    /// [`Self::vectorize`], which the portable set refuses, and so does not compile.
    #[inline(always)]
    fn vectorize_natively<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.vectorize(kernel)
    }

    /// Reads both registers as blocks of `bytes` (a power of two from 2 to half a register), and
    /// gives the even blocks a0 b0 a2 b2 … and the odd blocks a1 b1 a3 b3 …. It is its own inverse.
    fn swap_blocks(self, a: Self::Vector, b: Self::Vector, bytes: usize) -> [Self::Vector; 2];

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_f64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_f64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_f64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c.
    fn mul_add_f64(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// a·b - c.
    fn mul_sub_f64(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c - a·b.
    fn neg_mul_add_f64(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// All ones where a < b, else zero.
    fn less_f64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_u64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_u64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `bits` is below 64.
    fn shl_u64(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// `bits` is below 64.
    fn shr_u64(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The full products of the low halves of the 64-bit lanes.
    fn mul_halves_u64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The same, with the halves read as signed.
    fn mul_halves_i64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The high halves of the 64-bit lanes of `even` and `odd`, interleaved.
    fn high_halves_u64(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
    /// The low halves of the 64-bit lanes of `a`, then those of `b`.
    fn narrow_u64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_u32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_u32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min_u32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low_u32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The lanes of `a`, then those of `b`, in 16 bits each. They are below 2^16.
    fn narrow_u32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Moves each odd lane into the even lane below it, leaving the odd lanes unspecified.
    fn odd_lanes_u32(self, a: Self::Vector) -> Self::Vector;

    fn add_i16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_i16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min_u16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_low_i16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// floor(a·b / 2^16).
    fn mul_high_i16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// floor(a·b / 2^15 + 1/2), for b above -2^15.
    fn mul_round_i16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each 32-bit lane, the sum of its two products.
    fn mul_pairs_i16(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The 64-bit lanes of four registers, in 16 bits each. They are below 2^16.
    #[inline(always)]
    fn narrow_u64_twice(
        self,
        a: Self::Vector,
        b: Self::Vector,
        c: Self::Vector,
        d: Self::Vector,
    ) -> Self::Vector {
        self.narrow_u32(self.narrow_u64(a, b), self.narrow_u64(c, d))
    }

    /// The lanes of four registers, below 2^16, in 16 bits each. Each 16 bytes of the result take
    /// theirs from the same 16 bytes of the four, which is cheaper than keeping their order.
    #[inline(always)]
    fn pack_u64(self, words: [Self::Vector; 4]) -> Self::Vector {
        from_lanes(
            #[inline(always)]
            |lane| view::<_, u64>(&words[lane % 8 / 2..])[lane / 8 * 2 + lane % 2] as u16,
        )
    }

    /// Undoes [`Self::pack_u64`].
    #[inline(always)]
    fn unpack_u16(self, a: Self::Vector) -> [Self::Vector; 4] {
        let words = lanes::<Self, u64>();
        from_lanes(
            #[inline(always)]
            |lane| {
                u64::from(view::<_, u16>(&[a])[lane % words / 2 * 8 + lane / words * 2 + lane % 2])
            },
        )
    }

    /// In each 16-bit lane, the sum of its two products. No byte of `a` is negative.
    #[inline(always)]
    fn mul_pairs_i8(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (a, b) = ([a], [b]);
        let product =
            |at: usize| i16::from(view::<_, i8>(&a)[at]) * i16::from(view::<_, i8>(&b)[at]);
        from_lanes(|lane| product(2 * lane) + product(2 * lane + 1))
    }

    #[inline]
    fn mul_low_u64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_lanes(|lane| view::<_, u64>(&[a])[lane].wrapping_mul(view(&[b])[lane]))
    }

    /// `sums` plus the high 52 bits of the products of each lane's low 52 bits.
    #[inline]
    fn mul_add_high_u52(
        self,
        sums: Self::Vector,
        a: Self::Vector,
        b: Self::Vector,
    ) -> Self::Vector {
        let digit =
            |x: Self::Vector, lane: usize| u128::from(view::<_, u64>(&[x])[lane] << 12 >> 12);
        self.add_u64(sums, from_lanes(|lane| ((digit(a, lane) * digit(b, lane)) >> 52) as u64))
    }

    /// The lanes of `low` ‖ `high` from number `first` on.
    #[inline(always)]
    fn window_u32(self, low: Self::Vector, high: Self::Vector, first: usize) -> Self::Vector {
        let both = [low, high];
        from_lanes(
            #[inline(always)]
            |lane| view::<_, u32>(&both)[first + lane],
        )
    }

    /// All ones where a < b, else zero.
    #[inline(always)]
    fn less_u64(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let both = [a, b];
        from_lanes(
            #[inline(always)]
            |lane| {
                let words = view::<_, u64>(&both);
                u64::from(words[lane] < words[words.len() / 2 + lane]).wrapping_neg()
            },
        )
    }

    /// From [0, 2·limit) to [0, limit), for a limit of at most 2^63.
    #[inline(always)]
    fn below_u64(self, x: Self::Vector, limit: Self::Vector) -> Self::Vector {
        let (x, lowered) = ([x], [self.sub_u64(x, limit)]);
        from_lanes(
            #[inline(always)]
            |lane| view::<_, u64>(&x)[lane].min(view(&lowered)[lane]),
        )
    }

    /// The lanes of one `half` of `a`, 0 or 1, in 64 bits each.
    #[inline(always)]
    fn widen_u32(self, a: Self::Vector, half: usize) -> Self::Vector {
        from_lanes(|lane| u64::from(view::<_, u32>(&[a])[half * lanes::<Self, u64>() + lane]))
    }

    /// The lanes of one `quarter` of `a`, from 0 to 3, in 64 bits each.
    #[inline(always)]
    fn widen_u16(self, a: Self::Vector, quarter: usize) -> Self::Vector {
        from_lanes(|lane| u64::from(view::<_, u16>(&[a])[quarter * lanes::<Self, u64>() + lane]))
    }

    #[inline(always)]
    fn splat_u64(self, word: u64) -> Self::Vector {
        from_lanes(|_| word)
    }

    #[inline(always)]
    fn splat_u32(self, lane: u32) -> Self::Vector {
        self.splat_u64(u64::from(lane) * 0x1_0000_0001)
    }

    #[inline(always)]
    fn splat_u16(self, lane: u16) -> Self::Vector {
        self.splat_u32(u32::from(lane) * 0x1_0001)
    }

    /// A register with `value`, of 16, 32 or 64 bits, in every lane.
    #[inline(always)]
    fn splat<T: Pod>(self, value: T) -> Self::Vector {
        #[repr(C)]
        union Bits<T: Copy> {
            value: T,
            word: u64,
            half: u32,
            quarter: u16,
        }
        let bits = Bits { value };
        // SAFETY: each branch reads no more bytes than `value` has, and they are plain data.
        unsafe {
            if const { size_of::<T>() == 8 } {
                self.splat_u64(bits.word)
            } else if const { size_of::<T>() == 4 } {
                self.splat_u32(bits.half)
            } else {
                const { assert!(matches!(size_of::<T>(), 2 | 4 | 8)) };
                self.splat_u16(bits.quarter)
            }
        }
    }
}

/// The byte shuffles of [`Simd::unpack_u16`], for x86 registers of `WORDS` words.
#[cfg(target_arch = "x86_64")]
pub(super) const fn unpacking_bytes<const WORDS: usize>() -> [[u64; WORDS]; 4] {
    let (mut shuffles, mut index) = ([[0; WORDS]; 4], 0);
    while index < 4 * WORDS {
        let first = (index / WORDS * 4 + index % 2 * 2) as u64;
        shuffles[index / WORDS][index % WORDS] = u64::MAX << 16 | (first + 1) << 8 | first;
        index += 1;
    }
    shuffles
}

/// Storage that is aligned for the registers of every instruction set.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Line([u64; 8]);

// SAFETY: 64 bytes of integers, with no padding.
unsafe impl bytemuck::Zeroable for Line {}
// SAFETY: as above.
unsafe impl Pod for Line {}

/// Registers at any address, as which a slice of lanes can be viewed.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct Unaligned<V>(pub(crate) V);

// SAFETY: it has the bytes of `V` and no others.
unsafe impl<V: Pod> bytemuck::Zeroable for Unaligned<V> {}
// SAFETY: as above.
unsafe impl<V: Pod> Pod for Unaligned<V> {}

/// How many `T` a register holds.
#[inline(always)]
pub(crate) const fn lanes<S: Simd, T>() -> usize {
    size_of::<S::Vector>() / size_of::<T>()
}

/// Builds a register lane by lane. The compiler turns a fixed pattern into a shuffle.
#[inline(always)]
pub(crate) fn from_lanes<V: Pod, T: Pod>(lane: impl Fn(usize) -> T) -> V {
    let mut vector = V::zeroed();
    let slots: &mut [T] = bytemuck::must_cast_slice_mut(std::slice::from_mut(&mut vector));
    for (index, slot) in slots.iter_mut().enumerate() {
        *slot = lane(index);
    }
    vector
}

/// Reads a register from the start of `source`, at any alignment.
#[inline]
pub(crate) fn load<V: Pod, T: Pod>(source: &[T]) -> V {
    let source = &source[..size_of::<V>().div_ceil(size_of::<T>())];
    // SAFETY: `source` spans the bytes read, and any initialised bytes are a valid `V`.
    unsafe { source.as_ptr().cast::<V>().read_unaligned() }
}

/// Writes a register to the start of `target`, at any alignment.
#[inline]
pub(crate) fn store<V: Pod, T: Pod>(target: &mut [T], vector: V) {
    let target = &mut target[..size_of::<V>().div_ceil(size_of::<T>())];
    // SAFETY: `target` spans the bytes written, and any initialised bytes are valid `T`s.
    unsafe { target.as_mut_ptr().cast::<V>().write_unaligned(vector) }
}

/// The longest step that [`convert`] takes.
const LONGEST_STEP: usize = 32;

/// Fills `output` from as many values of `input`, through `step(from, to)` on runs of `len`.
/// Runs may overlap, and a short input is padded with zeros.
#[inline(always)]
pub(crate) fn convert<I: Pod, O: Pod>(
    output: &mut [O],
    input: &[I],
    len: usize,
    step: impl Fn(&[I], &mut [O]),
) {
    let input = &input[..output.len()];
    let Some(last) = output.len().checked_sub(len) else {
        let (mut from, mut to) = ([I::zeroed(); LONGEST_STEP], [O::zeroed(); LONGEST_STEP]);
        from[..input.len()].copy_from_slice(input);
        step(&from[..len], &mut to[..len]);
        return output.copy_from_slice(&to[..input.len()]);
    };
    for (to, from) in output.chunks_exact_mut(len).zip(input.chunks_exact(len)) {
        step(from, to);
    }
    if last % len != 0 {
        step(&input[last..], &mut output[last..]);
    }
}

/// The lanes of some registers.
#[inline]
pub(crate) fn view<V: Pod, T: Pod>(vectors: &[V]) -> &[T] {
    bytemuck::must_cast_slice(vectors)
}

/// `unrolled!(count, |index| body)` runs `body` on 0 to `count` - 1, for a constant count up to 4, with
/// no loop: the compiler sees each index as a constant, which shuffles need and which its own
/// unrolling does not always give.
macro_rules! unrolled {
    ($count:expr, |$index:ident| $body:expr) => {{
        const { assert!($count <= 4) };
        #[allow(unused_mut)]
        let mut body = $crate::simd::always_inlined(
            #[inline(always)]
            |$index: usize| $body,
        );
        if const { $count > 0 } {
            body(0);
        }
        if const { $count > 1 } {
            body(1);
        }
        if const { $count > 2 } {
            body(2);
        }
        if const { $count > 3 } {
            body(3);
        }
    }};
}
pub(crate) use unrolled;

/// Only an argument may carry the attribute that a closure needs.
#[inline(always)]
pub(crate) fn always_inlined<F>(closure: F) -> F {
    closure
}

/// A register of `words[0]`, `words[stride]`, `words[2·stride]`, and so on.
#[inline(always)]
pub(crate) fn gather<V: Pod>(words: &[u64], stride: usize) -> V {
    assert!(stride.saturating_mul(size_of::<V>() / 8 - 1) < words.len());
    // SAFETY: the last lane's index was just checked.
    from_lanes(
        #[inline(always)]
        |lane| unsafe { *words.get_unchecked(lane * stride) },
    )
}
