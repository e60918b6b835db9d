//! Karatsuba's product.

use super::split::{by_blocks, through_whole_product};
use crate::Error;
use crate::kernel::costs::MULTIPLICATION_COST;
use crate::kernel::window::Window;
use crate::ring::{AnyRingProduct, Ring};

/// Karatsuba's product, in O(n^1.585) operations of any ring, commutative or not, at any two
/// lengths, with one scratch allocation. Over floats it can cancel small terms away.
///
/// ```
/// use ringpoly::{Poly, mul::Karatsuba};
/// let p = Poly::new(vec![1i64, -1, 1]);
/// assert_eq!(p.mul_with(&p, &Karatsuba::with_base_case(1))?.coeffs(), [1, -2, 3, -2, 1]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Karatsuba {
    /// 0 leaves it to the ring.
    base_case: usize,
}

impl Karatsuba {
    /// Uses the schoolbook product once an operand has at most `len` coefficients; 0 counts as 1.
    /// The default is the ring's [`base_case_in`](Ring::base_case_in).
    ///
    /// ```
    /// use ringpoly::{Poly, mul::Karatsuba};
    /// let p = Poly::new(vec![1i64; 9]);
    /// assert_eq!(p.mul_with(&p, &Karatsuba::with_base_case(4))?, p.square());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub const fn with_base_case(len: usize) -> Self {
        Self { base_case: if len == 0 { 1 } else { len } }
    }

    /// With the base case settled.
    pub(super) fn in_ring<R: Ring>(self, cx: &R::Context) -> Self {
        if self.base_case == 0 { Self::with_base_case(R::base_case_in(cx)) } else { self }
    }

    /// The estimated cost, in additions, of a product of two operands of length `len`.
    pub(super) fn cost(&self, len: usize) -> f64 {
        if len <= self.base_case {
            (len * len) as f64 * (MULTIPLICATION_COST + 1.0)
        } else {
            3.0 * self.cost(len.div_ceil(2)) + 5.0 * len as f64
        }
    }

    /// Each level holds two sums and their product, and passes the rest on.
    fn scratch_len(&self, a: usize, b: usize) -> usize {
        let mut len = a.max(b).min(2 * a.min(b));
        let mut total = 0;
        while len > self.base_case {
            len = len.div_ceil(2);
            total += 4 * len;
        }
        total
    }

    /// The whole product. Factors keep their sides throughout.
    fn full<R: Ring>(
        &self,
        out: &mut [R],
        a: &[R],
        b: &[R],
        scratch: &mut [R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        let shorter = a.len().min(b.len());
        let half = a.len().max(b.len()).div_ceil(2);
        if shorter <= self.base_case {
            return R::schoolbook_in(out, 0, a, b, cx);
        }
        if shorter <= half {
            return by_blocks(out, (a, b), shorter, scratch, cx, |out, a, b, scratch| {
                self.full(out, a, b, scratch, cx)
            });
        }
        let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
        let (low, high) = out.split_at_mut(2 * half);
        self.full(&mut low[..2 * half - 1], a_low, b_low, scratch, cx)?;
        low[2 * half - 1] = R::zero_in(cx);
        self.full(high, a_high, b_high, scratch, cx)?;

        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (middle, scratch) = scratch.split_at_mut(2 * half - 1);
        let (a_sum, b_sum) = sums.split_at_mut(half);
        a_sum.clone_from_slice(a_low);
        R::add_slice_in(a_sum, a_high, cx)?;
        if std::ptr::eq(a, b) {
            self.full(middle, a_sum, a_sum, scratch, cx)?;
        } else {
            b_sum.clone_from_slice(b_low);
            R::add_slice_in(b_sum, b_high, cx)?;
            self.full(middle, a_sum, b_sum, scratch, cx)?;
        }
        R::sub_slice_in(middle, low, cx)?;
        R::sub_slice_in(middle, high, cx)?;
        R::add_slice_in(&mut out[half..], middle, cx)
    }
}

super::multiplier_of_every_ring!(Karatsuba);

impl AnyRingProduct for Karatsuba {
    fn run<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        let Some(window) = Window::trim(out, start, a, b, || R::zero_in(cx)) else { return Ok(()) };
        let Window { a, b, .. } = window;
        let settled = self.in_ring::<R>(cx);
        if window.narrowest() <= settled.base_case {
            return R::schoolbook_in(window.out, window.start, a, b, cx);
        }
        through_whole_product(window, settled.scratch_len(a.len(), b.len()), cx, |out, scratch| {
            settled.full(out, a, b, scratch, cx)
        })
    }
}
