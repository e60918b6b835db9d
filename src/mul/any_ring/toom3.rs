//! Toom's three-way product, through the values at 0, 1, -1, 2 and infinity.

use super::divisor::Divisor;
use super::split::{by_blocks, through_whole_product};
use crate::Error;
use crate::kernel::costs::TOOM3_BASES;
use crate::kernel::window::{Window, product_len};
use crate::ring::{AnyRingProduct, Ring};

/// Toom's three-way product, in O(n^1.465) ring operations, commutative or not.
/// Over floats it can cancel small terms away.
///
/// The ring must divide exactly by 2 and 3, as the integers and most fields do. Elsewhere it
/// returns [`Error::Unsupported`], at every length.
///
/// ```
/// use ringpoly::{Modulus, Poly, mul::Toom3};
/// let p = Poly::new(vec![1i64, -1, 1]);
/// assert_eq!(p.mul_with(&p, &Toom3::with_base_case(1))?.coeffs(), [1, -2, 3, -2, 1]);
/// let q = Modulus::new(9)?.poly([1, 2]);
/// assert!(q.mul_with(&q, &Toom3::default()).is_err());
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Toom3 {
    /// 0 leaves it to the ring.
    base_case: usize,
}

impl Toom3 {
    /// Uses the schoolbook product once an operand has at most `len` coefficients; 0 counts as 1.
    /// The default is twice the ring's [`base_case_in`](Ring::base_case_in).
    ///
    /// ```
    /// use ringpoly::{Poly, mul::Toom3};
    /// let p = Poly::new(vec![1i64; 9]);
    /// assert_eq!(p.mul_with(&p, &Toom3::with_base_case(3))?, p.square());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub const fn with_base_case(len: usize) -> Self {
        Self { base_case: if len == 0 { 1 } else { len } }
    }

    /// Each level holds two values and three products, eight thirds of its length in all. Cutting
    /// into blocks takes at most half the length, and halves it.
    fn scratch_len(a: usize, b: usize) -> usize {
        let len = a.max(b).min(2 * a.min(b));
        4 * len + 16 * (len.ilog2() as usize + 1)
    }
}

super::multiplier_of_every_ring!(Toom3);

impl AnyRingProduct for Toom3 {
    fn run<R: Ring>(
        &self,
        out: &mut [R],
        start: usize,
        a: &[R],
        b: &[R],
        cx: &R::Context,
    ) -> Result<(), Error> {
        let (Some(two), Some(three)) = (Divisor::new(2, cx)?, Divisor::new(3, cx)?) else {
            return Err(Error::Unsupported(
                "Toom-3 needs a ring that divides exactly by 2 and 3: use `Karatsuba`",
            ));
        };
        let Some(window) = Window::trim(out, start, a, b, || R::zero_in(cx)) else { return Ok(()) };
        let Window { a, b, .. } = window;
        let base_case = match self.base_case {
            0 => TOOM3_BASES.saturating_mul(R::base_case_in(cx).max(1)),
            len => len,
        };
        if window.narrowest() <= base_case {
            return R::schoolbook_in(window.out, window.start, a, b, cx);
        }
        let recursion = Recursion { base_case, two, three, cx };
        through_whole_product(window, Self::scratch_len(a.len(), b.len()), cx, |out, scratch| {
            recursion.whole(out, a, b, scratch)
        })
    }
}

#[derive(Clone, Copy)]
enum Point {
    One,
    MinusOne,
    Two,
}

struct Recursion<'a, R: Ring> {
    base_case: usize,
    two: Divisor<R>,
    three: Divisor<R>,
    cx: &'a R::Context,
}

/// The top part may be empty, and the middle one short.
fn thirds<R>(operand: &[R], third: usize) -> [&[R]; 3] {
    let mut parts = operand.chunks(third);
    std::array::from_fn(|_| parts.next().unwrap_or_default())
}

impl<R: Ring> Recursion<'_, R> {
    fn whole(&self, out: &mut [R], a: &[R], b: &[R], scratch: &mut [R]) -> Result<(), Error> {
        let cx = self.cx;
        let (shorter, longer) = (a.len().min(b.len()), a.len().max(b.len()));
        if shorter <= self.base_case {
            return R::schoolbook_in(out, 0, a, b, cx);
        }
        if 2 * shorter <= longer {
            return by_blocks(out, (a, b), shorter, scratch, cx, |out, a, b, scratch| {
                self.whole(out, a, b, scratch)
            });
        }
        let third = longer.div_ceil(3);
        let (a_parts, b_parts) = (thirds(a, third), thirds(b, third));
        let (values, scratch) = scratch.split_at_mut(2 * third);
        let (a_value, b_value) = values.split_at_mut(third);
        let (products, scratch) = scratch.split_at_mut(3 * (2 * third - 1));
        let points = [Point::One, Point::MinusOne, Point::Two];
        for (product, point) in products.chunks_mut(2 * third - 1).zip(points) {
            self.evaluate(a_value, a_parts, point)?;
            if std::ptr::eq(a, b) {
                self.whole(product, a_value, a_value, scratch)?;
            } else {
                self.evaluate(b_value, b_parts, point)?;
                self.whole(product, a_value, b_value, scratch)?;
            }
        }

        let top_len = product_len(a_parts[2].len(), b_parts[2].len());
        let (rest, at_infinity) = out.split_at_mut(out.len() - top_len);
        let (at_zero, gap) = rest.split_at_mut(2 * third - 1);
        self.whole(at_zero, a_parts[0], b_parts[0], scratch)?;
        self.whole(at_infinity, a_parts[2], b_parts[2], scratch)?;
        gap.fill(R::zero_in(cx));

        let inner = self.interpolate(products, at_zero, at_infinity)?;
        for (place, part) in (1..).zip(inner) {
            R::add_slice_in(out.get_mut(place * third..).unwrap_or_default(), part, cx)?;
        }
        Ok(())
    }

    fn evaluate(
        &self,
        value: &mut [R],
        [low, middle, top]: [&[R]; 3],
        point: Point,
    ) -> Result<(), Error> {
        let cx = self.cx;
        match point {
            Point::One | Point::MinusOne => {
                value.clone_from_slice(low);
                R::add_slice_in(value, top, cx)?;
                match point {
                    Point::One => R::add_slice_in(value, middle, cx),
                    _ => R::sub_slice_in(value, middle, cx),
                }
            }
            // `value` holds the value at -1, and the difference is 3·(middle + top).
            Point::Two => (0..3).try_for_each(|_| {
                R::add_slice_in(value, middle, cx)?;
                R::add_slice_in(value, top, cx)
            }),
        }
    }

    /// The coefficients c1, c2, c3 of the quartic, from its values at 1, -1 and 2, c0 and c4.
    fn interpolate<'p>(
        &self,
        values: &'p mut [R],
        c0: &[R],
        c4: &[R],
    ) -> Result<[&'p [R]; 3], Error> {
        let cx = self.cx;
        let (one, rest) = values.split_at_mut(c0.len());
        let (minus_one, two) = rest.split_at_mut(c0.len());
        R::sub_slice_in(two, minus_one, cx)?;
        self.three.divide(two, cx)?; // c1 + c2 + 3·c3 + 5·c4
        let odd = minus_one;
        R::sub_slice_in(odd, one, cx)?;
        R::neg_slice_in(odd, cx)?;
        self.two.divide(odd, cx)?; // c1 + c3
        R::sub_slice_in(one, c0, cx)?; // c1 + c2 + c3 + c4
        R::sub_slice_in(two, one, cx)?;
        self.two.divide(two, cx)?; // c3 + 2·c4
        R::sub_slice_in(two, c4, cx)?;
        R::sub_slice_in(two, c4, cx)?;
        R::sub_slice_in(one, odd, cx)?;
        R::sub_slice_in(one, c4, cx)?;
        R::sub_slice_in(odd, two, cx)?;
        Ok([odd, one, two])
    }
}
