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

use std::ops::Range;

use bytemuck::Zeroable;

use super::driver::{self, Geometry, Partner};
use super::field::Field;
use super::field::complex::{self, Complex, TWIDDLE_ERROR};
use super::field::double::ROUNDER;
use super::planner::{self, Engine, Limits, Task};
use super::workspace::{self, Workspace};
use super::{Layout, Table};
use crate::Error;
use crate::simd::{Isa, Simd, dispatch, view};

/// Coefficients pass to and from the caller in runs of this many, which stay in L1.
pub(crate) const RUN: usize = 256;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Run([f64; RUN]);

/// `read(values, from)` writes an operand's coefficients from index `from` on.
pub(crate) type Reader<'a> = &'a dyn Fn(&mut [f64], usize);

/// `write(values, at)` takes the coefficients for output indices from `at` on. They come in order.
pub(crate) type Writer<'a> = &'a mut dyn FnMut(&[f64], usize);

#[inline]
pub(crate) fn limits() -> Limits {
    Limits {
        min_len: 2 * Geometry::of::<Complex>().min_len(),
        max_len: 4 * Complex::TABLE_LIMIT,
        channels: 1,
        truncates: false,
    }
}

/// Whether a product modulo x^`len` + 1 rounds exactly, if its operands' norms multiply to `norms`.
#[inline]
pub(crate) fn is_exact(len: usize, norms: f64) -> bool {
    let product_error = if Isa::current().is_portable() { 2.415 } else { 2.0 };
    let levels = f64::from(len.ilog2().saturating_sub(2));
    let growth = 3.0 * levels * (1.0 + product_error + TWIDDLE_ERROR)
        + 2.0 * product_error
        + TWIDDLE_ERROR
        + 1.0;
    growth * norms < 0.499 * (1u64 << 53) as f64
}

/// Computes `task`; without `b` it is a square. Returns false, perhaps after some output, if the
/// operands turn out too large to round exactly.
pub(crate) fn run(task: &Task, a: Reader, b: Option<Reader>, write: Writer) -> Result<bool, Error> {
    let mut loan = workspace::borrow();
    let mut engine =
        Rounded { workspace: loan.get(), a, b, write, is_exact: true, run: Run([0.0; RUN]) };
    planner::run(&mut engine, task)?;
    Ok(engine.is_exact)
}

struct Rounded<'a> {
    workspace: &'a mut Workspace,
    a: Reader<'a>,
    b: Option<Reader<'a>>,
    write: Writer<'a>,
    is_exact: bool,
    run: Run,
}

type Point = <Complex as Field>::Scalar;

fn table(tables: &mut workspace::Tables, points: usize) -> Result<&Table<Complex>, Error> {
    tables.get_or_remake(Complex, points / 2, complex::twiddles)
}

impl Engine for Rounded<'_> {
    #[inline]
    fn limits(&self) -> Limits {
        limits()
    }

    fn product(&mut self, layout: Layout, task: &Task) -> Result<(), Error> {
        if !self.is_exact {
            return Ok(());
        }
        let (Workspace { tables, scratch, .. }, points) = (&mut *self.workspace, layout.len / 2);
        let b = self.b.or((task.a != task.b).then_some(self.a));
        let (data, spare) = scratch.reserve(points + b.map_or(0, |_| points))?.split_at_mut(points);
        let b_norm = b.map(|b| self.run.load(spare, b, task.b.clone()));
        let a_norm = self.run.load(data, self.a, task.a.clone());
        self.is_exact = is_exact(layout.len, a_norm * b_norm.unwrap_or(a_norm));
        if self.is_exact {
            let partner = if b.is_some() { Partner::Raw(spare) } else { Partner::Same };
            driver::multiply(
                table(tables, points)?,
                data,
                partner,
                [points; 2],
                Layout::negacyclic(points),
            );
            self.run.store(data, task, self.write);
        }
        Ok(())
    }

    fn products(
        &mut self,
        layout: Layout,
        b: Range<usize>,
        tasks: impl Iterator<Item = Task>,
    ) -> Result<(), Error> {
        let (Workspace { tables, scratch, .. }, points) = (&mut *self.workspace, layout.len / 2);
        let (table, (data, prepared)) =
            (table(tables, points)?, scratch.reserve(2 * points)?.split_at_mut(points));
        let b_norm = self.run.load(prepared, self.b.unwrap_or(self.a), b);
        driver::forward(table, prepared, points, Layout::negacyclic(points));
        for task in tasks {
            self.is_exact &=
                is_exact(layout.len, self.run.load(data, self.a, task.a.clone()) * b_norm);
            if !self.is_exact {
                break;
            }
            driver::multiply(
                table,
                data,
                Partner::Transformed(prepared),
                [points; 2],
                Layout::negacyclic(points),
            );
            self.run.store(data, &task, self.write);
        }
        Ok(())
    }
}

impl Run {
    /// Fills all of `data`, and returns the operand's norm.
    fn load(&mut self, data: &mut [Point], read: Reader, range: Range<usize>) -> f64 {
        #[inline(always)]
        fn scatter<S: Simd>(simd: S, points: &mut [Point], values: &[f64], imaginary: bool) -> f64 {
            let (points, mut squares): (&mut [[[S::Vector; 2]; 4]], _) =
                (bytemuck::cast_slice_mut(points), [S::Vector::zeroed(); 4]);
            for (points, values) in
                points.iter_mut().zip(bytemuck::cast_slice::<_, [S::Vector; 4]>(values))
            {
                for ((point, &value), sum) in points.iter_mut().zip(values).zip(&mut squares) {
                    *point =
                        if imaginary { [point[0], value] } else { [value, S::Vector::zeroed()] };
                    *sum = simd.mul_add_f64(value, value, *sum);
                }
            }
            let total = [simd.add_f64(
                simd.add_f64(squares[0], squares[1]),
                simd.add_f64(squares[2], squares[3]),
            )];
            view::<_, f64>(&total).iter().sum()
        }
        let (step, mut squares) = (RUN.min(data.len()), 0.0);
        for from in (0..range.len()).step_by(step) {
            let (values, padding) = self.0[..step].split_at_mut(step.min(range.len() - from));
            read(values, range.start + from);
            padding.fill(0.0);
            let (imaginary, first) = (from >= data.len(), from & (data.len() - 1));
            let (points, values) = (&mut data[first..first + step], &self.0[..step]);
            squares += dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || scatter(simd, points, values, imaginary)));
        }
        data.get_mut(range.len().next_multiple_of(step)..).unwrap_or_default().fill([0.0; 2]);
        squares.sqrt()
    }

    fn store(&mut self, data: &[Point], task: &Task, write: Writer) {
        #[inline(always)]
        fn round<S: Simd>(simd: S, values: &mut [f64], points: &[Point], part: usize, scale: f64) {
            let points: &[[S::Vector; 2]] = bytemuck::cast_slice(points);
            for (value, point) in
                bytemuck::cast_slice_mut::<_, S::Vector>(values).iter_mut().zip(points)
            {
                *value = simd.sub_f64(
                    simd.mul_add_f64(point[part & 1], simd.splat(scale), simd.splat(ROUNDER)),
                    simd.splat(ROUNDER),
                );
            }
        }
        let (step, scale) = (RUN.min(data.len()), 2.0 / data.len() as f64);
        for from in (task.start & !(step - 1)..task.end()).step_by(step) {
            let (part, first) = (usize::from(from >= data.len()), from & (data.len() - 1));
            let (values, points) = (&mut self.0[..step], &data[first..first + step]);
            dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || round(simd, values, points, part, scale)));
            let wanted = task.start.max(from)..task.end().min(from + step);
            write(
                &self.0[wanted.start - from..wanted.end - from],
                task.at + wanted.start - task.start,
            );
        }
    }
}
