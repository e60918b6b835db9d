//! Where one method for residues of several words gives way to another.

/// Barrett's reduction on long products replaces long division from this many limbs.
pub(super) const BARRETT_LIMBS: usize = 24;

/// The schoolbook product takes a window whose shortest side is up to this long, for residues of
/// `width` limbs.
#[inline]
pub(super) fn schoolbook_len(width: usize) -> usize {
    (256 / width).clamp(4, 32)
}

/// Coefficients from which an evaluation tabulates powers of the point.
pub(super) const EVALUATION_BY_BLOCKS: usize = 9;
