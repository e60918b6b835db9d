//! The schoolbook product modulo a word whose sums need two or three words.

use crate::kernel::window::Window;
use crate::word::Reducer;
use crate::word::limbs::{add_with_carry, join};

/// Computes a window whose first operand is the longer.
#[inline(never)]
pub(super) fn run(window: Window<u64>, reducer: &Reducer) {
    let largest = u128::from(reducer.modulus() - 1).pow(2).checked_mul(window.b.len() as u128);
    // A multiple of the modulus that uses the top bit divides without shifts.
    let (reducer, top) = (*reducer, reducer.normalized());
    let finish = move |sum: u128| {
        let high = (sum >> 64) as u64;
        let residue = top.reduce_pair(high.min(high.wrapping_sub(top.modulus())), sum as u64);
        if top == reducer { residue } else { reducer.reduce(residue) }
    };
    if largest.is_some() {
        by_sums(window, |[low, high, _]| finish(join(high, low)));
    } else {
        let wrap = u128::from(top.reduce_pair(top.reduce_pair(1, 0), 0));
        by_sums(window, |[low, high, carries]| {
            // Each carry is worth `wrap`. They are few, so after one more the sum is small.
            let (sum, carry) = join(high, low).overflowing_add(u128::from(carries) * wrap);
            finish(if carry { sum + wrap } else { sum })
        });
    }
}

/// Sets each output to `reduce` of its exact sum. The terms of an output are a prefix of `a`
/// against one of `b`, which grow until `b` is whole; then those of `a` slide, and at last shrink.
#[inline(always)]
fn by_sums(Window { out, start, a, b }: Window<u64>, reduce: impl Fn([u64; 3]) -> u64) {
    for (count, slot) in (start + 1..).zip(out) {
        let (long, short) =
            (&a[..a.len().min(count)], &b[count.saturating_sub(a.len())..b.len().min(count)]);
        let long = &long[long.len() - short.len()..];
        let mut sum = [0; 3];
        let ((x_runs, x_rest), (y_rest, y_runs)) = (long.as_chunks::<4>(), short.as_rchunks::<4>());
        for (x, y) in x_runs.iter().zip(y_runs.iter().rev()) {
            for place in 0..4 {
                add_product(&mut sum, x[place], y[3 - place]);
            }
        }
        for (&x, &y) in x_rest.iter().zip(y_rest.iter().rev()) {
            add_product(&mut sum, x, y);
        }
        *slot = reduce(sum);
    }
}

#[inline(always)]
fn add_product(sum: &mut [u64; 3], x: u64, y: u64) {
    let (product, mut carry) = (u128::from(x) * u128::from(y), false);
    (sum[0], carry) = add_with_carry(sum[0], product as u64, carry);
    (sum[1], carry) = add_with_carry(sum[1], (product >> 64) as u64, carry);
    sum[2] += u64::from(carry);
}
