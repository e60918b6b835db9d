//! Products and the operators.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Sub, SubAssign};

use num_traits::{One, Zero};

use super::Gf2Poly;
use crate::error::{Error, MAX_LEN, or_panic};
use crate::kernel::binary::word_at;
use crate::kernel::bits;
use crate::kernel::window::product_len;

impl Gf2Poly {
    /// `self * rhs` without the panic: by carry-less multiplication and Karatsuba, and for long
    /// operands by an additive FFT, in O(n log n log log n). A square takes linear time.
    ///
    /// ```
    /// let p = ringpoly::Gf2Poly::from_words(vec![0b11]);
    /// assert_eq!(p.try_mul(&p)?.words(), [0b101]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        let mut product = Self::zero();
        self.mul_into(rhs, &mut product)?;
        Ok(product)
    }

    /// [`try_mul`](Self::try_mul) into `out`, whose storage is reused.
    ///
    /// ```
    /// let (x, mut out) = (ringpoly::Gf2Poly::x(), ringpoly::Gf2Poly::zero());
    /// x.mul_into(&x, &mut out)?;
    /// assert_eq!(out.degree(), Some(2));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `try_mul`. `out` is then zero.
    pub fn mul_into(&self, rhs: &Self, out: &mut Self) -> Result<(), Error> {
        let mut words = std::mem::take(&mut out.words);
        if product_len(self.len(), rhs.len()) > MAX_LEN {
            return Err(Error::TooLong);
        }
        bits::mul_into(&mut words, &self.words, &rhs.words)?;
        out.words = words;
        Ok(())
    }

    /// The product modulo x^`n` - 1, at the cost of [`try_mul`](Self::try_mul). The operands may
    /// have any degree.
    ///
    /// ```
    /// use ringpoly::Gf2Poly;
    /// let last = Gf2Poly::from_exponents([17668])?;
    /// assert_eq!(last.mul_cyclic(&Gf2Poly::x(), 17669)?, Gf2Poly::one());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if `n` is 0, and those of `try_mul`.
    pub fn mul_cyclic(&self, rhs: &Self, n: usize) -> Result<Self, Error> {
        let mut product = Self::zero();
        self.mul_cyclic_into(rhs, n, &mut product)?;
        Ok(product)
    }

    /// [`mul_cyclic`](Self::mul_cyclic) into `out`, whose storage is reused.
    ///
    /// ```
    /// let (x, mut out) = (ringpoly::Gf2Poly::x(), ringpoly::Gf2Poly::zero());
    /// x.mul_cyclic_into(&x, 2, &mut out)?;
    /// assert_eq!(out.words(), [1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `mul_cyclic`. `out` is then unchanged or zero.
    pub fn mul_cyclic_into(&self, rhs: &Self, n: usize, out: &mut Self) -> Result<(), Error> {
        if n == 0 {
            return Err(Error::DivisionByZero);
        }
        self.mul_into(rhs, out)?;
        while out.len() > n {
            // A multiple of n that is at least half the length: x to that power is 1.
            let period = out.len().div_ceil(2).next_multiple_of(n);
            for index in 0..(out.len() - period).div_ceil(64) {
                out.words[index] ^= word_at(&out.words, period + 64 * index);
            }
            out.cut(period);
        }
        Ok(())
    }
}

/// Derives an operator's six forms from the statement that applies it in place.
macro_rules! operators {
    ($($op:ident $method:ident $assign:ident $assign_method:ident
       |$a:ident, $b:ident| $borrowed:expr, $in_place:expr;)*) => {$(
        impl<B: std::borrow::Borrow<Gf2Poly>> $assign<B> for Gf2Poly {
            #[track_caller]
            fn $assign_method(&mut self, rhs: B) {
                let ($a, $b) = (self, rhs.borrow());
                $in_place
            }
        }

        impl<B: std::borrow::Borrow<Gf2Poly>> $op<B> for Gf2Poly {
            type Output = Gf2Poly;
            #[track_caller]
            fn $method(mut self, rhs: B) -> Gf2Poly {
                self.$assign_method(rhs);
                self
            }
        }

        impl<B: std::borrow::Borrow<Gf2Poly>> $op<B> for &Gf2Poly {
            type Output = Gf2Poly;
            #[track_caller]
            fn $method(self, rhs: B) -> Gf2Poly {
                let ($a, $b) = (self, rhs.borrow());
                $borrowed
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign |a, b| a.clone() + b, bits::add(&mut a.words, &b.words);
    Sub sub SubAssign sub_assign |a, b| a.add(b), a.add_assign(b);
    Mul mul MulAssign mul_assign |a, b| or_panic(a.try_mul(b)), *a = &*a * b;
    Div div DivAssign div_assign |a, b| or_panic(a.div_rem(b)).0, *a = &*a / b;
    Rem rem RemAssign rem_assign |a, b| or_panic(a.div_rem(b)).1, *a = &*a % b;
}

impl Zero for Gf2Poly {
    fn zero() -> Self {
        Self::zero()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl One for Gf2Poly {
    fn one() -> Self {
        Self::one()
    }
}
