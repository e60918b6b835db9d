//! Resultants and cofactors over Z and Z[y]: by subresultants if a polynomial is short, and otherwise
//! modulo as many primes as Hadamard's bound asks for.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::euclid::Euclid;
use super::modular::Images;
use crate::algebra::dense::{copied, trim};
use crate::algebra::integer::images::{OUT_OF_PRIMES, primes, reduce};
use crate::algebra::rings::require_len;
use crate::coeff::Zn;
use crate::error::Error;
use crate::kernel::bigints::Sum;
use crate::kernel::bigints::crt::{Image, combine, covered_bits};
use crate::kernel::bigints::eval::at_fraction;
use crate::kernel::bigints::remainders::Wanted;
use crate::kernel::bigints::scalars::{content, divide_all, max_bits, mul, over, pow, scale_all};
use crate::memory::require_bits;
use crate::poly::Poly;
use crate::ring::Ring;

/// The most coefficients, in the shorter polynomial, for which subresultants beat primes.
pub(super) const SUBRESULTANT_LEN: usize = 6;

/// A bound on the logarithm of the 2-norm.
#[inline]
fn norm_bits(f: &[BigInt]) -> f64 {
    let cut = max_bits(f).saturating_sub(400);
    // What is cut off is far below the rounding error, for which there is a margin.
    let size = |x: &BigInt| if cut == 0 { x.to_f64() } else { (x >> cut).to_f64() };
    let squares: f64 = f.iter().filter_map(size).map(|x| x * x).sum();
    squares.log2() / 2.0 + cut as f64 + 1e-5
}

/// The bits of a modulus that determines the Sylvester matrix's determinant and its minors.
#[inline]
fn bound(a: &[BigInt], b: &[BigInt]) -> u64 {
    (norm_bits(a) * (b.len() - 1) as f64 + norm_bits(b) * (a.len() - 1) as f64) as u64 + 3
}

/// The resultant of two polynomials that are not zero.
#[inline]
pub(in crate::algebra) fn resultant(a: &[BigInt], b: &[BigInt]) -> Result<BigInt, Error> {
    if a.len() < b.len() {
        let swapped = resultant(b, a)?;
        return Ok(if (a.len() - 1) & (b.len() - 1) & 1 == 1 { -swapped } else { swapped });
    }
    if let [constant, leading] = b {
        let point = if leading.is_positive() { -constant } else { constant.clone() };
        let [value, _] = at_fraction(a, &point, &leading.abs())?;
        return Ok(if leading.is_positive() && a.len().is_multiple_of(2) { -value } else { value });
    } else if b.len() <= SUBRESULTANT_LEN {
        return by_subresultants(copied(a)?, copied(b)?);
    }
    let (a_content, b_content) = (content(a)?, content(b)?);
    if !a_content.is_one() || !b_content.is_one() {
        let (mut x, mut y) = (copied(a)?, copied(b)?);
        divide_all(&mut x, &a_content)?;
        divide_all(&mut y, &b_content)?;
        let contents = mul(&pow(&a_content, b.len() - 1)?, &pow(&b_content, a.len() - 1)?)?;
        return mul(&resultant(&x, &y)?, &contents);
    }
    let mut images = Images::new(Wanted::Resultant);
    images.cover(bound(a, b), [a, b, &[]])?;
    Ok(combine(&images.found)?.0.swap_remove(0))
}

/// For coprime a and b of positive degree: the least s and t with s·a + t·b = r, and r, which is
/// their resultant up to its sign.
#[inline]
pub(in crate::algebra) fn bezout(
    a: &[BigInt],
    b: &[BigInt],
) -> Result<([Poly<BigInt>; 2], BigInt), Error> {
    if a.len() < b.len() {
        return bezout(b, a).map(|([t, s], resultant)| ([s, t], resultant));
    }
    let mut images = Images::new(Wanted::Bezout);
    images.cover(bound(a, b), [a, b, &[]])?;
    let mut values = combine(&images.found)?.0;
    let t = values.split_off(b.len());
    let resultant = values.remove(0);
    Ok(([Poly::new(values), Poly::new(t)], resultant))
}

/// Collins's sequence, in place. a is at least as long as b.
#[inline]
fn by_subresultants(mut a: Vec<BigInt>, mut b: Vec<BigInt>) -> Result<BigInt, Error> {
    let (mut previous, mut subresultant) = (BigInt::one(), BigInt::one());
    let (mut negative, mut sum) = (false, Sum::default());
    while let Some((leading, lower)) = b.split_last() {
        let (degree, gap) = (lower.len(), a.len() - b.len());
        let excess = pow(&subresultant, gap.saturating_sub(1))?;
        let next =
            if gap == 0 { subresultant.clone() } else { over(&pow(leading, gap)?, &excess)? };
        if degree == 0 {
            return Ok(if negative { -next } else { next });
        }
        negative ^= (degree + gap) & degree & 1 == 1;
        // A pseudo-remainder, whose lower terms are scaled only when the division reaches them.
        let mut owed = BigInt::one();
        for shift in (0..=gap).rev() {
            let top = a.pop().unwrap_or_default();
            scale_all(&mut a[shift..=shift], &owed)?;
            for (x, y) in a[shift..].iter_mut().zip(lower) {
                sum.add_product(x, leading);
                sum.sub_product(&top, y);
                sum.take_into(x)?;
            }
            if shift > 0 {
                owed = mul(&owed, leading)?;
            }
        }
        trim(&mut a, &());
        let known =
            if gap == 0 { previous } else { mul(&mul(&previous, &excess)?, &subresultant)? };
        divide_all(&mut a, &known)?;
        (previous, subresultant) = (leading.clone(), next);
        std::mem::swap(&mut a, &mut b);
    }
    Ok(BigInt::ZERO)
}

/// The resultant in Z[y] of two polynomials over it that are not zero, by interpolation modulo primes.
#[inline]
pub(super) fn bivariate(a: &[&[BigInt]], b: &[&[BigInt]]) -> Result<Vec<BigInt>, Error> {
    let inner_degree = |f: &[&[BigInt]]| f.iter().map(|x| x.len()).max().unwrap_or(1) - 1;
    let len = (inner_degree(a).saturating_mul(b.len() - 1))
        .saturating_add(inner_degree(b).saturating_mul(a.len() - 1))
        .saturating_add(1);
    // On the unit circle an entry is at most its 1-norm, and no coefficient exceeds the values there.
    let norms = |f: &[&[BigInt]]| Vec::from_iter(f.iter().map(|x| x.iter().map(Signed::abs).sum()));
    let (bits, mut images) = (bound(&norms(a), &norms(b)), Vec::new());
    require_len(len.saturating_mul(a.len() + b.len()))?;
    require_bits(3.0 * bits as f64 * len as f64)?;
    for p in primes() {
        let reduced = a.iter().chain(b).map(|x| Ok(Poly::from_parts(reduce(x, &p)?, p)));
        let reduced = reduced.collect::<Result<Vec<Poly<Zn>>, Error>>()?;
        let ends = [&reduced[a.len() - 1], &reduced[reduced.len() - 1]];
        if ends.iter().any(|end| end.is_zero()) {
            continue;
        }
        let keeps_degrees = |y: &Zn| ends.iter().all(|end| !end.eval(y).is_zero_in(&p));
        let points: Vec<Zn> =
            (0u64..).map(|y| p.element(y)).filter(keeps_degrees).take(len).collect();
        let table =
            reduced.iter().map(|x| x.try_eval_many(&points)).collect::<Result<Vec<_>, _>>()?;
        let values = (0..len).map(|index| {
            let column: Vec<Zn> = table.iter().map(|values| values[index]).collect();
            Euclid::new(&p).resultant(&column[..a.len()], &column[a.len()..])
        });
        let image = Poly::interpolate_in(&points, &values.collect::<Result<Vec<_>, _>>()?, &p)?;
        let residues = image.to_padded(len)?.into_iter().map(Zn::value).collect();
        images.push(Image { modulus: p.value(), residues });
        if covered_bits(&images) >= bits {
            return Ok(combine(&images)?.0);
        }
    }
    Err(OUT_OF_PRIMES)
}
