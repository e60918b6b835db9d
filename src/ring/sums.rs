//! Sums of products that residue rings reduce only once, beyond the public methods on slices.

use super::{Makeup, Ring, slices};
use crate::Error;
use crate::kernel::modular::sums;

/// Whether these are built-in residues, so that a sum of products costs about one reduction.
#[inline(always)]
pub(crate) const fn has_lazy_sums<R: Ring>() -> bool {
    matches!(R::MAKEUP, Makeup::Words { .. } | Makeup::Limbs { .. })
}

/// A length up to which sums of products beat a fast method. It is less for residues so long that
/// the fast product takes over early.
#[inline]
pub(crate) fn lazy_limit<R: Ring>(usual: usize, cx: &R::Context) -> usize {
    usual * R::base_case_in(cx).min(32) / 32
}

/// The modulus of a ring of word-sized residues.
#[inline(always)]
pub(crate) fn word_modulus<R: Ring>(cx: &R::Context) -> Option<u64> {
    let Makeup::Words { reducer, .. } = R::MAKEUP else { return None };
    Some(reducer(cx).modulus())
}

/// The sum of the products of `a` with `b` reversed, as far as both go. They are members of the ring.
#[inline(always)]
pub(crate) fn reversed_dot<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<R, Error> {
    match R::MAKEUP {
        Makeup::Words { reducer, view } => {
            let mut sum = [R::zero_in(cx)];
            (view.write)(&mut sum)[0] =
                sums::dot::<true>((view.read)(a), (view.read)(b), reducer(cx));
            let [sum] = sum;
            Ok(sum)
        }
        Makeup::Limbs { reversed_dot, .. } => reversed_dot(a, b, cx),
        _ => slices::sum_of_products(a.iter().zip(b.iter().rev()), cx),
    }
}

/// Sets each `x[i]` to `x[i]`·s + `y[i]`·c + `y[i - gap]`·d, for the factors s, c and d. All are
/// members of the ring, and `y` is no shorter than `x`.
#[inline]
pub(crate) fn combine<R: Ring>(
    x: &mut [R],
    y: &[R],
    gap: usize,
    factors: &[R; 3],
    cx: &R::Context,
) -> Result<(), Error> {
    match R::MAKEUP {
        Makeup::Words { reducer, view } => {
            let factors = std::array::from_fn(|index| (view.read)(factors)[index]);
            sums::combine((view.write)(x), (view.read)(y), gap, factors, reducer(cx));
            Ok(())
        }
        Makeup::Limbs { combine, .. } => combine(x, y, gap, factors, cx),
        _ => {
            R::scale_slice_in(x, &factors[0], cx)?;
            R::add_scaled_in(x, y, &factors[1], cx)?;
            R::add_scaled_in(x.get_mut(gap..).unwrap_or_default(), y, &factors[2], cx)
        }
    }
}
