//! Storage, and the operations that take linear time.

use crate::error::{Error, MAX_LEN};
use crate::kernel::binary::word_at;
use crate::kernel::bits::{self, add_shifted, resize_for};

/// A polynomial over GF(2), packed 64 coefficients to a word.
///
/// It takes a 64th of the memory of `Poly<Fp<2>>`, and converts to and from it with `From`.
/// Operators panic with the message of the [`Error`] that [`try_mul`](Self::try_mul) or
/// [`div_rem`](Self::div_rem) returns. Nothing runs in constant time.
///
/// ```
/// use ringpoly::Gf2Poly;
/// let aes = Gf2Poly::from_exponents([8, 4, 3, 1, 0])?;
/// let product = Gf2Poly::from_bytes(&[0x57]) * Gf2Poly::from_bytes(&[0x83]) % &aes;
/// assert_eq!(product.to_bytes(), [0xc1]);
/// # Ok::<(), ringpoly::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Gf2Poly {
    /// The last one is never zero.
    pub(super) words: Vec<u64>,
}

impl Gf2Poly {
    /// The polynomial 0.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::zero().degree(), None);
    /// ```
    pub const fn zero() -> Self {
        Self { words: Vec::new() }
    }

    /// The polynomial 1.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::one().words(), [1]);
    /// ```
    pub fn one() -> Self {
        Self::from_words(vec![1])
    }

    /// The polynomial x.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::x().words(), [2]);
    /// ```
    pub fn x() -> Self {
        Self::from_words(vec![2])
    }

    /// Bit j of word i is the coefficient of x^(64i + j). Zeros at the end are dropped.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_words(vec![0, 0b10, 0]).degree(), Some(65));
    /// ```
    pub fn from_words(mut words: Vec<u64>) -> Self {
        bits::trim(&mut words);
        Self { words }
    }

    /// The sum of the given powers of x, in linear time. One that is given twice cancels.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_exponents([3, 0, 7, 7])?.words(), [0b1001]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn from_exponents(exponents: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let mut words = Vec::new();
        for exponent in exponents {
            if exponent / 64 >= words.len() {
                // At least doubled, so that ascending exponents do not copy the words each time.
                let len = exponent.saturating_add(1).max((128 * words.len()).min(MAX_LEN));
                resize_for(&mut words, len)?;
            }
            words[exponent / 64] ^= 1 << (exponent % 64);
        }
        Ok(Self::from_words(words))
    }

    /// The words of [`from_words`](Self::from_words). The last one is never zero.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_words(vec![5, 0]).words(), [5]);
    /// ```
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// [`words`](Self::words), without a copy.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::x().into_words(), [2]);
    /// ```
    pub fn into_words(self) -> Vec<u64> {
        self.words
    }

    /// The powers of x that have the coefficient 1, in ascending order.
    ///
    /// ```
    /// assert!(ringpoly::Gf2Poly::from_words(vec![0b101, 1]).exponents().eq([0, 2, 64]));
    /// ```
    pub fn exponents(&self) -> impl Iterator<Item = usize> + '_ {
        let (mut words_read, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                rest = *self.words.get(words_read)?;
                words_read += 1;
            }
            let place = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(64 * (words_read - 1) + place)
        })
    }

    /// The degree, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::x().degree(), Some(1));
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.words.last().map(|top| 64 * (self.words.len() - 1) + top.ilog2() as usize)
    }

    /// Whether this is the zero polynomial.
    ///
    /// ```
    /// assert!((ringpoly::Gf2Poly::x() + ringpoly::Gf2Poly::x()).is_zero());
    /// ```
    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    /// Whether the coefficient of x^`index` is 1.
    ///
    /// ```
    /// assert!(ringpoly::Gf2Poly::x().coeff(1) && !ringpoly::Gf2Poly::x().coeff(1000));
    /// ```
    pub fn coeff(&self, index: usize) -> bool {
        word_at(&self.words, index) & 1 == 1
    }

    /// The Hamming weight: how many coefficients are 1. Linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_words(vec![0b1011]).weight(), 3);
    /// ```
    pub fn weight(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The product with x^`places`, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::x().shift_up(64)?.words(), [0, 2]);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLong`] or [`Error::OutOfMemory`].
    pub fn shift_up(&self, places: usize) -> Result<Self, Error> {
        let mut words = Vec::new();
        if !self.is_zero() {
            resize_for(&mut words, self.len().saturating_add(places))?;
            add_shifted(&mut words, &self.words, places);
        }
        Ok(Self { words })
    }

    /// The quotient by x^`places`, dropping the lower terms, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_words(vec![0b1101]).shift_down(2).words(), [0b11]);
    /// ```
    #[must_use]
    pub fn shift_down(&self, places: usize) -> Self {
        Self { words: bits::shifted_down(&self.words, places) }
    }

    /// The remainder modulo x^`len`, in linear time.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_words(vec![0b1101]).truncate(3).words(), [0b101]);
    /// ```
    #[must_use = "this returns the truncated polynomial and leaves the original as it is"]
    pub fn truncate(&self, len: usize) -> Self {
        let mut low = Self { words: self.words[..self.words.len().min(len.div_ceil(64))].to_vec() };
        low.cut(len);
        low
    }

    /// The number of coefficients up to the leading one.
    pub(super) fn len(&self) -> usize {
        bits::len(&self.words)
    }

    /// [`Self::truncate`] in place.
    pub(super) fn cut(&mut self, len: usize) {
        bits::cut(&mut self.words, len);
    }
}
