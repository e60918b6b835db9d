//! Euclid's algorithm over a field, by half-gcds. Over Z/n it runs until it meets a zero divisor.
//!
//! Modulo a prime an inverse costs as much as a hundred products, so the usual step does without:
//! it takes a scalar multiple of the remainder. Remainders and matrices are right up to such units.

use super::matrix::{Cofactors, Matrix, Pair, Prepared, Storage, prepend_to_row};
use super::tally::Tally;
use crate::algebra::dense::{add, copied, low_product, trim, wrapping};
use crate::algebra::division::long::div_rem;
use crate::algebra::lift::integer_gcd;
use crate::algebra::packed::{pack, packs, unpack};
use crate::algebra::thresholds::{EXTENDED_BY_STEPS, HALF_GCD, HALF_GCD_BASE};
use crate::error::Error;
use crate::kernel::bits;
use crate::ring::sums::{combine, has_lazy_sums};
use crate::ring::{Ring, RingExt};

/// One run of the algorithm. Its polynomials have no zeros on top.
pub(super) struct Euclid<'a, R: Ring> {
    cx: &'a R::Context,
    /// For a resultant.
    tally: Option<Tally<R>>,
    /// By the logarithm of the transform length.
    storage: Vec<Storage<R>>,
}

impl<'a, R: Ring> Euclid<'a, R> {
    pub(super) fn new(cx: &'a R::Context) -> Self {
        Self { cx, tally: None, storage: Vec::new() }
    }

    /// The last remainder that is not zero.
    pub(super) fn gcd(&mut self, a: &[R], b: &[R]) -> Result<Vec<R>, Error> {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        // The steps go untallied, and a tally of none is right: a resultant that is not 0 is 1.
        if packs::<R>(usize::MAX, self.cx) {
            return unpack(&bits::gcd(pack(a)?, pack(b)?)?, self.cx);
        }
        let mut pair = [copied(a)?, copied(b)?];
        while let [a, b] = &pair
            && !b.is_empty()
        {
            // Aims at a power of two of terms, where every later transform is full.
            let drop = a.len() - a.len().next_power_of_two() / 2;
            if b.len() == 1 && self.tally.is_none() && R::is_field_in(self.cx) {
                return Ok(std::mem::take(&mut pair[1]));
            } else if a.len() <= HALF_GCD {
                let degree = a.len() - 1;
                self.step_by_step(&mut pair, degree, None)?;
            } else if a.len() == b.len() || drop <= 2 || !within(a, b, drop) {
                let remainder = self.divide(a, b)?.1;
                pair = [std::mem::take(&mut pair[1]), remainder];
            } else {
                pair = self.half(a, b, drop)?.apply(a, b, self.cx)?;
            }
        }
        Ok(std::mem::take(&mut pair[0]))
    }

    /// The last remainder that is not zero, and the least s and t that give it as s·a + t·b.
    pub(super) fn extended(&mut self, a: &[R], b: &[R]) -> Result<(Vec<R>, Pair<R>), Error> {
        let cx = self.cx;
        if b.is_empty() {
            return Ok((copied(a)?, [vec![R::one_in(cx)], Vec::new()]));
        }
        if packs::<R>(a.len().max(b.len()), cx) {
            let [gcd, s, t] = bits::extended_gcd(pack(a)?, &pack(b)?)?;
            return Ok((unpack(&gcd, cx)?, [unpack(&s, cx)?, unpack(&t, cx)?]));
        }
        if !a.is_empty() && a.len().max(b.len()) <= EXTENDED_BY_STEPS {
            let is_swapped = a.len() < b.len();
            let (a, b) = if is_swapped { (b, a) } else { (a, b) };
            let mut pair = [copied(a)?, copied(b)?];
            let mut cofactors = Cofactors::identity(a.len() - 1, cx)?;
            self.step_by_step(&mut pair, a.len() - 1, Some(&mut cofactors))?;
            let ([gcd, _], [s, t]) = (pair, cofactors.row(0, cx));
            return Ok((gcd, if is_swapped { [t, s] } else { [s, t] }));
        }
        let (quotient, remainder) = self.divide(a, b)?;
        let Matrix([mut row, [_, last]]) = self.half(b, &remainder, b.len() - 1)?;
        let len = b.len() + 1 - last.len();
        let mut gcd = low_product(&row[0], b, len, cx)?;
        add(&mut gcd, &low_product(&row[1], &remainder, len, cx)?, cx)?;
        prepend_to_row(&mut row, &quotient, cx)?;
        Ok((gcd, row))
    }

    /// The resultant of two polynomials that are not zero.
    pub(super) fn resultant(mut self, a: &[R], b: &[R]) -> Result<R, Error> {
        let cx = self.cx;
        self.tally = Some(Tally::new(a.len() - 1, b.len() - 1, cx));
        match (self.gcd(a, b)?.len(), self.tally) {
            (1, Some(tally)) => tally.resultant(cx),
            _ => Ok(R::zero_in(cx)),
        }
    }

    /// Notes the step that takes the remainder of a, times `scale`, by b.
    #[inline]
    fn record(&mut self, a: &[R], b: &[R], scale: Option<&R>) -> Result<(), Error> {
        let Some(tally) = &mut self.tally else { return Ok(()) };
        tally.record(a.len() - b.len(), &b[b.len() - 1], scale, self.cx)
    }

    fn divide(&mut self, a: &[R], b: &[R]) -> Result<(Vec<R>, Vec<R>), Error> {
        self.record(a, b, None)?;
        div_rem(a, b, self.cx).map_err(|error| blame(error, &b[b.len() - 1], self.cx))
    }

    /// All the steps whose divisors are at most `drop` below a in degree; b is below a. They
    /// depend only on the top 2·`drop` + 1 terms.
    pub(super) fn half(&mut self, a: &[R], b: &[R], drop: usize) -> Result<Matrix<R>, Error> {
        let cx = self.cx;
        if !within(a, b, drop) {
            return Ok(Matrix::identity(cx));
        }
        let unused = (a.len() - 1).saturating_sub(2 * drop);
        let (a, b) = (&a[unused..], &b[unused..]);
        if drop <= HALF_GCD_BASE {
            let mut cofactors = Cofactors::identity(drop, cx)?;
            self.step_by_step(&mut [a.to_vec(), b.to_vec()], drop, Some(&mut cofactors))?;
            return Ok(Matrix([cofactors.row(0, cx), cofactors.row(1, cx)]));
        }
        let len = drop.next_power_of_two();
        let earlier = self.half(a, b, len / 2)?;
        let left = drop - earlier.degree();
        let convolution = wrapping(len, len + earlier.degree() + 1, 2, cx);
        let storage = std::mem::take(self.storage_for(len));
        let mut prepared = Prepared::new(&earlier, convolution, storage)?;
        let low = (a.len() - 1 - earlier.degree()).saturating_sub(2 * left);
        let [a, b] = prepared.apply_from([a, b], low, len, cx)?;
        if !within(&a, &b, left) {
            return Ok(earlier);
        }
        let later = if left <= len / 2 {
            self.half(&a, &b, left)?
        } else {
            // A quotient of degree above 1 straddles the middle.
            let (quotient, remainder) = self.divide(&a, &b)?;
            let mut later = self.half(&b, &remainder, left + 1 - quotient.len())?;
            later.prepend(&quotient, cx)?;
            later
        };
        let product = prepared.then(&later, cx);
        *self.storage_for(len) = prepared.storage;
        product
    }

    fn storage_for(&mut self, len: usize) -> &mut Storage<R> {
        let level = len.ilog2() as usize;
        self.storage.resize_with(self.storage.len().max(level + 1), Storage::default);
        &mut self.storage[level]
    }

    /// The steps of [`Self::half`], one quotient term at a time. The pair is left right only in
    /// the terms that those steps depend on: in all, if `drop` is its degree.
    fn step_by_step(
        &mut self,
        [a, b]: &mut Pair<R>,
        drop: usize,
        mut cofactors: Option<&mut Cofactors<R>>,
    ) -> Result<(), Error> {
        let cx = self.cx;
        let shortest = a.len() - drop;
        let avoids_inverses = has_lazy_sums::<R>() && R::is_field_in(cx);
        while b.len() >= shortest {
            let degree = b.len() - 1;
            let unused = (2 * shortest - 1).saturating_sub(a.len());
            if avoids_inverses && a.len() <= b.len() + 1 {
                let factors = eliminating_factors(a, b, cx)?;
                self.record(a, b, Some(&factors[0]))?;
                let from = unused.saturating_sub(1).min(degree);
                combine(&mut a[from..degree], &b[from..], 1, &factors, cx)?;
                if let Some(cofactors) = &mut cofactors {
                    cofactors.combine(&factors, a.len() - b.len(), cx)?;
                }
            } else {
                self.record(a, b, None)?;
                subtract_multiples(a, b, unused, cofactors.as_deref_mut(), cx)?;
            }
            if let Some(cofactors) = &mut cofactors {
                cofactors.finish_step(a.len() - b.len());
            }
            a.truncate(degree);
            trim(a, cx);
            std::mem::swap(a, b);
        }
        Ok(())
    }
}

/// The s, c and d for which s·a + (c + d·x)·b is of lower degree than b, which is at most 1 below a.
#[inline]
fn eliminating_factors<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<[R; 3], Error> {
    let (degree, zero) = (b.len() - 1, R::zero_in(cx));
    let mul = |x: &R, y: &R| x.try_mul_in(y, cx);
    let Some(top) = a.get(degree + 1) else {
        return Ok([b[degree].clone(), a[degree].try_neg(cx)?, zero]);
    };
    let mut constant = mul(top, b.get(degree.wrapping_sub(1)).unwrap_or(&zero))?;
    constant.try_sub_assign_in(&mul(&a[degree], &b[degree])?, cx)?;
    Ok([mul(&b[degree], &b[degree])?, constant, mul(top, &b[degree])?.try_neg(cx)?])
}

/// Leaves the remainder of a by b in its places from `unused` up to b's degree.
fn subtract_multiples<R: Ring>(
    a: &mut [R],
    b: &[R],
    unused: usize,
    mut cofactors: Option<&mut Cofactors<R>>,
    cx: &R::Context,
) -> Result<(), Error> {
    let (degree, minus_inverse) = (b.len() - 1, invert_leading(b, cx)?.try_neg(cx)?);
    for shift in (0..a.len() - degree).rev() {
        let factor = a[shift + degree].try_mul_in(&minus_inverse, cx)?;
        if factor.is_zero_in(cx) {
            continue;
        }
        let from = unused.saturating_sub(shift).min(degree);
        R::add_scaled_in(&mut a[shift..][from..degree], &b[from..degree], &factor, cx)?;
        if let Some(cofactors) = &mut cofactors {
            cofactors.add_multiple(&factor, shift, cx)?;
        }
    }
    Ok(())
}

/// The inverse of the leading coefficient; zero for zero.
pub(super) fn invert_leading<R: Ring>(a: &[R], cx: &R::Context) -> Result<R, Error> {
    let Some(leading) = a.last() else { return Ok(R::zero_in(cx)) };
    leading.inverse_in(cx).map_err(|error| blame(error, leading, cx))
}

/// Turns a failure to invert a residue into the factor of the modulus that it shows.
#[cold]
fn blame<R: Ring>(error: Error, leading: &R, cx: &R::Context) -> Error {
    match (&error, leading.lift_in(cx), R::characteristic_in(cx)) {
        (Error::NotInvertible { .. }, Some(residue), Some(modulus)) => Error::ZeroDivisor {
            factor: integer_gcd(residue.numer(), &modulus.into()).into_parts().1,
        },
        _ => error,
    }
}

/// Whether b is not zero and at most `drop` below a in degree.
fn within<R>(a: &[R], b: &[R], drop: usize) -> bool {
    !b.is_empty() && b.len() + drop >= a.len()
}
