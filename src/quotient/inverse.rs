//! Inverses in a quotient ring: by Euclid over a field, lifted by Newton over Z/p^k.

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::Quotient;
use super::widening::image;
use crate::Error;
use crate::coeff::large::{BigModulus, BigZn};
use crate::coeff::{Fp, Modulus, Zn};
use crate::gf2::Gf2Poly;
use crate::poly::Poly;
use crate::ring::Ring;
use crate::word::prime::is_prime;

const NOT_A_UNIT: Error = Error::NotInvertible { what: "the element of the quotient ring" };

impl<R: Ring> Quotient<R> {
    /// The b of degree below n with a·b = 1 in this ring, at the cost of one extended gcd. The
    /// coefficients must be a field, the integers, or the integers modulo a power of a prime.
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
            Some(two) if two.to_u8() == Some(2) => self.inverse_modulo_two(&a),
            _ if R::is_field_in(cx) => a.inv_mod(self.modulus()),
            _ if a.degree() == Some(0) && R::EXACT => {
                a.coeffs()[0].inverse_in(cx).map(|unit| Poly::from_parts(vec![unit], cx.clone()))
            }
            Some(zero) if zero.is_zero() => self.inverse_through::<BigRational>(&a, &()),
            Some(modulus) => self.inverse_modulo_prime_power(&a, modulus),
            None => Err(Error::NotAField),
        };
        inverse.map_err(
            |error| if let Error::NotInvertible { .. } = error { NOT_A_UNIT } else { error },
        )
    }

    /// `a` is a unit exactly if it is one modulo p. Each step squares the error 1 - a·b.
    fn inverse_modulo_prime_power(&self, a: &Poly<R>, modulus: BigUint) -> Result<Poly<R>, Error> {
        let (base, exponent) = as_power(modulus);
        let mut inverse = match base.to_u64() {
            Some(2) => self.inverse_modulo_two(a)?,
            Some(word) => self.inverse_through::<Zn>(a, &Modulus::new(word)?)?,
            None => self.inverse_through::<BigZn>(a, &BigModulus::new(base)?)?,
        };
        for _ in 0..exponent.next_power_of_two().ilog2() {
            let error = Poly::one_in(self.context()).try_sub(&self.mul(a, &inverse)?)?;
            inverse += self.mul(&inverse, &error)?;
        }
        Ok(inverse)
    }

    fn inverse_modulo_two(&self, a: &Poly<R>) -> Result<Poly<R>, Error> {
        let packed = |poly| integers_in::<R, Fp<2>>(poly, &()).map(Gf2Poly::from);
        let inverse = packed(a)?.inv_mod(&packed(self.modulus())?)?;
        integers_in(&Poly::<Fp<2>>::from(inverse), self.context())
    }

    /// The inverse over the field `S`, if its coefficients are integers.
    fn inverse_through<S: Ring>(&self, a: &Poly<R>, field: &S::Context) -> Result<Poly<R>, Error> {
        let inverse =
            integers_in::<R, S>(a, field)?.inv_mod(&integers_in(self.modulus(), field)?)?;
        integers_in(&inverse, self.context())
    }
}

fn integers_in<R: Ring, S: Ring>(poly: &Poly<R>, cx: &S::Context) -> Result<Poly<S>, Error> {
    image(poly, cx).unwrap_or(Err(NOT_A_UNIT))
}

/// `n`, which is at least 2, as a power with the least base.
fn as_power(mut n: BigUint) -> (BigUint, u64) {
    let (mut exponent, mut degree) = (1, 2);
    while u64::from(degree) < n.bits() {
        match is_prime(degree.into()).then(|| n.nth_root(degree)) {
            Some(root) if root.pow(degree) == n => {
                (n, exponent) = (root, exponent * u64::from(degree))
            }
            _ => degree += 1,
        }
    }
    (n, exponent)
}
