//! Factors, roots and square-free parts: the calls, which choose a method by the kind of ring.

mod distinct_degree;
mod equal_degree;
mod finite;
pub(super) mod integers;
mod multiplicities;
mod roots;
mod square_free;
mod text;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::finite_field::{field_order, prime_and_degree};
use super::lift::{Primitive, from_rational, scaled_image};
use super::rings::{invalid, is_integers_or_rationals, may_be_numbers};
use crate::error::Error;
use crate::poly::Poly;
use crate::ring::{Makeup, Ring};

/// Polynomials with their multiplicities.
type Factors<R> = Vec<(Poly<R>, usize)>;

/// A polynomial as a constant times powers of coprime factors, whose type is `P`.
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
pub struct Factorization<R: Ring, P = Poly<R>> {
    /// The leading coefficient over a field, the content over Z.
    pub constant: R,
    /// Each factor with its multiplicity: monic over a field, primitive over Z, never constant.
    pub factors: Vec<(P, usize)>,
}

impl<R: Ring> Poly<R> {
    /// The square-free decomposition over a finite field, Z or Q: for each multiplicity, in rising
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
        if !is_integers_or_rationals::<R>(cx) {
            prime_and_degree::<R>(cx)?;
        }
        let leading = self.nonzero_leading()?;
        if const { !may_be_numbers::<R>() } || !is_integers_or_rationals::<R>(cx) {
            let factors = square_free::over_field(&self.monic()?)?;
            return Ok(Factorization { constant: leading.clone(), factors });
        }
        let Primitive { content, part } = Primitive::of(self)?;
        self.with_primitive_factors(&content, multiplicities::decompose(&part)?)
    }

    /// The irreducible factors over a finite field, Z or Q: monic over a field, and primitive with a
    /// positive leading coefficient over Z. They are ordered by degree and then by their coefficients'
    /// least residues or values, from the top down. The same input always takes the same steps.
    ///
    /// Degree n over q elements takes about n + log q modular products and n^2.5 scalar ones. Over Z
    /// and Q, the factors modulo a prime are lifted and recombined, by a lattice if they are many.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(2)?;
    /// let factors = m.poly([1, 0, 0, 1]).factor()?.factors;
    /// assert_eq!(factors, [(m.poly([1, 1]), 1), (m.poly([1, 1, 1]), 1)]);
    ///
    /// let found = "2*x^2 - 2".parse::<ringpoly::Poly<i64>>()?.factor()?;
    /// assert_eq!(found.constant, 2);
    /// assert_eq!(found.factors, [("x - 1".parse()?, 1), ("x + 1".parse()?, 1)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero, [`Error::NotAField`], [`Error::NotCommutative`],
    /// [`Error::Unsupported`] over another field, or [`Error::Overflow`] if the result does not fit.
    pub fn factor(&self) -> Result<Factorization<R>, Error> {
        if const { may_be_numbers::<R>() } && is_integers_or_rationals::<R>(self.context()) {
            self.nonzero_leading()?;
            let Primitive { content, part } = Primitive::of(self)?;
            let factors = integers::factors(part, R::is_field_in(self.context()))?;
            return self.with_primitive_factors(&content, factors);
        }
        let order = field_order::<R>(self.context())?;
        let constant = self.nonzero_leading()?.clone();
        Ok(Factorization { constant, factors: finite::factor(&self.monic()?, &order)? })
    }

    /// Whether this is irreducible over a finite field, Z or Q: whether [`factor`](Self::factor) gives
    /// one factor, once. So no constant is, and over Z the content does not count. It costs at most
    /// what `factor` does; over a finite field it stops at the first factor.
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
        if const { may_be_numbers::<R>() } && is_integers_or_rationals::<R>(self.context()) {
            return Ok(!self.is_zero() && integers::is_irreducible(Primitive::of(self)?.part)?);
        }
        finite::is_irreducible(self, &field_order::<R>(self.context())?)
    }

    /// The roots in a finite field, Z or Q, each with its multiplicity, in rising order of their least
    /// residues or values. Degree n over q elements takes O(M(n) log n log qn). Over Z and Q, the
    /// roots modulo a prime are lifted, which costs much less than factoring.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(m.poly([-2, 0, 1]).roots()?, [(m.element(3), 1), (m.element(4), 1)]);
    /// assert_eq!(ringpoly::Poly::from([0i64, 0, -4, 0, 1]).roots()?, [(-2, 1), (0, 2), (2, 1)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor).
    pub fn roots(&self) -> Result<Vec<(R, usize)>, Error> {
        let cx = self.context();
        if const { may_be_numbers::<R>() } && is_integers_or_rationals::<R>(cx) {
            self.nonzero_leading()?;
            let roots = integers::roots(Primitive::of(self)?.part, R::is_field_in(cx))?;
            return roots
                .iter()
                .map(|(root, times)| Ok((from_rational(root, cx)?, *times)))
                .collect();
        }
        if !R::EXACT {
            return Err(Error::Unsupported("floats have no exact roots: call `complex_roots`"));
        }
        let order = field_order::<R>(cx)?;
        self.nonzero_leading()?;
        roots::roots(self, &order)
    }

    /// The factorisation over Z or Q, from one of the primitive part.
    fn with_primitive_factors(
        &self,
        content: &BigRational,
        factors: Factors<BigInt>,
    ) -> Result<Factorization<R>, Error> {
        let (cx, is_field) = (self.context(), R::is_field_in(self.context()));
        let image = |(f, times): (Poly<BigInt>, usize)| {
            if let Makeup::Integers(same) = R::MAKEUP {
                return Ok((self.sibling((same.make)(f.into_coeffs())), times));
            }
            let divisor = if is_field { f.coeff(f.coeffs().len() - 1) } else { One::one() };
            Ok((scaled_image(&f, &BigRational::new_raw(One::one(), divisor), cx)?, times))
        };
        Ok(Factorization {
            constant: if is_field {
                self.nonzero_leading()?.clone()
            } else {
                from_rational(content, cx)?
            },
            factors: factors.into_iter().map(image).collect::<Result<_, Error>>()?,
        })
    }

    pub(super) fn nonzero_leading(&self) -> Result<&R, Error> {
        self.leading_coeff().ok_or_else(|| invalid("every polynomial divides zero"))
    }
}
