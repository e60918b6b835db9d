//! The [`Ring`] trait.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::{AnyRingProduct, Multiplier, RingExt};
use crate::Error;
use crate::word::Reducer;

/// Residues that only this crate can write to.
pub struct LentWords<'a>(pub(crate) &'a mut [u64]);

/// A coefficient type: an associative ring with 1, commutative or not.
///
/// Five methods are required; the rest have defaults that are right for any ring, and overriding
/// them unlocks more operations or more speed. A type with the num-traits operators needs only
/// [`NumRing`](crate::NumRing). A ring need not be `Send`, `Sync` or `'static`, so only built-in
/// rings use threads. Items hidden from these docs may change: do not call or override them.
///
/// ```
/// use ringpoly::{Poly, Ring, mul::Karatsuba};
///
/// /// Subsets of eight things, under symmetric difference and intersection.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Set(u8);
///
/// impl Ring for Set {
///     type Context = ();
///     type Multiplier = Karatsuba;
///     const COMMUTATIVE: bool = true;
///     fn zero_in(_: &()) -> Self { Set(0) }
///     fn one_in(_: &()) -> Self { Set(0xff) }
///     fn add_in(&self, rhs: &Self, _: &()) -> Self { Set(self.0 ^ rhs.0) }
///     fn sub_in(&self, rhs: &Self, _: &()) -> Self { Set(self.0 ^ rhs.0) }
///     fn mul_in(&self, rhs: &Self, _: &()) -> Self { Set(self.0 & rhs.0) }
/// }
///
/// let p = Poly::new(vec![Set(3), Set(6)]);
/// assert_eq!(p.square().coeffs(), [Set(3), Set(0), Set(6)]);
/// ```
pub trait Ring: Clone + PartialEq + Debug {
    /// What is chosen at run time, such as a modulus; `()` for a ring fixed at compile time.
    /// A polynomial keeps one copy for all its coefficients.
    type Context: Clone + PartialEq + Debug;

    /// What `*` on polynomials uses.
    type Multiplier: Multiplier<Self> + Default;

    /// Whether a·b = b·a always holds.
    const COMMUTATIVE: bool = false;

    /// False where operations round, as for floats. Such a ring gets only stable algorithms.
    const EXACT: bool = true;

    /// The additive identity.
    fn zero_in(cx: &Self::Context) -> Self;

    /// The multiplicative identity.
    fn one_in(cx: &Self::Context) -> Self;

    /// `self + rhs`. A bounded ring panics on overflow.
    fn add_in(&self, rhs: &Self, cx: &Self::Context) -> Self;

    /// `self - rhs`. A bounded ring panics on overflow.
    fn sub_in(&self, rhs: &Self, cx: &Self::Context) -> Self;

    /// `self · rhs`. A bounded ring panics on overflow.
    fn mul_in(&self, rhs: &Self, cx: &Self::Context) -> Self;

    /// `-self`. A bounded ring panics on overflow.
    #[inline]
    fn neg_in(&self, cx: &Self::Context) -> Self {
        Self::zero_in(cx).sub_in(self, cx)
    }

    /// Whether this is the additive identity.
    #[inline]
    fn is_zero_in(&self, cx: &Self::Context) -> bool {
        *self == Self::zero_in(cx)
    }

    /// Whether this is a valid element under `cx`. Polynomials refuse other coefficients.
    #[inline]
    fn belongs_in(&self, _cx: &Self::Context) -> bool {
        true
    }

    /// `self += rhs`, as the algorithms call it. Override it to work in place.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`] and leaves `self` as it was.
    #[inline]
    fn try_add_assign_in(&mut self, rhs: &Self, cx: &Self::Context) -> Result<(), Error> {
        *self = self.add_in(rhs, cx);
        Ok(())
    }

    /// `self -= rhs`, as the algorithms call it. Override it to work in place.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`] and leaves `self` as it was.
    #[inline]
    fn try_sub_assign_in(&mut self, rhs: &Self, cx: &Self::Context) -> Result<(), Error> {
        *self = self.sub_in(rhs, cx);
        Ok(())
    }

    /// `self · rhs`, as the algorithms call it.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`].
    #[inline]
    fn try_mul_in(&self, rhs: &Self, cx: &Self::Context) -> Result<Self, Error> {
        Ok(self.mul_in(rhs, cx))
    }

    /// The two-sided inverse. The default knows only those of 1 and -1.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for zero, [`Error::NotInvertible`] for another non-unit.
    fn inverse_in(&self, cx: &Self::Context) -> Result<Self, Error> {
        let one = Self::one_in(cx);
        if *self == one || self.try_add(&one, cx).is_ok_and(|sum| sum.is_zero_in(cx)) {
            Ok(self.clone())
        } else if self.is_zero_in(cx) {
            Err(Error::DivisionByZero)
        } else {
            Err(Error::not_invertible("the element"))
        }
    }

    /// The only q with q·`divisor` = `self`. The default multiplies by the inverse.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`]; [`Error::InexactDivision`] if there is no such q;
    /// [`Error::NotInvertible`] if the ring cannot single one out.
    fn div_exact_in(&self, divisor: &Self, cx: &Self::Context) -> Result<Self, Error> {
        self.try_mul_in(&divisor.inverse_in(cx)?, cx)
    }

    /// The image of `n`: 1 added up `n` times.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`].
    fn from_u64_in(n: u64, cx: &Self::Context) -> Result<Self, Error> {
        Self::from_bigint_in(&BigInt::from(n), cx)
    }

    /// The image of any integer. The default doubles and adds, bit by bit.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`].
    fn from_bigint_in(n: &BigInt, cx: &Self::Context) -> Result<Self, Error> {
        let one = Self::one_in(cx);
        let unit = if n.sign() == Sign::Minus { one.try_neg(cx)? } else { one };
        (0..n.bits()).rev().try_fold(Self::zero_in(cx), |image, bit| {
            let doubled = image.try_add(&image, cx)?;
            if n.magnitude().bit(bit) { doubled.try_add(&unit, cx) } else { Ok(doubled) }
        })
    }

    /// This element as a number, in rings made only of numbers: its value in Z or Q, its least
    /// non-negative representative in Z/n. `None`, the default, for every element of other rings.
    fn lift_in(&self, _cx: &Self::Context) -> Option<BigRational> {
        None
    }

    /// The least n > 0 whose image is zero, or 0 if there is none. `None`, the default, if unknown.
    fn characteristic_in(_cx: &Self::Context) -> Option<BigUint> {
        None
    }

    /// Whether the ring is known to be commutative with an inverse for every nonzero element.
    fn is_field_in(_cx: &Self::Context) -> bool {
        false
    }

    /// The principal square root, in an inexact ring that has one.
    #[doc(hidden)]
    fn sqrt_in(&self, _cx: &Self::Context) -> Option<Self> {
        None
    }

    /// The absolute value, in an inexact ring.
    #[doc(hidden)]
    fn magnitude_in(&self, _cx: &Self::Context) -> Option<f64> {
        None
    }

    /// Shows `visit` the numbers that this element is made of, and returns its total degree in
    /// any inner variables.
    #[doc(hidden)]
    fn visit_numbers_in(&self, visit: &mut dyn FnMut(&BigRational), cx: &Self::Context) -> usize {
        self.lift_in(cx).iter().for_each(visit);
        0
    }

    /// This element and its modulus, in a ring of word-sized residues.
    #[doc(hidden)]
    fn word_in(&self, _cx: &Self::Context) -> Option<(u64, Reducer)> {
        None
    }

    /// Lends the residues of such a ring to a transform.
    #[doc(hidden)]
    fn transform_words_in(
        _values: &mut [Self],
        _transform: &dyn Fn(LentWords) -> Result<(), Error>,
    ) -> Result<(), Error> {
        Err(Error::Unsupported("the ring's elements are not words"))
    }

    /// The schoolbook product, with the contract of [`Multiplier::mul_into`].
    #[doc(hidden)]
    fn schoolbook_in(
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        cx: &Self::Context,
    ) -> Result<(), Error> {
        Self::schoolbook_by_terms(out, start, a, b, cx)
    }

    /// Adds `terms[i]`·`factor` to each `sums[i]`; the slices have one length.
    #[doc(hidden)]
    fn add_scaled_in(
        sums: &mut [Self],
        terms: &[Self],
        factor: &Self,
        cx: &Self::Context,
    ) -> Result<(), Error> {
        let mut pairs = sums.iter_mut().zip(terms);
        pairs.try_for_each(|(sum, term)| sum.try_add_assign_in(&term.try_mul_in(factor, cx)?, cx))
    }

    /// Runs `product`. A bounded ring reruns it in a wider one after an overflow on the way.
    #[doc(hidden)]
    #[inline]
    fn run_exactly_in(
        product: &impl AnyRingProduct,
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        cx: &Self::Context,
    ) -> Result<(), Error> {
        product.run(out, start, a, b, cx)
    }
}
