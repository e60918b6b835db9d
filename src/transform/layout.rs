//! Which part of the remainder tree a product uses.

/// What happens to the terms of a product from x^n on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrap {
    /// There are none.
    Plain,
    /// x^n = 1.
    Cyclic,
    /// x^n = -1.
    Negacyclic,
}

/// The products that a set of reusable transforms serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub(crate) wrap: Wrap,
    /// The n of x^n ∓ 1; without wrap-around, the most coefficients that a product has.
    pub(crate) len: usize,
    /// The most products that are summed into one result.
    pub(crate) terms: usize,
}

impl Shape {
    /// The most products of two coefficients that one coefficient of a result sums.
    pub(crate) fn summed(&self) -> f64 {
        self.terms as f64 * self.len as f64
    }
}

/// A truncated transform keeps a multiple of this fraction of its points.
const TRUNCATION_STEPS: usize = 32;

/// The first `wanted` points of the transform of length `len` at `node`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    /// A power of two.
    pub(crate) len: usize,
    /// Above half of `len`.
    pub(crate) wanted: usize,
    pub(crate) node: usize,
}

impl Layout {
    /// Modulo x^`len` - 1.
    pub(crate) const fn cyclic(len: usize) -> Self {
        Self { len, wanted: len, node: 0 }
    }

    /// Modulo x^`len` + 1.
    pub(crate) const fn negacyclic(len: usize) -> Self {
        Self { len, wanted: len, node: 1 }
    }

    /// For a product of `product_len` coefficients, in nodes of at least `min_len` points.
    pub(crate) fn truncated(product_len: usize, min_len: usize) -> Self {
        let len = product_len.next_power_of_two().max(min_len);
        let step = (len / TRUNCATION_STEPS).max(min_len);
        Self { len, wanted: (product_len + step - 1) & !(step - 1), node: 0 }
    }

    /// `None` for a wrap-around length that is not a power of two from `min_len` up.
    pub(crate) fn for_wrap(wrap: Wrap, len: usize, min_len: usize) -> Option<Self> {
        let fits = len.is_power_of_two() && len >= min_len;
        match wrap {
            Wrap::Plain => Some(Self::truncated(len, min_len)),
            Wrap::Cyclic => fits.then_some(Self::cyclic(len)),
            Wrap::Negacyclic => fits.then_some(Self::negacyclic(len)),
        }
    }

    /// The order of the root of unity needed when the leaves have `leaf_len` coefficients.
    /// Half as many twiddles are used.
    pub(crate) const fn root_order(&self, leaf_len: usize) -> usize {
        (self.node + 1).next_power_of_two() * (self.len / leaf_len)
    }

    /// The same points, counted in their `bytes`.
    #[inline]
    pub(super) const fn in_bytes(&self, bytes: usize) -> Self {
        Self { len: self.len * bytes, wanted: self.wanted * bytes, node: self.node }
    }

    /// The whole nodes that make up the wanted points: one for each set bit of `wanted`.
    pub(super) fn whole_nodes(self) -> impl Iterator<Item = (std::ops::Range<usize>, usize)> {
        let mut offset = 0;
        std::iter::from_fn(move || {
            let level = (self.wanted - offset).checked_ilog2()?;
            let node = (self.node * self.len + offset) >> level;
            let points = offset..offset + (1 << level);
            offset = points.end;
            Some((points, node))
        })
    }
}
