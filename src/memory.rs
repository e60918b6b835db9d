//! Asking the allocator before memory is spent by code that cannot report a refusal.

use crate::error::{Error, MAX_LEN, try_with_capacity};

/// The most bits in all the numbers of one result: as many as in the longest integer.
pub(crate) const MAX_BITS: u64 = 64 * MAX_LEN as u64;

/// A request below this is granted unasked.
const ASKED_FROM: usize = 1 << 20;

/// Refuses `bytes` that the allocator would not grant now. No page is touched.
#[inline]
pub(crate) fn require_bytes(bytes: usize) -> Result<(), Error> {
    if bytes < ASKED_FROM {
        return Ok(());
    }
    // Unless it is hidden, the optimiser drops an allocation that nothing reads.
    let granted = std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes);
    granted.map_err(|_| Error::OutOfMemory { bytes })
}

/// Refuses a result whose numbers are estimated at `bits` in all.
#[inline]
pub(crate) fn require_bits(bits: f64) -> Result<(), Error> {
    if bits > MAX_BITS as f64 {
        return Err(Error::LimitExceeded { what: "the result's size in bits", limit: MAX_BITS });
    }
    require_bytes((bits / 8.0) as usize)
}

/// `items.collect()`, with an error for a refused allocation.
#[inline]
pub(crate) fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut vec = try_with_capacity(items.len())?;
    vec.extend(items);
    Ok(vec)
}
