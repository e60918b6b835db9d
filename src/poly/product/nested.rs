//! Polynomials as coefficients, multiplied by Kronecker substitution.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::error::{Error, or_panic, try_vec};
use crate::kernel::bigints::packing::{Verdict, exact_quotient};
use crate::kernel::costs::KRONECKER_OVERHEAD;
use crate::kernel::window::Window;
use crate::mul::any_ring::sparse::all_finite;
use crate::mul::{Auto, Schoolbook};
use crate::poly::Poly;
use crate::ring::{AnyRingProduct, Makeup, Multiplier, Ring, RingExt, same_context};

/// A quotient or a divisor of at most this many terms takes long division.
const DIVIDED_DIRECTLY: usize = 16;

impl<R: Ring> Ring for Poly<R> {
    type Context = R::Context;
    type Multiplier = Auto;
    const COMMUTATIVE: bool = R::COMMUTATIVE;
    const EXACT: bool = R::EXACT;

    fn zero_in(cx: &R::Context) -> Self {
        Self::zero_in(cx)
    }

    fn one_in(cx: &R::Context) -> Self {
        Self::one_in(cx)
    }

    fn add_in(&self, rhs: &Self, _: &R::Context) -> Self {
        or_panic(self.try_add(rhs))
    }

    fn sub_in(&self, rhs: &Self, _: &R::Context) -> Self {
        or_panic(self.try_sub(rhs))
    }

    fn mul_in(&self, rhs: &Self, _: &R::Context) -> Self {
        or_panic(self.try_mul(rhs))
    }

    fn is_zero_in(&self, _: &R::Context) -> bool {
        self.is_zero()
    }

    fn belongs_in(&self, cx: &R::Context) -> bool {
        self.cx == *cx
    }

    fn try_add_assign_in(&mut self, rhs: &Self, _: &R::Context) -> Result<(), Error> {
        self.try_add_assign(rhs)
    }

    fn try_sub_assign_in(&mut self, rhs: &Self, _: &R::Context) -> Result<(), Error> {
        self.try_sub_assign(rhs)
    }

    fn try_mul_in(&self, rhs: &Self, _: &R::Context) -> Result<Self, Error> {
        self.try_mul(rhs)
    }

    /// Knows the inverses of constants only.
    fn inverse_in(&self, cx: &R::Context) -> Result<Self, Error> {
        same_context(&self.cx, cx)?;
        match self.coeffs() {
            [] => Err(Error::DivisionByZero),
            [constant] => Ok(Self::from_parts(vec![constant.inverse_in(cx)?], cx.clone())),
            _ => Err(Error::not_invertible("a polynomial of positive degree")),
        }
    }

    fn div_exact_in(&self, divisor: &Self, _: &R::Context) -> Result<Self, Error> {
        same_context(&self.cx, &divisor.cx)?;
        let cx = &self.cx;
        let (leading, lower) = divisor.coeffs.split_last().ok_or(Error::DivisionByZero)?;
        if const { Makeup::<R>::IS_INTEGERS }
            && let (Makeup::Integers(same), [_, ..]) = (R::MAKEUP, lower)
        {
            match exact_quotient((same.read)(&self.coeffs), (same.read)(&divisor.coeffs))? {
                Verdict::Quotient(terms) => {
                    return Ok(Self::from_parts((same.make)(terms), cx.clone()));
                }
                Verdict::Inexact => return Err(Error::InexactDivision),
                Verdict::Unknown => {}
            }
        }
        let mut rest = self.coeffs.clone();
        divide(&mut rest, leading, lower, cx)?;
        let quotient = rest.split_off(lower.len().min(rest.len()));
        if rest.iter().all(|coeff| coeff.is_zero_in(cx)) {
            Ok(Self::from_parts(quotient, cx.clone()))
        } else {
            Err(Error::InexactDivision)
        }
    }

    fn from_u64_in(n: u64, cx: &R::Context) -> Result<Self, Error> {
        Ok(Self::from_parts(vec![R::from_u64_in(n, cx)?], cx.clone()))
    }

    fn from_bigint_in(n: &BigInt, cx: &R::Context) -> Result<Self, Error> {
        Ok(Self::from_parts(vec![R::from_bigint_in(n, cx)?], cx.clone()))
    }

    fn characteristic_in(cx: &R::Context) -> Option<BigUint> {
        R::characteristic_in(cx)
    }

    const MAKEUP: Makeup<Self> = if Makeup::<R>::IS_INTEGERS {
        Makeup::IntegerPolys {
            visit: visit_numbers,
            read: |poly| match R::MAKEUP {
                Makeup::Integers(same) => (same.read)(&poly.coeffs),
                _ => &[],
            },
            make: |coeffs, cx| match R::MAKEUP {
                Makeup::Integers(same) => Self::from_parts((same.make)(coeffs), cx.clone()),
                _ => Self::zero_in(cx),
            },
        }
    } else {
        Makeup::Parts { visit: visit_numbers }
    };

    /// After an overflow on the way, `R` reruns the product on the packed operands, exactly.
    fn run_exactly_in(
        product: &impl AnyRingProduct,
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        cx: &R::Context,
    ) -> Result<(), Error> {
        match product.run(out, start, a, b, cx) {
            Err(Error::Overflow { .. }) => {
                let window = Window::trim(out, start, a, b, || Self::zero_in(cx));
                window.map_or(Ok(()), |window| {
                    kronecker(window, cx, |out, start, a, b| {
                        R::run_exactly_in(product, out, start, a, b, cx)
                    })
                })
            }
            result => result,
        }
    }
}

fn visit_numbers<R: Ring>(
    poly: &Poly<R>,
    visit: &mut dyn FnMut(&BigRational),
    cx: &R::Context,
) -> usize {
    let inner_degrees = poly.coeffs.iter().map(|coeff| coeff.visit_numbers_in(visit, cx));
    inner_degrees.max().unwrap_or(0) + poly.degree().unwrap_or(0)
}

/// Leaves the remainder of `rest` in its low places and the quotient above them, for a divisor with
/// these `lower` terms. It goes by halves of the quotient, and each term is an exact quotient in `R`.
fn divide<R: Ring>(rest: &mut [R], leading: &R, lower: &[R], cx: &R::Context) -> Result<(), Error> {
    let (degree, terms) = (lower.len(), rest.len().saturating_sub(lower.len()));
    if !R::EXACT || degree.min(terms) <= DIVIDED_DIRECTLY {
        for top in (degree..rest.len()).rev() {
            let factor = rest[top].div_exact_in(leading, cx)?;
            for (slot, coeff) in rest[top - degree..].iter_mut().zip(lower) {
                slot.try_sub_assign_in(&factor.try_mul_in(coeff, cx)?, cx)?;
            }
            rest[top] = factor;
        }
    } else if terms >= degree {
        divide(&mut rest[terms / 2..], leading, lower, cx)?;
        divide(&mut rest[..degree + terms / 2], leading, lower, cx)?;
    } else {
        // The quotient depends on only as many of the divisor's terms as it has itself.
        let (ignored, needed) = lower.split_at(degree - terms);
        divide(&mut rest[ignored.len()..], leading, needed, cx)?;
        let mut product = try_vec(R::zero_in(cx), degree - 1)?;
        R::Multiplier::default().mul_into(&mut product, 0, &rest[degree..], ignored, cx)?;
        R::sub_slice_in(rest, &product, cx)?;
    }
    Ok(())
}

fn longest<R: Ring>(polys: &[Poly<R>]) -> usize {
    polys.iter().map(|poly| poly.coeffs.len()).max().unwrap_or(0)
}

/// The inner polynomials side by side, `stride` coefficients apart.
fn pack<R: Ring>(polys: &[Poly<R>], stride: usize, cx: &R::Context) -> Result<Vec<R>, Error> {
    let len = (polys.len() - 1).saturating_mul(stride).saturating_add(longest(polys));
    let mut packed = try_vec(R::zero_in(cx), len)?;
    for (slot, poly) in packed.chunks_mut(stride).zip(polys) {
        slot[..poly.coeffs.len()].clone_from_slice(&poly.coeffs);
    }
    Ok(packed)
}

/// Substitutes y = x^stride, with a stride that keeps the inner products apart.
fn kronecker<R: Ring>(
    window: Window<Poly<R>>,
    cx: &R::Context,
    mul_into: impl FnOnce(&mut [R], usize, &[R], &[R]) -> Result<(), Error>,
) -> Result<(), Error> {
    let stride = (longest(window.a) + longest(window.b)).saturating_sub(1);
    let stride = stride.max(longest(window.a)).max(longest(window.b)).max(1);
    let a = pack(window.a, stride, cx)?;
    let b = if window.is_square() { None } else { Some(pack(window.b, stride, cx)?) };
    let mut packed = try_vec(R::zero_in(cx), window.out.len().saturating_mul(stride))?;
    mul_into(&mut packed, window.start.saturating_mul(stride), &a, b.as_ref().unwrap_or(&a))?;
    let mut coeffs = packed.into_iter();
    window.out.fill_with(|| Poly::from_parts(coeffs.by_ref().take(stride).collect(), cx.clone()));
    Ok(())
}

/// Whether packing beats multiplying the inner polynomials pair by pair, and gives the same.
fn should_pack<R: Ring>(window: &Window<Poly<R>>, cx: &R::Context) -> bool {
    let Window { a, b, .. } = *window;
    let total = |polys: &[Poly<R>]| polys.iter().map(|poly| poly.coeffs.len() + 1).sum::<usize>();
    let pairwise = total(a) as f64 * b.len() as f64 + total(b) as f64 * a.len() as f64;
    let packed = (longest(a) + longest(b)) as f64 * window.product_len() as f64;
    // Padding is harmless only in an exact ring: it would spread a NaN.
    let is_finite = |poly: &Poly<R>| all_finite(&poly.coeffs, cx);
    window.narrowest() > 1
        && packed + KRONECKER_OVERHEAD <= pairwise
        && (R::EXACT
            || (is_rectangular(a) && is_rectangular(b) && a.iter().chain(b).all(is_finite)))
}

/// Otherwise a packed product has places that must stay zero, where rounding would leave noise.
fn is_rectangular<R: Ring>(polys: &[Poly<R>]) -> bool {
    polys.iter().all(|poly| poly.coeffs.len() == polys[0].coeffs.len())
}

impl<R: Ring> Multiplier<Poly<R>> for Auto {
    fn mul_into(
        &self,
        out: &mut [Poly<R>],
        start: usize,
        a: &[Poly<R>],
        b: &[Poly<R>],
        cx: &R::Context,
    ) -> Result<(), Error> {
        if !a.iter().chain(b).all(|poly| poly.belongs_in(cx)) {
            return Err(Error::NotInRing);
        }
        let Some(window) = Window::trim(out, start, a, b, || Poly::zero_in(cx)) else {
            return Ok(());
        };
        if !should_pack(&window, cx) {
            return Schoolbook.mul_into(window.out, window.start, window.a, window.b, cx);
        }
        kronecker(window, cx, |out, start, a, b| {
            R::Multiplier::default().mul_into(out, start, a, b, cx)
        })
    }
}
