//! What a text may expand to. Each step is paid for, from an upper bound, before it is computed.

use num_bigint::{BigInt, BigUint};

use super::TextRing;
use crate::Error;
use crate::kernel::integer;

const MAX_DEGREE: usize = 100_000_000;
const MAX_COEFF_BITS: u64 = 1 << 28;
const MAX_EXPANSION_BYTES: u64 = 1 << 30;

/// The most bits that a value on the way to a machine integer is followed through.
const MAX_WIDENED_BITS: u64 = 1 << 10;

/// What each byte of text adds to the limits, so that nothing written out in full is refused.
const BITS_PER_TEXT_BYTE: u64 = 4;
const EXPANSION_PER_TEXT_BYTE: u64 = 256;

/// What a product of polynomials holds at its peak for each byte of a large residue: the product is
/// twice as wide before it is reduced, and its transforms are wider again.
const BYTES_PER_RESIDUE_BYTE: f64 = 6.0;

/// An upper bound on the size of a ring element.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// log2 of the magnitude; minus infinity where elements never grow.
    bits: f64,
    /// The degree in any one variable of the ring's own.
    degree: f64,
    /// How many of the bits are those of a denominator.
    denominator: f64,
}

impl Size {
    pub(super) const FIXED: Self = Self::of_bits(f64::NEG_INFINITY);

    #[inline]
    pub(super) const fn of_bits(bits: f64) -> Self {
        Self { bits, degree: 0.0, denominator: 0.0 }
    }

    #[inline]
    pub(super) fn over(self, denominator: Self) -> Self {
        Self { denominator: denominator.bits, ..self.times(denominator) }
    }

    /// A bound on the sum of the magnitudes, which also bounds every term of a product or power.
    #[inline]
    pub(super) fn of_sum(sizes: impl Iterator<Item = Self>) -> Self {
        let (largest, count) = sizes.fold((Self::FIXED, 0), |(largest, count), size| {
            let (bits, degree) = (largest.bits.max(size.bits), largest.degree.max(size.degree));
            let denominator = largest.denominator.max(size.denominator);
            (Self { bits, degree, denominator }, count + 1u64)
        });
        Self { bits: largest.bits + (count.max(1) as f64).log2(), ..largest }
    }

    #[inline]
    pub(super) fn with_degree(self, degree: usize) -> Self {
        Self { degree: self.degree.max(degree as f64), ..self }
    }

    #[inline]
    pub(super) fn times(self, other: Self) -> Self {
        let denominator = self.denominator + other.denominator;
        Self { bits: self.bits + other.bits, degree: self.degree + other.degree, denominator }
    }

    /// `exponent` is not zero.
    #[inline]
    pub(super) fn pow(self, exponent: u64) -> Self {
        let [bits, degree, denominator] =
            [self.bits, self.degree, self.denominator].map(|x| x * exponent as f64);
        Self { bits, degree, denominator }
    }

    #[inline]
    fn is_fixed(self) -> bool {
        self.bits == f64::NEG_INFINITY && self.degree == 0.0
    }
}

/// The limits of one text, and how much of them is used.
#[derive(Debug)]
pub struct Budget {
    max_degree: usize,
    max_bits: u64,
    max_bytes: u64,
    bytes: f64,
    /// [`TextRing::residue_bytes_in`] of the ring.
    residue_bytes: f64,
}

impl Budget {
    pub(super) fn for_text<R: TextRing>(text: &str, cx: &R::Context) -> Self {
        let len = text.len() as u64;
        Self {
            max_degree: MAX_DEGREE.max(text.len()).min(crate::MAX_LEN - 1),
            max_bits: MAX_COEFF_BITS.max(len * BITS_PER_TEXT_BYTE),
            max_bytes: MAX_EXPANSION_BYTES.max(len * EXPANSION_PER_TEXT_BYTE),
            bytes: 0.0,
            residue_bytes: R::residue_bytes_in(cx) as f64,
        }
    }

    #[inline]
    pub(super) fn for_bounded_result(text: &str) -> Self {
        Self { max_bits: MAX_WIDENED_BITS, ..Self::for_text::<BigInt>(text, &()) }
    }

    /// For a result that takes one bit a coefficient, so that the longest is within the limits.
    #[inline]
    pub(super) fn for_packed_result(self) -> Self {
        Self { max_degree: crate::MAX_LEN - 1, ..self }
    }

    /// Passes a degree that is within the limit.
    #[inline]
    pub(super) fn degree(&self, degree: u128) -> Result<usize, Error> {
        if degree <= self.max_degree as u128 {
            Ok(degree as usize)
        } else {
            Err(Error::LimitExceeded { what: "the degree", limit: self.max_degree as u64 })
        }
    }

    /// A bound on the sum of `coeffs`, as a factor. A product of polynomials first brings
    /// fractions to one denominator, which can be far longer than any of theirs.
    pub(super) fn size_of_factor<'r, R: TextRing + 'r>(
        &mut self,
        coeffs: impl Iterator<Item = &'r R> + Clone,
        cx: &R::Context,
    ) -> Result<Size, Error> {
        let mut size = Size::of_sum(coeffs.clone().map(|coeff| coeff.size_in(cx)));
        if R::FRACTIONS {
            let mut denominators = Vec::new();
            coeffs.for_each(|coeff| coeff.push_denominators(&mut denominators));
            size.bits = size.bits.max(self.common_multiple_bits(&denominators)?);
        }
        Ok(size)
    }

    #[inline]
    fn common_multiple_bits(&mut self, numbers: &[&BigUint]) -> Result<f64, Error> {
        let [first, others @ ..] = numbers else { return Ok(0.0) };
        let mut common = (*first).clone();
        for &number in others {
            self.pay(gcd_price(common.bits() as f64, number.bits() as f64))?;
            let new = integer::div_exact(number, &integer::gcd(&common, number)?)?;
            common = integer::mul(&common, &new)?;
        }
        Ok((common.bits() - 1) as f64)
    }

    /// Pays for one product of elements, of this size.
    #[inline]
    pub(super) fn pay_product<R: TextRing>(&mut self, size: Size) -> Result<(), Error> {
        if size.is_fixed() { self.pay_residue::<R>() } else { self.pay_products::<R>(1, size) }
    }

    /// Pays for a power of an element. Over large residues, the squares on the way weigh as much.
    pub(super) fn pay_power<R: TextRing>(&mut self, size: Size) -> Result<(), Error> {
        if size.degree > 0.0 && self.residue_bytes > 0.0 {
            return self.pay_products::<R>(2, size);
        }
        self.pay_product::<R>(size)
    }

    /// Pays for an element that may have become as long as its modulus, as -1 does.
    #[inline]
    pub(super) fn pay_residue<R: TextRing>(&mut self) -> Result<(), Error> {
        if R::VARIABLES == 0 && self.residue_bytes > 0.0 {
            self.pay(self.residue_bytes)
        } else {
            Ok(())
        }
    }

    /// Pays for the `count` coefficients of a product of polynomials, each of this size.
    pub(super) fn pay_products<R: TextRing>(
        &mut self,
        count: usize,
        size: Size,
    ) -> Result<(), Error> {
        if size.bits > self.max_bits as f64 {
            let limit = self.max_bits;
            return Err(Error::LimitExceeded { what: "the size of a coefficient in bits", limit });
        }
        self.degree(size.degree as u128)?;
        // Reducing a fraction of n bytes takes at most as long as multiplying n²/32 bytes.
        let reduction = if R::FRACTIONS { (size.bits.max(0.0) / 8.0).powi(2) / 32.0 } else { 0.0 };
        let is_polynomial = count > 1 || size.degree > 0.0;
        let residue = if is_polynomial { self.residue_bytes * BYTES_PER_RESIDUE_BYTE } else { 0.0 };
        self.pay(count as f64 * (bytes::<R>(size) + (reduction + residue) * slots::<R>(size)))
    }

    /// Pays for the places of `count` coefficients, whatever is in them.
    pub(super) fn pay_places<R: TextRing>(&mut self, count: usize) -> Result<(), Error> {
        self.pay(count as f64 * size_of::<R>() as f64)
    }

    /// Pays for adding `term` to `sum`: far less than a product, unless there are denominators.
    pub(super) fn pay_sum<R: TextRing>(
        &mut self,
        sum: &R,
        term: &R,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let sum = sum.size_in(cx);
        if R::FRACTIONS {
            let term = term.size_in(cx);
            let price =
                gcd_price(sum.bits, term.denominator) + gcd_price(term.bits, sum.denominator);
            self.pay(price * slots::<R>(sum).min(slots::<R>(term)))?;
        }
        self.pay(bytes::<R>(sum) / 64.0)
    }

    /// Pays for an exact division of elements.
    pub(super) fn pay_quotient<R: TextRing>(
        &mut self,
        dividend: &R,
        divisor: &R,
        cx: &R::Context,
    ) -> Result<(), Error> {
        let (top, bottom) = (dividend.size_in(cx), divisor.size_in(cx));
        if bottom.degree > 0.0 {
            // Each step of a long division may grow the rest by the divisor's size, less that of
            // its leading term, and the division is only then found to be inexact.
            let growth = (bottom.bits - 1.0).max(0.0) * (top.degree - bottom.degree).max(0.0);
            return self.pay_products::<R>(1, Size { bits: top.bits + growth, ..top });
        }
        let price = if R::FRACTIONS {
            gcd_price(top.bits, bottom.bits)
        } else if R::VARIABLES == 0 && self.residue_bytes > 0.0 {
            // An inverse by Euclid's algorithm: a pass over the modulus for each bit or two.
            let bits = divisor.lift_in(cx).map_or(0, |value| value.numer().bits());
            self.residue_bytes * (1.0 + bits as f64 / 64.0)
        } else {
            division_price(top.bits, bottom.bits)
        };
        self.pay(bytes::<R>(top) / 64.0 + price * slots::<R>(top))
    }

    #[inline]
    pub(super) fn pay(&mut self, bytes: f64) -> Result<(), Error> {
        self.bytes += bytes;
        if self.bytes <= self.max_bytes as f64 {
            Ok(())
        } else {
            Err(Error::LimitExceeded { what: "the expanded size in bytes", limit: self.max_bytes })
        }
    }
}

/// The numbers in a dense element of this size.
fn slots<R: TextRing>(size: Size) -> f64 {
    (size.degree + 1.0).powi(R::VARIABLES as i32)
}

fn bytes<R: TextRing>(size: Size) -> f64 {
    slots::<R>(size) * (size_of::<R>() as f64 + size.bits.max(0.0) / 8.0)
}

/// The bytes of products that take as long as a gcd of numbers of these many bits. It is quadratic
/// for short numbers and quasi-linear for long ones, where it stays below what their text brings.
#[inline]
fn gcd_price(a: f64, b: f64) -> f64 {
    let (longer, shorter) = (a.max(b).max(0.0) / 8.0, a.min(b).max(0.0) / 8.0);
    (longer * shorter / 64.0).min(64.0 * longer + 256.0 * shorter)
}

/// The same for a division.
#[inline]
fn division_price(dividend: f64, divisor: f64) -> f64 {
    let (dividend, divisor) = (dividend.max(0.0) / 8.0, divisor.max(0.0) / 8.0);
    ((dividend - divisor).max(0.0) * divisor / 64.0).min(64.0 * dividend)
}
