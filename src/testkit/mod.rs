//! Checks for your own [`Ring`](crate::Ring) or [`Multiplier`](crate::Multiplier), behind the
//! `testkit` feature. They are deterministic, and compare exactly.

mod multiplier;
mod ring;

use std::fmt;

pub use multiplier::check_multiplier;
pub use ring::check_ring;

/// A law that does not hold, with the values that show it.
///
/// ```
/// let failure = ringpoly::testkit::check_ring(&[0.1f64], &()).unwrap_err();
/// assert_eq!(failure.law(), "the ring is exact");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Failure {
    law: &'static str,
    witness: String,
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "it is not true that {}: {}", self.law, self.witness)
    }
}

impl std::error::Error for Failure {}

impl Failure {
    /// The law, in words or as an equation.
    ///
    /// ```
    /// let failure = ringpoly::testkit::check_ring::<i64>(&[], &()).unwrap_err();
    /// assert_eq!(failure.law(), "there is a sample");
    /// ```
    pub fn law(&self) -> &str {
        self.law
    }
}

/// The same as `Display`, since that is what a failing test prints.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn require(
    holds: bool,
    law: &'static str,
    witness: impl FnOnce() -> String,
) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure { law, witness: witness() }) }
}

/// Without these, a check would pass or fail for the wrong reason.
fn check_samples<R: crate::Ring>(samples: &[R], cx: &R::Context) -> Result<(), Failure> {
    require(R::EXACT, "the ring is exact", || "the laws cannot be checked under rounding".into())?;
    require(!samples.is_empty(), "there is a sample", || "none was given".into())?;
    samples.iter().try_for_each(|a| {
        require(a.belongs_in(cx), "each sample belongs to the ring", || format!("a = {a:?}"))
    })
}
