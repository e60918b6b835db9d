//! Sums, differences and scalar multiples, and the operators.

use std::borrow::Borrow;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Poly;
use crate::error::{Error, or_panic, try_resize, try_with_capacity};
use crate::ring::{FixedRing, Ring, members, same_context};

/// A copy is made and worked on this many bytes at a time, which stay in the first-level cache.
const RUN_BYTES: usize = 8 << 10;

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
    #[inline]
    pub fn try_add(&self, rhs: &Self) -> Result<Self, Error> {
        self.combined(rhs, members::add)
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
    #[inline]
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        self.combined(rhs, members::sub)
    }

    /// `-self` without the panic, in linear time.
    ///
    /// ```
    /// assert!(ringpoly::Poly::new(vec![i8::MIN]).try_neg().is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::Overflow`].
    #[inline]
    pub fn try_neg(&self) -> Result<Self, Error> {
        self.mapped(0, |run, _| R::neg_slice_in(run, &self.cx))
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
    #[inline]
    pub fn try_scale(&self, factor: &R) -> Result<Self, Error> {
        if !factor.belongs_in(&self.cx) {
            return Err(Error::NotInRing);
        }
        self.mapped(0, |run, _| R::scale_slice_in(run, factor, &self.cx))
    }

    /// `self += rhs`. An error leaves `self` as it was.
    pub(crate) fn try_add_assign(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, members::add)
    }

    /// `self -= rhs`. An error leaves `self` as it was.
    pub(crate) fn try_sub_assign(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, members::sub)
    }

    /// What `work(run, its first index)` makes of a copy, padded with zeros to at least `len`.
    #[inline]
    fn mapped(
        &self,
        len: usize,
        work: impl Fn(&mut [R], usize) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let (len, run_len) = (len.max(self.coeffs.len()), RUN_BYTES / size_of::<R>().clamp(1, 64));
        let mut coeffs = try_with_capacity(len)?;
        while coeffs.len() < len {
            let (from, end) = (coeffs.len(), len.min(coeffs.len() + run_len));
            let given = self.coeffs.get(from..end.min(self.coeffs.len()));
            coeffs.extend_from_slice(given.unwrap_or_default());
            if coeffs.len() < end {
                coeffs.resize(end, R::zero_in(&self.cx));
            }
            work(&mut coeffs[from..], from)?;
        }
        Ok(Self::from_parts(coeffs, self.cx.clone()))
    }

    #[inline]
    fn combined(
        &self,
        rhs: &Self,
        op: impl Fn(&mut [R], &[R], &R::Context) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        same_context(&self.cx, &rhs.cx)?;
        let terms = &rhs.coeffs;
        self.mapped(terms.len(), |run, from| {
            op(run, terms.get(from..).unwrap_or_default(), &self.cx)
        })
    }

    #[inline]
    fn combine(
        &mut self,
        rhs: &Self,
        op: impl Fn(&mut [R], &[R], &R::Context) -> Result<(), Error>,
    ) -> Result<(), Error> {
        same_context(&self.cx, &rhs.cx)?;
        if self.coeffs.len() < rhs.coeffs.len() {
            try_resize(&mut self.coeffs, rhs.coeffs.len(), R::zero_in(&self.cx))?;
        }
        let result = op(&mut self.coeffs, &rhs.coeffs, &self.cx);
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
impl<R: FixedRing, P: Borrow<Poly<R>>> Sum<P> for Poly<R> {
    fn sum<I: Iterator<Item = P>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| Add::<&Self>::add(sum, term.borrow()))
    }
}
