//! The stored form of a field and of its elements. docs/formats.md describes it.

use num_bigint::BigUint;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{GaloisField, Gf};
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::poly::Poly;
use crate::poly::serde::{SerdeRing, cause_of};

/// An element is stored as its value.
impl SerdeRing for Gf {
    type Stored = <u128 as SerdeRing>::Stored;
    const HAS_EXTENSION: bool = true;

    #[inline]
    fn to_stored(&self) -> Self::Stored {
        self.value().to_stored()
    }

    #[inline]
    fn from_stored_in(stored: Self::Stored, field: &GaloisField) -> Result<Self, Error> {
        field.element(u128::from_stored_in(stored, &())?)
    }

    #[inline]
    fn context_for(_: Option<&BigUint>) -> Result<GaloisField, Error> {
        Err(Error::InvalidArgument("the field `extension` is missing".to_owned()))
    }

    #[inline]
    fn extension_of(field: &GaloisField) -> Vec<u64> {
        field.modulus_coeffs()
    }

    #[inline]
    fn context_with(modulus: Option<&BigUint>, extension: &[u64]) -> Result<GaloisField, Error> {
        let residues: Modulus = Zn::context_for(modulus)?;
        if extension.last() != Some(&1) || extension.iter().any(|&c| c >= residues.value()) {
            let cause = "the extension must be monic, with coefficients below the modulus";
            return Err(Error::InvalidArgument(cause.to_owned()));
        }
        GaloisField::with_modulus(&residues.poly(extension))
    }
}

/// With the `serde` feature, a field is stored as its [`modulus`](GaloisField::modulus).
impl Serialize for GaloisField {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.modulus().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for GaloisField {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let field = Self::with_modulus(&Poly::deserialize(deserializer)?);
        field.map_err(|error| D::Error::custom(cause_of(error)))
    }
}
