//! What the shape of a polynomial gives away: powers of x, low degrees, repeated factors,
//! polynomials in x^k, and x^n ± 1.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::residues::{degree, leading};
use super::{recombine, roots, short};
use crate::algebra::dense::{valuation, zeros};
use crate::algebra::factor::multiplicities;
use crate::error::Error;
use crate::kernel::integer;
use crate::poly::Poly;
use crate::word::factor::prime_factors;

/// Polynomials with their multiplicities.
type Factors = Vec<(Poly<BigInt>, usize)>;

/// The irreducible factors, in any order.
#[inline]
pub(super) fn factors(f: Poly<BigInt>) -> Result<Factors, Error> {
    let (f, mut found) = without_power_of_x(f);
    let Some(f) = short::push_factors(f, &mut found) else { return Ok(found) };
    if degree(&f) <= 2 {
        push_quadratic(f, &mut found)?;
        return Ok(found);
    }
    // With f = g(x^k), coprime factors of g stay coprime and square-free, as g(0) is not zero.
    let k = stride(&f);
    let g = if k == 1 { f } else { f.iter().step_by(k).cloned().collect() };
    for (part, times) in square_free_parts(g)? {
        for factor in square_free_factors(part)? {
            found.extend(inflated_factors(factor, k)?.into_iter().map(|factor| (factor, times)));
        }
    }
    Ok(found)
}

/// The factors of degree 1, in any order: all if `fractions`, and otherwise the monic ones.
#[inline]
pub(super) fn linear_factors(f: Poly<BigInt>, fractions: bool) -> Result<Factors, Error> {
    let (f, mut found) = without_power_of_x(f);
    if let Some(f) = short::push_factors(f, &mut found) {
        for (part, times) in square_free_parts(f)? {
            let factors = match degree(&part) {
                1 | 2 => square_free_factors(part)?,
                _ => roots::split_off(part, fractions)?.0,
            };
            found.extend(factors.into_iter().map(|factor| (factor, times)));
        }
    }
    found.retain(|(f, _)| degree(f) == 1 && (fractions || leading(f).is_one()));
    Ok(found)
}

#[inline]
fn without_power_of_x(f: Poly<BigInt>) -> (Poly<BigInt>, Factors) {
    match valuation(f.coeffs(), &()) {
        Some(times @ 1..) => (f.shift_down(times), vec![(Poly::x(), times)]),
        _ => (f, Vec::new()),
    }
}

/// The largest k for which f, which is no constant, is a polynomial in x^k.
#[inline]
fn stride(f: &Poly<BigInt>) -> usize {
    let mut exponents = f.iter().enumerate().filter(|(_, coeff)| !coeff.is_zero());
    let stride = exponents.try_fold(0, |k: usize, (i, _)| Some(k.gcd(&i)).filter(|&k| k != 1));
    stride.unwrap_or(1)
}

/// Coprime square-free polynomials of positive degree, whose powers make up f.
#[inline]
fn square_free_parts(f: Poly<BigInt>) -> Result<Factors, Error> {
    if degree(&f) > 2 {
        return multiplicities::decompose(&f);
    }
    let mut parts = Vec::new();
    push_quadratic(f, &mut parts)?;
    Ok(parts)
}

/// Factors f, of degree at most 2.
#[inline]
fn push_quadratic(f: Poly<BigInt>, found: &mut Factors) -> Result<(), Error> {
    let [c, b, a] = f.coeffs() else {
        found.extend((degree(&f) == 1).then_some((f, 1)));
        return Ok(());
    };
    let discriminant = integer::mul(b, b)? - (integer::mul(a, c)? << 2u8);
    let root =
        if discriminant.is_negative() { BigInt::ZERO } else { integer::sqrt(&discriminant)? };
    if integer::mul(&root, &root)? != discriminant {
        found.push((f, 1));
        return Ok(());
    }
    let linear = |constant: BigInt| -> Result<Poly<BigInt>, Error> {
        // b and the root have the same parity.
        let constant = constant >> 1u8;
        let common = integer::gcd(a, &constant)?;
        Ok(Poly::new(vec![
            integer::div_exact(&constant, &common)?,
            integer::div_exact(a, &common)?,
        ]))
    };
    if root.is_zero() {
        found.push((linear(b.clone())?, 2));
    } else {
        found.extend([(linear(b - &root)?, 1), (linear(b + &root)?, 1)]);
    }
    Ok(())
}

/// The irreducible factors of a square-free f of positive degree, with a constant term.
#[inline]
fn square_free_factors(f: Poly<BigInt>) -> Result<Vec<Poly<BigInt>>, Error> {
    let mut found = Vec::new();
    let distinct = |found: Factors| Ok(found.into_iter().map(|(factor, _)| factor).collect());
    let Some(f) = short::push_factors(f, &mut found) else { return distinct(found) };
    match degree(&f) {
        1 | 2 => {
            push_quadratic(f, &mut found)?;
            distinct(found)
        }
        3 => {
            // What has no root left is irreducible.
            let (mut found, rest) = roots::split_off(f, true)?;
            found.extend((degree(&rest) > 0).then_some(rest));
            Ok(found)
        }
        // This is (x^(n + 1) - 1)/(x - 1).
        n if f.iter().all(One::is_one) => cyclotomics(n + 1, 1),
        _ => recombine::factors(f, 1),
    }
}

/// The cyclotomic polynomials whose orders divide `n` and do not divide `spared`.
#[inline]
fn cyclotomics(n: usize, spared: usize) -> Result<Vec<Poly<BigInt>>, Error> {
    let orders = (1..=n).filter(|&d| n.is_multiple_of(d) && !spared.is_multiple_of(d));
    orders.map(Poly::cyclotomic).collect()
}

/// The irreducible factors of g(x^k), for an irreducible g with a constant term.
#[inline]
fn inflated_factors(g: Poly<BigInt>, mut k: usize) -> Result<Vec<Poly<BigInt>>, Error> {
    if k == 1 {
        return Ok(vec![g]);
    }
    if let [constant, top] = g.coeffs()
        && top.is_one()
        && constant.magnitude().is_one()
    {
        if constant.is_positive() {
            return cyclotomics(2 * k, k);
        }
        let mut found = cyclotomics(k, 1)?;
        found.push(g);
        return Ok(found);
    }
    let mut found = vec![g];
    for q in prime_factors(k as u64).into_iter().map(|q| q as usize) {
        while k.is_multiple_of(q) {
            k /= q;
            for g in std::mem::take(&mut found) {
                let mut coeffs = zeros::<BigInt>(degree(&g) * q + 1, &())?;
                coeffs.iter_mut().step_by(q).zip(g.iter()).for_each(|(x, y)| x.clone_from(y));
                let f = Poly::new(coeffs);
                // Let β be a root of g. By Capelli's lemma f is irreducible if x^q - β is so over
                // Q(β), and for a prime q that fails only if β is a q-th power, and so its norm too.
                if !has_power_as_norm(&g, q) {
                    found.push(f);
                } else if degree(&f) <= 3 {
                    found.extend(square_free_factors(f)?);
                } else {
                    // Each root of f generates a field that holds a root of g.
                    found.extend(recombine::factors(f, degree(&g))?);
                }
            }
        }
    }
    Ok(found)
}

/// False only if the product of the roots of g is not the q-th power of a fraction.
#[inline]
fn has_power_as_norm(g: &Poly<BigInt>, q: usize) -> bool {
    let (top, bottom) = (g.coeffs()[0].magnitude(), leading(g).magnitude());
    let is_negative = g.coeffs()[0].is_negative() != (degree(g) % 2 == 1);
    let (Ok(q), Ok(common)) = (u32::try_from(q), integer::gcd(top, bottom)) else { return true };
    !(is_negative && q == 2)
        && [top / &common, bottom / &common].iter().all(|n| n.nth_root(q).pow(q) == *n)
}
