//! Elements of a quotient ring as the coefficients of polynomials.

use std::fmt;

use num_bigint::{BigInt, BigUint};

use super::{Quotient, QuotientElement};
use crate::error::{Error, or_panic, try_vec};
use crate::kernel::window::Window;
use crate::mul::{Auto, Schoolbook};
use crate::poly::Poly;
use crate::poly::text::TextRing;
use crate::ring::{Makeup, Multiplier, Ring, RingExt};

impl<R: Ring> Ring for QuotientElement<R> {
    type Context = Quotient<R>;
    type Multiplier = Auto;
    const COMMUTATIVE: bool = R::COMMUTATIVE;
    const EXACT: bool = R::EXACT;

    fn zero_in(ring: &Quotient<R>) -> Self {
        ring.adopt(Poly::zero_in(ring.context()))
    }

    fn one_in(ring: &Quotient<R>) -> Self {
        ring.adopt(Poly::one_in(ring.context()))
    }

    fn add_in(&self, rhs: &Self, _: &Quotient<R>) -> Self {
        or_panic(self.try_add(rhs))
    }

    fn sub_in(&self, rhs: &Self, _: &Quotient<R>) -> Self {
        or_panic(self.try_sub(rhs))
    }

    fn mul_in(&self, rhs: &Self, _: &Quotient<R>) -> Self {
        or_panic(self.try_mul(rhs))
    }

    fn is_zero_in(&self, _: &Quotient<R>) -> bool {
        self.poly.is_zero()
    }

    fn belongs_in(&self, ring: &Quotient<R>) -> bool {
        self.ring == *ring
    }

    fn try_add_assign_in(&mut self, rhs: &Self, _: &Quotient<R>) -> Result<(), Error> {
        Self::try_add(self, rhs).map(|sum| *self = sum)
    }

    fn try_sub_assign_in(&mut self, rhs: &Self, _: &Quotient<R>) -> Result<(), Error> {
        Self::try_sub(self, rhs).map(|difference| *self = difference)
    }

    fn try_mul_in(&self, rhs: &Self, _: &Quotient<R>) -> Result<Self, Error> {
        self.try_mul(rhs)
    }

    fn inverse_in(&self, _: &Quotient<R>) -> Result<Self, Error> {
        self.inverse()
    }

    fn from_u64_in(n: u64, ring: &Quotient<R>) -> Result<Self, Error> {
        Poly::from_u64_in(n, ring.context()).map(|constant| ring.adopt(constant))
    }

    fn from_bigint_in(n: &BigInt, ring: &Quotient<R>) -> Result<Self, Error> {
        Poly::from_bigint_in(n, ring.context()).map(|constant| ring.adopt(constant))
    }

    fn characteristic_in(ring: &Quotient<R>) -> Option<BigUint> {
        R::characteristic_in(ring.context())
    }

    /// True for an irreducible modulus over a finite field or Q. The first call runs the test.
    fn is_field_in(ring: &Quotient<R>) -> bool {
        ring.is_field()
    }

    fn field_degree_in(ring: &Quotient<R>) -> Option<usize> {
        let below = R::field_degree_in(ring.context())?;
        ring.is_field().then(|| below * ring.degree())
    }

    fn from_coordinates_in(coordinates: &[u64], ring: &Quotient<R>) -> Result<Self, Error> {
        let (cx, found) = (ring.context(), coordinates.len());
        let each = R::field_degree_in(cx).unwrap_or(1);
        if found != each * ring.degree() {
            return Err(Error::LengthMismatch { expected: each * ring.degree(), found });
        }
        let coeffs = coordinates.chunks(each).map(|part| R::from_coordinates_in(part, cx));
        Ok(ring.adopt(Poly::from_parts(coeffs.collect::<Result<_, _>>()?, cx.clone())))
    }

    const MAKEUP: Makeup<Self> = Makeup::Parts {
        visit: |element, visit, ring| {
            // The degree of a remainder does not grow in products.
            element.poly.visit_numbers_in(visit, ring.context());
            0
        },
    };
}

/// An element is written as the coefficients of a `Poly<Poly<R>>` are, in the variable y.
impl<R: TextRing> TextRing for QuotientElement<R> {
    const VARIABLES: usize = Poly::<R>::VARIABLES;
    const READS_PATTERNS: bool = R::READS_PATTERNS;
    const FRACTIONS: bool = R::FRACTIONS;

    fn from_text_in(text: &str, ring: &Quotient<R>) -> Result<Option<Self>, Error> {
        Poly::from_text_in(text, ring.context())?.map(|poly| ring.element(poly)).transpose()
    }

    fn write_text(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        self.poly.write_text(out, precision)
    }

    fn write_latex(&self, out: &mut String, precision: Option<usize>) -> fmt::Result {
        self.poly.write_latex(out, precision)
    }

    fn residue_bytes_in(ring: &Quotient<R>) -> usize {
        let each = size_of::<R>() + R::residue_bytes_in(ring.context());
        ring.modulus().degree().unwrap_or(0).saturating_mul(each)
    }
}

/// Multiplies in two variables, by Kronecker substitution, and reduces each coefficient once.
impl<R: Ring> Multiplier<QuotientElement<R>> for Auto {
    fn mul_into(
        &self,
        out: &mut [QuotientElement<R>],
        start: usize,
        a: &[QuotientElement<R>],
        b: &[QuotientElement<R>],
        ring: &Quotient<R>,
    ) -> Result<(), Error> {
        if !a.iter().chain(b).all(|coeff| coeff.belongs_in(ring)) {
            return Err(Error::NotInRing);
        }
        let zero = || QuotientElement::zero_in(ring);
        let Some(window) = Window::trim(out, start, a, b, zero) else { return Ok(()) };
        if window.terms() == 1 {
            return Schoolbook.mul_into(window.out, window.start, window.a, window.b, ring);
        }
        let lifted = |coeffs: &[QuotientElement<R>]| -> Vec<Poly<R>> {
            coeffs.iter().map(|coeff| coeff.poly.clone()).collect()
        };
        let (a, b) = (lifted(window.a), (!window.is_square()).then(|| lifted(window.b)));
        let mut products = try_vec(Poly::zero_in(ring.context()), window.out.len())?;
        match self.mul_into(
            &mut products,
            window.start,
            &a,
            b.as_ref().unwrap_or(&a),
            ring.context(),
        ) {
            // What overflows before the reduction may fit after it.
            Err(Error::Overflow { .. }) => {
                Schoolbook.mul_into(window.out, window.start, window.a, window.b, ring)
            }
            result => result.and_then(|()| {
                let mut pairs = window.out.iter_mut().zip(products);
                pairs.try_for_each(|(slot, product)| {
                    ring.element(product).map(|reduced| *slot = reduced)
                })
            }),
        }
    }
}
