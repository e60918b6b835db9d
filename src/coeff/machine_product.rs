//! Exact products of machine-integer slices, with a check of each coefficient that may not fit.

use bytemuck::Pod;
use num_traits::{AsPrimitive, PrimInt};

use super::words::as_words;
use crate::Error;
use crate::kernel::costs::crossovers;
use crate::kernel::flat::Flat;
use crate::kernel::rows::{self, Words};
use crate::kernel::window::Window;
use crate::mul::Schoolbook;
use crate::ring::{Multiplier, Ring, RingExt};
use crate::transform::workspace;

pub(super) trait Machine: Ring<Context = ()> + Pod + PrimInt + AsPrimitive<u64> {
    const SIGNED: bool;
    const WIDTH: usize = size_of::<Self>().div_ceil(8);
    /// Every value of size below 2^this fits.
    const VALUE_BITS: u64 = 8 * size_of::<Self>() as u64 - Self::SIGNED as u64;
}

/// The automatic choice.
pub(super) fn automatic<T: Machine>(
    out: &mut [T],
    start: usize,
    a: &[T],
    b: &[T],
) -> Result<(), Error>
where
    u64: AsPrimitive<T>,
{
    let Some(mut window) = Window::trim(out, start, a, b, T::zero) else { return Ok(()) };
    if within_a_word(&mut window, |words| words.multiply())? {
        Ok(())
    } else if window.is_shorter_than(crossovers().word.at(3 * crossovers().fixed50) / T::WIDTH) {
        Schoolbook.mul_into(window.out, window.start, window.a, window.b, &())
    } else {
        by_transforms(window)
    }
}

/// The schoolbook product, which may report an overflow on the way.
pub(super) fn schoolbook<T: Machine>(
    out: &mut [T],
    start: usize,
    a: &[T],
    b: &[T],
) -> Result<(), Error>
where
    u64: AsPrimitive<T>,
{
    let Some(mut window) = Window::trim(out, start, a, b, T::zero) else { return Ok(()) };
    let unchecked = |words: Words| {
        words.schoolbook();
        Ok(())
    };
    if within_a_word(&mut window, unchecked)? {
        Ok(())
    } else {
        T::schoolbook_by_terms(window.out, window.start, window.a, window.b, &())
    }
}

/// Runs `product` modulo 2^64 if the operands are so small that nothing can overflow.
#[inline]
fn within_a_word<T: Machine>(
    window: &mut Window<T>,
    product: impl FnOnce(Words) -> Result<(), Error>,
) -> Result<bool, Error>
where
    u64: AsPrimitive<T>,
{
    // A few checked terms cost less than measuring them.
    const FEWEST_TERMS: usize = 16;
    if T::WIDTH > 1 || window.a.len().saturating_mul(window.b.len()) < FEWEST_TERMS {
        return Ok(false);
    }
    as_words(window.out, window.a, window.b, |out, a, b| {
        let words = Words::new(Window { out, start: window.start, a, b }, T::SIGNED);
        let fits = words.product_bits() < T::VALUE_BITS;
        if fits { product(words).map(|()| true) } else { Ok(false) }
    })
}

pub(super) fn by_transforms<T: Machine>(window: Window<T>) -> Result<(), Error> {
    // Twice the width and the number of terms: what any coefficient needs, with its sign.
    let out_width = (16 * size_of::<T>() + 34).div_ceil(64);
    let is_square = window.is_square();
    let Window { out, start, a, b } = window;
    let copied = if size_of::<T>() >= 8 { 0 } else { a.len() + b.len() };
    workspace::with_words(out.len() * out_width + copied, |words| {
        let (rows, copies) = words.split_at_mut(out.len() * out_width);
        copies.iter_mut().zip(a.iter().chain(b)).for_each(|(word, &value)| *word = value.as_());
        let (a, b) = if copied == 0 {
            (bytemuck::cast_slice(a), bytemuck::cast_slice(b))
        } else {
            copies.split_at(a.len())
        };
        let [a, b] =
            [a, if is_square { a } else { b }].map(|limbs| Flat::new(limbs, T::WIDTH, T::SIGNED));
        rows::mul_into(rows, out_width, start, a, b)?;
        out.iter_mut().zip(rows.chunks_exact(out_width)).try_for_each(|(slot, row)| {
            *slot = narrow(row).ok_or_else(Error::overflow::<T>)?;
            Ok(())
        })
    })
}

/// The value of a two's complement row, if it fits.
#[inline]
fn narrow<T: Machine>(row: &[u64]) -> Option<T> {
    let extension = (row[row.len() - 1] as i64 >> 63) as u64;
    let low = u128::from(*row.get(1).unwrap_or(&extension)) << 64 | u128::from(row[0]);
    if row.iter().skip(2).any(|&limb| limb != extension) {
        None
    } else if extension == 0 {
        num_traits::cast(low)
    } else {
        num_traits::cast(low as i128).filter(|_| (low as i128) < 0)
    }
}
