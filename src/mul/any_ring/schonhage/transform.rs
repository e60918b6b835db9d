//! The recursion, in radix 2 or 3, with no division.
//!
//! An operand is a polynomial in y = x^piece over a [`Cyclotomic`] ring. A residue modulo
//! y^n - x^e splits into residues modulo y^(n/r) - x^(e/r + j·step), for j below the radix r.

use super::cyclotomic::Cyclotomic;
use super::plan::Plan;
use crate::error::{Error, try_vec};
use crate::kernel::window::Window;
use crate::mul::Karatsuba;
use crate::ring::{AnyRingProduct, Ring};

/// Writes the window of the product, times the plan's scale. The plan's cycle is long enough that
/// nothing wraps around into the window.
pub(super) fn scaled_product<R: Ring>(
    plan: &Plan,
    window: Window<R>,
    cx: &R::Context,
) -> Result<(), Error> {
    let pieces = residue_product(plan, window.a, window.b, 0, cx)?;
    let cycle = plan.points * plan.piece;
    let mut product = try_vec(R::zero_in(cx), cycle)?;
    for (index, piece) in pieces.chunks(plan.ring.degree()).enumerate() {
        let (place, piece) = (index * plan.piece, &piece[..2 * plan.piece - 1]);
        let (head, wrapped) = piece.split_at(piece.len().min(cycle - place));
        R::add_slice_in(&mut product[place..], head, cx)?;
        R::add_slice_in(&mut product, wrapped, cx)?;
    }
    window.out.swap_with_slice(&mut product[window.start..][..window.out.len()]);
    Ok(())
}

/// The pieces of a·b modulo y^points - x^`exponent`, times the plan's scale.
fn residue_product<R: Ring>(
    plan: &Plan,
    a: &[R],
    b: &[R],
    exponent: usize,
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let (ring, degree) = (plan.ring, plan.ring.degree());
    let cut = |operand: &[R]| {
        let mut pieces = try_vec(R::zero_in(cx), plan.points * degree)?;
        for (index, piece) in operand.chunks(plan.piece).enumerate() {
            let slot = &mut pieces[index % plan.points * degree..][..degree];
            match index / plan.points {
                0 => slot[..piece.len()].clone_from_slice(piece),
                lap => ring.add_rotated(slot, piece, lap * exponent, cx)?,
            }
        }
        Ok::<_, Error>(pieces)
    };
    let mut left = cut(a)?;
    let mut right = if std::ptr::eq(a, b) { None } else { Some(cut(b)?) };
    let scratch = try_vec(R::zero_in(cx), ring.radix * degree)?;
    Transform { plan, scratch, cx }.convolve(&mut left, right.as_deref_mut(), exponent)?;
    Ok(left)
}

struct Transform<'a, R: Ring> {
    plan: &'a Plan,
    /// One element for each output of a butterfly.
    scratch: Vec<R>,
    cx: &'a R::Context,
}

impl<R: Ring> Transform<'_, R> {
    /// Multiplies `a` by `b`, or by itself, modulo y^n - x^`exponent`, depth first.
    fn convolve(
        &mut self,
        a: &mut [R],
        mut b: Option<&mut [R]>,
        exponent: usize,
    ) -> Result<(), Error> {
        let ring = self.plan.ring;
        if a.len() == ring.degree() {
            return self.pointwise(a, b.as_deref());
        }
        let (root, part) = (exponent / ring.radix, a.len() / ring.radix);
        let twiddle = |block: usize, residue: usize| block * (root + residue * ring.step);
        self.layer(a, |to, from| twiddle(from, to))?;
        if let Some(b) = &mut b {
            self.layer(b, |to, from| twiddle(from, to))?;
        }
        for (residue, a) in a.chunks_mut(part).enumerate() {
            let b = b.as_mut().map(|b| &mut b[residue * part..][..part]);
            self.convolve(a, b, twiddle(1, residue))?;
        }
        self.layer(a, |to, from| ring.inverse(twiddle(to, from)))
    }

    /// Replaces each part of `data` by the sum of all parts, each times x^`exponent(to, from)`.
    fn layer(
        &mut self,
        data: &mut [R],
        exponent: impl Fn(usize, usize) -> usize,
    ) -> Result<(), Error> {
        let (ring, degree) = (self.plan.ring, self.plan.ring.degree());
        let part = data.len() / ring.radix;
        let exponents: [[usize; 3]; 3] =
            std::array::from_fn(|to| std::array::from_fn(|from| exponent(to, from) % ring.order()));
        for offset in (0..part).step_by(degree) {
            for (sum, exponents) in self.scratch.chunks_mut(degree).zip(exponents) {
                let element = |from: usize| &data[from * part + offset..][..degree];
                let copied = exponents[0] == 0;
                if copied {
                    sum.clone_from_slice(element(0));
                } else {
                    sum.fill(R::zero_in(self.cx));
                }
                for (from, &exponent) in
                    exponents[..ring.radix].iter().enumerate().skip(copied.into())
                {
                    ring.add_rotated(sum, element(from), exponent, self.cx)?;
                }
            }
            for (to, sum) in self.scratch.chunks_mut(degree).enumerate() {
                sum.swap_with_slice(&mut data[to * part + offset..][..degree]);
            }
        }
        Ok(())
    }

    fn pointwise(&mut self, a: &mut [R], b: Option<&[R]>) -> Result<(), Error> {
        let (ring, cx) = (self.plan.ring, self.cx);
        let b = b.unwrap_or(a);
        let product = &mut self.scratch[..2 * a.len() - 1];
        let (low, high) = match &self.plan.inner {
            Some(inner) => {
                let low = &mut product[..a.len()];
                product_within(ring, inner, low, a, b, cx)?;
                (low, &mut [][..])
            }
            None => {
                Karatsuba::default().run(product, 0, a, b, cx)?;
                product.split_at_mut(a.len())
            }
        };
        a.swap_with_slice(low);
        ring.add_rotated(a, high, ring.degree(), cx)
    }
}

/// The product in `outer`, whose modulus is that of y^points - x^(j·step) over all j but 0.
fn product_within<R: Ring>(
    outer: Cyclotomic,
    plan: &Plan,
    out: &mut [R],
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<(), Error> {
    let ring = plan.ring;
    out.fill(R::zero_in(cx));
    let mut rotated = try_vec(R::zero_in(cx), ring.degree())?;
    for exponent in (1..ring.radix).map(|residue| residue * ring.step) {
        let pieces = residue_product(plan, a, b, exponent, cx)?;
        for (index, piece) in pieces.chunks(ring.degree()).enumerate() {
            outer.add_rotated(out, piece, index * plan.piece, cx)?;
            for lap in 1..plan.laps() {
                rotated.fill(R::zero_in(cx));
                ring.add_rotated(&mut rotated, piece, ring.inverse(lap * exponent), cx)?;
                outer.add_rotated(out, &rotated, lap * outer.step + index * plan.piece, cx)?;
            }
        }
    }
    Ok(())
}
