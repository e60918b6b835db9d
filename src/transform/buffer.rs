//! Aligned, reusable memory.

use bytemuck::Pod;

use crate::Error;
use crate::simd::pages::{HUGE_PAGE, advise_huge};

const CACHE_LINE: usize = 64;

/// Bytes that start on a cache line, or on a huge page if there are enough to fill one.
#[derive(Default)]
pub(crate) struct Buffer {
    storage: Vec<u8>,
    lead: usize,
}

impl Buffer {
    pub(super) const fn empty() -> Self {
        Self { storage: Vec::new(), lead: 0 }
    }

    pub(crate) fn allocated_bytes(&self) -> usize {
        self.storage.len()
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.storage.len() - self.lead
    }

    /// Room for `len` values, holding whatever was there. Growing discards the contents.
    #[inline]
    pub(crate) fn reserve<T: Pod>(&mut self, len: usize) -> Result<&mut [T], Error> {
        let bytes = len.saturating_mul(size_of::<T>());
        if bytes > self.capacity() || self.storage.is_empty() {
            self.grow(bytes)?;
        }
        Ok(bytemuck::cast_slice_mut(&mut self.storage[self.lead..][..bytes]))
    }

    /// The first `len` values of what was reserved.
    #[inline]
    pub(crate) fn view<T: Pod>(&self, len: usize) -> &[T] {
        bytemuck::cast_slice(&self.storage[self.lead..][..len * size_of::<T>()])
    }

    #[cold]
    fn grow(&mut self, bytes: usize) -> Result<(), Error> {
        *self = Self::default();
        let alignment = if bytes >= HUGE_PAGE { HUGE_PAGE } else { CACHE_LINE };
        // Zeroed memory comes fresh from the system, so pages that stay unused are never touched.
        self.storage = bytemuck::try_zeroed_slice_box(bytes.saturating_add(alignment))
            .map_err(|()| Error::OutOfMemory { bytes })?
            .into_vec();
        self.lead = self.storage.as_ptr().addr().wrapping_neg() % alignment;
        advise_huge(&mut self.storage);
        Ok(())
    }
}

/// Buffers that were given back, oldest first. A new one costs page faults or a clearing pass.
pub(super) struct Spares {
    buffers: Vec<Buffer>,
    bytes: usize,
}

impl Spares {
    /// The sizes worth keeping. All of them together stay within the upper end.
    pub(super) const BYTES: std::ops::Range<usize> = 16 << 10..32 << 20;
    const MOST: usize = 32;

    pub(super) const fn empty() -> Self {
        Self { buffers: Vec::new(), bytes: 0 }
    }

    pub(super) fn allocated_bytes(&self) -> usize {
        self.bytes
    }

    /// The newest buffer that holds `bytes` and wastes no more than as much again.
    pub(super) fn take(&mut self, bytes: usize) -> Option<Buffer> {
        let fits = |buffer: &Buffer| (bytes..=2 * bytes).contains(&buffer.capacity());
        let buffer = self.buffers.remove(self.buffers.iter().rposition(fits)?);
        self.bytes -= buffer.allocated_bytes();
        Some(buffer)
    }

    pub(super) fn give(&mut self, buffer: Buffer) {
        self.bytes += buffer.allocated_bytes();
        self.buffers.push(buffer);
        while self.buffers.len() > Self::MOST || self.bytes > Self::BYTES.end {
            self.bytes -= self.buffers.remove(0).allocated_bytes();
        }
    }
}
