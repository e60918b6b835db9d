//! The number-theoretic transform over any finite field.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};

use super::extension;
use super::method::{Domain, Method};
use super::order::Order;
use super::primes::big_root_of_unity;
use crate::algebra::finite_field::{big_power, field_order};
use crate::error::{Error, MAX_LEN};
use crate::kernel::modular::{ColumnTask, all_reduced};
use crate::ring::{FixedRing, Makeup, Ring, RingExt};
use crate::transform::reversal::reverse_bits;
use crate::word::factor::prime_factors;

/// Evaluation at the points s·ω^i of a finite field, and its inverse, in O(n log n).
///
/// The length n is any divisor of p - 1, and ω has order n. By default ω is
/// [`root_of_unity`](super::root_of_unity)`(n, p)`, the shift s is 1 and the order is natural.
/// In a field of q = p^k elements n may be any divisor of q - 1. If it does not divide p - 1, ω is
/// g^((q-1)/n) for the g of least value that gives order n.
/// Other libraries may have other roots: see [`with_generator`](Self::with_generator).
///
/// Powers of two take a radix-2 transform, which allocates nothing after the first call, and in
/// [`Fp`](crate::Fp) and [`Zn`](crate::Zn) runs on the vector kernels. Other lengths cost one
/// polynomial product.
/// Clones share their tables.
///
/// ```
/// use ringpoly::{Fp, ntt::Plan};
///
/// let plan = Plan::<Fp<998244353>>::new(7)?;
/// let coeffs = [3, 1, 4, 1, 5, 9, 2].map(Fp::new);
/// let mut values = coeffs;
/// plan.forward(&mut values)?;
/// assert_eq!(values[0].value(), 25);
/// plan.inverse(&mut values)?;
/// assert_eq!(values, coeffs);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct Plan<R: Ring> {
    domain: Domain<R>,
    /// Built on first use, so that each `with_` call need not.
    method: Arc<OnceLock<Method<R>>>,
}

impl<R: Ring> Plan<R> {
    /// The plan of length `len` with the default root.
    ///
    /// ```
    /// assert!(ringpoly::ntt::Plan::<ringpoly::Fp<17>>::new(32).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAField`] unless the ring is a finite field, or
    /// [`Error::NoRootOfUnity`] if `len` does not divide the number of its units.
    pub fn new(len: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::new_in(len, &())
    }

    /// The plan whose points are the roots of x^`len` + 1, so that pointwise products are products
    /// modulo that. Its shift is the default root of order 2·`len`, and ω is the square of that.
    ///
    /// ```
    /// use ringpoly::{Fp, Poly, ntt::Plan};
    /// let x = Plan::<Fp<17>>::negacyclic(2)?.eval(&Poly::x())?;
    /// assert_eq!((&x * &x).interpolate()?, -Poly::one());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`new`](Self::new) for twice the length.
    pub fn negacyclic(len: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::negacyclic_in(len, &())
    }
}

impl<R: Ring> Plan<R> {
    /// [`new`](Self::new) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Zn, ntt::Plan};
    /// assert_eq!(Plan::<Zn>::new_in(4, &Modulus::new(17)?)?.root().value(), 13);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `new`.
    pub fn new_in(len: usize, cx: &R::Context) -> Result<Self, Error> {
        let root = Self::default_root(len, len as u64, cx)?;
        let (shift, order) = (R::one_in(cx), Order::Natural);
        Ok(Self::on(Domain { len, root, shift, order, cx: cx.clone() }))
    }

    /// [`negacyclic`](Self::negacyclic) for a ring with a context.
    ///
    /// ```
    /// use ringpoly::{Modulus, Zn, ntt::Plan};
    /// assert_eq!(Plan::<Zn>::negacyclic_in(2, &Modulus::new(17)?)?.shift().value(), 13);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of `negacyclic`.
    pub fn negacyclic_in(len: usize, cx: &R::Context) -> Result<Self, Error> {
        let shift =
            Self::default_root(len, (len as u64).checked_mul(2).ok_or(Error::TooLong)?, cx)?;
        let (root, order) = (shift.mul_in(&shift, cx), Order::Natural);
        Ok(Self::on(Domain { len, root, shift, order, cx: cx.clone() }))
    }

    fn prime(cx: &R::Context) -> Result<BigUint, Error> {
        let prime = R::characteristic_in(cx).filter(|prime| R::is_field_in(cx) && prime.bits() > 1);
        prime.ok_or(Error::NotAField)
    }

    fn default_root(len: usize, order: u64, cx: &R::Context) -> Result<R, Error> {
        let prime = Self::prime(cx)?;
        let root = match big_root_of_unity(order, &prime) {
            Err(Error::NoRootOfUnity { .. }) if order > 0 && R::field_degree_in(cx) > Some(1) => {
                extension::root_of_unity(order, &prime, cx)?
            }
            root => R::from_bigint_in(&BigInt::from(root?), cx)?,
        };
        if len > MAX_LEN { Err(Error::TooLong) } else { Ok(root) }
    }

    fn on(domain: Domain<R>) -> Self {
        Self { domain, method: Arc::default() }
    }

    /// The same plan with `root` as ω.
    ///
    /// ```
    /// use ringpoly::{Fp, ntt::Plan};
    /// assert!(Plan::<Fp<17>>::new(4)?.with_root(Fp::new(16)).is_err());
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless the order of `root` is the plan's length.
    pub fn with_root(self, root: R) -> Result<Self, Error> {
        let (len, cx) = (self.domain.len as u64, &self.domain.cx);
        let is_one =
            |exponent| root.try_pow(exponent, cx).is_ok_and(|power| power == R::one_in(cx));
        if !root.belongs_in(cx) {
            Err(Error::NotInRing)
        } else if !is_one(len) || prime_factors(len).iter().any(|factor| is_one(len / factor)) {
            Err(Error::InvalidArgument(format!("{root:?} is not a root of unity of order {len}")))
        } else {
            Ok(Self::on(Domain { root, ..self.domain }))
        }
    }

    /// The same plan with ω = `generator`^((q-1)/n) for q elements, which is how arkworks and Plonky3 choose their
    /// roots. Pass `Fr::GENERATOR` for an arkworks field, 31 for BabyBear and 7 for Goldilocks.
    ///
    /// ```
    /// use ringpoly::{Fp, ntt::Plan};
    /// let baby_bear = Plan::<Fp<2013265921>>::new(1 << 27)?.with_generator(Fp::new(31))?;
    /// assert_eq!(baby_bear.root().value(), 440564289);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`with_root`](Self::with_root) for that power.
    pub fn with_generator(self, generator: R) -> Result<Self, Error> {
        let cx = self.context();
        if !generator.belongs_in(cx) {
            return Err(Error::NotInRing);
        }
        let order = field_order::<R>(cx).or_else(|_| Self::prime(cx))?;
        let root = big_power(&generator, &((order - 1u8) / self.len()), cx);
        self.with_root(root)
    }

    /// The same plan on the coset `shift`·ω^i. At a power of two it costs no more than the subgroup.
    ///
    /// ```
    /// use ringpoly::{Fp, ntt::Plan};
    /// let plan = Plan::<Fp<17>>::new(4)?.with_root(Fp::new(4))?.with_coset(Fp::new(3))?;
    /// assert_eq!(plan.points(), [3, 12, 14, 5].map(Fp::new));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotInvertible`] for a shift of zero.
    pub fn with_coset(self, shift: R) -> Result<Self, Error> {
        if !shift.belongs_in(&self.domain.cx) {
            Err(Error::NotInRing)
        } else if shift.is_zero_in(&self.domain.cx) {
            Err(Error::not_invertible("the coset's shift"))
        } else {
            Ok(Self::on(Domain { shift, ..self.domain }))
        }
    }

    /// The same plan with its values in this `order`. Coefficients are always in natural order.
    /// See [`Order`] for an example.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for bit-reversed order at a length that is not a power of two.
    pub fn with_order(self, order: Order) -> Result<Self, Error> {
        let len = self.domain.len;
        if order == Order::BitReversed && !len.is_power_of_two() {
            return Err(Error::InvalidArgument(format!(
                "bit-reversed order needs a power of two, not {len}"
            )));
        }
        Ok(Self { domain: Domain { order, ..self.domain }, method: self.method })
    }

    /// The number of points.
    ///
    /// ```
    /// assert_eq!(ringpoly::ntt::Plan::<ringpoly::Fp<17>>::new(8)?.len(), 8);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[expect(clippy::len_without_is_empty, reason = "a plan always has a point")]
    pub fn len(&self) -> usize {
        self.domain.len
    }

    /// The root of unity ω. See [`new_in`](Self::new_in) for an example.
    pub fn root(&self) -> &R {
        &self.domain.root
    }

    /// The points, in the order of the values, in linear time. See [`Order`] for an example.
    pub fn points(&self) -> Vec<R> {
        let Domain { len, root, shift, order, cx } = &self.domain;
        let mut points: Vec<R> =
            std::iter::successors(Some(shift.clone()), |point| Some(point.mul_in(root, cx)))
                .take(*len)
                .collect();
        if *order == Order::BitReversed {
            reverse_bits(&mut points);
        }
        points
    }

    /// The shift s of the coset.
    ///
    /// ```
    /// use ringpoly::{Fp, ntt::{Order, Plan}};
    /// let plan = Plan::<Fp<17>>::new(4)?;
    /// assert_eq!((plan.shift(), plan.order(), plan.context()), (&Fp::new(1), Order::Natural, &()));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    pub fn shift(&self) -> &R {
        &self.domain.shift
    }

    /// The order of the values. See [`shift`](Self::shift) for an example.
    pub fn order(&self) -> Order {
        self.domain.order
    }

    /// The field's context. See [`shift`](Self::shift) for an example.
    pub fn context(&self) -> &R::Context {
        &self.domain.cx
    }

    /// What x^n is at every point.
    pub(super) fn wrap_factor(&self) -> Result<R, Error> {
        self.domain.shift.try_pow(self.len() as u64, self.context())
    }

    /// Replaces coefficients, constant term first, by the values at the [`points`](Self::points).
    /// See [`Plan`] for an example.
    ///
    /// # Errors
    /// [`Error::LengthMismatch`], [`Error::NotInRing`] or [`Error::OutOfMemory`]; `values` is
    /// then unchanged.
    pub fn forward(&self, values: &mut [R]) -> Result<(), Error> {
        self.check(values)?;
        self.run(values, false, self.len())
    }

    /// Undoes [`forward`](Self::forward), the division by n included.
    ///
    /// # Errors
    /// Those of `forward`.
    pub fn inverse(&self, values: &mut [R]) -> Result<(), Error> {
        self.check(values)?;
        self.run(values, true, self.len())
    }

    pub(super) fn check(&self, values: &[R]) -> Result<(), Error> {
        if values.len() != self.len() {
            return Err(Error::LengthMismatch { expected: self.len(), found: values.len() });
        }
        self.check_elements(values)
    }

    pub(super) fn check_elements(&self, values: &[R]) -> Result<(), Error> {
        let cx = self.context();
        let all_belong = match R::MAKEUP {
            // With no context, there is no other modulus that a residue could come from.
            Makeup::Words { reducer, view } if size_of::<R::Context>() > 0 => {
                all_reduced((view.read)(values), &[], reducer(cx).modulus())
            }
            _ => values.iter().all(|value| value.belongs_in(cx)),
        };
        if all_belong { Ok(()) } else { Err(Error::NotInRing) }
    }

    /// Transforms whole columns of elements that belong. Going forward, all but the first `terms`
    /// of each are taken as zero.
    pub(crate) fn run(&self, columns: &mut [R], inverse: bool, terms: usize) -> Result<(), Error> {
        let method = match self.method.get() {
            Some(method) => method,
            None => Method::new(&self.domain).map(|method| self.method.get_or_init(|| method))?,
        };
        let natural_order = self.domain.order == Order::Natural;
        method.run(&self.domain, columns, ColumnTask { inverse, natural_order, terms })
    }
}

/// Plans are equal if they have the same points in the same order.
impl<R: Ring> PartialEq for Plan<R> {
    fn eq(&self, other: &Self) -> bool {
        self.domain == other.domain
    }
}

impl<R: Ring> fmt::Debug for Plan<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plan").field(&self.domain).finish()
    }
}
