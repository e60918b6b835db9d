//! The machine integers from which residues are made.

use crate::word::Reducer;

/// Any machine integer, or a reference to one: what [`Modulus::element`](crate::Modulus::element)
/// reduces. It is sealed.
///
/// ```
/// use ringpoly::{MachineInteger, Modulus};
/// fn last_digit(n: impl MachineInteger) -> u64 {
///     Modulus::new(10).unwrap().element(n).value()
/// }
/// assert_eq!((last_digit(u128::MAX), last_digit(&-3isize), last_digit(i128::MIN)), (5, 7, 2));
/// ```
pub trait MachineInteger: SignAndSize {}

/// Not exported, which seals [`MachineInteger`].
pub trait SignAndSize: Copy {
    /// Whether it is negative, and its absolute value.
    #[doc(hidden)]
    fn sign_and_size(self) -> (bool, u128);
}

macro_rules! machine_integers {
    ($($signed:ty, $unsigned:ty;)*) => {$(
        machine_integers!(@ $signed, |n| (n < 0, n.unsigned_abs() as u128));
        machine_integers!(@ $unsigned, |n| (false, n as u128));
    )*};
    (@ $integer:ty, |$n:ident| $parts:expr) => {
        impl MachineInteger for $integer {}

        impl SignAndSize for $integer {
            #[inline]
            fn sign_and_size(self) -> (bool, u128) {
                let $n = self;
                $parts
            }
        }
    };
}

machine_integers!(i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; isize, usize;);

impl<T: MachineInteger> MachineInteger for &T {}

impl<T: MachineInteger> SignAndSize for &T {
    #[inline]
    fn sign_and_size(self) -> (bool, u128) {
        (*self).sign_and_size()
    }
}

#[inline]
pub(super) fn residue(value: impl MachineInteger, reducer: &Reducer) -> u64 {
    let (negative, size) = value.sign_and_size();
    let residue = match u64::try_from(size) {
        Ok(word) => reducer.reduce(word),
        Err(_) => reducer.reduce_wide(size),
    };
    if negative { reducer.neg(residue) } else { residue }
}
