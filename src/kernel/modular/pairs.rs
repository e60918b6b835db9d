//! The schoolbook product modulo a small number, on instructions that sum two products in a lane.
//!
//! Residues are bytes with 16-bit sums, or 16-bit values with 32-bit sums. A register of the long
//! operand holds pairs (a(i), a(i+1)). The pair (b(j), b(j-1)) turns each into two terms of output
//! i + j, and the pair (b(j+1), b(j)) into two of the next output.

use bytemuck::{Pod, Zeroable};

use crate::Error;
use crate::kernel::costs::{PAIRS_FEWEST_TERMS, pairs_crossover};
use crate::kernel::window::Window;
use crate::simd::{Isa, Simd, lanes, load, unrolled, vector_kernel, view};
use crate::transform::field::Arithmetic;
use crate::transform::field::shoup32::Shoup32Lanes;
use crate::transform::workspace;
use crate::word::Reducer;

/// The largest moduli for each width. Past them, sums need reducing after almost every term.
const BYTE_LIMIT: u64 = 64;
const LIMIT: u64 = 1 << 15;

/// The most bytes of the long operand in one step, and so the zeros on each side of it.
const STEP_BYTES: usize = 128;
const STACK_WORDS: usize = 96;

/// Whether this is the fastest product. `has_roots` says if a 16-bit transform could do it.
#[inline]
pub(super) fn pays(window: &Window<u64>, reducer: &Reducer, has_roots: impl Fn() -> bool) -> bool {
    let m = reducer.modulus();
    let beats = |has_roots| window.is_shorter_than(pairs_crossover(m, m <= BYTE_LIMIT, has_roots));
    m <= LIMIT
        && window.out.len() >= 16
        && window.out.len().saturating_mul(window.b.len()) >= PAIRS_FEWEST_TERMS
        && !Isa::current().is_portable()
        && (beats(true) || beats(false) && !has_roots())
}

/// Computes a window whose first operand is the longer.
pub(super) fn run(window: Window<u64>, reducer: &Reducer) -> Result<(), Error> {
    let is_bytes = reducer.modulus() <= BYTE_LIMIT;
    let values = window.a.len() + window.b.len() + 3;
    let len = 2 * STEP_BYTES / 8 + values.div_ceil(if is_bytes { 8 } else { 4 });
    let (mut stack, mut loan);
    let zeros = if len <= STACK_WORDS {
        stack = [0u64; STACK_WORDS];
        &mut stack[..]
    } else {
        loan = workspace::borrow();
        let words = loan.get().scratch.reserve(len)?;
        words.fill(0);
        words
    };
    if is_bytes {
        vector_kernel!(simd => schoolbook(simd, Bytes::new(simd, reducer), window, zeros));
    } else {
        vector_kernel!(simd => schoolbook(simd, Shorts::new(simd, reducer), window, zeros));
    }
    Ok(())
}

/// One width of residues, and of their sums.
trait Width<S: Simd>: Copy {
    type Value: Pod;
    /// Two values, or one sum.
    type Pair: Pod;

    /// How many times a folded sum may take [`Self::add_products`].
    fn run_len(self) -> usize;
    fn of_long(self, residue: u64) -> Self::Value;
    fn of_short(self, residue: u64) -> Self::Value;
    fn add_products(self, sums: S::Vector, long: S::Vector, short: S::Vector) -> S::Vector;
    fn fold(self, sums: S::Vector) -> S::Vector;
    /// From a folded sum to [0, m).
    fn canonical(self, sums: S::Vector) -> S::Vector;
    fn widen(residue: Self::Value) -> u64;
}

/// The long operand is in [0, m) and the short one within ±m/2, so a pair is at most m(m - 1).
/// With r = round(2^15/m), a fold subtracts round(x·r/2^15)·m, which leaves at most
/// m/2 + |x|·m/2^16 < m.
#[derive(Clone, Copy)]
struct Bytes<S> {
    simd: S,
    modulus: u8,
    reciprocal: u16,
}

impl<S: Simd> Bytes<S> {
    #[inline(always)]
    fn new(simd: S, reducer: &Reducer) -> Self {
        let reciprocal = (reducer.word_reciprocal() >> 48).div_ceil(2) as u16;
        Self { simd, modulus: reducer.modulus() as u8, reciprocal }
    }
}

impl<S: Simd> Width<S> for Bytes<S> {
    type Value = u8;
    type Pair = u16;

    #[inline(always)]
    fn run_len(self) -> usize {
        let m = u32::from(self.modulus);
        ((i16::MAX as u32 - m) / (m * (m - 1))) as usize
    }

    #[inline(always)]
    fn of_long(self, residue: u64) -> u8 {
        residue as u8
    }

    #[inline(always)]
    fn of_short(self, residue: u64) -> u8 {
        let (x, m) = (residue as u8, self.modulus);
        x.wrapping_sub(if x > m / 2 { m } else { 0 })
    }

    #[inline(always)]
    fn add_products(self, sums: S::Vector, long: S::Vector, short: S::Vector) -> S::Vector {
        self.simd.add_i16(sums, self.simd.mul_pairs_i8(long, short))
    }

    #[inline(always)]
    fn fold(self, sums: S::Vector) -> S::Vector {
        let simd = self.simd;
        let quotient = simd.mul_round_i16(sums, simd.splat(self.reciprocal));
        simd.sub_i16(sums, simd.mul_low_i16(quotient, simd.splat(u16::from(self.modulus))))
    }

    #[inline(always)]
    fn canonical(self, sums: S::Vector) -> S::Vector {
        self.simd.min_u16(sums, self.simd.add_i16(sums, self.simd.splat(u16::from(self.modulus))))
    }

    #[inline(always)]
    fn widen(residue: u8) -> u64 {
        residue.into()
    }
}

/// Both operands are within ±m/2, so a pair is at most m²/2. A fold gives a sum's high half the
/// weight 2^16 modulo m, centred, which leaves less than m·2^14 + 2^16 in size.
#[derive(Clone, Copy)]
struct Shorts<S> {
    simd: S,
    modulus: u16,
    radix: u16,
    /// Shoup's companion for 1.
    reciprocal: u32,
}

impl<S: Simd> Shorts<S> {
    #[inline(always)]
    fn new(simd: S, reducer: &Reducer) -> Self {
        let (modulus, reciprocal) = (reducer.modulus() as u16, reducer.word_reciprocal() >> 32);
        let shorts = Self { simd, modulus, radix: 0, reciprocal: reciprocal as u32 };
        Self { radix: shorts.of_short(reducer.reduce(1 << 16)), ..shorts }
    }
}

impl<S: Simd> Width<S> for Shorts<S> {
    type Value = u16;
    type Pair = u32;

    #[inline(always)]
    fn run_len(self) -> usize {
        let m = u32::from(self.modulus);
        ((i32::MAX as u32 - (m << 14) - (1 << 16)) / (m * m / 2)) as usize
    }

    #[inline(always)]
    fn of_long(self, residue: u64) -> u16 {
        self.of_short(residue)
    }

    #[inline(always)]
    fn of_short(self, residue: u64) -> u16 {
        let (x, m) = (residue as u16, self.modulus);
        x.wrapping_sub(if x > m / 2 { m } else { 0 })
    }

    #[inline(always)]
    fn add_products(self, sums: S::Vector, long: S::Vector, short: S::Vector) -> S::Vector {
        self.simd.add_u32(sums, self.simd.mul_pairs_i16(long, short))
    }

    #[inline(always)]
    fn fold(self, sums: S::Vector) -> S::Vector {
        let low = self.simd.and(sums, self.simd.splat(0xffff_u32));
        self.add_products(low, sums, self.simd.splat(u32::from(self.radix) << 16))
    }

    #[inline(always)]
    fn canonical(self, sums: S::Vector) -> S::Vector {
        let (simd, m) = (self.simd, u32::from(self.modulus));
        let arith = Shoup32Lanes::<S, 31>::modulo(simd, m);
        arith.mul(simd.add_u32(sums, simd.splat(m << 15)), arith.broadcast(&[1, self.reciprocal]))
    }

    #[inline(always)]
    fn widen(residue: u16) -> u64 {
        residue.into()
    }
}

/// The registers of the long operand in one step.
const fn registers<S: Simd>() -> usize {
    if size_of::<S::Vector>() > STEP_BYTES / 4 { 2 } else { 4 }
}

#[inline(always)]
fn schoolbook<S: Simd, W: Width<S>>(simd: S, width: W, window: Window<u64>, zeros: &mut [u64]) {
    let Window { out, start, a, b } = window;
    let lanes = lanes::<S, W::Value>();
    let step = registers::<S>() * lanes;
    let (long, short) = bytemuck::cast_slice_mut(zeros).split_at_mut(a.len() + 2 * step);
    for (value, &residue) in long[step..].iter_mut().zip(a) {
        *value = width.of_long(residue);
    }
    for (value, &residue) in short[1..].iter_mut().zip(b.iter().rev()) {
        *value = width.of_short(residue);
    }
    let run_len = 2 * width.run_len();
    for (index, out) in out.chunks_mut(step).enumerate() {
        // `short[t..]` meets `long[t + origin - b.len()..]`, for every second t that has a term.
        let origin = start + index * step + step + 1;
        let first = (b.len() + 1).saturating_sub(origin);
        let end = (b.len() + 1).min(a.len() + b.len() + step - origin);
        let mut sums = [[S::Vector::zeroed(); 2]; 4];
        let mut at = first;
        while at < end {
            let count = run_len.min(end - at);
            let mut long: &[W::Value] = &long[at + origin - b.len()..][..count - 1 + step];
            let mut short: &[W::Value] = &short[at..][..count + 2];
            while long.len() >= step && short.len() >= 3 {
                let even = simd.splat(load::<W::Pair, _>(&short[1..]));
                let odd = simd.splat(load::<W::Pair, _>(short));
                unrolled!(registers::<S>(), |register| {
                    let (pairs, sums) = (load(&long[register * lanes..]), &mut sums[register]);
                    sums[0] = width.add_products(sums[0], pairs, even);
                    sums[1] = width.add_products(sums[1], pairs, odd);
                });
                (long, short) = (&long[2..], &short[2..]);
            }
            unrolled!(registers::<S>(), |register| {
                sums[register] = [width.fold(sums[register][0]), width.fold(sums[register][1])];
            });
            at += run_len;
        }
        let mut residues = [S::Vector::zeroed(); 4];
        unrolled!(registers::<S>(), |register| {
            let odd =
                simd.shl_u64(width.canonical(sums[register][1]), 8 * size_of::<W::Value>() as u32);
            residues[register] = simd.or(width.canonical(sums[register][0]), odd);
        });
        for (word, &residue) in out.iter_mut().zip(view(&residues)) {
            *word = W::widen(residue);
        }
    }
}
