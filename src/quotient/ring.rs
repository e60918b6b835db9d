//! The ring R[x]/(f), as operations on polynomials.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::reduction::Reduction;
use super::thresholds::SHORT_OPERAND;
use super::widening::retry_exactly;
use crate::algebra::power_by;
use crate::error::{Error, try_resize, try_vec};
use crate::kernel::window::product_len;
use crate::mul::convolution::Convolution;
use crate::poly::Poly;
use crate::ring::{FixedRing, Multiplier, Ring, RingExt, Wrap, same_context};

/// The ring R\[x\]/(f), for any f of degree n ≥ 1 whose leading coefficient has an inverse.
///
/// Its methods take polynomials of any degree and return remainders, of degree below n. For
/// operators, and for polynomials over this ring, wrap them in [`element`](Self::element). Clones
/// share their tables, and a ring is `Send` and `Sync` if its coefficients are.
///
/// If `R` is not commutative, the coefficients of f must commute with everything for the product
/// to be associative; those of x^n ± 1 do. Nothing here runs in constant time.
///
/// ```
/// use ringpoly::{Fp, Poly, Quotient};
/// let ring = Quotient::<Fp<3329>>::negacyclic(256)?;
/// let last = Poly::monomial(Fp::new(1), 255);
/// assert_eq!(ring.mul(&last, &Poly::x())?, -Poly::one());
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Quotient<R: Ring>(Arc<Tables<R>>);

struct Tables<R: Ring> {
    modulus: Poly<R>,
    reduction: Reduction<R>,
    /// Transforms of length n that wrap around as the modulus does, where there are such.
    wrapped: Option<Convolution<R>>,
    is_field: OnceLock<bool>,
}

impl<R: Ring> Quotient<R> {
    /// R\[x\]/(x^`n` + 1).
    ///
    /// ```
    /// assert_eq!(ringpoly::Quotient::<i64>::negacyclic(2)?.modulus().coeffs(), [1, 0, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `n` is 0, [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn negacyclic(n: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::negacyclic_in(n, &())
    }

    /// R\[x\]/(x^`n` - 1).
    ///
    /// ```
    /// assert_eq!(ringpoly::Quotient::<i64>::cyclic(2)?.modulus().coeffs(), [-1, 0, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`negacyclic`](Self::negacyclic), and [`Error::Overflow`] for the unsigned
    /// machine integers, which cannot hold the -1.
    pub fn cyclic(n: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::cyclic_in(n, &())
    }
}

impl<R: Ring> Quotient<R> {
    /// R\[x\]/(`modulus`), with the context of `modulus`. It takes linear time if that has few
    /// terms, and a few products otherwise.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// let gf49 = ringpoly::Quotient::new(m.poly([3, 1, 1]))?;
    /// assert_eq!(gf49.pow(&m.poly([2, 5]), 48)?, m.poly([1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for zero, [`Error::InvalidArgument`] for another constant, or
    /// [`Error::NotInvertible`] for the leading coefficient.
    pub fn new(modulus: Poly<R>) -> Result<Self, Error> {
        let degree = require_degree(modulus.degree().ok_or(Error::DivisionByZero)?)?;
        let reduction = Reduction::new(&modulus)?;
        let wrapped = Some(reduction.wrap())
            .filter(|&wrap| wrap != Wrap::Plain)
            .map(|wrap| Convolution::new(wrap, degree, 1, modulus.context()))
            .filter(Convolution::transforms);
        Ok(Self(Arc::new(Tables { modulus, reduction, wrapped, is_field: OnceLock::new() })))
    }

    /// [`negacyclic`](Self::negacyclic) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Quotient, Zn};
    /// let m = Modulus::new(1 << 13)?;
    /// assert_eq!(Quotient::<Zn>::negacyclic_in(2, &m)?.modulus(), &m.poly([1, 0, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `negacyclic`.
    pub fn negacyclic_in(n: usize, cx: &R::Context) -> Result<Self, Error> {
        Self::binomial(n, R::one_in(cx), cx)
    }

    /// [`cyclic`](Self::cyclic) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Quotient, Zn};
    /// let m = Modulus::new(2048)?;
    /// assert_eq!(Quotient::<Zn>::cyclic_in(2, &m)?.modulus(), &m.poly([-1, 0, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `cyclic`.
    pub fn cyclic_in(n: usize, cx: &R::Context) -> Result<Self, Error> {
        Self::binomial(n, R::one_in(cx).try_neg(cx)?, cx)
    }

    fn binomial(n: usize, constant: R, cx: &R::Context) -> Result<Self, Error> {
        let mut coeffs = try_vec(R::zero_in(cx), require_degree(n)?.saturating_add(1))?;
        (coeffs[0], coeffs[n]) = (constant, R::one_in(cx));
        Self::new(Poly::from_parts(coeffs, cx.clone()))
    }

    /// The polynomial f.
    ///
    /// ```
    /// assert_eq!(ringpoly::Quotient::<i64>::negacyclic(1)?.modulus().coeffs(), [1, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn modulus(&self) -> &Poly<R> {
        &self.0.modulus
    }

    /// The degree n of f.
    ///
    /// ```
    /// assert_eq!(ringpoly::Quotient::<i64>::cyclic(509)?.degree(), 509);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn degree(&self) -> usize {
        self.modulus().coeffs().len() - 1
    }

    /// The remainder of `a`: in linear time if f has few terms, else at the cost of a division.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// assert_eq!(Quotient::cyclic(2)?.reduce(&Poly::new(vec![1, 2, 3]))?.coeffs(), [4, 2]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], or [`Error::Overflow`] if the result does not fit.
    pub fn reduce(&self, a: &Poly<R>) -> Result<Poly<R>, Error> {
        same_context(a.context(), self.context())?;
        self.remainder(a).or_else(|error| {
            retry_exactly(error, Some(self), [(a, &Poly::one_in(a.context()))], a.context())
        })
    }

    /// The remainder of a·b.
    ///
    /// Modulo x^n ± 1 with n a power of two, and over a word-sized modulus, the transforms have
    /// length n and no padding. Otherwise it costs a full product and a [`reduce`](Self::reduce).
    ///
    /// ```
    /// let (gaussian, z) = (ringpoly::Quotient::negacyclic(2)?, ringpoly::Poly::new(vec![2, 1]));
    /// assert_eq!(gaussian.mul(&z, &z)?.coeffs(), [3, 4]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`], [`Error::Overflow`] if the result does not fit,
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>, Error> {
        fresh(self.context(), |product| self.mul_into(a, b, product))
    }

    /// [`mul`](Self::mul) into `out`, whose storage is reused. Over a word-sized modulus, with
    /// operands of degree below n, repeated calls do not allocate.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// let (ring, mut out) = (Quotient::<i64>::negacyclic(2)?, Poly::zero());
    /// ring.mul_into(&Poly::x(), &Poly::x(), &mut out)?;
    /// assert_eq!(out.coeffs(), [-1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `mul`. `out` is then unchanged or zero.
    #[inline]
    pub fn mul_into(&self, a: &Poly<R>, b: &Poly<R>, out: &mut Poly<R>) -> Result<(), Error> {
        let cx = self.context();
        same_context(a.context(), cx)?;
        same_context(b.context(), cx)?;
        out.overwrite(cx, |product| self.mul_slices(product, a.coeffs(), b.coeffs())).or_else(
            |error| retry_exactly(error, Some(self), [(a, b)], cx).map(|product| *out = product),
        )
    }

    /// The remainder of `a` to the power `exponent`, with 0^0 = 1, in little more than one product
    /// for each bit.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient};
    /// let golden = Quotient::new(Poly::new(vec![-1i64, -1, 1]))?;
    /// assert_eq!(golden.pow(&Poly::x(), 10)?.coeffs(), [34, 55]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`mul`](Self::mul), for any power on the way. Over Z and Q,
    /// [`Error::LimitExceeded`] if coefficients are on their way past 2^32 bits.
    pub fn pow(&self, a: &Poly<R>, exponent: u64) -> Result<Poly<R>, Error> {
        self.pow_big(a, &exponent.into())
    }

    /// [`pow`](Self::pow) with an exponent of any size.
    ///
    /// ```
    /// use ringpoly::{Poly, Quotient, num_bigint::BigUint};
    /// let huge = BigUint::from(10u8).pow(100);
    /// assert_eq!(Quotient::<i64>::cyclic(3)?.pow_big(&Poly::x(), &huge)?, Poly::x());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `pow`.
    pub fn pow_big(&self, a: &Poly<R>, exponent: &BigUint) -> Result<Poly<R>, Error> {
        let cx = self.context();
        let poly = |coeffs: &[R]| Poly::from_parts(coeffs.to_vec(), cx.clone());
        let power = power_by(self.reduce(a)?.into_coeffs(), exponent, cx, |a, b| {
            let product = fresh(cx, |out| out.overwrite(cx, |out| self.mul_slices(out, a, b)));
            let retry = |error| retry_exactly(error, Some(self), [(&poly(a), &poly(b))], cx);
            product.or_else(retry).map(Poly::into_coeffs)
        })?;
        Ok(Poly::from_parts(power, cx.clone()))
    }

    /// The context of the coefficients.
    ///
    /// ```
    /// use ringpoly::{Modulus, Quotient, Zn};
    /// assert_eq!(Quotient::<Zn>::cyclic_in(4, &Modulus::new(10)?)?.context().value(), 10);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn context(&self) -> &R::Context {
        self.modulus().context()
    }

    pub(super) fn wrap(&self) -> Wrap {
        self.0.reduction.wrap()
    }

    /// Whether f is irreducible over a finite field or Q. Over other fields that is not known.
    pub(super) fn is_field(&self) -> bool {
        if !R::is_field_in(self.context()) {
            return false;
        } else if let Some(&known) = self.0.is_field.get() {
            return known;
        }
        // Outside the lock: a rayon worker that waits inside a product may take a job that asks too.
        match self.modulus().is_irreducible() {
            Err(Error::OutOfMemory { .. }) => false,
            verdict => *self.0.is_field.get_or_init(|| verdict == Ok(true)),
        }
    }

    pub(super) fn reduce_in_place(&self, coeffs: &mut Vec<R>) -> Result<(), Error> {
        self.0.reduction.reduce(coeffs, self.degree(), self.context())
    }

    /// [`Self::reduce`] in the ring's own arithmetic alone.
    pub(super) fn remainder(&self, a: &Poly<R>) -> Result<Poly<R>, Error> {
        Ok(Poly::from_parts(self.reduced(a.coeffs())?.into_owned(), self.context().clone()))
    }

    #[inline]
    pub(super) fn reduced<'a>(&self, coeffs: &'a [R]) -> Result<Cow<'a, [R]>, Error> {
        let mut coeffs = Cow::Borrowed(coeffs);
        if coeffs.len() > self.degree() {
            self.reduce_in_place(coeffs.to_mut())?;
        }
        Ok(coeffs)
    }

    #[inline]
    fn mul_slices(&self, out: &mut Vec<R>, a: &[R], b: &[R]) -> Result<(), Error> {
        let cx = self.context();
        let (a, b) = (&*self.reduced(a)?, &*self.reduced(b)?);
        if let Some(wrapped) = &self.0.wrapped
            && a.len().min(b.len()) > SHORT_OPERAND
            && product_len(a.len(), b.len()) > self.degree()
        {
            try_resize(out, self.degree(), R::zero_in(cx))?;
            return wrapped.mul_once(out, a, b);
        }
        plain_product(out, a, b, cx)?;
        self.reduce_in_place(out)
    }
}

fn require_degree(degree: usize) -> Result<usize, Error> {
    let cause = "the modulus of a quotient ring must have degree at least 1";
    if degree > 0 { Ok(degree) } else { Err(Error::InvalidArgument(cause.to_owned())) }
}

/// Makes `out` the whole of a·b.
pub(super) fn plain_product<R: Ring>(
    out: &mut Vec<R>,
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    try_resize(out, product_len(a.len(), b.len()), R::zero_in(cx))?;
    if std::ptr::eq(a, b) {
        R::Multiplier::default().square_into(out, 0, a, cx)
    } else {
        R::Multiplier::default().mul_into(out, 0, a, b, cx)
    }
}

/// What `write` puts into a new polynomial, without the room that it needed on the way.
pub(super) fn fresh<R: Ring>(
    cx: &R::Context,
    write: impl FnOnce(&mut Poly<R>) -> Result<(), Error>,
) -> Result<Poly<R>, Error> {
    let mut poly = Poly::zero_in(cx);
    write(&mut poly)?;
    let mut coeffs = poly.into_coeffs();
    coeffs.shrink_to(coeffs.len().max(16));
    Ok(Poly::from_parts(coeffs, cx.clone()))
}

impl<R: Ring> PartialEq for Quotient<R> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.modulus() == other.modulus()
    }
}

impl<R: Ring + Eq> Eq for Quotient<R> where R::Context: Eq {}

/// Shows only the nonzero terms of f, by power, since most moduli are long and sparse.
impl<R: Ring> fmt::Debug for Quotient<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.modulus().coeffs().iter().enumerate();
        f.write_str("Quotient(")?;
        f.debug_map()
            .entries(terms.filter(|(_, coeff)| !coeff.is_zero_in(self.context())))
            .finish()?;
        write!(f, ", {:?})", self.context())
    }
}
