//! Powers and square roots of series.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::exp::normalized_power;
use super::quotient::divide;
use crate::algebra::dense::{copied, head, low_product, padded, part, valuation, window, zeros};
use crate::algebra::division::check_growth;
use crate::algebra::finite_field::{self, field_order};
use crate::algebra::lift::from_rational;
use crate::algebra::rings::{invalid, is_integers_or_rationals, is_modular};
use crate::algebra::scalars::{Pivot, Reciprocals};
use crate::algebra::thresholds::POWER_BY_LOGARITHM;
use crate::error::Error;
use crate::kernel::integer;
use crate::ring::{Ring, RingExt};

/// f^`exponent` modulo x^`len`, for a nonzero f(0), `len` and `exponent`.
pub(super) fn power<R: Ring>(
    f: &[R],
    exponent: u64,
    len: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let (f, is_modular) = (head(f, len), is_modular::<R>(cx));
    if R::COMMUTATIVE
        && is_modular
        && exponent >= POWER_BY_LOGARITHM
        && let Ok(inverse) = f[0].inverse_in(cx)
        && let Ok(reciprocals) = Reciprocals::below(len, cx)
    {
        let pivot = Pivot::Inverse(inverse);
        let mut power = normalized_power(f, &pivot, exponent, &reciprocals, len, cx)?;
        R::scale_slice_in(&mut power, &f[0].try_pow(exponent, cx)?, cx)?;
        return Ok(power);
    }
    (0..exponent.ilog2()).rev().try_fold(copied(f)?, |power, bit| {
        if !is_modular {
            // Only the constant term's length doubles at each squaring.
            check_growth(&power[..1], u64::from(bit) + 1, cx)?;
        }
        let square = low_product(&power, &power, len, cx)?;
        if exponent >> bit & 1 == 1 { low_product(&square, f, len, cx) } else { Ok(square) }
    })
}

/// The first `len` terms of a square root of f.
pub(super) fn sqrt<R: Ring>(f: &[R], len: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut root = zeros(len, cx)?;
    let Some(lowest) = valuation(f, cx) else { return Ok(root) };
    if lowest % 2 == 1 {
        return Err(invalid("no square root: the lowest term has odd degree"));
    }
    match root.get_mut(lowest / 2..) {
        Some(terms @ [_, ..]) => sqrt_from_constant(terms, &f[lowest..], cx)?,
        // No term is wanted, but a root must still exist.
        _ => sqrt_from_constant(&mut [R::zero_in(cx)], &f[lowest..], cx)?,
    }
    Ok(root)
}

/// Fills `root` for a nonzero f(0).
fn sqrt_from_constant<R: Ring>(root: &mut [R], f: &[R], cx: &R::Context) -> Result<(), Error> {
    root[0] = scalar_sqrt(&f[0], cx)?;
    if R::is_field_in(cx) && R::from_u64_in(2, cx)?.is_zero_in(cx) {
        // Squaring is additive: it squares each coefficient and doubles its place.
        if f.iter().skip(1).step_by(2).any(|x| !x.is_zero_in(cx)) {
            return Err(invalid("no square root: in characteristic 2 a square has no odd terms"));
        }
        let mut terms = root.iter_mut().zip(f.iter().step_by(2));
        return terms.try_for_each(|(term, square)| scalar_sqrt(square, cx).map(|x| *term = x));
    }
    if root.len() == 1 {
        return Ok(());
    }
    let what = "twice the root's lowest coefficient";
    let pivot = Pivot::new(&root[0].try_add(&root[0], cx)?, what, cx)?;
    for halvings in (0..root.len().next_power_of_two().ilog2()).rev() {
        // Newton's step: the next terms are (f - low²)/(2·low).
        let next = root.len().div_ceil(1 << halvings);
        let known = next.div_ceil(2);
        let (low, high) = root[..next].split_at_mut(known);
        R::add_slice_in(high, part(f, known..next), cx)?;
        R::sub_slice_in(high, &window(low, low, known..next, cx)?, cx)?;
        let mut twice = padded(low, high.len(), cx)?;
        R::add_slice_in(&mut twice, low, cx)?;
        divide(high, &twice, &pivot, cx)?;
    }
    Ok(())
}

/// The root that is positive in Z and Q, the lesser one in a finite field, the principal one in floats.
fn scalar_sqrt<R: Ring>(x: &R, cx: &R::Context) -> Result<R, Error> {
    let not_a_square = || invalid("no square root: the lowest coefficient is not a square");
    if *x == R::one_in(cx) || x.is_zero_in(cx) {
        return Ok(x.clone());
    }
    if !R::EXACT {
        return x.map_float(|z| z.sqrt()).ok_or_else(not_a_square);
    }
    if let Ok(order) = field_order::<R>(cx) {
        return finite_field::sqrt(x, &order, cx)?.ok_or_else(not_a_square);
    }
    let exact_root = |n: &BigInt| {
        let root = integer::sqrt(&n.abs())?;
        Ok::<_, Error>((integer::mul(&root, &root)? == *n).then_some(root))
    };
    let roots =
        x.lift_in(cx).map(|x| Ok::<_, Error>(exact_root(x.numer())?.zip(exact_root(x.denom())?)));
    match roots.transpose()?.flatten() {
        Some((numerator, denominator)) => {
            from_rational(&BigRational::new_raw(numerator, denominator), cx)
        }
        None if is_integers_or_rationals::<R>(cx) => Err(not_a_square()),
        None if !R::is_field_in(cx) => Err(Error::NotAField),
        None => Err(Error::Unsupported(
            "this field has no square root of a coefficient but 1: divide by the lowest one first",
        )),
    }
}
