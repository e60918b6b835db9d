//! Polynomials in evaluation form.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Plan;
use crate::error::{Error, or_panic, try_vec};
use crate::poly::Poly;
use crate::ring::{Ring, same_context};

/// A polynomial's values at the points of a [`Plan`]. Arithmetic is pointwise, in linear time, and
/// so is that of polynomials modulo x^n - s^n for the plan's length n and shift s.
///
/// ```
/// use ringpoly::{Fp, Poly, ntt::Plan};
///
/// let plan = Plan::<Fp<17>>::new(4)?;
/// let p = Poly::new(vec![Fp::new(1), Fp::new(2)]);
/// let values = plan.evaluate(&p)?;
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
    pub fn evaluate(&self, poly: &Poly<R>) -> Result<Evaluations<R>, Error> {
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
    /// let constant = Evaluations::new(&Plan::new(4)?, vec![Fp::<17>::new(5); 4])?;
    /// assert_eq!(constant.interpolate()?, Poly::constant(Fp::new(5)));
    /// assert_eq!((constant.values().len(), constant.plan().len()), (4, 4));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LengthMismatch`] or [`Error::ForeignElement`].
    pub fn new(plan: &Plan<R>, values: Vec<R>) -> Result<Self, Error> {
        plan.check(&values)?;
        Ok(Self { plan: plan.clone(), values })
    }

    /// The values, in the plan's order. See [`new`](Self::new) for an example.
    pub fn values(&self) -> &[R] {
        &self.values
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

    fn combine(&mut self, rhs: &Self, op: impl Fn(&R, &R, &R::Context) -> R) -> Result<(), Error> {
        same_context(&self.plan, &rhs.plan)?;
        self.values
            .iter_mut()
            .zip(&rhs.values)
            .for_each(|(x, y)| *x = op(x, y, self.plan.context()));
        Ok(())
    }
}

macro_rules! pointwise {
    ($($op:ident $method:ident $assign:ident $assign_method:ident $try_method:ident $ring_op:ident $sign:literal;)*) => {$(
        impl<R: Ring> Evaluations<R> {
            #[doc = concat!("`self ", $sign, " rhs` without the panic.")]
            ///
            /// ```
            /// use ringpoly::{Fp, Poly, ntt::Plan};
            /// let x = Poly::<Fp<17>>::x();
            /// let (four, eight) = (Plan::new(4)?.evaluate(&x)?, Plan::new(8)?.evaluate(&x)?);
            #[doc = concat!("assert!(four.", stringify!($try_method), "(&eight).is_err());")]
            /// # Ok::<(), ringpoly::Error>(())
            /// ```
            ///
            /// # Errors
            /// [`Error::ContextMismatch`] if the plans differ.
            pub fn $try_method(&self, rhs: &Self) -> Result<Self, Error> {
                let mut result = self.clone();
                result.combine(rhs, R::$ring_op).map(|()| result)
            }
        }

        impl<R: Ring, T: std::borrow::Borrow<Evaluations<R>>> $assign<T> for Evaluations<R> {
            #[track_caller]
            fn $assign_method(&mut self, rhs: T) {
                or_panic(self.combine(rhs.borrow(), R::$ring_op));
            }
        }

        impl<R: Ring, T: std::borrow::Borrow<Evaluations<R>>> $op<T> for Evaluations<R> {
            type Output = Self;
            #[track_caller]
            fn $method(mut self, rhs: T) -> Self {
                self.$assign_method(rhs);
                self
            }
        }

        impl<R: Ring, T: std::borrow::Borrow<Evaluations<R>>> $op<T> for &Evaluations<R> {
            type Output = Evaluations<R>;
            #[track_caller]
            fn $method(self, rhs: T) -> Evaluations<R> {
                or_panic(self.$try_method(rhs.borrow()))
            }
        }
    )*};
}

pointwise! {
    Add add AddAssign add_assign try_add add_in "+";
    Sub sub SubAssign sub_assign try_sub sub_in "-";
    Mul mul MulAssign mul_assign try_mul mul_in "*";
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
