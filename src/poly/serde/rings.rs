//! The stored form of each built-in ring's elements.

use std::num::Wrapping;

use num_bigint::{BigInt, BigUint, Sign};
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::One;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::numbers::{Float, Integer};
use super::{SerdeRing, invalid};
use crate::Error;
use crate::coeff::generic::{Foreign, NumRing};
use crate::coeff::large::{BigModulus, BigZn};
use crate::coeff::{Fp, Modulus, Zn};
use crate::kernel::integer;
use crate::ring::Ring;

/// Implements [`SerdeRing`] for a ring with no context.
macro_rules! fixed_ring {
    ([$($generics:tt)*] $ring:ty as $stored:ty, $to:expr, $from:expr $(, where $($bound:tt)*)?) => {
        impl<$($generics)*> SerdeRing for $ring $(where $($bound)*)? {
            type Stored = $stored;

            #[inline]
            fn to_stored(&self) -> $stored {
                let to: fn(&Self) -> $stored = $to;
                to(self)
            }

            #[inline]
            fn from_stored_in(stored: $stored, _: &()) -> Result<Self, Error> {
                let from: fn($stored) -> Result<Self, Error> = $from;
                from(stored)
            }

            #[inline]
            fn context_for(_: Option<&BigUint>) -> Result<(), Error> {
                Ok(())
            }
        }
    };
}

macro_rules! numbers {
    ($wrapper:ident: $($ring:ty)*) => {$(
        fixed_ring!([] $ring as $wrapper<Self>, |x| $wrapper(x.to_owned()), |x| Ok(x.0));
    )*};
}
numbers!(Integer: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize BigInt);
numbers!(Float: f32 f64);

macro_rules! wrapping {
    ($($word:ty)*) => {$(
        fixed_ring!([] Wrapping<$word> as Integer<$word>, |x| Integer(x.0), |x| Ok(Wrapping(x.0)));
    )*};
}
wrapping!(u8 u16 u32 u64);

fixed_ring!([T: NumRing + Serialize + DeserializeOwned] T as T, T::clone, Ok);

fixed_ring!(
    [const P: u64] Fp<P> as Integer<u64>,
    |x| Integer(x.value()),
    |x| reduced(x.0, &P).map(Self::new)
);

fixed_ring!(
    [] BigRational as (Integer<BigInt>, Integer<BigInt>),
    |x| (x.numer().to_stored(), x.denom().to_stored()),
    |(numer, denom)| in_lowest_terms(numer.0, denom.0)
);

fixed_ring!(
    [T: SerdeRing<Context = ()>] Complex<T> as (T::Stored, T::Stored),
    |z| (z.re.to_stored(), z.im.to_stored()),
    |(re, im)| Ok(Self::new(T::from_stored_in(re, &())?, T::from_stored_in(im, &())?)),
    where Self: Ring<Context = ()>
);

#[cfg(feature = "ark-ff")]
macro_rules! ark_field {
    ([$($generics:tt)*] $field:ty) => {
        fixed_ring!(
            [$($generics)*] $field as Integer<BigUint>,
            |&x| Integer(x.into()),
            |x| reduced(x.0, &<Self as ark_ff::PrimeField>::MODULUS.into()).map(Self::from)
        );
    };
}
#[cfg(feature = "ark-ff")]
ark_field!([T: ark_ff::MontConfig<N>, const N: usize] ark_ff::Fp<ark_ff::MontBackend<T, N>, N>);
#[cfg(feature = "ark-ff")]
ark_field!([P: ark_ff::SmallFpConfig] ark_ff::SmallFp<P>);

impl SerdeRing for Zn {
    type Stored = Integer<u64>;

    #[inline]
    fn to_stored(&self) -> Integer<u64> {
        Integer(self.value())
    }

    #[inline]
    fn from_stored_in(stored: Integer<u64>, cx: &Modulus) -> Result<Self, Error> {
        reduced(stored.0, &cx.value()).map(|value| cx.element(value))
    }

    #[inline]
    fn context_for(modulus: Option<&BigUint>) -> Result<Modulus, Error> {
        let word = required(modulus)?.try_into();
        Modulus::new(word.map_err(|_| invalid("the modulus is too large for Zn; use BigZn"))?)
    }
}

impl SerdeRing for BigZn {
    type Stored = Integer<BigUint>;

    #[inline]
    fn to_stored(&self) -> Integer<BigUint> {
        Integer(self.value())
    }

    #[inline]
    fn from_stored_in(stored: Integer<BigUint>, cx: &BigModulus) -> Result<Self, Error> {
        reduced(stored.0, cx.value()).map(|value| cx.element(value))
    }

    #[inline]
    fn context_for(modulus: Option<&BigUint>) -> Result<BigModulus, Error> {
        BigModulus::new(required(modulus)?.clone())
    }
}

#[inline]
fn required(modulus: Option<&BigUint>) -> Result<&BigUint, Error> {
    modulus.ok_or_else(|| invalid("the field `modulus` is missing"))
}

fn reduced<T: Ord>(residue: T, modulus: &T) -> Result<T, Error> {
    if residue < *modulus { Ok(residue) } else { Err(invalid("it is not below the modulus")) }
}

#[inline]
fn in_lowest_terms(numer: BigInt, denom: BigInt) -> Result<BigRational, Error> {
    if denom.sign() == Sign::Plus && integer::gcd(&numer, &denom)?.is_one() {
        Ok(BigRational::new_raw(numer, denom))
    } else {
        Err(invalid("a fraction must be in lowest terms, with a positive denominator"))
    }
}

/// With the `serde` feature, the wrapper is stored as the value in it.
impl<T: Serialize> Serialize for Foreign<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Foreign<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self)
    }
}
