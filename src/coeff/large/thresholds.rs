//! Where one method for residues of several words gives way to another.

/// Barrett's reduction replaces long division for a modulus of this many limbs or more.
pub(super) const BARRETT_LIMBS: usize = 24;

/// The schoolbook product takes a window whose shortest side is up to this long.
pub(super) const SCHOOLBOOK_LEN: usize = 32;
