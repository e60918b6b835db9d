//! The two orders of a transform's values.

/// Which point stands at index i of a transform, for the root ω and the coset's shift s.
///
/// ```
/// use ringpoly::{Fp, ntt::{Order, Plan}};
/// let plan = Plan::<Fp<17>>::new(4)?.with_root(Fp::new(4))?.with_order(Order::BitReversed)?;
/// assert_eq!(plan.points(), [1, 16, 4, 13].map(Fp::new));
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// s·ω^i.
    #[default]
    Natural,
    /// s·ω^rev(i), where rev reverses log2(length) bits. It saves a permutation.
    BitReversed,
}
