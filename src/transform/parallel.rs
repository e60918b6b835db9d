//! Work shared with the caller's rayon pool, under the `rayon` feature.

use std::sync::{Mutex, PoisonError};

use crate::Error;

/// Work on less memory than this stays on the calling thread.
#[cfg(feature = "rayon")]
const SHARED_BYTES: usize = 256 << 10;

/// How many values a share of a linear pass has.
pub(crate) const SHARE: usize = 1 << 13;

/// Whether work on this much memory goes to the pool.
#[inline]
pub(crate) fn is_shared(bytes: usize) -> bool {
    #[cfg(feature = "rayon")]
    return bytes >= SHARED_BYTES && rayon::current_num_threads() > 1;
    #[cfg(not(feature = "rayon"))]
    {
        let _ = bytes;
        false
    }
}

/// Runs `work` on independent items that span `bytes` of memory together, in any order.
#[inline]
pub(crate) fn for_each<T: Send>(
    bytes: usize,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    if is_shared(bytes) {
        #[cfg(feature = "rayon")]
        return share(items.into_iter().collect(), &work);
    }
    items.into_iter().for_each(work);
}

#[cfg(feature = "rayon")]
fn share<T: Send>(mut items: Vec<T>, work: &(dyn Fn(T) + Sync)) {
    if items.len() > 1 {
        let second_half = items.split_off(items.len() / 2);
        rayon::join(|| share(items, work), || share(second_half, work));
    } else {
        items.into_iter().for_each(work);
    }
}

/// [`for_each`] for work that can fail. It returns one of the errors.
#[inline]
pub(crate) fn try_for_each<T: Send>(
    bytes: usize,
    items: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let outcome = Mutex::new(Ok(()));
    for_each(bytes, items, |item| {
        if let Err(error) = work(item) {
            *outcome.lock().unwrap_or_else(PoisonError::into_inner) = Err(error);
        }
    });
    outcome.into_inner().unwrap_or_else(PoisonError::into_inner)
}

/// How many of an unbalanced product's `outputs`, of `bytes` in all, each task of the pool should
/// compute as a product of its own. `None` if the product is better done whole.
///
/// Each piece transforms the `shorter` operand again, and is long enough for that to matter little.
#[inline]
pub(crate) fn piece_len(outputs: usize, shorter: usize, bytes: usize) -> Option<usize> {
    #[cfg(feature = "rayon")]
    if is_shared(bytes / 2) {
        let most = (4 * rayon::current_num_threads()).min(bytes / SHARED_BYTES);
        let pieces = most.min(outputs / 32 / shorter.max(1));
        // The last piece falls short by less than their number, so by less than half.
        let pieces = pieces.min(outputs.isqrt() / 2);
        return (pieces > 1).then(|| outputs.div_ceil(pieces));
    }
    let _ = (outputs, shorter, bytes);
    None
}

/// Runs `product(piece, its first row)` over `out`, which has rows of `width`: in the pieces of
/// [`piece_len`], or else whole.
#[inline(always)]
pub(crate) fn in_pieces(
    out: &mut [u64],
    width: usize,
    shorter: usize,
    product: impl Fn(&mut [u64], usize) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let bytes = size_of_val(out);
    match piece_len(out.len() / width, shorter, bytes) {
        None => product(out, 0),
        Some(len) => {
            try_for_each(bytes, out.chunks_mut(len * width).enumerate(), |(index, piece)| {
                product(piece, index * len)
            })
        }
    }
}

/// Runs `work(chunk, its offset)` over `values`, in chunks of [`SHARE`] if they go to the pool.
#[inline]
pub(crate) fn for_chunks<T: Send>(values: &mut [T], work: impl Fn(&mut [T], usize) + Sync) {
    let bytes = size_of_val(values);
    if is_shared(bytes) {
        for_each(bytes, values.chunks_mut(SHARE).enumerate(), |(index, chunk)| {
            work(chunk, index * SHARE)
        });
    } else {
        work(values, 0);
    }
}
