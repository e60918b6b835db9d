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

    pub(super) fn allocated_bytes(&self) -> usize {
        self.storage.len()
    }

    /// Room for `len` values, holding whatever was there. Growing discards the contents.
    #[inline]
    pub(crate) fn reserve<T: Pod>(&mut self, len: usize) -> Result<&mut [T], Error> {
        let bytes = len.saturating_mul(size_of::<T>());
        if bytes > self.storage.len() - self.lead || self.storage.is_empty() {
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

/// A transformed operand.
#[derive(Default)]
pub struct Spectrum {
    buffer: Buffer,
    bytes: usize,
}

impl Spectrum {
    pub(crate) fn reserve<T: Pod>(&mut self, len: usize) -> Result<&mut [T], Error> {
        self.bytes = 0;
        let values = self.buffer.reserve(len)?;
        self.bytes = size_of_val(values);
        Ok(values)
    }

    pub(crate) fn view<T: Pod>(&self) -> &[T] {
        self.buffer.view(self.bytes / size_of::<T>())
    }
}

impl Clone for Spectrum {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        if self.bytes > 0 {
            crate::error::or_panic(copy.reserve::<u8>(self.bytes)).copy_from_slice(self.view());
        }
        copy
    }
}

impl std::fmt::Debug for Spectrum {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Spectrum({} bytes)", self.bytes)
    }
}
