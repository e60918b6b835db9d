//! Long multiplication in digits of 52 bits, on AVX-512's integer multiply-adds.
//!
//! Thirteen limbs are sixteen digits, which fill two registers: a *group*. A column of the product
//! sums at most 160 low halves and 160 high halves, of 52 bits each, so it stays below 2^61, and
//! carries are made once.

use std::arch::x86_64::__m512i;

use bytemuck::{Zeroable, must_cast};

use crate::kernel::costs::{LIMB_IFMA, LIMB_IFMA_SQUARE};
use crate::simd::{Avx512, Isa, Simd, load, view};
use crate::word::limbs::add_assign;

const GROUP_LIMBS: usize = 13;
const GROUP_DIGITS: usize = 16;
const DIGIT_BITS: usize = 52;

const MOST_GROUPS: usize = 10;
const LONGEST: usize = MOST_GROUPS * GROUP_LIMBS;

type Group = [__m512i; 2];

/// The instruction set, if this kernel is the best for these operands.
#[inline]
pub(super) fn serving(long: &[u64], short: &[u64]) -> Option<Avx512> {
    let Isa::Avx512(simd) = Isa::current() else { return None };
    let from = if std::ptr::eq(long, short) { LIMB_IFMA_SQUARE } else { LIMB_IFMA };
    (simd.has_ifma() && (from..=LONGEST).contains(&short.len())).then_some(simd)
}

/// `out = long·short`, for operands that [`serving`] accepts.
#[inline(never)]
pub(super) fn mul_into(simd: Avx512, out: &mut [u64], long: &[u64], short: &[u64]) {
    if long.len() > LONGEST {
        return mul_by_blocks(simd, out, long, short);
    }
    simd.vectorize(
        #[inline(always)]
        move || {
            // Short products cannot afford to clear the longest scratch.
            let (mut few, mut many);
            let zeros: &mut [Group] = if long.len() <= 3 * GROUP_LIMBS {
                few = [Group::zeroed(); 2 * 3 + 2];
                &mut few
            } else {
                many = [Group::zeroed(); 2 * MOST_GROUPS + 2];
                &mut many
            };
            multiply(simd, out, long, short, zeros);
        },
    );
}

fn mul_by_blocks(simd: Avx512, out: &mut [u64], long: &[u64], short: &[u64]) {
    let overlap = &mut [0; LONGEST][..short.len()];
    for (index, block) in long.chunks(LONGEST).enumerate() {
        let out = &mut out[index * LONGEST..][..block.len() + short.len()];
        if block.len() < short.len() {
            mul_into(simd, out, short, block);
        } else {
            mul_into(simd, out, block, short);
        }
        add_assign(out, overlap);
        overlap.copy_from_slice(&out[block.len()..]);
    }
}

#[inline(always)]
fn multiply(simd: Avx512, out: &mut [u64], long: &[u64], short: &[u64], zeros: &mut [Group]) {
    // The long operand has a group of zeros on each side.
    let (a, b) = zeros.split_at_mut(long.len().div_ceil(GROUP_LIMBS) + 2);
    to_digits(simd, &mut a[1..], long);
    to_digits(simd, b, short);
    let digits = |limbs: &[u64]| (64 * limbs.len()).div_ceil(DIGIT_BITS);
    let (a, b): (&[u64], &[u64]) = (view(a), &view(b)[..digits(short)]);
    let mut carries = Carries::default();
    for (group, out) in out.chunks_mut(GROUP_LIMBS).enumerate() {
        let next = (group + 1) * GROUP_DIGITS;
        let end = b.len().min(next);
        let first = (next + 1).saturating_sub(GROUP_DIGITS + digits(long)).min(end);
        let [mut low, mut high] = [Group::zeroed(); 2];
        let reach = a.get(next + 1 - end..).unwrap_or_default();
        for (window, &factor) in reach.windows(GROUP_DIGITS).zip(b[first..end].iter().rev()) {
            let (window, factor): (Group, _) = (load(window), simd.splat(factor));
            for half in 0..2 {
                low[half] = simd.mul_add_low_u52(low[half], window[half], factor);
                high[half] = simd.mul_add_high_u52(high[half], window[half], factor);
            }
        }
        to_limbs(simd, out, carries.settle(simd, low, high));
    }
}

/// For each of 16 pieces of `to` bits, the piece of `from` bits that lies `later` places after the
/// one in which it starts, and how far that must move: down if `later` is 0, and else up.
const fn sources(to: usize, from: usize, later: usize) -> [Group; 2] {
    let (mut table, mut piece) = ([[0u64; GROUP_DIGITS]; 2], 0);
    while piece < GROUP_DIGITS {
        table[0][piece] = (piece * to / from + later) as u64;
        table[1][piece] = (later * from).abs_diff(piece * to % from) as u64;
        piece += 1;
    }
    must_cast(table)
}

/// The digits keep stray bits above their 52, which the multiplier ignores.
#[inline(always)]
fn to_digits(simd: Avx512, groups: &mut [Group], limbs: &[u64]) {
    let [[own, down], [next, up]] =
        const { [sources(DIGIT_BITS, 64, 0), sources(DIGIT_BITS, 64, 1)] };
    for (group, limbs) in groups.iter_mut().zip(limbs.chunks(GROUP_LIMBS)) {
        let limbs = [simd.load_first_u64(limbs), simd.load_first_u64(&limbs[limbs.len().min(8)..])];
        for half in 0..2 {
            group[half] = simd.or(
                simd.shr_each_u64(simd.pick_u64(limbs, own[half]), down[half]),
                simd.shl_each_u64(simd.pick_u64(limbs, next[half]), up[half]),
            );
        }
    }
}

/// A limb takes bits from up to three digits, which are below 2^52.
#[inline(always)]
fn to_limbs(simd: Avx512, out: &mut [u64], digits: Group) {
    let [[own, down], later @ ..] = const {
        [sources(64, DIGIT_BITS, 0), sources(64, DIGIT_BITS, 1), sources(64, DIGIT_BITS, 2)]
    };
    for half in 0..2 {
        let mut limbs = simd.shr_each_u64(simd.pick_u64(digits, own[half]), down[half]);
        for [next, up] in &later {
            limbs = simd.or(limbs, simd.shl_each_u64(simd.pick_u64(digits, next[half]), up[half]));
        }
        let first = out.len().min(8 * half);
        simd.store_first_u64(&mut out[first..], limbs);
    }
}

/// What one group of columns passes to the next.
struct Carries {
    /// In the last lane, the sum of the high halves.
    high: __m512i,
    /// In the last lane, what that column had above its digit.
    excess: __m512i,
    ripple: u32,
}

impl Default for Carries {
    #[inline(always)]
    fn default() -> Self {
        Self { high: Zeroable::zeroed(), excess: Zeroable::zeroed(), ripple: 0 }
    }
}

impl Carries {
    /// The digits of a group, from its sums of low and of high halves.
    ///
    /// Moving each column's excess up leaves less than 2^52 + 2^9. Then a digit either overflows by
    /// itself, or passes a carry on if it is all ones, and one addition of the masks finds them all.
    #[inline(always)]
    fn settle(&mut self, simd: Avx512, mut digits: Group, high: Group) -> Group {
        let largest = simd.splat(u64::MAX >> (64 - DIGIT_BITS));
        let one_up: __m512i = must_cast([7u64, 8, 9, 10, 11, 12, 13, 14]);
        let (mut overflows, mut passes) = (0, 0);
        for half in 0..2 {
            let columns =
                simd.add_u64(digits[half], simd.pick_u64([self.high, high[half]], one_up));
            let excess = simd.shr_u64(columns, DIGIT_BITS as u32);
            let carried = simd.pick_u64([self.excess, excess], one_up);
            digits[half] = simd.add_u64(simd.and(columns, largest), carried);
            (self.high, self.excess) = (high[half], excess);
            let [above, equal] = simd.compare_u64(digits[half], largest);
            overflows |= u32::from(above) << (8 * half);
            passes |= u32::from(equal) << (8 * half);
        }
        let incoming = (2 * overflows + self.ripple + passes) ^ passes;
        self.ripple = incoming >> GROUP_DIGITS;
        for (digits, incoming) in digits.iter_mut().zip(incoming.to_le_bytes()) {
            *digits = simd.and(simd.increment_u64(*digits, incoming), largest);
        }
        digits
    }
}
