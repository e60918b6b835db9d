//! The [`Ring`] trait.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::{AnyRingProduct, Makeup, Multiplier, RingExt, slices};
use crate::Error;
use crate::kernel::costs::KARATSUBA_BASE;

/// A coefficient type: an associative ring with 1, commutative or not.
///
/// Five methods are required; the rest have defaults that are right for any ring, and overriding
/// them unlocks more operations or more speed. A type with the num-traits operators needs only
/// [`NumRing`](crate::NumRing). A ring need not be `Send`, `Sync` or `'static`, so only built-in
/// rings use threads. Items hidden from these docs may change: do not call or override them.
///
/// Operators and algebra work through the methods on slices, from
/// [`add_slice_in`](Self::add_slice_in) on, so those are the ones to override for speed. Each goes as
/// far as its shortest slice. Modulo a word they refuse the elements of a larger modulus with
/// [`Error::NotInRing`], and change nothing.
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

    /// What the elements are made of, in a built-in ring.
    #[doc(hidden)]
    const MAKEUP: Makeup<Self> = Makeup::Opaque;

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

    /// The k of a field of p^k elements, and `None` for every other ring. The default knows the
    /// integers modulo a prime. A larger field that overrides this and
    /// [`from_coordinates_in`](Self::from_coordinates_in) gets factoring, roots and square roots.
    fn field_degree_in(cx: &Self::Context) -> Option<usize> {
        let is_finite = Self::characteristic_in(cx).is_some_and(|n| n.bits() > 0);
        (is_finite && Self::is_field_in(cx) && Self::one_in(cx).lift_in(cx).is_some()).then_some(1)
    }

    /// In a field of p^k elements, the one with these k coordinates over the integers modulo p, in
    /// any fixed basis. They need not be below p.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] for another number of coordinates. The default takes one.
    fn from_coordinates_in(coordinates: &[u64], cx: &Self::Context) -> Result<Self, Error> {
        match *coordinates {
            [only] => Self::from_u64_in(only, cx),
            _ => Err(Error::LengthMismatch { expected: 1, found: coordinates.len() }),
        }
    }

    /// Adds each of `terms` to its place in `sums`.
    ///
    /// # Errors
    /// Those of [`try_add_assign_in`](Self::try_add_assign_in). `sums` is then as it was.
    #[inline]
    fn add_slice_in(sums: &mut [Self], terms: &[Self], cx: &Self::Context) -> Result<(), Error> {
        slices::all_or_none(sums, terms, cx, Self::try_add_assign_in, Self::try_sub_assign_in)
    }

    /// Subtracts each of `terms` from its place in `sums`.
    ///
    /// # Errors
    /// Those of [`try_sub_assign_in`](Self::try_sub_assign_in). `sums` is then as it was.
    #[inline]
    fn sub_slice_in(sums: &mut [Self], terms: &[Self], cx: &Self::Context) -> Result<(), Error> {
        slices::all_or_none(sums, terms, cx, Self::try_sub_assign_in, Self::try_add_assign_in)
    }

    /// Negates each of `values`.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`], perhaps after it has changed some values.
    #[inline]
    fn neg_slice_in(values: &mut [Self], cx: &Self::Context) -> Result<(), Error> {
        values.iter_mut().try_for_each(|value| value.try_neg(cx).map(|negated| *value = negated))
    }

    /// Multiplies each of `values` by `factor`, which stands on the right.
    ///
    /// # Errors
    /// As for [`neg_slice_in`](Self::neg_slice_in).
    #[inline]
    fn scale_slice_in(values: &mut [Self], factor: &Self, cx: &Self::Context) -> Result<(), Error> {
        values.iter_mut().try_for_each(|x| x.try_mul_in(factor, cx).map(|scaled| *x = scaled))
    }

    /// Multiplies each `values[i]` by `factors[i]`, which stands on the right.
    ///
    /// # Errors
    /// As for [`neg_slice_in`](Self::neg_slice_in).
    #[inline]
    fn mul_slice_in(
        values: &mut [Self],
        factors: &[Self],
        cx: &Self::Context,
    ) -> Result<(), Error> {
        let mut pairs = values.iter_mut().zip(factors);
        pairs.try_for_each(|(x, y)| x.try_mul_in(y, cx).map(|product| *x = product))
    }

    /// Adds `terms[i]`·`factor` to each `sums[i]`.
    ///
    /// # Errors
    /// As for [`neg_slice_in`](Self::neg_slice_in).
    #[inline]
    fn add_scaled_in(
        sums: &mut [Self],
        terms: &[Self],
        factor: &Self,
        cx: &Self::Context,
    ) -> Result<(), Error> {
        let mut pairs = sums.iter_mut().zip(terms);
        pairs.try_for_each(|(sum, term)| sum.try_add_assign_in(&term.try_mul_in(factor, cx)?, cx))
    }

    /// Adds `a[i]`·`b[i]` to each `sums[i]`.
    ///
    /// # Errors
    /// As for [`neg_slice_in`](Self::neg_slice_in).
    #[inline]
    fn add_products_in(
        sums: &mut [Self],
        a: &[Self],
        b: &[Self],
        cx: &Self::Context,
    ) -> Result<(), Error> {
        let mut triples = sums.iter_mut().zip(a).zip(b);
        triples.try_for_each(|((sum, x), y)| sum.try_add_assign_in(&x.try_mul_in(y, cx)?, cx))
    }

    /// The sum of all `a[i]`·`b[i]`.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`] if a partial sum does not fit.
    #[inline]
    fn dot_in(a: &[Self], b: &[Self], cx: &Self::Context) -> Result<Self, Error> {
        slices::sum_of_products(a.iter().zip(b), cx)
    }

    /// The sum of all `coeffs[i]`·`x`^i. The default is Horner's rule.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`] if a step does not fit.
    #[inline]
    fn eval_slice_in(coeffs: &[Self], x: &Self, cx: &Self::Context) -> Result<Self, Error> {
        slices::horner(coeffs, x, cx)
    }

    /// Inverts each of `values`. In a commutative ring of known, positive characteristic the
    /// default takes one inverse in all, and three products for each value.
    ///
    /// # Errors
    /// That of [`inverse_in`](Self::inverse_in) for the first value that has no inverse. `values`
    /// is then as it was.
    #[inline]
    fn invert_slice_in(values: &mut [Self], cx: &Self::Context) -> Result<(), Error> {
        slices::invert(values, cx)
    }

    /// The schoolbook product, with the contract of [`Multiplier::mul_into`]. Every recursive
    /// multiplier ends in it.
    ///
    /// # Errors
    /// A bounded ring returns [`Error::Overflow`] if a partial sum does not fit.
    #[inline]
    fn schoolbook_in(
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        cx: &Self::Context,
    ) -> Result<(), Error> {
        Self::schoolbook_by_terms(out, start, a, b, cx)
    }

    /// The length up to which [`schoolbook_in`](Self::schoolbook_in) beats a step of Karatsuba's
    /// product. The recursive multipliers stop by it, unless they are given a base case.
    #[inline]
    fn base_case_in(_cx: &Self::Context) -> usize {
        KARATSUBA_BASE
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
