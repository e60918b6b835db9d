//! Operands that are transformed once and used often.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::sync::Arc;

use super::Quotient;
use super::ring::{fresh, plain_product};
use super::widening::retry_exactly;
use crate::error::{Error, MAX_LEN, try_resize};
use crate::kernel::window::product_len;
use crate::mul::convolution::{Convolution, Operand};
use crate::mul::idle_buffers::IdleBuffers;
use crate::poly::Poly;
use crate::ring::{FixedRing, Ring, Wrap, same_context};

/// Products, and sums of products, whose operands are transformed once.
///
/// Make one with [`new`](Self::new) for plain products or with [`Quotient::plan`] for a quotient
/// ring. A matrix times a vector then transforms each input once and each output once. Clones
/// share their tables, and a plan is `Send` and `Sync` if its coefficients are.
///
/// Over a word-sized modulus, repeated calls of the `_into` methods do not allocate. A ring with
/// no reusable transform (floats and unbounded integers, say) gets the same results from one
/// ordinary product for each term.
///
/// ```
/// use ringpoly::{Fp, Poly, Quotient};
/// let plan = Quotient::<Fp<3329>>::negacyclic(256)?.plan(2)?;
/// let (x, last) = (plan.prepare(&Poly::x())?, plan.prepare(&Poly::monomial(Fp::new(1), 255))?);
/// assert_eq!(plan.dot(&[&x, &last], &[&last, &x])?.coeffs(), [Fp::from(-2)]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct ProductPlan<R: Ring>(Arc<Tables<R>>);

struct Tables<R: Ring> {
    cx: R::Context,
    ring: Option<Quotient<R>>,
    terms: usize,
    /// Wraps around if the ring does and has transforms for it.
    convolution: Convolution<R>,
    operands: IdleBuffers<Operand<R>>,
    products: IdleBuffers<Vec<R>>,
}

/// A polynomial as [`ProductPlan::prepare`] leaves it, for that plan or one made from equal
/// arguments.
///
/// ```
/// use ringpoly::{Poly, Prepared, ProductPlan};
/// let plan = ProductPlan::new(3, 1)?;
/// let x: Prepared<i64> = plan.prepare(&Poly::x())?;
/// assert_eq!(plan.mul(&x, &Poly::new(vec![1, 2]))?.coeffs(), [0, 1, 2]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Prepared<R: Ring> {
    plan: ProductPlan<R>,
    /// The number of coefficients.
    len: usize,
    /// Used if the plan has transforms.
    transformed: Operand<R>,
    /// Used if it has none.
    poly: Poly<R>,
}

impl<R: Ring> Quotient<R> {
    /// A plan for sums of up to `terms` products in this ring. Fewer terms can need fewer primes.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// let plan = Quotient::<i64>::negacyclic(2)?.plan(1)?;
    /// assert_eq!(plan.mul(&plan.prepare(&Poly::x())?, &Poly::x())?.coeffs(), [-1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `terms` is 0, or [`Error::TooLong`].
    pub fn plan(&self, terms: usize) -> Result<ProductPlan<R>, Error> {
        ProductPlan::build(Some(self), 2 * self.degree() - 1, terms, self.context())
    }
}

impl<R: Ring> ProductPlan<R> {
    /// A plan for sums of up to `terms` plain products, each of at most `len` coefficients.
    /// Every product costs what one of `len` coefficients does.
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let plan = ProductPlan::<i64>::new(2, 1)?;
    /// assert!(plan.mul(&plan.prepare(&Poly::x())?, &Poly::x()).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `len` or `terms` is 0, or [`Error::TooLong`].
    pub fn new(len: usize, terms: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::new_in(len, terms, &())
    }
}

impl<R: Ring> ProductPlan<R> {
    /// [`new`](Self::new) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// let plan = ringpoly::ProductPlan::new_in(3, 1, &m)?;
    /// assert_eq!(plan.mul(&plan.prepare(&m.poly([3, 7]))?, &m.poly([9, 4]))?, m.poly([7, 5, 8]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `new`.
    pub fn new_in(len: usize, terms: usize, cx: &R::Context) -> Result<Self, Error> {
        Self::build(None, len, terms, cx)
    }

    fn build(
        ring: Option<&Quotient<R>>,
        len: usize,
        terms: usize,
        cx: &R::Context,
    ) -> Result<Self, Error> {
        if len.min(terms) == 0 {
            let cause = "a plan needs room for at least one term and one coefficient";
            return Err(Error::InvalidArgument(cause.to_owned()));
        }
        if len.max(terms) > MAX_LEN {
            return Err(Error::TooLong);
        }
        let convolution = ring
            .filter(|ring| ring.wrap() != Wrap::Plain)
            .map(|ring| Convolution::new(ring.wrap(), ring.degree(), terms, cx))
            .filter(Convolution::transforms)
            .unwrap_or_else(|| Convolution::new(Wrap::Plain, len, terms, cx));
        let (cx, ring, (operands, products)) = (cx.clone(), ring.cloned(), Default::default());
        Ok(Self(Arc::new(Tables { cx, ring, terms, convolution, operands, products })))
    }

    /// Transforms `a`, for about a third of the cost of a product.
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let plan = ProductPlan::<i64>::new(100, 1)?;
    /// assert!(plan.prepare(&Poly::monomial(1, 99)).is_ok());
    /// assert!(plan.prepare(&Poly::monomial(1, 100)).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], [`Error::LimitExceeded`] if `a` is longer than a plain plan's
    /// products, [`Error::Overflow`] if its remainder does not fit, or [`Error::OutOfMemory`].
    pub fn prepare(&self, a: &Poly<R>) -> Result<Prepared<R>, Error> {
        let (transformed, poly) = (Operand::default(), Poly::zero_in(&self.0.cx));
        let mut prepared = Prepared { plan: self.clone(), len: 0, transformed, poly };
        self.prepare_into(a, &mut prepared)?;
        Ok(prepared)
    }

    /// [`prepare`](Self::prepare) into `out`, whose storage is reused.
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let plan = ProductPlan::<i64>::new(3, 1)?;
    /// let mut operand = plan.prepare(&Poly::zero())?;
    /// plan.prepare_into(&Poly::x(), &mut operand)?;
    /// assert_eq!(plan.mul(&operand, &Poly::one())?, Poly::x());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `prepare`. `out` is then unchanged, or a value that every plan refuses.
    pub fn prepare_into(&self, a: &Poly<R>, out: &mut Prepared<R>) -> Result<(), Error> {
        let a = self.admit(a)?;
        out.len = SPOILED;
        if !Arc::ptr_eq(&out.plan.0, &self.0) {
            out.plan = self.clone();
        }
        if self.0.convolution.transforms() {
            self.0.convolution.prepare_into(&mut out.transformed, a.coeffs())?;
        } else {
            out.poly.overwrite(&self.0.cx, |coeffs| {
                a.coeffs().clone_into(coeffs);
                Ok(())
            })?;
        }
        out.len = a.coeffs().len();
        Ok(())
    }

    /// The product a·b, in two transforms instead of three. For two prepared operands, use
    /// [`dot`](Self::dot).
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let (plan, p) = (ProductPlan::new(3, 1)?, Poly::new(vec![1i64, 1]));
    /// assert_eq!(plan.mul(&plan.prepare(&p)?, &p)?.coeffs(), [1, 2, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`prepare`](Self::prepare) and `dot`.
    pub fn mul(&self, a: &Prepared<R>, b: &Poly<R>) -> Result<Poly<R>, Error> {
        fresh(&self.0.cx, |product| self.mul_into(a, b, product))
    }

    /// [`mul`](Self::mul) into `out`, whose storage is reused.
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let (plan, mut out) = (ProductPlan::<i64>::new(3, 1)?, Poly::zero());
    /// plan.mul_into(&plan.prepare(&Poly::x())?, &Poly::x(), &mut out)?;
    /// assert_eq!(out.coeffs(), [0, 0, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `mul`. `out` is then unchanged or zero.
    pub fn mul_into(&self, a: &Prepared<R>, b: &Poly<R>, out: &mut Poly<R>) -> Result<(), Error> {
        let b = self.admit(b)?;
        let len = self.result_len(self.len_of(a)?, b.coeffs().len())?;
        if !self.0.convolution.transforms() {
            return self.sum_products(out, [(&a.poly, &*b)].into_iter());
        }
        self.0.operands.lend(|transformed| {
            self.0.convolution.prepare_into(transformed, b.coeffs())?;
            self.sum_transformed(out, len, 1, |_| (&a.transformed, transformed))
        })
    }

    /// The sum of the products `a[i]`·`b[i]`: accumulated point by point, with one inverse
    /// transform. The slices hold prepared operands, or references to them.
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let plan = ProductPlan::<i64>::new(3, 2)?;
    /// let vector = [plan.prepare(&Poly::x())?, plan.prepare(&Poly::one())?];
    /// assert_eq!(plan.dot(&vector, &vector)?.coeffs(), [1, 0, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`]; [`Error::LimitExceeded`] for more terms or a longer product than
    /// the plan's; [`Error::ContextMismatch`] for an operand of a different plan;
    /// [`Error::Overflow`] if the result does not fit; or [`Error::OutOfMemory`].
    pub fn dot(
        &self,
        a: &[impl Borrow<Prepared<R>>],
        b: &[impl Borrow<Prepared<R>>],
    ) -> Result<Poly<R>, Error> {
        fresh(&self.0.cx, |sum| self.dot_into(a, b, sum))
    }

    /// [`dot`](Self::dot) into `out`, whose storage is reused.
    ///
    /// ```
    /// use ringpoly::{Poly, ProductPlan};
    /// let (plan, mut out) = (ProductPlan::<i64>::new(3, 2)?, Poly::zero());
    /// let x = plan.prepare(&Poly::x())?;
    /// plan.dot_into(&[&x, &x], &[&x, &x], &mut out)?;
    /// assert_eq!(out.coeffs(), [0, 0, 2]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `dot`. `out` is then unchanged or zero.
    pub fn dot_into(
        &self,
        a: &[impl Borrow<Prepared<R>>],
        b: &[impl Borrow<Prepared<R>>],
        out: &mut Poly<R>,
    ) -> Result<(), Error> {
        if a.len() != b.len() {
            return Err(Error::LengthMismatch { expected: a.len(), found: b.len() });
        }
        if a.len() > self.0.terms {
            let what = "the number of products in one sum of this plan";
            return Err(Error::LimitExceeded { what, limit: self.0.terms as u64 });
        }
        let pair = |term: usize| (a[term].borrow(), b[term].borrow());
        let mut len = 0;
        for (a, b) in (0..a.len()).map(pair) {
            len = len.max(self.result_len(self.len_of(a)?, self.len_of(b)?)?);
        }
        if !self.0.convolution.transforms() {
            return self.sum_products(out, (0..a.len()).map(pair).map(|(a, b)| (&a.poly, &b.poly)));
        }
        self.sum_transformed(out, len, a.len(), |term| {
            let (a, b) = pair(term);
            (&a.transformed, &b.transformed)
        })
    }

    /// Checks an operand, and reduces it in a quotient ring.
    fn admit<'a>(&self, a: &'a Poly<R>) -> Result<Cow<'a, Poly<R>>, Error> {
        same_context(a.context(), &self.0.cx)?;
        match &self.0.ring {
            Some(ring) if a.coeffs().len() > ring.degree() => ring.reduce(a).map(Cow::Owned),
            _ => self.result_len(a.coeffs().len(), 1).map(|_| Cow::Borrowed(a)),
        }
    }

    fn len_of(&self, operand: &Prepared<R>) -> Result<usize, Error> {
        same_context(&operand.plan, self)?;
        if operand.len == SPOILED {
            return Err(Error::InvalidArgument("an operand's preparation failed".to_owned()));
        }
        Ok(operand.len)
    }

    /// How many coefficients the convolution gives for operands of these lengths.
    fn result_len(&self, a: usize, b: usize) -> Result<usize, Error> {
        let (len, limit) = (product_len(a, b), self.0.convolution.len());
        if len > limit && self.0.ring.is_none() {
            let what = "the number of coefficients in a product of this plan";
            return Err(Error::LimitExceeded { what, limit: limit as u64 });
        }
        Ok(len.min(limit))
    }

    fn sum_transformed<'a>(
        &self,
        out: &mut Poly<R>,
        len: usize,
        terms: usize,
        pair: impl Fn(usize) -> (&'a Operand<R>, &'a Operand<R>),
    ) -> Result<(), Error>
    where
        R: 'a,
    {
        out.overwrite(&self.0.cx, |sum| {
            try_resize(sum, len, R::zero_in(&self.0.cx))?;
            if len > 0 {
                self.0.convolution.dot_into(sum, 0, terms, pair)?;
            }
            self.reduce(sum)
        })
    }

    fn sum_products<'a>(
        &self,
        out: &mut Poly<R>,
        pairs: impl Iterator<Item = (&'a Poly<R>, &'a Poly<R>)> + Clone,
    ) -> Result<(), Error>
    where
        R: 'a,
    {
        let cx = &self.0.cx;
        let result = self.0.products.lend(|product| {
            out.overwrite(cx, |sum| {
                sum.clear();
                for (a, b) in pairs.clone() {
                    plain_product(product, a.coeffs(), b.coeffs(), cx)?;
                    R::add_slice_in(sum, product, cx)?;
                    sum.extend_from_slice(product.get(sum.len()..).unwrap_or_default());
                }
                self.reduce(sum)
            })
        });
        result.or_else(|error| {
            retry_exactly(error, self.0.ring.as_ref(), pairs, cx).map(|sum| *out = sum)
        })
    }

    fn reduce(&self, coeffs: &mut Vec<R>) -> Result<(), Error> {
        self.0.ring.as_ref().map_or(Ok(()), |ring| ring.reduce_in_place(coeffs))
    }
}

/// The length of an operand that an error or a panic left half written.
const SPOILED: usize = usize::MAX;

impl<R: Ring> PartialEq for ProductPlan<R> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        std::ptr::eq(a, b)
            || (&a.cx, &a.ring, a.terms, a.convolution.len())
                == (&b.cx, &b.ring, b.terms, b.convolution.len())
    }
}

impl<R: Ring> fmt::Debug for ProductPlan<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ProductPlan");
        match &self.0.ring {
            Some(ring) => fields.field("ring", ring),
            None => fields.field("context", &self.0.cx).field("len", &self.0.convolution.len()),
        };
        fields.field("terms", &self.0.terms).finish()
    }
}

impl<R: Ring> fmt::Debug for Prepared<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared").field("plan", &self.plan).finish_non_exhaustive()
    }
}
