//! Products of `BigInt` slices that are short, or whose coefficients fit a word.

use num_bigint::BigInt;

use crate::Error;
use crate::kernel::bigints::Sum;
use crate::kernel::bigints::scalars::{set_wide, set_word, small};
use crate::kernel::limbs::Scratch;
use crate::kernel::window::Window;
use crate::mul::Auto;
use crate::ring::Multiplier;

/// Up to this many terms a sum, a plain loop beats the call of a vector kernel.
const PLAIN_TERMS: usize = 6;

/// Up to this many terms a sum, a plain loop on double words beats transforms.
const WIDE_TERMS: usize = 72;

/// Multiplies on words, and returns true, if the operands are words and that is the fastest way.
#[inline]
pub(super) fn on_words(window: &mut Window<BigInt>) -> Result<bool, Error> {
    let (a, b, start) = (window.a, window.b, window.start);
    if small(&a[a.len() / 2]).is_none() || small(&b[b.len() / 2]).is_none() {
        return Ok(false);
    }
    let (is_square, narrowest) = (window.is_square(), window.narrowest());
    let count = if narrowest > PLAIN_TERMS { window.out.len() } else { 0 };
    let mut scratch = Scratch::new();
    let words: &mut [i64] = bytemuck::cast_slice_mut(scratch.take(a.len() + b.len() + count)?);
    let (x, rest) = words.split_at_mut(a.len());
    let (y, product) = rest.split_at_mut(b.len());
    let Some(a_bits) = read_words(x, a) else { return Ok(false) };
    let Some(b_bits) = (if is_square { Some(a_bits) } else { read_words(y, b) }) else {
        return Ok(false);
    };
    let (x, y) = (&*x, if is_square { &*x } else { &*y });
    let bits = a_bits + b_bits + window.terms().next_power_of_two().ilog2();
    if bits < 64 && count > 0 {
        Auto.mul_into(product, start, x, y, &())?;
        window.out.iter_mut().zip(product).for_each(|(slot, word)| set_word(slot, *word));
    } else if bits < 64 {
        for (index, slot) in (start..).zip(window.out.iter_mut()) {
            set_word(slot, pairs(x, y, index).map(|(x, y)| x * y).sum());
        }
    } else if bits < 128 && narrowest <= WIDE_TERMS {
        for (index, slot) in (start..).zip(window.out.iter_mut()) {
            set_wide(slot, pairs(x, y, index).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum());
        }
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Copies values that all fit a word, and returns the bits of the largest.
#[inline(always)]
fn read_words(words: &mut [i64], values: &[BigInt]) -> Option<u32> {
    let mut sizes = 0;
    for (word, value) in words.iter_mut().zip(values) {
        *word = small(value)?;
        sizes |= word.unsigned_abs();
    }
    Some(u64::BITS - sizes.leading_zeros())
}

/// The pairs whose products sum to the coefficient at `index`.
#[inline(always)]
fn pairs<'a, T>(a: &'a [T], b: &'a [T], index: usize) -> impl Iterator<Item = (&'a T, &'a T)> {
    let (first, end) = (index.saturating_sub(b.len() - 1), a.len().min(index + 1));
    a[first..end].iter().zip(b[index + 1 - end..][..end - first].iter().rev())
}

#[inline]
pub(super) fn schoolbook(window: Window<BigInt>) -> Result<(), Error> {
    let (is_square, mut sum) = (window.is_square(), Sum::default());
    let Window { out, start, a, b } = window;
    for (index, slot) in (start..).zip(out) {
        if is_square {
            let count = a.len().min(index + 1) - index.saturating_sub(a.len() - 1);
            pairs(a, a, index).take(count / 2).for_each(|(x, y)| sum.add_product(x, y));
            sum.double();
            if index % 2 == 0 {
                sum.add_product(&a[index / 2], &a[index / 2]);
            }
        } else {
            pairs(a, b, index).for_each(|(x, y)| sum.add_product(x, y));
        }
        sum.take_into(slot)?;
    }
    Ok(())
}
