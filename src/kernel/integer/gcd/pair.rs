//! Two integers that Euclid's steps act on together. B is 2^64.

use num_bigint::BigUint;

use super::words::Steps;
use crate::error::{Error, try_resize};
use crate::word::limbs::{bit_len, join, len_of, read_limbs};

/// The two numbers being reduced, or a row of the matrix of the steps so far. Both have the same
/// length, and the top limb of one of them is not zero.
#[derive(Default)]
pub(super) struct Pair(pub(super) [Vec<u64>; 2]);

impl Pair {
    #[inline]
    pub(super) fn new(numbers: [&BigUint; 2]) -> Result<Self, Error> {
        let mut pair = Self::default();
        pair.resize(len_of(numbers[0]).max(len_of(numbers[1])))?;
        pair.0.iter_mut().zip(numbers).for_each(|(limbs, n)| read_limbs(limbs, n, 0));
        Ok(pair)
    }

    /// A row of the identity, with room to grow to `capacity` limbs.
    #[inline]
    pub(super) fn unit(index: usize, capacity: usize) -> Result<Self, Error> {
        let mut pair = Self::default();
        pair.resize(capacity + 1)?;
        pair.resize(1)?;
        pair.0[index][0] = 1;
        Ok(pair)
    }

    /// The limbs from number `from` on.
    #[inline]
    pub(super) fn top(&self, from: usize) -> Result<Self, Error> {
        let mut top = Self::default();
        top.resize(self.len() - from)?;
        top.0.iter_mut().zip(&self.0).for_each(|(top, all)| top.copy_from_slice(&all[from..]));
        Ok(top)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0[0].len()
    }

    /// Of the larger.
    #[inline]
    pub(super) fn bits(&self) -> u64 {
        let top = self.len() - 1;
        64 * top as u64 + bit_len(&[self.0[0][top] | self.0[1][top]])
    }

    #[inline]
    pub(super) fn resize(&mut self, len: usize) -> Result<(), Error> {
        self.0.iter_mut().try_for_each(|limbs| try_resize(limbs, len, 0))
    }

    #[inline]
    pub(super) fn trim(&mut self) {
        let [x, y] = &mut self.0;
        while let (Some(0), Some(0)) = (x.last(), y.last()) {
            x.pop();
            y.pop();
        }
    }

    /// Both, shifted alike until the larger has 128 bits.
    #[inline]
    pub(super) fn leading(&self) -> [u128; 2] {
        let (len, shift) = (self.len(), self.bits().wrapping_neg() % 64);
        self.0.each_ref().map(|limbs| {
            let limb = |depth: usize| limbs.get(len.wrapping_sub(depth)).copied().unwrap_or(0);
            join(limb(1), limb(2)) << shift | u128::from(limb(3) >> 1 >> (63 - shift))
        })
    }

    /// Takes the steps, which must leave both positive.
    #[inline]
    pub(super) fn advance(&mut self, [[a, b], [c, d]]: Steps) {
        let [x, y] = &mut self.0;
        // With the complement of the number that is subtracted, -n = !n + 1, all terms are positive.
        let mut carries = [b, c];
        for (x, y) in x.iter_mut().zip(y) {
            (*x, *y) =
                (combine(d, *x, b, !*y, &mut carries[0]), combine(a, *y, c, !*x, &mut carries[1]));
        }
        self.trim();
    }

    /// Multiplies a row by the steps.
    #[inline]
    pub(super) fn record(&mut self, [[a, b], [c, d]]: Steps) {
        let [x, y] = &mut self.0;
        let mut carries = [0; 2];
        for (x, y) in x.iter_mut().zip(&mut *y) {
            (*x, *y) =
                (combine(a, *x, c, *y, &mut carries[0]), combine(b, *x, d, *y, &mut carries[1]));
        }
        if carries != [0; 2] {
            x.push(carries[0]);
            y.push(carries[1]);
        }
    }
}

/// One limb of p·x + q·y, for p and q below 2^63.
#[inline(always)]
fn combine(p: u64, x: u64, q: u64, y: u64, carry: &mut u64) -> u64 {
    let sum = u128::from(p) * u128::from(x) + u128::from(q) * u128::from(y) + u128::from(*carry);
    *carry = (sum >> 64) as u64;
    sum as u64
}
