//! The ring and the multipliers that [`Fp`](super::Fp) and [`Zn`](super::Zn) share.

use num_bigint::{BigInt, Sign};

use crate::Error;
use crate::word::Reducer;

pub(super) fn reduce_bigint(n: &BigInt, reducer: &Reducer) -> u64 {
    let magnitude = reducer.reduce_limbs(n.iter_u64_digits().rev());
    if n.sign() == Sign::Minus { reducer.neg(magnitude) } else { magnitude }
}

pub(super) fn invert(residue: u64, reducer: &Reducer) -> Result<u64, Error> {
    match reducer.inverse(residue) {
        Some(inverse) => Ok(inverse),
        None if residue == 0 => Err(Error::DivisionByZero),
        None => Err(Error::not_invertible("the element")),
    }
}

/// Implements `Ring` and the multipliers for a transparent word with the inherent functions
/// `reducer(cx)`, `residue(cx)` and `checked_words(slice, cx)`.
macro_rules! residue_ring {
    ([$($generics:tt)*] $ring:ty, $context:ty) => {
        impl<$($generics)*> $crate::ring::Ring for $ring {
            type Context = $context;
            type Multiplier = $crate::mul::Auto;
            const COMMUTATIVE: bool = true;

            #[inline]
            fn zero_in(cx: &$context) -> Self {
                Self(Self::reducer(cx).reduce(0))
            }

            #[inline]
            fn one_in(cx: &$context) -> Self {
                Self(Self::reducer(cx).neg(Self::reducer(cx).modulus() - 1))
            }

            #[inline]
            fn add_in(&self, rhs: &Self, cx: &$context) -> Self {
                Self(Self::reducer(cx).add(self.residue(cx), rhs.residue(cx)))
            }

            #[inline]
            fn sub_in(&self, rhs: &Self, cx: &$context) -> Self {
                Self(Self::reducer(cx).sub(self.residue(cx), rhs.residue(cx)))
            }

            #[inline]
            fn mul_in(&self, rhs: &Self, cx: &$context) -> Self {
                Self(Self::reducer(cx).mul(self.residue(cx), rhs.residue(cx)))
            }

            #[inline]
            fn is_zero_in(&self, cx: &$context) -> bool {
                self.residue(cx) == 0
            }

            #[inline]
            fn belongs_in(&self, cx: &$context) -> bool {
                self.0 == self.residue(cx)
            }

            fn inverse_in(&self, cx: &$context) -> Result<Self, Error> {
                super::residue::invert(self.residue(cx), Self::reducer(cx)).map(Self)
            }

            #[inline]
            fn from_u64_in(n: u64, cx: &$context) -> Result<Self, Error> {
                Ok(Self(Self::reducer(cx).reduce(n)))
            }

            fn from_bigint_in(n: &num_bigint::BigInt, cx: &$context) -> Result<Self, Error> {
                Ok(Self(super::residue::reduce_bigint(n, Self::reducer(cx))))
            }

            fn lift_in(&self, cx: &$context) -> Option<num_rational::BigRational> {
                Some(num_bigint::BigInt::from(self.residue(cx)).into())
            }

            fn characteristic_in(cx: &$context) -> Option<num_bigint::BigUint> {
                Some(Self::reducer(cx).modulus().into())
            }

            #[inline]
            fn is_field_in(cx: &$context) -> bool {
                Self::reducer(cx).is_prime()
            }
            //HOOKS
        }

        impl<$($generics)*> $crate::ring::Multiplier<$ring> for $crate::mul::Auto {
            #[inline]
            fn mul_into(&self, out: &mut [$ring], start: usize, a: &[$ring], b: &[$ring], cx: &$context) -> Result<(), Error> {
                $crate::mul::Karatsuba::default().mul_into(out, start, a, b, cx)
            }
        }
    };
}
pub(super) use residue_ring;
