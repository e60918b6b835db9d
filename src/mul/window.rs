//! Cutting a product down to the part that a window of its coefficients depends on.

/// A product whose operands are not empty, whose window is not empty and lies within the product,
/// and whose every operand coefficient reaches the window.
pub(crate) struct Window<'a, T, U = T> {
    pub(crate) out: &'a mut [U],
    pub(crate) start: usize,
    pub(crate) a: &'a [T],
    pub(crate) b: &'a [T],
}

impl<'a, T, U> Window<'a, T, U> {
    /// Fills the part of `out` past the product with `zero`, and returns what is left to compute.
    /// A square stays a square: the operands keep their address and length in common.
    #[inline(always)]
    pub(crate) fn trim(
        out: &'a mut [U],
        start: usize,
        a: &'a [T],
        b: &'a [T],
        zero: impl FnMut() -> U,
    ) -> Option<Self> {
        let inside = product_len(a.len(), b.len()).saturating_sub(start).min(out.len());
        let (out, past) = out.split_at_mut(inside);
        past.fill_with(zero);
        if inside == 0 {
            return None;
        }
        let end = start + inside;
        let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
        let (skip_a, skip_b) =
            (start.saturating_sub(b.len() - 1), start.saturating_sub(a.len() - 1));
        Some(Self { out, start: start - skip_a - skip_b, a: &a[skip_a..], b: &b[skip_b..] })
    }

    /// The most terms that any one coefficient sums: the shorter operand's length.
    #[inline(always)]
    pub(crate) fn terms(&self) -> usize {
        self.a.len().min(self.b.len())
    }

    /// The shortest side of the problem. The schoolbook product is linear when this is small.
    #[inline(always)]
    pub(crate) fn narrowest(&self) -> usize {
        self.terms().min(self.out.len())
    }

    #[inline(always)]
    pub(crate) fn product_len(&self) -> usize {
        self.a.len() + self.b.len() - 1
    }

    #[inline(always)]
    pub(crate) fn is_square(&self) -> bool {
        std::ptr::eq(self.a, self.b)
    }
}

/// The number of coefficients in a product of operands with these lengths.
#[inline(always)]
pub(crate) fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a.saturating_add(b - 1) }
}
