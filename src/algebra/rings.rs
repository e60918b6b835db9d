//! What kind of ring this is, and the errors for the wrong kind.

use num_traits::Zero;

use crate::error::{Error, MAX_LEN};
use crate::ring::sums::has_lazy_sums;
use crate::ring::{Makeup, Ring};

/// Whether the characteristic is known to be positive. Integer multiples do not grow there, so a
/// method may pass through values, such as a divisor's inverse, that would be huge over Z.
#[inline]
pub(super) fn is_modular<R: Ring>(cx: &R::Context) -> bool {
    has_lazy_sums::<R>() || R::EXACT && R::characteristic_in(cx).is_some_and(|n| !n.is_zero())
}

/// Whether the ring is Z, Q, Z/n or a bounded part of one.
#[inline]
pub(super) fn is_numbers<R: Ring>(cx: &R::Context) -> bool {
    has_lazy_sums::<R>() || R::EXACT && R::one_in(cx).lift_in(cx).is_some()
}

/// Whether the ring is Z/n.
#[inline]
pub(super) fn is_residues<R: Ring>(cx: &R::Context) -> bool {
    is_modular::<R>(cx) && is_numbers::<R>(cx)
}

#[inline]
/// False for rings whose type shows that they are not Z or Q, which need not compile that code.
pub(super) const fn may_be_numbers<R: Ring>() -> bool {
    R::EXACT && matches!(R::MAKEUP, Makeup::Opaque | Makeup::Integers(_) | Makeup::Fractions(_))
}

pub(super) fn is_integers_or_rationals<R: Ring>(cx: &R::Context) -> bool {
    !has_lazy_sums::<R>()
        && R::characteristic_in(cx).is_some_and(|n| n.is_zero())
        && is_numbers::<R>(cx)
}

#[inline]
pub(super) fn is_integers<R: Ring>(cx: &R::Context) -> bool {
    !R::is_field_in(cx) && is_integers_or_rationals::<R>(cx)
}

pub(super) fn require_commutative<R: Ring>() -> Result<(), Error> {
    if R::COMMUTATIVE { Ok(()) } else { Err(Error::NotCommutative) }
}

pub(super) fn require_exact<R: Ring>() -> Result<(), Error> {
    let cause = "the operation tests remainders for zero, which is unstable over floats: use \
                 `div_rem` or `complex_roots`, or `map` to `BigRational` with its `from_float`";
    if R::EXACT { Ok(()) } else { Err(Error::Unsupported(cause)) }
}

pub(super) fn require_field<R: Ring>(cx: &R::Context) -> Result<(), Error> {
    require_exact::<R>()?;
    require_commutative::<R>()?;
    if R::is_field_in(cx) { Ok(()) } else { Err(Error::NotAField) }
}

/// For Euclid's algorithm, which over Z/n runs until it meets a zero divisor.
pub(super) fn require_field_or_residues<R: Ring>(cx: &R::Context) -> Result<(), Error> {
    require_field::<R>(cx).or_else(|error| if is_residues::<R>(cx) { Ok(()) } else { Err(error) })
}

pub(super) fn require_members<R: Ring>(elements: &[R], cx: &R::Context) -> Result<(), Error> {
    if elements.iter().all(|x| x.belongs_in(cx)) { Ok(()) } else { Err(Error::NotInRing) }
}

#[inline]
pub(super) fn require_len(len: usize) -> Result<(), Error> {
    if len <= MAX_LEN { Ok(()) } else { Err(Error::TooLong) }
}

pub(super) fn invalid(cause: &str) -> Error {
    Error::InvalidArgument(cause.to_owned())
}
