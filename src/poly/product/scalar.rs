//! `c * &p`. The orphan rule allows it only for named coefficient types, which are all commutative.

use std::num::Wrapping;
use std::ops::Mul;

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use crate::coeff::Fp;
use crate::coeff::generic::ExactPart;
use crate::error::or_panic;
use crate::poly::Poly;

macro_rules! scalar_on_the_left {
    (@form [$($generics:tt)*] $ring:ty, $left:ty, $right:ty) => {
        impl<$($generics)*> Mul<$right> for $left {
            type Output = Poly<$ring>;
            #[inline]
            #[track_caller]
            fn mul(self, rhs: $right) -> Poly<$ring> {
                or_panic(rhs.try_scale(&self))
            }
        }
    };
    ($generics:tt $($ring:ty),*) => {$(
        scalar_on_the_left!(@form $generics $ring, $ring, Poly<$ring>);
        scalar_on_the_left!(@form $generics $ring, $ring, &Poly<$ring>);
        scalar_on_the_left!(@form $generics $ring, &$ring, Poly<$ring>);
        scalar_on_the_left!(@form $generics $ring, &$ring, &Poly<$ring>);
    )*};
}

scalar_on_the_left!([] i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
scalar_on_the_left!([] Wrapping<u8>, Wrapping<u16>, Wrapping<u32>, Wrapping<u64>);
scalar_on_the_left!([] f32, f64, Complex<f32>, Complex<f64>, BigInt, BigRational);
scalar_on_the_left!([const P: u64] Fp<P>);
scalar_on_the_left!([T: ExactPart] Complex<T>);
