//! An integer's digits as the coefficients of a polynomial.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::DigitMultiplier;
use crate::error::{Error, try_vec};
use crate::kernel::limbs::limbs_of;
use crate::kernel::radix::{Radix, without_top_zeros};
use crate::poly::Poly;
use crate::ring::Ring;
use crate::word::limbs::{to_biguint, trimmed};

/// A base from 2 to 2^64: the bridge between integers and polynomials.
///
/// An integer is the polynomial of its digits, evaluated at the base. Digits are `u64`, the lowest
/// first; those returned have no zeros on top, so zero has none.
///
/// ```
/// use ringpoly::int::Base;
///
/// let ten = Base::new(10)?;
/// let product = ten.to_poly::<i64>(&[2, 1])? * ten.to_poly::<i64>(&[6, 2])?; // 12·26
/// assert_eq!(product.to_string(), "12 + 10*x + 2*x^2");
/// assert_eq!(ten.carry(&product)?, [2, 1, 3]); // 312
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Base(u128);

impl Base {
    /// Checks the range.
    ///
    /// ```
    /// assert!(ringpoly::int::Base::new(1 << 64).is_ok());
    /// assert!(ringpoly::int::Base::new(1).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `base` is from 2 to 2^64.
    pub fn new(base: u128) -> Result<Self, Error> {
        if (2..=1 << 64).contains(&base) {
            Ok(Self(base))
        } else {
            Err(Error::InvalidArgument(format!("the base {base} is not from 2 to 2^64")))
        }
    }

    /// The base itself.
    ///
    /// ```
    /// assert_eq!(ringpoly::int::Base::new(10)?.value(), 10);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub const fn value(self) -> u128 {
        self.0
    }

    /// The digits of `n`, in O(n log² n) time for n limbs.
    ///
    /// ```
    /// assert_eq!(ringpoly::int::Base::new(60)?.to_digits(&3725u32.into())?, [5, 2, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    #[inline]
    pub fn to_digits(self, n: &BigUint) -> Result<Vec<u64>, Error> {
        let Some((base, per_group, radix)) = self.grouping() else { return limbs_of(n) };
        let groups = radix.groups_of(n)?;
        let mut digits = try_vec(0, groups.len().saturating_mul(per_group))?;
        for (digits, mut group) in digits.chunks_mut(per_group).zip(groups) {
            digits.iter_mut().for_each(|digit| (group, *digit) = group.div_rem(&base));
        }
        Ok(without_top_zeros(digits))
    }

    /// The integer with these digits, in O(n log² n) time for n limbs.
    ///
    /// ```
    /// assert_eq!(ringpoly::int::Base::new(60)?.to_integer(&[5, 2, 1])?, 3725u32.into());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a digit is not below the base; [`Error::OutOfMemory`].
    #[inline]
    pub fn to_integer(self, digits: &[u64]) -> Result<BigUint, Error> {
        self.check(digits)?;
        let Some((base, per_group, radix)) = self.grouping() else { return Ok(to_biguint(digits)) };
        let mut groups = try_vec(0, digits.len().div_ceil(per_group))?;
        for (group, digits) in groups.iter_mut().zip(digits.chunks(per_group)) {
            *group = digits.iter().rfold(0, |high, digit| high * base + digit);
        }
        radix.integer_of(&groups)
    }

    /// The polynomial whose coefficients are `digits`, in linear time.
    ///
    /// A product of two is the integers' product only if its coefficients fit the ring: machine
    /// integers report an overflow, but a modulus must exceed every one.
    /// [`mul_with`](Self::mul_with) picks a ring that is safe.
    ///
    /// ```
    /// assert_eq!(ringpoly::int::Base::new(10)?.to_poly::<u8>(&[2, 1])?.to_string(), "2 + x");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a digit is not below the base; [`Error::Overflow`] if the
    /// ring would reduce or round one.
    pub fn to_poly<R: Ring<Context = ()>>(self, digits: &[u64]) -> Result<Poly<R>, Error> {
        self.check(digits)?;
        if !holds_up_to::<R>(digits.iter().copied().max().unwrap_or(0)) {
            return Err(Error::overflow::<R>());
        }
        images(digits).map(Poly::new)
    }

    /// The digits of the value of `poly` at the base, by one carry pass. Coefficients may be
    /// negative, and a residue counts as its least non-negative representative. The time is
    /// linear for coefficients of bounded size.
    ///
    /// ```
    /// let p = ringpoly::Poly::new(vec![-1i64, 0, 12]);
    /// assert_eq!(ringpoly::int::Base::new(10)?.carry(&p)?, [9, 9, 1, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the value is negative or a coefficient is not an exact
    /// integer. A float is never one: for the float FFT, use [`mul_with`](Self::mul_with).
    pub fn carry<R: Ring>(self, poly: &Poly<R>) -> Result<Vec<u64>, Error> {
        let integers = poly.coeffs().iter().map(|coeff| {
            let integer = coeff.lift_in(poly.context()).filter(|number| number.is_integer());
            integer.map(|number| number.into_raw().0).ok_or_else(|| {
                Error::InvalidArgument(format!("the coefficient {coeff:?} is not an exact integer"))
            })
        });
        carry_pass(integers, &BigInt::from(self.0))
    }

    /// The digits of a·b, from one polynomial product by the given algorithm and one carry pass.
    ///
    /// The exact algorithms work in a ring that is wide enough for the digits.
    /// [`Fft`](crate::mul::Fft) works in `f64`, and only where its error bound guarantees the
    /// rounding: 64·(⌈log₂ n⌉ + 2)·2⁻⁵³·‖a‖₂·‖b‖₂ < 0.49 for a product of n coefficients.
    ///
    /// ```
    /// use ringpoly::{int::Base, mul::Karatsuba};
    /// assert_eq!(Base::new(10)?.mul_with(&[2, 1], &[6, 2], &Karatsuba::default())?, [2, 1, 3]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a digit is not below the base; [`Error::Unsupported`] if the
    /// digits are too large for `Fft`; the multiplier's own.
    pub fn mul_with(
        self,
        a: &[u64],
        b: &[u64],
        multiplier: &(impl DigitMultiplier + ?Sized),
    ) -> Result<Vec<u64>, Error> {
        self.check(a)?;
        self.check(b)?;
        multiplier.mul_digits(trimmed(a), trimmed(b), self.0)
    }

    fn check(self, digits: &[u64]) -> Result<(), Error> {
        let Some(index) = digits.iter().position(|&digit| u128::from(digit) >= self.0) else {
            return Ok(());
        };
        let (digit, base) = (digits[index], self.0);
        Err(Error::InvalidArgument(format!("digit {index} is {digit}, too large for base {base}")))
    }

    /// The base, how many digits fill a word, and that power of the base. `None` for 2^64.
    fn grouping(self) -> Option<(u64, usize, Radix)> {
        let base = u64::try_from(self.0).ok()?;
        let per_group = u64::MAX.ilog(base);
        Some((base, per_group as usize, Radix::new(base.pow(per_group))))
    }
}

/// Whether the ring keeps the integers from 0 to `largest` apart.
fn holds_up_to<R: Ring<Context = ()>>(largest: u64) -> bool {
    if R::EXACT {
        let modulus = R::characteristic_in(&()).unwrap_or_default();
        return modulus == BigUint::ZERO || modulus > largest.into();
    }
    // Where floats are more than 1 apart, an odd number rounds to the same one as a neighbour.
    let image = |n: u64| R::from_u64_in(n, &());
    let odd = largest | 1;
    image(odd) != image(odd - 1) && image(odd) != image(odd.saturating_add(1))
}

pub(super) fn images<R: Ring<Context = ()>>(digits: &[u64]) -> Result<Vec<R>, Error> {
    let mut coeffs = try_vec(R::zero_in(&()), digits.len())?;
    for (coeff, &digit) in coeffs.iter_mut().zip(digits) {
        *coeff = R::from_u64_in(digit, &())?;
    }
    Ok(coeffs)
}

/// The digits of the sum of `coeffs[k]`·`base`^k. `T` must hold twice the largest coefficient.
pub(super) fn carry_pass<T: Integer + Signed + ToPrimitive>(
    coeffs: impl ExactSizeIterator<Item = Result<T, Error>>,
    base: &T,
) -> Result<Vec<u64>, Error> {
    let split = |value: T| {
        let (carry, digit) = value.div_mod_floor(base);
        (carry, digit.to_u64().expect("a digit is below the base"))
    };
    let (mut digits, mut carry) = (try_vec(0, coeffs.len())?, T::zero());
    for (digit, coeff) in digits.iter_mut().zip(coeffs) {
        (carry, *digit) = split(coeff? + carry);
    }
    if carry.is_negative() {
        return Err(Error::InvalidArgument("the value at the base is negative".to_owned()));
    }
    while !carry.is_zero() {
        let digit;
        (carry, digit) = split(carry);
        digits.push(digit);
    }
    Ok(without_top_zeros(digits))
}
