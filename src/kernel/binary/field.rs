//! GF(2^64), modulo x^64 + x^4 + x^3 + x + 1, and the twiddle factors of its Cantor basis.

use crate::simd::clmul::Carryless;

const MODULUS_TAIL: u64 = 0b11011;

/// Four products in the field.
#[inline(always)]
pub(super) fn mul<C: Carryless>(c: C, a: C::Vector, b: C::Vector) -> C::Vector {
    let [low, high] = c.zip_words(c.mul_low(a, b), c.mul_high(a, b));
    // x^64 = (1 + x)(1 + x^3). What that pushes out of the word, from 63 bits, is added in first.
    let high = c.xor(high, c.xor(c.shift_right(high, 60), c.shift_right(high, 61)));
    let partial = c.xor(high, c.shift_left(high, 1));
    c.xor(c.xor(low, partial), c.shift_left(partial, 3))
}

/// The sum of v(i + 1) over the set bits i of `node`, which is below 2^32. In the Cantor basis,
/// v(0) = 1 and v(i + 1)² + v(i + 1) = v(i).
#[inline(always)]
pub(super) fn twiddle(node: usize) -> u64 {
    let [a, b, c, d] = (node as u32).to_le_bytes().map(usize::from);
    TWIDDLES[0][a] ^ TWIDDLES[1][b] ^ TWIDDLES[2][c] ^ TWIDDLES[3][d]
}

/// [`twiddle`] for a node below 256.
#[inline(always)]
pub(super) fn low_twiddle(node: usize) -> u64 {
    TWIDDLES[0][node % 256]
}

static TWIDDLES: [[u64; 256]; 4] = {
    let solver = quadratic_solver();
    let mut tables = [[0; 256]; 4];
    let (mut basis, mut bit) = (1, 0);
    while bit < 32 {
        basis = eliminate(&solver, basis, 0).1;
        let (table, first) = (&mut tables[bit / 8], 1 << (bit % 8));
        let mut below = 0;
        while below < first {
            table[first + below] = table[below] ^ basis;
            below += 1;
        }
        bit += 1;
    }
    tables
};

/// The linear map v -> v² + v in echelon form: entry i is an image of degree i and its v.
const fn quadratic_solver() -> [(u64, u64); 64] {
    let mut rows = [(0, 0); 64];
    let (mut square, mut bit) = (1u64, 0);
    while bit < 64 {
        let row = eliminate(&rows, square ^ 1 << bit, 1 << bit);
        if row.0 != 0 {
            rows[row.0.ilog2() as usize] = row;
        }
        square = times_x(times_x(square));
        bit += 1;
    }
    rows
}

const fn eliminate(rows: &[(u64, u64); 64], mut image: u64, mut source: u64) -> (u64, u64) {
    while image != 0 && rows[image.ilog2() as usize].0 != 0 {
        let row = rows[image.ilog2() as usize];
        (image, source) = (image ^ row.0, source ^ row.1);
    }
    (image, source)
}

const fn times_x(a: u64) -> u64 {
    a << 1 ^ ((a >> 63) * MODULUS_TAIL)
}
