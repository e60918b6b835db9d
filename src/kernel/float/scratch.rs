//! Aligned buffers of doubles, kept between calls up to a cap.

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Error;
use crate::kernel::costs::FFT_BUFFER_BYTES;
use crate::simd::pages::advise_huge;

/// Doubles in a cache line, which is also the widest register.
const LINE: usize = 8;

/// Doubles that start on a cache line.
#[derive(Default)]
pub(super) struct Aligned {
    storage: Vec<f64>,
    len: usize,
}

impl Aligned {
    pub(super) fn zeros(len: usize) -> Result<Self, Error> {
        let mut storage = Vec::new();
        let refused = |_| Error::OutOfMemory { bytes: len.saturating_mul(size_of::<f64>()) };
        storage.try_reserve_exact(len.saturating_add(LINE)).map_err(refused)?;
        advise_huge(storage.spare_capacity_mut());
        storage.resize(len + LINE, 0.0);
        Ok(Self { storage, len })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.storage)
    }

    #[inline(always)]
    fn lead(&self) -> usize {
        (self.storage.as_ptr().addr() / size_of::<f64>()).wrapping_neg() % LINE
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.storage[self.lead()..][..self.len]
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        let lead = self.lead();
        &mut self.storage[lead..][..self.len]
    }
}

/// Idle buffers, the most recently used last.
static IDLE: Mutex<Vec<Aligned>> = Mutex::new(Vec::new());

/// Keeps the search short.
const MOST_IDLE: usize = 32;

fn idle() -> MutexGuard<'static, Vec<Aligned>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn release_buffers() {
    *idle() = Vec::new();
}

/// A buffer on loan, with unspecified contents.
pub(super) struct Scratch {
    buffer: Aligned,
    len: usize,
}

impl Scratch {
    pub(super) fn take(len: usize) -> Result<Self, Error> {
        let kept = {
            let mut idle = idle();
            let fits = |buffer: &Aligned| buffer.len >= len && buffer.len / 4 <= len;
            idle.iter().rposition(fits).map(|index| idle.remove(index))
        };
        Ok(Self { buffer: kept.map_or_else(|| Aligned::zeros(len), Ok)?, len })
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if self.buffer.bytes() <= FFT_BUFFER_BYTES {
            let mut idle = idle();
            idle.push(std::mem::take(&mut self.buffer));
            while idle.len() > MOST_IDLE
                || idle.iter().map(Aligned::bytes).sum::<usize>() > FFT_BUFFER_BYTES
            {
                idle.remove(0);
            }
        }
    }
}

impl Deref for Scratch {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.buffer[..self.len]
    }
}

impl DerefMut for Scratch {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.buffer[..self.len]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn idle_buffers_stay_under_the_cap() {
        for len in (1..=12).map(|step| step << 18) {
            drop(Scratch::take(len).unwrap());
            assert!(idle().iter().map(Aligned::bytes).sum::<usize>() <= FFT_BUFFER_BYTES);
        }
    }
}
