//! Carry-less multiplication out of integer multiplication.

use super::paired::Halves;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

/// Splits each operand into four combs that keep every fourth bit. In the integer product of two
/// combs a column's sum stays within its four bits as long as it has at most 15 terms, which is
/// why the top four bits of `a` are multiplied apart.
#[inline(never)]
fn mul_words(a: u64, b: u64) -> [u64; 2] {
    const COMB: u64 = 0x1111_1111_1111_1111;
    const WIDE_COMB: u128 = (COMB as u128) << 64 | COMB as u128;
    let top = a & 0xf << 60;
    let comb = |word: u64, offset: usize| u128::from(word & COMB << (offset % 4));
    let mut product = 0;
    for column in 0..4 {
        let terms = (0..4).map(|i| comb(a ^ top, i) * comb(b, 4 + column - i));
        product ^= terms.fold(0, |sum, term| sum ^ term) & WIDE_COMB << column;
        product ^= u128::from(top) * comb(b, column);
    }
    [product as u64, (product >> 64) as u64]
}

impl Halves for Portable {
    type Half = [u64; 2];
    const EMULATED: bool = true;

    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[inline(always)]
    fn xor_half(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn shift_half_left(self, a: [u64; 2], bits: u32) -> [u64; 2] {
        [a[0] << bits, a[1] << bits]
    }

    #[inline(always)]
    fn shift_half_right(self, a: [u64; 2], bits: u32) -> [u64; 2] {
        [a[0] >> bits, a[1] >> bits]
    }

    #[inline(always)]
    fn mul_low_half(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        mul_words(a[0], b[0])
    }

    #[inline(always)]
    fn mul_high_half(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        mul_words(a[1], b[1])
    }

    #[inline(always)]
    fn zip_half(self, a: [u64; 2], b: [u64; 2]) -> [[u64; 2]; 2] {
        [[a[0], b[0]], [a[1], b[1]]]
    }
}
