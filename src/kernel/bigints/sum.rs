//! A running sum of products of integers.

use num_bigint::{BigInt, BigUint, Sign};

use super::scalars::{set_limbs, set_wide, small};
use crate::error::Error;
use crate::kernel::limbs::{mul_into, sub_mul_word};
use crate::word::limbs::{add_small, len_of, shift_left, sub_assign};

/// Operands with up to this many pairs of limbs are read where they are, since a copy would not repay itself.
const READ_IN_PLACE: usize = 16;

/// The limbs of each part that need no allocation.
const INLINE: usize = 20;

/// It starts at zero, and returns there when it is taken.
pub(crate) struct Sum {
    words: i128,
    parts: Parts,
    scratch: Vec<u64>,
    fault: Option<Box<Error>>,
}

/// The sums of the positive and of the negative terms, with a limb to spare and every bit flipped. So
/// a term is always subtracted, and no borrow runs far. Each has half of the storage.
struct Parts {
    len: usize,
    inline: [u64; 2 * INLINE],
    heap: Vec<u64>,
}

impl Parts {
    #[inline(always)]
    fn both(&mut self) -> [&mut [u64]; 2] {
        let all = if self.heap.is_empty() { &mut self.inline[..] } else { &mut self.heap };
        let (positive, negative) = all.split_at_mut(all.len() / 2);
        [&mut positive[..self.len], &mut negative[..self.len]]
    }

    /// One part, with room for a term of `limbs`.
    #[inline(always)]
    fn with_room(&mut self, negative: bool, limbs: usize) -> &mut [u64] {
        if limbs >= INLINE.max(self.heap.len() / 2) {
            self.grow(limbs + limbs / 4 + 8);
        }
        self.len = self.len.max(limbs + 1);
        let [first, second] = self.both();
        if negative { second } else { first }
    }

    #[cold]
    fn grow(&mut self, room: usize) {
        let mut heap = vec![u64::MAX; 2 * room];
        for (half, part) in heap.chunks_mut(room).zip(self.both()) {
            half[..part.len()].copy_from_slice(part);
        }
        self.heap = heap;
    }
}

impl Default for Sum {
    #[inline(always)]
    fn default() -> Self {
        let parts = Parts { len: 0, inline: [u64::MAX; 2 * INLINE], heap: Vec::new() };
        Self { words: 0, parts, scratch: Vec::new(), fault: None }
    }
}

impl Sum {
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: &BigInt, b: &BigInt) {
        match (small(a), small(b)) {
            (Some(x), Some(y)) => self.add_wide(i128::from(x) * i128::from(y)),
            _ => self.add_long(a, b, false),
        }
    }

    #[inline(always)]
    pub(crate) fn sub_product(&mut self, a: &BigInt, b: &BigInt) {
        match (small(a), small(b)) {
            (Some(x), Some(y)) => self.add_wide(i128::from(-x) * i128::from(y)),
            _ => self.add_long(a, b, true),
        }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, term: &BigInt) {
        match small(term) {
            Some(x) => self.add_wide(x.into()),
            None => self.add_long(term, &BigInt::new_const(1), false),
        }
    }

    /// May be called once, since it takes a bit of the spare limb.
    #[inline]
    pub(crate) fn double(&mut self) {
        for part in self.parts.both().into_iter().filter(|part| !part.is_empty()) {
            shift_left(part, 1);
            part[0] |= 1;
        }
        self.add_wide(self.words);
    }

    #[inline(always)]
    fn add_wide(&mut self, term: i128) {
        self.words = self.words.checked_add(term).unwrap_or_else(|| {
            self.spill();
            term
        });
    }

    /// Moves `words` into the limbs.
    fn spill(&mut self) {
        let (words, size) = (self.words, self.words.unsigned_abs());
        self.words = 0;
        sub_assign(self.parts.with_room(words < 0, 2), &[size as u64, (size >> 64) as u64]);
    }

    fn add_long(&mut self, a: &BigInt, b: &BigInt, negated: bool) {
        let negative = negated ^ (a.sign() == Sign::Minus) ^ (b.sign() == Sign::Minus);
        let (a, b) = (a.magnitude(), b.magnitude());
        let (long, short) = if len_of(a) < len_of(b) { (b, a) } else { (a, b) };
        let (len, rows) = (len_of(long), len_of(short));
        if rows == 0 {
            return;
        }
        let (part, scratch) = (self.parts.with_room(negative, len + rows), &mut self.scratch);
        if len * rows <= READ_IN_PLACE {
            for (row, factor) in short.iter_u64_digits().enumerate() {
                subtract_row(&mut part[row..], long, factor);
            }
            return;
        }
        if scratch.len() < 2 * (len + rows) {
            scratch.resize((2 * (len + rows)).max(64), 0);
        }
        let (long_limbs, rest) = scratch.split_at_mut(len);
        long_limbs.iter_mut().zip(long.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
        if rows <= 2 {
            for (row, factor) in short.iter_u64_digits().enumerate() {
                let (low, high) = part[row..].split_at_mut(len);
                add_small(high, -i128::from(sub_mul_word(low, long_limbs, factor)));
            }
            return;
        }
        let (short_limbs, product) = rest[..len + 2 * rows].split_at_mut(rows);
        short_limbs.iter_mut().zip(short.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
        match mul_into(
            product,
            long_limbs,
            if std::ptr::eq(a, b) { long_limbs } else { short_limbs },
        ) {
            Ok(()) => _ = sub_assign(part, product),
            Err(error) => self.fault = Some(Box::new(error)),
        }
    }

    /// Moves the sum into the storage of `slot`.
    #[inline(always)]
    pub(crate) fn take_into(&mut self, slot: &mut BigInt) -> Result<(), Error> {
        if self.parts.len == 0 {
            set_wide(slot, std::mem::take(&mut self.words));
            return Ok(());
        }
        self.take_long(slot)
    }

    #[inline(always)]
    pub(crate) fn take(&mut self) -> Result<BigInt, Error> {
        let mut value = BigInt::ZERO;
        self.take_into(&mut value).map(|()| value)
    }

    fn take_long(&mut self, slot: &mut BigInt) -> Result<(), Error> {
        if self.words != 0 {
            self.spill();
        }
        // Flipping the bits of both turns their difference around.
        let [positive, negative] = self.parts.both();
        let is_negative = positive.iter().rev().gt(negative.iter().rev());
        let (larger, smaller) =
            if is_negative { (positive, negative) } else { (negative, positive) };
        sub_assign(larger, smaller);
        set_limbs(slot, is_negative, larger);
        larger.fill(u64::MAX);
        smaller.fill(u64::MAX);
        self.parts.len = 0;
        self.fault.take().map_or(Ok(()), |error| Err(*error))
    }
}

/// `x -= y·factor`, where `x` is the longer.
#[inline(always)]
fn subtract_row(x: &mut [u64], y: &BigUint, factor: u64) {
    let (low, high) = x.split_at_mut(len_of(y));
    let mut owed = 0;
    for (slot, limb) in low.iter_mut().zip(y.iter_u64_digits()) {
        let wide = u128::from(limb) * u128::from(factor) + u128::from(owed);
        let borrow;
        (*slot, borrow) = slot.overflowing_sub(wide as u64);
        owed = (wide >> 64) as u64 + u64::from(borrow);
    }
    add_small(high, -i128::from(owed));
}
