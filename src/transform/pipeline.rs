//! From coefficients to coefficients, through one transform modulo each of some primes.

use std::marker::PhantomData;
use std::ops::Range;

use bytemuck::Zeroable;

use super::crt::MAX_PRIMES;
use super::driver::{self, Geometry, Partner};
use super::field::{Field, PrimeField, require_nearest};
use super::planner::{self, Engine, Limits, Task};
use super::workspace::{self, Tables, Workspace};
use super::{Layout, Spectrum, Table, Wrap, parallel};
use crate::Error;
use crate::word::Reducer;

/// Scalars after the last residue, so that a sink may read whole groups of vectors.
const SLACK: usize = 128;

/// An operand.
pub(crate) trait Source<F: Field>: Sync {
    /// Writes the coefficients from index `from` on into all of `target`, in the forward range.
    fn load(&self, field: &F, target: &mut [F::Scalar], from: usize);
}

/// Where a product goes.
pub(crate) trait Sink<F: Field> {
    /// Takes the coefficients for output indices `at..at + count`.
    fn store(&mut self, residues: Residues<F>, at: usize, count: usize);

    /// Whether it computes in doubles, though its field does not.
    fn rounds(&self) -> bool {
        false
    }
}

/// A run of a product's coefficients modulo each prime, in the inverse range and not yet scaled.
#[derive(Clone, Copy)]
pub(crate) struct Residues<'a, F: Field> {
    /// The last prime's field.
    pub(crate) field: &'a F,
    /// For each prime, what its residues must be multiplied by.
    pub(crate) scales: &'a [F::Twiddle],
    data: &'a [F::Scalar],
    stride: usize,
}

impl<'a, F: Field> Residues<'a, F> {
    /// Modulo one prime, with `scale` holding one factor.
    pub(crate) fn single(field: &'a F, scale: &'a [F::Twiddle], data: &'a [F::Scalar]) -> Self {
        Self { field, scales: scale, data, stride: 0 }
    }

    /// Modulo prime number `index`. Unspecified values follow the run.
    #[inline(always)]
    pub(crate) fn channel(&self, index: usize) -> &'a [F::Scalar] {
        &self.data[index * self.stride..]
    }

    #[inline(always)]
    pub(crate) fn skip(self, count: usize) -> Self {
        Self { data: &self.data[count..], ..self }
    }
}

/// The primes that a product is computed modulo, all in one kind of field.
#[derive(Clone, Copy)]
pub(crate) struct Channels<'a, F> {
    primes: &'a [Reducer],
    geometry: Geometry,
    field: PhantomData<F>,
}

impl<'a, F: PrimeField> Channels<'a, F> {
    #[inline]
    pub(crate) fn new(primes: &'a [Reducer]) -> Self {
        Self { primes, geometry: Geometry::of::<F>(), field: PhantomData }
    }

    #[inline]
    pub(crate) fn limits(&self) -> Limits {
        // Up to these caps, no prime has shorter roots than the last.
        let order =
            1usize << self.primes[self.primes.len() - 1].two_adicity().min(33).min(usize::BITS - 6);
        Limits {
            min_len: self.geometry.min_len(),
            max_len: order * self.geometry.leaf_len,
            channels: self.primes.len(),
            point_bytes: size_of::<F::Scalar>(),
            truncates: true,
        }
    }

    /// The layout for products of this kind, if there is one and the primes have its roots.
    #[inline]
    pub(crate) fn layout(&self, wrap: Wrap, len: usize) -> Option<Layout> {
        let Limits { min_len, max_len, .. } = self.limits();
        Layout::for_wrap(wrap, len.min(max_len + 1), min_len)
            .filter(|layout| layout.root_order(1) <= max_len)
    }

    /// Computes `task` in the cheapest way. Without `b` it is a square.
    #[inline]
    pub(crate) fn run(
        &self,
        task: &Task,
        a: &dyn Source<F>,
        b: Option<&dyn Source<F>>,
        sink: &mut dyn Sink<F>,
    ) -> Result<(), Error> {
        planner::run(
            &mut Pipeline { channels: *self, workspace: workspace::borrow().get(), a, b, sink },
            task,
        )
    }

    /// Computes `task` modulo the polynomial of `layout`. Without `b` it is a square.
    #[inline]
    pub(crate) fn run_on(
        &self,
        layout: Layout,
        task: &Task,
        a: &dyn Source<F>,
        b: Option<&dyn Source<F>>,
        sink: &mut dyn Sink<F>,
    ) -> Result<(), Error> {
        Pipeline { channels: *self, workspace: workspace::borrow().get(), a, b, sink }
            .product(layout, task)
    }

    /// Transforms the first `len` coefficients of `source` for [`Self::dot`].
    pub(crate) fn forward(
        &self,
        layout: Layout,
        source: &dyn Source<F>,
        len: usize,
        out: &mut Spectrum,
    ) -> Result<(), Error> {
        let data = out.reserve(self.span(layout))?;
        self.transform(&mut workspace::borrow().get().tables, layout, source, 0..len, data)
    }

    /// Sends the `window` of the sum of the products of `pair(0..terms)` to `sink`.
    pub(crate) fn dot<'s>(
        &self,
        layout: Layout,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'s Spectrum, &'s Spectrum),
        window: Range<usize>,
        sink: &mut dyn Sink<F>,
    ) -> Result<(), Error> {
        let mut loan = workspace::borrow();
        let Workspace { tables, scratch, .. } = loan.get();
        let data = scratch.reserve(self.span(layout) + SLACK)?;
        self.produce(tables, layout, data, (sink, window, 0), |table, offset, sum| {
            for (term, (a, b)) in (0..terms).map(pair).enumerate() {
                let factors = [a, b].map(|spectrum| &spectrum.view()[offset..][..layout.wanted]);
                driver::accumulate(table, sum, factors, layout, term > 0);
            }
            driver::inverse(table, sum, layout);
        })
    }

    /// Channels start `wanted` apart: each one's unwanted points lie where later ones will go.
    #[inline]
    fn span(&self, layout: Layout) -> usize {
        (self.primes.len() - 1).saturating_mul(layout.wanted).saturating_add(layout.len)
    }

    #[inline]
    fn table<'t>(
        &self,
        tables: &'t mut Tables,
        prime: &Reducer,
        layout: Layout,
    ) -> Result<&'t Table<F>, Error> {
        if F::ROUNDS {
            require_nearest()?;
        }
        tables.get(prime, (layout.root_order(1) / 2) >> self.geometry.leaf_len.ilog2())
    }

    #[inline]
    fn load(
        &self,
        table: &Table<F>,
        source: &dyn Source<F>,
        range: Range<usize>,
        target: &mut [F::Scalar],
    ) {
        let (given, padding) =
            target[..self.geometry.padded(range.len())].split_at_mut(range.len());
        if !padding.is_empty() {
            padding.fill(Zeroable::zeroed());
        }
        parallel::for_chunks(given, |chunk, offset| {
            source.load(&table.field, chunk, range.start + offset)
        });
    }

    fn transform(
        &self,
        tables: &mut Tables,
        layout: Layout,
        source: &dyn Source<F>,
        range: Range<usize>,
        data: &mut [F::Scalar],
    ) -> Result<(), Error> {
        for (index, prime) in self.primes.iter().enumerate() {
            let (table, data) = (
                self.table(tables, prime, layout)?,
                &mut data[index * layout.wanted..][..layout.len],
            );
            self.load(table, source, range.clone(), data);
            driver::forward(table, data, range.len(), layout);
        }
        Ok(())
    }

    /// Lets `compute(table, offset, channel)` fill each channel of `data`, and sends a window of
    /// the result to a sink's output index.
    #[inline]
    fn produce(
        &self,
        tables: &mut Tables,
        layout: Layout,
        data: &mut [F::Scalar],
        (sink, window, at): (&mut dyn Sink<F>, Range<usize>, usize),
        mut compute: impl FnMut(&Table<F>, usize, &mut [F::Scalar]),
    ) -> Result<(), Error> {
        if sink.rounds() {
            require_nearest()?;
        }
        let mut scales = [F::Twiddle::zeroed(); MAX_PRIMES];
        for (index, prime) in self.primes.iter().enumerate() {
            let (table, offset) = (self.table(tables, prime, layout)?, index * layout.wanted);
            compute(table, offset, &mut data[offset..][..layout.len]);
            scales[index] = table.scale(layout.len >> self.geometry.leaf_len.ilog2());
            if index + 1 == self.primes.len() {
                let residues = Residues {
                    field: &table.field,
                    scales: &scales[..=index],
                    data,
                    stride: layout.wanted,
                };
                sink.store(residues.skip(window.start), at, window.len());
            }
        }
        Ok(())
    }
}

struct Pipeline<'a, F: Field> {
    channels: Channels<'a, F>,
    workspace: &'a mut Workspace,
    a: &'a dyn Source<F>,
    b: Option<&'a dyn Source<F>>,
    sink: &'a mut dyn Sink<F>,
}

impl<F: PrimeField> Engine for Pipeline<'_, F> {
    #[inline]
    fn limits(&self) -> Limits {
        self.channels.limits()
    }

    fn product(&mut self, layout: Layout, task: &Task) -> Result<(), Error> {
        let Self { channels, workspace: Workspace { tables, scratch, .. }, a, b, sink } = self;
        let b = b.or((task.a != task.b).then_some(*a));
        let (span, spare) =
            (channels.span(layout).saturating_add(SLACK), b.map_or(0, |_| layout.len));
        let (data, spare) = scratch.reserve(span.saturating_add(spare))?.split_at_mut(span);
        let output =
            (&mut **sink as &mut dyn Sink<F>, task.start..task.start + task.count, task.at);
        channels.produce(tables, layout, data, output, |table, _, data| {
            let partner = b.map_or(Partner::Same, |b| {
                channels.load(table, b, task.b.clone(), spare);
                Partner::Raw(spare)
            });
            channels.load(table, *a, task.a.clone(), data);
            driver::multiply(table, data, partner, [task.a.len(), task.b.len()], layout);
        })
    }

    fn products(
        &mut self,
        layout: Layout,
        b_range: Range<usize>,
        mut tasks: &mut dyn Iterator<Item = Task>,
    ) -> Result<(), Error> {
        let Self { channels, workspace: Workspace { tables, scratch, .. }, a, b, sink } = self;
        let span = channels.span(layout).saturating_add(SLACK);
        let (data, prepared) = scratch.reserve(span.saturating_mul(2))?.split_at_mut(span);
        channels.transform(tables, layout, b.unwrap_or(*a), b_range, prepared)?;
        (&mut tasks).try_for_each(|task| {
            let output =
                (&mut **sink as &mut dyn Sink<F>, task.start..task.start + task.count, task.at);
            channels.produce(tables, layout, data, output, |table, offset, data| {
                channels.load(table, *a, task.a.clone(), data);
                let partner = Partner::Transformed(&prepared[offset..][..layout.len]);
                driver::multiply(table, data, partner, [task.a.len(), 0], layout);
            })
        })
    }
}
