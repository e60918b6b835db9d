//! Twiddle tables, which grow on demand.

use bytemuck::Zeroable;

use super::field::{Field, PrimeField};
use crate::error::{Error, try_vec};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Uses the twiddles W[j].
    Forward,
    /// Uses their inverses.
    Inverse,
}

/// The most twiddles on the lowest level of a [`Subtree`] that lies past the table.
pub(super) const SUBTREE_WIDTH: usize = 512;

/// The twiddles of one field. Past `F::TABLE_LIMIT` they are products W[high]·W[low], which holds
/// whenever the two indices share no bit; that keeps long transforms' tables in cache.
pub(crate) struct Table<F: Field> {
    pub(crate) field: F,
    /// The inverse of 2, which truncation needs.
    pub(super) half: F::Twiddle,
    /// W[0], W[1], … for each direction.
    low: [Vec<F::Twiddle>; 2],
    /// W[0], W[`F::TABLE_LIMIT`], W[2·`F::TABLE_LIMIT`], … for each direction.
    high: [Vec<F::Twiddle>; 2],
    /// On a coset, the twiddles below the limit. `low` then serves only for those past it.
    coset: [Vec<F::Twiddle>; 2],
    /// `scales[k]` undoes the factor that a product on 2^k leaves gains.
    scales: Vec<F::Twiddle>,
    count: usize,
}

/// The twiddles of a node and of its descendants.
#[derive(Clone, Copy)]
pub(super) struct Subtree<'a, T> {
    twiddles: &'a [T],
    node: usize,
}

impl<'a, T> Subtree<'a, T> {
    /// The twiddles of the level that has `width` nodes.
    #[inline(always)]
    pub(super) fn level(&self, width: usize) -> &'a [T] {
        &self.twiddles[self.node * width..][..width]
    }

    /// Whether each level starts with the twiddle 1.
    #[inline(always)]
    pub(super) fn is_cyclic(&self) -> bool {
        self.node == 0
    }
}

impl<F: PrimeField> Table<F> {
    pub(crate) fn new(field: F) -> Self {
        let one = || vec![field.twiddle(1)];
        let half = field.twiddle(field.prime().inverse_power_of_two(1));
        Self {
            field,
            half,
            low: [one(), one()],
            high: [one(), one()],
            coset: Default::default(),
            scales: Vec::new(),
            count: 0,
        }
    }

    /// Covers the indices below `count`, a power of two. The field has a root of twice that order.
    #[cold]
    pub(crate) fn grow(&mut self, count: usize) -> Result<(), Error> {
        let prime = self.field.prime();
        for direction in [Direction::Forward, Direction::Inverse] {
            let low = (&mut self.low[direction as usize], count.min(F::TABLE_LIMIT), 0);
            let high = (
                &mut self.high[direction as usize],
                count / F::TABLE_LIMIT,
                F::TABLE_LIMIT.ilog2(),
            );
            for (twiddles, len, skipped_bits) in [low, high] {
                twiddles
                    .try_reserve_exact(len.saturating_sub(twiddles.len()))
                    .map_err(|_| Error::OutOfMemory { bytes: len * size_of::<F::Twiddle>() })?;
                while twiddles.len() < len {
                    let known = twiddles.len();
                    let root =
                        self.field.twiddle(prime.root(known.ilog2() + skipped_bits + 2, direction));
                    twiddles.extend_from_within(..);
                    let (old, new) = twiddles.split_at_mut(known);
                    self.field.twiddle_products(new, old, root);
                }
            }
        }
        let shift = prime.reducer.pow(2, F::PRODUCT_SHIFT.into());
        for log_leaves in self.scales.len() as u32..count.ilog2() + 2 {
            self.scales.push(
                self.field
                    .twiddle(prime.reducer.mul(shift, prime.inverse_power_of_two(log_leaves))),
            );
        }
        self.count = count;
        Ok(())
    }

    /// Makes node 1 stand for x^`len` - `shift`^`len`, in a table that covers node 0 at that length.
    /// Node 2^k + j gets the twiddle W[j]·`shift`^(`len`/2^(k+1)), so a coset costs no pass.
    #[cold]
    pub(crate) fn move_to_coset(&mut self, len: usize, shift: u64) -> Result<(), Error> {
        let (field, reducer) = (self.field, self.field.prime().reducer);
        let inverse = reducer.inverse(shift).expect("a coset's shift is not zero");
        for (side, shift) in [shift, inverse].into_iter().enumerate() {
            let levels = |plain: &[F::Twiddle], count: usize, step: usize| {
                let mut heap = try_vec(F::Twiddle::zeroed(), count)?;
                for width in (0..count.max(1).ilog2()).map(|depth| 1 << depth) {
                    let factor = field.twiddle(reducer.pow(shift, (len / step / width / 2) as u64));
                    field.twiddle_products(&mut heap[width..2 * width], &plain[..width], factor);
                }
                Ok::<_, Error>(heap)
            };
            self.coset[side] = levels(&self.low[side], len.min(F::TABLE_LIMIT), 1)?;
            self.high[side] = levels(&self.high[side], len / F::TABLE_LIMIT, F::TABLE_LIMIT)?;
        }
        Ok(())
    }

    /// What turns the inverse transform of a pointwise product on `leaves` into the product.
    #[inline]
    pub(crate) fn scale(&self, leaves: usize) -> F::Twiddle {
        self.scales[leaves.ilog2() as usize]
    }
}

impl<F: Field> Table<F> {
    /// For a field that inverts its twiddles itself, and is neither truncated nor scaled by the table.
    pub(super) fn from_twiddles(field: F, twiddles: Vec<F::Twiddle>) -> Self {
        let (count, half) = (twiddles.len(), Zeroable::zeroed());
        Self {
            field,
            half,
            low: [twiddles, Vec::new()],
            high: Default::default(),
            coset: Default::default(),
            scales: Vec::new(),
            count,
        }
    }

    #[inline(always)]
    fn low(&self, direction: Direction) -> &[F::Twiddle] {
        &self.low[if F::INVERTS_TWIDDLES { 0 } else { direction as usize }]
    }

    /// The twiddles below the limit.
    #[inline(always)]
    pub(crate) fn stored(&self, direction: Direction) -> &[F::Twiddle] {
        let coset = &self.coset[direction as usize];
        if coset.is_empty() { self.low(direction) } else { coset }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn bytes(&self) -> usize {
        let lists = self.low.iter().chain(&self.high).chain([&self.scales]);
        size_of::<Self>() + lists.map(Vec::capacity).sum::<usize>() * size_of::<F::Twiddle>()
    }

    #[inline]
    pub(super) fn twiddle(&self, direction: Direction, index: usize) -> F::Twiddle {
        match index / F::TABLE_LIMIT {
            0 => self.stored(direction)[index],
            high => self.field.twiddle_product(
                self.low(direction)[index % F::TABLE_LIMIT],
                self.high[direction as usize][high],
            ),
        }
    }

    /// Lends the twiddles from `node` down to the level that has `width` nodes.
    #[inline]
    pub(super) fn with_subtree(
        &self,
        direction: Direction,
        node: usize,
        width: usize,
        work: &mut dyn FnMut(Subtree<'_, F::Twiddle>),
    ) {
        if node * width < F::TABLE_LIMIT {
            work(Subtree { twiddles: self.stored(direction), node });
        } else {
            self.with_computed_subtree(direction, node, width, work);
        }
    }

    #[inline(never)]
    fn with_computed_subtree(
        &self,
        direction: Direction,
        node: usize,
        width: usize,
        work: &mut dyn FnMut(Subtree<'_, F::Twiddle>),
    ) {
        // In heap order, the twiddles look like those under node 1.
        let mut heap = [F::Twiddle::zeroed(); 2 * SUBTREE_WIDTH];
        for width in (0..=width.ilog2()).map(|depth| 1 << depth) {
            self.compute_level(direction, node * width, &mut heap[width..2 * width]);
        }
        work(Subtree { twiddles: &heap, node: 1 });
    }

    fn compute_level(&self, direction: Direction, first: usize, level: &mut [F::Twiddle]) {
        match first / F::TABLE_LIMIT {
            0 => level.copy_from_slice(&self.stored(direction)[first..][..level.len()]),
            high => {
                let low = &self.low(direction)[first % F::TABLE_LIMIT..][..level.len()];
                self.field.twiddle_products(level, low, self.high[direction as usize][high]);
            }
        }
    }
}
