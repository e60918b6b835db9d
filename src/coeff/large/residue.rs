//! Residues modulo a [`BigModulus`].

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::slice::{from_mut, from_ref};

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::barrett::{SHORT_LIMBS, add_short};
use super::modulus::BigModulus;
use super::multipliers::limb_products;
use super::sum::{LentLimbs, LimbResidue, Sum, add_each};
use crate::error::{Error, or_panic};
use crate::kernel::integer;
use crate::mul::Auto;
use crate::ring::Ring;
use crate::word::limbs::{add_assign, len_of, read_limbs, sub_assign, to_biguint, trimmed};

/// A residue modulo a run-time [`BigModulus`], which the polynomial keeps. Up to 512 bits it owns
/// no heap memory, and its sums and products allocate none.
///
/// A residue does not remember its modulus. One that is too large for the modulus it meets is
/// refused by polynomials and multipliers, and reduced by the scalar operations.
///
/// ```
/// use ringpoly::{BigModulus, Ring};
/// let m = BigModulus::new((1u128 << 127) - 1)?;
/// let big = m.element(1u128 << 64);
/// assert_eq!(big.mul_in(&big, &m), m.element(2));
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct BigZn(Limbs);

/// The value alone decides the form, so that equal values compare equal.
#[derive(Clone)]
enum Limbs {
    /// With a number of limbs above which all are zero.
    Inline(u8, [u64; SHORT_LIMBS]),
    /// More limbs than fit inline, the last one not zero.
    Heap(Box<[u64]>),
}

impl BigZn {
    /// The least non-negative representative, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::BigModulus::new(10u8)?.element(23).value(), 3u8.into());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn value(&self) -> BigUint {
        to_biguint(self.limbs())
    }

    #[inline]
    pub(super) fn from_value(value: &BigUint) -> Self {
        let (len, mut limbs) = (len_of(value), [0; SHORT_LIMBS]);
        if len > SHORT_LIMBS {
            return Self(Limbs::Heap(value.to_u64_digits().into()));
        }
        read_limbs(&mut limbs, value, 0);
        Self(Limbs::Inline(len as u8, limbs))
    }

    #[inline(always)]
    fn from_limbs(limbs: &[u64]) -> Self {
        let limbs = trimmed(limbs);
        if limbs.len() > SHORT_LIMBS {
            return Self(Limbs::Heap(limbs.into()));
        }
        let padded = std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0));
        Self(Limbs::Inline(limbs.len() as u8, padded))
    }

    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        match &self.0 {
            Limbs::Inline(_, limbs) => limbs,
            Limbs::Heap(limbs) => limbs,
        }
    }

    /// Exactly `width` limbs, if a glance shows that they are inline and that there are no more.
    #[inline(always)]
    fn within(&self, width: usize) -> Option<&[u64]> {
        match &self.0 {
            Limbs::Inline(used, limbs) if usize::from(*used) <= width => limbs.get(..width),
            _ => None,
        }
    }

    /// The same for the limbs of a residue that is reduced.
    #[inline(always)]
    fn reduced(&self, modulus: &[u64]) -> Option<&[u64]> {
        self.within(modulus.len()).filter(|limbs| is_below(limbs, modulus))
    }

    /// Whether it has fewer limbs than the modulus, and so is reduced. Padding it to see that
    /// would cost the length of the modulus.
    #[inline(always)]
    fn is_short(&self, cx: &BigModulus) -> bool {
        self.limbs().len() < cx.limbs().len()
    }

    /// The residue's limbs, exactly as many as the modulus has, unless it is too large.
    #[inline]
    fn limbs_below(&self, modulus: &[u64]) -> Option<Cow<'_, [u64]>> {
        let Some((low, high)) = self.limbs().split_at_checked(modulus.len()) else {
            return Some(padded(self.limbs(), modulus.len()).into());
        };
        let fits = high.iter().all(|&limb| limb == 0) && is_below(low, modulus);
        fits.then_some(low.into())
    }

    /// Like [`Self::limbs_below`], but reduces a residue that is too large.
    #[inline]
    fn residue(&self, cx: &BigModulus) -> Cow<'_, [u64]> {
        let reduce_foreign =
            || padded(&(self.value() % cx.value()).to_u64_digits(), cx.limbs().len());
        self.limbs_below(cx.limbs()).unwrap_or_else(|| reduce_foreign().into())
    }
}

/// Adds each of `terms` to its place in `sums`, or subtracts it.
#[inline]
fn add_or_subtract(sums: &mut [BigZn], terms: &[BigZn], subtracts: bool, cx: &BigModulus) {
    fn of_any_form(sum: &mut BigZn, term: &BigZn, subtracts: bool, cx: &BigModulus) {
        let (mut limbs, term) = (sum.residue(cx).into_owned(), term.residue(cx));
        let passes =
            if subtracts { sub_assign(&mut limbs, &term) } else { add_assign(&mut limbs, &term) };
        if subtracts && passes {
            add_assign(&mut limbs, cx.limbs());
        } else if !subtracts && (passes || !is_below(&limbs, cx.limbs())) {
            sub_assign(&mut limbs, cx.limbs());
        }
        *sum = if limbs.len() > SHORT_LIMBS && limbs.last() != Some(&0) {
            BigZn(Limbs::Heap(limbs.into()))
        } else {
            BigZn::from_limbs(&limbs)
        };
    }
    /// With no branch on the values, which would fail every other time.
    fn unrolled<const W: usize>(
        sums: &mut [BigZn],
        terms: &[BigZn],
        subtracts: bool,
        cx: &BigModulus,
    ) {
        let modulus = &cx.limbs()[..W];
        for (sum, term) in sums.iter_mut().zip(terms) {
            match (term.reduced(modulus).filter(|_| sum.reduced(modulus).is_some()), &mut sum.0) {
                (Some(term), Limbs::Inline(used, limbs)) => {
                    let mut x: [u64; W] = std::array::from_fn(|index| limbs[index]);
                    let is_negative = if subtracts {
                        add_short(&mut x, term, true)
                    } else {
                        !add_short(&mut x, term, false) & add_short(&mut x, modulus, true)
                    };
                    let mask = std::hint::select_unpredictable(is_negative, u64::MAX, 0);
                    add_short(
                        &mut x,
                        &std::array::from_fn::<_, W, _>(|index| modulus[index] & mask),
                        false,
                    );
                    limbs[..W].copy_from_slice(&x);
                    *used = W as u8;
                }
                _ => of_any_form(sum, term, subtracts, cx),
            }
        }
    }
    match cx.limbs().len() {
        1 => unrolled::<1>(sums, terms, subtracts, cx),
        2 => unrolled::<2>(sums, terms, subtracts, cx),
        3 => unrolled::<3>(sums, terms, subtracts, cx),
        4 => unrolled::<4>(sums, terms, subtracts, cx),
        5 => unrolled::<5>(sums, terms, subtracts, cx),
        6 => unrolled::<6>(sums, terms, subtracts, cx),
        7 => unrolled::<7>(sums, terms, subtracts, cx),
        8 => unrolled::<8>(sums, terms, subtracts, cx),
        _ => {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| of_any_form(sum, term, subtracts, cx))
        }
    }
}

#[inline(always)]
fn is_below(x: &[u64], modulus: &[u64]) -> bool {
    x.iter().rev().lt(modulus.iter().rev())
}

#[inline]
fn padded(limbs: &[u64], len: usize) -> Vec<u64> {
    limbs.iter().copied().chain(std::iter::repeat(0)).take(len).collect()
}

impl Ring for BigZn {
    type Context = BigModulus;
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;

    #[inline]
    fn zero_in(_: &BigModulus) -> Self {
        Self::from_limbs(&[])
    }

    #[inline]
    fn one_in(_: &BigModulus) -> Self {
        Self::from_limbs(&[1])
    }

    #[inline]
    fn add_in(&self, rhs: &Self, cx: &BigModulus) -> Self {
        let mut sum = self.clone();
        add_or_subtract(from_mut(&mut sum), from_ref(rhs), false, cx);
        sum
    }

    #[inline]
    fn sub_in(&self, rhs: &Self, cx: &BigModulus) -> Self {
        let mut difference = self.clone();
        add_or_subtract(from_mut(&mut difference), from_ref(rhs), true, cx);
        difference
    }

    #[inline]
    #[track_caller]
    fn mul_in(&self, rhs: &Self, cx: &BigModulus) -> Self {
        or_panic(self.try_mul_in(rhs, cx))
    }

    #[inline]
    fn try_add_assign_in(&mut self, rhs: &Self, cx: &BigModulus) -> Result<(), Error> {
        Self::add_slice_in(from_mut(self), from_ref(rhs), cx)
    }

    #[inline]
    fn try_sub_assign_in(&mut self, rhs: &Self, cx: &BigModulus) -> Result<(), Error> {
        Self::sub_slice_in(from_mut(self), from_ref(rhs), cx)
    }

    #[inline]
    fn try_mul_in(&self, rhs: &Self, cx: &BigModulus) -> Result<Self, Error> {
        let mut sum = Sum::new(Self::width(cx));
        sum.add_product(self, rhs, cx)?;
        sum.take(cx)
    }

    #[inline]
    fn is_zero_in(&self, cx: &BigModulus) -> bool {
        let is_zero = |limbs: &[u64]| limbs.iter().all(|&limb| limb == 0);
        match self.reduced(cx.limbs()) {
            Some(limbs) => is_zero(limbs),
            None if self.is_short(cx) => is_zero(self.limbs()),
            None => is_zero(&self.residue(cx)),
        }
    }

    #[inline]
    fn belongs_in(&self, cx: &BigModulus) -> bool {
        self.reduced(cx.limbs()).is_some()
            || self.is_short(cx)
            || self.limbs_below(cx.limbs()).is_some()
    }

    #[inline]
    fn inverse_in(&self, cx: &BigModulus) -> Result<Self, Error> {
        match integer::inverse(&self.value(), cx.value())? {
            Some(inverse) => Ok(Self::from_value(&inverse)),
            None if self.is_zero_in(cx) => Err(Error::DivisionByZero),
            None => Err(Error::not_invertible("the element")),
        }
    }

    #[inline]
    fn from_u64_in(n: u64, cx: &BigModulus) -> Result<Self, Error> {
        Ok(Self::from_limbs(&[if let [modulus] = cx.limbs() { n % modulus } else { n }]))
    }

    #[inline]
    fn from_bigint_in(n: &BigInt, cx: &BigModulus) -> Result<Self, Error> {
        Ok(cx.element(n.clone()))
    }

    #[inline]
    fn lift_in(&self, cx: &BigModulus) -> Option<BigRational> {
        Some(BigInt::from(self.value() % cx.value()).into())
    }

    #[inline]
    fn characteristic_in(cx: &BigModulus) -> Option<BigUint> {
        Some(cx.value().clone())
    }

    #[inline]
    fn is_field_in(cx: &BigModulus) -> bool {
        cx.is_prime()
    }

    #[inline]
    fn add_slice_in(sums: &mut [Self], terms: &[Self], cx: &BigModulus) -> Result<(), Error> {
        add_or_subtract(sums, terms, false, cx);
        Ok(())
    }

    #[inline]
    fn sub_slice_in(sums: &mut [Self], terms: &[Self], cx: &BigModulus) -> Result<(), Error> {
        add_or_subtract(sums, terms, true, cx);
        Ok(())
    }

    #[inline]
    fn add_scaled_in(
        sums: &mut [Self],
        terms: &[Self],
        factor: &Self,
        cx: &BigModulus,
    ) -> Result<(), Error> {
        add_each(sums, terms.iter().map(|term| (term, factor)), cx)
    }

    #[inline]
    fn add_products_in(
        sums: &mut [Self],
        a: &[Self],
        b: &[Self],
        cx: &BigModulus,
    ) -> Result<(), Error> {
        add_each(sums, a.iter().zip(b), cx)
    }

    limb_products!(@hooks);
    limb_products!(@sums);
}

impl LimbResidue for BigZn {
    #[inline]
    fn width(cx: &BigModulus) -> usize {
        cx.limbs().len()
    }

    #[inline]
    fn write_limbs(&self, out: &mut [u64], cx: &BigModulus) -> Result<(), Error> {
        match self.reduced(cx.limbs()) {
            Some(limbs) => out.copy_from_slice(limbs),
            None => out.copy_from_slice(&self.limbs_below(cx.limbs()).ok_or(Error::NotInRing)?),
        }
        Ok(())
    }

    #[inline]
    fn from_products(sum: &mut [u64], cx: &BigModulus) -> Result<Self, Error> {
        if let Some(barrett) = cx.short() {
            return Ok(Self(Limbs::Inline(Self::width(cx) as u8, barrett.reduce(sum))));
        }
        cx.reduce(sum)?;
        Ok(Self::from_limbs(&sum[..Self::width(cx)]))
    }
}

/// The reduction of short sums takes any limbs, so inline ones need not be below the modulus.
impl LentLimbs for BigZn {
    const IS_MONTGOMERY: bool = false;

    #[inline(always)]
    fn lend(&self, cx: &BigModulus) -> Cow<'_, [u64]> {
        self.within(Self::width(cx)).map_or_else(|| self.residue(cx), Cow::Borrowed)
    }
}

limb_products!([] BigZn);

impl PartialEq for BigZn {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.limbs() == other.limbs()
    }
}

impl Eq for BigZn {}

impl Hash for BigZn {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}

impl fmt::Display for BigZn {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for BigZn {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigZn({self})")
    }
}
