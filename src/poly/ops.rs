//! Sums, differences and scalar multiples, and the operators.

use std::borrow::Borrow;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Poly;
use crate::error::{Error, or_panic, try_resize};
use crate::ring::{Ring, RingExt, same_context};

/// Adds or subtracts one slice of coefficients in place.
type SliceOp<R> = fn(&mut [R], &[R], &<R as Ring>::Context) -> Result<(), Error>;

impl<R: Ring> Poly<R> {
    /// `self + rhs` without the panic, in linear time.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![200u8]);
    /// assert!(p.try_add(&p).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn try_add(&self, rhs: &Self) -> Result<Self, Error> {
        self.clone().combined(rhs, R::add_slice)
    }

    /// `self - rhs` without the panic, in linear time.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![1u8, 2]);
    /// assert!(p.try_sub(&p)?.is_zero());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::Overflow`].
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        self.clone().combined(rhs, R::sub_slice)
    }

    /// `-self` without the panic, in linear time.
    ///
    /// ```
    /// assert!(ringpoly::Poly::new(vec![i8::MIN]).try_neg().is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`].
    pub fn try_neg(&self) -> Result<Self, Error> {
        Self::zero_in(&self.cx).combined(self, R::sub_slice)
    }

    /// `self * factor` without the panic, in linear time. The factor stands on the right.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1, 2]).try_scale(&3)?.coeffs(), [3, 6]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`] or [`Error::Overflow`].
    pub fn try_scale(&self, factor: &R) -> Result<Self, Error> {
        if !factor.belongs_in(&self.cx) {
            return Err(Error::NotInRing);
        }
        let mut coeffs = Vec::with_capacity(self.coeffs.len());
        for coeff in &self.coeffs {
            coeffs.push(coeff.try_mul_in(factor, &self.cx)?);
        }
        Ok(Self::from_parts(coeffs, self.cx.clone()))
    }

    /// `self += rhs`. An error leaves `self` as it was.
    pub(crate) fn try_add_assign(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, R::add_slice, R::sub_slice)
    }

    /// `self -= rhs`. An error leaves `self` as it was.
    pub(crate) fn try_sub_assign(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, R::sub_slice, R::add_slice)
    }

    fn combined(mut self, rhs: &Self, op: SliceOp<R>) -> Result<Self, Error> {
        self.combine(rhs, op, |_, _, _| Ok(()))?;
        Ok(self)
    }

    /// Applies `op` in place. After an overflow, `undo` takes back the terms already done.
    #[inline]
    fn combine(&mut self, rhs: &Self, op: SliceOp<R>, undo: SliceOp<R>) -> Result<(), Error> {
        same_context(&self.cx, &rhs.cx)?;
        if self.coeffs.len() < rhs.coeffs.len() {
            try_resize(&mut self.coeffs, rhs.coeffs.len(), R::zero_in(&self.cx))?;
        }
        let mut terms = self.coeffs.chunks_mut(1).zip(rhs.coeffs.chunks(1)).enumerate();
        let failure = terms.find_map(|(done, (x, y))| op(x, y, &self.cx).err().map(|e| (done, e)));
        let result = match failure {
            Some((done, error)) => {
                undo(&mut self.coeffs, &rhs.coeffs[..done], &self.cx).and(Err(error))
            }
            None => Ok(()),
        };
        self.normalize();
        result
    }

    pub(crate) fn constant_like(&self, value: &R) -> Result<Self, Error> {
        Self::constant_in(value.clone(), &self.cx)
    }
}

/// Derives an operator's other forms from its assigning form with a borrowed right side, and from
/// `$borrowed`, its value on two references.
macro_rules! operator {
    ($op:ident $method:ident $assign:ident $assign_method:ident $right:ty,
     |$a:ident, $b:ident| $borrowed:expr, $in_place:expr) => {
        impl<R: Ring> $assign<&$right> for Poly<R> {
            #[track_caller]
            fn $assign_method(&mut self, $b: &$right) {
                let $a = self;
                or_panic($in_place)
            }
        }

        impl<R: Ring> $assign<$right> for Poly<R> {
            #[track_caller]
            fn $assign_method(&mut self, rhs: $right) {
                self.$assign_method(&rhs);
            }
        }

        impl<R: Ring> $op<&$right> for &Poly<R> {
            type Output = Poly<R>;
            #[inline]
            #[track_caller]
            fn $method(self, $b: &$right) -> Poly<R> {
                let $a = self;
                or_panic($borrowed)
            }
        }

        impl<R: Ring> $op<$right> for &Poly<R> {
            type Output = Poly<R>;
            #[track_caller]
            fn $method(self, rhs: $right) -> Poly<R> {
                $op::<&$right>::$method(self, &rhs)
            }
        }

        impl<R: Ring> $op<&$right> for Poly<R> {
            type Output = Poly<R>;
            #[track_caller]
            fn $method(mut self, rhs: &$right) -> Poly<R> {
                $assign::<&$right>::$assign_method(&mut self, rhs);
                self
            }
        }

        impl<R: Ring> $op<$right> for Poly<R> {
            type Output = Poly<R>;
            #[track_caller]
            fn $method(self, rhs: $right) -> Poly<R> {
                $op::<&$right>::$method(self, &rhs)
            }
        }
    };
}

operator!(Add add AddAssign add_assign Poly<R>,
    |a, b| a.try_add(b), a.try_add_assign(b));
operator!(Sub sub SubAssign sub_assign Poly<R>,
    |a, b| a.try_sub(b), a.try_sub_assign(b));
operator!(Mul mul MulAssign mul_assign Poly<R>,
    |a, b| a.try_mul(b), a.try_mul(b).map(|product| *a = product));
operator!(Add add AddAssign add_assign R,
    |a, c| a.constant_like(c).and_then(|c| a.try_add(&c)), a.constant_like(c).map(|c| *a += c));
operator!(Sub sub SubAssign sub_assign R,
    |a, c| a.constant_like(c).and_then(|c| a.try_sub(&c)), a.constant_like(c).map(|c| *a -= c));
operator!(Mul mul MulAssign mul_assign R,
    |a, c| a.try_scale(c), a.try_scale(c).map(|product| *a = product));

impl<R: Ring> Neg for &Poly<R> {
    type Output = Poly<R>;
    #[track_caller]
    fn neg(self) -> Poly<R> {
        or_panic(self.try_neg())
    }
}

impl<R: Ring> Neg for Poly<R> {
    type Output = Self;
    #[track_caller]
    fn neg(self) -> Self {
        -&self
    }
}

/// For rings without a context only: an empty sum would not know its modulus.
impl<R: Ring<Context = ()>, P: Borrow<Poly<R>>> Sum<P> for Poly<R> {
    fn sum<I: Iterator<Item = P>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| Add::<&Self>::add(sum, term.borrow()))
    }
}
