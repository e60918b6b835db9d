//! Schoolbook and Karatsuba products on blocks of 256 coefficients.

use super::lanes;
use crate::kernel::costs::{LANES_BLOCKS, SCHOOLBOOK_BLOCKS};
use crate::simd::clmul::{Block, Carryless};

/// The scratch that [`mul_into`] needs: each level keeps four halves of the longer operand.
pub(super) fn scratch_len(a: usize, b: usize) -> usize {
    let (mut longer, mut total) = (a.max(b).min(2 * a.min(b)), lanes::scratch_len(a.min(b)));
    while longer > SCHOOLBOOK_BLOCKS {
        longer = longer.div_ceil(2);
        total += 4 * longer;
    }
    total
}

/// `out` = a·b, where `out` is as long as both operands together and neither is empty.
#[inline(never)]
pub(super) fn mul_into<C: Carryless>(
    c: C,
    out: &mut [Block],
    a: &[Block],
    b: &[Block],
    scratch: &mut [Block],
) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    match (a.len(), b.len()) {
        (2, 2) if C::IS_NATIVE => balanced::<C, 2>(c, out, a, b),
        (3, 3) if C::IS_NATIVE => balanced::<C, 3>(c, out, a, b),
        (4, 4) if C::IS_NATIVE => balanced::<C, 4>(c, out, a, b),
        (_, ..=SCHOOLBOOK_BLOCKS) => c.vectorize(
            #[inline(always)]
            || schoolbook(c, out, a, b),
        ),
        (long @ LANES_BLOCKS.., short) if C::IS_NATIVE && long == short => {
            lanes::mul_into(c, out, [a, b], scratch, &|out, a, b, scratch| {
                mul_into(c, out, a, b, scratch)
            })
        }
        (long, short) if short <= long.div_ceil(2) => by_pieces(c, out, a, b, scratch),
        _ => recurse(c, out, a, b, scratch),
    }
}

/// Karatsuba on `N` blocks by `N`, up to four, as straight-line code. Its scratch is local, so that
/// the compiler can keep it in registers.
fn balanced<C: Carryless, const N: usize>(c: C, out: &mut [Block], a: &[Block], b: &[Block]) {
    c.vectorize(
        #[inline(always)]
        || {
            let (out, a, b) = (&mut out[..2 * N], &a[..N], &b[..N]);
            let mut product = [[0; 4]; 8];
            if N > 2 {
                split(
                    c,
                    &mut product[..2 * N],
                    a,
                    b,
                    &mut [[0; 4]; 8],
                    #[inline(always)]
                    |out, a, b, _| one_or_two(c, out, a, b),
                );
            } else {
                one_or_two(c, &mut product[..2 * N], a, b);
            }
            out.copy_from_slice(&product[..2 * N]);
        },
    );
}

#[inline(always)]
fn one_or_two<C: Carryless>(c: C, out: &mut [Block], a: &[Block], b: &[Block]) {
    if a.len() == 1 {
        return schoolbook(c, out, a, b);
    }
    split(
        c,
        out,
        a,
        b,
        &mut [[0; 4]; 4],
        #[inline(always)]
        |out, a, b, _| schoolbook(c, out, a, b),
    );
}

fn recurse<C: Carryless>(c: C, out: &mut [Block], a: &[Block], b: &[Block], scratch: &mut [Block]) {
    c.vectorize(
        #[inline(always)]
        || {
            split(
                c,
                out,
                a,
                b,
                scratch,
                #[inline(always)]
                |out, a, b, scratch| mul_into(c, out, a, b, scratch),
            )
        },
    );
}

fn by_pieces<C: Carryless>(
    c: C,
    out: &mut [Block],
    a: &[Block],
    b: &[Block],
    scratch: &mut [Block],
) {
    let (product, scratch) = scratch.split_at_mut(2 * b.len());
    out.fill([0; 4]);
    for (index, piece) in a.chunks(b.len()).enumerate() {
        let product = &mut product[..piece.len() + b.len()];
        mul_into(c, product, piece, b, scratch);
        super::xor_into(out[index * b.len()..].as_flattened_mut(), product.as_flattened());
    }
}

/// One level of Karatsuba over `product`, for a `b` that is longer than half of `a`.
#[inline(always)]
fn split<C: Carryless>(
    c: C,
    out: &mut [Block],
    a: &[Block],
    b: &[Block],
    scratch: &mut [Block],
    product: impl Fn(&mut [Block], &[Block], &[Block], &mut [Block]),
) {
    let half = a.len().div_ceil(2);
    let (sums, scratch) = scratch.split_at_mut(2 * half);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (a_sum, b_sum) = sums.split_at_mut(half);
    add_halves(c, a_sum, a);
    add_halves(c, b_sum, b);
    let (low, high) = out.split_at_mut(2 * half);
    product(low, &a[..half], &b[..half], scratch);
    product(high, &a[half..], &b[half..], scratch);
    product(middle, a_sum, b_sum, scratch);

    // The quarters of `out`; only the last can be short, and is zero past its end.
    let ((first, second), (third, fourth)) = (low.split_at_mut(half), high.split_at_mut(half));
    for i in 0..half {
        let shared = c.xor(c.load(second[i]), c.load(third[i]));
        second[i] = c.store(c.xor(shared, c.xor(c.load(first[i]), c.load(middle[i]))));
        let top = c.load(*fourth.get(i).unwrap_or(&[0; 4]));
        third[i] = c.store(c.xor(shared, c.xor(top, c.load(middle[half + i]))));
    }
}

#[inline(always)]
fn add_halves<C: Carryless>(c: C, sum: &mut [Block], operand: &[Block]) {
    let (low, high) = operand.split_at(sum.len());
    for (i, (sum, &low)) in sum.iter_mut().zip(low).enumerate() {
        *sum = c.store(c.xor(c.load(low), c.load(*high.get(i).unwrap_or(&[0; 4]))));
    }
}

/// Sums each diagonal of block products before it recombines anything. A block product is four
/// products of 128-bit halves, two at a time, each by Karatsuba's three multiplications.
#[inline(always)]
fn schoolbook<C: Carryless>(c: C, out: &mut [Block], a: &[Block], b: &[Block]) {
    let zero = c.load([0; 4]);
    let mut carry = zero;
    let diagonals = a.len() + b.len() - 1;
    for (k, slot) in out[..diagonals].iter_mut().enumerate() {
        let (mut by_first, mut by_second) = ([zero; 3], [zero; 3]);
        for j in k.saturating_sub(a.len() - 1)..b.len().min(k + 1) {
            let (x, y) = (c.load(a[k - j]), c.load(b[j]));
            let [first, second] = c.zip_halves(y, y);
            accumulate(c, &mut by_first, x, first);
            accumulate(c, &mut by_second, x, second);
        }
        // In units of 128 bits these start at 0, 1, 1 and 2.
        let [first_low, first_high] = recombine(c, by_first);
        let [second_low, second_high] = recombine(c, by_second);
        let straddling = c.xor(first_high, second_low);
        let (below, above) = (c.zip_halves(zero, straddling)[0], c.zip_halves(straddling, zero)[1]);
        *slot = c.store(c.xor(c.xor(first_low, below), carry));
        carry = c.xor(second_high, above);
    }
    out[diagonals] = c.store(carry);
}

#[inline(always)]
fn accumulate<C: Carryless>(c: C, sums: &mut [C::Vector; 3], x: C::Vector, y: C::Vector) {
    let (x_sum, y_sum) = (c.xor(x, c.zip_words(x, x)[1]), c.xor(y, c.zip_words(y, y)[1]));
    sums[0] = c.xor(sums[0], c.mul_low(x, y));
    sums[1] = c.xor(sums[1], c.mul_low(x_sum, y_sum));
    sums[2] = c.xor(sums[2], c.mul_high(x, y));
}

/// The low and the high 128 bits of each half's product.
#[inline(always)]
fn recombine<C: Carryless>(c: C, [low, middle, high]: [C::Vector; 3]) -> [C::Vector; 2] {
    let zero = c.load([0; 4]);
    let middle = c.xor(middle, c.xor(low, high));
    [c.xor(low, c.zip_words(zero, middle)[0]), c.xor(high, c.zip_words(middle, zero)[1])]
}
