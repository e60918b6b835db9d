//! Residues modulo a [`BigModulus`].

use std::borrow::Cow;
use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::modulus::{BigModulus, unrolled};
use super::product::{LimbResidue, limb_products};
use crate::error::{Error, or_panic};
use crate::kernel::limbs;
use crate::mul::Auto;
use crate::ring::Ring;
use crate::word::limbs::{add_assign, sub_assign, to_biguint, trimmed};

const INLINE_LIMBS: usize = 8;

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
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BigZn(Limbs);

/// The value alone decides the form, so that equal values compare equal.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Limbs {
    Inline([u64; INLINE_LIMBS]),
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
    pub fn value(&self) -> BigUint {
        to_biguint(self.limbs())
    }

    pub(super) fn from_value(value: &BigUint) -> Self {
        Self::from_limbs(&value.to_u64_digits())
    }

    #[inline(always)]
    fn from_limbs(limbs: &[u64]) -> Self {
        let limbs = if limbs.len() > INLINE_LIMBS { trimmed(limbs) } else { limbs };
        if limbs.len() > INLINE_LIMBS {
            return Self(Limbs::Heap(limbs.into()));
        }
        Self(Limbs::Inline(std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0))))
    }

    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        match &self.0 {
            Limbs::Inline(limbs) => limbs,
            Limbs::Heap(limbs) => limbs,
        }
    }

    /// Whether it has fewer limbs than the modulus, and so is reduced. Padding it to see that
    /// would cost the length of the modulus.
    #[inline(always)]
    fn is_short(&self, cx: &BigModulus) -> bool {
        self.limbs().len() < cx.limbs().len()
    }

    /// The residue's limbs, exactly as many as the modulus has, unless it is too large.
    #[inline(always)]
    fn limbs_below(&self, modulus: &[u64]) -> Option<Cow<'_, [u64]>> {
        let Some((low, high)) = self.limbs().split_at_checked(modulus.len()) else {
            return Some(padded(self.limbs(), modulus.len()).into());
        };
        let fits = high.iter().all(|&limb| limb == 0) && is_below(low, modulus);
        fits.then_some(low.into())
    }

    /// Like [`Self::limbs_below`], but reduces a residue that is too large.
    #[inline(always)]
    fn residue(&self, cx: &BigModulus, width: usize) -> Cow<'_, [u64]> {
        #[cold]
        fn reduce_foreign(foreign: &BigZn, cx: &BigModulus) -> Vec<u64> {
            padded(&(foreign.value() % cx.value()).to_u64_digits(), cx.limbs().len())
        }
        self.limbs_below(&cx.limbs()[..width]).unwrap_or_else(|| reduce_foreign(self, cx).into())
    }

    /// Applies `operation` to a copy of the limbs of `self`, those of `rhs` and the modulus.
    #[inline(always)]
    fn combine(
        &self,
        rhs: &Self,
        cx: &BigModulus,
        operation: impl Fn(&mut [u64], &[u64], &[u64]),
    ) -> Self {
        unrolled(
            cx.limbs().len(),
            #[inline(always)]
            |width| {
                let mut buffer = Buffer::default();
                let result = buffer.zeros(width);
                result.copy_from_slice(&self.residue(cx, width));
                operation(result, &rhs.residue(cx, width)[..width], &cx.limbs()[..width]);
                Self::from_limbs(result)
            },
        )
    }
}

#[inline(always)]
fn is_below(x: &[u64], modulus: &[u64]) -> bool {
    x.iter().rev().lt(modulus.iter().rev())
}

fn padded(limbs: &[u64], len: usize) -> Vec<u64> {
    limbs.iter().copied().chain(std::iter::repeat(0)).take(len).collect()
}

/// Room for a product, on the stack where the residues are inline.
#[derive(Default)]
struct Buffer {
    stack: [u64; 2 * INLINE_LIMBS],
    heap: Vec<u64>,
}

impl Buffer {
    #[inline(always)]
    fn zeros(&mut self, len: usize) -> &mut [u64] {
        if len <= self.stack.len() {
            return &mut self.stack[..len];
        }
        self.heap = vec![0; len];
        &mut self.heap
    }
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

    fn add_in(&self, rhs: &Self, cx: &BigModulus) -> Self {
        self.combine(
            rhs,
            cx,
            #[inline(always)]
            |sum, term, modulus| {
                if add_assign(sum, term) || !is_below(sum, modulus) {
                    sub_assign(sum, modulus);
                }
            },
        )
    }

    fn sub_in(&self, rhs: &Self, cx: &BigModulus) -> Self {
        self.combine(
            rhs,
            cx,
            #[inline(always)]
            |difference, term, modulus| {
                if sub_assign(difference, term) {
                    add_assign(difference, modulus);
                }
            },
        )
    }

    #[track_caller]
    fn mul_in(&self, rhs: &Self, cx: &BigModulus) -> Self {
        or_panic(self.try_mul_in(rhs, cx))
    }

    fn try_mul_in(&self, rhs: &Self, cx: &BigModulus) -> Result<Self, Error> {
        let (width, mut buffer) = (Self::width(cx), Buffer::default());
        let product = buffer.zeros(2 * width);
        limbs::mul_into(product, &self.residue(cx, width), &rhs.residue(cx, width))?;
        Self::from_products(product, cx)
    }

    fn is_zero_in(&self, cx: &BigModulus) -> bool {
        let is_zero = |limbs: &[u64]| limbs.iter().all(|&limb| limb == 0);
        if self.is_short(cx) {
            is_zero(self.limbs())
        } else {
            is_zero(&self.residue(cx, Self::width(cx)))
        }
    }

    fn belongs_in(&self, cx: &BigModulus) -> bool {
        self.is_short(cx) || self.limbs_below(cx.limbs()).is_some()
    }

    fn inverse_in(&self, cx: &BigModulus) -> Result<Self, Error> {
        match self.value().modinv(cx.value()) {
            Some(inverse) => Ok(Self::from_value(&inverse)),
            None if self.is_zero_in(cx) => Err(Error::DivisionByZero),
            None => Err(Error::not_invertible("the element")),
        }
    }

    fn from_u64_in(n: u64, cx: &BigModulus) -> Result<Self, Error> {
        Ok(Self::from_limbs(&[if let [modulus] = cx.limbs() { n % modulus } else { n }]))
    }

    fn from_bigint_in(n: &BigInt, cx: &BigModulus) -> Result<Self, Error> {
        Ok(cx.element(n.clone()))
    }

    fn lift_in(&self, cx: &BigModulus) -> Option<BigRational> {
        Some(BigInt::from(self.value() % cx.value()).into())
    }

    fn characteristic_in(cx: &BigModulus) -> Option<BigUint> {
        Some(cx.value().clone())
    }

    fn is_field_in(cx: &BigModulus) -> bool {
        cx.is_prime()
    }

    limb_products!(@hooks);
}

impl LimbResidue for BigZn {
    #[inline]
    fn width(cx: &BigModulus) -> usize {
        cx.limbs().len()
    }

    #[inline]
    fn write_limbs(&self, out: &mut [u64], cx: &BigModulus) -> Result<(), Error> {
        out.copy_from_slice(&self.limbs_below(cx.limbs()).ok_or(Error::NotInRing)?);
        Ok(())
    }

    #[inline]
    fn from_products(sum: &mut [u64], cx: &BigModulus) -> Result<Self, Error> {
        cx.reduce(sum)?;
        Ok(Self::from_limbs(&sum[..Self::width(cx)]))
    }
}

limb_products!([] BigZn);

impl fmt::Display for BigZn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for BigZn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigZn({self})")
    }
}
