//! How each level of the recursion cuts its operands.

use super::cyclotomic::Cyclotomic;
use crate::kernel::costs::KARATSUBA_BASE;
use crate::mul::Karatsuba;

/// Cuts operands into pieces, and transforms `points` of them at a time over `ring`.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) points: usize,
    pub(super) piece: usize,
    pub(super) ring: Cyclotomic,
    /// The plan of the pointwise products; Karatsuba if there is none.
    pub(super) inner: Option<Box<Plan>>,
    /// The estimated cost of one convolution of `points` points, in additions.
    pub(super) cost: f64,
}

fn powers(radix: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(radix), move |power| power.checked_mul(radix))
}

fn cheapest(plans: impl Iterator<Item = Plan>) -> Option<Plan> {
    plans.min_by(|x, y| x.cost.total_cmp(&y.cost))
}

impl Plan {
    /// For a product modulo x^n - 1, with n = `points`·`piece` at least `len`.
    pub(super) fn cyclic(radix: usize, len: usize, base_case: usize) -> Self {
        let near_root = powers(radix).skip_while(|&points| 2 * points < len.isqrt()).take(3);
        let plans = near_root.map(|points| {
            let piece = len.div_ceil(points);
            Self::new(points, piece, Self::ring_for(radix, piece, points / radix), base_case)
        });
        cheapest(plans).expect("a power of the radix lies above any square root")
    }

    /// For a product in `outer`, unless it is short enough for Karatsuba or cannot shrink.
    fn within(outer: Cyclotomic, base_case: usize) -> Option<Self> {
        if outer.degree() <= base_case {
            return None;
        }
        let divisors = powers(outer.radix).take_while(|&points| outer.step.is_multiple_of(points));
        let shrinking = divisors
            .map(|points| (points, Self::ring_for(outer.radix, outer.step / points, points)))
            .filter(|&(points, ring)| ring.step < outer.step && points * points <= 4 * outer.step);
        let mut finest: Vec<_> = shrinking.collect();
        let plans = finest.drain(finest.len().saturating_sub(2)..);
        cheapest(
            plans.map(|(points, ring)| Self::new(points, outer.step / points, ring, base_case)),
        )
    }

    /// The least ring that holds a product of two pieces, with a step that `unit` divides.
    fn ring_for(radix: usize, piece: usize, unit: usize) -> Cyclotomic {
        Cyclotomic { radix, step: (2 * piece - 1).div_ceil(radix - 1).next_multiple_of(unit) }
    }

    fn new(points: usize, piece: usize, ring: Cyclotomic, base_case: usize) -> Self {
        let inner = Self::within(ring, base_case).map(Box::new);
        let pointwise = match &inner {
            Some(inner) => (ring.radix - 1) as f64 * inner.cost,
            None => Karatsuba::with_base_case(KARATSUBA_BASE).cost(ring.degree()),
        };
        // Three transforms, each layer with its copies, and the cutting and joining.
        let layer_cost = if ring.radix == 2 { 6.0 } else { 11.0 };
        let linear = (layer_cost * f64::from(points.ilog(ring.radix)) + 6.0) * ring.degree() as f64;
        Self { points, piece, ring, inner, cost: points as f64 * (linear + pointwise) }
    }

    /// How many blocks the residues of an inner product are spread over. Radix 2 has one residue,
    /// which is the product; radix 3 joins two by an inverse transform of three points.
    pub(super) fn laps(&self) -> usize {
        if self.ring.radix == 2 { 1 } else { 3 }
    }

    /// No level divides, so a convolution comes out multiplied by this power of the radix.
    pub(super) fn scale(&self) -> u64 {
        let inner = self.inner.as_ref().map_or(1, |inner| inner.laps() as u64 * inner.scale());
        self.points as u64 * inner
    }
}
