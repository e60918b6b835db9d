//! Complete transforms in a word-sized prime field, with a root of the caller's choice.

use super::codec::{Input, Output};
use crate::Error;
use crate::simd::Isa;
use crate::transform::driver::{self, Geometry};
use crate::transform::field::float64::{self, Float64};
use crate::transform::field::monty64::Monty64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::{Field, Prime, PrimeField, require_nearest};
use crate::transform::pipeline::{Residues, Sink, Source};
use crate::transform::{Direction, Layout, Table, workspace};
use crate::word::Reducer;

/// Evaluates at ω^rev(i), or at ψ·ω^rev(i) with ψ² = ω, where rev reverses the bits of i.
pub struct Evaluator(Box<dyn Run>);

trait Run: Send + Sync {
    fn run(&self, values: &mut [u64], direction: Direction) -> Result<(), Error>;
}

struct InField<F: Field> {
    table: Table<F>,
    layout: Layout,
    /// 1, and the inverse of the length.
    scales: [F::Twiddle; 2],
}

impl Evaluator {
    /// `root` is ω, of order `len`, or if `negacyclic` ψ, of twice that order.
    /// `None` if `len` is not a power of two that the driver takes.
    pub(crate) fn new(
        reducer: &Reducer,
        len: usize,
        root: u64,
        negacyclic: bool,
    ) -> Result<Option<Self>, Error> {
        fn fits<F: Field>(len: usize) -> bool {
            len.is_power_of_two() && len >= Geometry::of::<F>().min_len()
        }
        if !fits::<Monty64>(len) {
            return Ok(None);
        }
        let layout = if negacyclic { Layout::negacyclic(len) } else { Layout::cyclic(len) };
        let prime = Prime::with_root(reducer, root, layout.root_order(1).ilog2());
        Ok(Some(match reducer.modulus() {
            _ if Isa::current().is_portable() => Self::in_field::<Monty64>(prime, layout)?,
            ..Shoup32::<30>::LIMIT if fits::<Shoup32<30>>(len) => {
                Self::in_field::<Shoup32<30>>(prime, layout)?
            }
            ..Shoup32::<31>::LIMIT if fits::<Shoup32<31>>(len) => {
                Self::in_field::<Shoup32<31>>(prime, layout)?
            }
            ..float64::LIMIT if fits::<Float64>(len) => Self::in_field::<Float64>(prime, layout)?,
            _ => Self::in_field::<Monty64>(prime, layout)?,
        }))
    }

    fn in_field<F: PrimeField>(prime: Prime, layout: Layout) -> Result<Self, Error>
    where
        InField<F>: Run,
    {
        if F::ROUNDS {
            require_nearest()?;
        }
        let mut table = Table::new(F::new(prime));
        table.grow(layout.root_order(1) / 2)?;
        let scales = [0, layout.len.ilog2()]
            .map(|exponent| table.field.twiddle(prime.inverse_power_of_two(exponent)));
        Ok(Self(Box::new(InField { table, layout, scales })))
    }

    /// `values` has the evaluator's length. It is unchanged after an error.
    pub(crate) fn run(&self, values: &mut [u64], inverse: bool) -> Result<(), Error> {
        self.0.run(values, if inverse { Direction::Inverse } else { Direction::Forward })
    }
}

impl<F: PrimeField> Run for InField<F>
where
    for<'a> Input<'a>: Source<F>,
    for<'a> Output<'a>: Sink<F>,
{
    fn run(&self, values: &mut [u64], direction: Direction) -> Result<(), Error> {
        let Self { table, layout, scales } = self;
        if F::ROUNDS {
            require_nearest()?;
        }
        let mut loan = workspace::borrow();
        let data = loan.get().scratch.reserve(layout.len)?;
        Input::new(values, &table.field.prime().reducer).load(&table.field, data, 0);
        driver::complete(table, data, *layout, direction);
        let scale = std::slice::from_ref(&scales[direction as usize]);
        Output { words: values }.store(Residues::single(&table.field, scale, data), 0, layout.len);
        Ok(())
    }
}
