//! Between coefficients and values: evaluation at many points, interpolation, given roots.

mod geometric;
mod horner;
mod newton;
mod tree;

use std::collections::BTreeSet;

use geometric::Geometric;
use horner::{by_table, horner};
use newton::{DIFFERENCE, interpolate, leja_order, permuted};
use tree::{Purpose, Tree, product_of_linears};

use super::dense::{copied, zeros};
use super::division::remainder::remainder;
use super::door::at_the_door;
use super::lift::widening;
use super::rings::{
    is_integers_or_rationals, is_modular, is_numbers, require_commutative, require_members,
};
use super::thresholds::{CHIRP, TREE_EVALUATION, TREE_EVALUATION_GROWING, TREE_EVALUATION_LAZY};
use crate::error::{Error, or_panic};
use crate::memory::require_bits;
use crate::poly::Poly;
use crate::poly::product::size::Size;
use crate::ring::Ring;
use crate::ring::sums::{has_lazy_sums, lazy_limit};

/// Points that Horner's rule takes in step: few enough to stay in the cache.
const HORNER_BATCH: usize = 64;

impl<R: Ring> Poly<R> {
    /// The values at `points`, in O(M(n) log n) by a subproduct tree. Floats, Q and rings that do
    /// not commute get Horner's rule at each point. In a finite ring, points in geometric
    /// progression take O(M(n)).
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::new(vec![1i64, 0, 1]).eval_many(&[0, 1, 2]), [1, 2, 5]);
    /// ```
    ///
    /// # Panics
    /// Where [`try_eval_many`](Self::try_eval_many) returns an error.
    #[track_caller]
    pub fn eval_many(&self, points: &[R]) -> Vec<R> {
        or_panic(self.try_eval_many(points))
    }

    /// [`eval_many`](Self::eval_many) without the panic.
    ///
    /// ```
    /// assert!(ringpoly::Poly::new(vec![0u8, 0, 1]).try_eval_many(&[15, 16]).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`], [`Error::OutOfMemory`], or [`Error::Overflow`] if a step of
    /// Horner's rule does not fit a machine integer.
    pub fn try_eval_many(&self, points: &[R]) -> Result<Vec<R>, Error> {
        let (f, cx) = (self.coeffs(), self.context());
        require_members(points, cx)?;
        require_bits(f.len().saturating_sub(1) as f64 * growth_bits(points, cx))?;
        at_the_door!(R, eval_many(f, points));
        if let Some(values) = by_table(points, cx, |residues| self.try_eval_many(residues))? {
            return Ok(values);
        } else if f.len() >= CHIRP
            && let Some(geometric) = Geometric::recognise(points, cx)?
        {
            return geometric.evaluate(f);
        }
        // A tree over Q would carry the denominators of all the points in every coefficient.
        let is_rationals = R::is_field_in(cx) && is_integers_or_rationals::<R>(cx);
        let threshold = match (is_modular::<R>(cx), R::EXACT && !is_rationals) {
            (true, _) if has_lazy_sums::<R>() => lazy_limit::<R>(TREE_EVALUATION_LAZY, cx),
            (true, _) => TREE_EVALUATION,
            (false, true) => TREE_EVALUATION_GROWING,
            (false, false) => usize::MAX,
        };
        let mut values = zeros(points.len(), cx)?;
        let batch = f.len().next_power_of_two().max(HORNER_BATCH);
        for (values, points) in values.chunks_mut(batch).zip(points.chunks(batch)) {
            if R::COMMUTATIVE && f.len().min(points.len()) >= threshold {
                match evaluate_by_tree(f, points, cx) {
                    Ok(found) => {
                        values.clone_from_slice(&found);
                        continue;
                    }
                    Err(Error::Overflow { .. }) => {}
                    Err(other) => return Err(other),
                }
            }
            let mut batches = values.chunks_mut(HORNER_BATCH).zip(points.chunks(HORNER_BATCH));
            batches.try_for_each(|(values, points)| horner(values, f, points, cx))?;
        }
        Ok(values)
    }

    /// [`interpolate`](Self::interpolate) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// let (points, values) = ([1, 3].map(|x| m.element(x)), [0, 1].map(|y| m.element(y)));
    /// assert_eq!(ringpoly::Poly::interpolate_in(&points, &values, &m)?, m.poly([3, 4]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `interpolate`, and [`Error::NotInRing`].
    pub fn interpolate_in(points: &[R], values: &[R], cx: &R::Context) -> Result<Self, Error> {
        require_commutative::<R>()?;
        if points.len() != values.len() {
            return Err(Error::LengthMismatch { expected: points.len(), found: values.len() });
        }
        require_members(points, cx).and(require_members(values, cx))?;
        at_the_door!(R, interpolate(points, values, cx));
        let suits_tree = R::EXACT
            && (R::is_field_in(cx) || is_numbers::<R>(cx))
            && !is_integers_or_rationals::<R>(cx);
        let coeffs = if let Some(geometric) = Geometric::recognise(points, cx)?
            && let Some(coeffs) = geometric.interpolate(values)?
        {
            coeffs
        } else if suits_tree && !points.is_empty() {
            interpolate_by_tree(points, values, cx)?
        } else if (1..points.len()).any(|i| points[..i].contains(&points[i])) {
            return Err(Error::RepeatedPoint);
        } else {
            let order = leja_order(points, cx);
            let (points, values) = (&permuted(points, &order), &permuted(values, &order));
            widening!(R, points.len(), cx, interpolate(points, values))?
        };
        Ok(Self::from_parts(coeffs, cx.clone()))
    }

    /// [`from_roots`](Self::from_roots) for a ring with a context.
    ///
    /// ```
    /// let m = ringpoly::Modulus::new(7)?;
    /// assert_eq!(ringpoly::Poly::from_roots_in(&[m.element(2)], &m)?, m.poly([5, 1]));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `from_roots`, and [`Error::NotInRing`].
    pub fn from_roots_in(roots: &[R], cx: &R::Context) -> Result<Self, Error> {
        fn by_tree<R: Ring>(roots: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
            Ok(Tree::new(roots, Purpose::Root, cx)?.root)
        }
        require_commutative::<R>()?;
        require_members(roots, cx)?;
        at_the_door!(R, from_roots(roots, cx));
        // On average a coefficient has half of the roots in each of its terms.
        let nonzero = roots.iter().filter(|root| !root.is_zero_in(cx)).count();
        require_bits(nonzero as f64 / 2.0 * growth_bits(roots, cx))?;
        let coeffs = if R::EXACT && !roots.is_empty() {
            widening!(R, roots.len(), cx, by_tree(roots))?
        } else {
            product_of_linears(&permuted(roots, &leja_order(roots, cx)), cx)?
        };
        Ok(Self::from_parts(coeffs, cx.clone()))
    }
}

impl<R: Ring<Context = ()>> Poly<R> {
    /// The polynomial of degree below the number of `points` that takes these `values` there.
    ///
    /// Takes O(M(n) log n) over Z/n and exact fields but Q. Other rings get divided differences, in
    /// quadratically many operations; floats in Leja's order of the points. In a finite ring,
    /// points in geometric progression take O(M(n)).
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::interpolate(&[0i64, 1, 2], &[1, 2, 5])?.coeffs(), [1, 0, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::RepeatedPoint`], [`Error::NotCommutative`] or
    /// [`Error::Overflow`]. [`Error::NotInvertible`] if the difference of two points has no
    /// inverse; over Z, only if the result would have fractions.
    pub fn interpolate(points: &[R], values: &[R]) -> Result<Self, Error> {
        Self::interpolate_in(points, values, &())
    }

    /// The product of x - r over all `roots`, in O(M(n) log n); over floats in quadratic time, in
    /// Leja's order.
    ///
    /// ```
    /// assert_eq!(ringpoly::Poly::from_roots(&[2i64, 3])?.coeffs(), [6, -5, 1]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotCommutative`] or [`Error::Overflow`].
    pub fn from_roots(roots: &[R]) -> Result<Self, Error> {
        Self::from_roots_in(roots, &())
    }
}

/// About the least that one product by each point adds to a number's length, summed over them.
fn growth_bits<R: Ring>(points: &[R], cx: &R::Context) -> f64 {
    if const { !std::mem::needs_drop::<R>() } || points.len() < HORNER_BATCH || is_modular::<R>(cx)
    {
        return 0.0;
    }
    (Size::of(points, cx).bits - points.len() as f64).max(0.0)
}

fn evaluate_by_tree<R: Ring>(f: &[R], points: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    let tree = Tree::new(points, Purpose::Evaluation, cx)?;
    if f.len() > 2 * points.len() {
        tree.evaluate(&remainder(f, &tree.root, cx)?)
    } else {
        tree.evaluate(f)
    }
}

/// Lagrange's formula: the weights are the values over the derivative of Π (x - point).
fn interpolate_by_tree<R: Ring>(
    points: &[R],
    values: &[R],
    cx: &R::Context,
) -> Result<Vec<R>, Error> {
    let tree = Tree::new(points, Purpose::Interpolation, cx)?;
    let derivative = Poly::from_parts(copied(&tree.root)?, cx.clone()).try_derivative()?;
    let mut weights = tree.evaluate(derivative.coeffs())?;
    match R::invert_slice_in(&mut weights, cx) {
        Ok(()) => {
            R::mul_slice_in(&mut weights, values, cx)?;
            tree.combine(weights)
        }
        Err(Error::DivisionByZero | Error::NotInvertible { .. }) => {
            // Modulo a composite, a product of differences can vanish though none of them does.
            let distinct = || points.iter().map(|x| x.lift_in(cx)).collect::<BTreeSet<_>>().len();
            let repeats = R::is_field_in(cx) || distinct() < points.len();
            Err(if repeats { Error::RepeatedPoint } else { Error::not_invertible(DIFFERENCE) })
        }
        Err(other) => Err(other),
    }
}
