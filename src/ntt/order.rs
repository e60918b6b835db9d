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

/// Swaps each index with its bit reversal. The length is a power of two.
pub(super) fn reverse_bits<T>(values: &mut [T]) {
    // Indices that differ only in their top and bottom bits make a tile, which is swapped with
    // its mirror tile while both are in cache.
    const TILE_BITS: u32 = 3;
    let bits = values.len().ilog2();
    let edge = TILE_BITS.min(bits / 2);
    let reversed = |index: usize, bits: u32| index.reverse_bits().unbounded_shr(usize::BITS - bits);
    let edges: [usize; 1 << TILE_BITS] = std::array::from_fn(|index| reversed(index, edge));
    for middle in 0..1 << (bits - 2 * edge) {
        let mirror = reversed(middle, bits - 2 * edge);
        if middle > mirror {
            continue;
        }
        for (high, new_low) in edges[..1 << edge].iter().enumerate() {
            for (low, new_high) in edges[..1 << edge].iter().enumerate() {
                let from = high << (bits - edge) | middle << edge | low;
                let to = new_high << (bits - edge) | mirror << edge | new_low;
                if middle < mirror || from < to {
                    values.swap(from, to);
                }
            }
        }
    }
}
