//! Complex numbers with exact parts: the Gaussian integers and rationals.

use num_bigint::{BigInt, BigUint};
use num_complex::Complex;
use num_rational::BigRational;

use crate::error::{Error, or_panic, try_vec};
use crate::kernel::costs::COMPLEX_SCHOOLBOOK;
use crate::kernel::window::Window;
use crate::mul::Auto;
use crate::ring::{AnyRingProduct, Makeup, Multiplier, Ring, RingExt};

/// The signed integers and the rationals. Not exported.
pub trait ExactPart: Ring<Context = ()> {}

macro_rules! exact_parts {
    ($($part:ty)*) => {$(impl ExactPart for $part {})*};
}
exact_parts!(i8 i16 i32 i64 i128 isize BigInt BigRational);

type Wide = Complex<BigInt>;

/// Only machine integers overflow, so only they are widened.
fn widen<T: ExactPart>(z: &Complex<T>) -> Wide {
    let part = |part: &T| part.lift_in(&()).expect("exact parts are numbers").into_raw().0;
    Complex::new(part(&z.re), part(&z.im))
}

fn narrow<T: ExactPart>(z: &Wide) -> Result<Complex<T>, Error> {
    Ok(Complex::new(T::from_bigint_in(&z.re, &())?, T::from_bigint_in(&z.im, &())?))
}

/// `result`, unless it overflowed: that may have been on the way, so `widened` decides.
#[inline]
fn or_widened<V>(
    result: Result<V, Error>,
    widened: impl FnOnce() -> Result<V, Error>,
) -> Result<V, Error> {
    match result {
        Err(Error::Overflow { .. }) => widened(),
        result => result,
    }
}

fn widened_product<T: ExactPart>(
    out: &mut [Complex<T>],
    (a, b): (&[Complex<T>], &[Complex<T>]),
    product: impl FnOnce(&mut [Wide], &[Wide], &[Wide]) -> Result<(), Error>,
) -> Result<(), Error> {
    let widen_all = |operand: &[Complex<T>]| operand.iter().map(widen).collect::<Vec<_>>();
    let mut wide = try_vec(Wide::default(), out.len())?;
    product(&mut wide, &widen_all(a), &widen_all(b))?;
    out.iter_mut().zip(&wide).try_for_each(|(slot, z)| narrow(z).map(|z| *slot = z))
}

#[inline]
fn product<T: ExactPart>(x: &Complex<T>, y: &Complex<T>) -> Result<Complex<T>, Error> {
    let (mut re, mut im) = (x.re.try_mul_in(&y.re, &())?, x.re.try_mul_in(&y.im, &())?);
    re.try_sub_assign_in(&x.im.try_mul_in(&y.im, &())?, &())?;
    im.try_add_assign_in(&x.im.try_mul_in(&y.re, &())?, &())?;
    Ok(Complex::new(re, im))
}

fn quotient<T: ExactPart>(x: &Complex<T>, y: &Complex<T>) -> Result<Complex<T>, Error> {
    let (numerator, denominator) = if y.im.is_zero_in(&()) {
        (x.clone(), y.re.clone())
    } else {
        let conjugate = Complex::new(y.re.clone(), y.im.try_neg(&())?);
        (product(x, &conjugate)?, product(y, &conjugate)?.re)
    };
    let part = |part: &T| part.div_exact_in(&denominator, &());
    Ok(Complex::new(part(&numerator.re)?, part(&numerator.im)?))
}

impl<T: ExactPart> Ring for Complex<T> {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;

    #[inline]
    fn zero_in(cx: &()) -> Self {
        Self::new(T::zero_in(cx), T::zero_in(cx))
    }

    #[inline]
    fn one_in(cx: &()) -> Self {
        Self::new(T::one_in(cx), T::zero_in(cx))
    }

    #[inline]
    fn add_in(&self, rhs: &Self, cx: &()) -> Self {
        or_panic(self.try_add(rhs, cx))
    }

    #[inline]
    fn sub_in(&self, rhs: &Self, cx: &()) -> Self {
        or_panic(self.try_sub(rhs, cx))
    }

    #[inline]
    fn mul_in(&self, rhs: &Self, cx: &()) -> Self {
        or_panic(self.try_mul_in(rhs, cx))
    }

    #[inline]
    fn is_zero_in(&self, cx: &()) -> bool {
        self.re.is_zero_in(cx) && self.im.is_zero_in(cx)
    }

    #[inline]
    fn try_add_assign_in(&mut self, rhs: &Self, cx: &()) -> Result<(), Error> {
        self.re.try_add_assign_in(&rhs.re, cx)?;
        let result = self.im.try_add_assign_in(&rhs.im, cx);
        result.or_else(|error| self.re.try_sub_assign_in(&rhs.re, cx).and(Err(error)))
    }

    #[inline]
    fn try_sub_assign_in(&mut self, rhs: &Self, cx: &()) -> Result<(), Error> {
        self.re.try_sub_assign_in(&rhs.re, cx)?;
        let result = self.im.try_sub_assign_in(&rhs.im, cx);
        result.or_else(|error| self.re.try_add_assign_in(&rhs.re, cx).and(Err(error)))
    }

    #[inline]
    fn try_mul_in(&self, rhs: &Self, _: &()) -> Result<Self, Error> {
        or_widened(product(self, rhs), || narrow(&(widen(self) * widen(rhs))))
    }

    fn inverse_in(&self, cx: &()) -> Result<Self, Error> {
        match Self::one_in(cx).div_exact_in(self, cx) {
            Err(Error::InexactDivision) => Err(Error::not_invertible("the element")),
            result => result,
        }
    }

    fn div_exact_in(&self, divisor: &Self, _: &()) -> Result<Self, Error> {
        or_widened(quotient(self, divisor), || narrow(&quotient(&widen(self), &widen(divisor))?))
    }

    fn from_bigint_in(n: &BigInt, cx: &()) -> Result<Self, Error> {
        Ok(Self::new(T::from_bigint_in(n, cx)?, T::zero_in(cx)))
    }

    fn characteristic_in(cx: &()) -> Option<BigUint> {
        T::characteristic_in(cx)
    }

    fn is_field_in(cx: &()) -> bool {
        T::is_field_in(cx)
    }

    const MAKEUP: Makeup<Self> = Makeup::Parts {
        visit: |z, visit, cx| {
            z.re.visit_numbers_in(visit, cx).max(z.im.visit_numbers_in(visit, cx))
        },
    };

    fn run_exactly_in(
        product: &impl AnyRingProduct,
        out: &mut [Self],
        start: usize,
        a: &[Self],
        b: &[Self],
        cx: &(),
    ) -> Result<(), Error> {
        or_widened(product.run(out, start, a, b, cx), || {
            widened_product(out, (a, b), |out, a, b| product.run(out, start, a, b, cx))
        })
    }
}

/// The real parts, the imaginary parts and their sums.
fn parts<T: ExactPart>(operand: &[Complex<T>]) -> Result<[Vec<T>; 3], Error> {
    let (re, im): (Vec<T>, Vec<T>) = operand.iter().map(|z| (z.re.clone(), z.im.clone())).unzip();
    let mut sums = re.clone();
    T::add_slice_in(&mut sums, &im, &())?;
    Ok([re, im, sums])
}

/// Gauss's three real products.
fn by_real_products<T: ExactPart>(
    out: &mut [Complex<T>],
    start: usize,
    a: &[Complex<T>],
    b: &[Complex<T>],
) -> Result<(), Error> {
    let left = parts(a)?;
    let right = if std::ptr::eq(a, b) { None } else { Some(parts(b)?) };
    let right = right.as_ref().unwrap_or(&left);
    let real_product = |index: usize| {
        let mut product = try_vec(T::zero_in(&()), out.len())?;
        T::Multiplier::default().mul_into(&mut product, start, &left[index], &right[index], &())?;
        Ok::<_, Error>(product)
    };
    let (mut re, im_by_im, mut im) = (real_product(0)?, real_product(1)?, real_product(2)?);
    T::sub_slice_in(&mut im, &re, &())?;
    T::sub_slice_in(&mut im, &im_by_im, &())?;
    T::sub_slice_in(&mut re, &im_by_im, &())?;
    for (slot, (re, im)) in out.iter_mut().zip(re.into_iter().zip(im)) {
        *slot = Complex::new(re, im);
    }
    Ok(())
}

impl<T: ExactPart> Multiplier<Complex<T>> for Auto {
    fn mul_into(
        &self,
        out: &mut [Complex<T>],
        start: usize,
        a: &[Complex<T>],
        b: &[Complex<T>],
        cx: &(),
    ) -> Result<(), Error> {
        let Some(window) = Window::trim(out, start, a, b, || Ring::zero_in(cx)) else {
            return Ok(());
        };
        // A rational's operations each take a gcd, which the real products mostly avoid.
        let is_short =
            window.narrowest() <= if T::is_field_in(cx) { 1 } else { COMPLEX_SCHOOLBOOK };
        let Window { out, start, a, b } = window;
        let result = if is_short {
            Ring::schoolbook_in(out, start, a, b, cx)
        } else {
            by_real_products(out, start, a, b)
        };
        or_widened(result, || {
            widened_product(out, (a, b), |out, a, b| by_real_products(out, start, a, b))
        })
    }
}
