//! A modulus of any size.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint, Sign};

use super::BigZn;
use super::barrett::Barrett;
use super::division::LongDivision;
use super::primality::is_probable_prime;
use super::thresholds::BARRETT_LIMBS;
use crate::error::{Error, or_panic};
use crate::kernel::integer;
use crate::kernel::limbs::{limbs_of, mul};
use crate::word::limbs::{compare, sub_assign};

/// A modulus of any size from 2 up, prime or not: the context of [`BigZn`]. Clones share their
/// tables. Below 2^64, [`Modulus`](crate::Modulus) is faster.
///
/// ```
/// use ringpoly::{BigModulus, Poly, num_bigint::BigUint};
/// let m = BigModulus::new((BigUint::from(1u8) << 255) - 19u8)?;
/// let p = Poly::new_in(vec![m.element(-1), m.element(1)], &m)?;
/// assert_eq!(p.square().coeffs()[1].value(), m.value() - 2u8);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct BigModulus(Arc<Tables>);

struct Tables {
    value: BigUint,
    limbs: Vec<u64>,
    short: Option<Barrett>,
    division: LongDivision,
    /// ⌊B^(2w + 1)/value⌋, for w limbs of base B.
    reciprocal: OnceLock<Vec<u64>>,
    is_prime: OnceLock<bool>,
}

impl BigModulus {
    /// Takes linear time.
    ///
    /// ```
    /// assert!(ringpoly::BigModulus::new(1u128 << 100).is_ok());
    /// assert!(ringpoly::BigModulus::new(1u8).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidModulus`] for 0 and 1, or [`Error::OutOfMemory`].
    pub fn new(modulus: impl Into<BigUint>) -> Result<Self, Error> {
        let value = modulus.into();
        if value.bits() < 2 {
            return Err(Error::InvalidModulus);
        }
        let limbs = limbs_of(&value)?;
        let (short, division) = (Barrett::new(&value, limbs.len()), LongDivision::new(&limbs));
        let (reciprocal, is_prime) = Default::default();
        Ok(Self(Arc::new(Tables { value, limbs, short, division, reciprocal, is_prime })))
    }

    /// p^k for k > 1, which is spared the test for a prime.
    #[inline]
    pub(crate) fn proper_power(p: u64, k: u64) -> Result<Self, Error> {
        let modulus = Self::new(integer::pow(&BigUint::from(p), k)?)?;
        modulus.0.is_prime.get_or_init(|| false);
        Ok(modulus)
    }

    /// The modulus itself.
    ///
    /// ```
    /// assert_eq!(ringpoly::BigModulus::new(1u128 << 100)?.value().bits(), 101);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn value(&self) -> &BigUint {
        &self.0.value
    }

    /// Whether the residues form a field, by the Baillie-PSW test, which no known composite passes.
    /// The first call costs a few modular powers; the answer is kept.
    ///
    /// ```
    /// assert!(ringpoly::BigModulus::new((1u128 << 127) - 1)?.is_prime());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn is_prime(&self) -> bool {
        *self.0.is_prime.get_or_init(|| is_probable_prime(self.value()))
    }

    /// The residue of any integer, at the cost of a division.
    ///
    /// ```
    /// let m = ringpoly::BigModulus::new(1u128 << 100)?;
    /// assert_eq!(m.element(-1).value(), m.value() - 1u8);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn element(&self, value: impl Into<BigInt>) -> BigZn {
        let value: BigInt = value.into();
        if value.sign() != Sign::Minus && value.magnitude() < self.value() {
            return BigZn::from_value(value.magnitude());
        }
        BigZn::from_value(&or_panic(integer::residue(&value, self.value())))
    }

    /// The last one is not zero.
    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.0.limbs
    }

    /// The reduction of a modulus whose residues are inline.
    #[inline(always)]
    pub(super) fn short(&self) -> Option<&Barrett> {
        self.0.short.as_ref()
    }

    /// Leaves the remainder of `x` in its low w limbs, for a modulus of w limbs. `x` has at most
    /// 2w + 1 limbs, and the top w of them are below the modulus.
    #[inline]
    pub(super) fn reduce(&self, x: &mut [u64]) -> Result<(), Error> {
        let limbs = self.limbs();
        if limbs.len() >= BARRETT_LIMBS {
            return self.reduce_by_reciprocal(x);
        }
        self.0.division.reduce(x, limbs);
        Ok(())
    }

    /// Barrett's method, whose quotient is at most 2 short.
    #[inline]
    fn reduce_by_reciprocal(&self, x: &mut [u64]) -> Result<(), Error> {
        let (limbs, width) = (self.limbs(), self.limbs().len());
        // It is found outside the lock, which a thread that helps with a product must not re-enter.
        let reciprocal = match self.0.reciprocal.get() {
            Some(known) => known,
            None => {
                let power = BigUint::from(1u8) << (64 * (2 * width + 1));
                let found = limbs_of(&integer::div_rem(&power, self.value())?.0)?;
                self.0.reciprocal.get_or_init(|| found)
            }
        };
        let scaled_quotient = mul(&x[width - 1..], reciprocal)?;
        let multiple = mul(&scaled_quotient[width + 2..], limbs)?;
        let remainder = &mut x[..=width];
        sub_assign(remainder, &multiple[..=width]);
        while compare(remainder, limbs).is_ge() {
            sub_assign(remainder, limbs);
        }
        Ok(())
    }
}

impl PartialEq for BigModulus {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.limbs() == other.limbs()
    }
}

impl Eq for BigModulus {}

impl Hash for BigModulus {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}

impl fmt::Debug for BigModulus {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigModulus({self})")
    }
}

impl fmt::Display for BigModulus {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.value(), f)
    }
}
