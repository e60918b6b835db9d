//! Factoring over prime fields.

mod distinct_degree;
mod equal_degree;
mod square_free;

use distinct_degree::DistinctDegrees;
use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::One;

use super::lift::{Primitive, from_rational, scaled_image};
use super::rings::{invalid, is_integers, is_integers_or_rationals, prime_order};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Ring, RingExt};

/// Polynomials with their multiplicities.
type Factors<R> = Vec<(Poly<R>, usize)>;

/// A polynomial as a constant times powers of coprime factors.
///
/// ```
/// let m = ringpoly::Modulus::new(7)?;
/// let factored = m.poly([0, 0, 3, 3]).factor()?;
/// assert_eq!(factored.constant, m.element(3));
/// assert_eq!(factored.factors, [(m.poly([0, 1]), 2), (m.poly([1, 1]), 1)]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factorization<R: Ring> {
    /// The leading coefficient over a field, the content over Z.
    pub constant: R,
    /// Each factor with its multiplicity: monic over a field, primitive over Z, never constant.
    pub factors: Vec<(Poly<R>, usize)>,
}

impl<R: Ring> Poly<R> {
    /// The square-free decomposition over a prime field, Z or Q: for each multiplicity, in rising
    /// order, the product of the irreducible factors that have it. It costs a few
    /// [`gcd`](Self::gcd)s.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let parts = Poly::new(vec![0i64, 0, 2, 0, 2]).square_free_decomposition()?;
    /// assert_eq!(parts.constant, 2);
    /// assert_eq!(parts.factors, [(Poly::new(vec![1, 0, 1]), 1), (Poly::x(), 2)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor), or [`Error::Overflow`] if the result does not fit.
    pub fn square_free_decomposition(&self) -> Result<Factorization<R>, Error> {
        let cx = self.context();
        let prime =
            (!is_integers_or_rationals::<R>(cx)).then(|| prime_order::<R>(cx)).transpose()?;
        let leading =
            self.leading_coeff().ok_or_else(|| invalid("every polynomial divides zero"))?;
        if !is_integers::<R>(cx) {
            let factors =
                square_free::decompose(&self.monic()?, prime.and_then(|p| p.try_into().ok()))?;
            return Ok(Factorization { constant: leading.clone(), factors });
        }
        let Primitive { content, part } = Primitive::of(self)?;
        let factors = square_free::decompose(&part, None)?.into_iter();
        let factors =
            factors.map(|(f, times)| Ok((scaled_image(&f, &BigRational::one(), cx)?, times)));
        Ok(Factorization {
            constant: from_rational(&content, cx)?,
            factors: factors.collect::<Result<_, Error>>()?,
        })
    }

    /// The monic irreducible factors over a prime field, ordered by degree and then by their
    /// coefficients' least residues, from the top down. The same input always takes the same steps.
    ///
    /// Degree n modulo p takes about n + log p modular products and n^2.5 scalar ones.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(2)?;
    /// let factors = m.poly([1, 0, 0, 1]).factor()?.factors;
    /// assert_eq!(factors, [(m.poly([1, 1]), 1), (m.poly([1, 1, 1]), 1)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero, [`Error::NotAField`], [`Error::NotCommutative`], or
    /// [`Error::Unsupported`] over a field that is not the integers modulo a prime.
    pub fn factor(&self) -> Result<Factorization<R>, Error> {
        let cx = self.context();
        let p = prime_order::<R>(cx)?;
        let Factorization { constant, factors: parts } = self.square_free_decomposition()?;
        let mut factors = Vec::new();
        for (part, times) in parts {
            factors.extend(irreducible_factors(&part, &p)?.into_iter().map(|f| (f, times)));
        }
        factors.sort_by_cached_key(|(f, _)| {
            (f.degree(), Vec::from_iter(f.coeffs().iter().rev().map(|coeff| coeff.lift_in(cx))))
        });
        Ok(Factorization { constant, factors })
    }

    /// Whether this is irreducible over a prime field; a constant is not. It stops at the first
    /// factor, and otherwise costs what [`factor`](Self::factor) does.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(2)?;
    /// assert!(m.poly([1, 1, 0, 1, 1, 0, 0, 0, 1]).is_irreducible()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `factor` for another ring.
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        let p = prime_order::<R>(self.context())?;
        if self.coeffs().len() < 2 || self.gcd(&self.try_derivative()?)?.degree() != Some(0) {
            return Ok(false);
        }
        let groups = DistinctDegrees::new(&self.monic()?, &p)?.next_groups()?;
        Ok(groups.first().map(|&(_, degree)| degree) == self.degree())
    }

    /// The roots in a prime field, each with its multiplicity, in rising order of their least
    /// residues. Degree n modulo p takes O(M(n) log n log pn).
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(m.poly([-2, 0, 1]).roots()?, [(m.element(3), 1), (m.element(4), 1)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor).
    pub fn roots(&self) -> Result<Vec<(R, usize)>, Error> {
        if !R::EXACT {
            return Err(Error::Unsupported("floats have no exact roots: call `complex_roots`"));
        }
        let cx = self.context();
        let (p, x, mut roots) = (prime_order::<R>(cx)?, Self::x_in(cx), Vec::new());
        for (part, times) in self.square_free_decomposition()?.factors {
            let linear = part.gcd(&x.pow_mod_big(&p, &part)?.try_sub(&x)?)?;
            if linear.coeffs().len() > 1 {
                for factor in equal_degree::split(linear, 1, &x, &p)? {
                    roots.push((factor.coeff(0).try_neg(cx)?, times));
                }
            }
        }
        roots.sort_by_cached_key(|(root, _)| root.lift_in(cx));
        Ok(roots)
    }
}

/// For a square-free monic f of positive degree.
fn irreducible_factors<R: Ring>(f: &Poly<R>, p: &BigUint) -> Result<Vec<Poly<R>>, Error> {
    let (mut search, mut factors) = (DistinctDegrees::new(f, p)?, Vec::new());
    let frobenius = search.frobenius().clone();
    loop {
        let groups = search.next_groups()?;
        if groups.is_empty() {
            return Ok(factors);
        }
        for (group, degree) in groups {
            factors.extend(equal_degree::split(group, degree, &frobenius, p)?);
        }
    }
}
