//! Rational roots, by Newton's iteration on the roots modulo a prime.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::bounds::root_bits;
use super::primes::Images;
use super::residues::{
    Residue, centred, cofactor, exponent_for, ladder, leading, reduced, word_exponent,
};
use crate::coeff::large::{BigModulus, BigZn};
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::kernel::integer;
use crate::poly::Poly;
use crate::ring::Ring;

const FIRST_PRIME: u64 = 11;

/// Up to this prime, every residue is tried as a root.
const TRIED_BY_VALUE: u64 = 100;

/// The most primes that are compared, where lifting a root in vain would be dear.
const MOST_PRIMES: u64 = 8;

/// The linear factors of a square-free f with a constant term, and what is left. Unless
/// `fractions`, only the monic ones are sought.
#[inline]
pub(super) fn split_off(
    mut f: Poly<BigInt>,
    fractions: bool,
) -> Result<(Vec<Poly<BigInt>>, Poly<BigInt>), Error> {
    // A root's denominator divides the leading coefficient, so `scale` makes it an integer.
    let scale = if fractions { leading(&f).clone() } else { BigInt::one() };
    let bits = root_bits(&f) + scale.bits() + 1;
    let (p, roots) = simple_roots(&f, (1 + bits / 64).min(MOST_PRIMES))?;
    let mut linear = Vec::new();
    if roots.is_empty() {
        return Ok((linear, f));
    }
    for numerator in scaled_lifts(&f, p, roots, exponent_for(p.value(), bits), &scale)? {
        let common = integer::gcd(&numerator, &scale)?;
        let [top, bottom] = [&numerator, &scale].map(|n| integer::div_exact(n, &common));
        let candidate = Poly::new(vec![-top?, bottom?]);
        if let Some(rest) = cofactor(&f, &candidate)? {
            linear.push(candidate);
            f = rest;
        }
    }
    Ok((linear, f))
}

/// Of `count` primes modulo which all roots are simple, the one with fewest, and its roots.
#[inline]
fn simple_roots(f: &Poly<BigInt>, mut count: u64) -> Result<(Modulus, Vec<Zn>), Error> {
    let (mut images, mut best) = (Images::new(f, FIRST_PRIME), None::<(Modulus, Vec<Zn>)>);
    loop {
        let image = images.next_image()?;
        let p = *image.context();
        let roots: Vec<Zn> = if p.value() <= TRIED_BY_VALUE {
            (1..p.value()).map(|x| p.element(x)).filter(|x| image.eval(x).value() == 0).collect()
        } else {
            image.roots()?.into_iter().map(|(root, _)| root).collect()
        };
        let slopes = image.try_derivative()?.try_eval_many(&roots)?;
        if slopes.iter().any(|slope| slope.value() == 0) {
            images.leap();
            continue;
        }
        let fewest = best.filter(|(_, known)| known.len() <= roots.len()).unwrap_or((p, roots));
        count -= 1;
        if count == 0 || fewest.1.is_empty() {
            return Ok(fewest);
        }
        best = Some(fewest);
    }
}

/// `scale` times each root, lifted to p^`target`, as the integer nearest to zero.
#[inline]
fn scaled_lifts(
    f: &Poly<BigInt>,
    p: Modulus,
    mut roots: Vec<Zn>,
    target: u64,
    scale: &BigInt,
) -> Result<Vec<BigInt>, Error> {
    let (mut m, p, mut exponents) = (p, p.value(), ladder(1, target).peekable());
    while let Some(exponent) = exponents.next_if(|&exponent| exponent <= word_exponent(p)) {
        m = Modulus::new(p.pow(exponent as u32))?;
        newton_step(f, &mut roots, &m)?;
    }
    if exponents.peek().is_none() {
        return scaled(roots, scale, &m.value().into(), &m);
    }
    let mut m = BigModulus::new(m.value())?;
    let mut roots: Vec<BigZn> = roots.iter().map(|root| m.element(root.value())).collect();
    for exponent in exponents {
        m = BigModulus::proper_power(p, exponent)?;
        newton_step(f, &mut roots, &m)?;
    }
    scaled(roots, scale, m.value(), &m)
}

/// From simple roots modulo m to those modulo a divisor of m².
fn newton_step<R: Ring>(f: &Poly<BigInt>, roots: &mut [R], cx: &R::Context) -> Result<(), Error> {
    let image = reduced::<R>(f, cx)?;
    let mut steps = image.try_derivative()?.try_eval_many(roots)?;
    R::invert_slice_in(&mut steps, cx)?;
    R::mul_slice_in(&mut steps, &image.try_eval_many(roots)?, cx)?;
    R::sub_slice_in(roots, &steps, cx)
}

fn scaled<R: Residue>(
    mut roots: Vec<R>,
    scale: &BigInt,
    modulus: &BigUint,
    cx: &R::Context,
) -> Result<Vec<BigInt>, Error> {
    R::scale_slice_in(&mut roots, &R::from_bigint_in(scale, cx)?, cx)?;
    Ok(roots.iter().map(|root| centred(root.least(), modulus)).collect())
}
