//! Sums of up to four products modulo an odd word below 2^63, by Montgomery's reduction.

use crate::word::Reducer;

#[derive(Clone, Copy)]
pub(super) struct Montgomery<'a> {
    reducer: &'a Reducer,
    /// Of the modulus, modulo 2^64.
    inverse: u64,
}

impl<'a> Montgomery<'a> {
    /// `None` for another modulus.
    #[inline(always)]
    pub(super) fn new(reducer: &'a Reducer) -> Option<Self> {
        let m = reducer.modulus();
        if m.is_multiple_of(2) || m >> 63 == 1 {
            return None;
        }
        // Five bits are right at the start, and each of Newton's steps doubles them.
        let mut inverse = m.wrapping_mul(3) ^ 2;
        for _ in 0..4 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(m)));
        }
        Some(Self { reducer, inverse })
    }

    /// x·2^64, as [`Self::dot`] wants its factors.
    #[inline(always)]
    pub(super) fn factor(self, x: u64) -> u64 {
        self.reducer.reduce_pair(x, 0)
    }

    /// The sum's high word is below twice the modulus.
    #[inline(always)]
    pub(super) fn dot<const N: usize>(self, terms: [u64; N], factors: [u64; N]) -> u64 {
        const { assert!(N <= 4) };
        let (m, mut sum) = (self.reducer.modulus(), 0);
        for index in 0..N {
            sum += u128::from(terms[index]) * u128::from(factors[index]);
        }
        let multiple = u128::from((sum as u64).wrapping_mul(self.inverse)) * u128::from(m);
        let high = (sum >> 64) as u64;
        let signed = high.min(high.wrapping_sub(m)).wrapping_sub((multiple >> 64) as u64);
        signed.min(signed.wrapping_add(m))
    }

    /// The values of `coeffs` at N points, by Horner's rule in their fourth powers.
    #[inline(always)]
    pub(super) fn eval<const N: usize>(self, coeffs: &[u64], points: [u64; N]) -> [u64; N] {
        let (runs, top) = coeffs.as_chunks::<4>();
        let top: [u64; 3] = std::array::from_fn(|index| top.get(index).copied().unwrap_or(0));
        let (mut powers, mut values) = ([[0; 4]; N], [0; N]);
        for index in 0..N {
            let x = self.factor(points[index]);
            let square = self.dot([x], [x]);
            powers[index] = [x, square, self.dot([x], [square]), self.dot([square], [square])];
            values[index] = self.reducer.add(self.dot([top[1], top[2]], [x, square]), top[0]);
        }
        for &[constant, a, b, c] in runs.iter().rev() {
            for index in 0..N {
                let sum = self.dot([a, b, c, values[index]], powers[index]) + constant;
                values[index] = sum.min(sum.wrapping_sub(self.reducer.modulus()));
            }
        }
        values
    }
}
