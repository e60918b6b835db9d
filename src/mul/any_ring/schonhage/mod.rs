//! Schönhage and Strassen's product, with Schönhage's radix 3 and Cantor and Kaltofen's union.

mod cyclotomic;
mod plan;
mod transform;

use num_bigint::BigInt;
use num_integer::Integer;

use self::plan::Plan;
use self::transform::scaled_product;
use super::Karatsuba;
use super::divisor::Divisor;
use super::split::{by_blocks, through_whole_product};
use crate::error::{Error, try_vec};
use crate::kernel::costs::SCHONHAGE_BASES;
use crate::kernel::window::Window;
use crate::ring::{AnyRingProduct, Ring};

/// Schönhage and Strassen's product, in O(n log n log log n) operations of any ring, commutative
/// or not. Its roots of unity are powers of x, so the ring needs none.
///
/// It transforms in radix 2 where the ring can divide by 2, in radix 3 where it can divide by 3,
/// and otherwise in both, joining the two as Cantor and Kaltofen do. Over floats its error is
/// relative to the largest coefficients.
///
/// ```
/// use ringpoly::{Modulus, mul::SchonhageStrassen};
/// let p = Modulus::new(6)?.poly(0..500);
/// assert_eq!(p.mul_with(&p, &SchonhageStrassen::default())?, p.square());
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SchonhageStrassen {
    base_case: Option<usize>,
}

/// An operand this many times longer than the other is cut into blocks.
const IMBALANCE: usize = 4;

impl SchonhageStrassen {
    /// Uses [`Karatsuba`] once an operand, or a pointwise product, has at most `len` coefficients.
    /// The default follows the ring's [`base_case_in`](Ring::base_case_in).
    ///
    /// ```
    /// use ringpoly::{Poly, mul::SchonhageStrassen};
    /// let p = Poly::new(vec![1i64, -1, 1]);
    /// assert_eq!(p.mul_with(&p, &SchonhageStrassen::with_base_case(1))?, p.square());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub const fn with_base_case(len: usize) -> Self {
        Self { base_case: Some(len) }
    }

    /// Those of the operands and of the pointwise products.
    fn base_cases<R: Ring>(&self, cx: &R::Context) -> [usize; 2] {
        SCHONHAGE_BASES
            .map(|times| self.base_case.unwrap_or(times.saturating_mul(R::base_case_in(cx))))
    }

    /// The estimated cost of the window, in additions.
    pub(super) fn cost<R: Ring>(&self, window: &Window<R>, cx: &R::Context) -> Result<f64, Error> {
        let (blocks, len) = match block_len(window) {
            Some(block) => (window.product_len().div_ceil(block), block + window.terms() - 1),
            None => (1, cycle_len(window)),
        };
        let radices = radices::<R>(cx)?.iter();
        let costs =
            radices.map(|&radix| Plan::cyclic(radix, len, self.base_cases::<R>(cx)[1]).cost);
        Ok(blocks as f64 * costs.sum::<f64>())
    }

    fn transform<R: Ring>(
        &self,
        radices: &[usize],
        window: Window<R>,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let len = cycle_len(&window);
        let Window { out, start, a, b } = window;
        let scaled = |radix: usize, out: &mut [R]| {
            let plan = Plan::cyclic(radix, len, self.base_cases::<R>(cx)[1]);
            scaled_product(&plan, Window { out, start, a, b }, cx).map(|()| plan.scale())
        };
        let scale = scaled(radices[0], out)?;
        let Some(&other_radix) = radices.get(1) else {
            let divisor = Divisor::new(scale, cx)?;
            return divisor.ok_or(Error::not_invertible("a power of the radix"))?.divide(out, cx);
        };
        // A power of 2 and a power of 3 are coprime, so some combination of them is 1.
        let mut other = try_vec(R::zero_in(cx), out.len())?;
        let other_scale = scaled(other_radix, &mut other)?;
        let bezout = BigInt::from(scale).extended_gcd(&other_scale.into());
        R::scale_slice_in(out, &R::from_bigint_in(&bezout.x, cx)?, cx)?;
        R::add_scaled_in(out, &other, &R::from_bigint_in(&bezout.y, cx)?, cx)
    }
}

fn radices<R: Ring>(cx: &R::Context) -> Result<&'static [usize], Error> {
    Ok(if Divisor::<R>::new(2, cx)?.is_some() {
        &[2]
    } else if Divisor::<R>::new(3, cx)?.is_some() {
        &[3]
    } else {
        &[2, 3]
    })
}

/// The shortest cycle in which nothing wraps around into the window.
fn cycle_len<R>(window: &Window<R>) -> usize {
    (window.start + window.out.len()).max(window.product_len() - window.start)
}

fn block_len<R>(window: &Window<R>) -> Option<usize> {
    let (shorter, longer) = (window.terms(), window.a.len().max(window.b.len()));
    let blocks = longer.div_ceil(IMBALANCE * shorter);
    (blocks > 1).then(|| longer.div_ceil(blocks))
}

super::multiplier_of_every_ring!(SchonhageStrassen);

impl AnyRingProduct for SchonhageStrassen {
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
        if window.narrowest() <= self.base_cases::<R>(cx)[0] {
            return Karatsuba::default().run(window.out, window.start, a, b, cx);
        }
        let radices = radices::<R>(cx)?;
        let Some(block) = block_len(&window) else { return self.transform(radices, window, cx) };
        let overlap = window.terms();
        through_whole_product(window, overlap, cx, |out, scratch| {
            by_blocks(out, (a, b), block, scratch, cx, |out, a, b, _| {
                self.transform(radices, Window { out, start: 0, a, b }, cx)
            })
        })
    }
}
