//! Where an operation on `Poly<BigInt>` or `Poly<BigRational>` leaves the generic algorithms.
//!
//! Fractions go over one denominator on entry, and into lowest terms on exit. Each function gives
//! `None` if the generic algorithm is to run after all.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::gcd::{hadamard, integers::gcd as integer_gcd};
use super::integer::{compose, division, points};
use super::rational::{RationalPoly, quotient_is_long};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Makeup, Ring};

/// Returns from the caller what the function of this name gives, if the ring is Z or Q and it does.
macro_rules! at_the_door {
    ($ring:ty, $function:ident($($argument:expr),*)) => {
        if const {
            $crate::ring::Makeup::<$ring>::IS_INTEGERS || $crate::ring::Makeup::<$ring>::IS_FRACTIONS
        } && let Some(result) = $crate::algebra::door::$function($($argument),*)?
        {
            return Ok(result);
        }
    };
}
pub(super) use at_the_door;

/// A series from at most this many terms is a short recurrence, whose fractions may stay far smaller
/// than its numerators over one denominator.
const FEW_TERMS: usize = 6;
const LONG_SERIES: usize = 64;

type Answer<T> = Result<Option<T>, Error>;

fn integers<R: Ring>(values: &[R]) -> &[BigInt] {
    if let Makeup::Integers(same) = R::MAKEUP { (same.read)(values) } else { &[] }
}

fn fractions<R: Ring>(values: &[R]) -> &[BigRational] {
    if let Makeup::Fractions(same) = R::MAKEUP { (same.read)(values) } else { &[] }
}

fn from_integers<R: Ring>(values: Vec<BigInt>) -> Vec<R> {
    if let Makeup::Integers(same) = R::MAKEUP { (same.make)(values) } else { Vec::new() }
}

fn from_fractions<R: Ring>(values: Vec<BigRational>) -> Vec<R> {
    if let Makeup::Fractions(same) = R::MAKEUP { (same.make)(values) } else { Vec::new() }
}

fn from_fraction<R: Ring>(value: BigRational) -> Option<R> {
    if let Makeup::Fractions(same) = R::MAKEUP { Some((same.make_one)(value)) } else { None }
}

fn leave<R: Ring>(f: RationalPoly, cx: &R::Context) -> Result<Poly<R>, Error> {
    Ok(Poly::from_parts(from_fractions(f.into_fractions()?), cx.clone()))
}

/// Binds each name, a slice of the ring, to its `RationalPoly`. Returns `None` unless the ring is Q
/// and one denominator suits each.
macro_rules! enter {
    ($ring:ty: $($name:ident),+) => {
        if const { !Makeup::<$ring>::IS_FRACTIONS } {
            return Ok(None);
        }
        $(let Some($name) = RationalPoly::if_compact(fractions($name))? else { return Ok(None) };)+
    };
}

/// Operations that only Q takes elsewhere, and that give one polynomial.
macro_rules! over_fractions {
    ($($name:ident($first:ident $(, $other:ident)* $(; $number:ident: $type:ty)*) $(if $suits:expr)?;)*) => {$(
        pub(super) fn $name<R: Ring>(
            $first: &[R],
            $($other: &[R],)*
            $($number: $type,)*
            cx: &R::Context,
        ) -> Answer<Poly<R>> {
            $(if !$suits {
                return Ok(None);
            })?
            enter!(R: $first $(, $other)*);
            leave($first.$name($(&$other,)* $($number),*)?, cx).map(Some)
        }
    )*};
}

over_fractions! {
    try_div(a, b) if b.len() > 1;
    try_rem(a, b) if !quotient_is_long(a.len(), b.len());
    compose_mod(f, g, modulus);
    log_series(f; len: usize) if suits_series(f.len(), len);
    exp_series(f; len: usize) if suits_series(f.len(), len);
    sqrt_series(f; len: usize);
    pow_series(f; exponent: u64; len: usize);
    compose_series(f, g; len: usize);
    revert_series(f; len: usize);
}

#[inline]
fn suits_series(terms: usize, len: usize) -> bool {
    terms > FEW_TERMS || len <= LONG_SERIES
}

pub(super) fn div_rem<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Answer<(Poly<R>, Poly<R>)> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let poly = |coeffs| Poly::from_parts(from_integers(coeffs), cx.clone());
        return Ok(
            division::short_div_rem(integers(a), integers(b))?.map(|[q, r]| (poly(q), poly(r)))
        );
    }
    enter!(R: a, b);
    let (quotient, remainder) = a.div_rem(&b)?;
    Ok(Some((leave(quotient, cx)?, leave(remainder, cx)?)))
}

pub(super) fn div_exact<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let quotient = division::by_packing(integers(a), integers(b))?;
        return Ok(quotient.map(|coeffs| Poly::from_parts(from_integers(coeffs), cx.clone())));
    }
    enter!(R: a, b);
    leave(a.div_exact(&b)?, cx).map(Some)
}

pub(super) fn pow_mod<R: Ring>(
    a: &[R],
    exponent: &num_bigint::BigUint,
    modulus: &[R],
    cx: &R::Context,
) -> Answer<Poly<R>> {
    enter!(R: a, modulus);
    leave(a.pow_mod_big(exponent, &modulus)?, cx).map(Some)
}

pub(super) fn gcd<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let gcd = integer_gcd(integers(a), integers(b))?;
        return Ok(Some(Poly::from_parts(from_integers(gcd), cx.clone())));
    }
    enter!(R: a, b);
    leave(a.gcd(&b)?, cx).map(Some)
}

pub(super) fn xgcd<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Answer<(Poly<R>, Poly<R>, Poly<R>)> {
    enter!(R: a, b);
    let (g, s, t) = a.xgcd(&b)?;
    Ok(Some((leave(g, cx)?, leave(s, cx)?, leave(t, cx)?)))
}

pub(super) fn resultant<R: Ring>(a: &[R], b: &[R]) -> Answer<R> {
    if const { Makeup::<R>::IS_INTEGERS }
        && let (Makeup::Integers(same), [_, ..], [_, ..]) = (R::MAKEUP, a, b)
    {
        return hadamard::resultant(integers(a), integers(b)).map(same.make_one).map(Some);
    }
    enter!(R: a, b);
    a.resultant(&b).map(from_fraction)
}

pub(super) fn discriminant<R: Ring>(f: &[R]) -> Answer<R> {
    enter!(R: f);
    f.discriminant().map(from_fraction)
}

pub(super) fn inv_series<R: Ring>(b: &[R], len: usize, cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let inverse = division::short_series(&[BigInt::one()], integers(b), len)?;
        return Ok(inverse.map(|coeffs| Poly::from_parts(from_integers(coeffs), cx.clone())));
    }
    if !suits_series(b.len(), len) || b.first().is_none_or(|constant| constant.is_zero_in(cx)) {
        return Ok(None);
    }
    enter!(R: b);
    leave(b.inv_series(len)?, cx).map(Some)
}

pub(super) fn div_series<R: Ring>(
    a: &[R],
    b: &[R],
    len: usize,
    cx: &R::Context,
) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let quotient = division::short_series(integers(a), integers(b), len)?;
        return Ok(quotient.map(|coeffs| Poly::from_parts(from_integers(coeffs), cx.clone())));
    }
    if !suits_series(b.len(), len) || b.first().is_none_or(|constant| constant.is_zero_in(cx)) {
        return Ok(None);
    }
    enter!(R: a, b);
    leave(a.div_series(&b, len)?, cx).map(Some)
}

pub(super) fn compose<R: Ring>(f: &[R], g: &[R], cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let composed = compose::directly(integers(f), integers(g))?;
        return Ok(composed.map(|coeffs| Poly::from_parts(from_integers(coeffs), cx.clone())));
    }
    enter!(R: f, g);
    leave(f.compose(&g)?, cx).map(Some)
}

/// `shift` is one element.
pub(super) fn taylor_shift<R: Ring>(f: &[R], shift: &[R], cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let shifted = compose::shift(integers(f), &integers(shift)[0])?;
        return Ok(Some(Poly::from_parts(from_integers(shifted), cx.clone())));
    }
    enter!(R: f);
    leave(f.taylor_shift(&fractions(shift)[0])?, cx).map(Some)
}

pub(super) fn eval_many<R: Ring>(f: &[R], at: &[R]) -> Answer<Vec<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        return Ok(points::one_by_one(integers(f), integers(at))?.map(from_integers));
    }
    enter!(R: f);
    f.try_eval_many(fractions(at)).map(from_fractions).map(Some)
}

pub(super) fn interpolate<R: Ring>(at: &[R], values: &[R], cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        let coeffs = points::interpolate_integers(integers(at), integers(values))?;
        return Ok(Some(Poly::from_parts(from_integers(coeffs), cx.clone())));
    }
    leave(RationalPoly::interpolate(fractions(at), fractions(values))?, cx).map(Some)
}

pub(super) fn from_roots<R: Ring>(roots: &[R], cx: &R::Context) -> Answer<Poly<R>> {
    if const { Makeup::<R>::IS_INTEGERS } {
        return Ok(None);
    }
    leave(RationalPoly::from_roots(fractions(roots))?, cx).map(Some)
}
