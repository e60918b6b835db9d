//! Views of coefficient slices as plain words.
//!
//! A public `Pod` impl would let users forge unreduced residues, so the views are crate-private.

/// # Safety
/// The type must be `repr(transparent)` over `u64`, with no bit pattern that is unsound.
pub(crate) unsafe trait TransparentWord: Sized {
    #[inline(always)]
    fn words(slice: &[Self]) -> &[u64] {
        // SAFETY: the trait's contract gives both element types one layout.
        unsafe { std::slice::from_raw_parts(slice.as_ptr().cast(), slice.len()) }
    }

    #[inline(always)]
    fn words_mut(slice: &mut [Self]) -> &mut [u64] {
        // SAFETY: as in `words`, and any word written is a sound `Self`.
        unsafe { std::slice::from_raw_parts_mut(slice.as_mut_ptr().cast(), slice.len()) }
    }
}

/// Declares a struct of one `u64` that is a [`TransparentWord`].
macro_rules! transparent_word {
    ($(#[$meta:meta])* pub struct $name:ident $(<const $parameter:ident: u64>)?;) => {
        $(#[$meta])*
        #[repr(transparent)]
        pub struct $name $(<const $parameter: u64>)? (u64);

        #[allow(unsafe_code)]
        // SAFETY: the struct is declared just above as a transparent `u64`.
        unsafe impl $(<const $parameter: u64>)? $crate::simd::cast::TransparentWord
            for $name $(<$parameter>)? {}
    };
}
pub(crate) use transparent_word;

/// Declares a struct of several words, with views of them for the crate alone.
macro_rules! transparent_words {
    ($(#[$meta:meta])* pub struct $name:ident[$len:literal];) => {
        $(#[$meta])*
        #[repr(transparent)]
        pub struct $name([u64; $len]);

        #[allow(unsafe_code)]
        impl $name {
            #[inline(always)]
            pub(crate) fn from_words(words: [u64; $len]) -> Self {
                Self(words)
            }

            #[inline(always)]
            pub(crate) fn as_words(&self) -> &[u64; $len] {
                &self.0
            }

            #[inline(always)]
            pub(crate) fn words(slice: &[Self]) -> &[[u64; $len]] {
                // SAFETY: the struct is declared just above as a transparent array.
                unsafe { std::slice::from_raw_parts(slice.as_ptr().cast(), slice.len()) }
            }

            #[inline(always)]
            pub(crate) fn words_mut(slice: &mut [Self]) -> &mut [[u64; $len]] {
                // SAFETY: as in `words`, and any words written are a sound `Self`.
                unsafe { std::slice::from_raw_parts_mut(slice.as_mut_ptr().cast(), slice.len()) }
            }
        }
    };
}
pub(crate) use transparent_words;
