//! The element type.

use std::cmp::Ordering;
use std::fmt;

use crate::kernel::galois::packing::{self, bits, coordinates};
use crate::simd::cast::transparent_words;

transparent_words! {
    /// An element of a [`GaloisField`](crate::GaloisField): three words, and no heap.
    ///
    /// It prints as a polynomial in `a`, the root of the field's modulus, and is ordered by its
    /// [`value`](Self::value). It knows its characteristic but not its modulus, so arithmetic goes
    /// through the field. One of another characteristic or of too high a degree is refused.
    ///
    /// ```
    /// let b = ringpoly::GaloisField::new(3, 20)?.element(19)?;
    /// assert_eq!(b.to_string(), "1 + 2*a^2");
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    pub struct Gf[3];
}

impl Gf {
    /// The number whose digits in base p are the coordinates.
    ///
    /// ```
    /// assert_eq!(ringpoly::GaloisField::new(2, 8)?.element(0x53)?.value(), 0x53);
    /// # Ok::<(), ringpoly::Error>(())
    /// ```
    #[inline]
    pub fn value(self) -> u128 {
        packing::value(&self.0)
    }

    #[inline(always)]
    pub(super) fn bits(&self) -> u128 {
        bits(&self.0)
    }

    #[inline]
    pub(super) fn write(&self, out: &mut dyn fmt::Write, is_latex: bool) -> fmt::Result {
        write_terms(out, coordinates(&self.0), is_latex)
    }
}

/// Writes a polynomial in `a` as [`Poly`](crate::Poly) would.
#[inline]
pub(super) fn write_terms(
    out: &mut dyn fmt::Write,
    coeffs: impl Iterator<Item = u64>,
    is_latex: bool,
) -> fmt::Result {
    let mut is_first = true;
    for (degree, coeff) in coeffs.enumerate().filter(|&(_, coeff)| coeff != 0) {
        out.write_str(if std::mem::take(&mut is_first) { "" } else { " + " })?;
        match (degree, coeff) {
            (0, _) => write!(out, "{coeff}")?,
            (_, 1) => out.write_str("a")?,
            _ => write!(out, "{coeff}{}a", if is_latex { " " } else { "*" })?,
        }
        match degree {
            0 | 1 => {}
            _ if is_latex => write!(out, "^{{{degree}}}")?,
            _ => write!(out, "^{degree}")?,
        }
    }
    out.write_str(if is_first { "0" } else { "" })
}

impl Ord for Gf {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0[2], self.bits()).cmp(&(other.0[2], other.bits()))
    }
}

impl PartialOrd for Gf {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Gf {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() {
            return self.write(f, false);
        }
        let mut text = String::new();
        self.write(&mut text, false)?;
        f.pad_integral(true, "", &text)
    }
}

impl fmt::Debug for Gf {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gf({self})")
    }
}
