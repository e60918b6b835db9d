//! From coefficients to coefficients, through one transform modulo each of some primes.

use std::marker::PhantomData;
use std::ops::Range;

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::driver::{self, Geometry, Partner};
use super::exact_fft::Reach;
use super::exact_fft::estimate::{Approximate, Estimator};
use super::field::{Field, PrimeField, require_nearest};
use super::planner::{self, Engine, Limits, Task};
use super::workspace::{self, Tables, Workspace};
use super::{Layout, Spectrum, Table, Wrap, parallel};
use crate::Error;
use crate::word::Reducer;

/// The most primes that one product is computed modulo.
pub(crate) const MAX_CHANNELS: usize = 56;

/// Scalars after the last residue, so that a sink may read whole groups of vectors.
const SLACK: usize = 128;

/// Fills one prime's channel, given its table and its offset.
type Compute<'a, F> = &'a mut dyn FnMut(&Table<F>, usize, &mut [<F as Field>::Scalar]);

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
    /// The coefficients in doubles, if they stand in for one more prime. Unspecified values follow.
    pub(crate) estimates: &'a [f64],
    data: &'a [F::Scalar],
    stride: usize,
}

impl<'a, F: Field> Residues<'a, F> {
    /// How many of Garner's digits a coefficient has.
    #[inline(always)]
    pub(crate) fn digits(&self) -> usize {
        self.scales.len() + usize::from(!self.estimates.is_empty())
    }

    /// Modulo prime number `index`. Unspecified values follow the run.
    #[inline(always)]
    pub(crate) fn channel(&self, index: usize) -> &'a [F::Scalar] {
        &self.data[index * self.stride..]
    }

    #[inline(always)]
    pub(crate) fn skip(self, count: usize) -> Self {
        let estimates = self.estimates.get(count..).unwrap_or_default();
        Self { data: &self.data[count..], estimates, ..self }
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
            untruncated: 0,
        }
    }

    /// The layout for products of this kind, if there is one and the primes have its roots.
    #[inline]
    pub(crate) fn layout(&self, wrap: Wrap, len: usize) -> Option<Layout> {
        let limits = self.limits();
        Layout::for_wrap(wrap, len.min(limits.max_len + 1), limits.min_len)
            .filter(|&layout| limits.admits(layout))
    }

    /// Computes `task` modulo the polynomial of `wrap`, or else in the cheapest way. Without `b` it
    /// is a square.
    #[inline]
    pub(crate) fn run(
        &self,
        task: &Task,
        wrap: Option<Layout>,
        a: &dyn Source<F>,
        b: Option<&dyn Source<F>>,
        sink: &mut dyn Sink<F>,
    ) -> Result<(), Error> {
        self.execute(task, wrap, None, (a, b), sink)
    }

    /// [`Self::run`], with an estimate in place of one more prime if there is a `reach`. Then a
    /// `wrap` is negacyclic. Returns false, perhaps after some output, if the estimate misses.
    #[inline]
    pub(crate) fn attempt<T: Source<F> + Approximate>(
        &self,
        task: &Task,
        wrap: Option<Layout>,
        reach: Option<Reach>,
        a: &T,
        b: Option<&T>,
        sink: &mut dyn Sink<F>,
    ) -> Result<bool, Error> {
        let mut estimator =
            reach.map(|reach| Estimator::new([a, b.unwrap_or(a)], self.primes, reach));
        self.execute(task, wrap, estimator.as_mut(), (a, b.map(|b| b as _)), sink)?;
        Ok(estimator.is_none_or(|estimator| !estimator.has_missed))
    }

    fn execute(
        &self,
        task: &Task,
        wrap: Option<Layout>,
        estimator: Option<&mut Estimator>,
        (a, b): (&dyn Source<F>, Option<&dyn Source<F>>),
        sink: &mut dyn Sink<F>,
    ) -> Result<(), Error> {
        let mut loan = workspace::borrow();
        let mut engine = Pipeline { channels: *self, workspace: loan.get(), estimator, a, b, sink };
        match wrap {
            Some(layout) => engine.product(layout, task),
            None => planner::run(&mut engine, task),
        }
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
        self.transform(&mut workspace::borrow().get().tables, layout, source, 0..len, data)?;
        out.channels = self.primes.len();
        Ok(())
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
        self.produce(tables, layout, data, &[], (sink, window, 0), &mut |table, offset, sum| {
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

    #[inline(never)]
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
    #[inline(never)]
    fn produce(
        &self,
        tables: &mut Tables,
        layout: Layout,
        data: &mut [F::Scalar],
        estimates: &[f64],
        (sink, window, at): (&mut dyn Sink<F>, Range<usize>, usize),
        compute: Compute<F>,
    ) -> Result<(), Error> {
        if sink.rounds() {
            require_nearest()?;
        }
        let mut scales = [F::Twiddle::zeroed(); MAX_CHANNELS];
        for (index, prime) in self.primes.iter().enumerate() {
            let (table, offset) = (self.table(tables, prime, layout)?, index * layout.wanted);
            compute(table, offset, &mut data[offset..][..layout.len]);
            scales[index] = table.scale(layout.len >> self.geometry.leaf_len.ilog2());
            if index + 1 == self.primes.len() {
                let residues = Residues {
                    field: &table.field,
                    scales: &scales[..=index],
                    estimates,
                    data: &data[window.start..],
                    stride: layout.wanted,
                };
                sink.store(residues, at, window.len());
            }
        }
        Ok(())
    }
}

struct Pipeline<'a, 'e, F: Field> {
    channels: Channels<'a, F>,
    workspace: &'a mut Workspace,
    estimator: Option<&'a mut Estimator<'e>>,
    a: &'a dyn Source<F>,
    b: Option<&'a dyn Source<F>>,
    sink: &'a mut dyn Sink<F>,
}

impl<F: PrimeField> Pipeline<'_, '_, F> {
    /// The scalars that the estimates of a window take, and those of one complex transform. That
    /// transform borrows the primes' room.
    #[inline]
    fn estimate_sizes(&self, layout: Layout) -> [usize; 2] {
        let double = size_of::<f64>() / size_of::<F::Scalar>();
        match self.estimator {
            Some(_) => [(layout.wanted + SLACK) * double, layout.len * double],
            None => [0; 2],
        }
    }
}

impl<F: PrimeField> Engine for Pipeline<'_, '_, F> {
    #[inline]
    fn limits(&self) -> Limits {
        let limits = self.channels.limits();
        self.estimator.as_ref().map_or(limits, |estimator| estimator.limits(limits))
    }

    fn product(&mut self, layout: Layout, task: &Task) -> Result<(), Error> {
        let [lead, complex] = self.estimate_sizes(layout);
        let Self { channels, workspace: Workspace { tables, scratch, .. }, estimator, a, b, sink } =
            self;
        let b = b.or((task.a != task.b).then_some(*a));
        let span = channels.span(layout).saturating_add(SLACK);
        let room = match b {
            Some(_) => span.saturating_add(layout.len).max(2 * complex),
            None => span.max(complex),
        };
        let (estimates, room) =
            scratch.reserve::<F::Scalar>(room.saturating_add(lead))?.split_at_mut(lead);
        let estimates = cast_slice_mut(estimates);
        if let Some(estimator) = estimator {
            let (first, rest) = room.split_at_mut(complex);
            let partner =
                b.map_or(Partner::Same, |_| Partner::Raw(cast_slice_mut(&mut rest[..complex])));
            estimator.estimate(tables, task, (cast_slice_mut(first), partner), estimates)?;
            if estimator.has_missed {
                return Ok(());
            }
        }
        let (data, spare) = room.split_at_mut(span);
        let output = (&mut **sink as &mut dyn Sink<F>, task.start..task.end(), task.at);
        channels.produce(tables, layout, data, estimates, output, &mut |table, _, data| {
            let partner = b.map_or(Partner::Same, |b| {
                channels.load(table, b, task.b.clone(), spare);
                Partner::Raw(&mut spare[..layout.len])
            });
            channels.load(table, *a, task.a.clone(), data);
            driver::multiply(table, data, partner, [task.a.len(), task.b.len()], layout);
        })
    }

    fn products(
        &mut self,
        layout: Layout,
        b_range: Range<usize>,
        tasks: &mut dyn Iterator<Item = Task>,
    ) -> Result<(), Error> {
        let [lead, complex] = self.estimate_sizes(layout);
        let Self { channels, workspace: Workspace { tables, scratch, .. }, estimator, a, b, sink } =
            self;
        let span = channels.span(layout).saturating_add(SLACK);
        let total = span.saturating_add(span.max(complex)).saturating_add(lead + complex);
        let (estimates, room) = scratch.reserve::<F::Scalar>(total)?.split_at_mut(lead);
        let (estimates, (kept, room)) = (cast_slice_mut(estimates), room.split_at_mut(complex));
        let (prepared, data) = room.split_at_mut(span);
        if let Some(estimator) = estimator {
            estimator.prepare(tables, b_range.clone(), cast_slice_mut(kept))?;
        }
        channels.transform(tables, layout, b.unwrap_or(*a), b_range, prepared)?;
        for task in tasks {
            if let Some(estimator) = estimator {
                let room =
                    (cast_slice_mut(&mut data[..complex]), Partner::Transformed(cast_slice(kept)));
                estimator.estimate(tables, &task, room, estimates)?;
                if estimator.has_missed {
                    break;
                }
            }
            let output = (&mut **sink as &mut dyn Sink<F>, task.start..task.end(), task.at);
            channels.produce(
                tables,
                layout,
                data,
                estimates,
                output,
                &mut |table, offset, data| {
                    channels.load(table, *a, task.a.clone(), data);
                    let partner = Partner::Transformed(&prepared[offset..][..layout.len]);
                    driver::multiply(table, data, partner, [task.a.len(), 0], layout);
                },
            )?;
        }
        Ok(())
    }
}
