//! Where one product in GF(2)[x] gives way to another. A block is 256 coefficients.

/// The schoolbook product takes an unbalanced product whose shorter operand has this many blocks.
pub(crate) const SCHOOLBOOK_BLOCKS: usize = 4;

/// Equal operands of this many blocks are worth rearranging into one product for each lane.
pub(crate) const LANES_BLOCKS: usize = 8;

/// The additive FFT takes a shorter operand of this many blocks or more, and the same where
/// carry-less products are emulated.
pub(crate) const ADDITIVE_FFT_BLOCKS: usize = 420;
pub(crate) const ADDITIVE_FFT_BLOCKS_EMULATED: usize = 320;
