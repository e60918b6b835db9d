//! The ring: its primes, and a plan for each.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::coeff::{Modulus, Zn};
use crate::error::{Error, MAX_LEN};
use crate::ntt::{Order, Plan};
use crate::word::Reducer;

/// The ring Z\[x\]/(x^n + 1, Q) in a residue number system: Q is a product of word-sized primes,
/// and an [`RnsPoly`](crate::RnsPoly) holds a polynomial for each. It is the ring of BFV, BGV and
/// CKKS.
///
/// Clones share their tables. Rings are equal if they have the same degree, and the same primes in
/// the same order. Nothing here runs in constant time.
///
/// ```
/// use ringpoly::{RnsRing, ntt};
/// let primes: Vec<u64> = ntt::primes(55, 2 * 1024).take(3).collect();
/// let ring = RnsRing::negacyclic(1024, &primes)?;
/// let a = ring.element(&"3 - x^1023".parse()?)?;
/// assert_eq!((&a * &a).lift()?, "9 - x^1022 - 6x^1023".parse()?);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone)]
pub struct RnsRing {
    tables: Arc<Tables>,
    /// The ring has this many of the first primes, so that rescaling builds nothing.
    count: usize,
}

struct Tables {
    primes: Vec<u64>,
    /// In bit-reversed order.
    plans: Vec<Plan<Zn>>,
}

impl RnsRing {
    /// The ring of this `degree`, a power of two, for distinct `primes` that are 1 modulo twice
    /// the degree, as [`ntt::primes`](crate::ntt::primes) finds them. See [`RnsRing`] for an example.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for another degree, no primes, a repeated prime or a number that
    /// is not prime; [`Error::NoRootOfUnity`] for a prime that does not suit the degree;
    /// [`Error::TooLong`].
    #[inline]
    pub fn negacyclic(degree: usize, primes: &[u64]) -> Result<Self, Error> {
        let invalid = |cause: String| Err(Error::InvalidArgument(cause));
        if !degree.is_power_of_two() {
            return invalid(format!(
                "the degree of an RNS ring must be a power of two, not {degree}"
            ));
        } else if primes.is_empty() {
            return invalid("an RNS ring needs at least one prime".to_owned());
        } else if degree.saturating_mul(primes.len()) > MAX_LEN {
            return Err(Error::TooLong);
        }
        let mut plans = Vec::new();
        for (index, &prime) in primes.iter().enumerate() {
            let Some(modulus) = Modulus::new(prime).ok().filter(Modulus::is_prime) else {
                return invalid(format!("the modulus {prime} of an RNS ring is not prime"));
            };
            if primes[..index].contains(&prime) {
                return invalid(format!("the prime {prime} of an RNS ring is repeated"));
            }
            plans.push(Plan::negacyclic_in(degree, &modulus)?.with_order(Order::BitReversed)?);
        }
        let tables = Arc::new(Tables { primes: primes.to_vec(), plans });
        Ok(Self { tables, count: primes.len() })
    }

    /// The n of x^n + 1.
    ///
    /// ```
    /// let ring = ringpoly::RnsRing::negacyclic(4, &[17, 41])?;
    /// assert_eq!((ring.degree(), ring.primes(), ring.modulus()), (4, &[17, 41][..], 697u32.into()));
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn degree(&self) -> usize {
        self.tables.plans[0].len()
    }

    /// The primes, in the order given. See [`degree`](Self::degree) for an example.
    #[inline]
    pub fn primes(&self) -> &[u64] {
        &self.tables.primes[..self.count]
    }

    /// Their product Q. See [`degree`](Self::degree) for an example.
    #[inline]
    pub fn modulus(&self) -> BigUint {
        self.primes().iter().product()
    }

    #[inline]
    pub(super) fn plans(&self) -> &[Plan<Zn>] {
        &self.tables.plans[..self.count]
    }

    #[inline]
    pub(super) fn reducer(&self, index: usize) -> &Reducer {
        self.plans()[index].context().reducer()
    }

    #[inline]
    pub(super) fn without_last_prime(&self) -> Option<Self> {
        (self.count > 1).then(|| Self { tables: self.tables.clone(), count: self.count - 1 })
    }
}

impl PartialEq for RnsRing {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.degree() == other.degree() && self.primes() == other.primes()
    }
}

impl Eq for RnsRing {}

impl fmt::Debug for RnsRing {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RnsRing(x^{} + 1, {:?})", self.degree(), self.primes())
    }
}
