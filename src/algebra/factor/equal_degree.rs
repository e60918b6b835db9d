//! Equal-degree factorisation, by Cantor and Zassenhaus's random splitting.

use num_bigint::BigUint;

use crate::algebra::Divisor;
use crate::algebra::compose::Composer;
use crate::algebra::dense::add;
use crate::algebra::finite_field::{Draws, sqrt};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Ring, RingExt};

/// An attempt fails with probability at most 5/9, so this many in a row disprove the field.
const MOST_ATTEMPTS: usize = 256;

/// The irreducible factors of a monic product of distinct ones, all of this `degree`, over a field
/// of q = `order` elements. Above degree 1, `frobenius` is x^q modulo a multiple of f.
pub(super) fn split<R: Ring>(
    f: Poly<R>,
    degree: usize,
    frobenius: &Poly<R>,
    order: &BigUint,
) -> Result<Vec<Poly<R>>, Error> {
    if f.degree() == Some(degree) {
        return Ok(vec![f]);
    }
    let cx = frobenius.context();
    let mut draws = Draws::new::<R>(cx);
    let (mut pending, mut factors) = (vec![(f, frobenius.clone())], Vec::new());
    'pending: while let Some((f, frobenius)) = pending.pop() {
        if f.degree() == Some(degree) {
            factors.push(f);
            continue;
        }
        if f.degree() == Some(2) && order.bit(0) {
            factors.extend(split_quadratic(&f, order)?);
            continue;
        }
        let divisor = Divisor::new(f.clone())?;
        let frobenius = divisor.reduce(&frobenius)?;
        for _ in 0..MOST_ATTEMPTS {
            // Modulo each factor this is a random scalar.
            let scalar = if degree > 1 {
                let element = f.coeffs()[1..].iter().map(|_| draws.element(cx));
                let element = element.collect::<Result<Vec<_>, _>>()?;
                trace(&element, degree, frobenius.coeffs(), &divisor)?
            } else if order.bit(0) {
                vec![draws.element(cx)?, R::one_in(cx)]
            } else {
                vec![R::zero_in(cx), draws.element(cx)?]
            };
            let part = f.gcd(&f.sibling(zero_on_half(scalar, order, &divisor)?))?;
            if (2..f.coeffs().len()).contains(&part.coeffs().len()) {
                pending.extend([(f.try_div(&part)?, frobenius.clone()), (part, frobenius)]);
                continue 'pending;
            }
        }
        return Err(Error::NotAField);
    }
    Ok(factors)
}

/// x² + 2hx + c is (x + h - r)(x + h + r), where r² = h² - c.
fn split_quadratic<R: Ring>(f: &Poly<R>, order: &BigUint) -> Result<[Poly<R>; 2], Error> {
    let cx = f.context();
    let half = f.coeff(1).div_exact_in(&R::from_u64_in(2, cx)?, cx)?;
    let square = half.try_mul_in(&half, cx)?.try_sub(&f.coeff(0), cx)?;
    let root = sqrt(&square, order, cx)?.ok_or(Error::NotAField)?;
    let constants = [half.try_sub(&root, cx)?, half.try_add(&root, cx)?];
    Ok(constants.map(|constant| f.sibling(vec![constant, R::one_in(cx)])))
}

/// A function of `scalar` that vanishes on half of the field: on the squares, or in characteristic
/// 2 where the trace to GF(2) does.
fn zero_on_half<R: Ring>(
    mut scalar: Vec<R>,
    order: &BigUint,
    divisor: &Divisor<R>,
) -> Result<Vec<R>, Error> {
    let cx = divisor.poly().context();
    if order.bit(0) {
        let mut sign = divisor.pow(&scalar, &(order >> 1))?;
        add(&mut sign, &[R::one_in(cx).try_neg(cx)?], cx)?;
        return Ok(sign);
    }
    let mut sum = scalar.clone();
    for _ in 2..order.bits() {
        scalar = divisor.mul(&scalar, &scalar)?;
        add(&mut sum, &scalar, cx)?;
    }
    Ok(sum)
}

/// Σ a^(q^i) for i below `degree`, doubling the number of terms with each composition.
fn trace<R: Ring>(
    a: &[R],
    degree: usize,
    frobenius: &[R],
    divisor: &Divisor<R>,
) -> Result<Vec<R>, Error> {
    let (len, cx) = (divisor.poly().coeffs().len() - 1, divisor.poly().context());
    // `block` sums 2^bit terms, `step` is x^(q^(2^bit)), and `sum` has the lower bits' many terms.
    let (mut block, mut step, mut sum) = (a.to_vec(), frobenius.to_vec(), Vec::new());
    for bit in 0..=degree.ilog2() {
        let (is_set, is_last) = (degree >> bit & 1 == 1, bit == degree.ilog2());
        if is_last && sum.is_empty() {
            return Ok(block);
        }
        let composer = Composer::new(&step, divisor, len, 3)?;
        if is_set {
            sum = composer.compose(&sum)?;
            add(&mut sum, &block, cx)?;
        }
        if !is_last {
            let shifted = composer.compose(&block)?;
            add(&mut block, &shifted, cx)?;
            step = composer.compose(&step)?;
        }
    }
    Ok(sum)
}
