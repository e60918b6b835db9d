//! The decomposition into small digits that key switching needs.

use num_bigint::BigInt;

use super::RnsRing;
use super::basis::reduce_centred;
use super::poly::{Form, RnsPoly};
use crate::coeff::centred::centred_word;
use crate::error::{Error, try_vec};
use crate::memory::try_collect;

/// How many digits of `bits` bits a residue of `prime` has.
#[inline]
fn digit_count(prime: u64, bits: u32) -> Result<u32, Error> {
    if !(1..=64).contains(&bits) {
        return Err(Error::InvalidArgument(format!("a digit has from 1 to 64 bits, not {bits}")));
    }
    Ok((prime.ilog2() + 1).div_ceil(bits))
}

impl RnsRing {
    /// The weights of [`RnsPoly::digits`], which has an example. For each prime in turn they are
    /// e, e·2^`bits`, e·2^(2·`bits`), …, where e is 1 modulo that prime and 0 modulo the others.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `bits` is from 1 to 64.
    #[inline]
    pub fn gadget(&self, bits: u32) -> Result<Vec<BigInt>, Error> {
        let (modulus, mut weights) = (self.modulus(), Vec::new());
        for (index, &prime) in self.primes().iter().enumerate() {
            let (others, reducer) = (&modulus / prime, self.reducer(index));
            let inverse = reducer.inverse(reducer.reduce_limbs(others.iter_u64_digits().rev()));
            let unit = others * inverse.expect("the primes are distinct");
            for place in 0..digit_count(prime, bits)? {
                weights.push(((&unit << (place * bits)) % &modulus).into());
            }
        }
        Ok(weights)
    }
}

impl RnsPoly {
    /// Elements with coefficients within ±2^(`bits` - 1), which times the ring's
    /// [`gadget`](RnsRing::gadget) sum to this one. Each centred residue is cut into balanced digits;
    /// with `bits` = 64 it stays whole, which is the usual RNS decomposition.
    ///
    /// ```
    /// let ring = ringpoly::RnsRing::negacyclic(4, &[17, 41])?;
    /// let (a, mut sum) = (ring.element(&"300 - 77x".parse()?)?, ring.zero()?);
    /// for (digit, weight) in a.digits(3)?.iter().zip(ring.gadget(3)?) {
    ///     sum += digit * weight;
    /// }
    /// assert_eq!(sum, a);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `bits` is from 1 to 64, or [`Error::OutOfMemory`].
    #[inline]
    pub fn digits(&self, bits: u32) -> Result<Vec<Self>, Error> {
        let (source, ring) = (self.held_as(Form::Coefficients)?, &self.ring);
        let (mut digits, mut residues) = (Vec::new(), try_vec(0, ring.degree())?);
        for (index, &prime) in ring.primes().iter().enumerate() {
            let count = digit_count(prime, bits)?;
            let centred = source.row(index).iter().map(|&word| centred_word(word, prime));
            let mut rests = try_collect(centred)?;
            // Each digit is held as a centred residue of this odd number.
            let range = if count == 1 { prime } else { (1 << bits) + 1 };
            for place in 1..=count {
                for (residue, rest) in residues.iter_mut().zip(&mut rests) {
                    let digit = if place < count { take_digit(rest, bits) } else { *rest };
                    *residue = (digit as u64).wrapping_add(range & (digit >> 63) as u64);
                }
                let mut digit = ring.zero()?;
                for row in 0..ring.primes().len() {
                    reduce_centred(digit.row_mut(row), &residues, range, ring.reducer(row));
                }
                digits.push(digit);
            }
        }
        Ok(digits)
    }
}

/// Divides by 2^`bits`, rounding ties towards zero so that the last digit is in range too, and
/// returns the remainder.
#[inline(always)]
fn take_digit(rest: &mut i64, bits: u32) -> i64 {
    let size = rest.unsigned_abs();
    let quotient = (size + (1 << (bits - 1)) - 1) >> bits;
    let (digit, sign) = (size.wrapping_sub(quotient << bits) as i64, rest.signum());
    *rest = sign * quotient as i64;
    sign * digit
}
