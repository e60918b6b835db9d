//! The forward transform, the leaves' products and the inverse transform of a short ring.
//!
//! All values are signed, and [`Reductions`] keeps them in 16 bits.

use bytemuck::cast_slice;

use super::tables::{BLOCK, Factor, Reductions, Tables, swaps};
use crate::simd::{Simd, from_lanes, lanes, unrolled, view};
use crate::transform::field::monty16::Monty16Lanes;
use crate::transform::field::{Arithmetic, Field};

pub(super) type Block<S> = [<S as Simd>::Vector; BLOCK];
type Pair<S> = [<S as Simd>::Vector; 2];

const FORWARD: usize = 0;
const INVERSE: usize = 1;

/// Make and use it inside [`Simd::vectorize`].
#[derive(Clone, Copy)]
pub(super) struct Steps<'a, S: Simd> {
    simd: S,
    arith: Monty16Lanes<S, false>,
    len: usize,
    reductions: Reductions,
    nodes: [&'a [Factor]; 2],
    spread: [&'a [[Pair<S>; BLOCK / 2]]; 2],
    leaves: &'a [[Pair<S>; BLOCK]],
}

impl<'a, S: Simd> Steps<'a, S> {
    const LANES: usize = lanes::<S, i16>();
    const SWAPS: &'static [usize] = swaps(Self::LANES);

    #[inline(always)]
    pub(super) fn new(simd: S, tables: &'a Tables, len: usize) -> Self {
        let (registers, blocks) = (len / Self::LANES, len / Self::LANES / BLOCK);
        let spread =
            |direction: usize| &cast_slice(&tables.spread[direction])[..blocks * Self::SWAPS.len()];
        Self {
            simd,
            arith: tables.field.on(simd),
            len,
            reductions: tables.reductions,
            nodes: [&tables.nodes[FORWARD][..registers], &tables.nodes[INVERSE][..registers]],
            spread: [spread(FORWARD), spread(INVERSE)],
            leaves: &cast_slice(&tables.leaves)[..blocks],
        }
    }

    /// The levels above the blocks. `load` makes a register within ±p, with its lanes in the order
    /// of [`Simd::pack_u64`].
    #[inline(always)]
    pub(super) fn forward_top<T>(
        self,
        values: &mut [S::Vector],
        source: &[T],
        load: impl Fn(&T) -> S::Vector,
    ) {
        let (len, quarter) = (self.len, values.len() / 4);
        let (nodes, [a, b, c, d]) = (&self.nodes[FORWARD][..4], quarters(values));
        let w = [self.splat(&nodes[1]), self.splat(&nodes[2]), self.splat(&nodes[3])];
        let row = |row: usize| &source[row * quarter..][..quarter];
        let rows = [row(0), row(1), row(2), row(3)];
        for i in 0..quarter {
            let mut x =
                [load(&rows[0][i]), load(&rows[1][i]), load(&rows[2][i]), load(&rows[3][i])];
            self.level::<FORWARD, 4>(
                &mut x,
                2,
                len / 2,
                #[inline(always)]
                |_| w[0],
            );
            self.level::<FORWARD, 4>(
                &mut x,
                1,
                len / 4,
                #[inline(always)]
                |node| w[1 + node],
            );
            [a[i], b[i], c[i], d[i]] = x;
        }
        let mut half = quarter / 2;
        while half >= BLOCK {
            self.middle_level::<FORWARD>(values, half);
            half /= 2;
        }
    }

    /// Undoes [`Self::forward_top`], and fills `target` from registers in [0, p).
    #[inline(always)]
    pub(super) fn inverse_top<T>(
        self,
        values: &mut [S::Vector],
        [sum_scale, difference_scale]: &[Factor; 2],
        target: &mut [T],
        convert: impl Fn(S::Vector) -> T,
    ) {
        let (arith, quarter, mut half) = (self.arith, values.len() / 4, BLOCK);
        while half < quarter {
            self.middle_level::<INVERSE>(values, half);
            half *= 2;
        }
        let mut rows = quarters(&mut target[..values.len()]);
        let (nodes, [a, b, c, d]) = (&self.nodes[INVERSE][..4], quarters(values));
        let w = [self.splat(&nodes[2]), self.splat(&nodes[3])];
        let scales = [self.splat(sum_scale), self.splat(difference_scale)];
        for i in 0..quarter {
            let mut x = [a[i], b[i], c[i], d[i]];
            self.level::<INVERSE, 4>(
                &mut x,
                1,
                self.len / 4,
                #[inline(always)]
                |node| w[node],
            );
            unrolled!(2, |row| {
                let [sum, difference] = arith.plus_minus(x[row], x[row + 2]);
                rows[row][i] = convert(arith.canonical(arith.mul(sum, scales[0])));
                rows[row + 2][i] = convert(arith.canonical(arith.mul(difference, scales[1])));
            });
        }
    }

    /// The remaining levels of block number `index`. They leave its lanes swapped.
    #[inline(always)]
    pub(super) fn forward_block(self, mut x: Block<S>, index: usize) -> Block<S> {
        unrolled!(3, |level| self.block_level::<FORWARD>(&mut x, index, 4 >> level));
        let twiddles = self.spread(FORWARD, index);
        unrolled!(Self::SWAPS.len(), |level| {
            self.swap(&mut x, level);
            let w = &twiddles[level];
            self.level::<FORWARD, BLOCK>(
                &mut x,
                1,
                Self::LANES >> (level + 1),
                #[inline(always)]
                |pair| w[pair],
            );
        });
        x
    }

    /// Undoes [`Self::forward_block`], on products.
    #[inline(always)]
    pub(super) fn inverse_block(self, mut x: Block<S>, index: usize) -> Block<S> {
        let twiddles = self.spread(INVERSE, index);
        unrolled!(Self::SWAPS.len(), |step| {
            let level = Self::SWAPS.len() - 1 - step;
            let w = &twiddles[level];
            self.level::<INVERSE, BLOCK>(
                &mut x,
                1,
                Self::LANES >> (level + 1),
                #[inline(always)]
                |pair| w[pair],
            );
            self.swap(&mut x, level);
        });
        unrolled!(3, |level| self.block_level::<INVERSE>(&mut x, index, 1 << level));
        x
    }

    /// The product of two transformed blocks, divided by 2^16.
    #[inline(always)]
    pub(super) fn multiply_block(self, mut a: Block<S>, b: &Block<S>, index: usize) -> Block<S> {
        let twiddles = &self.leaves[index];
        if self.reductions.forward & 1 != 0 {
            self.reduce_all(&mut a);
        }
        unrolled!(2, |half| unrolled!(4, |place| {
            let at = 4 * half + place;
            a[at] = self.multiply_leaves(a[at], b[at], self.arith.mul(b[at], twiddles[at]));
        }));
        if self.reductions.inverse & 1 != 0 {
            self.reduce_all(&mut a);
        }
        a
    }

    /// In each pair of lanes, a·b/2^16 modulo x² - w, given b `turned` by the factors (1, w).
    #[inline(always)]
    fn multiply_leaves(self, a: S::Vector, b: S::Vector, turned: S::Vector) -> S::Vector {
        let exchanged = from_lanes(
            #[inline(always)]
            |lane| view::<_, i16>(&[b])[lane ^ 1],
        );
        let constant = self.simd.mul_pairs_i16(a, turned);
        self.arith.montgomery([constant, self.simd.mul_pairs_i16(a, exchanged)])
    }

    /// One of the swaps of [`Self::forward_block`]. Each is its own inverse.
    #[inline(always)]
    fn swap(self, x: &mut Block<S>, level: usize) {
        unrolled!(BLOCK / 2, |pair| {
            [x[2 * pair], x[2 * pair + 1]] =
                self.simd.swap_blocks(x[2 * pair], x[2 * pair + 1], Self::SWAPS[level]);
        });
    }

    #[inline(always)]
    fn reduce_all(self, x: &mut Block<S>) {
        unrolled!(2, |half| unrolled!(4, |place| {
            x[4 * half + place] = self.arith.reduce(x[4 * half + place]);
        }));
    }

    #[inline(always)]
    fn splat(self, factor: &Factor) -> Pair<S> {
        [self.simd.splat(factor[0]), self.simd.splat(factor[1])]
    }

    #[inline(always)]
    fn spread(self, direction: usize, index: usize) -> &'a [[Pair<S>; BLOCK / 2]] {
        let levels = Self::SWAPS.len();
        &self.spread[direction][index * levels..][..levels]
    }

    /// The level that joins a block's registers at a distance of `half`, unless it is a top one.
    #[inline(always)]
    fn block_level<const DIRECTION: usize>(self, x: &mut Block<S>, index: usize, half: usize) {
        let (registers, count) = (self.len / Self::LANES, BLOCK / (2 * half));
        if half == 1 || 4 * half < registers {
            let nodes = &self.nodes[DIRECTION][(registers / BLOCK + index) * count..][..count];
            self.level::<DIRECTION, BLOCK>(
                x,
                half,
                half * Self::LANES,
                #[inline(always)]
                |node| self.splat(&nodes[node]),
            );
        }
    }

    #[inline(always)]
    fn middle_level<const DIRECTION: usize>(self, values: &mut [S::Vector], half: usize) {
        let count = values.len() >> (half.ilog2() + 1);
        for (index, w) in self.nodes[DIRECTION][count..2 * count].iter().enumerate() {
            let node = &mut values[2 * half * index..][..2 * half];
            let (w, (low, high)) = (self.splat(w), node.split_at_mut(half));
            for (low, high) in low.as_chunks_mut().0.iter_mut().zip(high.as_chunks_mut().0) {
                let ([a, b], [c, d]) = (*low, *high);
                let mut x = [a, b, c, d];
                self.level::<DIRECTION, 4>(
                    &mut x,
                    2,
                    half * Self::LANES,
                    #[inline(always)]
                    |_| w,
                );
                (*low, *high) = ([x[0], x[1]], [x[2], x[3]]);
            }
        }
    }

    /// The butterflies between registers `half` apart, whose coefficients are `distance` apart.
    #[inline(always)]
    fn level<const DIRECTION: usize, const N: usize>(
        self,
        x: &mut [S::Vector; N],
        half: usize,
        distance: usize,
        twiddle_of_node: impl Fn(usize) -> Pair<S>,
    ) {
        let (arith, reductions) = (self.arith, self.reductions);
        if DIRECTION == FORWARD && reductions.forward & distance != 0 {
            self.reduce_low_halves(x, half);
        }
        unrolled!(N / 2, |butterfly| {
            let (low, w) = (butterfly + butterfly / half * half, twiddle_of_node(butterfly / half));
            let (u, v) = (x[low], x[low + half]);
            [x[low], x[low + half]] = if DIRECTION == FORWARD {
                arith.plus_minus(u, arith.mul(v, w))
            } else {
                [arith.plus(u, v), arith.mul(arith.minus(u, v), w)]
            };
        });
        if DIRECTION == INVERSE && reductions.inverse & distance != 0 {
            self.reduce_low_halves(x, half);
        }
    }

    #[inline(always)]
    fn reduce_low_halves<const N: usize>(self, x: &mut [S::Vector; N], half: usize) {
        unrolled!(N / 2, |butterfly| {
            let low = butterfly + butterfly / half * half;
            x[low] = self.arith.reduce(x[low]);
        });
    }
}

#[inline(always)]
fn quarters<T>(values: &mut [T]) -> [&mut [T]; 4] {
    let len = values.len() / 4;
    let (a, rest) = values.split_at_mut(len);
    let (b, rest) = rest.split_at_mut(len);
    let (c, rest) = rest.split_at_mut(len);
    [a, b, c, &mut rest[..len]]
}
