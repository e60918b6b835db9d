//! Work shared with the caller's rayon pool, under the `rayon` feature.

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
