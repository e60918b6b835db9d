//! Lenstra, Lenstra and Lovász's reduction of a basis of integers, steered by doubles.
//!
//! The steps are chosen on the *triangle*: the basis in the coordinates of its own Gram-Schmidt
//! frame, which a swap changes by one rotation. Unlike the Gram matrix, it does not square the
//! condition number.

use super::rows::{EXACT_BELOW, Row, dot, norm, subtract};
use crate::simd::autovectorize;

/// Two vectors are swapped if that shortens the square of the first one's projection to this share.
const SWAP_BELOW: f64 = 0.9;

/// A vector is reduced by another if its coefficient is above this.
const REDUCE_ABOVE: f64 = 0.51;

/// The share of a length by which the triangle may drift off the basis before it is made anew.
const MOST_DRIFT: f64 = 1e-4;

const MOST_PASSES: usize = 3;

/// Changes independent vectors to a reduced basis of the same lattice, and gives roughly its
/// triangle. `None` if doubles are too short for that.
#[inline]
pub(super) fn reduce(basis: &mut [Row]) -> Option<Vec<Row>> {
    autovectorize(
        #[inline(always)]
        || {
            for _ in 0..MOST_PASSES {
                let mut pass = Pass::new(basis);
                if pass.run().is_some() && !pass.has_drifted() {
                    return Some(pass.triangle);
                }
            }
            None
        },
    )
}

struct Pass<'a> {
    basis: &'a mut [Row],
    triangle: Vec<Row>,
    /// The triangle's diagonal, kept together.
    heights: Vec<f64>,
    /// For each basis vector, a bound on its entries.
    peaks: Vec<f64>,
}

impl<'a> Pass<'a> {
    /// By the modified Gram-Schmidt process, whose triangle is that of a basis close to this one.
    #[inline(always)]
    fn new(basis: &'a mut [Row]) -> Self {
        let (mut frame, mut triangle) = (basis.to_vec(), vec![vec![0.0; basis.len()]; basis.len()]);
        let (mut heights, mut peaks) = (Vec::new(), Vec::new());
        for j in 0..basis.len() {
            let (done, later) = frame.split_at_mut(j + 1);
            let (axis, height) = (&done[j], norm(&done[j]));
            for (vector, coordinates) in later.iter_mut().zip(&mut triangle[j + 1..]) {
                coordinates[j] = dot(vector, axis) / height;
                subtract(vector, axis, coordinates[j] / height);
            }
            triangle[j][j] = height;
            heights.push(height);
            peaks.push(norm(&basis[j]));
        }
        Self { basis, triangle, heights, peaks }
    }

    /// `None` if it had to stop early, with a basis of the same lattice still.
    #[inline(always)]
    fn run(&mut self) -> Option<()> {
        let mut k = 1;
        while k < self.basis.len() {
            // A vector that keeps changing on its way down must be reduced in full, or it overflows.
            if self.is_reducible(k, k - 1) || self.swapped_height(k).is_none() {
                for j in (0..k).rev() {
                    if self.is_reducible(k, j) {
                        self.subtract(k, j)?;
                    }
                }
            }
            if let Some(height) = self.swapped_height(k) {
                self.swap(k, height);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn is_reducible(&self, k: usize, j: usize) -> bool {
        self.triangle[k][j].abs() > REDUCE_ABOVE * self.heights[j]
    }

    /// The height that vector k would have one place earlier, if it should go there.
    #[inline(always)]
    fn swapped_height(&self, k: usize) -> Option<f64> {
        let (along, across, other) =
            (self.triangle[k][k - 1], self.heights[k], self.heights[k - 1]);
        let square = along * along + across * across;
        if square < SWAP_BELOW * other * other { Some(square.sqrt()) } else { None }
    }

    /// Reduces vector k by the earlier vector j, unless that might not be exact.
    #[inline(always)]
    fn subtract(&mut self, k: usize, j: usize) -> Option<()> {
        let factor = (self.triangle[k][j] / self.heights[j]).round_ties_even();
        let mut peak = self.peaks[k] + factor.abs() * self.peaks[j];
        if peak >= EXACT_BELOW {
            self.peaks[j] = norm(&self.basis[j]);
            peak = norm(&self.basis[k]) + factor.abs() * self.peaks[j];
        }
        // A NaN fails this too.
        self.peaks[k] = (peak < EXACT_BELOW).then_some(peak)?;
        let (earlier, later) = self.basis.split_at_mut(k);
        subtract(&mut later[0], &earlier[j], factor);
        let (earlier, later) = self.triangle.split_at_mut(k);
        subtract(&mut later[0], &earlier[j][..=j], factor);
        Some(())
    }

    /// Exchanges vectors k - 1 and k, the first of which then has this height.
    #[inline(always)]
    fn swap(&mut self, k: usize, height: f64) {
        let (cos, sin) = (self.triangle[k][k - 1] / height, self.heights[k] / height);
        self.basis.swap(k - 1, k);
        self.peaks.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        for row in &mut self.triangle[k..] {
            let (x, y) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cos * x + sin * y, sin * x - cos * y);
        }
        (self.triangle[k - 1][k - 1], self.triangle[k - 1][k]) = (height, 0.0);
        (self.heights[k - 1], self.heights[k]) = (height, self.triangle[k][k]);
    }

    #[inline(always)]
    fn has_drifted(&self) -> bool {
        let mut is_close = true;
        for (vector, coordinates) in self.basis.iter().zip(&self.triangle) {
            is_close &= (norm(coordinates) / norm(vector) - 1.0).abs() < MOST_DRIFT;
        }
        !is_close
    }
}
