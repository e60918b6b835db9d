//! Residues modulo a word chosen at run time.

use std::fmt;

use super::integer::{self, MachineInteger};
use super::words::WordView;
use crate::Error;
use crate::kernel::modular::{Loops, all_reduced};
use crate::ring::Ring;
use crate::simd::cast::{TransparentWord, transparent_word};
use crate::word::Reducer;

/// A modulus from 2 to 2^64-1, prime or not: the context of [`Zn`].
///
/// ```
/// let m = ringpoly::Modulus::new(10)?;
/// assert_eq!(m.poly([3u64, 7]) * m.poly([9u64, 4]), m.poly([7u64, 5, 8]));
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Modulus(Reducer);

impl Modulus {
    /// Precomputes reciprocals and tests for primality, in a few microseconds at most.
    ///
    /// ```
    /// assert!(ringpoly::Modulus::new(1).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidModulus`] for 0 and 1.
    #[inline]
    pub const fn new(modulus: u64) -> Result<Self, Error> {
        if modulus < 2 { Err(Error::InvalidModulus) } else { Ok(Self(Reducer::new(modulus))) }
    }

    /// The modulus itself.
    ///
    /// ```
    /// assert_eq!(ringpoly::Modulus::new(10)?.value(), 10);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub const fn value(&self) -> u64 {
        self.0.modulus()
    }

    /// Whether the residues form a field.
    ///
    /// ```
    /// assert!(ringpoly::Modulus::new(97)?.is_prime());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub const fn is_prime(&self) -> bool {
        self.0.is_prime()
    }

    /// The residue of a machine integer, signed or not.
    ///
    /// ```
    /// assert_eq!(ringpoly::Modulus::new(97)?.element(-1).value(), 96);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn element(&self, value: impl MachineInteger) -> Zn {
        Zn(integer::residue(value, &self.0))
    }

    /// a + b. Like the rest of this arithmetic, it first reduces a residue of a larger modulus.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.add(m.element(7), m.element(8)).value(), 5);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn add(&self, a: Zn, b: Zn) -> Zn {
        a.add_in(&b, self)
    }

    /// a - b.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.sub(m.element(7), m.element(8)).value(), 9);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn sub(&self, a: Zn, b: Zn) -> Zn {
        a.sub_in(&b, self)
    }

    /// -a.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.neg(m.element(7)).value(), 3);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn neg(&self, a: Zn) -> Zn {
        a.neg_in(self)
    }

    /// a·b.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.mul(m.element(7), m.element(8)).value(), 6);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn mul(&self, a: Zn, b: Zn) -> Zn {
        a.mul_in(&b, self)
    }

    /// `a` to the power `exponent`, with 0^0 = 1, in O(log `exponent`) products.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.pow(m.element(7), 3).value(), 3);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn pow(&self, a: Zn, exponent: u64) -> Zn {
        Zn(self.0.pow(a.residue(self), exponent))
    }

    /// The b with a·b = 1.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.inverse(m.element(7))?.value(), 3);
    /// assert!(m.inverse(m.element(5)).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for zero, [`Error::NotInvertible`] for another residue that shares
    /// a factor with the modulus.
    #[inline]
    pub fn inverse(&self, a: Zn) -> Result<Zn, Error> {
        a.inverse_in(self)
    }

    #[inline]
    pub(crate) const fn reducer(&self) -> &Reducer {
        &self.0
    }
}

impl fmt::Debug for Modulus {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Modulus({self})")
    }
}

impl fmt::Display for Modulus {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

transparent_word! {
    /// A residue modulo a run-time [`Modulus`], which the polynomial keeps.
    ///
    /// A residue does not remember its modulus. One that is too large for the modulus it meets is
    /// refused by polynomials and multipliers, and reduced by the scalar operations.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(10)?;
    /// assert_eq!(m.mul(m.element(7), m.element(8)).value(), 6);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
    pub struct Zn;
}

super::residue::residue_ring!([] Zn, Modulus);

impl Zn {
    /// The least non-negative representative.
    ///
    /// ```
    /// assert_eq!(ringpoly::Modulus::new(10)?.element(23).value(), 3);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub const fn value(self) -> u64 {
        self.0
    }

    #[inline(always)]
    fn reducer(cx: &Modulus) -> &Reducer {
        cx.reducer()
    }

    #[inline(always)]
    fn loops(cx: &Modulus) -> Loops<'_> {
        Loops::checking(cx.reducer())
    }

    #[inline(always)]
    fn residue(self, cx: &Modulus) -> u64 {
        #[cold]
        #[inline]
        fn reduce_foreign(value: u64, cx: &Modulus) -> u64 {
            cx.0.reduce(value)
        }
        if self.0 < cx.value() { self.0 } else { reduce_foreign(self.0, cx) }
    }
}

/// The only way from a slice of `Zn` to a product, so the place where foreign residues are stopped.
impl WordView for Zn {
    #[inline(always)]
    fn lend(
        out: &mut [Self],
        a: &[Self],
        b: &[Self],
        modulus: u64,
        work: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (a, b) = (Self::words(a), Self::words(b));
        if all_reduced(a, b, modulus) {
            work(Self::words_mut(out), a, b)
        } else {
            Err(Error::NotInRing)
        }
    }
}

impl fmt::Display for Zn {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
