//! The automatic choice for a ring whose costs are unknown.

use super::Karatsuba;
use crate::Error;
use crate::ring::{AnyRingProduct, Ring};

/// The automatic choice among the algorithms that work in every ring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericAuto;

super::multiplier_of_every_ring!(GenericAuto);

impl AnyRingProduct for GenericAuto {
    fn run<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        if !R::EXACT {
            return R::schoolbook_in(out, start, a, b, cx);
        }
        Karatsuba::default().run(out, start, a, b, cx)
    }
}
