//! An element, and its two forms.

use std::borrow::Cow;

use super::RnsRing;
use crate::coeff::Zn;
use crate::error::{Error, or_panic, try_vec, try_with_capacity};
use crate::simd::cast::TransparentWord;

/// An element of an [`RnsRing`].
///
/// It is held as coefficients or as values in the transform domain, and changes form when a call
/// needs that: results are the same either way. A product is left as values, so a sum of products
/// is transformed back only once. To use an operand in many products, transform it once with
/// [`into_values`](Self::into_values).
///
/// It has `+ - *` with elements of the same ring, and `*` by a `BigInt`. They work in place where
/// the left operand is owned, and panic with the message of the [`Error`] that their `try_` twins
/// return.
///
/// ```
/// let ring = ringpoly::RnsRing::negacyclic(4, &[97, 17])?;
/// let a = ring.element(&"17x".parse()?)?;
/// assert_eq!((&a * &a + &a).automorphism(5)?.rescale()?.lift()?, "17x^2 - x".parse()?);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RnsPoly {
    pub(super) ring: RnsRing,
    pub(super) form: Form,
    /// A row of the ring's degree for each prime.
    pub(super) residues: Vec<Zn>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Coefficients,
    Values,
}

impl RnsRing {
    /// The element 0.
    ///
    /// ```
    /// assert!(ringpoly::RnsRing::negacyclic(4, &[17])?.zero()?.lift()?.is_zero());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn zero(&self) -> Result<RnsPoly, Error> {
        self.zero_as(Form::Coefficients)
    }

    #[inline]
    pub(super) fn zero_as(&self, form: Form) -> Result<RnsPoly, Error> {
        let zero = self.plans()[0].context().element(0);
        let residues = try_vec(zero, self.degree() * self.primes().len())?;
        Ok(RnsPoly { ring: self.clone(), form, residues })
    }
}

impl RnsPoly {
    /// The ring that this belongs to.
    ///
    /// ```
    /// let ring = ringpoly::RnsRing::negacyclic(4, &[17, 41])?;
    /// assert_eq!(ring.zero()?.rescale()?.ring().primes(), [17]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn ring(&self) -> &RnsRing {
        &self.ring
    }

    /// The same element held as values, which products need. It costs a transform for each prime,
    /// unless it is held so already.
    ///
    /// ```
    /// let a = ringpoly::RnsRing::negacyclic(4, &[17, 41])?.element(&"1 + x".parse()?)?;
    /// assert_eq!(a.clone().into_values()?, a.into_coefficients()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn into_values(mut self) -> Result<Self, Error> {
        self.convert(Form::Values).map(|()| self)
    }

    /// The same element held as coefficients, which [`lift`](Self::lift), [`extend`](Self::extend)
    /// and [`digits`](Self::digits) need. See [`into_values`](Self::into_values).
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn into_coefficients(mut self) -> Result<Self, Error> {
        self.convert(Form::Coefficients).map(|()| self)
    }

    /// After an error the element is still the same.
    #[inline]
    pub(super) fn convert(&mut self, form: Form) -> Result<(), Error> {
        if self.form == form {
            return Ok(());
        }
        let (degree, plans) = (self.ring.degree(), self.ring.plans());
        let mut run = |index: usize, inverse| {
            plans[index].run(&mut self.residues[index * degree..][..degree], inverse, degree)
        };
        for index in 0..plans.len() {
            if let Err(error) = run(index, form == Form::Coefficients) {
                // These rows have their tables, and have just been granted their scratch.
                (0..index).for_each(|done| or_panic(run(done, form == Form::Values)));
                return Err(error);
            }
        }
        self.form = form;
        Ok(())
    }

    #[inline]
    pub(super) fn held_as(&self, form: Form) -> Result<Cow<'_, Self>, Error> {
        if self.form == form { Ok(Cow::Borrowed(self)) } else { self.copy_as(form).map(Cow::Owned) }
    }

    #[inline]
    pub(super) fn copy_as(&self, form: Form) -> Result<Self, Error> {
        let mut residues = try_with_capacity(self.residues.len())?;
        residues.extend_from_slice(&self.residues);
        let mut copy = Self { ring: self.ring.clone(), form: self.form, residues };
        copy.convert(form).map(|()| copy)
    }

    #[inline]
    pub(super) fn row(&self, index: usize) -> &[u64] {
        &Zn::words(&self.residues)[index * self.ring.degree()..][..self.ring.degree()]
    }

    #[inline]
    pub(super) fn row_mut(&mut self, index: usize) -> &mut [u64] {
        let degree = self.ring.degree();
        &mut Zn::words_mut(&mut self.residues)[index * degree..][..degree]
    }
}

/// Elements of different rings are unequal. Comparing across the two forms costs a transform.
impl PartialEq for RnsPoly {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.residues == or_panic(other.held_as(self.form)).residues
    }
}

impl Eq for RnsPoly {}
