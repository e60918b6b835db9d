//! Residues, small integers and the 16-bit digits of long ones, through the complex transform.
//!
//! Each function returns false if the number-theoretic transforms should do the product instead:
//! because they are cheaper there, or because rounding could not be guaranteed.

mod limbs;
mod words;

pub(super) use limbs::{WrappedLimbs, mul_limbs};
pub(super) use words::{mul_integers, mul_residues};

use super::costs::crossovers;
use crate::Error;
use crate::transform::exact_fft::{self, Codec, Digits};
use crate::transform::planner::{self, Limits, Task};

/// The other way to do a product: its task, and its cost for a point in tenths of a 30-bit prime's.
pub(super) struct Rival<'a> {
    pub(super) task: &'a Task,
    pub(super) cost: usize,
}

/// The cost for each coefficient, in tenths of a 30-bit prime's.
#[inline]
pub(super) fn cost(digits: Digits) -> usize {
    match digits {
        Digits::One => crossovers().complex_cost,
        Digits::Two => crossovers().complex_cost * 7 / 3,
    }
}

/// The cost to hold against the schoolbook product. In products that short, planning counts too.
#[inline]
pub(super) fn short_cost(digits: Digits) -> usize {
    const LEAST: usize = 14;
    cost(digits).max(LEAST)
}

/// A product as the complex transform sees it.
struct Attempt<'a> {
    task: &'a Task,
    digits: Digits,
    /// The product of the bounds on the two operands' digits.
    sizes: f64,
    is_square: bool,
}

impl Attempt<'_> {
    /// Evenly spread values have a mean square of a third of the largest. The margin is three
    /// standard deviations, since the bound itself is checked on the way, and a miss wastes the work.
    #[inline]
    fn is_hopeful(&self, len: usize) -> bool {
        let terms =
            (self.task.a.len().min(len) as f64).sqrt() * ((self.task.b.len() as f64).sqrt() + 2.0);
        exact_fft::is_exact(len, self.digits.norms([self.sizes / 3.0; 2], [terms; 2]))
    }

    /// Runs the task if that is likely to be exact and cheaper.
    #[inline]
    fn run(self, rival: Rival, codec: &mut dyn Codec) -> Result<bool, Error> {
        if !self.is_hopeful(self.task.b.len().next_power_of_two()) {
            return Ok(false);
        }
        // Shorter blocks of an unbalanced product have smaller norms.
        let mut limits = exact_fft::limits();
        limits.max_len = limits.max_len.min(self.task.wrapped_len().max(limits.min_len));
        while limits.max_len >= limits.min_len && !self.is_hopeful(limits.max_len) {
            limits.max_len /= 2;
        }
        let Some(own) = planner::cost(self.task, &limits) else { return Ok(false) };
        let rival_limits = Limits { max_len: usize::MAX, truncates: true, ..limits };
        let rival_cost = planner::cost(rival.task, &rival_limits)
            .map_or(u64::MAX, |cost| cost.saturating_mul(rival.cost as u64));
        if own.saturating_mul(cost(self.digits) as u64) > rival_cost {
            return Ok(false);
        }
        exact_fft::run(self.task, limits, self.digits, self.is_square, codec)
    }
}
