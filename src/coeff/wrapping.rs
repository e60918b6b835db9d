//! `Wrapping<u8>` to `Wrapping<u64>`, as the rings modulo 2^k.

use std::num::Wrapping;

use bytemuck::{cast_slice, cast_slice_mut};
use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;

use super::words::{WordView, as_words};
use crate::Error;
use crate::kernel::costs::{WORD_BASE, crossovers};
use crate::kernel::flat::Flat;
use crate::kernel::modular;
use crate::kernel::rows::{self, Words};
use crate::kernel::window::Window;
use crate::kernel::word_product::WordTransforms;
use crate::mul::{Auto, Ntt};
use crate::ring::{Convolver, Multiplier, Ring, Shape};
use crate::word::Reducer;

trait PowerOfTwo {
    /// The modulus, unless it is 2^64.
    const REDUCER: Option<&'static Reducer>;
}

#[inline]
const fn power_of_two(bits: u32) -> Option<Reducer> {
    if bits < u64::BITS { Some(Reducer::untested(1 << bits, false)) } else { None }
}

#[inline]
fn full_words<'a>(
    out: &'a mut [u64],
    start: usize,
    a: &'a [u64],
    b: &'a [u64],
) -> Option<Words<'a>> {
    Window::trim(out, start, a, b, || 0).map(|window| Words::new(window, true))
}

macro_rules! wrapping_rings {
    ($($word:ty)*) => {$(
        impl Ring for Wrapping<$word> {
            type Context = ();
            type Multiplier = Auto;
            const COMMUTATIVE: bool = true;

            #[inline]
            fn zero_in(_: &()) -> Self {
                Wrapping(0)
            }

            #[inline]
            fn one_in(_: &()) -> Self {
                Wrapping(1)
            }

            #[inline]
            fn add_in(&self, rhs: &Self, _: &()) -> Self {
                self + rhs
            }

            #[inline]
            fn sub_in(&self, rhs: &Self, _: &()) -> Self {
                self - rhs
            }

            #[inline]
            fn mul_in(&self, rhs: &Self, _: &()) -> Self {
                self * rhs
            }

            #[inline]
            fn inverse_in(&self, _: &()) -> Result<Self, Error> {
                match self.0 {
                    0 => Err(Error::DivisionByZero),
                    even if even % 2 == 0 => Err(Error::not_invertible("an even number")),
                    odd => Ok(Wrapping(crate::word::inverse_mod_word(odd.into()) as $word)),
                }
            }

            #[inline]
            fn from_u64_in(n: u64, _: &()) -> Result<Self, Error> {
                Ok(Wrapping(n as $word))
            }

            #[inline]
            fn from_bigint_in(n: &BigInt, cx: &()) -> Result<Self, Error> {
                let low = Self::from_u64_in(n.iter_u64_digits().next().unwrap_or(0), cx)?;
                Ok(if n.sign() == Sign::Minus { -low } else { low })
            }

            #[inline]
            fn lift_in(&self, _: &()) -> Option<BigRational> {
                Some(BigInt::from(self.0).into())
            }

            #[inline]
            fn characteristic_in(_: &()) -> Option<BigUint> {
                Some(BigUint::from(1u128 << <$word>::BITS))
            }

            #[inline]
            fn base_case_in(_: &()) -> usize {
                Self::REDUCER.map_or(WORD_BASE, modular::base_case)
            }

            #[inline]
            fn schoolbook_in(out: &mut [Self], start: usize, a: &[Self], b: &[Self], _: &()) -> Result<(), Error> {
                Self::lend(out, a, b, 0, |out, a, b| {
                    match Self::REDUCER {
                        Some(reducer) => modular::schoolbook_into(out, start, a, b, reducer),
                        None => full_words(out, start, a, b).into_iter().for_each(Words::schoolbook),
                    }
                    Ok(())
                })
            }
        }

        impl PowerOfTwo for Wrapping<$word> {
            const REDUCER: Option<&'static Reducer> = power_of_two(<$word>::BITS).as_ref();
        }

        impl WordView for Wrapping<$word> {
            #[inline]
            fn lend(out: &mut [Self], a: &[Self], b: &[Self], _: u64, work: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>) -> Result<(), Error> {
                as_words::<$word, _>(cast_slice_mut(out), cast_slice(a), cast_slice(b), work)
            }
        }

        impl Multiplier<Wrapping<$word>> for Auto {
            #[inline]
            fn mul_into(&self, out: &mut [Wrapping<$word>], start: usize, a: &[Wrapping<$word>], b: &[Wrapping<$word>], _: &()) -> Result<(), Error> {
                WordView::lend(out, a, b, 0, |out, a, b| match Wrapping::<$word>::REDUCER {
                    Some(reducer) => modular::mul_into(out, start, a, b, reducer),
                    None => full_words(out, start, a, b).map_or(Ok(()), Words::multiply),
                })
            }

            #[inline]
            fn convolver(&self, shape: Shape, _: &()) -> Option<Box<dyn Convolver<Wrapping<$word>>>> {
                Some(match Wrapping::<$word>::REDUCER {
                    Some(reducer) => Box::new(modular::Transforms::new(shape, reducer)?),
                    None => Box::new(WordTransforms::new(shape, None).filter(|it| shape.len >= crossovers().wrapping.at(it.cost()) / 2)?),
                })
            }
        }

        impl Multiplier<Wrapping<$word>> for Ntt {
            #[inline]
            fn mul_into(&self, out: &mut [Wrapping<$word>], start: usize, a: &[Wrapping<$word>], b: &[Wrapping<$word>], cx: &()) -> Result<(), Error> {
                self.or_schoolbook(out, start, a, b, cx, |Window { out, start, a, b }| {
                    WordView::lend(out, a, b, 0, |out, a, b| rows::mul_into(out, 1, start, Flat::signed(a, 1), Flat::signed(b, 1)))
                })
            }
        }
    )*};
}

wrapping_rings!(u8 u16 u32 u64);
