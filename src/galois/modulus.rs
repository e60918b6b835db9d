//! Building a field, and its modulus.

use std::sync::Arc;

use super::GaloisField;
use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::kernel::galois::Field;
use crate::kernel::galois::packing::{Packing, width};
use crate::poly::Poly;
use crate::word::factor::prime_factors;

impl GaloisField {
    /// GF(`prime`^`degree`), modulo the least monic irreducible polynomial of that degree. Coefficients
    /// are compared from the top down, as residues from 0 to p - 1. This choice never changes.
    ///
    /// It gives the fields of AES for GF(2^8) and of GCM for GF(2^128). It is not Conway's
    /// polynomial, so `a` need not be a [`generator`](Self::generator). The search takes up to
    /// some milliseconds: build a field once, and clone it.
    ///
    /// ```
    /// let field = ringpoly::GaloisField::new(2, 8)?;
    /// assert_eq!(field.modulus().to_string(), "1 + x + x^3 + x^4 + x^8");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `prime` is not one, if `degree` is 0, or if
    /// `degree`·⌈log2 `prime`⌉ is above 128.
    #[inline]
    pub fn new(prime: u64, degree: usize) -> Result<Self, Error> {
        let residues = Modulus::new(prime).map_err(|_| not_a_prime(prime))?;
        let packing = packing_for(&residues, degree)?;
        // Where no x^k + c is irreducible, there are far too many of them to try.
        let has_binomials = prime_factors(degree as u64).iter().all(|&l| prime % l == 1)
            && (!degree.is_multiple_of(4) || prime % 4 == 1);
        let mut coeffs = vec![1; degree + 1];
        for value in if has_binomials { 0 } else { u128::from(prime) }.. {
            packing.unpack(&mut coeffs[..degree], packing.digits(value));
            if residues.poly(&coeffs).is_irreducible()? {
                break;
            }
        }
        Ok(Self::on(packing, &coeffs))
    }

    /// The field in which `a` is a root of `modulus`, which need not be monic.
    ///
    /// ```
    /// use ringpoly::{GaloisField, Modulus};
    /// let baby_bear = Modulus::new(2013265921)?;
    /// assert_eq!(GaloisField::with_modulus(&baby_bear.poly([-11, 0, 0, 0, 1]))?.degree(), 4);
    /// assert!(GaloisField::with_modulus(&baby_bear.poly([-4, 0, 1])).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new), and [`Error::InvalidArgument`] if `modulus` is reducible.
    #[inline]
    pub fn with_modulus(modulus: &Poly<Zn>) -> Result<Self, Error> {
        let packing = packing_for(modulus.context(), modulus.degree().unwrap_or(0))?;
        if !modulus.is_irreducible()? {
            let prime = packing.prime();
            let cause = format!("{modulus} is reducible modulo {prime}, so it defines no field");
            return Err(Error::InvalidArgument(cause));
        }
        Ok(Self::on(packing, &Vec::from_iter(modulus.monic()?.coeffs().iter().map(|c| c.value()))))
    }

    /// The monic polynomial of which `a` is a root. See [`new`](Self::new) for an example.
    #[inline]
    pub fn modulus(&self) -> Poly<Zn> {
        self.prime_field().poly(self.modulus_coeffs())
    }

    #[inline]
    pub(super) fn prime_field(&self) -> Modulus {
        Modulus::new(self.characteristic()).expect("a prime is at least 2")
    }

    #[inline]
    fn on(packing: Packing, monic: &[u64]) -> Self {
        let wrap = packing.sub(0, packing.pack(&monic[..packing.degree]));
        Self(Arc::new(Field::new(packing, wrap)))
    }
}

#[inline]
fn not_a_prime(n: u64) -> Error {
    let cause = format!("the characteristic of a field must be a prime, and {n} is not one");
    Error::InvalidArgument(match prime_factors(n)[..] {
        [p] => {
            format!("{cause}: for {n} elements, take the prime {p} and the degree {}", n.ilog(p))
        }
        _ => cause,
    })
}

#[inline]
fn packing_for(residues: &Modulus, degree: usize) -> Result<Packing, Error> {
    let prime = residues.value();
    let most = (128 / width(prime)) as usize;
    if !residues.is_prime() {
        Err(not_a_prime(prime))
    } else if degree == 0 {
        Err(Error::InvalidArgument("the degree of a field must be at least 1".to_owned()))
    } else if degree > most {
        Err(Error::InvalidArgument(format!(
            "GF({prime}^{degree}) is too large for elements of 128 bits, which hold degrees up to \
             {most}: use a `Quotient` by an irreducible polynomial"
        )))
    } else {
        Ok(Packing::new(residues.reducer(), degree))
    }
}
