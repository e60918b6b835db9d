//! Long multiplication, a strip of one operand at a time, with the strip's sums in registers.

use crate::simd::carry::{PortableRow, Row, STRIP};
use crate::word::limbs::add_with_carry;

/// Calls a function that is generic over its [`Row`] with the best one.
macro_rules! with_best_row {
    ($function:ident($($argument:expr),*)) => {{
        #[cfg(target_arch = "x86_64")]
        if let Some(row) = crate::simd::carry::AdxRow::detect() {
            return $function(row, $($argument),*);
        }
        $function(PortableRow, $($argument),*)
    }};
}

/// `out = long·short`, where `out` is as long as both together and `short` is not empty.
#[inline]
pub(super) fn mul_into(out: &mut [u64], long: &[u64], short: &[u64]) {
    with_best_row!(mul_by_strips(out, long, short))
}

/// `out = a²`, where `out` is twice as long as `a`, which is not empty.
#[inline]
pub(super) fn square_into(out: &mut [u64], a: &[u64]) {
    with_best_row!(square_by_strips(out, a))
}

/// `x -= y·factor`, for equal lengths. Returns what the next limb owes.
#[inline]
pub(crate) fn sub_mul_word(x: &mut [u64], y: &[u64], factor: u64) -> u64 {
    with_best_row!(sub_by_strips(x, y, factor))
}

#[inline]
fn sub_by_strips<K: Row>(kernel: K, x: &mut [u64], y: &[u64], factor: u64) -> u64 {
    let (mut x, mut y, mut borrow) = (&mut x[..y.len()], y, 0);
    macro_rules! strips {
        ($($repeat:tt $width:literal),*) => {$(
            $repeat y.len() >= $width {
                let (Some((x_low, x_high)), Some((y_low, y_high))) =
                    (x.split_first_chunk_mut::<$width>(), y.split_first_chunk())
                else {
                    unreachable!("the lengths are equal")
                };
                borrow = kernel.sub_row(x_low, y_low, factor, borrow);
                (x, y) = (x_high, y_high);
            }
        )*};
    }
    strips!(while 8, if 4, if 2, if 1);
    debug_assert!(x.is_empty() && y.is_empty());
    borrow
}

#[inline]
fn mul_by_strips<K: Row>(kernel: K, out: &mut [u64], long: &[u64], short: &[u64]) {
    // The odd strip goes first, so that only the full width needs an accumulating form.
    let first = (short.len() - 1) % STRIP + 1;
    let overwrite = [
        mul_strip::<K, 1, false>,
        mul_strip::<K, 2, false>,
        mul_strip::<K, 3, false>,
        mul_strip::<K, 4, false>,
        mul_strip::<K, 5, false>,
        mul_strip::<K, 6, false>,
        mul_strip::<K, 7, false>,
        mul_strip::<K, 8, false>,
    ];
    overwrite[first - 1](kernel, out, long, short);
    for done in (first..short.len()).step_by(STRIP) {
        mul_strip::<K, STRIP, true>(kernel, &mut out[done..], long, &short[done..]);
    }
}

/// Writes `long`·`strip[..W]`, plus `out[..long.len()]` if `ADD`, to the start of `out`.
#[inline(never)]
fn mul_strip<K: Row, const W: usize, const ADD: bool>(
    kernel: K,
    out: &mut [u64],
    long: &[u64],
    strip: &[u64],
) {
    let strip = strip.first_chunk::<W>().expect("the caller cut the strips");
    let (low, high) = out[..long.len() + W].split_at_mut(long.len());
    let mut sums = [0; STRIP];
    for (slot, &factor) in low.iter_mut().zip(long) {
        *slot = kernel.row(&mut sums, strip, factor, if ADD { *slot } else { 0 });
    }
    high.copy_from_slice(&sums[..W]);
}

fn square_by_strips<K: Row>(kernel: K, out: &mut [u64], a: &[u64]) {
    out.fill(0);
    for done in (0..a.len()).step_by(STRIP) {
        add_cross_terms(kernel, &mut out[2 * done..], &a[done..]);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let square = u128::from(limb) * u128::from(limb);
        let doubled = (*low << 1 | shifted_out, *high << 1 | *low >> 63);
        shifted_out = *high >> 63;
        (*low, carry) = add_with_carry(doubled.0, square as u64, carry);
        (*high, carry) = add_with_carry(doubled.1, (square >> 64) as u64, carry);
    }
}

/// Adds a[i]·a[j] at limb i + j, for i < j and i < [`STRIP`]. `out` is zero from `a.len()` on.
#[inline]
fn add_cross_terms<K: Row>(kernel: K, out: &mut [u64], a: &[u64]) {
    let (low, high) = out.split_at_mut(a.len());
    let mut sums = [0; STRIP];
    macro_rules! widening_rows {
        ($($width:literal)*) => {$(
            let Some((strip, [factor, ..])) = a.split_first_chunk::<$width>() else {
                return high[..$width - 1].copy_from_slice(&sums[..$width - 1]);
            };
            low[$width] = kernel.row(&mut sums, strip, *factor, low[$width]);
        )*};
    }
    widening_rows!(1 2 3 4 5 6 7 8);
    let strip = a.first_chunk::<STRIP>().expect("the last widening row had a full strip");
    for (slot, &factor) in low.iter_mut().zip(a).skip(STRIP + 1) {
        *slot = kernel.row(&mut sums, strip, factor, *slot);
    }
    high[..STRIP].copy_from_slice(&sums);
}
