//! Complete transforms in a word-sized prime field, with a root and a coset of the caller's choice.

use std::sync::OnceLock;

use crate::Error;
use crate::simd::Isa;
use crate::transform::driver::{self, Geometry};
use crate::transform::field::float64::{self, Float64};
use crate::transform::field::monty64::Monty64;
use crate::transform::field::shoup32::Shoup32;
use crate::transform::field::shoup64::{self, Shoup64};
use crate::transform::field::signed64::{GOLDILOCKS, Signed64};
use crate::transform::field::words::WordField;
use crate::transform::field::{Field, Prime, require_nearest};
use crate::transform::reversal::reverse_words;
use crate::transform::{Table, parallel, workspace};
use crate::word::Reducer;

/// Evaluates at s·ω^rev(i), where rev reverses the bits of i, or at s·ω^i.
pub struct Evaluator {
    len: usize,
    field: Box<dyn Run>,
}

/// What is done to each column.
#[derive(Clone, Copy)]
pub(crate) struct ColumnTask {
    pub(crate) inverse: bool,
    pub(crate) natural_order: bool,
    /// A forward transform takes all but this many coefficients as zero, whatever they hold.
    pub(crate) terms: usize,
}

trait Run: Send + Sync {
    fn run(&self, columns: &mut [u64], len: usize, task: ColumnTask) -> Result<(), Error>;
}

struct InField<F: Field> {
    table: Table<F>,
    node: usize,
    /// The inverse of the length.
    scale: F::Twiddle,
}

impl Evaluator {
    /// `root` is ω, of order `len`, and `shift` is s. `None` if `len` is not a power of two that
    /// the driver takes.
    pub(crate) fn new(
        reducer: &Reducer,
        len: usize,
        root: u64,
        shift: u64,
    ) -> Result<Option<Self>, Error> {
        fn fits<F: Field>(len: usize) -> bool {
            len.is_power_of_two() && len >= Geometry::of::<F>().min_len()
        }
        if !fits::<Monty64>(len) {
            return Ok(None);
        }
        let in_field = match reducer.modulus() {
            _ if Isa::current().is_portable() => in_field::<Monty64>,
            ..Shoup32::<30>::LIMIT if fits::<Shoup32<30>>(len) => in_field::<Shoup32<30>>,
            ..Shoup32::<31>::LIMIT if fits::<Shoup32<31>>(len) => in_field::<Shoup32<31>>,
            // The arithmetics in 64-bit lanes have one geometry.
            _ if !fits::<Float64>(len) => in_field::<Monty64>,
            ..float64::LIMIT => in_field::<Float64>,
            float64::LIMIT..shoup64::LIMIT => in_field::<Shoup64>,
            shoup64::LIMIT..GOLDILOCKS => in_field::<Signed64<false>>,
            GOLDILOCKS => in_field::<Signed64<true>>,
            _ => in_field::<Monty64>,
        };
        Ok(Some(Self { len, field: in_field(reducer, len, root, shift)? }))
    }

    /// `columns` holds any number of columns of the evaluator's length. An error leaves each one
    /// either unchanged or done.
    pub(crate) fn run(&self, columns: &mut [u64], task: ColumnTask) -> Result<(), Error> {
        let (bytes, share) = (size_of_val(columns), self.len.max(parallel::SHARE));
        if columns.len() <= share || !parallel::is_shared(bytes) {
            return self.field.run(columns, self.len, task);
        }
        let failure = OnceLock::new();
        parallel::for_each(bytes, columns.chunks_mut(share), |columns| {
            if let Err(error) = self.field.run(columns, self.len, task) {
                failure.get_or_init(|| error);
            }
        });
        failure.into_inner().map_or(Ok(()), Err)
    }
}

fn in_field<F: WordField>(
    reducer: &Reducer,
    len: usize,
    root: u64,
    shift: u64,
) -> Result<Box<dyn Run>, Error> {
    if F::ROUNDS {
        require_nearest()?;
    }
    // The negacyclic transform is node 1 of the cyclic one of twice the length.
    let is_negacyclic = reducer.mul(shift, shift) == root;
    let (generator, order) = if is_negacyclic { (shift, 2 * len) } else { (root, len) };
    let prime = Prime::with_root(reducer, generator, order.ilog2());
    let mut table = Table::new(F::new(prime));
    table.grow(order / 2)?;
    if shift != 1 && !is_negacyclic {
        table.move_to_coset(len, shift)?;
    }
    let scale = table.field.twiddle(prime.inverse_power_of_two(len.ilog2()));
    Ok(Box::new(InField { table, node: usize::from(shift != 1), scale }))
}

impl<F: WordField> Run for InField<F> {
    fn run(&self, columns: &mut [u64], len: usize, task: ColumnTask) -> Result<(), Error> {
        let Self { table, node, scale } = self;
        if F::ROUNDS {
            require_nearest()?;
        }
        let used = task.terms.next_power_of_two().max(Geometry::of::<F>().min_len());
        let mut loan = workspace::borrow();
        let scratch = loan.get().scratch.reserve(if task.inverse { len } else { used })?;
        for column in columns.chunks_exact_mut(len) {
            if task.inverse {
                if task.natural_order {
                    reverse_words(column);
                }
                driver::interpolate(table, column, scratch, *node, scale);
            } else {
                column[task.terms..used].fill(0);
                driver::evaluate(table, column, scratch, *node);
                if task.natural_order {
                    reverse_words(column);
                }
            }
        }
        Ok(())
    }
}
