//! Factors and irreducibility over a finite field, whose number of elements is `order` throughout.

use num_bigint::BigUint;

use super::distinct_degree::DistinctDegrees;
use super::{Factors, equal_degree, roots, square_free};
use crate::algebra::finite_field::compare;
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::Ring;

/// The irreducible factors of a monic f, by degree and then by coefficients from the top.
pub(super) fn factor<R: Ring>(f: &Poly<R>, order: &BigUint) -> Result<Factors<R>, Error> {
    let mut factors = Vec::new();
    for (part, times) in square_free::over_field(f)? {
        factors.extend(irreducible_factors(&part, order)?.into_iter().map(|f| (f, times)));
    }
    factors.sort_by(|(a, _), (b, _)| {
        let mut pairs = a.coeffs().iter().zip(b.coeffs()).rev();
        let by_coeff = |(x, y)| compare(x, y, f.context());
        let by_coeffs = || pairs.find(|(x, y)| x != y).map_or(std::cmp::Ordering::Equal, by_coeff);
        a.degree().cmp(&b.degree()).then_with(by_coeffs)
    });
    Ok(factors)
}

/// For a square-free monic f of positive degree.
pub(super) fn irreducible_factors<R: Ring>(
    f: &Poly<R>,
    order: &BigUint,
) -> Result<Vec<Poly<R>>, Error> {
    if f.degree() == Some(1) {
        return Ok(vec![f.clone()]);
    }
    let (mut search, mut factors) = (DistinctDegrees::new(f, order)?, Vec::new());
    let frobenius = search.frobenius().clone();
    loop {
        let groups = search.next_groups()?;
        if groups.is_empty() {
            return Ok(factors);
        }
        for (group, degree) in groups {
            factors.extend(equal_degree::split(group, degree, &frobenius, order)?);
        }
    }
}

/// The cheapest tests come first: most polynomials have a root.
pub(super) fn is_irreducible<R: Ring>(f: &Poly<R>, order: &BigUint) -> Result<bool, Error> {
    let degree = f.degree().unwrap_or(0);
    if degree < 2 {
        return Ok(degree == 1);
    }
    if roots::shows_a_root(f, order)? {
        return Ok(false);
    }
    let mut search = DistinctDegrees::new(&f.monic()?, order)?;
    if f.gcd(&search.frobenius().try_sub(&Poly::x_in(f.context()))?)?.degree() != Some(0) {
        return Ok(false);
    }
    // A repeated factor has at most half the degree, so the search meets it like any other.
    Ok(degree < 4 || !search.meets_a_factor()?)
}
