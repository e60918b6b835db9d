//! Conjugates, square roots and the group of units.

use super::{GaloisField, Gf};
use crate::algebra::finite_field;
use crate::error::or_panic;
use crate::word::wide_factor::factors_of_units;

impl GaloisField {
    /// x^p. Applied k times, it gives x again.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(7, 2)?;
    /// let x = field.element(3 + 2 * 7)?;
    /// let conjugate = field.frobenius(x);
    /// assert_eq!((field.trace(x), field.norm(x)), (field.add(x, conjugate), field.mul(x, conjugate)));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn frobenius(&self, x: Gf) -> Gf {
        self.pow(x, self.characteristic())
    }

    /// The sum of the k conjugates of x, whose value is below p. See
    /// [`frobenius`](Self::frobenius) for an example.
    #[inline]
    #[track_caller]
    pub fn trace(&self, x: Gf) -> Gf {
        self.own(x);
        (1..self.degree()).fold(x, |sum, _| self.add(self.frobenius(sum), x))
    }

    /// The product of the k conjugates of x, whose value is below p. See
    /// [`frobenius`](Self::frobenius) for an example.
    #[inline]
    #[track_caller]
    pub fn norm(&self, x: Gf) -> Gf {
        self.pow(x, self.0.units / u128::from(self.characteristic() - 1))
    }

    /// The square root of lesser value, or `None` if x is not a square. In characteristic 2 every
    /// element has exactly one.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(7, 2)?;
    /// assert_eq!(field.sqrt(field.element(6)?), Some(field.element(7)?));
    /// assert_eq!(field.sqrt(field.generator()), None);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn sqrt(&self, x: Gf) -> Option<Gf> {
        self.own(x);
        or_panic(finite_field::sqrt(&x, &self.order(), self))
    }

    /// The primitive element of least value: its powers are all of the field but zero.
    ///
    /// Each call factors p^k - 1, which takes seconds in the few fields where that has two
    /// large prime factors.
    ///
    /// ```
    /// assert_eq!(ringpoly::GaloisField::new(2, 8)?.generator().value(), 3);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn generator(&self) -> Gf {
        self.adopt(self.0.generator(&factors_of_units(self.characteristic(), self.degree())))
    }
}
