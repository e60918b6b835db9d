//! GF(p^k) for a small odd p. Coordinates lie in 16-bit slots, four to a word, so that one product
//! of words is sixteen of coordinates. A slot stays below 2^15, and so never carries.

use super::coordinates::invert;
use super::loops::Arithmetic;
use super::packing::Packing;

/// 1 in each half of a word.
const HALVES: u64 = 1 << 32 | 1;

/// How many products a sum holds, beside its first term and the product that reduces it.
#[inline]
pub(super) fn capacity(packing: &Packing) -> usize {
    let prime = packing.prime().min(1 << 15) as usize;
    (((1 << 15) - prime) / (prime - 1).pow(2) / packing.degree).saturating_sub(1)
}

/// For degrees up to 4·`WORDS`.
pub(super) struct Slots<const WORDS: usize> {
    packing: Packing,
    capacity: usize,
    wrap: u128,
    /// x^k modulo f, and x^2k / f less its leading term. Both end within `tail_words`.
    tail: [u64; WORDS],
    reciprocal: [u64; WORDS],
    tail_words: usize,
    /// ⌈2^(15 + width) / p⌉, which divides every 15-bit number exactly.
    magic: u64,
}

impl<const WORDS: usize> Slots<WORDS> {
    pub(super) fn new(packing: Packing, wrap: u128) -> Self {
        let (degree, reducer) = (packing.degree, &packing.reducer);
        let (mut tail, mut quotient) = (vec![0; degree], vec![0; degree]);
        packing.unpack(&mut tail, wrap);
        for i in (0..degree).rev() {
            let later = quotient[i + 1..].iter().zip(tail.iter().rev());
            quotient[i] = reducer.reduce(later.fold(tail[i], |sum, (q, t)| sum + q * t));
        }
        let spread = |x| spread(x, packing.width);
        Self {
            packing,
            capacity: capacity(&packing),
            wrap,
            tail: spread(wrap),
            reciprocal: spread(packing.pack(&quotient)),
            tail_words: (wrap.max(1).ilog2() / (4 * packing.width)) as usize + 1,
            magic: (1u64 << (15 + packing.width)).div_ceil(packing.prime()),
        }
    }

    /// Each slot modulo p.
    #[inline(always)]
    fn reduced(&self, word: u64) -> u64 {
        let width = self.packing.width & 7;
        let mask = ((1 << (17 - width)) - 1) * HALVES;
        let quotients = |x: u64| (x & (0xffff * HALVES)).wrapping_mul(self.magic) >> (15 + width);
        let both = quotients(word) & mask | (quotients(word >> 16) & mask) << 16;
        word.wrapping_sub(both.wrapping_mul(self.packing.prime()))
    }

    /// The slots from k on.
    #[inline(always)]
    fn excess(&self, sum: &[[u64; WORDS]; 2]) -> [u64; WORDS] {
        let (last, sum) = (self.packing.degree - 1, sum.as_flattened());
        let (words, shift) = (&sum[(last / 4).min(WORDS - 1)..], 16 * (last % 4));
        std::array::from_fn(|i| words[i] >> 16 >> shift | words[i + 1] << (48 - shift))
    }
}

/// Adds a·b to `sum`, which has room for it.
#[inline(always)]
fn add_rows<const WORDS: usize>(sum: &mut [[u64; WORDS]; 2], a: &[u64; WORDS], b: &[u64]) {
    for (i, &factor) in b.iter().enumerate() {
        let (row, mut above) = (&mut sum.as_flattened_mut()[i..][..=WORDS], 0);
        for (slot, &word) in row.iter_mut().zip(a) {
            let product = u128::from(word) * u128::from(factor);
            *slot = slot.wrapping_add(product as u64).wrapping_add(above);
            above = (product >> 64) as u64;
        }
        row[WORDS] = row[WORDS].wrapping_add(above);
    }
}

#[inline(always)]
fn spread<const WORDS: usize>(mut x: u128, width: u32) -> [u64; WORDS] {
    let width = width & 7;
    let (one, two) = (((1 << width) - 1) * HALVES, (1 << (2 * width)) - 1);
    std::array::from_fn(|_| {
        let pairs = x as u64 & two | (x as u64 >> (2 * width) & two) << 32;
        x >>= 4 * width;
        pairs & one | (pairs >> width & one) << 16
    })
}

impl<const WORDS: usize> Arithmetic for Slots<WORDS> {
    type Operand = [u64; WORDS];
    type Sum = [[u64; WORDS]; 2];

    #[inline(always)]
    fn most_terms(&self) -> Option<usize> {
        Some(self.capacity)
    }

    #[inline(never)]
    fn open(&self, x: u128) -> [u64; WORDS] {
        spread(x, self.packing.width)
    }

    #[inline(always)]
    fn start(&self, x: u128) -> Self::Sum {
        [if x == 0 { [0; WORDS] } else { self.open(x) }, [0; WORDS]]
    }

    #[inline(never)]
    fn add_product(&self, sum: &mut Self::Sum, a: &[u64; WORDS], b: &[u64; WORDS]) {
        add_rows(sum, a, b);
    }

    /// Barrett's reduction, whose quotient is exact for polynomials.
    #[inline(never)]
    fn close(&self, sum: &mut Self::Sum) -> u128 {
        let (mut quotient, words) = (self.excess(sum), self.tail_words.min(WORDS));
        quotient.iter_mut().for_each(|word| *word = self.reduced(*word));
        let mut estimate = [[0; WORDS]; 2];
        add_rows(&mut estimate, &quotient, &self.reciprocal[..words]);
        // The correction has a lower degree than the tail.
        for (word, more) in quotient[..words].iter_mut().zip(self.excess(&estimate)) {
            *word = self.reduced(word.wrapping_add(more));
        }
        add_rows(sum, &quotient, &self.tail[..words]);
        let width = self.packing.width & 7;
        let packed = sum[0].iter().rev().fold(0u128, |high, &word| {
            let word = self.reduced(word);
            let pairs = word & (0xffff * HALVES) | (word >> 16 & (0xffff * HALVES)) << width;
            high << (4 * width) | u128::from(pairs & 0xffff_ffff | pairs >> 32 << (2 * width))
        });
        packed & self.packing.used
    }

    fn invert(&self, x: u128) -> u128 {
        invert::<u64>(&self.packing, self.wrap, x, [[0; WORDS]; 18].as_flattened_mut())
    }
}
