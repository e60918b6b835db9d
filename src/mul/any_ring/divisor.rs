//! Exact division by a small integer.

use crate::Error;
use crate::ring::Ring;

/// An integer by which the ring can divide all of its multiples.
pub(super) enum Divisor<R> {
    Inverse(R),
    Exact(R),
}

impl<R: Ring> Divisor<R> {
    /// `None` if the ring cannot divide by `n`, as where `n` is a zero divisor.
    pub(super) fn new(n: u64, cx: &R::Context) -> Result<Option<Self>, Error> {
        let image = R::from_u64_in(n, cx)?;
        Ok(match image.inverse_in(cx) {
            // A rounded inverse would spoil quotients that are exact.
            Ok(inverse) if R::EXACT => Some(Self::Inverse(inverse)),
            _ if image.div_exact_in(&image, cx) == Ok(R::one_in(cx)) => Some(Self::Exact(image)),
            _ => None,
        })
    }

    pub(super) fn divide(&self, multiples: &mut [R], cx: &R::Context) -> Result<(), Error> {
        match self {
            Self::Inverse(inverse) => R::scale_slice_in(multiples, inverse, cx),
            Self::Exact(divisor) => multiples
                .iter_mut()
                .try_for_each(|x| x.div_exact_in(divisor, cx).map(|quotient| *x = quotient)),
        }
    }
}
