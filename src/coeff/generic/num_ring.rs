//! Rings made from the standard operators.

use std::fmt::{self, Debug, Display};
use std::ops::{Add, Mul, Sub};

use num_traits::{One, Zero};

use crate::Error;
use crate::mul::{Auto, GenericAuto};
use crate::ring::{Multiplier, Ring};

/// Makes a [`Ring`] of a type that has `+`, `-`, `*` and the num-traits `Zero` and `One`.
/// Its polynomials multiply by [`GenericAuto`], in quasi-linear time.
///
/// ```
/// use ringpoly::num_traits::{One, Zero};
/// use ringpoly::{NumRing, Poly};
/// use std::ops::{Add, Mul, Sub};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bit(bool);
/// impl Add for Bit { type Output = Bit; fn add(self, rhs: Bit) -> Bit { Bit(self.0 ^ rhs.0) } }
/// impl Sub for Bit { type Output = Bit; fn sub(self, rhs: Bit) -> Bit { Bit(self.0 ^ rhs.0) } }
/// impl Mul for Bit { type Output = Bit; fn mul(self, rhs: Bit) -> Bit { Bit(self.0 & rhs.0) } }
/// impl Zero for Bit { fn zero() -> Bit { Bit(false) } fn is_zero(&self) -> bool { !self.0 } }
/// impl One for Bit { fn one() -> Bit { Bit(true) } }
///
/// impl NumRing for Bit {}
///
/// let p = Poly::new(vec![Bit(true), Bit(true)]);
/// assert_eq!(p.square().coeffs(), [Bit(true), Bit(false), Bit(true)]);
/// ```
pub trait NumRing: Clone + PartialEq + Debug + Zero + One + Sub<Output = Self> {
    /// Whether a·b = b·a always holds. Some operations, such as the gcd, need it.
    const COMMUTATIVE: bool = false;

    /// False where operations round. `*` then keeps to the schoolbook product, which is stable.
    const EXACT: bool = true;

    /// Whether the ring is commutative and [`checked_inverse`](Self::checked_inverse) inverts every
    /// nonzero element.
    const FIELD: bool = false;

    /// The two-sided inverse, if there is one. The default knows only those of 1 and -1.
    /// Division needs it, and products are faster where it knows the inverse of 2.
    fn checked_inverse(&self) -> Option<Self> {
        (*self == Self::one() || (self.clone() + Self::one()).is_zero()).then(|| self.clone())
    }

    /// The only q with q·`divisor` = `self`, if there is exactly one. The default multiplies by
    /// the inverse. Override it in a ring like the integers, where more divisions are exact.
    fn checked_div_exact(&self, divisor: &Self) -> Option<Self> {
        divisor.checked_inverse().map(|inverse| self.clone() * inverse)
    }
}

impl<T: NumRing> Ring for T {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = <T as NumRing>::COMMUTATIVE || T::FIELD;
    const EXACT: bool = <T as NumRing>::EXACT;

    #[inline]
    fn zero_in(_: &()) -> Self {
        T::zero()
    }

    #[inline]
    fn one_in(_: &()) -> Self {
        T::one()
    }

    #[inline]
    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        self.clone() + rhs.clone()
    }

    #[inline]
    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        self.clone() - rhs.clone()
    }

    #[inline]
    fn mul_in(&self, rhs: &Self, _: &()) -> Self {
        self.clone() * rhs.clone()
    }

    #[inline]
    fn is_zero_in(&self, _: &()) -> bool {
        self.is_zero()
    }

    fn inverse_in(&self, _: &()) -> Result<Self, Error> {
        if self.is_zero() && !T::one().is_zero() {
            return Err(Error::DivisionByZero);
        }
        self.checked_inverse().ok_or(Error::not_invertible("the element"))
    }

    fn div_exact_in(&self, divisor: &Self, cx: &()) -> Result<Self, Error> {
        let quotient = if divisor.is_zero() { None } else { self.checked_div_exact(divisor) };
        match quotient {
            Some(quotient) => Ok(quotient),
            // The ring can divide by this divisor, so the fault is in the dividend.
            None if !divisor.is_zero() && divisor.checked_div_exact(divisor).is_some() => {
                Err(Error::InexactDivision)
            }
            None => divisor.inverse_in(cx).map(|inverse| self.clone() * inverse),
        }
    }

    fn is_field_in(_: &()) -> bool {
        T::FIELD
    }
}

impl<T: NumRing> Multiplier<T> for Auto {
    #[inline]
    fn mul_into(&self, out: &mut [T], start: usize, a: &[T], b: &[T], _: &()) -> Result<(), Error> {
        GenericAuto.mul_into(out, start, a, b, &())
    }
}

/// Makes a [`NumRing`] of another crate's type, for which you cannot implement the trait.
/// The ring counts as exact and is not assumed to be commutative.
///
/// ```
/// use ringpoly::{Foreign, Poly};
/// use std::num::Wrapping;
///
/// let p = Poly::new(vec![Foreign(Wrapping(1u128 << 127)), Foreign(Wrapping(1))]);
/// assert_eq!(p.square(), Poly::monomial(Foreign(Wrapping(1)), 2));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Foreign<T>(
    /// The wrapped value.
    pub T,
);

macro_rules! forward_operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<T: $operator<Output = T>> $operator for Foreign<T> {
            type Output = Self;
            #[inline]
            fn $method(self, rhs: Self) -> Self {
                Self(self.0.$method(rhs.0))
            }
        }
    )*};
}
forward_operators!(Add add, Sub sub, Mul mul);

impl<T: Zero> Zero for Foreign<T> {
    fn zero() -> Self {
        Self(T::zero())
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl<T: One> One for Foreign<T> {
    fn one() -> Self {
        Self(T::one())
    }
}

impl<T: Display> Display for Foreign<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Clone + PartialEq + Debug + Zero + One + Sub<Output = T>> NumRing for Foreign<T> {}
