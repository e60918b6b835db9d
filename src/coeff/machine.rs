//! The machine integers, as the part of Z that they hold: exact, or an error.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::machine_product::{self, Machine};
use crate::error::{Error, or_panic, try_vec};
use crate::kernel::costs::{HALF_WORD_BASE, KARATSUBA_BASE};
use crate::mul::{Auto, Ntt};
use crate::ring::{AnyRingProduct, Multiplier, Ring, RingExt};

/// Runs `product` on big integers, where nothing overflows on the way.
fn run_widened<T>(
    product: &impl AnyRingProduct,
    out: &mut [T],
    start: usize,
    a: &[T],
    b: &[T],
) -> Result<(), Error>
where
    T: Copy + Into<BigInt> + Ring<Context = ()>,
{
    let widen = |slice: &[T]| slice.iter().map(|&x| x.into()).collect::<Vec<BigInt>>();
    let mut wide = try_vec(BigInt::ZERO, out.len())?;
    product.run(&mut wide, start, &widen(a), &widen(b), &())?;
    for (slot, value) in out.iter_mut().zip(&wide) {
        *slot = T::from_bigint_in(value, &())?;
    }
    Ok(())
}

/// A loop without a branch, which vectorises. `faults(x, y, result)` has the top bit set where an
/// unsigned and where a signed type overflowed.
#[inline]
fn wrap_or_undo<T: Machine>(
    sums: &mut [T],
    terms: &[T],
    step: impl Fn(T, T) -> T,
    undo: impl Fn(T, T) -> T,
    faults: impl Fn(T, T, T) -> (T, T),
) -> Result<(), Error> {
    let mut any = T::zero();
    for (sum, &term) in sums.iter_mut().zip(terms) {
        let before = std::mem::replace(sum, step(*sum, term));
        let (unsigned, signed) = faults(before, term, *sum);
        any = any | if T::SIGNED { signed } else { unsigned };
    }
    if any.leading_zeros() > 0 {
        return Ok(());
    }
    sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = undo(*sum, term));
    Err(Error::overflow::<T>())
}

macro_rules! machine_rings {
    ($($integer:ty)*) => {$(
        impl Ring for $integer {
            type Context = ();
            type Multiplier = Auto;
            const COMMUTATIVE: bool = true;

            #[inline]
            fn zero_in(_: &()) -> Self {
                0
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                1
            }

            #[inline]
            fn add_in(&self, rhs: &Self, cx: &()) -> Self {
                or_panic(self.try_add(rhs, cx))
            }

            #[inline]
            fn sub_in(&self, rhs: &Self, cx: &()) -> Self {
                or_panic(self.try_sub(rhs, cx))
            }

            #[inline]
            fn mul_in(&self, rhs: &Self, cx: &()) -> Self {
                or_panic(self.try_mul_in(rhs, cx))
            }

            #[inline]
            fn try_add_assign_in(&mut self, rhs: &Self, _: &()) -> Result<(), Error> {
                *self = self.checked_add(*rhs).ok_or_else(Error::overflow::<Self>)?;
                Ok(())
            }

            #[inline]
            fn try_sub_assign_in(&mut self, rhs: &Self, _: &()) -> Result<(), Error> {
                *self = self.checked_sub(*rhs).ok_or_else(Error::overflow::<Self>)?;
                Ok(())
            }

            #[inline]
            fn try_mul_in(&self, rhs: &Self, _: &()) -> Result<Self, Error> {
                self.checked_mul(*rhs).ok_or_else(Error::overflow::<Self>)
            }

            #[inline]
            fn div_exact_in(&self, divisor: &Self, _: &()) -> Result<Self, Error> {
                if *divisor == 0 {
                    Err(Error::DivisionByZero)
                } else if self.wrapping_rem(*divisor) != 0 {
                    Err(Error::InexactDivision)
                } else {
                    self.checked_div(*divisor).ok_or_else(Error::overflow::<Self>)
                }
            }

            #[inline]
            fn from_u64_in(n: u64, _: &()) -> Result<Self, Error> {
                num_traits::cast(n).ok_or_else(Error::overflow::<Self>)
            }

            #[inline]
            fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
                Self::try_from(n).map_err(|_| Error::overflow::<Self>())
            }

            #[inline]
            fn lift_in(&self, _: &()) -> Option<BigRational> {
                Some(BigInt::from(*self).into())
            }

            #[inline]
            fn characteristic_in(_: &()) -> Option<BigUint> {
                Some(BigUint::ZERO)
            }

            #[inline]
            fn add_slice_in(sums: &mut [Self], terms: &[Self], _: &()) -> Result<(), Error> {
                wrap_or_undo(sums, terms, Self::wrapping_add, Self::wrapping_sub, |x, y, sum| (x & y | (x | y) & !sum, (x ^ sum) & (y ^ sum)))
            }

            #[inline]
            fn sub_slice_in(sums: &mut [Self], terms: &[Self], _: &()) -> Result<(), Error> {
                wrap_or_undo(sums, terms, Self::wrapping_sub, Self::wrapping_add, |x, y, rest| (!x & y | (!x | y) & rest, (x ^ y) & (x ^ rest)))
            }

            #[inline]
            fn base_case_in(_: &()) -> usize {
                if Self::BITS > 64 { KARATSUBA_BASE } else { HALF_WORD_BASE }
            }

            #[inline]
            fn schoolbook_in(out: &mut [Self], start: usize, a: &[Self], b: &[Self], _: &()) -> Result<(), Error> {
                machine_product::schoolbook(out, start, a, b)
            }

            fn run_exactly_in(product: &impl AnyRingProduct, out: &mut [Self], start: usize, a: &[Self], b: &[Self], cx: &()) -> Result<(), Error> {
                match product.run(out, start, a, b, cx) {
                    Err(Error::Overflow { .. }) => run_widened(product, out, start, a, b),
                    result => result,
                }
            }
        }

        impl Machine for $integer {
            const SIGNED: bool = <$integer>::MIN != 0;
        }

        impl Multiplier<$integer> for Auto {
            #[inline]
            fn mul_into(&self, out: &mut [$integer], start: usize, a: &[$integer], b: &[$integer], _: &()) -> Result<(), Error> {
                machine_product::automatic(out, start, a, b)
            }
        }

        impl Multiplier<$integer> for Ntt {
            #[inline]
            fn mul_into(&self, out: &mut [$integer], start: usize, a: &[$integer], b: &[$integer], cx: &()) -> Result<(), Error> {
                self.or_schoolbook(out, start, a, b, cx, machine_product::by_transforms)
            }
        }
    )*};
}

machine_rings!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
