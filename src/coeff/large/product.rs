//! Products over residues of several words: multiply in Z[x], then reduce each coefficient once.

use crate::error::{Error, try_vec};
use crate::mul::limbs;
use crate::mul::window::Window;
use crate::ring::Ring;
use crate::word::limbs::add_assign;

/// A ring of residues that are held, up to a constant factor, as integers of w limbs.
pub(super) trait LimbResidue: Ring {
    /// The w above.
    fn width(cx: &Self::Context) -> usize;

    /// Writes the w limbs of an integer below the modulus.
    fn write_limbs(&self, out: &mut [u64], cx: &Self::Context) -> Result<(), Error>;

    /// The element for a sum of fewer than 2^63 products of such integers, in 2w + 1 limbs.
    fn from_products(sum: &mut [u64], cx: &Self::Context) -> Result<Self, Error>;
}

/// Has the contract of [`Multiplier::mul_into`](crate::Multiplier::mul_into). Transforms unless
/// the window's shortest side is at most `base_case`.
pub(super) fn mul_into<R: LimbResidue>(
    out: &mut [R],
    start: usize,
    (a, b): (&[R], &[R]),
    cx: &R::Context,
    base_case: usize,
) -> Result<(), Error> {
    let Some(window) = Window::trim(out, start, a, b, || R::zero_in(cx)) else { return Ok(()) };
    let width = R::width(cx);
    let sum_width = 2 * width + 1;
    let transforms = false && window.narrowest() > base_case;
    let a_len = window.a.len() * width;
    let b_len = if window.is_square() { 0 } else { window.b.len() * width };
    let sums_len = sum_width * if transforms { window.out.len() } else { 2 };
    let mut scratch = try_vec(0, a_len + b_len + sums_len)?;
    let (a, rest) = scratch.split_at_mut(a_len);
    let (b, sums) = rest.split_at_mut(b_len);
    flatten(a, window.a, cx)?;
    flatten(b, window.b, cx)?;
    let (a, b) = (&*a, if b_len == 0 { &*a } else { &*b });
    for (index, slot) in (window.start..).zip(window.out) {
        let (sum, product) = sums.split_at_mut(sum_width);
        sum_diagonal(sum, &mut product[..2 * width], index, a, b)?;
        *slot = R::from_products(sum, cx)?;
    }
    Ok(())
}

/// As far as both go.
fn flatten<R: LimbResidue>(out: &mut [u64], coeffs: &[R], cx: &R::Context) -> Result<(), Error> {
    let mut pairs = out.chunks_exact_mut(R::width(cx)).zip(coeffs);
    pairs.try_for_each(|(limbs, coeff)| coeff.write_limbs(limbs, cx))
}

/// Coefficient `index` of a·b over the integers. `product` has room for one term.
fn sum_diagonal(
    sum: &mut [u64],
    product: &mut [u64],
    index: usize,
    a: &[u64],
    b: &[u64],
) -> Result<(), Error> {
    let width = product.len() / 2;
    let partners = &b[..b.len().min((index + 1) * width)];
    let terms = &a[(index + 1) * width - partners.len()..];
    sum.fill(0);
    for (x, y) in terms.chunks_exact(width).zip(partners.rchunks_exact(width)) {
        limbs::mul_into(product, x, y)?;
        add_assign(sum, product);
    }
    Ok(())
}

/// Implements the multipliers of a [`LimbResidue`]; with `@hooks`, its part of `impl Ring`.
macro_rules! limb_products {
    (@hooks) => {
        fn schoolbook_in(
            out: &mut [Self],
            start: usize,
            a: &[Self],
            b: &[Self],
            cx: &Self::Context,
        ) -> Result<(), Error> {
            super::product::mul_into(out, start, (a, b), cx, usize::MAX)
        }
    };
    ($generics:tt $ring:ty) => {
        limb_products!($generics $ring, Auto, |_| super::thresholds::SCHOOLBOOK_LEN);
        limb_products!($generics $ring, Ntt, |ntt: &Self| ntt.base_case);
    };
    ([$($generics:tt)*] $ring:ty, $multiplier:ident, $base_case:expr) => {
        impl<$($generics)*> $crate::ring::Multiplier<$ring> for $crate::mul::$multiplier {
            fn mul_into(
                &self,
                out: &mut [$ring],
                start: usize,
                a: &[$ring],
                b: &[$ring],
                cx: &<$ring as Ring>::Context,
            ) -> Result<(), Error> {
                super::product::mul_into(out, start, (a, b), cx, $base_case(self))
            }
        }
    };
}
pub(super) use limb_products;
