//! Products of many factors.

use std::borrow::{Borrow, Cow};
use std::iter::Product;

use crate::error::{Error, MAX_LEN, or_panic};
use crate::poly::Poly;
use crate::ring::{FixedRing, Ring, same_context};

impl<R: Ring> Poly<R> {
    /// `factors.product()` without the panic: the product, in order, through a tree balanced by
    /// degree. It costs a logarithmic factor more than one product of the result's length.
    ///
    /// ```
    /// use ringpoly::Poly;
    /// let factors = (1..=3i64).map(|root| Poly::new(vec![-root, 1]));
    /// assert_eq!(Poly::try_product(factors)?.coeffs(), [-6, 11, -6, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul), for the result or for a partial product.
    pub fn try_product(factors: impl IntoIterator<Item = impl Borrow<Self>>) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::try_product_in(factors, &())
    }
}

impl<R: Ring> Poly<R> {
    /// [`try_product`](Self::try_product) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Poly};
    /// let m = Modulus::new(5)?;
    /// let factors = (0..5).map(|root| m.poly([-root, 1]));
    /// assert_eq!(Poly::try_product_in(factors, &m)?, m.poly([0, -1, 0, 0, 0, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_mul`](Self::try_mul), for the result or for a partial product.
    pub fn try_product_in(
        factors: impl IntoIterator<Item = impl Borrow<Self>>,
        cx: &R::Context,
    ) -> Result<Self, Error> {
        let held: Vec<_> = factors.into_iter().collect();
        let mut factors: Vec<(&Self, usize)> = Vec::with_capacity(held.len());
        let mut len = 0usize;
        for factor in held.iter().map(Borrow::<Self>::borrow) {
            same_context(cx, &factor.cx)?;
            factors.push((factor, len));
            len = len.saturating_add(factor.coeffs.len());
        }
        if factors.is_empty() {
            Ok(Self::one_in(cx))
        } else if factors.iter().any(|(factor, _)| factor.is_zero()) {
            Ok(Self::zero_in(cx))
        } else if len - factors.len() >= MAX_LEN {
            Err(Error::TooLong)
        } else {
            balanced(&factors, len).map(Cow::into_owned)
        }
    }
}

/// Each factor comes with the total length of those before it; `end` is that past the last.
fn balanced<'a, R: Ring>(
    factors: &[(&'a Poly<R>, usize)],
    end: usize,
) -> Result<Cow<'a, Poly<R>>, Error> {
    if let [(factor, _)] = factors {
        return Ok(Cow::Borrowed(factor));
    }
    let middle = factors[0].1.midpoint(end);
    let split = factors.partition_point(|&(_, before)| before < middle).clamp(1, factors.len() - 1);
    let (left, right) = factors.split_at(split);
    balanced(left, right[0].1)?.try_mul(&*balanced(right, end)?).map(Cow::Owned)
}

/// See [`Poly::try_product`]. An empty product would not know its modulus, so a ring with a
/// context has [`Poly::try_product_in`] instead.
impl<R: FixedRing, P: Borrow<Poly<R>>> Product<P> for Poly<R> {
    #[track_caller]
    fn product<I: Iterator<Item = P>>(factors: I) -> Self {
        or_panic(Self::try_product(factors))
    }
}
