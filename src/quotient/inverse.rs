//! Inverses in a quotient ring: as a series modulo x^n, on packed bits modulo 2 and its powers,
//! else by `inv_mod`.

use super::Quotient;
use super::widening::image;
use crate::Error;
use crate::coeff::Fp;
use crate::gf2::Gf2Poly;
use crate::poly::Poly;
use crate::ring::Ring;

const NOT_A_UNIT: Error = Error::NotInvertible { what: "the element of the quotient ring" };

impl<R: Ring> Quotient<R> {
    /// The b of degree below n with a·b = 1 in this ring, at the cost of one extended gcd. The
    /// coefficients must be a field, the integers, or the integers modulo any number. Modulo x^n
    /// it is the [inverse series](Poly::inv_series), over any ring.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(2048)?;
    /// let (ntru, f) = (ringpoly::Quotient::cyclic_in(509, &m)?, m.poly([1, 1, -1]));
    /// assert_eq!(ntru.mul(&f, &ntru.inverse(&f)?)?, m.poly([1]));
    /// assert!(ntru.inverse(&m.poly([1, 1])).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for zero, [`Error::NotInvertible`] for another element with no
    /// inverse, [`Error::NotAField`] over other rings, [`Error::ContextMismatch`] or
    /// [`Error::Overflow`].
    pub fn inverse(&self, a: &Poly<R>) -> Result<Poly<R>, Error> {
        let (a, cx) = (self.reduce(a)?, self.context());
        if a.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let characteristic =
            R::characteristic_in(cx).filter(|_| R::EXACT && R::one_in(cx).lift_in(cx).is_some());
        let inverse = match characteristic {
            _ if a.degree() == Some(0) && R::EXACT => {
                a.coeffs()[0].inverse_in(cx).map(|unit| Poly::from_parts(vec![unit], cx.clone()))
            }
            _ if self.is_power_of_x() => a.inv_series(self.degree()),
            Some(two) if two == 2u8.into() => self.inverse_modulo_two(&a),
            Some(power) if power.count_ones() == 1 => self
                .inverse_modulo_two(&a)
                .and_then(|low| a.lift_inverse(low, |x, y| self.mul(x, y))),
            None if !R::is_field_in(cx) => Err(Error::NotAField),
            _ => a.inv_mod(self.modulus()),
        };
        inverse.map_err(|error| match error {
            Error::NotInvertible { .. } | Error::DivisionByZero => NOT_A_UNIT,
            other => other,
        })
    }

    fn is_power_of_x(&self) -> bool {
        let lower = &self.modulus().coeffs()[..self.degree()];
        lower.iter().all(|coeff| coeff.is_zero_in(self.context()))
    }

    fn inverse_modulo_two(&self, a: &Poly<R>) -> Result<Poly<R>, Error> {
        let packed = |poly| integers_in::<R, Fp<2>>(poly, &()).map(Gf2Poly::from);
        let inverse = packed(a)?.inv_mod(&packed(self.modulus())?)?;
        integers_in(&Poly::<Fp<2>>::from(inverse), self.context())
    }
}

fn integers_in<R: Ring, S: Ring>(poly: &Poly<R>, cx: &S::Context) -> Result<Poly<S>, Error> {
    image(poly, cx).unwrap_or(Err(NOT_A_UNIT))
}
