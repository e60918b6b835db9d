//! Evaluation and interpolation at integers.

use num_bigint::BigInt;
use num_traits::One;

use super::images::{OUT_OF_PRIMES, PRIME_BITS, by_runs, primes, reduce};
use crate::algebra::dense::copied;
use crate::coeff::generic::fractions::include;
use crate::coeff::{Modulus, Zn};
use crate::error::{Error, try_with_capacity};
use crate::kernel::bigints::crt::{Image, combine};
use crate::kernel::bigints::scalars::{
    checked_over, from_word, max_bits, mean_bits, mul, scale_all, small, sub_assign,
};
use crate::kernel::bigints::{Sum, eval};
use crate::kernel::integer;
use crate::memory::require_bits;
use crate::poly::Poly;

/// From this many points and coefficients a tree can beat evaluation point by point.
const TREE_POINTS: usize = 4096;

/// Up to this many points, divided differences beat even one prime.
const FEW_POINTS: usize = 10;

/// The bits to spare that make a reconstruction worth checking.
const MARGIN_BITS: u64 = 16;

/// The values at `points`. That is quasi-linear in their size, unless most of it comes from the
/// coefficients; then a long problem gives `None`.
#[inline]
pub(in crate::algebra) fn one_by_one(
    f: &[BigInt],
    points: &[BigInt],
) -> Result<Option<Vec<BigInt>>, Error> {
    if f.len().min(points.len()) >= TREE_POINTS && mean_bits(f) > f.len() as u64 * max_bits(points)
    {
        return Ok(None);
    }
    let mut values = try_with_capacity(points.len())?;
    points.iter().try_for_each(|x| eval::at_integer(f, x).map(|value| values.push(value)))?;
    Ok(Some(values))
}

/// The polynomial over Z through these points. The lists are equally long.
#[inline]
pub(in crate::algebra) fn interpolate_integers(
    points: &[BigInt],
    values: &[BigInt],
) -> Result<Vec<BigInt>, Error> {
    require_distinct(points)?;
    let found = if suits_differences(points, values) {
        by_differences(points, copied(values)?)?
    } else {
        Some(by_primes(points, values)?).filter(|found| found.1.is_one()).map(|found| found.0)
    };
    found.ok_or_else(|| Error::not_invertible("the difference of two points"))
}

/// The numerators of the polynomial over Q through these points, and a positive denominator.
#[inline]
pub(in crate::algebra) fn interpolate(
    points: &[BigInt],
    mut values: Vec<BigInt>,
) -> Result<(Vec<BigInt>, BigInt), Error> {
    require_distinct(points)?;
    if points.len() <= FEW_POINTS {
        // The denominators of Lagrange's formula.
        let mut denominator = BigInt::one();
        for x in points {
            let mut others = points.iter().filter(|&y| !std::ptr::eq(x, y));
            let weight =
                others.try_fold(BigInt::one(), |weight, y| mul(&weight, &difference(x, y)))?;
            include(&mut denominator, &weight)?;
        }
        scale_all(&mut values, &denominator)?;
        return Ok((by_differences(points, values)?.ok_or(Error::InexactDivision)?, denominator));
    }
    by_primes(points, &values)
}

#[inline(always)]
fn difference(x: &BigInt, y: &BigInt) -> BigInt {
    small(x).zip(small(y)).and_then(|(x, y)| x.checked_sub(y)).map_or_else(|| x - y, from_word)
}

#[inline]
fn require_distinct(points: &[BigInt]) -> Result<(), Error> {
    if points.is_sorted_by(|x, y| x < y) {
        return Ok(());
    }
    let mut sorted: Vec<_> = points.iter().collect();
    sorted.sort_unstable();
    if sorted.is_sorted_by(|x, y| x < y) { Ok(()) } else { Err(Error::RepeatedPoint) }
}

/// About the least size that the coefficients can have.
#[inline]
fn least_bits(points: &[BigInt], values: &[BigInt]) -> u64 {
    let excess =
        |(x, y): (&BigInt, &BigInt)| y.bits().saturating_sub(x.bits() * points.len() as u64);
    points.iter().zip(values).map(excess).max().unwrap_or(0)
}

/// The more primes the result needs, the longer the quadratic method keeps up with them.
#[inline]
fn suits_differences(points: &[BigInt], values: &[BigInt]) -> bool {
    let len = points.len();
    len <= FEW_POINTS || len <= 48 && (len - FEW_POINTS) as u64 * 16 <= least_bits(points, values)
}

/// Newton's divided differences. All are integers just if the result's coefficients are.
#[inline]
fn by_differences(points: &[BigInt], mut terms: Vec<BigInt>) -> Result<Option<Vec<BigInt>>, Error> {
    let (len, mut sum) = (points.len(), Sum::default());
    for span in 1..len {
        for i in (span..len).rev() {
            let (before, own) = terms.split_at_mut(i);
            sub_assign(&mut own[0], &before[i - 1]);
            let run = difference(&points[i], &points[i - span]);
            if !run.is_one() {
                let Some(slope) = checked_over(&own[0], &run)? else { return Ok(None) };
                own[0] = slope;
            }
        }
    }
    for (low, point) in points.iter().enumerate().rev() {
        for i in low..len - 1 {
            sum.sub_product(&terms[i + 1], point);
            sum.add(&terms[i]);
            sum.take_into(&mut terms[i])?;
        }
    }
    Ok(Some(terms))
}

/// Interpolates modulo ever more primes, until the reconstruction takes the right values. So the cost
/// follows the result's size, and not a bound on it.
#[inline]
fn by_primes(points: &[BigInt], values: &[BigInt]) -> Result<(Vec<BigInt>, BigInt), Error> {
    let (mut supply, mut images) = (primes(), Vec::new());
    let mut count = (least_bits(points, values) + MARGIN_BITS + 4).div_ceil(PRIME_BITS) as usize;
    loop {
        require_bits(((images.len() + count) as f64) * 128.0 * points.len() as f64)?;
        let batch: Vec<Modulus> = supply.by_ref().take(count).collect();
        if batch.is_empty() {
            return Err(OUT_OF_PRIMES);
        }
        by_runs(&batch, &Modulus::value, [points, values], &mut |run, [points, values]| {
            for p in run {
                match Poly::<Zn>::interpolate_in(&reduce(points, p)?, &reduce(values, p)?, p) {
                    Err(Error::RepeatedPoint) => {}
                    image => {
                        let residues = image?.to_padded(points.len())?.into_iter().map(Zn::value);
                        images.push(Image { modulus: p.value(), residues: residues.collect() });
                    }
                }
            }
            Ok(())
        })?;
        count = images.len().div_ceil(2).max(1);
        if let Some((numerators, denominator)) = reconstruct(&images)?
            && takes_values(&numerators, &denominator, points, values)?
        {
            return Ok((numerators, denominator));
        }
    }
}

/// Numerators and a denominator that fit the images with room to spare, if there are any.
#[inline]
fn reconstruct(images: &[Image]) -> Result<Option<(Vec<BigInt>, BigInt)>, Error> {
    if images.is_empty() {
        return Ok(None);
    }
    let (mut numerators, modulus) = combine(images)?;
    let (most_bits, half) = (modulus.bits() - MARGIN_BITS, &modulus >> 1u8);
    let scaled = |n: &BigInt, factor: &BigInt| {
        let rest = BigInt::from(integer::residue(&mul(n, factor)?, modulus.magnitude())?);
        Ok::<_, Error>(if rest > half { rest - &modulus } else { rest })
    };
    let mut denominator = BigInt::one();
    for index in (0..numerators.len()).rev() {
        if !denominator.is_one() {
            numerators[index] = scaled(&numerators[index], &denominator)?;
        }
        if numerators[index].bits() + denominator.bits() <= most_bits {
            continue;
        }
        let fraction = integer::reconstruct_fraction(&numerators[index], modulus.magnitude())?;
        let Some((top, bottom)) = fraction else { return Ok(None) };
        let bottom = BigInt::from(bottom);
        denominator = mul(&denominator, &bottom)?;
        if top.bits() + denominator.bits() > most_bits {
            return Ok(None);
        }
        numerators[index] = top;
        scale_all(&mut numerators[index + 1..], &bottom)?;
    }
    Ok(Some((numerators, denominator)))
}

#[inline]
fn takes_values(
    numerators: &[BigInt],
    denominator: &BigInt,
    points: &[BigInt],
    values: &[BigInt],
) -> Result<bool, Error> {
    let len = numerators.iter().rposition(|x| x.bits() > 0).map_or(0, |top| top + 1);
    for (x, y) in points.iter().zip(values) {
        let found = eval::at_integer(&numerators[..len], x)?;
        if if denominator.is_one() { found != *y } else { found != mul(y, denominator)? } {
            return Ok(false);
        }
    }
    Ok(true)
}
