//! Polynomials in evaluation form.

use std::ops::Neg;

use super::Plan;
use crate::error::{Error, try_vec};
use crate::poly::Poly;
use crate::ring::{Ring, derive_operators, same_context};

/// A polynomial's values at the points of a [`Plan`]. Arithmetic is pointwise, in linear time, and
/// so is that of polynomials modulo x^n - s^n for the plan's length n and shift s.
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
    /// pass over a longer polynomial. See [`Evaluations`] for an example.
    ///
    /// # Errors
    /// [`Error::ContextMismatch`] or [`Error::OutOfMemory`].
    pub fn eval(&self, poly: &Poly<R>) -> Result<Evaluations<R>, Error> {
        let cx = self.context();
        same_context(cx, poly.context())?;
        let mut values = try_vec(R::zero_in(cx), self.len())?;
        let (wrap, mut factor) = (self.wrap_factor()?, R::one_in(cx));
        for lap in poly.coeffs().chunks(self.len()) {
            R::add_scaled_in(&mut values[..lap.len()], lap, &factor, cx)?;
            factor = factor.mul_in(&wrap, cx);
        }
        self.forward(&mut values)?;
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
        let mut coeffs = self.values.clone();
        self.plan.inverse(&mut coeffs)?;
        Ok(Poly::from_parts(coeffs, self.plan.context().clone()))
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
        if !factor.belongs_in(self.plan.context()) {
            return Err(Error::NotInRing);
        }
        Ok(self.combine(std::iter::repeat(factor), R::mul_in))
    }

    fn combine<'a>(
        &'a self,
        rhs: impl Iterator<Item = &'a R>,
        op: impl Fn(&R, &R, &R::Context) -> R,
    ) -> Self {
        let values = self.values.iter().zip(rhs).map(|(x, y)| op(x, y, self.plan.context()));
        Self { plan: self.plan.clone(), values: values.collect() }
    }
}

macro_rules! pointwise {
    ($($try_method:ident $ring_op:ident $sign:literal;)*) => {$(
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
            /// [`Error::ContextMismatch`] if the plans differ.
            pub fn $try_method(&self, rhs: &Self) -> Result<Self, Error> {
                same_context(&self.plan, &rhs.plan)?;
                Ok(self.combine(rhs.values.iter(), R::$ring_op))
            }
        }
    )*};
}

pointwise! {
    try_add add_in "+";
    try_sub sub_in "-";
    try_mul mul_in "*";
}

derive_operators! { Evaluations:
    Add add AddAssign add_assign Evaluations<R>, try_add;
    Sub sub SubAssign sub_assign Evaluations<R>, try_sub;
    Mul mul MulAssign mul_assign Evaluations<R>, try_mul;
    Mul mul MulAssign mul_assign R, try_scale;
}

impl<R: Ring> Neg for Evaluations<R> {
    type Output = Self;
    fn neg(mut self) -> Self {
        self.values.iter_mut().for_each(|value| *value = value.neg_in(self.plan.context()));
        self
    }
}

impl<R: Ring> Neg for &Evaluations<R> {
    type Output = Evaluations<R>;
    fn neg(self) -> Evaluations<R> {
        -self.clone()
    }
}
