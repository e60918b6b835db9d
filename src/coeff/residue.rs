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

/// The result of a loop, which has none if it met a word that is not a residue.
#[inline(always)]
pub(super) fn in_ring<T>(result: Option<T>) -> Result<T, Error> {
    if let Some(value) = result { Ok(value) } else { Err(Error::NotInRing) }
}

/// Implements `Ring` and the multipliers for a transparent word that is a `WordView` and has the
/// inherent functions `reducer(cx)`, `loops(cx)` and `residue(cx)`.
macro_rules! residue_ring {
    ([$($generics:tt)*] $ring:ty, $context:ty) => {
        impl<$($generics)*> $crate::ring::Ring for $ring {
            type Context = $context;
            type Multiplier = $crate::mul::Auto;
            const COMMUTATIVE: bool = true;
            const MAKEUP: $crate::ring::Makeup<Self> = $crate::ring::Makeup::Words {
                reducer: |cx| Self::reducer(cx),
                view: $crate::ring::View { read: Self::words, write: Self::words_mut },
            };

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

            #[inline]
            fn schoolbook_in(out: &mut [Self], start: usize, a: &[Self], b: &[Self], cx: &$context) -> Result<(), Error> {
                Self::lend(out, a, b, Self::reducer(cx).modulus(), |out, a, b| {
                    $crate::kernel::modular::schoolbook_into(out, start, a, b, Self::reducer(cx));
                    Ok(())
                })
            }

            #[inline]
            fn base_case_in(cx: &$context) -> usize {
                $crate::kernel::modular::base_case(Self::reducer(cx))
            }

            #[inline]
            fn add_slice_in(sums: &mut [Self], terms: &[Self], cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).add(Self::words_mut(sums), Self::words(terms)))
            }

            #[inline]
            fn sub_slice_in(sums: &mut [Self], terms: &[Self], cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).sub(Self::words_mut(sums), Self::words(terms)))
            }

            #[inline]
            fn neg_slice_in(values: &mut [Self], cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).neg(Self::words_mut(values)))
            }

            #[inline]
            fn scale_slice_in(values: &mut [Self], factor: &Self, cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).scale(Self::words_mut(values), factor.residue(cx)))
            }

            #[inline]
            fn mul_slice_in(values: &mut [Self], factors: &[Self], cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).mul(Self::words_mut(values), Self::words(factors)))
            }

            #[inline]
            fn add_scaled_in(sums: &mut [Self], terms: &[Self], factor: &Self, cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).add_scaled(Self::words_mut(sums), Self::words(terms), factor.residue(cx)))
            }

            #[inline]
            fn add_products_in(sums: &mut [Self], a: &[Self], b: &[Self], cx: &$context) -> Result<(), Error> {
                super::residue::in_ring(Self::loops(cx).add_products(Self::words_mut(sums), Self::words(a), Self::words(b)))
            }

            #[inline]
            fn dot_in(a: &[Self], b: &[Self], cx: &$context) -> Result<Self, Error> {
                super::residue::in_ring(Self::loops(cx).dot(Self::words(a), Self::words(b))).map(Self)
            }

            #[inline]
            fn eval_slice_in(coeffs: &[Self], x: &Self, cx: &$context) -> Result<Self, Error> {
                super::residue::in_ring(Self::loops(cx).eval(Self::words(coeffs), x.residue(cx))).map(Self)
            }
        }

        impl<$($generics)*> $crate::ring::Multiplier<$ring> for $crate::mul::Auto {
            #[inline]
            fn mul_into(&self, out: &mut [$ring], start: usize, a: &[$ring], b: &[$ring], cx: &$context) -> Result<(), Error> {
                let reducer = <$ring>::reducer(cx);
                <$ring>::lend(out, a, b, reducer.modulus(), |out, a, b| {
                    if $crate::kernel::modular::sums::is_tiny(a, b, reducer.modulus()) {
                        $crate::kernel::modular::sums::tiny_product(out, start, a, b, reducer);
                        return Ok(());
                    }
                    $crate::kernel::modular::mul_into(out, start, a, b, reducer)
                })
            }

            fn convolver(&self, shape: $crate::ring::Shape, cx: &$context) -> Option<Box<dyn $crate::ring::Convolver<$ring>>> {
                Some(Box::new($crate::kernel::modular::Transforms::new(shape, <$ring>::reducer(cx))?))
            }
        }

        impl<$($generics)*> $crate::ring::Multiplier<$ring> for $crate::mul::Ntt {
            fn mul_into(&self, out: &mut [$ring], start: usize, a: &[$ring], b: &[$ring], cx: &$context) -> Result<(), Error> {
                let reducer = <$ring>::reducer(cx);
                self.or_schoolbook(out, start, a, b, cx, |window| {
                    let start = window.start;
                    <$ring>::lend(window.out, window.a, window.b, reducer.modulus(), |out, a, b| {
                        $crate::kernel::modular::ntt($crate::kernel::window::Window { out, start, a, b }, reducer)
                    })
                })
            }
        }
    };
}
pub(super) use residue_ring;
