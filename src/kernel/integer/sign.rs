//! One code path for `BigUint` and `BigInt`.

use num_bigint::{BigInt, BigUint, Sign};

use crate::error::Error;

/// Not exported, which seals [`BigInteger`](crate::int::BigInteger).
pub trait SignAndMagnitude: Sized {
    #[doc(hidden)]
    fn split(&self) -> (bool, &BigUint);

    #[doc(hidden)]
    fn into_sign_and_magnitude(self) -> (bool, BigUint);

    /// An error if the type cannot be negative.
    #[doc(hidden)]
    fn join(negative: bool, magnitude: BigUint) -> Result<Self, Error>;
}

impl SignAndMagnitude for BigUint {
    #[inline]
    fn split(&self) -> (bool, &BigUint) {
        (false, self)
    }

    #[inline]
    fn into_sign_and_magnitude(self) -> (bool, BigUint) {
        (false, self)
    }

    #[inline]
    fn join(negative: bool, magnitude: BigUint) -> Result<Self, Error> {
        if negative && magnitude != Self::ZERO {
            return Err(Error::Overflow { ring: "BigUint, which cannot be negative" });
        }
        Ok(magnitude)
    }
}

impl SignAndMagnitude for BigInt {
    #[inline]
    fn split(&self) -> (bool, &BigUint) {
        (self.sign() == Sign::Minus, self.magnitude())
    }

    #[inline]
    fn into_sign_and_magnitude(self) -> (bool, BigUint) {
        (self.sign() == Sign::Minus, self.into_parts().1)
    }

    #[inline]
    fn join(negative: bool, magnitude: BigUint) -> Result<Self, Error> {
        Ok(Self::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude))
    }
}
