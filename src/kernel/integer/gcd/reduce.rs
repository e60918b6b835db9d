//! Lehmer's algorithm and the half-gcd, in the form that Möller (2008) gave them. B is 2^64.
//!
//! A step subtracts a multiple of one number from the other, and never takes either below a floor.
//! The steps so far are a matrix M of determinant 1 without negative entries, and the first numbers
//! are M times the present ones. Steps that keep the top T bits at 2^f or above, for 2f > T, have
//! entries below 2^(f - 1). So they suit the whole numbers too, and leave them above 2^(f - 1) in
//! units of the top part's lowest bit. No step is ever taken back.

use super::pair::Pair;
use super::words::{NO_STEPS, leading_steps};
use crate::error::Error;
use crate::kernel::costs::{GCD_RECURSIVE, HALF_GCD};
use crate::kernel::integer::quotient::divide_any;
use crate::kernel::limbs::wrapped::Wrapped;
use crate::kernel::limbs::{Scratch, mul_into};
use crate::word::limbs::{
    add_assign, add_small, bit_len, compare, copy_padded, negate, sub_assign, trimmed,
};

/// Takes steps until both numbers, which are at least 2^`floor`, differ by less than that, or until
/// they fit in `enough` limbs. Each of the `rows` is multiplied by the steps.
#[inline]
pub(super) fn reduce(
    pair: &mut Pair,
    rows: &mut [Pair],
    floor: u64,
    enough: usize,
) -> Result<(), Error> {
    let is_whole = 4 * floor < pair.bits();
    let mut shortest = if is_whole { GCD_RECURSIVE } else { HALF_GCD };
    let mut top_len = pair.len() / 2 + 2;
    while pair.len() > enough {
        let has_moved = if pair.bits() - floor < 64 * shortest as u64 {
            steps_from_words(pair, rows, floor)
        } else {
            if is_whole {
                top_len = pair.len() / if rows.is_empty() { 3 } else { 2 };
            } else {
                // The second half of a recursion pays as well as the first.
                shortest = HALF_GCD / 3;
            }
            // Twice the bits that are left to remove decide all of the remaining steps.
            let unneeded = (2 * floor).saturating_sub(pair.bits()) as usize / 64;
            steps_from_top(pair, rows, floor, pair.len().saturating_sub(top_len).max(unneeded))?
        };
        if !has_moved && !division_step(pair, rows, floor)? {
            break;
        }
    }
    Ok(())
}

/// The steps that the top two words decide. False if there are none.
#[inline]
fn steps_from_words(pair: &mut Pair, rows: &mut [Pair], floor: u64) -> bool {
    let [x, y] = pair.leading();
    let steps = leading_steps(x, y, (floor + 129).saturating_sub(pair.bits()).max(65) as u32);
    if steps == NO_STEPS {
        return false;
    }
    pair.advance(steps);
    rows.iter_mut().for_each(|row| row.record(steps));
    true
}

/// The steps that the limbs from number `from` on decide. False if there are none.
#[inline]
fn steps_from_top(
    pair: &mut Pair,
    rows: &mut [Pair],
    floor: u64,
    from: usize,
) -> Result<bool, Error> {
    let mut top = pair.top(from)?;
    let top_floor = (top.bits() / 2 + 1).max((floor + 1).saturating_sub(64 * from as u64));
    if top.0.iter().any(|limbs| bit_len(limbs) <= top_floor) {
        return Ok(false);
    }
    let mut steps = [Pair::unit(0, top.len() / 2)?, Pair::unit(1, top.len() / 2)?];
    reduce(&mut top, &mut steps, top_floor, 0)?;
    if trimmed(&steps[0].0[1]).is_empty() && trimmed(&steps[1].0[0]).is_empty() {
        return Ok(false);
    }
    advance(pair, from, &top, &steps)?;
    record(rows, steps)?;
    Ok(true)
}

/// Takes `steps`, which turned the pair's limbs from number `from` on into `top`.
#[inline]
fn advance(pair: &mut Pair, from: usize, top: &Pair, steps: &[Pair; 2]) -> Result<(), Error> {
    let [[a, b], [c, d]] = steps.each_ref().map(|row| row.0.each_ref().map(|entry| trimmed(entry)));
    let (len, steps_len) = (pair.len(), steps[0].len().max(steps[1].len()));
    // With y' = B^from - 1 - y, the low limbs turn into sums of products without signs:
    // d·x + b·y' + b - b·B^from, and the negative of c·x + a·y' + a - a·B^from.
    let plan = Wrapped::whole([steps_len, from], 2);
    let [x, y] = &mut pair.0;
    y[..from].iter_mut().for_each(|limb| *limb = !*limb);
    let x_low = (&x[..from], &plan.forward(&x[..from])?);
    let y_low = (&y[..from], &plan.forward(&y[..from])?);
    let mut results = [Vec::new(), Vec::new()];
    for (result, [p, q]) in results.iter_mut().zip([[d, b], [c, a]]) {
        let terms = [[(p, &plan.forward(p)?), x_low], [(q, &plan.forward(q)?), y_low]];
        plan.dot_into(result, &terms, &[])?;
        result.resize(len, 0);
        add_assign(result, q);
        sub_assign(&mut result[from..], q);
    }
    negate(&mut results[1]);
    for (result, top) in results.iter_mut().zip(&top.0) {
        add_assign(&mut result[from..], top);
    }
    pair.0 = results;
    pair.trim();
    Ok(())
}

/// Multiplies each row by `steps`.
#[inline]
fn record(rows: &mut [Pair], steps: [Pair; 2]) -> Result<(), Error> {
    if let [first, second] = rows
        && (first.0 == [[1], [0]] && second.0 == [[0], [1]])
    {
        [*first, *second] = steps;
        return Ok(());
    }
    let Some(rows_len) = rows.iter().map(Pair::len).max() else { return Ok(()) };
    let plan = Wrapped::whole([rows_len, steps[0].len().max(steps[1].len())], 2);
    let [Pair([a, b]), Pair([c, d])] = &steps;
    let columns = [
        [(&a[..], &plan.forward(a)?), (c, &plan.forward(c)?)],
        [(b, &plan.forward(b)?), (d, &plan.forward(d)?)],
    ];
    for row in rows {
        let [x, y] = std::mem::take(&mut row.0);
        let (x, y) = ((&x[..], &plan.forward(&x)?), (&y[..], &plan.forward(&y)?));
        for (result, [p, q]) in row.0.iter_mut().zip(columns) {
            plan.dot_into(result, &[[x, p], [y, q]], &[])?;
        }
        row.trim();
    }
    Ok(())
}

/// One step with the largest quotient that the floor allows. False if that is zero.
#[inline]
fn division_step(pair: &mut Pair, rows: &mut [Pair], floor: u64) -> Result<bool, Error> {
    let (len, which) = (pair.len(), usize::from(compare(&pair.0[0], &pair.0[1]).is_lt()));
    let [larger, smaller] = pair.0.get_disjoint_mut([which, 1 - which]).expect("0 and 1");
    let (smaller, mut scratch) = (trimmed(smaller), Scratch::new());
    let (x, rest) = scratch.take(2 * len + 2)?.split_at_mut(len + 1);
    let (divisor, quotient) = rest.split_at_mut(smaller.len());
    x[..len].copy_from_slice(larger);
    divisor.copy_from_slice(smaller);
    divide_any(quotient, x, divisor, None)?;
    copy_padded(larger, &x[..smaller.len()]);
    if bit_len(larger) <= floor {
        add_assign(larger, smaller);
        add_small(quotient, -1);
    }
    pair.trim();
    let quotient = trimmed(quotient);
    for row in rows {
        match *quotient {
            [] => {}
            [word] if word >> 61 == 0 && which == 0 => row.record([[1, word], [0, 1]]),
            [word] if word >> 61 == 0 => row.record([[1, 0], [word, 1]]),
            _ => {
                let mut scratch = Scratch::new();
                let product = scratch.take(row.len() + quotient.len())?;
                mul_into(product, &row.0[which], quotient)?;
                row.resize(product.len() + 1)?;
                add_assign(&mut row.0[1 - which], product);
                row.trim();
            }
        }
    }
    Ok(!quotient.is_empty())
}
