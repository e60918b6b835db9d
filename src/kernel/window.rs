//! Cutting a product down to the part that a window of its coefficients depends on.

use crate::transform::planner::Task;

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

    /// Puts the longer operand first, which a commutative ring allows.
    #[inline(always)]
    pub(crate) fn longer_first(self) -> Self {
        if self.a.len() < self.b.len() { Self { a: self.b, b: self.a, ..self } } else { self }
    }

    #[inline(always)]
    pub(crate) fn task(&self) -> Task {
        Task {
            a: 0..self.a.len(),
            b: 0..self.b.len(),
            start: self.start,
            count: self.out.len(),
            at: 0,
        }
    }

    /// See [`is_shorter_than`].
    #[inline(always)]
    pub(crate) fn is_shorter_than(&self, crossover: usize) -> bool {
        is_shorter_than(&self.task(), crossover)
    }
}

/// Whether the schoolbook product is the faster one, given the length up to which it is for
/// a full product that fills its transform. It compares the terms for each point of a transform.
#[inline(always)]
pub(super) fn is_shorter_than(task: &Task, crossover: usize) -> bool {
    let shorter = task.a.len().min(task.b.len());
    let narrowest = shorter.min(task.count);
    if 2 * narrowest <= crossover || narrowest > 4 * crossover {
        return 2 * narrowest <= crossover;
    }
    // Twice the terms: the whole rectangle less two triangles. The result fits, so wrapping is harmless.
    let (len, start) = (task.product_len() as u64, task.start as u64);
    let above = len - start - task.count as u64;
    let rectangle = (2 * task.a.len() as u64).wrapping_mul(task.b.len() as u64);
    let terms = rectangle
        .wrapping_sub(start.wrapping_mul(start + 1))
        .wrapping_sub(above.wrapping_mul(above + 1));
    // A short transform gains nothing from truncation, unless just its ends are peeled off.
    let points = len + 1 - start.min(above);
    let whole = points.next_power_of_two();
    let is_rounded_up = whole <= 512 && points > whole / 16 * 9 && 4 * shorter as u64 > len;
    terms <= crossover as u64 * if is_rounded_up { whole } else { points }
}

impl<T, U> Window<'_, T, U> {
    /// Sets each output to `dot(x, y)`, which is to pair x with y reversed.
    #[inline(always)]
    pub(crate) fn by_dot_products(self, dot: impl Fn(&[T], &[T]) -> U) {
        let Self { out, start, a, b } = self;
        for (index, slot) in (start..).zip(out) {
            let (first, end) = (index.saturating_sub(b.len() - 1), a.len().min(index + 1));
            *slot = dot(&a[first..end], &b[index + 1 - end..][..end - first]);
        }
    }
}

/// The number of coefficients in a product of operands with these lengths.
#[inline(always)]
pub(crate) fn product_len(a: usize, b: usize) -> usize {
    if a == 0 || b == 0 { 0 } else { a.saturating_add(b - 1) }
}
