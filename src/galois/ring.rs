//! [`Gf`] as the coefficients of polynomials.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::{GaloisField, Gf};
use crate::coeff::MachineInteger;
use crate::error::{Error, try_with_capacity};
use crate::kernel::galois::Transforms;
use crate::kernel::galois::packing::{Element, Packing};
use crate::kernel::window::Window;
use crate::mul::Auto;
use crate::poly::Poly;
use crate::ring::{Convolver, Makeup, Multiplier, Ring, Shape, Spectrum, View};

impl GaloisField {
    /// The polynomial whose coefficients have these [values](Self::element), constant term first.
    /// -n stands for the negative of the element n.
    ///
    /// ```
    /// let f = ringpoly::GaloisField::new(5, 2)?.poly([-1, 7, 1])?;
    /// assert_eq!(f.to_string(), "4 + (2 + a)*x + x^2");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a value from p^k on.
    pub fn poly(
        &self,
        values: impl IntoIterator<Item = impl MachineInteger>,
    ) -> Result<Poly<Gf>, Error> {
        let (values, packing, largest) = (values.into_iter(), *self.packing(), self.0.units);
        let (mut coeffs, mut refused) = (try_with_capacity(values.size_hint().0)?, None);
        coeffs.extend(values.map(|value| {
            let (is_negative, mut size) = value.sign_and_size();
            if size > largest {
                refused.get_or_insert(std::mem::take(&mut size));
            }
            let bits = packing.digits(size);
            Gf::from_words(packing.element(if is_negative { packing.sub(0, bits) } else { bits }))
        }));
        if let Some(value) = refused {
            return Err(self.beyond(value));
        }
        Ok(Poly::from_parts(coeffs, self.clone()))
    }

    /// Lends a slice to a loop. Its first element tells the slice of another field, at no cost.
    #[inline(always)]
    fn lend<'a>(&self, slice: &'a [Gf]) -> Result<&'a [Element], Error> {
        slice.first().map(|first| self.try_own(first)).transpose()?;
        Ok(Gf::words(slice))
    }

    #[inline(always)]
    fn lend_mut<'a>(&self, slice: &'a mut [Gf]) -> Result<&'a mut [Element], Error> {
        self.lend(slice)?;
        Ok(Gf::words_mut(slice))
    }

    /// The part of a product that is left to compute, once every operand is checked.
    #[inline(always)]
    fn window<'a>(
        &self,
        out: &'a mut [Gf],
        start: usize,
        a: &'a [Gf],
        b: &'a [Gf],
    ) -> Result<Option<Window<'a, Element>>, Error> {
        let (a, b) = (checked(a, self.packing())?, checked(b, self.packing())?);
        Ok(Window::trim(Gf::words_mut(out), start, a, b, || self.packing().element(0)))
    }
}

#[inline(always)]
fn checked<'a>(slice: &'a [Gf], packing: &Packing) -> Result<&'a [Element], Error> {
    if packing.holds_all(Gf::words(slice)) { Ok(Gf::words(slice)) } else { Err(Error::NotInRing) }
}

/// The methods on slices check only the first element of each.
impl Ring for Gf {
    type Context = GaloisField;
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;
    const MAKEUP: Makeup<Self> = Makeup::Coordinates {
        packing: GaloisField::packing,
        view: View { read: Self::words, write: Self::words_mut },
    };

    #[inline]
    fn zero_in(field: &GaloisField) -> Self {
        field.adopt(0)
    }

    #[inline]
    fn one_in(field: &GaloisField) -> Self {
        field.adopt(1)
    }

    #[inline]
    fn add_in(&self, rhs: &Self, field: &GaloisField) -> Self {
        field.add(*self, *rhs)
    }

    #[inline]
    fn sub_in(&self, rhs: &Self, field: &GaloisField) -> Self {
        field.sub(*self, *rhs)
    }

    #[inline]
    fn mul_in(&self, rhs: &Self, field: &GaloisField) -> Self {
        field.mul(*self, *rhs)
    }

    #[inline]
    fn is_zero_in(&self, _: &GaloisField) -> bool {
        self.bits() == 0
    }

    #[inline]
    fn belongs_in(&self, field: &GaloisField) -> bool {
        field.packing().holds(self.as_words())
    }

    #[inline]
    fn try_add_assign_in(&mut self, rhs: &Self, field: &GaloisField) -> Result<(), Error> {
        *self = field.adopt(field.packing().add(field.try_own(self)?, field.try_own(rhs)?));
        Ok(())
    }

    #[inline]
    fn try_sub_assign_in(&mut self, rhs: &Self, field: &GaloisField) -> Result<(), Error> {
        *self = field.adopt(field.packing().sub(field.try_own(self)?, field.try_own(rhs)?));
        Ok(())
    }

    #[inline]
    fn try_mul_in(&self, rhs: &Self, field: &GaloisField) -> Result<Self, Error> {
        Ok(field.adopt(field.0.mul(field.try_own(self)?, field.try_own(rhs)?)))
    }

    #[inline]
    fn inverse_in(&self, field: &GaloisField) -> Result<Self, Error> {
        field.inverse(*self)
    }

    #[inline]
    fn from_u64_in(n: u64, field: &GaloisField) -> Result<Self, Error> {
        Ok(field.adopt(field.packing().reducer.reduce(n).into()))
    }

    #[inline]
    fn from_bigint_in(n: &BigInt, field: &GaloisField) -> Result<Self, Error> {
        let size = field.packing().reducer.reduce_limbs(n.iter_u64_digits().rev());
        let size = field.adopt(size.into());
        Ok(if n.sign() == num_bigint::Sign::Minus { field.neg(size) } else { size })
    }

    #[inline]
    fn lift_in(&self, field: &GaloisField) -> Option<BigRational> {
        (field.degree() == 1).then(|| BigInt::from(self.bits()).into())
    }

    #[inline]
    fn characteristic_in(field: &GaloisField) -> Option<BigUint> {
        Some(field.characteristic().into())
    }

    #[inline]
    fn is_field_in(_: &GaloisField) -> bool {
        true
    }

    #[inline]
    fn field_degree_in(field: &GaloisField) -> Option<usize> {
        Some(field.degree())
    }

    #[inline]
    fn from_coordinates_in(coordinates: &[u64], field: &GaloisField) -> Result<Self, Error> {
        let (packing, found) = (field.packing(), coordinates.len());
        if found != packing.degree {
            return Err(Error::LengthMismatch { expected: packing.degree, found });
        }
        let residues = coordinates.iter().rev().map(|&x| u128::from(packing.reducer.reduce(x)));
        Ok(field.adopt(residues.fold(0, |high, low| high << packing.width | low)))
    }

    #[inline]
    fn add_slice_in(sums: &mut [Self], terms: &[Self], field: &GaloisField) -> Result<(), Error> {
        field.packing().combine::<false>(field.lend_mut(sums)?, field.lend(terms)?);
        Ok(())
    }

    #[inline]
    fn sub_slice_in(sums: &mut [Self], terms: &[Self], field: &GaloisField) -> Result<(), Error> {
        field.packing().combine::<true>(field.lend_mut(sums)?, field.lend(terms)?);
        Ok(())
    }

    #[inline]
    fn neg_slice_in(values: &mut [Self], field: &GaloisField) -> Result<(), Error> {
        field.packing().negate(field.lend_mut(values)?);
        Ok(())
    }

    #[inline]
    fn scale_slice_in(
        values: &mut [Self],
        factor: &Self,
        field: &GaloisField,
    ) -> Result<(), Error> {
        match (field.lend_mut(values)?, field.try_own(factor)?) {
            (_, 1) => {}
            (values, factor) => field.0.loops().scale(values, factor),
        }
        Ok(())
    }

    #[inline]
    fn mul_slice_in(
        values: &mut [Self],
        factors: &[Self],
        field: &GaloisField,
    ) -> Result<(), Error> {
        field.0.loops().mul_each(field.lend_mut(values)?, field.lend(factors)?);
        Ok(())
    }

    #[inline]
    fn add_scaled_in(
        sums: &mut [Self],
        terms: &[Self],
        factor: &Self,
        field: &GaloisField,
    ) -> Result<(), Error> {
        let (sums, terms) = (field.lend_mut(sums)?, field.lend(terms)?);
        match field.try_own(factor)? {
            0 => {}
            1 => field.packing().combine::<false>(sums, terms),
            factor => field.0.loops().add_scaled(sums, terms, factor),
        }
        Ok(())
    }

    #[inline]
    fn add_products_in(
        sums: &mut [Self],
        a: &[Self],
        b: &[Self],
        field: &GaloisField,
    ) -> Result<(), Error> {
        field.0.loops().add_products(field.lend_mut(sums)?, field.lend(a)?, field.lend(b)?);
        Ok(())
    }

    #[inline]
    fn dot_in(a: &[Self], b: &[Self], field: &GaloisField) -> Result<Self, Error> {
        Ok(field.adopt(field.0.loops().dot(field.lend(a)?, field.lend(b)?)))
    }

    #[inline]
    fn eval_slice_in(coeffs: &[Self], x: &Self, field: &GaloisField) -> Result<Self, Error> {
        Ok(field.adopt(field.0.loops().eval(field.lend(coeffs)?, field.try_own(x)?)))
    }

    #[inline]
    fn schoolbook_in(
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        field: &GaloisField,
    ) -> Result<(), Error> {
        field.window(out, start, a, b)?.map_or(Ok(()), |window| field.0.loops().schoolbook(window))
    }
}

/// Packs long operands into the products of bits or of words, and reduces each coefficient once.
impl Multiplier<Gf> for Auto {
    #[inline]
    fn mul_into(
        &self,
        out: &mut [Gf],
        start: usize,
        a: &[Gf],
        b: &[Gf],
        field: &GaloisField,
    ) -> Result<(), Error> {
        field.window(out, start, a, b)?.map_or(Ok(()), |window| field.0.mul_into(window))
    }

    #[inline]
    fn convolver(&self, shape: Shape, field: &GaloisField) -> Option<Box<dyn Convolver<Gf>>> {
        Some(Box::new(Convolutions(Transforms::new(shape, &field.0)?)))
    }
}

struct Convolutions(Transforms);

impl Convolver<Gf> for Convolutions {
    #[inline]
    fn forward(&self, out: &mut Spectrum, a: &[Gf]) -> Result<(), Error> {
        self.0.forward(out, checked(a, &self.0.field.packing)?)
    }

    #[inline]
    fn mul_into(&self, out: &mut [Gf], a: &[Gf], b: &[Gf]) -> Result<(), Error> {
        let (a, b) = (checked(a, &self.0.field.packing)?, checked(b, &self.0.field.packing)?);
        self.0.mul_into(Window { out: Gf::words_mut(out), start: 0, a, b })
    }

    #[inline]
    fn dot_into<'a>(
        &self,
        out: &mut [Gf],
        start: usize,
        terms: usize,
        pair: &dyn Fn(usize) -> (&'a Spectrum, &'a Spectrum),
    ) -> Result<(), Error> {
        self.0.dot_into(Gf::words_mut(out), start, terms, pair)
    }
}
