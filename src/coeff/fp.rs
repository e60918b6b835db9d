//! Prime fields fixed at compile time.

use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::{One, Zero};

use super::words::WordView;
use crate::error::{Error, or_panic};
use crate::kernel::modular::Loops;
use crate::ring::Ring;
use crate::simd::cast::{TransparentWord, transparent_word};
use crate::word::Reducer;

transparent_word! {
    /// An integer modulo the prime `P`, which may be any prime below 2^64.
    ///
    /// ```
    /// type F = ringpoly::Fp<97>;
    /// assert_eq!((F::new(96) * F::from(-2)).value(), 2);
    /// assert_eq!(F::new(1) / F::new(2), F::new(49));
    /// ```
    ///
    /// A composite does not compile:
    ///
    /// ```compile_fail
    /// let x = ringpoly::Fp::<91>::new(1);
    /// ```
    #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
    pub struct Fp<const P: u64>;
}

super::residue::residue_ring!([const P: u64] Fp<P>, ());

impl<const P: u64> Fp<P> {
    /// The prime `P`.
    pub const MODULUS: u64 = Self::REDUCER.modulus();

    /// Every way to make an element goes through this constant, and so through its check.
    pub(crate) const REDUCER: Reducer = {
        let reducer = Reducer::new(P);
        assert!(reducer.is_prime(), "Fp<P> needs a prime P; use Zn for other moduli");
        reducer
    };

    /// The residue of `value`.
    ///
    /// ```
    /// assert_eq!(ringpoly::Fp::<97>::new(u64::MAX).value(), 60);
    /// ```
    #[inline]
    pub const fn new(value: u64) -> Self {
        Self(Self::REDUCER.reduce(value))
    }

    /// The representative in `0..P`.
    ///
    /// ```
    /// assert_eq!(ringpoly::Fp::<97>::from(-1).value(), 96);
    /// ```
    #[inline]
    pub const fn value(self) -> u64 {
        self.0
    }

    /// `self` to the power `exponent`, with 0^0 = 1, in O(log `exponent`) products.
    ///
    /// ```
    /// assert_eq!(ringpoly::Fp::<97>::new(5).pow(96).value(), 1);
    /// ```
    pub const fn pow(self, exponent: u64) -> Self {
        Self(Self::REDUCER.pow(self.0, exponent))
    }

    /// The multiplicative inverse, in O(log `P`) steps.
    ///
    /// ```
    /// assert_eq!(ringpoly::Fp::<97>::new(2).inverse()?.value(), 49);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for zero.
    pub fn inverse(self) -> Result<Self, Error> {
        self.inverse_in(&())
    }

    /// The square root with the smaller [`value`](Self::value), or `None` if there is none.
    /// Tonelli and Shanks's method, in O(log² `P`) products.
    ///
    /// ```
    /// type F = ringpoly::Fp<97>;
    /// assert_eq!(F::new(2).sqrt(), Some(F::new(14)));
    /// assert_eq!(F::new(5).sqrt(), None);
    /// ```
    pub fn sqrt(self) -> Option<Self> {
        if self.value() < 2 {
            return Some(self);
        }
        let (one, mut twos) = (Self::new(1), (P - 1).trailing_zeros());
        let partial = self.pow((P - 1) >> twos >> 1);
        // root² = self·excess throughout. The order of `unit` is 2^twos, and that of the excess of
        // a square is less.
        let (mut root, mut excess) = (partial * self, partial * partial * self);
        let mut unit = const { Self::generator_of_two_power_order() };
        while excess != one {
            let squares = std::iter::successors(Some(excess), |&x| Some(x * x));
            let order = squares.take(twos as usize).position(|x| x == one)? as u32;
            let step = unit.pow(1 << (twos - order - 1));
            (root, unit, twos) = (root * step, step * step, order);
            excess *= unit;
        }
        Some(root.min(-root))
    }

    /// A non-square to the odd part of `P` - 1.
    const fn generator_of_two_power_order() -> Self {
        let mut candidate = 2;
        while candidate < P && Self::new(candidate).pow(P / 2).value() == 1 {
            candidate += 1;
        }
        Self::new(candidate).pow((P - 1) >> (P - 1).trailing_zeros())
    }

    /// Replaces each value by its inverse, for one inversion in all and three products each.
    ///
    /// ```
    /// type F = ringpoly::Fp<97>;
    /// let mut values = [F::new(2), F::new(96)];
    /// F::batch_inverse(&mut values)?;
    /// assert_eq!(values, [F::new(49), F::new(96)]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a value is zero, or [`Error::OutOfMemory`]. Nothing is then
    /// changed.
    pub fn batch_inverse(values: &mut [Self]) -> Result<(), Error> {
        Self::invert_slice_in(values, &())
    }

    #[inline(always)]
    fn reducer(_: &()) -> &'static Reducer {
        const { &Self::REDUCER }
    }

    #[inline(always)]
    fn loops(cx: &()) -> Loops<'static> {
        Loops::trusting(Self::reducer(cx))
    }

    #[inline(always)]
    fn residue(self, _: &()) -> u64 {
        self.0
    }
}

impl<const P: u64> WordView for Fp<P> {
    #[inline(always)]
    fn lend(
        out: &mut [Self],
        a: &[Self],
        b: &[Self],
        _: u64,
        work: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        work(Self::words_mut(out), Self::words(a), Self::words(b))
    }
}

macro_rules! operators {
    ($($op:ident $method:ident $assign:ident $assign_method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl<const P: u64> $op for Fp<P> {
            type Output = Self;
            #[inline]
            #[track_caller]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
        operators!(@forward $op $method Fp<P>, &Fp<P>);
        operators!(@forward $op $method &Fp<P>, Fp<P>);
        operators!(@forward $op $method &Fp<P>, &Fp<P>);
        operators!(@assign $assign $assign_method $method Fp<P>);
        operators!(@assign $assign $assign_method $method &Fp<P>);
    )*};
    (@forward $op:ident $method:ident $left:ty, $right:ty) => {
        impl<const P: u64> $op<$right> for $left {
            type Output = Fp<P>;
            #[inline]
            #[track_caller]
            fn $method(self, rhs: $right) -> Fp<P> {
                Fp::<P>(self.0).$method(Fp::<P>(rhs.0))
            }
        }
    };
    (@assign $assign:ident $assign_method:ident $method:ident $right:ty) => {
        impl<const P: u64> $assign<$right> for Fp<P> {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, rhs: $right) {
                *self = (*self).$method(rhs);
            }
        }
    };
}

operators! {
    Add add AddAssign add_assign |a, b| a.add_in(&b, &());
    Sub sub SubAssign sub_assign |a, b| a.sub_in(&b, &());
    Mul mul MulAssign mul_assign |a, b| a.mul_in(&b, &());
    Div div DivAssign div_assign |a, b| or_panic(a.div_exact_in(&b, &()));
}

impl<const P: u64> Neg for Fp<P> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        self.neg_in(&())
    }
}

impl<const P: u64> Neg for &Fp<P> {
    type Output = Fp<P>;
    #[inline]
    fn neg(self) -> Fp<P> {
        -*self
    }
}

impl<const P: u64> Zero for Fp<P> {
    #[inline]
    fn zero() -> Self {
        Self::new(0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const P: u64> One for Fp<P> {
    #[inline]
    fn one() -> Self {
        Self::new(1)
    }
}

impl<const P: u64> Default for Fp<P> {
    fn default() -> Self {
        Self::zero()
    }
}

macro_rules! folds {
    ($($fold:ident $method:ident $identity:ident $op:path;)*) => {$(
        impl<const P: u64> $fold for Fp<P> {
            fn $method<I: Iterator<Item = Self>>(iter: I) -> Self {
                iter.fold(Self::$identity(), $op)
            }
        }

        impl<'a, const P: u64> $fold<&'a Self> for Fp<P> {
            fn $method<I: Iterator<Item = &'a Self>>(iter: I) -> Self {
                iter.copied().$method()
            }
        }
    )*};
}

folds! {
    Sum sum zero Add::add;
    Product product one Mul::mul;
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl<const P: u64> From<$integer> for Fp<P> {
            #[inline]
            fn from(value: $integer) -> Self {
                Self(super::integer::residue(value, &Self::REDUCER))
            }
        }
    )*};
}

from_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<const P: u64> fmt::Display for Fp<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<const P: u64> fmt::Debug for Fp<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
