//! To and from bytes, text and `Poly<Fp<2>>`.

use std::fmt;
use std::str::FromStr;

use super::Gf2Poly;
use crate::Error;
use crate::coeff::Fp;
use crate::kernel::binary::{pack, unpack};
use crate::poly::Poly;
use crate::poly::text::{parse_exponents, write_powers};
use crate::simd::cast::TransparentWord;

impl Gf2Poly {
    /// Bit j of byte i is the coefficient of x^(8i + j). Linear time.
    ///
    /// ```
    /// assert!(ringpoly::Gf2Poly::from_bytes(&[0x01, 0x80]).exponents().eq([0, 15]));
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let word = |run: &[u8]| run.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        Self::from_words(bytes.chunks(8).map(word).collect())
    }

    /// The bytes of [`from_bytes`](Self::from_bytes), in linear time. The last one is never zero.
    ///
    /// ```
    /// assert_eq!(ringpoly::Gf2Poly::from_words(vec![0x8001]).to_bytes(), [0x01, 0x80]);
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        self.words.iter().flat_map(|word| word.to_le_bytes()).take(self.len().div_ceil(8)).collect()
    }
}

impl From<&Poly<Fp<2>>> for Gf2Poly {
    fn from(poly: &Poly<Fp<2>>) -> Self {
        let mut words = vec![0; poly.coeffs().len().div_ceil(64)];
        pack(&mut words, Fp::words(poly.coeffs()));
        Self { words }
    }
}

impl From<Poly<Fp<2>>> for Gf2Poly {
    fn from(poly: Poly<Fp<2>>) -> Self {
        Self::from(&poly)
    }
}

impl From<&Gf2Poly> for Poly<Fp<2>> {
    fn from(poly: &Gf2Poly) -> Self {
        let mut coeffs = vec![Fp::new(0); poly.len()];
        unpack(Fp::words_mut(&mut coeffs), &poly.words, 0);
        Self::new(coeffs)
    }
}

impl From<Gf2Poly> for Poly<Fp<2>> {
    fn from(poly: Gf2Poly) -> Self {
        Self::from(&poly)
    }
}

/// From coefficients, constant term first.
impl FromIterator<bool> for Gf2Poly {
    fn from_iter<I: IntoIterator<Item = bool>>(coeffs: I) -> Self {
        let mut words = Vec::new();
        for (index, coeff) in coeffs.into_iter().enumerate() {
            words.resize(index / 64 + 1, 0);
            words[index / 64] |= u64::from(coeff) << (index % 64);
        }
        Self::from_words(words)
    }
}

impl fmt::Debug for Gf2Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gf2Poly({:x?})", self.words)
    }
}

/// As `Poly<Fp<2>>` prints, with no memory beyond the text.
impl fmt::Display for Gf2Poly {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_powers(f, || self.exponents())
    }
}

/// As `Poly<Fp<2>>` parses, but to any degree below [`MAX_LEN`](crate::MAX_LEN), and a number
/// with `0x` or `0b` is a pattern of bits, the constant last. A decimal number is a coefficient.
///
/// ```
/// let aes: ringpoly::Gf2Poly = "0x11b".parse()?;
/// assert_eq!(aes.to_string(), "1 + x + x^3 + x^4 + x^8");
/// # Ok::<(), ringpoly::Error>(())
/// ```
impl FromStr for Gf2Poly {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_exponents(parse_exponents(text)?)
    }
}
