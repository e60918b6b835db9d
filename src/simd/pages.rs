//! Huge pages for large buffers.

/// The size and alignment of a huge page on x86-64 and on most ARM systems.
pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// Asks for huge pages under `buffer`. They make its first touch several times cheaper, and spare
/// the strided passes their TLB misses. A refusal is harmless.
#[inline]
pub(crate) fn advise_huge<T>(buffer: &mut [T]) {
    let lead = buffer.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let whole_pages = size_of_val(buffer).saturating_sub(lead) / HUGE_PAGE * HUGE_PAGE;
    if whole_pages > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies inside `buffer`, and this advice does not change its contents.
        unsafe {
            libc::madvise(
                buffer.as_mut_ptr().byte_add(lead).cast(),
                whole_pages,
                libc::MADV_HUGEPAGE,
            );
        }
    }
}
