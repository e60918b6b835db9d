//! Barrett's reduction, unrolled for each width up to eight limbs. B is 2^64.

use num_bigint::BigUint;

use crate::word::limbs::{add_with_carry, read_limbs};

/// The most limbs of a modulus whose arithmetic is unrolled.
pub(super) const SHORT_LIMBS: usize = 8;

/// A modulus m of w limbs.
pub(super) struct Barrett {
    modulus: [u64; SHORT_LIMBS],
    /// ⌊(B^(2w + 2) - 1)/m⌋.
    reciprocal: [u64; SHORT_LIMBS + 3],
    reduce: fn(&Self, &[u64]) -> [u64; SHORT_LIMBS],
}

/// Adds as many limbs of `y` to `x`, or subtracts them, in code that unrolls for a constant length.
/// Returns the carry or the borrow.
#[inline(always)]
pub(super) fn add_short(x: &mut [u64], y: &[u64], subtracts: bool) -> bool {
    let mut carry = subtracts;
    for (index, limb) in x.iter_mut().enumerate() {
        (*limb, carry) = add_with_carry(*limb, if subtracts { !y[index] } else { y[index] }, carry);
    }
    carry != subtracts
}

/// One column of a product, with what the columns before it have carried.
#[derive(Default)]
struct Column(u128, u64);

impl Column {
    /// Adds the terms of x·y at this `place`, and moves on. Returns the limb that stays there.
    #[inline(always)]
    fn next(&mut self, place: usize, x: &[u64], y: &[u64]) -> u64 {
        for index in (place + 1).saturating_sub(y.len())..x.len().min(place + 1) {
            let carry;
            (self.0, carry) =
                self.0.overflowing_add(u128::from(x[index]) * u128::from(y[place - index]));
            self.1 += u64::from(carry);
        }
        let limb = self.0 as u64;
        *self = Self(self.0 >> 64 | u128::from(self.1) << 64, 0);
        limb
    }
}

impl Barrett {
    /// `None` for a longer modulus.
    #[inline]
    pub(super) fn new(value: &BigUint, width: usize) -> Option<Self> {
        let unrolled = [
            Self::reduce_at::<1>,
            Self::reduce_at::<2>,
            Self::reduce_at::<3>,
            Self::reduce_at::<4>,
            Self::reduce_at::<5>,
            Self::reduce_at::<6>,
            Self::reduce_at::<7>,
            Self::reduce_at::<8>,
        ];
        let (reduce, mut modulus, mut reciprocal) = (*unrolled.get(width - 1)?, [0; 8], [0; 11]);
        read_limbs(&mut modulus, value, 0);
        read_limbs(
            &mut reciprocal,
            &(((BigUint::from(1u8) << (128 * (width + 1))) - 1u8) / value),
            0,
        );
        Some(Self { modulus, reciprocal, reduce })
    }

    /// The remainder of any 2w + 1 limbs.
    #[inline(always)]
    pub(super) fn reduce(&self, x: &[u64]) -> [u64; SHORT_LIMBS] {
        (self.reduce)(self, x)
    }

    /// The quotient comes from the columns of x·`reciprocal` from 2w on, two of them below the
    /// point. It loses less than (w + 5)/B before its floor, so it is rarely short, and then by 1.
    fn reduce_at<const W: usize>(&self, x: &[u64]) -> [u64; SHORT_LIMBS] {
        // The compiler unrolls a column only if its place is a constant.
        macro_rules! columns {
            ($out:ident[..$count:expr], $first:expr, $x:expr, $y:expr) => {
                let mut column = Column::default();
                columns!(@ $out, $count, column, $first, $x, $y, 0 1 2 3 4 5 6 7 8 9 10);
            };
            (@ $out:ident, $count:expr, $column:ident, $first:expr, $x:expr, $y:expr, $($place:literal)*) => {$(
                if const { $place < $count } {
                    $out[$place] = $column.next($first + $place, $x, $y);
                }
            )*};
        }
        let (x, modulus) = (&x[..2 * W + 1], &self.modulus[..W]);
        let (mut scaled, mut multiple, mut rest) = ([0; 11], [0; 11], [0; SHORT_LIMBS + 1]);
        columns!(scaled[..W + 3], 2 * W, x, &self.reciprocal[..W + 3]);
        columns!(multiple[..W + 1], 0, &scaled[2..W + 3], modulus);
        rest[..=W].copy_from_slice(&x[..=W]);
        add_short(&mut rest[..=W], &multiple, true);
        if rest[W] != 0 || rest[..W].iter().rev().ge(modulus.iter().rev()) {
            add_short(&mut rest[..W], modulus, true);
        }
        std::array::from_fn(|index| if index < W { rest[index] } else { 0 })
    }
}
