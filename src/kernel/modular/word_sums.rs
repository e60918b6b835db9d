//! The schoolbook product modulo a word whose sums need two or three words.

use crate::kernel::window::Window;
use crate::word::Reducer;
use crate::word::limbs::join;

/// Computes a window whose first operand is the longer.
pub(super) fn run(Window { out, start, a, b }: Window<u64>, reducer: &Reducer) {
    let top = reducer.normalized();
    let fits = 2 * (reducer.modulus() - 1).leading_zeros() > b.len().ilog2();
    let wrap = if fits { 0 } else { top.reduce_pair(top.reduce_pair(1, 0), 0) };
    for (count, slot) in (start + 1..).zip(out) {
        let long = &a[count.saturating_sub(b.len())..a.len().min(count)];
        let short = &b[count.saturating_sub(a.len())..][..long.len()];
        *slot = if fits {
            dot::<false>(long, short, reducer, wrap)
        } else {
            dot::<true>(long, short, reducer, wrap)
        };
    }
}

/// The sum of the products of `x` and `y` reversed. Only with `CARRIES` has it a third word, which
/// is worth `wrap` modulo the multiple of the modulus that uses the top bit.
///
/// Inlined, its loops' counters would be carried through the caller's loop, on the stack.
#[inline(never)]
fn dot<const CARRIES: bool>(mut x: &[u64], y: &[u64], reducer: &Reducer, wrap: u64) -> u64 {
    let (mut y, mut sum) = (&y[..x.len()], [0; 3]);
    macro_rules! runs {
        ($($repeat:tt $len:literal),*) => {$(
            $repeat let (Some((xs, x_rest)), Some((y_rest, ys))) =
                (x.split_first_chunk::<$len>(), y.split_last_chunk::<$len>())
            {
                for place in 0..$len {
                    add_product::<CARRIES>(&mut sum, xs[place], ys[$len - 1 - place]);
                }
                (x, y) = (x_rest, y_rest);
            }
        )*};
    }
    runs!(while 4, if 2, if 1);
    debug_assert!(x.is_empty() && y.is_empty());
    let ([low, high, carries], wrap) = (sum, u128::from(wrap));
    let mut sum = join(high, low);
    if CARRIES {
        // The carries are few, so after one more the sum is small.
        let (total, carry) = sum.overflowing_add(u128::from(carries) * wrap);
        sum = if carry { total + wrap } else { total };
    }
    // That multiple divides without shifts.
    let (top, high) = (reducer.normalized(), (sum >> 64) as u64);
    let residue = top.reduce_pair(high.min(high.wrapping_sub(top.modulus())), sum as u64);
    if top == *reducer { residue } else { reducer.reduce(residue) }
}

#[inline(always)]
fn add_product<const CARRIES: bool>(sum: &mut [u64; 3], x: u64, y: u64) {
    let product = u128::from(x) * u128::from(y);
    #[cfg(target_arch = "x86_64")]
    if CARRIES {
        return crate::simd::chain::accumulate(sum, product);
    }
    let (total, carry) = join(sum[1], sum[0]).overflowing_add(product);
    *sum = [total as u64, (total >> 64) as u64, sum[2] + u64::from(carry)];
}
