//! Products of `BigInt` slices.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::bigint_short::schoolbook;
use crate::Error;
use crate::kernel::bigints::scalars::max_bits;
use crate::kernel::flat::Flat;
use crate::kernel::rows;
use crate::kernel::rows::kronecker::{self, negate_if, slot_width};
use crate::kernel::window::Window;
use crate::mul::Karatsuba;
use crate::ring::{Multiplier, Ring};
use crate::transform::workspace;

// Rough costs in nanoseconds, which decide between term-by-term and dense products.
/// One product of two coefficients and its addition, however short.
const TERM_COST: f64 = 11.0;
/// The same for a pair with a zero in it, and the cost of storing a sum.
const ZERO_COST: f64 = 4.0;
const SUM_COST: f64 = 40.0;
/// A limb times a limb, up to the length where transforms take over.
const LIMB_PAIR_COST: f64 = 0.5;
const QUADRATIC_LIMBS: f64 = 64.0;
/// One limb of a dense product, one of its coefficients, and its set-up.
const DENSE_LIMB_COST: f64 = 16.0;
const DENSE_COEFF_COST: f64 = 25.0;
const DENSE_CALL_COST: f64 = 400.0;
/// The set-up of the primes for one limb of a product's coefficient, up to the width that they carry.
const PRIMES_LIMB_COST: f64 = 330.0;
const PRIMES_LIMBS: f64 = 12.0;

/// An operand's sizes, in limbs. The mean is over its nonzero coefficients.
#[derive(Clone, Copy)]
struct Sizes {
    len: f64,
    nonzero: f64,
    mean: f64,
    largest: f64,
    largest_bits: u64,
}

impl Sizes {
    fn of(values: &[BigInt]) -> Self {
        let (mut total, mut nonzero, mut largest_bits) = (0, 0u64, 0);
        for bits in values.iter().map(BigInt::bits) {
            (total, nonzero, largest_bits) =
                (total + bits, nonzero + u64::from(bits > 0), bits.max(largest_bits));
        }
        let (len, nonzero) = (values.len() as f64, nonzero.max(1) as f64);
        Self {
            len,
            nonzero,
            mean: total as f64 / 64.0 / nonzero,
            largest: largest_bits as f64 / 64.0,
            largest_bits,
        }
    }

    /// A coefficient of `limbs` times each of these.
    fn row_cost(&self, limbs: f64) -> f64 {
        let (long, short) = (limbs.max(self.mean), limbs.min(self.mean));
        let pairs = (long + 0.5) * (short.min(QUADRATIC_LIMBS) + 1.0);
        self.len + self.nonzero * (TERM_COST + LIMB_PAIR_COST * pairs)
    }

    /// The dense product with `len` coefficients of up to `limbs`.
    fn dense_cost(&self, len: f64, limbs: f64) -> f64 {
        let width = self.largest + limbs;
        let primes = if width <= PRIMES_LIMBS { PRIMES_LIMB_COST * width } else { 0.0 };
        DENSE_CALL_COST + primes + (self.len + len) * (DENSE_COEFF_COST + DENSE_LIMB_COST * width)
    }
}

/// The automatic choice.
pub(super) fn automatic(
    out: &mut [BigInt],
    start: usize,
    a: &[BigInt],
    b: &[BigInt],
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, BigInt::zero) else { return Ok(()) };
    if window.narrowest() == 1 {
        return schoolbook(window);
    }
    let sizes = [Sizes::of(window.a), Sizes::of(window.b)];
    for (uneven, other, [own, others]) in
        [(window.a, window.b, sizes), (window.b, window.a, [sizes[1], sizes[0]])]
    {
        if let Some(bits) = outlier_bits(uneven, own, others) {
            return with_outliers(window.out, window.start, uneven, other, bits);
        }
    }
    let share = (window.out.len() as f64 / window.terms() as f64).min(1.0);
    let term_cost = (sizes[0].len * sizes[1].len * ZERO_COST)
        .max(sizes[0].nonzero * sizes[1].row_cost(sizes[0].mean));
    // Half of the terms of a square repeat, and a short window at either end has half as many.
    let is_halved = window.is_square() || 3 * window.out.len() < 2 * window.product_len();
    let cost = share * term_cost * if is_halved { 0.7 } else { 1.0 };
    if cost + SUM_COST * (window.out.len() as f64)
        < sizes[1].dense_cost(sizes[0].len, sizes[0].largest)
    {
        // One level of Karatsuba pays as soon as a product costs much more than a sum.
        // It computes the whole product, so a narrow window does without.
        if sizes[0].mean.min(sizes[1].mean) < QUADRATIC_LIMBS / 2.0 || share < 1.0 {
            return schoolbook(window);
        }
        let Window { out, start, a, b } = window;
        return Karatsuba::with_base_case(1).mul_into(out, start, a, b, &());
    }
    dense(window, sizes.map(|sizes| sizes.largest_bits))
}

/// The size above which coefficients are best multiplied one by one, if any are.
fn outlier_bits(values: &[BigInt], own: Sizes, other: Sizes) -> Option<u64> {
    if own.largest <= 2.0 * own.mean * own.nonzero / own.len + 2.0 {
        return None;
    }
    let mut sizes: Vec<u64> = values.iter().map(BigInt::bits).collect();
    sizes.sort_unstable_by(|a, b| b.cmp(a));
    // Splitting must gain a clear margin, which also bounds the depth of the recursion.
    let (mut best, mut least) = (None, 0.7 * other.dense_cost(own.len, own.largest));
    let mut one_by_one = 0.0;
    for pair in sizes.windows(2) {
        one_by_one += other.row_cost(pair[0] as f64 / 64.0) + 2.0 * SUM_COST * other.nonzero;
        let cost = one_by_one + other.dense_cost(own.len, pair[1] as f64 / 64.0);
        if pair[1] < pair[0] && cost < least {
            (best, least) = (Some(pair[1]), cost);
        }
    }
    best
}

fn with_outliers(
    out: &mut [BigInt],
    start: usize,
    uneven: &[BigInt],
    other: &[BigInt],
    bits: u64,
) -> Result<(), Error> {
    let even: Vec<BigInt> = uneven
        .iter()
        .map(|value| if value.bits() > bits { BigInt::ZERO } else { value.clone() })
        .collect();
    automatic(out, start, &even, other)?;
    for (place, outlier) in uneven.iter().enumerate().filter(|(_, value)| value.bits() > bits) {
        let sums = out.iter_mut().skip(place.saturating_sub(start));
        for (sum, term) in sums
            .zip(other.iter().skip(start.saturating_sub(place)))
            .filter(|(_, term)| !term.is_zero())
        {
            *sum += outlier.try_mul_in(term, &())?;
        }
    }
    Ok(())
}

/// Transforms, with every coefficient as wide as the widest.
pub(super) fn by_transforms(window: Window<BigInt>) -> Result<(), Error> {
    let bits = [max_bits(window.a), max_bits(window.b)];
    dense(window, bits)
}

fn dense(window: Window<BigInt>, bits: [u64; 2]) -> Result<(), Error> {
    let (is_square, terms) = (window.is_square(), window.terms());
    let Window { out, start, a, b } = window;
    let width = slot_width(bits[0] + bits[1], terms);
    if rows::takes_kronecker(bits[0] + bits[1], terms) {
        let write =
            |operand: usize, index: usize, row: &mut [u64]| write_row(row, &[a, b][operand][index]);
        let lens = (a.len(), (!is_square).then_some(b.len()));
        let (window, mut slots) = (start..start + out.len(), out.iter_mut());
        return kronecker::multiply(lens, width, window, write, |row| {
            slots.next().into_iter().for_each(|slot| read_row(slot, row));
        });
    }
    let widths = bits.map(|bits| bits as usize / 64 + 1);
    let lens = [a.len() * widths[0], if is_square { 0 } else { b.len() * widths[1] }];
    workspace::with_words(lens[0] + lens[1] + out.len() * width, |words| {
        let (operands, rows) = words.split_at_mut(lens[0] + lens[1]);
        let (a_rows, b_rows) = operands.split_at_mut(lens[0]);
        write_rows(a_rows, widths[0], a);
        write_rows(b_rows, widths[1], b);
        let a = Flat::signed(a_rows, widths[0]).with_bits(bits[0]);
        let b = if is_square { a } else { Flat::signed(b_rows, widths[1]).with_bits(bits[1]) };
        rows::mul_into(rows, width, start, a, b)?;
        read_rows(out, rows, width);
        Ok(())
    })
}

/// Runs `$body` with `$width` a constant if it is small, which unrolls the loops over a row.
macro_rules! with_short_width {
    ($width:ident => $body:expr) => {
        match $width {
            1 => with_short_width!(@ $width = 1 => $body),
            2 => with_short_width!(@ $width = 2 => $body),
            3 => with_short_width!(@ $width = 3 => $body),
            _ => $body,
        }
    };
    (@ $width:ident = $value:literal => $body:expr) => {{
        let $width = $value;
        $body
    }};
}

fn write_rows(rows: &mut [u64], width: usize, values: &[BigInt]) {
    with_short_width!(width => for (row, value) in rows.chunks_exact_mut(width).zip(values) {
        write_row(row, value);
    });
}

fn read_rows(values: &mut [BigInt], rows: &mut [u64], width: usize) {
    with_short_width!(width => for (row, value) in rows.chunks_exact_mut(width).zip(values) {
        read_row(value, row);
    });
}

/// Writes `value` in two's complement.
#[inline(always)]
fn write_row(row: &mut [u64], value: &BigInt) {
    let mut limbs = value.iter_u64_digits();
    row.fill_with(|| limbs.next().unwrap_or(0));
    negate_if(row, value.sign() == Sign::Minus);
}

/// Reads a two's complement row, which it spoils, reusing the storage of `value`.
#[inline(always)]
fn read_row(value: &mut BigInt, row: &mut [u64]) {
    let negative = row[row.len() - 1] >> 63 == 1;
    negate_if(row, negative);
    // A top limb of zero is common, and dropping it here spares num-bigint a search.
    let row = &row[..row.len() - usize::from(row[row.len() - 1] == 0)];
    value.assign_from_slice(
        if negative { Sign::Minus } else { Sign::Plus },
        bytemuck::cast_slice(row),
    );
}
