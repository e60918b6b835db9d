//! Van der Hoeven's truncation: the steps on the path from the root to the last wanted point.
//!
//! Everything off that path is either a whole node or not needed at all.

use bytemuck::Zeroable;

use super::nodes::{Driver, Vector};
use crate::simd::Simd;
use crate::transform::field::{Arithmetic, Field};
use crate::transform::{Direction, parallel};

/// Runs `$body` on each pair `$u`, `$v` of two rows, on the pool if they are long.
macro_rules! for_pairs {
    ($driver:expr, $low:expr, $high:expr, |$arith:ident, $u:ident, $v:ident| $body:expr) => {{
        let (low, high): (&mut [_], &mut [_]) = ($low, $high);
        let bytes = 2 * size_of_val(low);
        let shares = low.chunks_mut(parallel::SHARE).zip(high.chunks_mut(parallel::SHARE));
        parallel::for_each(bytes, shares, |(low, high)| {
            $driver.kernel(
                #[inline(always)]
                move |$arith| {
                    for ($u, $v) in low.iter_mut().zip(high) {
                        $body;
                    }
                },
            );
        });
    }};
}

impl<F: Field, S: Simd> Driver<'_, F, S> {
    /// Reduces the polynomial in `data[..filled]` modulo each whole node under the first `wanted`
    /// points, in place.
    pub(super) fn split(
        &self,
        data: &mut [Vector<F, S>],
        node: usize,
        filled: usize,
        wanted: usize,
    ) {
        if wanted == data.len() {
            return data[filled..].fill(Zeroable::zeroed());
        }
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        let (paired, filled) = (filled.saturating_sub(half), filled.min(half));
        let w = self.table.twiddle(Direction::Forward, node);
        if wanted > half {
            for_pairs!(self, &mut low[..paired], high, |arith, u, v| {
                [*u, *v] = arith.forward2::<false>([*u, *v], arith.broadcast(&w))
            });
            for_pairs!(self, &mut low[paired..filled], &mut high[paired..], |_arith, u, v| *v = *u);
            self.split(high, 2 * node + 1, filled, wanted - half);
        } else {
            for_pairs!(self, &mut low[..paired], high, |arith, u, v| {
                *u = arith.forward2::<false>([*u, *v], arith.broadcast(&w))[0]
            });
        }
        self.split(low, 2 * node, filled, wanted.min(half));
    }

    /// Undoes `split` once each whole node has been transformed back. A node's coefficients come
    /// out multiplied by its number of leaves. Those from `wanted` on must be known: they are zero
    /// at the root, and stand in `data`, with that same factor, elsewhere.
    pub(super) fn merge(
        &self,
        data: &mut [Vector<F, S>],
        node: usize,
        wanted: usize,
        at_root: bool,
    ) {
        if wanted == data.len() || wanted == 0 {
            return;
        }
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        let w = self.table.twiddle(Direction::Forward, node);
        if let Some(rest) = wanted.checked_sub(half) {
            // The left child A = (u + w·v)/2 is complete. Where v is known, so are the right
            // child B = A - w·v and u = A + B.
            if at_root {
                for_pairs!(self, &mut low[rest..], &mut high[rest..], |arith, u, v| [*u, *v] =
                    [arith.add(*u, *u), *u]);
            } else {
                for_pairs!(self, &mut low[rest..], &mut high[rest..], |arith, u, v| {
                    *v = arith.sub(*u, arith.mul(*v, arith.broadcast(&w)));
                    *u = arith.add(*u, *v)
                });
            }
            self.merge(high, 2 * node + 1, rest, false);
            let inverse = self.table.twiddle(Direction::Inverse, node);
            for_pairs!(self, &mut low[..rest], high, |arith, u, v| {
                [*u, *v] = arith.inverse2::<false>([*u, *v], arith.broadcast(&inverse))
            });
        } else {
            // All of v is known. It gives the left child's known part, and then u = 2A - w·v.
            let one_half = self.table.half;
            for_pairs!(self, &mut low[wanted..], &mut high[wanted..], |arith, u, v| {
                *u = arith.mul(
                    arith.plus(*u, arith.mul(*v, arith.broadcast(&w))),
                    arith.broadcast(&one_half),
                )
            });
            self.merge(low, 2 * node, wanted, false);
            for_pairs!(self, &mut low[..wanted], high, |arith, u, v| {
                *u = arith.sub(arith.add(*u, *u), arith.mul(*v, arith.broadcast(&w)))
            });
        }
    }
}
