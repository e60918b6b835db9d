//! Products over residues of several words: multiply in Z[x], then reduce each coefficient once.

use crate::Error;
use crate::kernel::flat::Flat;
use crate::kernel::limbs;
use crate::kernel::rows;
use crate::kernel::window::Window;
use crate::ring::Ring;
use crate::transform::workspace::with_words;
use crate::word::limbs::add_assign;

/// A ring of residues that are held, up to a constant factor, as integers of w limbs.
pub(super) trait LimbResidue: Ring {
    /// The w above.
    fn width(cx: &Self::Context) -> usize;

    /// Writes the w limbs of an integer below the modulus.
    fn write_limbs(&self, out: &mut [u64], cx: &Self::Context) -> Result<(), Error>;

    /// The element for a sum of products of such integers, in 2w + 1 limbs. It is below the modulus
    /// times 2^(64w + 63).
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
    let (transforms, start, width) = (window.narrowest() > base_case, window.start, R::width(cx));
    let sum_width = 2 * width + 1;
    let sums_len = sum_width * if transforms { window.out.len() } else { 2 };
    with_limbs(window.a, window.b, sums_len, cx, |a, b, sums| {
        if transforms {
            rows::mul_into(
                sums,
                sum_width,
                start,
                Flat::unsigned(a, width),
                Flat::unsigned(b, width),
            )?;
            return reduce_sums(window.out, sums, cx);
        }
        let (sum, product) = sums.split_at_mut(sum_width);
        for (index, slot) in (start..).zip(window.out) {
            sum_diagonal(sum, &mut product[..2 * width], index, a, b)?;
            *slot = R::from_products(sum, cx)?;
        }
        Ok(())
    })
}

/// Lends the limbs of two operands, which are one slice for a square, and `spare` more words.
pub(super) fn with_limbs<R: LimbResidue>(
    a: &[R],
    b: &[R],
    spare: usize,
    cx: &R::Context,
    work: impl FnOnce(&[u64], &[u64], &mut [u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    let (is_square, width) = (std::ptr::eq(a, b), R::width(cx));
    let (a_len, b_len) = (a.len() * width, if is_square { 0 } else { b.len() * width });
    with_words(a_len + b_len + spare, |scratch| {
        let (a_limbs, rest) = scratch.split_at_mut(a_len);
        let (b_limbs, spare) = rest.split_at_mut(b_len);
        flatten(a_limbs, a, cx)?;
        flatten(b_limbs, b, cx)?;
        work(a_limbs, if is_square { a_limbs } else { b_limbs }, spare)
    })
}

/// From rows of 2w + 1 limbs.
pub(super) fn reduce_sums<R: LimbResidue>(
    out: &mut [R],
    sums: &mut [u64],
    cx: &R::Context,
) -> Result<(), Error> {
    for (slot, sum) in out.iter_mut().zip(sums.chunks_exact_mut(2 * R::width(cx) + 1)) {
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

            fn convolver(
                &self,
                shape: $crate::ring::Shape,
                cx: &<$ring as Ring>::Context,
            ) -> Option<Box<dyn $crate::ring::Convolver<$ring>>> {
                let shape = Some(shape).filter(|shape| shape.len / 2 > $base_case(self))?;
                Some(Box::new(super::transforms::LimbTransforms::new::<$ring>(shape, cx)?))
            }
        }
    };
}
pub(super) use limb_products;
