//! Sums, products and automorphisms, one prime at a time.

use std::ops::Neg;

use num_bigint::BigInt;

use super::poly::{Form, RnsPoly};
use crate::coeff::{MachineInteger, Zn};
use crate::error::{Error, or_panic, try_vec, try_with_capacity};
use crate::kernel::modular::Loops;
use crate::quotient::monomials::{galois_exponent, substitute};
use crate::ring::{Ring, operators_in_place, same_context};
use crate::simd::cast::TransparentWord;
use crate::transform::reversal::reversed;

impl RnsPoly {
    /// `self + rhs` without the panic.
    ///
    /// ```
    /// use ringpoly::RnsRing;
    /// let (a, b) = (RnsRing::negacyclic(4, &[17])?.zero()?, RnsRing::negacyclic(4, &[41])?.zero()?);
    /// assert!(a.try_add(&b).is_err() && a.try_sub(&b).is_err() && a.try_mul(&b).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] if the rings differ, or [`Error::OutOfMemory`].
    #[inline]
    pub fn try_add(&self, rhs: &Self) -> Result<Self, Error> {
        let mut sum = self.copy_as(self.form)?;
        sum.add_element(rhs).map(|()| sum)
    }

    /// `self - rhs` without the panic. See [`try_add`](Self::try_add).
    ///
    /// # Errors
    /// Those of `try_add`.
    #[inline]
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        let mut difference = self.copy_as(self.form)?;
        difference.sub_element(rhs).map(|()| difference)
    }

    /// `self * rhs` without the panic. See [`try_add`](Self::try_add).
    ///
    /// # Errors
    /// Those of `try_add`.
    #[inline]
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        same_context(&self.ring, &rhs.ring)?;
        if std::ptr::eq(self, rhs) && self.form == Form::Coefficients {
            let values = self.copy_as(Form::Values)?;
            let mut square = values.copy_as(Form::Values)?;
            return square.mul_element(&values).map(|()| square);
        }
        // The operand that must be copied anyway becomes the product.
        let (copied, other) = if self.form == Form::Values { (rhs, self) } else { (self, rhs) };
        let mut product = copied.copy_as(Form::Values)?;
        product.mul_element(other).map(|()| product)
    }

    /// `self * factor` without the panic, in linear time.
    ///
    /// ```
    /// let x = ringpoly::RnsRing::negacyclic(4, &[17, 41])?.element(&"x".parse()?)?;
    /// assert_eq!(x.try_scale(&(-300).into())?.lift()?, "-300x".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn try_scale(&self, factor: &BigInt) -> Result<Self, Error> {
        let mut scaled = self.copy_as(self.form)?;
        scaled.scale_by(factor).map(|()| scaled)
    }

    /// Adds a·b in place. If all three are held as values, that is one pass and no allocation.
    ///
    /// ```
    /// let ring = ringpoly::RnsRing::negacyclic(4, &[17, 41])?;
    /// let (mut sum, x) = (ring.element(&"5".parse()?)?, ring.element(&"x".parse()?)?);
    /// sum.add_product(&x, &x)?;
    /// assert_eq!(sum.lift()?, "5 + x^2".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_add`](Self::try_add). `self` is then unchanged.
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) -> Result<(), Error> {
        same_context(&self.ring, &a.ring)?;
        same_context(&self.ring, &b.ring)?;
        let (a, b) = (a.held_as(Form::Values)?, b.held_as(Form::Values)?);
        self.convert(Form::Values)?;
        self.for_rows(|loops, row, index| loops.add_products(row, a.row(index), b.row(index)));
        Ok(())
    }

    /// The element at x^`exponent`, for any odd machine integer, in linear time in either form.
    /// See [`RnsPoly`] for an example.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for an even exponent, or [`Error::OutOfMemory`].
    #[inline]
    pub fn automorphism(&self, exponent: impl MachineInteger) -> Result<Self, Error> {
        let degree = self.ring.degree();
        let exponent = galois_exponent(exponent, 2 * degree)?;
        if self.form == Form::Values {
            return self.permuted_values(exponent);
        }
        let mut image = self.ring.zero()?;
        for index in 0..self.ring.primes().len() {
            let (reducer, row) = (*self.ring.reducer(index), self.row(index));
            substitute(image.row_mut(index), row, [exponent, 2 * degree], |&word, wraps| {
                Ok(std::hint::select_unpredictable(wraps, reducer.neg(word), word))
            })?;
        }
        Ok(image)
    }

    /// Value rev(i) is at ψ^(2i+1), and the image there is the element at ψ^((2i+1)·`exponent`).
    #[inline]
    fn permuted_values(&self, exponent: usize) -> Result<Self, Error> {
        // Adding half the degree to i flips the low bit of both indices, so values move in pairs.
        let (degree, bits) = (self.ring.degree(), self.ring.degree().ilog2());
        let mut sources = try_vec(0u32, degree)?;
        for (pair, slots) in sources.chunks_mut(2).enumerate() {
            let power = reversed(2 * pair, bits).wrapping_mul(exponent).wrapping_add(exponent / 2);
            let source = reversed(power, bits) as u32;
            slots.iter_mut().zip([source, source ^ 1]).for_each(|(slot, source)| *slot = source);
        }
        let mut residues = try_with_capacity(self.residues.len())?;
        for row in self.residues.chunks_exact(degree) {
            residues.extend(sources.iter().map(|&source| row[source as usize]));
        }
        Ok(Self { ring: self.ring.clone(), form: Form::Values, residues })
    }

    /// Runs `step` on each row, given its number.
    #[inline]
    fn for_rows(&mut self, step: impl Fn(Loops, &mut [u64], usize) -> Option<()>) {
        let rows = Zn::words_mut(&mut self.residues).chunks_exact_mut(self.ring.degree());
        for (index, row) in rows.enumerate() {
            step(Loops::trusting(self.ring.reducer(index)), row, index);
        }
    }

    /// `step` on both in one form: `wanted`, unless both are held as values already.
    #[inline]
    fn combine(
        &mut self,
        rhs: &Self,
        wanted: Form,
        step: impl Fn(Loops, &mut [u64], &[u64]) -> Option<()>,
    ) -> Result<(), Error> {
        same_context(&self.ring, &rhs.ring)?;
        let form = if self.form == Form::Values { Form::Values } else { wanted };
        let rhs = rhs.held_as(form)?;
        self.convert(form)?;
        self.for_rows(|loops, row, index| step(loops, row, rhs.row(index)));
        Ok(())
    }

    #[inline]
    fn add_element(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, rhs.form, |loops, sums, terms| loops.add(sums, terms))
    }

    #[inline]
    fn sub_element(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, rhs.form, |loops, sums, terms| loops.sub(sums, terms))
    }

    #[inline]
    fn mul_element(&mut self, rhs: &Self) -> Result<(), Error> {
        self.combine(rhs, Form::Values, |loops, values, factors| loops.mul(values, factors))
    }

    #[inline]
    fn scale_by(&mut self, factor: &BigInt) -> Result<(), Error> {
        let plans = self.ring.plans().iter();
        let residues = plans.map(|plan| Zn::from_bigint_in(factor, plan.context()));
        let residues = residues.collect::<Result<Vec<_>, _>>()?;
        self.for_rows(|loops, row, index| loops.scale(row, residues[index].value()));
        Ok(())
    }
}

operators_in_place! { [] RnsPoly:
    Add add AddAssign add_assign RnsPoly, add_element, try_add;
    Sub sub SubAssign sub_assign RnsPoly, sub_element, try_sub;
    Mul mul MulAssign mul_assign RnsPoly, mul_element, try_mul;
    Mul mul MulAssign mul_assign BigInt, scale_by, try_scale;
}

impl Neg for RnsPoly {
    type Output = Self;
    #[inline]
    fn neg(mut self) -> Self {
        self.for_rows(|loops, row, _| loops.neg(row));
        self
    }
}

impl Neg for &RnsPoly {
    type Output = RnsPoly;
    #[inline]
    #[track_caller]
    fn neg(self) -> RnsPoly {
        -or_panic(self.copy_as(self.form))
    }
}
