//! The rationals.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::error::{Error, or_panic, try_vec};
use crate::kernel::costs::RATIONAL_BLOCK;
use crate::kernel::integer::{self, SignAndMagnitude};
use crate::kernel::window::Window;
use crate::mul::Auto;
use crate::ring::{Multiplier, Ring};

impl Ring for BigRational {
    type Context = ();
    type Multiplier = Auto;
    const COMMUTATIVE: bool = true;

    fn zero_in(_: &()) -> Self {
        Self::zero()
    }

    fn one_in(_: &()) -> Self {
        Self::one()
    }

    fn add_in(&self, rhs: &Self, _: &()) -> Self {
        combine(self, rhs, |x, y| x + y)
    }

    fn sub_in(&self, rhs: &Self, _: &()) -> Self {
        combine(self, rhs, |x, y| x - y)
    }

    fn mul_in(&self, rhs: &Self, cx: &()) -> Self {
        if self.is_zero() || rhs.is_zero() {
            return Self::zero();
        }
        let (a, d) = in_lowest_terms(self.numer().clone(), rhs.denom()).into_raw();
        let (c, b) = in_lowest_terms(rhs.numer().clone(), self.denom()).into_raw();
        Self::new_raw(a.mul_in(&c, cx), b.mul_in(&d, cx))
    }

    fn neg_in(&self, _: &()) -> Self {
        -self
    }

    #[inline]
    fn is_zero_in(&self, _: &()) -> bool {
        self.is_zero()
    }

    fn inverse_in(&self, _: &()) -> Result<Self, Error> {
        if self.is_zero() { Err(Error::DivisionByZero) } else { Ok(self.recip()) }
    }

    fn from_bigint_in(n: &BigInt, _: &()) -> Result<Self, Error> {
        Ok(n.clone().into())
    }

    fn lift_in(&self, _: &()) -> Option<BigRational> {
        Some(self.clone())
    }

    fn characteristic_in(_: &()) -> Option<BigUint> {
        Some(BigUint::ZERO)
    }

    fn is_field_in(_: &()) -> bool {
        true
    }
}

fn gcd<T: SignAndMagnitude>(a: &T, b: &T) -> T {
    or_panic(integer::gcd(a, b))
}

/// The quotient by a known factor.
fn over<T: SignAndMagnitude>(a: &T, factor: &T) -> T {
    or_panic(integer::div_exact(a, factor))
}

/// A sum or a difference, in quasi-linear time.
fn combine(
    x: &BigRational,
    y: &BigRational,
    operation: impl Fn(&BigInt, &BigInt) -> BigInt,
) -> BigRational {
    if x.denom() == y.denom() {
        return in_lowest_terms(operation(x.numer(), y.numer()), x.denom());
    }
    // Only a factor that the denominators share can cancel.
    let shared = gcd(x.denom(), y.denom());
    let (x_own, y_own) = (over(x.denom(), &shared), over(y.denom(), &shared));
    let numerator = operation(&x.numer().mul_in(&y_own, &()), &y.numer().mul_in(&x_own, &()));
    let (numerator, kept) = in_lowest_terms(numerator, &shared).into_raw();
    BigRational::new_raw(numerator, x_own.mul_in(&y_own, &()).mul_in(&kept, &()))
}

/// A least common denominator, and the numerators over it.
struct Cleared {
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl Cleared {
    fn new(coeffs: &[BigRational]) -> Self {
        let denominator = common_denominator(coeffs);
        let numerator = |coeff: &BigRational| match coeff.denom() {
            own if *own == denominator || coeff.is_zero() => coeff.numer().clone(),
            own => coeff.numer() * (&denominator / own),
        };
        Self { numerators: coeffs.iter().map(numerator).collect(), denominator }
    }
}

fn common_denominator(coeffs: &[BigRational]) -> BigInt {
    let mut common = BigUint::one();
    for own in coeffs.iter().map(|coeff| coeff.denom().magnitude()).filter(|own| !own.is_one()) {
        common *= over(own, &gcd(&common, own));
    }
    common.into()
}

fn in_lowest_terms(numerator: BigInt, denominator: &BigInt) -> BigRational {
    if denominator.is_one() {
        return numerator.into();
    }
    let shared = gcd(&numerator, denominator);
    if shared.is_one() {
        BigRational::new_raw(numerator, denominator.clone())
    } else {
        BigRational::new_raw(over(&numerator, &shared), over(denominator, &shared))
    }
}

fn through_integers(
    out: &mut [BigRational],
    start: usize,
    a: &[BigRational],
    b: &[BigRational],
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, Zero::zero) else { return Ok(()) };
    let left = Cleared::new(window.a);
    let right = (!window.is_square()).then(|| Cleared::new(window.b));
    let right = right.as_ref().unwrap_or(&left);
    let mut numerators = try_vec(BigInt::ZERO, window.out.len())?;
    Auto.mul_into(&mut numerators, window.start, &left.numerators, &right.numerators, &())?;
    let denominator = &left.denominator * &right.denominator;
    for (slot, numerator) in window.out.iter_mut().zip(numerators) {
        *slot = in_lowest_terms(numerator, &denominator);
    }
    Ok(())
}

impl Multiplier<BigRational> for Auto {
    fn mul_into(
        &self,
        out: &mut [BigRational],
        start: usize,
        a: &[BigRational],
        b: &[BigRational],
        _: &(),
    ) -> Result<(), Error> {
        let shorter = a.len().min(b.len());
        // Each block has its own denominator: one for all of a long operand can be as long as it.
        let block_len = (2 * shorter).max(RATIONAL_BLOCK);
        for (index, block) in out.chunks_mut(block_len).enumerate() {
            through_integers(block, start.saturating_add(index * block_len), a, b)?;
        }
        Ok(())
    }
}
