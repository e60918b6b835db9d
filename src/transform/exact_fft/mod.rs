//! Exact products of small integers through the complex transform, two coefficients to a point.
//!
//! Modulo x^n - i, coefficient j goes in a real part and coefficient j + n in the imaginary one,
//! so n points carry a real product modulo x^2n + 1.
//!
//! **Rounding is exact.** With the constants of [`complex`], each of the L = log2(n) - 1 levels adds
//! a relative error of at most e = (1 + μ + β)·u. A forward level is √2 times a unitary map, so the
//! leaves A(j) of a have Σ|A(j)|² = (n/2)·|a|², and an error of at most L·e of that norm; the same
//! holds for b. A coefficient of a leaf's product is at most |A(j)|·|B(j)|, and is rounded by at most
//! (2μ + β + 1)·u of that. An output is the mean of n/2 such coefficients, each turned by a unit and
//! passed through L more levels. By Cauchy–Schwarz it is off by at most
//!
//! ```text
//! (3L·(1 + μ + β) + 2μ + β + 1)·u·|a|·|b|
//! ```
//!
//! to first order. The norms are measured as the operands are loaded, and a product goes ahead only
//! if this is below 0.499, which leaves room for the higher orders and the norms' own rounding.
//!
//! **Two digits.** A larger coefficient is a0 + a1·y, and the product has three digits, from four
//! forward transforms and three inverse ones. The middle digit sums two products of leaves, so its
//! bound has |a0|·|b1| + |a1|·|b0| for the norms, and one more rounding.

pub(crate) mod estimate;
mod points;

use std::ops::Range;

pub(crate) use points::{Point, gather, scatter};

use super::driver::{self, Geometry, Partner};
use super::field::Field;
use super::field::complex::{self, Complex, TWIDDLE_ERROR};
use super::planner::{self, Engine, Limits, NEVER_TRUNCATED, Task};
use super::workspace::{self, Workspace};
use super::{Layout, Spectrum, Table};
use crate::Error;
use crate::simd::{Isa, rounds_to_nearest};

/// How many digits a coefficient is cut into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Digits {
    One = 1,
    Two = 2,
}

impl Digits {
    /// The norms that bound the error, from those of each operand's digits. The error's factor is
    /// above 20, so 5% covers the middle digit's extra rounding.
    #[inline]
    pub(crate) fn norms(self, [a0, a1]: [f64; 2], [b0, b1]: [f64; 2]) -> f64 {
        match self {
            Self::One => a0 * b0,
            Self::Two => (a0 * b0).max(a1 * b1).max(1.05 * (a0 * b1 + a1 * b0)),
        }
    }
}

/// What the planner is told of an estimate beside some primes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reach {
    /// The longest transform that is likely to be accurate enough.
    pub(crate) max_len: usize,
    /// Its share of the work, as in [`Limits`].
    pub(crate) untruncated: u64,
}

/// A product's operands and its output.
pub(crate) trait Codec {
    /// Does [`scatter`] with a range of operand 0 or 1, and returns its sums of squares.
    fn load(&mut self, data: &mut [Point], operand: usize, range: Range<usize>) -> [f64; 2];

    /// Does [`gather`] with the window of `task`. Windows come in order.
    fn store(&mut self, data: &[Point], task: &Task);
}

#[inline]
pub(crate) fn limits() -> Limits {
    Limits {
        min_len: 2 * Geometry::of::<Complex>().min_len(),
        max_len: 4 * Complex::TABLE_LIMIT,
        channels: 1,
        point_bytes: size_of::<f64>(),
        untruncated: NEVER_TRUNCATED,
    }
}

/// The error of a product modulo x^`len` + 1, in units of u·|a|·|b|.
#[inline]
fn growth(len: usize) -> f64 {
    let product_error = 2.0;
    let levels = f64::from(len.ilog2().saturating_sub(2));
    3.0 * levels * (1.0 + product_error + TWIDDLE_ERROR) + 2.0 * product_error + TWIDDLE_ERROR + 1.0
}

/// Whether an `error`, in units of u, is safely below half a `step`. The bounds never hold without
/// fused products that round to nearest.
#[inline]
fn is_within(error: f64, step: f64) -> bool {
    error < 0.499 * (1u64 << 53) as f64 * step
        && !Isa::current().is_portable()
        && rounds_to_nearest()
}

/// Whether a product modulo x^`len` + 1 rounds exactly, if its operands' norms multiply to `norms`.
#[inline]
pub(crate) fn is_exact(len: usize, norms: f64) -> bool {
    is_within(growth(len) * norms, 1.0)
}

/// Computes `task` on a negacyclic `wrap`, or else by transforms of at most `max_len`, which is
/// within [`limits`]. Returns false, perhaps after some output, if the operands turn out too large
/// to round exactly.
pub(crate) fn run(
    task: &Task,
    (wrap, max_len): (Option<Layout>, usize),
    digits: Digits,
    is_square: bool,
    codec: &mut dyn Codec,
) -> Result<bool, Error> {
    let (mut loan, limits) = (workspace::borrow(), Limits { max_len, ..limits() });
    let mut engine =
        Rounded { workspace: loan.get(), limits, codec, digits, is_square, is_exact: true };
    match wrap {
        Some(layout) => engine.product(layout, task)?,
        None => planner::run(&mut engine, task)?,
    }
    Ok(engine.is_exact)
}

/// Transforms the first `count` coefficients of operand 0, of one digit, for [`dot`] modulo
/// x^`len` + 1. Returns their norm.
pub(crate) fn prepare(
    len: usize,
    codec: &mut dyn Codec,
    count: usize,
    out: &mut Spectrum,
) -> Result<f64, Error> {
    let points = len / 2;
    let data = out.reserve(points)?;
    let [norm, _] = load(codec, data, points, 0, 0..count);
    let mut loan = workspace::borrow();
    forward(table(&mut loan.get().tables, points)?, data, Layout::negacyclic(points));
    Ok(norm)
}

/// Stores all of a sum of products modulo x^`len` + 1. The caller has asked [`is_exact`], with the
/// sum of the products of the norms, and 5% more for each rounded addition.
pub(crate) fn dot(
    len: usize,
    pairs: &mut dyn Iterator<Item = [&Spectrum; 2]>,
    codec: &mut dyn Codec,
) -> Result<(), Error> {
    let mut loan = workspace::borrow();
    let (Workspace { tables, scratch, .. }, points) = (loan.get(), len / 2);
    let (table, layout) = (table(tables, points)?, Layout::negacyclic(points));
    let sum = scratch.reserve(points)?;
    for (term, pair) in pairs.enumerate() {
        driver::accumulate(table, sum, pair.map(Spectrum::view), layout, term > 0);
    }
    driver::inverse(table, sum, layout);
    codec.store(sum, &Task { a: 0..len, b: 0..len, start: 0, count: len, at: 0 });
    Ok(())
}

struct Rounded<'a> {
    workspace: &'a mut Workspace,
    limits: Limits,
    codec: &'a mut dyn Codec,
    digits: Digits,
    is_square: bool,
    is_exact: bool,
}

fn table(tables: &mut workspace::Tables, points: usize) -> Result<&Table<Complex>, Error> {
    tables.get_or_remake(Complex, points / 2, complex::twiddles)
}

/// Fills all of `data`, a row of transforms of `points`, and returns each digit's norm.
fn load(
    codec: &mut dyn Codec,
    data: &mut [Point],
    points: usize,
    operand: usize,
    range: Range<usize>,
) -> [f64; 2] {
    let filled = Geometry::of::<Complex>().padded(range.len()).min(points);
    data.chunks_exact_mut(points).for_each(|digit| digit[filled..].fill([0.0; 2]));
    codec.load(data, operand, range).map(f64::sqrt)
}

fn forward(table: &Table<Complex>, data: &mut [Point], layout: Layout) {
    data.chunks_exact_mut(layout.len)
        .for_each(|digit| driver::forward(table, digit, layout.len, layout));
}

/// Takes two digits in the upper half of `data`, and leaves three from its start. `b` is
/// transformed; without it this is a square.
fn multiply_digits(
    table: &Table<Complex>,
    data: &mut [Point],
    b: Option<&[Point]>,
    layout: Layout,
) {
    let points = layout.len;
    let (products, a) = data.split_at_mut(2 * points);
    forward(table, a, layout);
    let (low, middle) = products.split_at_mut(points);
    let ((a0, a1), (b0, b1)) = (a.split_at(points), b.unwrap_or(a).split_at(points));
    driver::accumulate(table, low, [a0, b0], layout, false);
    driver::inverse(table, low, layout);
    driver::accumulate(table, middle, [a0, b1], layout, false);
    driver::accumulate(table, middle, [a1, b0], layout, true);
    driver::inverse(table, middle, layout);
    let (high, a1) = a.split_at_mut(points);
    driver::accumulate(table, high, [a1, b.map_or(a1, |b| &b[points..])], layout, false);
    driver::inverse(table, high, layout);
}

impl Rounded<'_> {
    /// Runs tasks whose second operand is b[`b`], or without it squares. If it `is_reused`, it is
    /// transformed ahead of them.
    fn run(
        &mut self,
        len: usize,
        b: Option<Range<usize>>,
        is_reused: bool,
        tasks: &mut dyn Iterator<Item = Task>,
    ) -> Result<(), Error> {
        if !self.is_exact {
            return Ok(());
        }
        let (Workspace { tables, scratch, .. }, points) = (&mut *self.workspace, len / 2);
        let (table, layout) = (table(tables, points)?, Layout::negacyclic(points));
        let operand_len = self.digits as usize * points;
        // Two digits of the product need room beside the first operand.
        let a_start = 2 * (operand_len - points);
        let b_start = a_start + operand_len;
        let total = b_start + if b.is_some() { operand_len } else { 0 };
        let (data, spare) = scratch.reserve(total)?.split_at_mut(b_start);
        let b_norms = b.map(|range| load(self.codec, spare, points, 1, range));
        if is_reused || self.digits == Digits::Two {
            forward(table, spare, layout);
        }
        for task in tasks {
            let a_norms = load(self.codec, &mut data[a_start..], points, 0, task.a.clone());
            self.is_exact = is_exact(len, self.digits.norms(a_norms, b_norms.unwrap_or(a_norms)));
            if !self.is_exact {
                break;
            }
            if self.digits == Digits::Two {
                multiply_digits(table, data, b_norms.map(|_| &*spare), layout);
            } else {
                let partner = match b_norms {
                    None => Partner::Same,
                    Some(_) if is_reused => Partner::Transformed(spare),
                    Some(_) => Partner::Raw(spare),
                };
                driver::multiply(table, data, partner, [points; 2], layout);
            }
            self.codec.store(&data[..2 * operand_len - points], &task);
        }
        Ok(())
    }
}

impl Engine for Rounded<'_> {
    #[inline]
    fn limits(&self) -> Limits {
        self.limits
    }

    fn product(&mut self, layout: Layout, task: &Task) -> Result<(), Error> {
        let b = (!self.is_square || task.a != task.b).then(|| task.b.clone());
        self.run(layout.len, b, false, &mut std::iter::once(task.clone()))
    }

    fn products(
        &mut self,
        layout: Layout,
        b: Range<usize>,
        tasks: &mut dyn Iterator<Item = Task>,
    ) -> Result<(), Error> {
        self.run(layout.len, Some(b), true, tasks)
    }
}
