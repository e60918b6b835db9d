//! Changing the primes: rescaling, and extension to another basis.
//!
//! Both rest on one step. Take the residue modulo a prime q as the integer d in (-q/2, q/2); then
//! (x - d)/q is exact, and is x/q rounded. Repeating it writes x as d0 + q0·(d1 + q1·(…)), and with
//! odd primes these balanced digits reach exactly the integers in (-Q/2, Q/2).

use super::RnsRing;
use super::poly::{Form, RnsPoly};
use crate::coeff::Zn;
use crate::coeff::centred::centred_word;
use crate::error::{Error, try_vec};
use crate::kernel::modular::Loops;
use crate::simd::autovectorize;
use crate::simd::cast::TransparentWord;
use crate::word::Reducer;

/// Reads `digits` as centred residues modulo `prime`, and writes them modulo `reducer`.
#[inline]
pub(super) fn reduce_centred(out: &mut [u64], digits: &[u64], prime: u64, reducer: &Reducer) {
    let (reducer, pairs) = (*reducer, out.iter_mut().zip(digits));
    if prime / 2 < reducer.modulus() {
        return autovectorize(
            #[inline(always)]
            move || {
                for (slot, &digit) in pairs {
                    let signed = centred_word(digit, prime);
                    *slot = (signed as u64).wrapping_add(reducer.modulus() & (signed >> 63) as u64);
                }
            },
        );
    }
    let wrap = reducer.reduce(prime);
    for (slot, &digit) in pairs {
        let excess = std::hint::select_unpredictable(digit > prime / 2, wrap, 0);
        *slot = reducer.sub(reducer.reduce(digit), excess);
    }
}

/// Sets each x to (x - d)/`prime`.
#[inline]
fn divide_exactly(row: &mut [u64], digits: &[u64], prime: u64, reducer: &Reducer) {
    let inverse = reducer.inverse(reducer.reduce(prime)).expect("the primes are distinct");
    Loops::trusting(reducer).sub(row, digits);
    Loops::trusting(reducer).scale(row, inverse);
}

impl RnsPoly {
    /// Divides by the last prime, rounds each coefficient to the nearest integer, and drops that
    /// prime from the ring. Repeated calls round exactly as one division by the product would.
    ///
    /// It takes linear time, and on values also one transform for each prime.
    ///
    /// ```
    /// let a = ringpoly::RnsRing::negacyclic(4, &[41, 17])?.element(&"25 - 26x".parse()?)?;
    /// assert_eq!(a.rescale()?.lift()?, "1 - 2x".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is only one prime, or [`Error::OutOfMemory`].
    #[inline]
    pub fn rescale(&self) -> Result<Self, Error> {
        let ring = self.ring.without_last_prime().ok_or_else(|| {
            Error::InvalidArgument("rescaling would drop the ring's only prime".to_owned())
        })?;
        let (degree, count) = (ring.degree(), ring.primes().len());
        let (prime, is_values) = (self.ring.primes()[count], self.form == Form::Values);
        let mut last = std::borrow::Cow::Borrowed(&self.residues[count * degree..]);
        if is_values {
            self.ring.plans()[count].run(last.to_mut(), true, degree)?;
        }
        let mut quotient = ring.zero_as(self.form)?;
        for (index, row) in quotient.residues.chunks_exact_mut(degree).enumerate() {
            let reducer = ring.reducer(index);
            reduce_centred(Zn::words_mut(row), Zn::words(&last), prime, reducer);
            if is_values {
                ring.plans()[index].run(row, false, degree)?;
            }
            // The row holds d, so this is (d - x)/(-q).
            let negated = reducer.neg(reducer.reduce(prime));
            divide_exactly(Zn::words_mut(row), self.row(index), negated, reducer);
        }
        Ok(quotient)
    }

    /// The element of `ring` with the same [`lift`](Self::lift), exactly. The ring has the same
    /// degree and any primes: more, fewer or others. From k primes to l new ones it takes
    /// O(k·(k + l)) linear passes, and no big integers.
    ///
    /// ```
    /// use ringpoly::RnsRing;
    /// let a = RnsRing::negacyclic(4, &[17, 41])?.element(&"300 - 300x".parse()?)?;
    /// let wide = a.extend(&RnsRing::negacyclic(4, &[73, 89, 17, 41])?)?;
    /// assert_eq!((&wide * &wide).lift()?, a.lift()?.square());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] if the degrees differ, or [`Error::OutOfMemory`].
    #[inline]
    pub fn extend(&self, ring: &RnsRing) -> Result<Self, Error> {
        if ring.degree() != self.ring.degree() {
            crate::ring::same_context(&self.ring, ring)?;
        }
        let primes = self.ring.primes();
        // Plans depend only on their prime, so dropping primes needs no change of form.
        let is_subset = ring.primes().iter().all(|prime| primes.contains(prime));
        let form = if is_subset { self.form } else { Form::Coefficients };
        let (source, mut image) = (self.held_as(form)?, ring.zero_as(form)?);
        let digits = if is_subset { None } else { Some(source.mixed_radix()?) };
        let mut reduced = try_vec(0, ring.degree())?;
        for (index, target) in ring.primes().iter().enumerate() {
            let (row, reducer) = (image.row_mut(index), ring.reducer(index));
            if let Some(known) = primes.iter().position(|prime| prime == target) {
                row.copy_from_slice(source.row(known));
            } else if let Some(digits) = &digits {
                let mut weight = 1;
                for (place, &prime) in primes.iter().enumerate() {
                    reduce_centred(&mut reduced, digits.row(place), prime, reducer);
                    Loops::trusting(reducer).add_scaled(row, &reduced, weight);
                    weight = reducer.mul(weight, reducer.reduce(prime));
                }
            }
        }
        Ok(image)
    }

    /// Row i holds the balanced digit d(i) of each coefficient, as a residue of its prime.
    #[inline]
    pub(super) fn mixed_radix(&self) -> Result<Self, Error> {
        let (mut digits, degree) = (self.copy_as(Form::Coefficients)?, self.ring.degree());
        let (words, mut reduced) = (Zn::words_mut(&mut digits.residues), try_vec(0, degree)?);
        for index in 1..self.ring.primes().len() {
            let ((known, rest), reducer) =
                (words.split_at_mut(index * degree), self.ring.reducer(index));
            for (digits, &prime) in known.chunks_exact(degree).zip(self.ring.primes()) {
                reduce_centred(&mut reduced, digits, prime, reducer);
                divide_exactly(&mut rest[..degree], &reduced, prime, reducer);
            }
        }
        Ok(digits)
    }
}
