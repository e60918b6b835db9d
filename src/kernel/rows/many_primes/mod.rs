//! Coefficients of several hundred bits, modulo more primes than Garner's method is good for.
//!
//! Kronecker substitution leaves half of each operand empty, and takes about twice as many points.
//! What the primes cost is the two conversions, which are quadratic in the width. Each is a product
//! by a constant matrix, of 44-bit digits and 50-bit residues, with one reduction for each sum.

mod constants;
mod reading;
mod sums;
mod writing;

use constants::Constants;
use reading::Reduced;
use sums::{DIGIT_BITS, MOST_TERMS};
use writing::Composed;

use crate::Error;
use crate::kernel::flat::Flat;
use crate::transform::crt::PRIMES_50;
use crate::transform::field::float64::Float64;
use crate::transform::pipeline::Channels;
use crate::transform::planner::Task;
use crate::transform::workspace::{self, Workspace};

// A value that the primes carry has no more digits than a sum may have terms.
const _: () =
    assert!(50 * PRIMES_50.len() < MOST_TERMS * DIGIT_BITS && PRIMES_50.len() < MOST_TERMS);

/// Computes `task` into rows of `width` limbs. The first `count` primes multiply to at least four
/// times the size of any coefficient. It needs vector instructions.
pub(super) fn mul_into(
    (out, width): (&mut [u64], usize),
    task: &Task,
    [a, b]: [Flat; 2],
    count: usize,
) -> Result<(), Error> {
    let (primes, is_square) = (&PRIMES_50[..count], a.is_same(&b));
    let mut loan = workspace::borrow();
    let Workspace { tables, scratch, .. } = loan.get();
    let constants = tables.constants(count as u64, || Constants::new(primes), Constants::bytes);
    let lens = [a.len(), if is_square { 0 } else { b.len() }].map(|len| Reduced::room(len, count));
    let (a_room, b_room) = scratch.reserve(lens[0].saturating_add(lens[1]))?.split_at_mut(lens[0]);
    let a = Reduced::new(a, constants, a_room);
    let b = (!is_square).then(|| Reduced::new(b, constants, b_room));
    let sink = &mut Composed { limbs: out, width, constants };
    Channels::<Float64>::new(primes).run(task, None, &a, b.as_ref().map(|b| b as _), sink)
}
