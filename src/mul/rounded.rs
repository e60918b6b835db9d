//! Tiny moduli, small integers and the 16-bit digits of long ones, through the complex transform.
//!
//! Each function returns false if the number-theoretic transforms should do the product instead:
//! because they are cheaper there, or because rounding could not be guaranteed.

use super::thresholds::crossovers;
use super::window::Window;
use crate::Error;
use crate::simd::{Isa, Simd, convert, dispatch, lanes, load, store};
use crate::transform::field::Arithmetic;
use crate::transform::field::double::{DoubleLanes, ROUNDER, from_integers, to_integers};
use crate::transform::planner::{self, Limits, Task};
use crate::transform::rounded::{self, Reader, Writer};
use crate::word::Reducer;

/// The other way to do a product: its task, and its cost for a point in tenths of a 30-bit prime's.
pub(super) struct Rival<'a> {
    pub(super) task: &'a Task,
    pub(super) cost: usize,
}

/// Runs `task` if that is likely to be exact and cheaper. `sizes` is the product of the bounds on
/// the two operands' coefficients.
#[inline]
fn attempt(
    task: &Task,
    sizes: f64,
    rival: Rival,
    operands: (Reader, Option<Reader>),
    write: Writer,
) -> Result<bool, Error> {
    // Evenly spread values have a mean square of a third of the largest, give or take a little.
    // The bound itself is checked on the way.
    let is_hopeful = |len: usize| {
        rounded::is_exact(
            len,
            sizes / 2.9 * (task.a.len().min(len) as f64 * task.b.len() as f64).sqrt(),
        )
    };
    if !is_hopeful(task.b.len().next_power_of_two()) {
        return Ok(false);
    }
    let limits = rounded::limits();
    let Some((cost, len)) = planner::cost(task, &limits) else { return Ok(false) };
    let rival_limits = Limits { max_len: usize::MAX, truncates: true, ..limits };
    let rival_cost = planner::cost(rival.task, &rival_limits)
        .map_or(u64::MAX, |(cost, _)| cost.saturating_mul(rival.cost as u64));
    if cost.saturating_mul(crossovers().complex_cost as u64) > rival_cost || !is_hopeful(len) {
        return Ok(false);
    }
    rounded::run(task, operands.0, operands.1, write)
}

/// A window, longer operand first, over signed words whose sizes multiply to at most `sizes`; or
/// with a `reducer`, over residues, which are centred.
pub(super) fn mul_words(
    window: &mut Window<u64>,
    sizes: f64,
    reducer: Option<&Reducer>,
    rival_cost: usize,
) -> Result<bool, Error> {
    #[inline(always)]
    fn read<S: Simd>(simd: S, values: &mut [f64], words: &[u64], reducer: Option<Reducer>) {
        convert(
            values,
            words,
            lanes::<S, f64>(),
            #[inline(always)]
            |words, values| {
                let value = from_integers(simd, load(words));
                store(
                    values,
                    if let Some(reducer) = &reducer {
                        DoubleLanes::modulo(simd, reducer).reduce(value)
                    } else {
                        value
                    },
                );
            },
        );
    }
    #[inline(always)]
    fn write<S: Simd>(simd: S, words: &mut [u64], values: &[f64], reducer: Option<Reducer>) {
        convert(
            words,
            values,
            lanes::<S, f64>(),
            #[inline(always)]
            |values, words| {
                let word = match &reducer {
                    Some(reducer) => DoubleLanes::modulo(simd, reducer)
                        .to_residues(DoubleLanes::modulo(simd, reducer).reduce(load(values))),
                    None => to_integers(simd, load(values)),
                };
                store(words, word);
            },
        );
    }
    let (task, is_square, reducer) = (window.task(), window.is_square(), reducer.copied());
    let [a, b] = [window.a, window.b].map(|words| {
        move |values: &mut [f64], from: usize| {
            dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || read(simd, values, &words[from..], reducer)));
        }
    });
    let mut sink = |values: &[f64], at: usize| {
        let words = &mut window.out[at..at + values.len()];
        dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || write(simd, words, values, reducer)));
    };
    attempt(
        &task,
        sizes,
        Rival { task: &task, cost: rival_cost },
        (&a, if is_square { None } else { Some(&b) }),
        &mut sink,
    )
}

const DIGITS: usize = 4;
const DIGIT_BITS: usize = 16;

/// `out = a·b` for limbs, with `a` the longer.
pub(super) fn mul_limbs(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    rival: Rival,
) -> Result<bool, Error> {
    let (task, is_square) = (
        Task::new(DIGITS * a.len(), DIGITS * b.len(), 0, DIGITS * out.len() - 1),
        std::ptr::eq(a, b),
    );
    let [a, b] = [a, b].map(|limbs| {
        move |values: &mut [f64], from: usize| {
            dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || read_digits(values, bytemuck::cast_slice(limbs), from)));
        }
    });
    let mut carry = 0;
    let mut sink = |values: &[f64], at: usize| {
        let out = &mut *out;
        carry = dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || sum_digits(out, values, at, carry)));
    };
    let sizes = (1u64 << (2 * DIGIT_BITS - 2)) as f64;
    let is_done =
        attempt(&task, sizes, rival, (&a, if is_square { None } else { Some(&b) }), &mut sink)?;
    out[out.len() - 1] = carry as u64;
    Ok(is_done)
}

/// Balanced digits: each is read as signed, and takes the top bit of the one below as a carry.
/// The last keeps its own top bit, so that there are no more digits than before.
#[inline(always)]
fn read_digits(values: &mut [f64], digits: &[i16], from: usize) {
    let first = usize::from(from == 0);
    let (own, below) = (&digits[from + first..from + values.len()], &digits[from + first - 1..]);
    for ((value, &own), &below) in values[first..].iter_mut().zip(own).zip(below) {
        *value = f64::from(i32::from(own) - i32::from(below >> 15));
    }
    if from == 0 {
        values[0] = f64::from(digits[0]);
    }
    if from + values.len() == digits.len() && digits[digits.len() - 1] < 0 {
        values[values.len() - 1] += f64::from(1 << DIGIT_BITS);
    }
}

/// Adds the coefficients from index `at` on to `carry`, and writes out each limb that they complete.
/// Coefficients are below 2^46, by the rounding bound or, in a short product, by the digits' size.
/// So two neighbours fit a word.
#[inline(always)]
fn sum_digits(limbs: &mut [u64], values: &[f64], at: usize, mut carry: i128) -> i128 {
    let integer = |value: f64| (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64;
    let shifted = |values: &[f64], place: usize| {
        (place..)
            .zip(values)
            .map(|(place, &value)| i128::from(integer(value)) << (DIGIT_BITS * place))
            .sum::<i128>()
    };
    let (head, values) = values.split_at(values.len().min(at.wrapping_neg() % DIGITS));
    carry += shifted(head, at % DIGITS);
    if !head.is_empty() && (at + head.len()).is_multiple_of(DIGITS) {
        (limbs[at / DIGITS], carry) = (carry as u64, carry >> 64);
    }
    let (whole, tail) = values.as_chunks::<DIGITS>();
    let mut pairs = [[0; 2]; rounded::RUN / DIGITS];
    for (pair, [a, b]) in
        pairs.as_flattened_mut().iter_mut().zip(whole.as_flattened().as_chunks().0)
    {
        *pair = integer(*a) + (integer(*b) << DIGIT_BITS);
    }
    if !whole.is_empty() {
        // Between limbs the carry is below 2^32.
        let mut short = carry as i64;
        for (limb, &[low, high]) in
            limbs[at.div_ceil(DIGITS)..][..whole.len()].iter_mut().zip(&pairs)
        {
            let low = low + short;
            let high = high + (low >> 32);
            (*limb, short) = (u64::from(low as u32) | (high as u64) << 32, high >> 32);
        }
        carry = short.into();
    }
    carry + shifted(tail, 0)
}
