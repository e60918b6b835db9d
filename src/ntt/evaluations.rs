//! Polynomials in evaluation form.

use std::ops::Neg;

use super::Plan;
use crate::error::{Error, or_panic, try_vec};
use crate::memory::try_collect;
use crate::poly::Poly;
use crate::ring::{Ring, operators_in_place, same_context};

/// A polynomial's values at the points of a [`Plan`]. Arithmetic is pointwise, in linear time, and
/// so is that of polynomials modulo x^n - s^n for the plan's length n and shift s. The operators
/// `+ - * /` work in place where the left operand is owned.
///
/// ```
/// use ringpoly::{Fp, Poly, ntt::Plan};
///
/// let plan = Plan::<Fp<17>>::new(4)?;
/// let p = Poly::new(vec![Fp::new(1), Fp::new(2)]);
/// let values = plan.eval(&p)?;
/// assert_eq!((&values * &values - &values).interpolate()?, &p * &p - &p);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Evaluations<R: Ring> {
    plan: Plan<R>,
    values: Vec<R>,
}

impl<R: Ring> Plan<R> {
    /// The values of `poly`, of any degree, at this plan's points: one transform, after a linear
    /// pass over a longer polynomial, and without the levels that a shorter one leaves empty. See [`Evaluations`] for an example.
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::OutOfMemory`].
    pub fn eval(&self, poly: &Poly<R>) -> Result<Evaluations<R>, Error> {
        let cx = self.context();
        same_context(cx, poly.context())?;
        let mut values = try_vec(R::zero_in(cx), self.len())?;
        let terms = poly.coeffs().len().min(self.len());
        let (first, laps) = poly.coeffs().split_at(terms);
        values[..terms].clone_from_slice(first);
        if !laps.is_empty() {
            let (wrap, mut factor) = (self.wrap_factor()?, R::one_in(cx));
            for lap in laps.chunks(self.len()) {
                factor = factor.mul_in(&wrap, cx);
                R::add_scaled_in(&mut values, lap, &factor, cx)?;
            }
        }
        self.run(&mut values, false, terms)?;
        Ok(Evaluations { plan: self.clone(), values })
    }
}

impl<R: Ring> Evaluations<R> {
    /// From the values at the points of `plan`, in its order.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::{Evaluations, Plan}};
    /// let constant = Evaluations::new(vec![Fp::<17>::new(5); 4], &Plan::new(4)?)?;
    /// assert_eq!(constant.interpolate()?, Poly::constant(Fp::new(5)));
    /// assert_eq!((constant.values().len(), constant.plan().len()), (4, 4));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] or [`Error::NotInRing`].
    pub fn new(values: Vec<R>, plan: &Plan<R>) -> Result<Self, Error> {
        plan.check(&values)?;
        Ok(Self { plan: plan.clone(), values })
    }

    /// The values, in the plan's order. See [`new`](Self::new) for an example.
    pub fn values(&self) -> &[R] {
        &self.values
    }

    /// The values, to change. A residue of a larger modulus gives [`Error::NotInRing`] later on.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::Plan};
    /// let mut values = Plan::<Fp<17>>::new(4)?.eval(&Poly::zero())?;
    /// values.values_mut().fill(Fp::new(3));
    /// assert_eq!(values.interpolate()?, Poly::constant(Fp::new(3)));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn values_mut(&mut self) -> &mut [R] {
        &mut self.values
    }

    /// [`values`](Self::values), without a copy.
    pub fn into_values(self) -> Vec<R> {
        self.values
    }

    /// The plan whose points these are. See [`new`](Self::new) for an example.
    pub fn plan(&self) -> &Plan<R> {
        &self.plan
    }

    /// The polynomial of degree below the plan's length with these values: one transform.
    /// See [`Evaluations`] for an example.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn interpolate(&self) -> Result<Poly<R>, Error> {
        let mut coeffs = self.copy()?.values;
        self.plan.inverse(&mut coeffs)?;
        Ok(Poly::from_parts(coeffs, self.plan.context().clone()))
    }

    /// The same polynomial's values at the points of `target`, which has at least as many.
    /// See [`Plan::extend`], which also takes many columns at once.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::Plan};
    /// let (small, large) = (Plan::<Fp<17>>::new(2)?, Plan::new(8)?.with_coset(Fp::new(3))?);
    /// assert_eq!(small.eval(&Poly::x())?.extend(&large)?.values(), large.points());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `Plan::extend`.
    pub fn extend(&self, target: &Plan<R>) -> Result<Self, Error> {
        let mut values = try_vec(R::zero_in(target.context()), target.len())?;
        self.plan.extend(&self.values, target, &mut values)?;
        Ok(Self { plan: target.clone(), values })
    }

    /// Adds a·b in place, in one pass and with no allocation.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::Plan};
    /// let x = Plan::<Fp<17>>::new(4)?.eval(&Poly::x())?;
    /// let mut sum = x.clone();
    /// sum.add_product(&x, &x)?;
    /// assert_eq!(sum.interpolate()?, "x + x^2".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] if the plans differ. `self` is then unchanged.
    pub fn add_product(&mut self, a: &Self, b: &Self) -> Result<(), Error> {
        same_context(&self.plan, &a.plan)?;
        same_context(&self.plan, &b.plan)?;
        R::add_products_in(&mut self.values, &a.values, &b.values, self.plan.context())
    }

    /// The inverse of each value, for one inversion in all and three products each.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::Plan};
    /// let x = Plan::<Fp<17>>::new(4)?.eval(&Poly::x())?;
    /// assert_eq!(x.inverse()?.interpolate()?, "x^3".parse()?);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a value is zero.
    pub fn inverse(&self) -> Result<Self, Error> {
        let mut inverse = self.copy()?;
        R::invert_slice_in(&mut inverse.values, self.plan.context())?;
        Ok(inverse)
    }

    /// `self * factor` without the panic.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::Plan};
    /// let x = Plan::<Fp<17>>::new(4)?.eval(&Poly::x())?;
    /// assert_eq!(x.try_scale(&Fp::new(2))?.into_values(), [2, 9, 15, 8].map(Fp::new));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInRing`].
    pub fn try_scale(&self, factor: &R) -> Result<Self, Error> {
        let mut scaled = self.copy()?;
        scaled.scale_by(factor).map(|()| scaled)
    }

    fn copy(&self) -> Result<Self, Error> {
        Ok(Self { plan: self.plan.clone(), values: try_collect(self.values.iter().cloned())? })
    }

    fn scale_by(&mut self, factor: &R) -> Result<(), Error> {
        self.plan.check_elements(std::slice::from_ref(factor))?;
        R::scale_slice_in(&mut self.values, factor, self.plan.context())
    }
}

macro_rules! pointwise {
    ($($try_method:ident $in_place:ident $sign:literal $more_errors:literal, $slices:ident, |$rhs:ident| $operand:expr;)*) => {$(
        impl<R: Ring> Evaluations<R> {
            #[doc = concat!("`self ", $sign, " rhs` without the panic.")]
            ///
            /// ```
            /// use ringpoly::{Fp, Poly, ntt::Plan};
            /// let x = Poly::<Fp<17>>::x();
            /// let (four, eight) = (Plan::new(4)?.eval(&x)?, Plan::new(8)?.eval(&x)?);
            #[doc = concat!("assert!(four.", stringify!($try_method), "(&eight).is_err());")]
            /// # Ok::<(), ringpoly::Error>(())
            /// ```
            ///
            /// # Errors
            #[doc = concat!("[`Error::ContextMismatch`] if the plans differ", $more_errors, ".")]
            pub fn $try_method(&self, rhs: &Self) -> Result<Self, Error> {
                let mut result = self.copy()?;
                result.$in_place(rhs).map(|()| result)
            }

            fn $in_place(&mut self, $rhs: &Self) -> Result<(), Error> {
                same_context(&self.plan, &$rhs.plan)?;
                R::$slices(&mut self.values, &$operand.values, self.plan.context())
            }
        }
    )*};
}

pointwise! {
    try_add add_values "+" "", add_slice_in, |rhs| rhs;
    try_sub sub_values "-" "", sub_slice_in, |rhs| rhs;
    try_mul mul_values "*" "", mul_slice_in, |rhs| rhs;
    try_div div_values "/" ", or [`Error::DivisionByZero`] if `rhs` has a zero", mul_slice_in, |rhs| rhs.inverse()?;
}

operators_in_place! { [R: Ring] Evaluations<R>:
    Add add AddAssign add_assign Evaluations<R>, add_values, try_add;
    Sub sub SubAssign sub_assign Evaluations<R>, sub_values, try_sub;
    Mul mul MulAssign mul_assign Evaluations<R>, mul_values, try_mul;
    Div div DivAssign div_assign Evaluations<R>, div_values, try_div;
    Mul mul MulAssign mul_assign R, scale_by, try_scale;
}

impl<R: Ring> Neg for Evaluations<R> {
    type Output = Self;
    #[track_caller]
    fn neg(mut self) -> Self {
        or_panic(R::neg_slice_in(&mut self.values, self.plan.context()));
        self
    }
}

impl<R: Ring> Neg for &Evaluations<R> {
    type Output = Evaluations<R>;
    #[track_caller]
    fn neg(self) -> Evaluations<R> {
        -self.clone()
    }
}
