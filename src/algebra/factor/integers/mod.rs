//! Factors and roots over Z and Q.
//!
//! Everything here is generic or `#[inline]`, so that only a program that factors over these rings
//! compiles it. Below this file, every polynomial is primitive with a positive leading coefficient.

mod bounds;
mod hensel;
mod lattice;
mod primes;
mod recombine;
mod residues;
mod roots;
mod shapes;
mod short;
mod traces;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::Factorization;
use crate::algebra::lift::{Primitive, from_rational, scaled_image};
use crate::algebra::rings::invalid;
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Makeup, Ring};
use residues::{degree, leading};

/// False for the built-in rings that are neither Z nor Q, which so compile none of this.
pub(super) const fn may_serve<R: Ring>() -> bool {
    R::EXACT
        && !matches!(R::MAKEUP, Makeup::Words { .. } | Makeup::Limbs { .. } | Makeup::Parts { .. })
        && !matches!(R::MAKEUP, Makeup::Coordinates { .. })
}

/// [`Poly::factor`] over Z or Q.
pub(super) fn factor<R: Ring>(f: &Poly<R>) -> Result<Factorization<R>, Error> {
    let (cx, Primitive { content, part }) = (f.context(), primitive(f)?);
    let (is_field, mut found) = (R::is_field_in(cx), shapes::factors(part)?);
    found.sort_by(|(a, _), (b, _)| compare(a, b, is_field));
    let image = |(factor, times): (Poly<BigInt>, usize)| {
        let divisor = if is_field { leading(&factor).clone() } else { BigInt::one() };
        Ok((scaled_image(&factor, &BigRational::new_raw(BigInt::one(), divisor), cx)?, times))
    };
    Ok(Factorization {
        constant: if is_field { leading(f).clone() } else { from_rational(&content, cx)? },
        factors: found.into_iter().map(image).collect::<Result<_, Error>>()?,
    })
}

/// [`Poly::is_irreducible`] over Z or Q.
pub(super) fn is_irreducible<R: Ring>(f: &Poly<R>) -> Result<bool, Error> {
    Ok(!f.is_zero() && matches!(shapes::factors(primitive(f)?.part)?[..], [(_, 1)]))
}

/// [`Poly::roots`] over Z or Q.
pub(super) fn roots<R: Ring>(f: &Poly<R>) -> Result<Vec<(R, usize)>, Error> {
    let cx = f.context();
    let mut found = shapes::linear_factors(primitive(f)?.part, R::is_field_in(cx))?;
    found.sort_by(|(a, _), (b, _)| compare(b, a, true));
    let root = |(factor, times): (Poly<BigInt>, usize)| {
        let root = BigRational::new_raw(-&factor.coeffs()[0], leading(&factor).clone());
        Ok((from_rational(&root, cx)?, times))
    };
    found.into_iter().map(root).collect()
}

fn primitive<R: Ring>(f: &Poly<R>) -> Result<Primitive, Error> {
    if f.is_zero() { Err(invalid("every polynomial divides zero")) } else { Primitive::of(f) }
}

/// By degree, and then by coefficients from the top, as they are or as if both were monic.
#[inline]
fn compare(a: &Poly<BigInt>, b: &Poly<BigInt>, as_monic: bool) -> Ordering {
    let (top, other_top) = (a.iter().rev(), b.iter().rev());
    degree(a).cmp(&degree(b)).then_with(|| {
        if as_monic && leading(a) != leading(b) {
            top.map(|x| x * leading(b)).cmp(other_top.map(|y| y * leading(a)))
        } else {
            top.cmp(other_top)
        }
    })
}
