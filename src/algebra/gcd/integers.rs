//! Gcds in Z[x]: from one gcd of integers if the input is small, and otherwise modulo primes. Either
//! way a division confirms the result, and gives its cofactors.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::modular::Images;
use crate::algebra::dense::{copied, reversed, valuation};
use crate::algebra::division::long::div_rem;
use crate::algebra::integer::division::{by_packing, short_div_rem};
use crate::algebra::integer::images::{OUT_OF_PRIMES, primes, reduce};
use crate::error::Error;
use crate::kernel::bigints::crt::{combine, covered_bits};
use crate::kernel::bigints::packing::{Verdict, divide, pack, slot_for_factors, unpack};
use crate::kernel::bigints::remainders::Wanted;
use crate::kernel::bigints::scalars::{self, common_factor, content, divide_all, max_bits, over};
use crate::poly::Poly;
use crate::ring::Ring;

/// Polynomials are packed into integers if each coefficient, or all of them, take at most this many
/// bits there.
const PACKED_SLOT: u64 = 80;
const PACKED_BITS: u64 = 4096;

/// Residues that are still wrapping around would hardly all be this many bits below their modulus.
const MARGIN_BITS: u64 = 16;

/// Above this many bits a gcd of two leading coefficients costs more than a short one modulo a prime.
const DEAR_BITS: u64 = 256;

/// A gcd of positive degree, which is primitive and leads with a positive coefficient, and the
/// quotients by it.
pub(in crate::algebra) struct Common {
    pub(in crate::algebra) gcd: Vec<BigInt>,
    pub(in crate::algebra) cofactors: [Vec<BigInt>; 2],
}

/// False only if b, which is not zero, does not divide a.
#[inline]
pub(in crate::algebra) fn may_divide(a: &[BigInt], b: &[BigInt]) -> Result<bool, Error> {
    for p in primes() {
        let image = |f| reduce(f, &p).map(|image| Poly::from_parts(image, p));
        let divisor = image(b)?;
        if divisor.coeffs().len() == b.len() {
            return Ok(image(a)?.try_rem(&divisor)?.is_zero());
        }
    }
    Err(OUT_OF_PRIMES)
}

/// The gcd, contents included, with a positive leading coefficient.
#[inline]
pub(in crate::algebra) fn gcd(a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>, Error> {
    if a.is_empty() || b.is_empty() {
        let mut other = copied(if a.is_empty() { b } else { a })?;
        if other.last().is_some_and(Signed::is_negative) {
            BigInt::neg_slice_in(&mut other, &())?;
        }
        return Ok(other);
    }
    let shared = |a: &[BigInt], b: &[BigInt]| {
        let shortest = a.iter().chain(b).filter(|x| x.bits() > 0).min_by_key(|x| x.bits());
        common_factor(&common_factor(shortest.unwrap_or(&BigInt::ZERO), a)?, b)
    };
    let Some(Common { mut gcd, cofactors: [x, y] }) = common(a, b)? else {
        return Ok(vec![shared(a, b)?]);
    };
    scalars::scale_all(&mut gcd, &shared(&x, &y)?)?;
    Ok(gcd)
}

/// What two polynomials that are not zero share, unless that is a constant.
#[inline]
pub(in crate::algebra) fn common(a: &[BigInt], b: &[BigInt]) -> Result<Option<Common>, Error> {
    let lowest = [a, b].map(|f| valuation(f, &()).unwrap_or(0));
    let (a, b, shared) = (&a[lowest[0]..], &b[lowest[1]..], lowest[0].min(lowest[1]));
    let found = if a.len() == 1 || b.len() == 1 { None } else { with_constant_terms(a, b)? };
    let mut found = match found {
        None if shared == 0 => return Ok(None),
        None => Common { gcd: vec![BigInt::one()], cofactors: [copied(a)?, copied(b)?] },
        Some(found) => found,
    };
    let [x, y] = &mut found.cofactors;
    for (f, places) in [(&mut found.gcd, shared), (x, lowest[0] - shared), (y, lowest[1] - shared)]
    {
        if places > 0 {
            f.splice(..0, std::iter::repeat_n(BigInt::ZERO, places));
        }
    }
    Ok(Some(found))
}

#[inline]
fn with_constant_terms(a: &[BigInt], b: &[BigInt]) -> Result<Option<Common>, Error> {
    let len = a.len().max(b.len());
    let slot = slot_for_factors(max_bits(a).max(max_bits(b)), len);
    if (slot <= PACKED_SLOT || slot.saturating_mul(len as u64) <= PACKED_BITS)
        && let Some(found) = by_evaluation([a, b], slot)?
    {
        return Ok(found);
    }
    // The gcd's end divides both of theirs, and the smaller such end costs fewer primes.
    if a[0].bits().min(b[0].bits()) + 64 >= a[a.len() - 1].bits().min(b[b.len() - 1].bits()) {
        return by_primes(a, b);
    }
    let Some(mut found) = by_primes(&reversed(a, len)?, &reversed(b, len)?)? else {
        return Ok(None);
    };
    let flips = found.gcd[0].is_negative();
    for f in found.cofactors.iter_mut().chain([&mut found.gcd]) {
        f.reverse();
        if flips {
            BigInt::neg_slice_in(f, &())?;
        }
    }
    Ok(Some(found))
}

/// Char, Geddes and Gonnet's method: if the polynomial that the gcd of the values at 2^`slot` spells
/// has a primitive part that divides both, that is their gcd. `None` if it has not.
#[inline]
fn by_evaluation(pair: [&[BigInt]; 2], slot: u64) -> Result<Option<Option<Common>>, Error> {
    let values = [pack(pair[0], slot)?, pack(pair[1], slot)?];
    let value = scalars::gcd(&values[0], &values[1])?;
    if value.bits() < slot {
        return Ok(Some(None));
    }
    let mut gcd = unpack(&value, slot)?;
    let content = content(&gcd)?;
    divide_all(&mut gcd, &content)?;
    let value = if content.is_one() { value } else { over(&value, &content)? };
    let mut cofactors = [Vec::new(), Vec::new()];
    for (cofactor, own) in cofactors.iter_mut().zip(&values) {
        let Verdict::Quotient(quotient) = divide([own, &value], &gcd, slot)? else {
            return Ok(None);
        };
        *cofactor = quotient;
    }
    Ok(Some(Some(Common { gcd, cofactors })))
}

#[inline]
fn by_primes(a: &[BigInt], b: &[BigInt]) -> Result<Option<Common>, Error> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let ends = [long, short].map(|f| &f[f.len() - 1]);
    let is_coprime = |images: &Images| images.found[0].residues.len() == 1;
    if ends[0].bits().min(ends[1].bits()) > DEAR_BITS.max(4 * short.len() as u64) {
        let mut probe = Images::new(Wanted::Gcd);
        probe.cover(1, [long, short, &[BigInt::one()]])?;
        if is_coprime(&probe) {
            return Ok(None);
        }
    }
    // Some integer multiple of the gcd has this leading coefficient.
    let leading = [scalars::gcd(ends[0], ends[1])?];
    let (lists, mut images) = ([long, short, &leading], Images::new(Wanted::Gcd));
    images.cover(1, lists)?;
    // A factor's coefficients outgrow its leading one about in proportion to its degree.
    let degree = images.found[0].residues.len() as u64 - 1;
    let growth =
        |f: &[BigInt]| (max_bits(f) - f[f.len() - 1].bits()) * degree / (f.len() as u64 - 1);
    let mut bits = leading[0].bits() + growth(a).min(growth(b)) + 2 * MARGIN_BITS;
    while !is_coprime(&images) {
        images.cover(bits, lists)?;
        let (mut gcd, modulus) = combine(&images.found)?;
        if gcd.len() > 1
            && max_bits(&gcd) + MARGIN_BITS < modulus.bits()
            && gcd[gcd.len() - 1].is_positive()
        {
            let content = content(&gcd)?;
            divide_all(&mut gcd, &content)?;
            if let Some(x) = likely_quotient(a, &gcd)?
                && let Some(y) = likely_quotient(b, &gcd)?
            {
                return Ok(Some(Common { gcd, cofactors: [x, y] }));
            }
        }
        bits = 2 * covered_bits(&images.found);
    }
    Ok(None)
}

/// a/b, if it is exact. Where it is not, the work may be far more.
#[inline]
fn likely_quotient(a: &[BigInt], b: &[BigInt]) -> Result<Option<Vec<BigInt>>, Error> {
    let division = || {
        if let Some(quotient) = by_packing(a, b)? {
            return Ok((quotient, Vec::new()));
        }
        short_div_rem(a, b)?.map_or_else(|| div_rem(a, b, &()), |[q, r]| Ok((q, r)))
    };
    match division() {
        Ok((quotient, rest)) => Ok(rest.iter().all(|x| x.bits() == 0).then_some(quotient)),
        Err(Error::InexactDivision | Error::NotInvertible { .. }) => Ok(None),
        Err(other) => Err(other),
    }
}
