//! The stored form of polynomials and moduli. docs/formats.md describes it.

mod numbers;
mod rings;

use num_bigint::BigUint;
use serde::de::{DeserializeOwned, Error as _};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Poly;
use crate::Error;
use crate::coeff::Modulus;
use crate::coeff::large::BigModulus;
use crate::ring::Ring;
use numbers::Integer;

/// A ring whose polynomials implement `Serialize` and `Deserialize`, with the `serde` feature.
/// Every built-in ring but `QuotientElement` is one, and so is a [`NumRing`](crate::NumRing) that
/// has serde's traits. The context of a ring of your own must follow from its modulus.
///
/// A polynomial is stored as its ring's modulus, if [`Ring::characteristic_in`] gives one, and its
/// coefficients. Both directions take linear time, or quasi-linear for fractions and for big
/// integers as text.
///
/// ```
/// use ringpoly::{Modulus, Poly, Zn};
///
/// let p = Modulus::new(97)?.poly([1, -1]);
/// let json = serde_json::to_string(&p)?;
/// assert_eq!(json, r#"{"modulus":97,"coeffs":[1,96]}"#);
/// assert_eq!(serde_json::from_str::<Poly<Zn>>(&json)?, p);
/// assert!(serde_json::from_str::<Poly<Zn>>(r#"{"modulus":97,"coeffs":[97]}"#).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait SerdeRing: Ring {
    /// An element as it is stored. It must be readable before the modulus is known.
    type Stored: Serialize + DeserializeOwned;

    /// The canonical stored form of this element.
    fn to_stored(&self) -> Self::Stored;

    /// The element for a stored form.
    ///
    /// # Errors
    /// If the form is not that of an element under `cx`.
    fn from_stored_in(stored: Self::Stored, cx: &Self::Context) -> Result<Self, Error>;

    /// The context for a stored modulus: `Ok(())` for a ring fixed at compile time. The caller
    /// checks that the ring's characteristic then matches.
    ///
    /// # Errors
    /// If the ring needs a modulus, and this one is missing or out of range.
    fn context_for(modulus: Option<&BigUint>) -> Result<Self::Context, Error>;

    /// Whether the context also needs the polynomial that defines an extension field.
    #[doc(hidden)]
    const HAS_EXTENSION: bool = false;

    /// The coefficients of that polynomial.
    #[doc(hidden)]
    fn extension_of(_cx: &Self::Context) -> Vec<u64> {
        Vec::new()
    }

    /// [`context_for`](Self::context_for) with that polynomial.
    #[doc(hidden)]
    fn context_with(modulus: Option<&BigUint>, _extension: &[u64]) -> Result<Self::Context, Error> {
        Self::context_for(modulus)
    }
}

fn modulus_of<R: Ring>(cx: &R::Context) -> Option<BigUint> {
    R::characteristic_in(cx).filter(|modulus| *modulus != BigUint::ZERO)
}

#[inline]
fn invalid(cause: impl Into<String>) -> Error {
    Error::InvalidArgument(cause.into())
}

/// Stores coefficients one by one, without a second copy of them all.
struct Coeffs<'a, R>(&'a [R]);

impl<R: SerdeRing> Serialize for Coeffs<'_, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(R::to_stored))
    }
}

impl<R: SerdeRing> Serialize for Poly<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let modulus = modulus_of::<R>(&self.cx).map(Integer);
        // A binary format may know its fields only by position.
        let has_modulus = modulus.is_some() || !serializer.is_human_readable();
        let len = 1 + usize::from(has_modulus) + usize::from(R::HAS_EXTENSION);
        let mut fields = serializer.serialize_struct("Poly", len)?;
        if has_modulus {
            fields.serialize_field("modulus", &modulus)?;
        } else {
            fields.skip_field("modulus")?;
        }
        if R::HAS_EXTENSION {
            fields.serialize_field("extension", &Coeffs(&R::extension_of(&self.cx)))?;
        }
        fields.serialize_field("coeffs", &Coeffs(&self.coeffs))?;
        fields.end()
    }
}

#[derive(Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
#[serde(expecting = "a polynomial: `coeffs`, and `modulus` if its ring has one")]
struct StoredPoly<T> {
    modulus: Option<Integer<BigUint>>,
    coeffs: Vec<T>,
}

#[derive(Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
#[serde(expecting = "a polynomial over a Galois field: `modulus`, `extension` and `coeffs`")]
struct StoredOverExtension<T> {
    modulus: Option<Integer<BigUint>>,
    extension: Vec<Integer<u64>>,
    coeffs: Vec<T>,
}

impl<'de, R: SerdeRing> Deserialize<'de> for Poly<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (modulus, extension, coeffs) = if R::HAS_EXTENSION {
            let stored = StoredOverExtension::deserialize(deserializer)?;
            (stored.modulus, Vec::from_iter(stored.extension.iter().map(|c| c.0)), stored.coeffs)
        } else {
            let stored = StoredPoly::deserialize(deserializer)?;
            (stored.modulus, Vec::new(), stored.coeffs)
        };
        let modulus = modulus.map(|modulus| modulus.0);
        let read = || {
            let cx = R::context_with(modulus.as_ref(), &extension)?;
            match modulus_of::<R>(&cx) {
                own if own == modulus => Self::from_stored_in(coeffs, &cx),
                Some(own) => Err(invalid(format!("the field `modulus` must be {own}"))),
                None => Err(invalid("the data has a modulus, and this ring has none")),
            }
        };
        read().map_err(|error| D::Error::custom(cause_of(error)))
    }
}

/// The message without "invalid argument", since the fault is in the data.
#[inline]
pub(crate) fn cause_of(error: Error) -> String {
    match error {
        Error::InvalidArgument(cause) => cause,
        other => other.to_string(),
    }
}

/// As a coefficient, a polynomial is only its list of coefficients: the modulus is stored once.
impl<R: SerdeRing> SerdeRing for Poly<R> {
    type Stored = Vec<R::Stored>;
    const HAS_EXTENSION: bool = R::HAS_EXTENSION;

    fn to_stored(&self) -> Self::Stored {
        self.coeffs.iter().map(R::to_stored).collect()
    }

    fn from_stored_in(stored: Self::Stored, cx: &R::Context) -> Result<Self, Error> {
        let coeffs = stored.into_iter().enumerate().map(|(index, coeff)| {
            R::from_stored_in(coeff, cx)
                .map_err(|error| invalid(format!("coefficient {index}: {}", cause_of(error))))
        });
        Self::new_in(coeffs.collect::<Result<_, _>>()?, cx)
    }

    fn context_for(modulus: Option<&BigUint>) -> Result<R::Context, Error> {
        R::context_for(modulus)
    }

    fn extension_of(cx: &R::Context) -> Vec<u64> {
        R::extension_of(cx)
    }

    fn context_with(modulus: Option<&BigUint>, extension: &[u64]) -> Result<R::Context, Error> {
        R::context_with(modulus, extension)
    }
}

macro_rules! stored_moduli {
    ($($modulus:ty: $value:ty),*) => {$(
        /// With the `serde` feature, a modulus is stored as its integer.
        impl Serialize for $modulus {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                Integer::<$value>(self.value().to_owned()).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $modulus {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::new(Integer::<$value>::deserialize(deserializer)?.0).map_err(D::Error::custom)
            }
        }
    )*};
}
stored_moduli!(Modulus: u64, BigModulus: BigUint);
