//! What a text may expand to. Each step is paid for, from an upper bound, before it is computed.

use super::TextRing;
use crate::Error;

const MAX_DEGREE: usize = 100_000_000;
const MAX_NESTING: usize = 256;
const MAX_COEFF_BITS: u64 = 1 << 28;
const MAX_EXPANSION_BYTES: u64 = 1 << 30;

/// The most bits that a value on the way to a machine integer is followed through.
const MAX_WIDENED_BITS: u64 = 1 << 10;

/// What each byte of text adds to the limits, so that nothing written out in full is refused.
const BITS_PER_TEXT_BYTE: u64 = 4;
const EXPANSION_PER_TEXT_BYTE: u64 = 256;

/// An upper bound on the size of a ring element.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// log2 of the magnitude; minus infinity where elements never grow.
    bits: f64,
    /// The degree in any one variable of the ring's own.
    degree: f64,
}

impl Size {
    pub(super) const FIXED: Self = Self::of_bits(f64::NEG_INFINITY);

    pub(super) const fn of_bits(bits: f64) -> Self {
        Self { bits, degree: 0.0 }
    }

    /// A bound on the sum of the magnitudes, which also bounds every term of a product or power.
    pub(super) fn of_sum(sizes: impl Iterator<Item = Self>) -> Self {
        let (largest, count) = sizes.fold((Self::FIXED, 0), |(largest, count), size| {
            let (bits, degree) = (largest.bits.max(size.bits), largest.degree.max(size.degree));
            (Self { bits, degree }, count + 1u64)
        });
        Self { bits: largest.bits + (count.max(1) as f64).log2(), ..largest }
    }

    pub(super) fn with_degree(self, degree: usize) -> Self {
        Self { degree: self.degree.max(degree as f64), ..self }
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self { bits: self.bits + other.bits, degree: self.degree + other.degree }
    }

    /// `exponent` is not zero.
    pub(super) fn pow(self, exponent: u64) -> Self {
        Self { bits: self.bits * exponent as f64, degree: self.degree * exponent as f64 }
    }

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
    nesting: usize,
}

impl Budget {
    pub(super) fn for_text(text: &str) -> Self {
        let len = text.len() as u64;
        Self {
            max_degree: MAX_DEGREE.max(text.len()).min(crate::MAX_LEN - 1),
            max_bits: MAX_COEFF_BITS.max(len * BITS_PER_TEXT_BYTE),
            max_bytes: MAX_EXPANSION_BYTES.max(len * EXPANSION_PER_TEXT_BYTE),
            bytes: 0.0,
            nesting: 0,
        }
    }

    pub(super) fn for_bounded_result(text: &str) -> Self {
        Self { max_bits: MAX_WIDENED_BITS, ..Self::for_text(text) }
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

    /// Goes one bracket deeper, and returns the depth to [`leave`](Self::leave) for.
    pub(super) fn enter(&mut self) -> Result<usize, Error> {
        if self.nesting == MAX_NESTING {
            let limit = MAX_NESTING as u64;
            return Err(Error::LimitExceeded { what: "the depth of brackets", limit });
        }
        self.nesting += 1;
        Ok(self.nesting - 1)
    }

    pub(super) fn leave(&mut self, depth: usize) {
        self.nesting = depth;
    }

    /// Pays for `count` products of this size.
    #[inline]
    pub(super) fn pay_products<R: TextRing>(
        &mut self,
        count: usize,
        size: Size,
    ) -> Result<(), Error> {
        if count == 1 && size.is_fixed() {
            return Ok(());
        }
        if size.bits > self.max_bits as f64 {
            let limit = self.max_bits;
            return Err(Error::LimitExceeded { what: "the size of a coefficient in bits", limit });
        }
        self.degree(size.degree as u128)?;
        // Reducing a fraction of n bytes takes about as long as multiplying n²/32 bytes.
        let reduction = if R::FRACTIONS { (size.bits.max(0.0) / 8.0).powi(2) / 32.0 } else { 0.0 };
        self.pay(count as f64 * (bytes::<R>(size) + reduction * slots::<R>(size)))
    }

    /// Pays for adding to a coefficient of this size, which is far cheaper than multiplying it.
    pub(super) fn pay_sum<R: TextRing>(&mut self, size: Size) -> Result<(), Error> {
        self.pay(bytes::<R>(size) / 64.0)
    }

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
