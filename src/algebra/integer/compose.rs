//! Shifts in Z[x], and the compositions that need no product of polynomials.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::algebra::dense::{add, copied, product, zeros};
use crate::error::Error;
use crate::kernel::bigints::packing::{pack, unpack};
use crate::kernel::bigints::scalars::{
    from_word, max_bits, mean_bits, mul, negate_in_place, over, scale_by_powers, small,
};
use crate::kernel::bigints::{Sum, eval, shift, words};
use crate::poly::Poly;

/// Up to this many coefficients a shift by any number is Horner's rule in place.
const SHIFT_IN_PLACE: usize = 8;

/// Above this many coefficients a shift by 1 goes by halves.
const SHIFT_BY_HALVES: usize = 320;

/// The most bits in a coefficient, and in all, of a composition that is made as one integer.
const PACKED_SLOT: u64 = 192;
const PACKED_BITS: u64 = 1 << 14;

/// f(g), if g has only a constant and one more term, or if the result is small.
#[inline]
pub(in crate::algebra) fn directly(
    f: &[BigInt],
    g: &[BigInt],
) -> Result<Option<Vec<BigInt>>, Error> {
    let (constant, between, leading) = match g {
        _ if f.len() <= 1 => return Ok(Some(f.to_vec())),
        [] => return Ok(Some(f[..1].to_vec())),
        [constant] => return Ok(Some(vec![eval::at_integer(f, constant)?])),
        [constant, between @ .., leading] => (constant, between, leading),
    };
    let (degree, gap) = (f.len() - 1, g.len() - 1);
    if let Some(composed) = words::compose(degree, max_bits(f), |i| small(&f[i]).unwrap_or(0), g) {
        return Ok(Some(composed));
    }
    if between.iter().all(Zero::is_zero) {
        let mut terms = shift(f, constant)?;
        scale_by_powers(terms.iter_mut(), leading)?;
        if gap == 1 {
            return Ok(Some(terms));
        }
        let mut spread = zeros(degree * gap + 1, &())?;
        spread.iter_mut().step_by(gap).zip(terms).for_each(|(slot, term)| *slot = term);
        return Ok(Some(spread));
    }
    // The sum of g's coefficients' sizes is at least 2, so its powers sum to under twice the last.
    let norm = g.iter().try_fold(0u64, |sum, x| sum.checked_add(small(x)?.unsigned_abs()));
    let Some(norm) = norm else { return Ok(None) };
    let slot = max_bits(f) + degree as u64 * u64::from(norm.ilog2() + 1) + 2;
    if slot > PACKED_SLOT || slot * (degree * gap) as u64 > PACKED_BITS {
        return Ok(None);
    }
    unpack(&eval::at_integer(f, &pack(g, slot)?)?, slot).map(Some)
}

/// f(x + c).
#[inline]
pub(in crate::algebra) fn shift(f: &[BigInt], c: &BigInt) -> Result<Vec<BigInt>, Error> {
    if c.is_zero() || f.len() <= 1 {
        return copied(f);
    } else if c.is_one() {
        return shift_by_one(f);
    }
    let mut terms = copied(f)?;
    if f.len() <= SHIFT_IN_PLACE {
        let mut sum = Sum::default();
        for index in (0..f.len() - 1).rev().flat_map(|low| low..f.len() - 1) {
            sum.add_product(&terms[index + 1], c);
            sum.add(&terms[index]);
            sum.take_into(&mut terms[index])?;
        }
    } else if small(c) == Some(-1) {
        terms.iter_mut().skip(1).step_by(2).for_each(negate_in_place);
        terms = shift_by_one(&terms)?;
        terms.iter_mut().skip(1).step_by(2).for_each(negate_in_place);
    } else {
        // With g = f(c·x), the result is g(x/c + 1).
        scale_by_powers(terms.iter_mut(), c)?;
        terms = shift_by_one(&terms)?;
        let mut power = BigInt::one();
        for term in &mut terms[1..] {
            power = mul(&power, c)?;
            *term = over(term, &power)?;
        }
    }
    Ok(terms)
}

#[inline]
fn shift_by_one(f: &[BigInt]) -> Result<Vec<BigInt>, Error> {
    if f.len() > SHIFT_IN_PLACE {
        let most_bits = 8 * mean_bits(f) + 2 * f.len() as u64 + 256;
        if max_bits(f) > most_bits {
            return with_outliers(f, most_bits);
        }
    }
    if f.len() <= SHIFT_BY_HALVES {
        return shift::by_one(f);
    }
    let (low, high) = f.split_at(f.len() / 2);
    let binomials = Poly::new(vec![BigInt::one(); 2]).pow(low.len() as u64)?;
    let mut shifted = product(&shift_by_one(high)?, binomials.coeffs(), &())?;
    add(&mut shifted, &shift_by_one(low)?, &())?;
    Ok(shifted)
}

/// Takes the coefficients above `most_bits` apart, so that they do not widen all the others.
#[inline]
fn with_outliers(f: &[BigInt], most_bits: u64) -> Result<Vec<BigInt>, Error> {
    let usual = f.iter().map(|x| if x.bits() > most_bits { BigInt::ZERO } else { x.clone() });
    let mut shifted = shift_by_one(&usual.collect::<Vec<_>>())?;
    for (power, outlier) in f.iter().enumerate().filter(|(_, x)| x.bits() > most_bits) {
        let mut term = outlier.clone();
        for (k, slot) in shifted[..=power].iter_mut().enumerate() {
            *slot += &term;
            term = over(&(term * (power - k)), &from_word(k as i64 + 1))?;
        }
    }
    Ok(shifted)
}
