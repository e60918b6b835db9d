//! The prepared divisor, and arithmetic modulo it.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::blocks::{BlockDivisor, DivisionScratch};
use super::direct::suits_dots;
use super::long::{leading_pivot, split};
use super::power::power_by;
use super::remainder::reduce;
use crate::algebra::dense::{copied, product, trim};
use crate::algebra::packed::{pack, pack_into, packs, unpack, unpack_into};
use crate::algebra::rings::{is_modular, require_commutative};
use crate::algebra::scalars::{LEADING, Pivot};
use crate::algebra::sparse::Sparse;
use crate::algebra::thresholds::PREPARED_DEGREE;
use crate::error::Error;
use crate::kernel::bits;
use crate::poly::Poly;
use crate::ring::{Ring, same_context};

/// A polynomial made ready to divide by many times. It keeps its inverse series and its
/// transforms, so that reducing a product of two remainders costs about one more product.
///
/// ```
/// use ringpoly::{Divisor, Poly};
/// let divisor = Divisor::new(Poly::new(vec![1i64, 0, 1]))?;
/// assert_eq!(divisor.reduce(&Poly::monomial(1, 3))?.coeffs(), [0, -1]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor<R: Ring> {
    poly: Poly<R>,
    pivot: Pivot<R>,
    /// `None` where nothing is gained by preparing.
    method: Option<Arc<Method<R>>>,
}

enum Method<R: Ring> {
    Packed(bits::Modulus),
    Sparse(Sparse<R>),
    Blocks(Box<BlockDivisor<R>>),
}

impl<R: Ring> Divisor<R> {
    /// Prepares `poly`, at the cost of about three products.
    ///
    /// ```
    /// assert!(ringpoly::Divisor::new(ringpoly::Poly::new(vec![1i64, 2])).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`], or [`Error::NotInvertible`] for the leading coefficient.
    pub fn new(poly: Poly<R>) -> Result<Self, Error> {
        let (b, cx) = (poly.coeffs(), poly.context());
        let pivot = leading_pivot(b, cx)?;
        if R::EXACT && !pivot.is_exact_unit() {
            return Err(Error::not_invertible(LEADING));
        }
        let degree = b.len() - 1;
        let method = if !is_modular::<R>(cx) {
            None
        } else if packs::<R>(usize::MAX, cx) && degree > 0 {
            // Even a short one gains: its powers stay packed. A word of terms costs what one does.
            Some(Method::Packed(bits::Modulus::new(pack(b)?, degree.max(64))?))
        } else if let Some(sparse) = Sparse::divisor(b, cx) {
            Some(Method::Sparse(sparse))
        } else if degree >= PREPARED_DEGREE && !suits_dots::<R>(degree, degree, cx) {
            Some(Method::Blocks(Box::new(BlockDivisor::new(b, &pivot, degree, cx)?)))
        } else {
            None
        };
        Ok(Self { poly, pivot, method: method.map(Arc::new) })
    }

    /// The polynomial that was prepared.
    ///
    /// ```
    /// let x = ringpoly::Poly::<i64>::x();
    /// assert_eq!(ringpoly::Divisor::new(x.clone())?.poly(), &x);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// [`Poly::div_rem`] by this divisor: about one product for each of its lengths in the quotient.
    ///
    /// ```
    /// use ringpoly::{Divisor, Poly};
    /// let (q, r) = Divisor::new(Poly::new(vec![-1i64, 1]))?.div_rem(&Poly::monomial(1, 2))?;
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[1, 1][..], &[1][..]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn div_rem(&self, dividend: &Poly<R>) -> Result<(Poly<R>, Poly<R>), Error> {
        let Some(method) = &self.method else { return dividend.div_rem(&self.poly) };
        let (b, cx) = (self.poly.coeffs(), self.poly.context());
        same_context(dividend.context(), cx)?;
        let mut result = copied(dividend.coeffs())?;
        self.divide(method, &mut result, &mut DivisionScratch::default())?;
        let (quotient, remainder) = split(result, b, cx)?;
        Ok((dividend.sibling(quotient), dividend.sibling(remainder)))
    }

    /// The remainder of [`div_rem`](Self::div_rem), at the same cost.
    ///
    /// ```
    /// use ringpoly::{Divisor, Poly};
    /// let divisor = Divisor::new(Poly::new(vec![-2i64, 1]))?;
    /// assert_eq!(divisor.reduce(&Poly::monomial(1, 5))?.coeffs(), [32]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn reduce(&self, dividend: &Poly<R>) -> Result<Poly<R>, Error> {
        if self.method.is_none() {
            return dividend.try_rem(&self.poly);
        }
        same_context(dividend.context(), self.poly.context())?;
        self.remainder(copied(dividend.coeffs())?).map(|remainder| dividend.sibling(remainder))
    }

    /// The remainder of `a`, with no zeros on top.
    pub(crate) fn remainder(&self, mut a: Vec<R>) -> Result<Vec<R>, Error> {
        self.reduce_in_place(&mut a, &mut DivisionScratch::default())?;
        Ok(a)
    }

    /// [`Self::remainder`] with storage that is kept between calls.
    pub(crate) fn reduce_in_place(
        &self,
        a: &mut Vec<R>,
        scratch: &mut DivisionScratch<R>,
    ) -> Result<(), Error> {
        let (b, cx) = (self.poly.coeffs(), self.poly.context());
        let Some(method) = &self.method else { return reduce(a, b, &self.pivot, cx) };
        self.divide(method, a, scratch)?;
        a.truncate(b.len() - 1);
        trim(a, cx);
        Ok(())
    }

    /// Leaves the remainder in the low places of `a`, and the quotient above it.
    fn divide(
        &self,
        method: &Method<R>,
        a: &mut [R],
        scratch: &mut DivisionScratch<R>,
    ) -> Result<(), Error> {
        let (b, cx) = (self.poly.coeffs(), self.poly.context());
        match (method, a.split_at_mut_checked(b.len() - 1)) {
            (_, None) => Ok(()),
            (Method::Packed(modulus), Some((_, top))) => {
                let [[rest, quotient], scratch] = &mut scratch.packed;
                quotient.clear();
                bits::resize_for(quotient, top.len())?;
                pack_into(rest, a)?;
                modulus.divide(rest, quotient, scratch)?;
                unpack_into(&mut a[..b.len() - 1], rest);
                unpack_into(&mut a[b.len() - 1..], quotient);
                Ok(())
            }
            (Method::Sparse(sparse), Some((low, top))) => sparse.divide(low, top, &self.pivot, cx),
            (Method::Blocks(blocks), _) => blocks.divide(a, b, &self.pivot, scratch, cx),
        }
    }

    /// Modulo 2, unless it is constant.
    #[inline]
    pub(in crate::algebra) fn packed(&self) -> Option<&bits::Modulus> {
        match self.method.as_deref() {
            Some(Method::Packed(modulus)) if packs::<R>(usize::MAX, self.poly.context()) => {
                Some(modulus)
            }
            _ => None,
        }
    }

    /// The remainder of a·b.
    pub(crate) fn mul(&self, a: &[R], b: &[R]) -> Result<Vec<R>, Error> {
        if let Some(modulus) = self.packed() {
            let mut product = bits::product(&pack(a)?, &pack(b)?)?;
            modulus.divide(&mut product, &mut [], &mut Default::default())?;
            return unpack(&product, self.poly.context());
        }
        self.remainder(product(a, b, self.poly.context())?)
    }

    /// The remainder of `base` to the power `exponent`.
    pub(crate) fn pow(&self, base: &[R], exponent: &BigUint) -> Result<Vec<R>, Error> {
        require_commutative::<R>()?;
        if let Some(modulus) = self.packed() {
            return unpack(&modulus.pow(pack(base)?, exponent)?, self.poly.context());
        }
        let base = self.remainder(copied(base)?)?;
        let (cx, mut scratch) = (self.poly.context(), DivisionScratch::default());
        self.remainder(power_by(base, exponent, cx, |a, b| {
            let mut product = product(a, b, cx)?;
            self.reduce_in_place(&mut product, &mut scratch).map(|()| product)
        })?)
    }
}

impl<R: Ring> PartialEq for Divisor<R> {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly
    }
}

impl<R: Ring> fmt::Debug for Divisor<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.poly).finish()
    }
}
