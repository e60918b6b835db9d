//! Putting one polynomial or series into another.

mod modular;
mod plain;
mod series;
mod shift;

use std::mem::needs_drop;

pub(super) use modular::Composer;
use plain::{compose, horner, taylor_shift};
use series::revert;

use super::Divisor;
use super::dense::{copied, head};
use super::door::at_the_door;
use super::growth::require_room;
use super::lift::widening;
use super::rings::{invalid, is_modular, require_commutative, require_len, require_members};
use crate::error::Error;
use crate::poly::Poly;
use crate::poly::product::power_limit;
use crate::ring::{Ring, same_context};

impl<R: Ring> Poly<R> {
    /// `self`(`inner`), in O(M(n) log n) for a result of degree n; over floats by Horner's rule.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let p = Poly::new(vec![1i64, 0, 1]).compose(&Poly::new(vec![1, 2]))?;
    /// assert_eq!(p.coeffs(), [2, 4, 4]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotCommutative`], [`Error::ContextMismatch`], [`Error::Overflow`], or at once
    /// [`Error::TooLong`], [`Error::OutOfMemory`] or [`Error::LimitExceeded`].
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        require_commutative::<R>()?;
        let (f, g, cx) = self.operands(inner)?;
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        foresee_composition(f, g, cx)?;
        at_the_door!(R, compose(f, g, cx));
        Ok(self.sibling(widening!(R, degree.max(f.len()), cx, compose(f, g))?))
    }

    /// `self`(x + `shift`): a few products where the factorials up to the degree have inverses
    /// modulo the characteristic, O(n log n) in a field of small characteristic, and otherwise the
    /// cost of [`compose`](Self::compose).
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::monomial(1i64, 3).taylor_shift(&1)?.coeffs(), [1, 3, 3, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`], and those of `compose`.
    pub fn taylor_shift(&self, shift: &R) -> Result<Self, Error> {
        fn shifted<R: Ring>(f: &[R], shift: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
            taylor_shift(f, &shift[0], cx)
        }
        let (f, shift, cx) = (self.coeffs(), std::slice::from_ref(shift), self.context());
        require_commutative::<R>()?;
        require_members(shift, cx)?;
        if f.len() > 64 {
            foresee_composition(f, &[shift[0].clone(), R::one_in(cx)], cx)?;
        }
        at_the_door!(R, taylor_shift(f, shift, cx));
        Ok(self.sibling(widening!(R, f.len(), cx, shifted(f, shift))?))
    }

    /// `self`(`inner`) modulo `modulus`. For n coefficients it takes about 2·√n modular products,
    /// and n scalar multiples of a remainder.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let (p, modulus) = (Poly::monomial(1i64, 4), Poly::new(vec![1, 0, 1]));
    /// assert_eq!(p.compose_mod(&Poly::new(vec![1, 1]), &modulus)?.coeffs(), [-4]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Divisor::new`], [`Error::NotCommutative`], [`Error::ContextMismatch`] or
    /// [`Error::Overflow`].
    pub fn compose_mod(&self, inner: &Self, modulus: &Self) -> Result<Self, Error> {
        fn composed<R: Ring>(f: &[R], g: &[R], h: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
            let divisor = Divisor::new(Poly::from_parts(h.to_vec(), cx.clone()))?;
            Composer::new(g, &divisor, f.len(), 1)?.compose(f)
        }
        require_commutative::<R>()?;
        let (f, g, cx) = self.operands(inner)?;
        same_context(cx, modulus.context())?;
        at_the_door!(R, compose_mod(f, g, modulus.coeffs(), cx));
        let terms = f.len().saturating_mul(g.len());
        Ok(self.sibling(widening!(R, terms, cx, composed(f, g, modulus.coeffs()))?))
    }

    /// `self`(`inner`) modulo x^`len`, in O(M(n) log n) in every characteristic; over floats by
    /// Horner's rule. If `inner` has a constant term, every coefficient of `self` counts.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let fibonacci = Poly::new(vec![1i64; 6]).compose_series(&Poly::new(vec![0, 1, 1]), 6)?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`compose`](Self::compose).
    pub fn compose_series(&self, inner: &Self, len: usize) -> Result<Self, Error> {
        fn composed<R: Ring>(
            f: &[R],
            g: &[R],
            len: usize,
            cx: &R::Context,
        ) -> Result<Vec<R>, Error> {
            match g.first().filter(|constant| !constant.is_zero_in(cx)) {
                None => series::compose(f, g, len, cx),
                // The shifted f would be rounded, or have huge terms that the result does not need.
                Some(_) if !R::EXACT || f.len() > len && !is_modular::<R>(cx) => {
                    horner(f, g, len, cx)
                }
                Some(constant) => {
                    let mut g = copied(g)?;
                    g[0] = R::zero_in(cx);
                    series::compose(&taylor_shift(f, constant, cx)?, &g, len, cx)
                }
            }
        }
        require_commutative::<R>()?;
        require_len(len)?;
        let (f, g, cx) = self.operands(inner)?;
        let g = head(g, len);
        at_the_door!(R, compose_series(f, g, len, cx));
        let len = len.min(
            self.degree().unwrap_or(0).saturating_mul(g.len().saturating_sub(1)).saturating_add(1),
        );
        self.series(len, &[f, g], |len| widening!(R, len.max(f.len()), cx, composed(f, g; len)))
    }

    /// The series g with `self`(g) = g(`self`) = x modulo x^`len`, at the cost of two calls of
    /// [`compose_series`](Self::compose_series), in every characteristic.
    ///
    /// ```
    /// let catalan = ringpoly::Poly::new(vec![0i64, 1, -1]).revert_series(6)?;
    /// assert_eq!(catalan.coeffs(), [0, 1, 1, 2, 5, 14]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is a constant term, [`Error::NotInvertible`] for the
    /// coefficient of x, and those of [`compose`](Self::compose).
    pub fn revert_series(&self, len: usize) -> Result<Self, Error> {
        require_commutative::<R>()?;
        require_len(len)?;
        let (f, cx) = (head(self.coeffs(), len.max(2)), self.context());
        at_the_door!(R, revert_series(f, len, cx));
        if !self.coeff(0).is_zero_in(cx) {
            return Err(invalid("reverting a series needs the constant coefficient 0"));
        }
        self.series(len, &[f], |len| widening!(R, len, cx, revert(f; len)))
    }
}

/// Refuses f(g) if the highest power of g in it could not be held.
fn foresee_composition<R: Ring>(f: &[R], g: &[R], cx: &R::Context) -> Result<(), Error> {
    let degree = f.len().saturating_sub(1);
    require_room::<R>(degree.saturating_mul(g.len().saturating_sub(1)).saturating_add(1), cx)?;
    if const { needs_drop::<R>() } { power_limit::check(g, degree as u64, cx) } else { Ok(()) }
}
