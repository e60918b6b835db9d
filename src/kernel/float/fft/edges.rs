//! Whole registers in and out of slices that do not begin or end on one. The partial registers are
//! dealt with before and after the loops, which then call nothing and keep their registers.

use bytemuck::{Pod, must_cast_slice, must_cast_slice_mut};

use crate::simd::{load, store};

const fn lanes<V>() -> usize {
    size_of::<V>() / size_of::<f64>()
}

/// A slice followed by zeros.
pub(super) struct Padded<'a, V> {
    values: &'a [f64],
    last: V,
}

impl<'a, V: Pod> Padded<'a, V> {
    #[inline(always)]
    pub(super) fn new(values: &'a [f64]) -> Self {
        let (values, rest) = values.split_at(values.len() / lanes::<V>() * lanes::<V>());
        let mut last = [V::zeroed()];
        must_cast_slice_mut(&mut last)
            .iter_mut()
            .zip(rest)
            .for_each(|(lane, &value): (&mut f64, _)| *lane = value);
        Self { values, last: last[0] }
    }

    #[inline(always)]
    pub(super) fn register(&self, index: usize) -> V {
        let offset = index * lanes::<V>();
        match self.values.get(offset..).and_then(|rest| rest.get(..lanes::<V>())) {
            Some(values) => load(values),
            None if offset == self.values.len() => self.last,
            None => V::zeroed(),
        }
    }
}

/// A slice that receives a sequence of registers from lane `skip` on.
pub(super) struct Clipped<'a, V> {
    head: &'a mut [f64],
    body: &'a mut [f64],
    tail: &'a mut [f64],
    skip: usize,
    /// The registers before and after the body.
    around: [V; 2],
}

impl<'a, V: Pod> Clipped<'a, V> {
    #[inline(always)]
    pub(super) fn new(out: &'a mut [f64], skip: usize) -> Self {
        let (head, rest) = out.split_at_mut((skip.wrapping_neg() % lanes::<V>()).min(out.len()));
        let (body, tail) = rest.split_at_mut(rest.len() / lanes::<V>() * lanes::<V>());
        Self { head, body, tail, skip, around: [V::zeroed(); 2] }
    }

    #[inline(always)]
    pub(super) fn put(&mut self, index: usize, register: V) {
        let place = index.wrapping_sub(self.skip.div_ceil(lanes::<V>()));
        let offset = place.wrapping_mul(lanes::<V>());
        if let Some(slots) =
            self.body.get_mut(offset..).and_then(|rest| rest.get_mut(..lanes::<V>()))
        {
            store(slots, register);
        } else if place == usize::MAX {
            self.around[0] = register;
        } else if offset == self.body.len() {
            self.around[1] = register;
        }
    }

    #[inline(always)]
    pub(super) fn finish(self) {
        let (before, after) = must_cast_slice::<_, f64>(&self.around).split_at(lanes::<V>());
        let head = self.head.iter_mut().zip(&before[self.skip % lanes::<V>()..]);
        head.chain(self.tail.iter_mut().zip(after)).for_each(|(slot, &value)| *slot = value);
    }
}
