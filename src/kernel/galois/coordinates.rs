//! GF(p^k) for an odd p, one word to a coordinate, with one reduction for each sum.

use super::loops::Arithmetic;
use super::packing::Packing;
use crate::word::Reducer;

/// A sum of products of residues, kept in range by multiples of p.
pub(super) trait LazySum: Copy + From<u64> + Send + Sync + 'static {
    fn add(&mut self, a: u64, b: u64, reducer: &Reducer);
    fn residue(self, reducer: &Reducer) -> u64;
}

/// The primes whose sums are one word.
pub(super) const NARROW_PRIMES: u64 = 1 << 31;

/// Stays below the multiple of p that lies between 2^62 and 2^63.
impl LazySum for u64 {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64, reducer: &Reducer) {
        let multiple = reducer.normalized().modulus() >> 1;
        let sum = self.wrapping_add(a.wrapping_mul(b));
        *self = sum.min(sum.wrapping_sub(multiple));
    }

    #[inline(always)]
    fn residue(self, reducer: &Reducer) -> u64 {
        reducer.reduce(self)
    }
}

/// Stays below p·2^64.
impl LazySum for u128 {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64, reducer: &Reducer) {
        let product = u128::from(a) * u128::from(b);
        let (low, carry) = (*self as u64).overflowing_add(product as u64);
        let room = reducer.modulus().wrapping_sub((product >> 64) as u64 + u64::from(carry));
        *self = u128::from(reducer.sub((*self >> 64) as u64, room)) << 64 | u128::from(low);
    }

    #[inline(always)]
    fn residue(self, reducer: &Reducer) -> u64 {
        reducer.reduce_pair((self >> 64) as u64, self as u64)
    }
}

/// For degrees up to `N`; if `FIXED`, for that degree alone, and unrolled.
pub(super) struct Coordinates<S, const N: usize, const FIXED: bool> {
    packing: Packing,
    /// The coordinates of x^k, and how many of them count.
    tail: [u64; N],
    tail_len: usize,
    sums: std::marker::PhantomData<S>,
}

impl<S, const N: usize, const FIXED: bool> Coordinates<S, N, FIXED> {
    pub(super) fn new(packing: Packing, wrap: u128) -> Self {
        let mut tail = [0; N];
        packing.unpack(&mut tail[..packing.degree], wrap);
        let tail_len = tail.iter().rposition(|&term| term != 0).map_or(0, |last| last + 1);
        Self { packing, tail, tail_len, sums: std::marker::PhantomData }
    }

    #[inline(always)]
    fn degree(&self) -> usize {
        if FIXED { N } else { self.packing.degree.min(N) }
    }
}

impl<S: LazySum, const N: usize, const FIXED: bool> Arithmetic for Coordinates<S, N, FIXED> {
    type Operand = [u64; N];
    type Sum = [[S; N]; 2];

    #[inline(always)]
    fn open(&self, x: u128) -> [u64; N] {
        let mut coordinates = [0; N];
        self.packing.unpack(&mut coordinates[..self.degree()], x);
        coordinates
    }

    #[inline(always)]
    fn start(&self, x: u128) -> Self::Sum {
        [self.open(x).map(S::from), [S::from(0); N]]
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &[u64; N], b: &[u64; N]) {
        let (sum, degree) = (sum.as_flattened_mut(), self.degree());
        for (i, &x) in a[..degree].iter().enumerate() {
            for (slot, &y) in sum[i..].iter_mut().zip(&b[..degree]) {
                slot.add(x, y, &self.packing.reducer);
            }
        }
    }

    #[inline(always)]
    fn close(&self, sum: &mut Self::Sum) -> u128 {
        let (sum, degree, reducer) = (sum.as_flattened_mut(), self.degree(), &self.packing.reducer);
        for shift in (0..degree - 1).rev() {
            let excess = sum[shift + degree].residue(reducer);
            // A fixed count of terms keeps the sums in registers.
            for i in 0..if FIXED { N } else { self.tail_len } {
                if i < self.tail_len {
                    sum[shift + i].add(excess, self.tail[i], reducer);
                }
            }
        }
        let mut coordinates = [0; N];
        for (coordinate, sum) in coordinates[..degree].iter_mut().zip(sum) {
            *coordinate = sum.residue(reducer);
        }
        self.packing.pack(&coordinates[..degree])
    }

    fn invert(&self, x: u128) -> u128 {
        let wrap = self.packing.pack(&self.tail[..self.degree()]);
        invert::<S>(&self.packing, wrap, x, [[0; N]; 8].as_flattened_mut())
    }
}

/// 1/x for a nonzero x, where `wrap` is x^k, by Euclid's algorithm with one division in all.
/// `zeros` has at least 4k + 4 words.
pub(super) fn invert<S: LazySum>(
    packing: &Packing,
    wrap: u128,
    x: u128,
    zeros: &mut [u64],
) -> u128 {
    let (degree, reducer) = (packing.degree, &packing.reducer);
    // A row is a remainder, and then the cofactor that gives it as a multiple of x.
    let (mut larger, rest) = zeros.split_at_mut(2 * degree + 2);
    let mut smaller = &mut rest[..2 * degree + 2];
    packing.unpack(&mut larger[..degree], packing.sub(0, wrap));
    packing.unpack(&mut smaller[..degree], x);
    (larger[degree], smaller[degree + 1]) = (1, 1);
    let top = |terms: &[u64]| terms.iter().rposition(|&term| term != 0).unwrap_or(0);
    let (mut high, mut low) = (degree, top(&smaller[..degree]));
    while low > 0 {
        let (shift, keep, take) = (high - low, smaller[low], reducer.neg(larger[high]));
        let scales = keep != 1;
        let cofactor = degree + 1..2 * degree + 2 - low;
        for part in [0..high + 1, cofactor] {
            let (below, above) = larger[part.clone()].split_at_mut(shift);
            for term in below.iter_mut().filter(|_| scales) {
                *term = reducer.mul(*term, keep);
            }
            for (term, &other) in above.iter_mut().zip(&smaller[part]) {
                let mut sum = S::from(0);
                sum.add(*term, keep, reducer);
                sum.add(other, take, reducer);
                *term = sum.residue(reducer);
            }
        }
        high = top(&larger[..high]);
        if high < low {
            (larger, smaller, high, low) = (smaller, larger, low, high);
        }
    }
    let scale = reducer.inverse(smaller[0]).unwrap_or(0);
    let inverse = &mut smaller[degree + 1..][..degree];
    inverse.iter_mut().for_each(|term| *term = reducer.mul(*term, scale));
    packing.pack(inverse)
}
