//! Buffers of ring elements, which the pool of plain bytes cannot hold, kept between products.

use std::sync::{Mutex, PoisonError};

/// Holds as many values as there have been calls at one time.
#[derive(Default)]
pub(crate) struct IdleBuffers<T>(Mutex<Vec<T>>);

impl<T: Default> IdleBuffers<T> {
    /// Lends a value to `work`, which runs without the lock. A panic only loses that value.
    pub(crate) fn lend<U>(&self, work: impl FnOnce(&mut T) -> U) -> U {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut value = idle().pop().unwrap_or_default();
        let result = work(&mut value);
        idle().push(value);
        result
    }
}
