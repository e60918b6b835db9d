//! Long multiplication.

use crate::Error;
use crate::ring::{AnyRingProduct, Ring};

/// Long multiplication, in O(n·m) ring operations. It is vectorised, with delayed reduction, for
/// word-sized moduli and floats.
///
/// ```
/// use ringpoly::{Poly, mul::Schoolbook};
/// let product = Poly::new(vec![2i64, 1]).mul_with(&Poly::new(vec![6, 2]), &Schoolbook::default())?;
/// assert_eq!(product.coeffs(), [12, 10, 2]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Schoolbook;

super::multiplier_of_every_ring!(Schoolbook);

impl AnyRingProduct for Schoolbook {
    fn run<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        R::schoolbook_in(out, start, a, b, cx)
    }
}
