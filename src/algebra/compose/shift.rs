//! The Taylor shift in positive characteristic.

use crate::algebra::dense::{add_next_multiples, copied, padded, window};
use crate::algebra::packed::{pack, packs, unpack};
use crate::algebra::scalars::{accumulate, integers, powers};
use crate::algebra::thresholds::{SHIFT_BY_DIGITS, SHIFT_BY_TRIANGLE, SHIFT_ON_VECTORS};
use crate::error::Error;
use crate::kernel::bits;
use crate::kernel::modular::sums;
use crate::ring::{Makeup, Ring, RingExt};

/// f(x + `shift`), unless the ring has nothing faster than a composition.
pub(super) fn modular_shift<R: Ring>(
    f: &[R],
    shift: &R,
    cx: &R::Context,
) -> Result<Option<Vec<R>>, Error> {
    let factor = Some(shift).filter(|&shift| *shift != R::one_in(cx));
    if shift.is_zero_in(cx) {
        return copied(f).map(Some);
    } else if packs::<R>(f.len(), cx) {
        let mut words = pack(f)?;
        bits::shift_by_one(&mut words);
        return unpack(&words, cx).map(Some);
    } else if let (Makeup::Words { reducer, view }, None) = (R::MAKEUP, factor)
        && let modulus @ ..0x8000_0000_0000_0000 = reducer(cx).modulus()
        && (SHIFT_ON_VECTORS[0]..=SHIFT_ON_VECTORS[1 + usize::from(modulus >> 31 != 0)])
            .contains(&f.len())
    {
        let mut terms = copied(f)?;
        sums::shift_by_one((view.write)(&mut terms), modulus);
        return Ok(Some(terms));
    } else if f.len() <= SHIFT_BY_TRIANGLE[usize::from(factor.is_some())] {
        let mut terms = copied(f)?;
        for low in (1..f.len()).rev() {
            add_next_multiples(&mut terms[low - 1..], factor, cx)?;
        }
        return Ok(Some(terms));
    }
    match R::characteristic_in(cx).and_then(|n| usize::try_from(n).ok()) {
        Some(p) if p <= SHIFT_BY_DIGITS && p < f.len() && R::is_field_in(cx) => {
            by_digits(f, shift, p, cx).map(Some)
        }
        Some(n) if n < f.len() => Ok(None),
        _ => by_product(f, shift, cx),
    }
}

/// k!·(coefficient k) = Σ i!·f[i]·shift^(i-k)/(i-k)!, a product with one side reversed. `None` if
/// the factorials have no inverses.
fn by_product<R: Ring>(f: &[R], shift: &R, cx: &R::Context) -> Result<Option<Vec<R>>, Error> {
    let (len, mut weighted) = (f.len(), integers::<R>(0..f.len(), cx)?);
    let mut inverses = integers::<R>(1..len + 1, cx)?;
    weighted[0] = R::one_in(cx);
    accumulate(&mut weighted, cx)?;
    let Ok(last) = weighted[len - 1].inverse_in(cx) else { return Ok(None) };
    inverses[len - 1] = last;
    inverses.reverse();
    accumulate(&mut inverses, cx)?;
    let mut kernel = copied(&inverses)?;
    if *shift != R::one_in(cx) {
        let mut powers = powers(shift, len, cx)?;
        powers.reverse();
        R::mul_slice_in(&mut kernel, &powers, cx)?;
    }
    R::mul_slice_in(&mut weighted, f, cx)?;
    let mut shifted = window(&weighted, &kernel, len - 1..2 * len - 1, cx)?;
    inverses.reverse();
    R::mul_slice_in(&mut shifted, &inverses, cx)?;
    Ok(Some(shifted))
}

/// In characteristic p, (x + c)^p = x^p + c^p. So each digit of the exponents in base p has a
/// triangle of its own. It acts on whole rows while that digit is the highest, and a transposition
/// then brings up the next.
fn by_digits<R: Ring>(f: &[R], shift: &R, p: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let top_digit = (f.len() - 1).ilog(p);
    let top_place = p.pow(top_digit);
    let mut terms = padded(f, f.len().next_multiple_of(top_place), cx)?;
    let (mut turned, len) = (copied(&terms)?, terms.len());
    for digit in (0..=top_digit).rev() {
        let width = if digit == top_digit { top_place } else { len / p };
        let (rows, factor) = (len / width, shift.try_pow(p.pow(digit) as u64, cx)?);
        let is_one = factor == R::one_in(cx);
        for row in (1..rows).rev().flat_map(|low| low..rows) {
            let (sums, next) = terms[(row - 1) * width..].split_at_mut(width);
            match is_one {
                true => R::add_slice_in(sums, next, cx)?,
                false => R::add_scaled_in(sums, next, &factor, cx)?,
            }
        }
        for (row, run) in terms.chunks_mut(width).enumerate() {
            turned.chunks_mut(rows).zip(run).for_each(|(column, x)| column[row].clone_from(x));
        }
        std::mem::swap(&mut terms, &mut turned);
    }
    terms.truncate(f.len());
    Ok(terms)
}
