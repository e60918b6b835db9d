//! Where one product in GF(2)[x] gives way to another. A block is 256 coefficients.

/// The schoolbook product takes an unbalanced product whose shorter operand has this many blocks.
pub(crate) const SCHOOLBOOK_BLOCKS: usize = 4;

/// The additive FFT takes a shorter operand of this many blocks or more.
pub(crate) const ADDITIVE_FFT_BLOCKS: usize = 320;
