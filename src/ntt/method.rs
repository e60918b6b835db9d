//! The choice of algorithm for a plan's points.

use super::chirps::Chirps;
use super::extension::{by_coordinates, in_prime_field};
use super::order::Order;
use super::radix2::Radix2;
use crate::Error;
use crate::kernel::modular::{ColumnTask, Evaluator};
use crate::ring::{Makeup, Ring, RingExt};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Domain<R: Ring> {
    pub(super) len: usize,
    pub(super) root: R,
    pub(super) shift: R,
    pub(super) order: Order,
    pub(super) cx: R::Context,
}

pub(super) enum Method<R> {
    Words(Evaluator),
    Radix2(Radix2<R>),
    Chirps(Chirps<R>),
}

impl<R: Ring> Method<R> {
    pub(super) fn new(Domain { len, root, shift, cx, .. }: &Domain<R>) -> Result<Self, Error> {
        let word = |x: &R| x.word_in(cx).or_else(|| in_prime_field(x, cx));
        if let Some(((root, reducer), (shift, _))) = word(root).zip(word(shift))
            && let Some(evaluator) = Evaluator::new(&reducer, *len, root, shift)?
        {
            Ok(Self::Words(evaluator))
        } else if len.is_power_of_two() {
            Ok(Self::Radix2(Radix2::new(*len, root.clone(), shift.clone())))
        } else {
            Chirps::new(*len, root, shift, cx).map(Self::Chirps)
        }
    }

    /// An error leaves each column either unchanged or done.
    pub(super) fn run(
        &self,
        Domain { len, cx, .. }: &Domain<R>,
        columns: &mut [R],
        task: ColumnTask,
    ) -> Result<(), Error> {
        match self {
            Self::Words(evaluator) => match R::MAKEUP {
                Makeup::Coordinates { packing, view } => (view.write)(columns)
                    .chunks_exact_mut(*len)
                    .try_for_each(|column| by_coordinates(evaluator, column, packing(cx), task)),
                _ => evaluator.run(R::as_words_mut(columns)?, task),
            },
            Self::Radix2(radix2) => {
                columns.chunks_exact_mut(*len).try_for_each(|column| radix2.run(column, task, cx))
            }
            Self::Chirps(chirps) => {
                columns.chunks_exact_mut(*len).try_for_each(|column| chirps.run(column, task, cx))
            }
        }
    }
}
