//! From and to polynomials over the integers, and modulo each prime.

use num_bigint::{BigInt, Sign};

use super::RnsRing;
use super::poly::{Form, RnsPoly};
use crate::coeff::Zn;
use crate::coeff::centred::centred_word;
use crate::error::{Error, try_with_capacity};
use crate::memory::require_bytes;
use crate::poly::Poly;
use crate::ring::{Ring, same_context};
use crate::word::limbs::{add_small, is_negative, mul_add_word, negate, to_biguint};

impl RnsRing {
    /// The image of a polynomial of any degree and size. See [`RnsRing`] for an example.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn element(&self, poly: &Poly<BigInt>) -> Result<RnsPoly, Error> {
        let (mut element, degree) = (self.zero()?, self.degree());
        for (power, coeff) in poly.coeffs().iter().enumerate() {
            let is_negated = (coeff.sign() == Sign::Minus) != (power & degree != 0);
            for index in 0..self.primes().len() {
                let (reducer, mut limbs) = (self.reducer(index), coeff.iter_u64_digits().rev());
                let top = reducer.reduce(limbs.next().unwrap_or(0));
                let size = limbs.fold(top, |high, low| reducer.reduce_pair(high, low));
                let slot = &mut element.row_mut(index)[power & (degree - 1)];
                let term = std::hint::select_unpredictable(is_negated, reducer.neg(size), size);
                *slot = reducer.add(*slot, term);
            }
        }
        Ok(element)
    }

    /// The element with these [`residues`](RnsPoly::residues), one for each prime in order.
    ///
    /// ```
    /// use ringpoly::{Modulus, RnsRing};
    /// let residues = [Modulus::new(17)?.poly([15]), Modulus::new(41)?.poly([18])];
    /// let a = RnsRing::negacyclic(4, &[17, 41])?.from_residues(&residues)?;
    /// assert_eq!((a.lift()?, a.residues()?), ("100".parse()?, residues.to_vec()));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] for their number, [`Error::ContextMismatch`] for a modulus, or
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn from_residues(&self, residues: &[Poly<Zn>]) -> Result<RnsPoly, Error> {
        let (expected, found) = (self.primes().len(), residues.len());
        if expected != found {
            return Err(Error::LengthMismatch { expected, found });
        }
        let mut element = self.zero()?;
        let rows = element.residues.chunks_exact_mut(self.degree());
        for ((row, poly), plan) in rows.zip(residues).zip(self.plans()) {
            same_context(plan.context(), poly.context())?;
            for (lap, coeffs) in poly.coeffs().chunks(self.degree()).enumerate() {
                [Zn::add_slice_in, Zn::sub_slice_in][lap % 2](row, coeffs, plan.context())?;
            }
        }
        Ok(element)
    }

    /// An exactly uniform element. Needs the `rand` feature. For small secrets and noise, take the
    /// [`element`](Self::element) of a random `Poly<BigInt>`.
    ///
    /// ```
    /// let ring = ringpoly::RnsRing::negacyclic(4, &[17, 41])?;
    /// assert_eq!(ring.random_uniform(&mut rand::rng())?.ring(), &ring);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[cfg(feature = "rand")]
    pub fn random_uniform(&self, rng: &mut (impl rand::Rng + ?Sized)) -> Result<RnsPoly, Error> {
        let plans = self.plans().iter();
        let residues = plans.map(|plan| Poly::random_uniform_in(plan.len(), rng, plan.context()));
        self.from_residues(&residues.collect::<Result<Vec<_>, _>>()?)
    }
}

impl RnsPoly {
    /// The polynomial of degree below n with coefficients in (-Q/2, Q/2), exactly. For k primes it
    /// takes O(k²) steps a coefficient. See [`RnsRing`] for an example.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn lift(&self) -> Result<Poly<BigInt>, Error> {
        let (digits, primes) = (self.mixed_radix()?, self.ring.primes());
        let mut coeffs = try_with_capacity(self.ring.degree())?;
        require_bytes(size_of_val(&self.residues[..]))?;
        // Horner's rule in two's complement: Q/2 leaves the top bit free for the sign.
        let mut limbs = vec![0; primes.len()];
        for power in 0..self.ring.degree() {
            limbs.fill(0);
            for (place, &prime) in primes.iter().enumerate().rev() {
                mul_add_word(&mut limbs, prime, 0);
                add_small(&mut limbs, centred_word(digits.row(place)[power], prime).into());
            }
            let sign = if is_negative(&limbs) { Sign::Minus } else { Sign::Plus };
            if sign == Sign::Minus {
                negate(&mut limbs);
            }
            coeffs.push(BigInt::from_biguint(sign, to_biguint(&limbs)));
        }
        Ok(Poly::new(coeffs))
    }

    /// The polynomial modulo each prime, in order. With the `serde` feature, these can be stored.
    /// See [`RnsRing::from_residues`] for an example.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn residues(&self) -> Result<Vec<Poly<Zn>>, Error> {
        let source = self.held_as(Form::Coefficients)?;
        require_bytes(size_of_val(&self.residues[..]))?;
        let rows = source.residues.chunks_exact(self.ring.degree()).zip(self.ring.plans());
        Ok(rows.map(|(row, plan)| Poly::from_parts(row.to_vec(), *plan.context())).collect())
    }
}
