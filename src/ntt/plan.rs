//! The number-theoretic transform over any prime field.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::order::{Order, reverse_bits};
use super::primes::big_root_of_unity;
use crate::error::{Error, MAX_LEN, try_vec};
use crate::kernel::modular::Evaluator;
use crate::ring::{FixedRing, Multiplier, Ring, RingExt};
use crate::word::factor::prime_factors;

/// Evaluation at the points s·ω^i of a prime field, and its inverse, in O(n log n).
///
/// The length n is any divisor of p - 1, and ω has order n. By default ω is
/// [`root_of_unity`](super::root_of_unity)`(n, p)`, the shift s is 1 and the order is natural.
/// Powers of two in [`Fp`](crate::Fp) and [`Zn`](crate::Zn) run on the vector kernels and allocate
/// nothing after the first call; other lengths and larger fields cost one polynomial product.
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

#[derive(Clone, Debug, PartialEq)]
struct Domain<R: Ring> {
    len: usize,
    root: R,
    shift: R,
    order: Order,
    cx: R::Context,
}

struct Method<R> {
    core: Core<R>,
    /// The powers of the shift and of its inverse, unless the core needs none.
    twists: Option<[Vec<R>; 2]>,
}

enum Core<R> {
    /// Gives bit-reversed order.
    Words(Evaluator),
    /// ω^C(k,2) for k < 2n - 1, and the same for 1/ω. Gives natural order.
    Chirps([Vec<R>; 2]),
}

impl<R: Ring> Plan<R> {
    /// The plan of length `len` with the default root.
    ///
    /// ```
    /// assert!(ringpoly::ntt::Plan::<ringpoly::Fp<17>>::new(32).is_err());
    /// ```
    ///
    /// # Errors
    /// [`Error::NotAField`] unless the ring is the integers modulo a prime p, or
    /// [`Error::NoRootOfUnity`] if `len` does not divide p - 1.
    pub fn new(len: usize) -> Result<Self, Error>
    where
        R: FixedRing,
    {
        Self::new_in(len, &())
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
        let prime = R::characteristic_in(cx).filter(|prime| R::is_field_in(cx) && prime.bits() > 1);
        let root = big_root_of_unity(len as u64, &prime.ok_or(Error::NotAField)?)?;
        if len > MAX_LEN {
            return Err(Error::TooLong);
        }
        let root = R::from_bigint_in(&BigInt::from(root), cx)?;
        Ok(Self::on(Domain {
            len,
            root,
            shift: R::one_in(cx),
            order: Order::Natural,
            cx: cx.clone(),
        }))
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

    /// The same plan on the coset `shift`·ω^i. With `shift`² = ω it is the negacyclic transform,
    /// and costs no more than the cyclic one.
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
        let method = self.method_for(values)?;
        self.twist(method, values, false);
        self.run_core(method, values, false).inspect_err(|_| self.twist(method, values, true))?;
        self.permute(method, values);
        Ok(())
    }

    /// Undoes [`forward`](Self::forward), the division by n included.
    ///
    /// # Errors
    /// Those of `forward`.
    pub fn inverse(&self, values: &mut [R]) -> Result<(), Error> {
        let method = self.method_for(values)?;
        self.permute(method, values);
        self.run_core(method, values, true).inspect_err(|_| self.permute(method, values))?;
        self.twist(method, values, true);
        Ok(())
    }

    pub(super) fn check(&self, values: &[R]) -> Result<(), Error> {
        if values.len() != self.len() {
            return Err(Error::LengthMismatch { expected: self.len(), found: values.len() });
        }
        if values.iter().all(|value| value.belongs_in(self.context())) {
            Ok(())
        } else {
            Err(Error::NotInRing)
        }
    }

    fn method_for(&self, values: &[R]) -> Result<&Method<R>, Error> {
        self.check(values)?;
        match self.method.get() {
            Some(method) => Ok(method),
            None => Method::new(&self.domain).map(|method| self.method.get_or_init(|| method)),
        }
    }

    fn twist(&self, method: &Method<R>, values: &mut [R], inverse: bool) {
        if let Some(twists) = &method.twists {
            scale(values, &twists[usize::from(inverse)], self.context());
        }
    }

    /// Between the core's order and the plan's.
    fn permute(&self, method: &Method<R>, values: &mut [R]) {
        if matches!(method.core, Core::Words(_)) != (self.domain.order == Order::BitReversed) {
            reverse_bits(values);
        }
    }

    fn run_core(&self, method: &Method<R>, values: &mut [R], inverse: bool) -> Result<(), Error> {
        let cx = self.context();
        let chirps = match &method.core {
            Core::Words(evaluator) => {
                return evaluator.run(R::as_words_mut(values)?, inverse);
            }
            Core::Chirps(chirps) => chirps,
        };
        // Bluestein: i·j = C(i+j,2) - C(i,2) - C(j,2) makes the transform a middle product.
        let (chirp, unchirp) = (&chirps[usize::from(inverse)], &chirps[usize::from(!inverse)]);
        let [mut weighted, mut product] =
            [try_vec(R::zero_in(cx), self.len())?, try_vec(R::zero_in(cx), self.len())?];
        let factor =
            R::from_u64_in(if inverse { self.len() as u64 } else { 1 }, cx)?.inverse_in(cx)?;
        R::add_scaled_in(&mut weighted, values, &factor, cx)?;
        scale(&mut weighted, unchirp, cx);
        weighted.reverse();
        R::Multiplier::default().mul_into(&mut product, self.len() - 1, chirp, &weighted, cx)?;
        scale(&mut product, unchirp, cx);
        values.swap_with_slice(&mut product);
        Ok(())
    }
}

fn scale<R: Ring>(values: &mut [R], factors: &[R], cx: &R::Context) {
    values.iter_mut().zip(factors).for_each(|(value, factor)| *value = value.mul_in(factor, cx));
}

/// 1, r(0), r(0)·r(1), … for the ratios r(k) = `first`·`growth`^k, and the same for their inverses.
fn running_products<R: Ring>(
    len: usize,
    first: &R,
    growth: &R,
    cx: &R::Context,
) -> Result<[Vec<R>; 2], Error> {
    let run = |mut ratio: R, growth: R| {
        let mut products = try_vec(R::one_in(cx), len)?;
        for index in 1..len {
            products[index] = products[index - 1].mul_in(&ratio, cx);
            ratio = ratio.mul_in(&growth, cx);
        }
        Ok::<_, Error>(products)
    };
    Ok([run(first.clone(), growth.clone())?, run(first.inverse_in(cx)?, growth.inverse_in(cx)?)?])
}

impl<R: Ring> Method<R> {
    fn new(Domain { len, root, shift, cx, .. }: &Domain<R>) -> Result<Self, Error> {
        let (one, negacyclic) = (R::one_in(cx), shift.mul_in(shift, cx) == *root);
        let evaluator = match if negacyclic { shift } else { root }.word_in(cx) {
            Some((word, reducer)) => Evaluator::new(&reducer, *len, word, negacyclic)?,
            None => None,
        };
        let needs_twist = *shift != one && !(negacyclic && evaluator.is_some());
        let core = match evaluator {
            Some(evaluator) => Core::Words(evaluator),
            None => Core::Chirps(running_products(len.saturating_mul(2) - 1, &one, root, cx)?),
        };
        Ok(Self {
            core,
            twists: needs_twist.then(|| running_products(*len, shift, &one, cx)).transpose()?,
        })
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
