//! The automatic choice for a ring whose costs are unknown.

use super::{Karatsuba, SchonhageStrassen, sparse};
use crate::Error;
use crate::kernel::costs::{MULTIPLICATION_COST, SCHONHAGE_NEVER_WINS};
use crate::kernel::window::Window;
use crate::ring::{AnyRingProduct, Ring};

/// The automatic choice for any ring: what a [`NumRing`](crate::NumRing) gets, and what a
/// hand-written [`Ring`] can name as its `Multiplier`.
///
/// It takes the schoolbook product, [`Karatsuba`], [`SchonhageStrassen`] or a sparse operand term
/// by term, whichever needs the fewest ring operations: O(n log n log log n) at most. A ring that
/// is not [`EXACT`](Ring::EXACT) gets only the first and the last, which are stable.
///
/// ```
/// use ringpoly::{Modulus, mul::GenericAuto};
/// let p = Modulus::new(6)?.poly(0..500);
/// assert_eq!(p.mul_with(&p, &GenericAuto::default())?, p.square());
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericAuto;

super::multiplier_of_every_ring!(GenericAuto);

impl AnyRingProduct for GenericAuto {
    #[inline]
    fn run<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        if a.len().min(b.len()).min(out.len()) <= R::base_case_in(cx) {
            R::schoolbook_in(out, start, a, b, cx)
        } else {
            long_product(out, start, a, b, cx)
        }
    }
}

#[inline(never)]
fn long_product<R: Ring>(
    out: &mut [R],
    start: usize,
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    let Some(mut window) = Window::trim(out, start, a, b, || R::zero_in(cx)) else {
        return Ok(());
    };
    let (karatsuba, transform) =
        (Karatsuba::default().in_ring::<R>(cx), SchonhageStrassen::default());
    let (shorter, longer) = (window.terms(), window.a.len().max(window.b.len()));
    let term_cost = MULTIPLICATION_COST + 1.0;
    let schoolbook_cost = term_cost * shorter as f64 * longer.min(window.out.len()) as f64;
    let (mut karatsuba_cost, mut transform_cost) = (f64::INFINITY, f64::INFINITY);
    if R::EXACT {
        karatsuba_cost = karatsuba.cost(shorter) * longer as f64 / shorter as f64;
        if shorter > SCHONHAGE_NEVER_WINS {
            transform_cost = transform.cost(&window, cx)?;
        }
    }
    let least = schoolbook_cost.min(karatsuba_cost).min(transform_cost);
    // Half the budget, so that operands with a few zeros keep to the dense algorithms.
    let budget = (least / term_cost / 2.0) as usize;
    let limits = sparse::Limits { terms: budget / longer, pairs: budget / 2 };
    if sparse::try_product(&mut window, limits, cx)? {
        return Ok(());
    }
    let Window { out, start, a, b } = window;
    if least == transform_cost {
        transform.run(out, start, a, b, cx)
    } else if least == karatsuba_cost {
        karatsuba.run(out, start, a, b, cx)
    } else {
        R::schoolbook_in(out, start, a, b, cx)
    }
}
