//! Polynomials of residues as polynomials of small integers.

use num_bigint::BigInt;

use super::Poly;
use crate::Error;
use crate::coeff::centred::{centred_integer, centred_word};
use crate::memory::try_collect;
use crate::ring::{Makeup, Ring};

impl<R: Ring> Poly<R> {
    /// Each coefficient modulo m as its representative in (-m/2, m/2], in linear time.
    ///
    /// ```
    /// let noise = ringpoly::Modulus::new(3329)?.poly([2, 3328, 3327]);
    /// assert_eq!(noise.lift_centred()?.to_string(), "2 - x - 2*x^2");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the ring is the integers modulo a number.
    pub fn lift_centred(&self) -> Result<Poly<BigInt>, Error> {
        let cx = self.context();
        if let Makeup::Words { reducer, view } = R::MAKEUP {
            let centred = |&word| BigInt::from(centred_word(word, reducer(cx).modulus()));
            return try_collect((view.read)(self.coeffs()).iter().map(centred)).map(Poly::new);
        }
        const NO_RESIDUES: Error = Error::Unsupported(
            "a centred lift needs the integers modulo a number: convert others with `map`",
        );
        let is_modular = R::one_in(cx).lift_in(cx).is_some();
        let modulus = R::characteristic_in(cx).filter(|modulus| is_modular && modulus.bits() > 0);
        let modulus = BigInt::from(modulus.ok_or(NO_RESIDUES)?);
        let centred = |coeff: &R| {
            Ok(centred_integer(coeff.lift_in(cx).ok_or(NO_RESIDUES)?.to_integer(), &modulus))
        };
        self.coeffs().iter().map(centred).collect()
    }
}
