//! Karatsuba's product with independent products side by side, one in each 128-bit lane.
//!
//! The products of the low halves and of the high halves share registers, and that of the sums is
//! split again in the same way. So the method reaches down to single words, and no lane idles.

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use crate::kernel::costs::LANES_BLOCKS;
use crate::simd::Unaligned;
use crate::simd::clmul::lanes::{Lanes, TwoLanes};
use crate::simd::clmul::{Block, Carryless};

/// The longest operands that are straight-line code. Halves of longer ones have at least 3 terms.
const LONGEST_LEAF: usize = 5;
const _: () = assert!(LANES_BLOCKS > LONGEST_LEAF);

/// Enough for operands of `len` blocks. Pairing takes 6·`len` blocks, pairing again twice that over
/// all its halvings, and halves round up.
pub(super) fn scratch_len(len: usize) -> usize {
    if len < LANES_BLOCKS { 0 } else { 20 * len + 64 }
}

/// A product of operands of equal length: `(out, a, b, scratch)`.
type Product<'a> = &'a dyn Fn(&mut [Block], &[Block], &[Block], &mut [Block]);

/// `out` = a·b for equal lengths from [`LANES_BLOCKS`] on, given a `product` for half as long.
#[inline(always)]
pub(super) fn mul_into<C: Carryless>(
    c: C,
    out: &mut [Block],
    [a, b]: [&[Block]; 2],
    scratch: &mut [Block],
    product: Product,
) {
    let paired: Product = &|out, a, b, scratch| in_two_lanes(c, out, [a, b], scratch);
    c.vectorize(
        #[inline(always)]
        || pair_halves::<2>(out, [a, b], scratch, [paired, product]),
    );
}

fn in_two_lanes<C: Carryless>(
    c: C,
    out: &mut [Block],
    [a, b]: [&[Block]; 2],
    scratch: &mut [Block],
) {
    #[cfg(target_arch = "x86_64")]
    if a.len() >= 2 * LANES_BLOCKS
        && let Some(wide) = crate::simd::FourLanes::detect()
    {
        return in_four_lanes(wide, out, [a, b], scratch, &|out, a, b, scratch| {
            in_two_lanes(c, out, [a, b], scratch)
        });
    }
    karatsuba(TwoLanes(c), cast_slice_mut(out), [a, b].map(cast_slice), cast_slice_mut(scratch));
}

#[cfg(target_arch = "x86_64")]
fn in_four_lanes(
    wide: crate::simd::FourLanes,
    out: &mut [Block],
    operands: [&[Block]; 2],
    scratch: &mut [Block],
    product: Product,
) {
    let paired: Product = &|out, a, b, scratch| {
        let scratch = scratch.as_chunks_mut::<2>().0;
        karatsuba(wide, cast_slice_mut(out), [a, b].map(cast_slice), cast_slice_mut(scratch));
    };
    wide.vectorize(
        #[inline(always)]
        || pair_halves::<4>(out, operands, scratch, [paired, product]),
    );
}

/// One level of Karatsuba on terms of `WORDS` words. `paired` multiplies the low and the high
/// halves side by side, in terms twice as wide, and `single` their sums.
#[inline(always)]
fn pair_halves<const WORDS: usize>(
    out: &mut [Block],
    operands: [&[Block]; 2],
    scratch: &mut [Block],
    [paired, single]: [Product; 2],
) {
    let xor = |x: [u64; WORDS], y: [u64; WORDS]| std::array::from_fn(|word| x[word] ^ y[word]);
    let half = (4 * operands[0].len() / WORDS).div_ceil(2);
    let (pairs_len, sum_len) = (half * WORDS / 2, (half * WORDS).div_ceil(4));
    let (pairs, scratch) = scratch.split_at_mut(2 * pairs_len);
    let (outer, scratch) = scratch.split_at_mut(2 * pairs_len);
    let (sums, scratch) = scratch.split_at_mut(2 * sum_len);
    let (middle, scratch) = scratch.split_at_mut(2 * sum_len);
    for (index, operand) in operands.into_iter().enumerate() {
        let (low, high) = cast_slice::<_, [u64; WORDS]>(operand).split_at(half);
        let pairs: &mut [[[u64; WORDS]; 2]] =
            cast_slice_mut(&mut pairs[index * pairs_len..][..pairs_len]);
        let sums = &mut sums[index * sum_len..][..sum_len];
        sums[sum_len - 1] = [0; 4];
        let sums: &mut [[u64; WORDS]] = &mut cast_slice_mut(sums)[..half];
        for (i, (pair, sum)) in pairs.iter_mut().zip(sums).enumerate() {
            *pair = [low[i], *high.get(i).unwrap_or(&[0; WORDS])];
            *sum = xor(pair[0], pair[1]);
        }
    }
    paired(outer, &pairs[..pairs_len], &pairs[pairs_len..], scratch);
    single(middle, &sums[..sum_len], &sums[sum_len..], scratch);

    let (outer, middle): (&[[[u64; WORDS]; 2]], &[[u64; WORDS]]) =
        (cast_slice(outer), cast_slice(middle));
    let (low, high) = cast_slice_mut::<_, [u64; WORDS]>(out).split_at_mut(2 * half);
    let ((first, second), (third, fourth)) = (low.split_at_mut(half), high.split_at_mut(half));
    for i in 0..half {
        let ([p, r], [q, s]) = (outer[i], outer[half + i]);
        first[i] = p;
        second[i] = xor(xor(q, r), xor(p, middle[i]));
        third[i] = xor(xor(q, r), xor(s, middle[half + i]));
        if let Some(last) = fourth.get_mut(i) {
            *last = s;
        }
    }
}

type Term<L> = Unaligned<<L as Lanes>::Vector>;

/// The product in each lane, for equal lengths above [`LONGEST_LEAF`].
#[inline(never)]
fn karatsuba<L: Lanes>(
    l: L,
    out: &mut [Term<L>],
    [a, b]: [&[Term<L>]; 2],
    scratch: &mut [Term<L>],
) {
    l.vectorize(
        #[inline(always)]
        move || {
            let (half, b) = (a.len().div_ceil(2), &b[..a.len()]);
            let (sums, scratch) = scratch.split_at_mut(2 * half);
            let (middle, scratch) = scratch.split_at_mut(2 * half);
            let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
            let (a_sum, b_sum) = sums.split_at_mut(half);
            (a_sum[half - 1], b_sum[half - 1]) = (a_low[half - 1], b_low[half - 1]);
            for i in 0..a_high.len().min(half) {
                a_sum[i].0 = l.xor(a_low[i].0, a_high[i].0);
                b_sum[i].0 = l.xor(b_low[i].0, b_high[i].0);
            }
            let (low, high) = out.split_at_mut(2 * half);
            let parts = [(&mut *low, a_low, b_low), (high, a_high, b_high), (middle, a_sum, b_sum)];
            for (out, a, b) in parts {
                match a.len() {
                    3 => leaf::<L, 3>(l, out, a, b),
                    4 => leaf::<L, 4>(l, out, a, b),
                    LONGEST_LEAF => leaf::<L, LONGEST_LEAF>(l, out, a, b),
                    _ => karatsuba(l, out, [a, b], scratch),
                }
            }
            let ((first, second), (third, fourth)) =
                (low.split_at_mut(half), high.split_at_mut(half));
            for i in 0..half {
                let shared = l.xor(second[i].0, third[i].0);
                let top = fourth.get(i).map_or(L::Vector::zeroed(), |term| term.0);
                second[i].0 = l.xor(shared, l.xor(first[i].0, middle[i].0));
                third[i].0 = l.xor(shared, l.xor(top, middle[half + i].0));
            }
        },
    );
}

/// N terms by N in N(N + 1)/2 products. With D = Σ a(i)·b(i)·X^i, the result is
/// D·(1 + X + … + X^(N-1)) plus (a(i) + a(j))·(b(i) + b(j))·X^(i+j) for each i < j.
#[inline(always)]
fn leaf<L: Lanes, const N: usize>(l: L, out: &mut [Term<L>], a: &[Term<L>], b: &[Term<L>]) {
    let (out, a, b, zero) = (&mut out[..2 * N], &a[..N], &b[..N], L::Vector::zeroed());
    // Each term of both operands, and the sums of their two words.
    let mut terms = [[zero; 4]; N];
    for i in 0..N {
        let (x, y) = (a[i].0, b[i].0);
        terms[i] = [x, y, l.xor(x, l.straddle(x, x)), l.xor(y, l.straddle(y, y))];
    }
    let (mut diagonal, mut carry) = ([zero; LONGEST_LEAF + 1], [zero; 2]);
    for i in 0..N {
        diagonal[i] = recombine(l, &mut carry, word_products(l, [zero; 3], terms[i]));
    }
    diagonal[N] = recombine(l, &mut carry, [zero; 3]);

    let mut window = zero;
    macro_rules! outputs {
        ($($k:literal: $(($i:literal $j:literal))*,)*) => {$(
            if const { $k < 2 * N } {
                let sums = [zero; 3];
                $(let sums = if const { $j < N } {
                    word_products(l, sums, add_terms(l, terms[$i % N], terms[$j % N]))
                } else {
                    sums
                };)*
                window = slide(l, window, &diagonal[..=N], $k);
                out[$k].0 = l.xor(window, recombine(l, &mut carry, sums));
            }
        )*};
    }
    outputs! {
        0:, 1: (0 1), 2: (0 2), 3: (0 3) (1 2), 4: (0 4) (1 3), 5: (1 4) (2 3), 6: (2 4), 7: (3 4), 8:, 9:,
    }
}

/// Moves a sum of one term fewer than `terms` has, so that it ends at term `k`.
#[inline(always)]
fn slide<L: Lanes>(l: L, sum: L::Vector, terms: &[L::Vector], k: usize) -> L::Vector {
    let sum = if k < terms.len() { l.xor(sum, terms[k]) } else { sum };
    if k + 1 >= terms.len() { l.xor(sum, terms[k + 1 - terms.len()]) } else { sum }
}

#[inline(always)]
fn add_terms<L: Lanes>(l: L, x: [L::Vector; 4], y: [L::Vector; 4]) -> [L::Vector; 4] {
    [l.xor(x[0], y[0]), l.xor(x[1], y[1]), l.xor(x[2], y[2]), l.xor(x[3], y[3])]
}

/// Adds the products of the low words, of the words' sums and of the high words.
#[inline(always)]
fn word_products<L: Lanes>(
    l: L,
    sums: [L::Vector; 3],
    [x, y, x_sum, y_sum]: [L::Vector; 4],
) -> [L::Vector; 3] {
    [
        l.xor(sums[0], l.mul_low(x, y)),
        l.xor(sums[1], l.mul_low(x_sum, y_sum)),
        l.xor(sums[2], l.mul_high(x, y)),
    ]
}

/// The next term of a result. `carry` holds the middle and the high product of the one before.
#[inline(always)]
fn recombine<L: Lanes>(
    l: L,
    carry: &mut [L::Vector; 2],
    [low, middle, high]: [L::Vector; 3],
) -> L::Vector {
    let middle = l.xor(middle, l.xor(low, high));
    let term = l.xor(l.xor(low, carry[1]), l.straddle(carry[0], middle));
    *carry = [middle, high];
    term
}
