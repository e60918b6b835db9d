//! Operators between a polynomial and a coefficient or an integer literal, on either side.

use std::num::Wrapping;
use std::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use super::Poly;
use crate::coeff::generic::ExactPart;
use crate::coeff::large::BigZn;
use crate::coeff::{Fp, Zn};
use crate::error::{Error, or_panic};
use crate::ring::Ring;

/// What acts as a constant beside the polynomial `P`. It is not exported, which seals it.
///
/// Three things keep inference and coherence as they would be with coefficients alone. Each
/// operator has one impl for all scalars, so its output is known while the ring is not. Literals
/// have one type, and not `i32`, so that `Poly::x() + 1` still falls back to `Poly<i32>`. And the
/// parameter is the polynomial, not the ring, so that no other crate could add an impl, and users'
/// own operators on `Poly` are seen not to overlap.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a scalar for `{P}`",
    note = "an operand is a polynomial over the same ring, or a coefficient",
    note = "over `Fp`, `Zn`, `BigZn`, `BigInt` and `BigRational` it may also be an integer literal, or a variable as `i128::from(n)`"
)]
pub trait Scalar<P> {
    #[doc(hidden)]
    fn to_constant(&self, like: &P) -> Result<P, Error>;

    #[doc(hidden)]
    fn scale(&self, poly: &P) -> Result<P, Error>;
}

macro_rules! scalar {
    ([$($generics:tt)*] $scalar:ty, $ring:ty, |$value:ident, $cx:pat_param| $element:expr) => {
        impl<$($generics)*> Scalar<Poly<$ring>> for $scalar {
            #[inline]
            fn to_constant(&self, like: &Poly<$ring>) -> Result<Poly<$ring>, Error> {
                let ($value, $cx) = (self, &like.cx);
                like.constant_like($element)
            }

            #[inline]
            fn scale(&self, poly: &Poly<$ring>) -> Result<Poly<$ring>, Error> {
                let ($value, $cx) = (self, &poly.cx);
                poly.try_scale($element)
            }
        }
    };
}

scalar!([R: Ring] R, R, |coeff, _| coeff);
scalar!([R: Ring] &R, R, |coeff, _| *coeff);
scalar!([const P: u64] i128, Fp<P>, |n, _| &Fp::from(*n));
scalar!([] i128, Zn, |n, modulus| &modulus.element(*n));
scalar!([] i128, BigZn, |n, modulus| &modulus.element(*n));
scalar!([] i128, BigInt, |n, _| &BigInt::from(*n));
scalar!([] i128, BigRational, |n, _| &BigInt::from(*n).into());

macro_rules! on_the_right {
    ($op:ident $method:ident $assign:ident $assign_method:ident,
     |$p:ident, $c:ident| $borrowed:expr, $in_place:expr) => {
        impl<R: Ring, S: Scalar<Poly<R>>> $assign<S> for Poly<R> {
            #[track_caller]
            fn $assign_method(&mut self, $c: S) {
                let $p = self;
                or_panic($in_place)
            }
        }

        impl<R: Ring, S: Scalar<Poly<R>>> $op<S> for &Poly<R> {
            type Output = Poly<R>;
            #[inline]
            #[track_caller]
            fn $method(self, $c: S) -> Poly<R> {
                let $p = self;
                or_panic($borrowed)
            }
        }

        impl<R: Ring, S: Scalar<Poly<R>>> $op<S> for Poly<R> {
            type Output = Poly<R>;
            #[track_caller]
            fn $method(mut self, rhs: S) -> Poly<R> {
                $assign::<S>::$assign_method(&mut self, rhs);
                self
            }
        }
    };
}

on_the_right!(Add add AddAssign add_assign,
    |p, c| c.to_constant(p).and_then(|c| p.try_add(&c)),
    c.to_constant(p).and_then(|c| p.try_add_assign(&c)));
on_the_right!(Sub sub SubAssign sub_assign,
    |p, c| c.to_constant(p).and_then(|c| p.try_sub(&c)),
    c.to_constant(p).and_then(|c| p.try_sub_assign(&c)));
on_the_right!(Mul mul MulAssign mul_assign,
    |p, c| c.scale(p),
    c.scale(p).map(|product| *p = product));

/// `c - p`.
#[track_caller]
fn subtract_from<R: Ring>(c: impl Scalar<Poly<R>>, p: &Poly<R>) -> Poly<R> {
    or_panic(c.to_constant(p).and_then(|c| c.try_sub(p)))
}

/// The orphan rule allows this side only for named coefficient types, which are all commutative.
macro_rules! on_the_left {
    (@op [$($generics:tt)*] $ring:ty, $left:ty, $right:ty, $op:ident $method:ident |$c:ident, $p:ident| $body:expr) => {
        impl<$($generics)*> $op<$right> for $left {
            type Output = Poly<$ring>;
            #[inline]
            #[track_caller]
            fn $method(self, $p: $right) -> Poly<$ring> {
                let $c = self;
                $body
            }
        }
    };
    (@pair $generics:tt $ring:ty, $left:ty, $right:ty) => {
        on_the_left!(@op $generics $ring, $left, $right, Add add |c, p| Add::<$left>::add(p, c));
        on_the_left!(@op $generics $ring, $left, $right, Sub sub |c, p| subtract_from::<$ring>(c, &p));
        on_the_left!(@op $generics $ring, $left, $right, Mul mul |c, p| Mul::<$left>::mul(p, c));
    };
    (@left $generics:tt $ring:ty, $left:ty) => {
        on_the_left!(@pair $generics $ring, $left, Poly<$ring>);
        on_the_left!(@pair $generics $ring, $left, &Poly<$ring>);
    };
    (literals $generics:tt $($ring:ty),*) => {$(
        on_the_left!(@left $generics $ring, i128);
    )*};
    ($generics:tt $($ring:ty),*) => {$(
        on_the_left!(@left $generics $ring, $ring);
        on_the_left!(@left $generics $ring, &$ring);
    )*};
}

on_the_left!([] i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
on_the_left!([] Wrapping<u8>, Wrapping<u16>, Wrapping<u32>, Wrapping<u64>);
on_the_left!([] f32, f64, Complex<f32>, Complex<f64>, BigInt, BigRational, Zn, BigZn);
on_the_left!([const P: u64] Fp<P>);
on_the_left!([T: ExactPart] Complex<T>);
on_the_left!(literals [] Zn, BigZn, BigInt, BigRational);
on_the_left!(literals [const P: u64] Fp<P>);
