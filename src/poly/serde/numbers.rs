//! Stored integers and floats. A text format gets a string wherever its numbers would lose
//! something; a binary format gets the plain value, and is never asked to describe itself.

use std::fmt;
use std::marker::PhantomData;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use serde::de::{self, Unexpected, Visitor};
use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::poly::text::TextRing;
use crate::poly::text::number::magnitude_of;

/// The largest integer that every JSON reader keeps exactly.
const LARGEST_SAFE: u64 = (1 << 53) - 1;

/// A stored integer.
pub struct Integer<T>(pub(super) T);

/// An integer type, with its form in binary formats.
pub trait StoredInteger: Clone + ToPrimitive + Into<BigInt> + TryFrom<BigInt> {
    fn write_binary<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;

    fn read_binary<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error>;
}

macro_rules! stored_as_themselves {
    ($($integer:ty)*) => {$(
        impl StoredInteger for $integer {
            fn write_binary<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.serialize(serializer)
            }

            fn read_binary<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::deserialize(deserializer)
            }
        }
    )*};
}
stored_as_themselves!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! stored_as_bytes {
    ($($integer:ty: $to_bytes:ident $from_bytes:ident),*) => {$(
        impl StoredInteger for $integer {
            fn write_binary<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_bytes(&self.$to_bytes())
            }

            fn read_binary<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_byte_buf(BytesVisitor(Self::$from_bytes))
            }
        }
    )*};
}
stored_as_bytes!(BigUint: to_bytes_le from_bytes_le, BigInt: to_signed_bytes_le from_signed_bytes_le);

struct BytesVisitor<T>(fn(&[u8]) -> T);

impl<T> Visitor<'_> for BytesVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the little-endian bytes of an integer")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<T, E> {
        Ok(self.0(bytes))
    }
}

impl<T: StoredInteger> Serialize for Integer<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return self.0.write_binary(serializer);
        }
        if let Some(small) = self.0.to_i64().filter(|n| n.unsigned_abs() <= LARGEST_SAFE) {
            return serializer.serialize_i64(small);
        }
        let mut text = String::new();
        self.0.clone().into().write_text(&mut text, None).map_err(S::Error::custom)?;
        serializer.serialize_str(&text)
    }
}

impl<'de, T: StoredInteger> Deserialize<'de> for Integer<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(IntegerVisitor(PhantomData)).map(Self)
        } else {
            T::read_binary(deserializer).map(Self)
        }
    }
}

struct IntegerVisitor<T>(PhantomData<T>);

impl<T: StoredInteger> IntegerVisitor<T> {
    fn narrow<E: de::Error>(value: impl Into<BigInt>) -> Result<T, E> {
        T::try_from(value.into()).map_err(|_| E::custom(crate::Error::overflow::<T>()))
    }
}

impl<T: StoredInteger> Visitor<'_> for IntegerVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, as a number or, if it is large, a string of decimal digits")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<T, E> {
        Self::narrow(value)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<T, E> {
        Self::narrow(value)
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<T, E> {
        Self::narrow(value)
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<T, E> {
        Self::narrow(value)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(E::invalid_value(Unexpected::Other("another string"), &self));
        }
        let magnitude = BigInt::from(magnitude_of(digits.as_bytes(), 10).map_err(E::custom)?);
        Self::narrow(if digits.len() < text.len() { -magnitude } else { magnitude })
    }
}

/// A stored float.
pub struct Float<T>(pub(super) T);

macro_rules! stored_floats {
    ($($float:ty)*) => {$(
        impl Serialize for Float<$float> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if !serializer.is_human_readable() {
                    self.0.serialize(serializer)
                } else if self.0.is_finite() {
                    // Readers parse to f64 first, and an f32's short digits could round twice.
                    serializer.serialize_f64(self.0.into())
                } else {
                    serializer.collect_str(&self.0)
                }
            }
        }

        impl<'de> Deserialize<'de> for Float<$float> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                if !deserializer.is_human_readable() {
                    return <$float>::deserialize(deserializer).map(Self);
                }
                let wide = deserializer.deserialize_any(FloatVisitor)?;
                let value = wide as $float;
                if value.is_finite() != wide.is_finite() || (value == 0.0) != (wide == 0.0) {
                    return Err(de::Error::custom(crate::Error::overflow::<$float>()));
                }
                Ok(Self(value))
            }
        }
    )*};
}
stored_floats!(f32 f64);

struct FloatVisitor;

impl Visitor<'_> for FloatVisitor {
    type Value = f64;

    #[inline]
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a number, "NaN", "inf" or "-inf""#)
    }

    fn visit_f64<E>(self, value: f64) -> Result<f64, E> {
        Ok(value)
    }

    fn visit_i64<E>(self, value: i64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_u64<E>(self, value: u64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<f64, E> {
        match text {
            "NaN" => Ok(f64::NAN),
            "inf" => Ok(f64::INFINITY),
            "-inf" => Ok(f64::NEG_INFINITY),
            _ => Err(E::invalid_value(Unexpected::Other("another string"), &self)),
        }
    }
}
