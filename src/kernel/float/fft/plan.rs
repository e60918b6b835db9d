//! Transform lengths, their tables, and the cache that keeps them.

use std::f64::consts::FRAC_PI_2;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use num_complex::Complex;

use crate::error::{Error, try_vec};
use crate::kernel::costs::{FFT_HALVING, FFT_LEAVES, FFT_PLAN_BYTES};
use crate::kernel::float::dft;
use crate::transform::Buffer;

/// A transform of `leaf`·2^`halvings` complex points.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Size {
    pub(super) leaf: usize,
    pub(super) halvings: u32,
    /// The estimated time of one transform.
    pub(super) cost: f64,
}

impl Size {
    /// The fastest size of at least `points`.
    #[inline]
    pub(super) fn at_least(points: usize) -> Self {
        let (shortest, point_cost) = FFT_LEAVES[0];
        if points <= shortest {
            let leaf = points.next_power_of_two().max(8);
            return Self { leaf, halvings: 0, cost: leaf as f64 * point_cost };
        }
        let size = |(leaf, point_cost): (usize, f64), halvings: u32| {
            let cost = (leaf << halvings) as f64 * (point_cost + FFT_HALVING * f64::from(halvings));
            Self { leaf, halvings, cost }
        };
        let halvings = ((points - 1) / shortest).ilog2();
        let power_of_two = size(FFT_LEAVES[0], halvings + 1);
        let between = FFT_LEAVES.into_iter().find(|(leaf, _)| leaf << halvings >= points);
        between
            .map(|leaf| size(leaf, halvings))
            .filter(|size| size.cost < power_of_two.cost)
            .unwrap_or(power_of_two)
    }

    pub(super) fn points(self) -> usize {
        self.leaf << self.halvings
    }
}

/// e(t) = exp(2πi·t) at t = `numerator`/`denominator`. The angle is first reduced exactly to an
/// eighth of a turn, so the error is below 3·2^-53.
fn unit(numerator: u64, denominator: u64) -> Complex<f64> {
    let quarters = 4 * (numerator % denominator);
    let nearest = (quarters + denominator / 2) / denominator;
    let rest = quarters as i64 - (nearest * denominator) as i64;
    let z = Complex::cis(FRAC_PI_2 * (rest as f64 / denominator as f64));
    (0..nearest).fold(z, |z, _| Complex::new(-z.im, z.re))
}

/// Rows of `leaf` real parts followed by `leaf` imaginary parts.
fn table(
    rows: usize,
    leaf: usize,
    entry: impl Fn(u64, u64) -> Complex<f64>,
) -> Result<Buffer, Error> {
    let mut table = Buffer::default();
    for (row, slots) in (0..).zip(table.reserve::<f64>(2 * leaf * rows)?.chunks_mut(2 * leaf)) {
        for column in 0..leaf {
            Complex { re: slots[column], im: slots[leaf + column] } = entry(row, column as u64);
        }
    }
    Ok(table)
}

/// The tables for products modulo x^n - i.
///
/// Split into `count` factors, its factor number j is x^(n/count) - e((4j + 1)/(4·count)). A leaf
/// becomes cyclic when its coefficient k is multiplied by the twist e((4j + 1)·k/(4n)).
pub(super) struct Plan {
    pub(super) size: Size,
    pub(super) leaf_fft: Arc<dyn rustfft::Fft<f64>>,
    /// At `count + j`, the first powers of the root that splits factor j.
    roots: Vec<[Complex<f64>; 3]>,
    /// A twist is the product of a row of each, by the low and the high bits of j.
    fine_twists: Buffer,
    coarse_twists: Buffer,
    fine_bits: u32,
}

/// Up to this many bits of a leaf's number, one table of twists is small enough.
const SINGLE_TABLE_BITS: u32 = 4;

impl Plan {
    fn new(size: Size) -> Result<Self, Error> {
        let (leaves, points) = (1usize << size.halvings, size.points() as u64);
        let mut roots = try_vec([Complex::ZERO; 3], leaves.div_ceil(2) + 1)?;
        let mut count = 1;
        while count < leaves {
            let radix = Self::radix(size, count);
            for (j, slot) in (0..).zip(&mut roots[count..2 * count]) {
                *slot =
                    [1, 2, 3].map(|power| unit(power * (4 * j + 1), (4 * count * radix) as u64));
            }
            count *= radix;
        }
        let fine_bits = size.halvings.div_ceil(2).max(SINGLE_TABLE_BITS).min(size.halvings);
        let coarse_rows = if fine_bits == size.halvings { 0 } else { leaves >> fine_bits };
        Ok(Self {
            size,
            leaf_fft: dft::plan_f64(size.leaf),
            roots,
            fine_twists: table(1 << fine_bits, size.leaf, |j, k| {
                unit((4 * j + 1) * k, 4 * points)
            })?,
            coarse_twists: table(coarse_rows, size.leaf, |j, k| {
                unit((j << fine_bits) * k, points)
            })?,
            fine_bits,
        })
    }

    /// Into how many factors each of `count` is split: 4, but for an odd halving at the top.
    #[inline(always)]
    pub(super) fn radix(size: Size, count: usize) -> usize {
        match (1usize << size.halvings) / count {
            1 => 1,
            remaining if remaining.ilog2() % 2 == 1 => 2,
            _ => 4,
        }
    }

    #[inline(always)]
    pub(super) fn roots(&self, count: usize, j: usize) -> [Complex<f64>; 3] {
        self.roots[count + j]
    }

    /// The rows whose product is the twist of leaf `j`; the second may be left out.
    #[inline(always)]
    pub(super) fn twist(&self, j: usize) -> (&[f64], Option<&[f64]>) {
        let len = 2 * self.size.leaf;
        let (fine, coarse) = (j & ((1 << self.fine_bits) - 1), j >> self.fine_bits);
        let coarse =
            (coarse > 0).then(|| &self.coarse_twists.view((coarse + 1) * len)[coarse * len..]);
        (&self.fine_twists.view((fine + 1) * len)[fine * len..], coarse)
    }

    fn bytes(&self) -> usize {
        let rustfft = 4 * self.size.leaf * size_of::<Complex<f64>>();
        size_of_val(&*self.roots)
            + self.fine_twists.allocated_bytes()
            + self.coarse_twists.allocated_bytes()
            + rustfft
    }

    pub(super) fn cached(size: Size) -> Result<Arc<Self>, Error> {
        {
            let mut plans = plans();
            if let Some(index) = plans.iter().rposition(|plan| plan.size == size) {
                plans[index..].rotate_left(1);
                return Ok(Arc::clone(&plans[plans.len() - 1]));
            }
        }
        // Built outside the lock. Two threads may both build it, and the spare one ages out.
        let plan = Arc::new(Self::new(size)?);
        if plan.bytes() <= FFT_PLAN_BYTES {
            let mut plans = plans();
            plans.push(Arc::clone(&plan));
            while plans.iter().map(|plan| plan.bytes()).sum::<usize>() > FFT_PLAN_BYTES {
                plans.remove(0);
            }
        }
        Ok(plan)
    }
}

/// The most recently used is last.
static PLANS: Mutex<Vec<Arc<Plan>>> = Mutex::new(Vec::new());

fn plans() -> MutexGuard<'static, Vec<Arc<Plan>>> {
    PLANS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn release_plans() {
    *plans() = Vec::new();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plans_for_many_lengths_stay_under_the_cap() {
        let mut sizes: Vec<_> = (1..=1000).map(|step| Size::at_least(6000 * step)).collect();
        sizes.dedup();
        let built: usize = sizes.into_iter().map(|size| Plan::cached(size).unwrap().bytes()).sum();
        assert!(built > FFT_PLAN_BYTES);
        assert!(plans().iter().map(|plan| plan.bytes()).sum::<usize>() <= FFT_PLAN_BYTES);
    }
}
