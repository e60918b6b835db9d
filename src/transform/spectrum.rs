//! The storage of a transformed operand.

use bytemuck::Pod;

use super::buffer::{Buffer, Spares};
use super::workspace;
use crate::Error;

/// A transformed operand.
#[derive(Default)]
pub struct Spectrum {
    buffer: Buffer,
    bytes: usize,
    /// How many primes it was transformed for.
    pub(super) channels: usize,
}

impl Spectrum {
    pub(crate) fn reserve<T: Pod>(&mut self, len: usize) -> Result<&mut [T], Error> {
        let bytes = len.saturating_mul(size_of::<T>());
        if bytes > self.buffer.capacity() && Spares::BYTES.contains(&bytes) {
            let buffer = workspace::borrow().get().spares.take(bytes).unwrap_or_default();
            *self = Self { buffer, bytes: 0, channels: 0 };
        }
        self.bytes = 0;
        let values = self.buffer.reserve(len)?;
        self.bytes = size_of_val(values);
        Ok(values)
    }

    #[inline]
    pub(crate) fn channels(&self) -> usize {
        self.channels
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
        copy.channels = self.channels;
        copy
    }
}

impl std::fmt::Debug for Spectrum {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Spectrum({} bytes)", self.bytes)
    }
}

impl Drop for Spectrum {
    fn drop(&mut self) {
        if Spares::BYTES.contains(&self.buffer.capacity()) {
            workspace::borrow().get().spares.give(std::mem::take(&mut self.buffer));
        }
    }
}
