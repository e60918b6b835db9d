//! The field, its elements and their arithmetic.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigUint;

use super::element::{Gf, write_terms};
use crate::coeff::MachineInteger;
use crate::error::{Error, or_panic};
use crate::kernel::galois::Field;
use crate::kernel::galois::packing::Packing;

/// The finite field GF(p^k) for a prime word p and k·⌈log2 p⌉ ≤ 128: the context of [`Gf`].
///
/// It is the polynomials in `a` modulo p and an irreducible [`modulus`](Self::modulus). Clones
/// share their tables. Nothing here runs in constant time.
///
/// The methods that return an element panic with [`Error::NotInRing`] if they are given one of
/// another characteristic or of too high a degree.
///
/// ```
/// let aes = ringpoly::GaloisField::new(2, 8)?;
/// let (b, c) = (aes.element(0x53)?, aes.element(0xca)?);
/// assert_eq!(aes.value(aes.mul(b, c)), 1);
/// assert_eq!(aes.poly([0x53, 1])?.roots()?, [(b, 1)]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct GaloisField(pub(super) Arc<Field>);

impl GaloisField {
    /// The prime p.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(3, 4)?;
    /// assert_eq!((field.characteristic(), field.degree(), field.order()), (3, 4, 81u8.into()));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.packing().prime()
    }

    /// The degree k. See [`characteristic`](Self::characteristic) for an example.
    #[inline]
    pub fn degree(&self) -> usize {
        self.packing().degree
    }

    /// The number of elements, p^k. See [`characteristic`](Self::characteristic) for an example.
    #[inline]
    pub fn order(&self) -> BigUint {
        BigUint::from(self.0.units) + 1u8
    }

    /// The element whose coordinates are the digits of `value` in base p. So `a` has the value p.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(5, 2)?;
    /// assert_eq!(field.element(13)?.to_string(), "3 + 2*a");
    /// assert!(field.element(25).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] from p^k on.
    #[inline(always)]
    pub fn element(&self, value: u128) -> Result<Gf, Error> {
        if value > self.0.units {
            return Err(self.beyond(value));
        }
        Ok(self.adopt(self.packing().digits(value)))
    }

    #[cold]
    #[inline]
    pub(super) fn beyond(&self, value: u128) -> Error {
        let largest = self.0.units;
        Error::InvalidArgument(format!("{self} has the values 0 to {largest}, and not {value}"))
    }

    /// Undoes [`element`](Self::element). See [`GaloisField`] for an example.
    #[inline]
    #[track_caller]
    pub fn value(&self, x: Gf) -> u128 {
        self.own(x);
        x.value()
    }

    /// x + y.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(5, 2)?;
    /// let (x, y) = (field.element(13)?, field.element(4)?);
    /// assert_eq!([field.add(x, y), field.sub(x, y), field.neg(x)].map(|z| z.value()), [12, 14, 17]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn add(&self, x: Gf, y: Gf) -> Gf {
        self.adopt(self.packing().add(self.own(x), self.own(y)))
    }

    /// x - y. See [`add`](Self::add) for an example.
    #[inline]
    #[track_caller]
    pub fn sub(&self, x: Gf, y: Gf) -> Gf {
        self.adopt(self.packing().sub(self.own(x), self.own(y)))
    }

    /// -x. See [`add`](Self::add) for an example.
    #[inline]
    #[track_caller]
    pub fn neg(&self, x: Gf) -> Gf {
        self.adopt(self.packing().sub(0, self.own(x)))
    }

    /// x·y. See [`GaloisField`] for an example.
    #[inline]
    #[track_caller]
    pub fn mul(&self, x: Gf, y: Gf) -> Gf {
        self.adopt(self.0.mul(self.own(x), self.own(y)))
    }

    /// x to the power `exponent`, with 0^0 = 1.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(2, 8)?;
    /// let x = field.element(0x53)?;
    /// assert_eq!((field.pow(x, 254), field.pow(x, -1)), (field.inverse(x)?, field.element(0xca)?));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Panics
    /// For zero to a negative power.
    #[track_caller]
    pub fn pow(&self, x: Gf, exponent: impl MachineInteger) -> Gf {
        let (is_negative, size) = exponent.sign_and_size();
        let base = if is_negative { or_panic(self.inverse(x)) } else { x };
        self.adopt(self.0.pow(self.own(base), size))
    }

    /// 1/x. See [`pow`](Self::pow) for an example.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] or [`Error::NotInRing`].
    #[inline]
    pub fn inverse(&self, x: Gf) -> Result<Gf, Error> {
        match self.try_own(&x)? {
            0 => Err(Error::DivisionByZero),
            1 => Ok(x),
            bits => Ok(self.adopt(self.0.loops().inverse(bits))),
        }
    }

    /// A uniform element, with the `rand` feature.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(3, 20)?;
    /// assert!(field.random(&mut rand::rng()).value() < 3u128.pow(20));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[cfg(feature = "rand")]
    pub fn random(&self, rng: &mut (impl rand::Rng + ?Sized)) -> Gf {
        self.adopt(self.packing().digits(rand::RngExt::random_range(rng, 0..=self.0.units)))
    }

    #[inline(always)]
    pub(super) fn packing(&self) -> &Packing {
        &self.0.packing
    }

    #[inline(always)]
    pub(super) fn adopt(&self, bits: u128) -> Gf {
        Gf::from_words(self.packing().element(bits))
    }

    #[inline(always)]
    pub(super) fn try_own(&self, x: &Gf) -> Result<u128, Error> {
        if self.packing().holds(x.as_words()) { Ok(x.bits()) } else { Err(Error::NotInRing) }
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn own(&self, x: Gf) -> u128 {
        or_panic(self.try_own(&x))
    }

    /// The k + 1 coefficients of the modulus.
    #[inline]
    pub(super) fn modulus_coeffs(&self) -> Vec<u64> {
        let (mut coeffs, packing) = (vec![1; self.degree() + 1], self.packing());
        packing.unpack(&mut coeffs[..packing.degree], packing.sub(0, self.0.wrap));
        coeffs
    }

    #[inline]
    fn identity(&self) -> (u64, usize, u128) {
        (self.characteristic(), self.degree(), self.0.wrap)
    }
}

/// Fields are equal if their moduli are.
impl PartialEq for GaloisField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.identity() == other.identity()
    }
}

impl Eq for GaloisField {}

impl Hash for GaloisField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// Prints `GF(2^8)`.
impl fmt::Display for GaloisField {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "GF({})", self.characteristic()),
            degree => write!(f, "GF({}^{degree})", self.characteristic()),
        }
    }
}

impl fmt::Debug for GaloisField {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} modulo ")?;
        write_terms(f, self.modulus_coeffs().into_iter(), false)
    }
}
