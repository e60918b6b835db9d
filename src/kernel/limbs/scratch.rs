//! Working limbs that a short operation need not allocate.

use crate::error::{Error, try_vec};

const INLINE: usize = 48;

pub(crate) struct Scratch {
    inline: [u64; INLINE],
    heap: Vec<u64>,
}

impl Scratch {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { inline: [0; INLINE], heap: Vec::new() }
    }

    /// `len` zeros. Call it once.
    #[inline]
    pub(crate) fn take(&mut self, len: usize) -> Result<&mut [u64], Error> {
        if len <= INLINE {
            return Ok(&mut self.inline[..len]);
        }
        self.heap = try_vec(0, len)?;
        Ok(&mut self.heap)
    }
}
