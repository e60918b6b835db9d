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
#[inline(always)]
pub(super) fn mul_into(out: &mut [u64], long: &[u64], short: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(row) = crate::simd::carry::AdxRow::detected() {
        return mul_by_size(row, out, long, short);
    }
    detect_and_mul(out, long, short);
}

#[inline(never)]
fn detect_and_mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    with_best_row!(mul_by_size(out, long, short))
}

/// `out = a²`, where `out` is twice as long as `a`, which is not empty.
#[inline(never)]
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

/// Plain branches, since an indirect jump costs as much as a product of two limbs.
#[inline(always)]
fn mul_by_size<K: Row>(kernel: K, out: &mut [u64], long: &[u64], short: &[u64]) {
    if long.len() > 4 || long.len() != short.len() {
        if short.len() < STRIP {
            mul_odd_strip(kernel, out, long, short)
        } else {
            mul_by_strips(kernel, out, long, short)
        }
    } else if long.len() > 2 {
        if long.len() == 4 {
            mul_balanced::<K, 4>(kernel, out, long, short)
        } else {
            mul_balanced::<K, 3>(kernel, out, long, short)
        }
    } else if long.len() == 2 {
        mul_balanced::<_, 2>(PortableRow, out, long, short);
    } else {
        mul_balanced::<_, 1>(PortableRow, out, long, short);
    }
}

/// Straight-line code for `N` limbs by `N`.
#[inline(never)]
fn mul_balanced<K: Row, const N: usize>(kernel: K, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (a, b) = (&a[..N], b.first_chunk::<N>().expect("the caller chose by the lengths"));
    let (low, high) = out[..2 * N].split_at_mut(N);
    let mut sums = [0; STRIP];
    for index in 0..N {
        low[index] = kernel.row(&mut sums, b, a[index], 0);
    }
    high.copy_from_slice(&sums[..N]);
}

#[inline(never)]
fn mul_by_strips<K: Row>(kernel: K, out: &mut [u64], long: &[u64], short: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = super::ifma::serving(long, short) {
        return super::ifma::mul_into(simd, out, long, short);
    }
    // The odd strip goes first, so that only the full width needs an accumulating form.
    let mut done = (short.len() - 1) % STRIP + 1;
    if done == STRIP {
        mul_strip::<K, STRIP, false>(kernel, out, long, short);
    } else {
        mul_odd_strip(kernel, out, long, &short[..done]);
    }
    while done < short.len() {
        mul_strip::<K, STRIP, true>(kernel, &mut out[done..], long, &short[done..]);
        done += STRIP;
    }
}

#[inline(never)]
fn mul_odd_strip<K: Row>(kernel: K, out: &mut [u64], long: &[u64], strip: &[u64]) {
    match strip.len() {
        1 => mul_strip::<K, 1, false>(kernel, out, long, strip),
        2 => mul_strip::<K, 2, false>(kernel, out, long, strip),
        3 => mul_strip::<K, 3, false>(kernel, out, long, strip),
        4 => mul_strip::<K, 4, false>(kernel, out, long, strip),
        5 => mul_strip::<K, 5, false>(kernel, out, long, strip),
        6 => mul_strip::<K, 6, false>(kernel, out, long, strip),
        _ => mul_strip::<K, 7, false>(kernel, out, long, strip),
    }
}

/// Writes `long`·`strip[..W]`, plus `out[..long.len()]` if `ADD`, to the start of `out`.
#[inline(always)]
fn mul_strip<K: Row, const W: usize, const ADD: bool>(
    kernel: K,
    out: &mut [u64],
    long: &[u64],
    strip: &[u64],
) {
    let strip = strip.first_chunk::<W>().expect("the caller cut the strips");
    let (low, high) = out[..long.len() + W].split_at_mut(long.len());
    let mut sums = [0; STRIP];
    kernel.rows::<W, ADD>(&mut sums, strip, low, long);
    high.copy_from_slice(&sums[..W]);
}

fn square_by_strips<K: Row>(kernel: K, out: &mut [u64], a: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = super::ifma::serving(a, a) {
        return super::ifma::mul_into(simd, out, a, a);
    }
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
