//! Sums of products of residues of several words, which are reduced only at the end.

use std::borrow::Cow;

use super::barrett::SHORT_LIMBS;
use super::thresholds::EVALUATION_BY_BLOCKS;
use crate::Error;
use crate::kernel::limbs;
use crate::ring::Ring;
use crate::simd::carry::{PortableRow, Row, STRIP};
use crate::word::limbs::{add_assign, add_with_carry, shift_left};

/// A ring of residues that are held, up to a constant factor, as integers of w limbs.
pub(super) trait LimbResidue: Ring {
    /// The w above.
    fn width(cx: &Self::Context) -> usize;

    /// Writes the w limbs of an integer below the modulus.
    fn write_limbs(&self, out: &mut [u64], cx: &Self::Context) -> Result<(), Error>;

    /// The element for a sum of products of such integers, in 2w + 1 limbs. It is below the modulus
    /// times 2^(64w + 63).
    fn from_products(sum: &mut [u64], cx: &Self::Context) -> Result<Self, Error>;
}

/// Such residues, where they can be multiplied as they lie.
pub(super) trait LentLimbs: LimbResidue {
    /// Whether the constant factor is 2^(64w), and not 1.
    const IS_MONTGOMERY: bool;

    /// Exactly w limbs.
    fn lend(&self, cx: &Self::Context) -> Cow<'_, [u64]>;
}

type AddProduct = fn(&mut [u64], &[u64], &[u64]);

/// A sum of products of w limbs by w, in 2w + 1.
pub(super) struct Sum {
    width: usize,
    /// For a short width, whose sum is on the stack.
    kernel: Option<AddProduct>,
    stack: [u64; 2 * SHORT_LIMBS + 1],
    /// The sum, and room for one product.
    heap: Vec<u64>,
}

impl Sum {
    #[inline(always)]
    pub(super) fn new(width: usize) -> Self {
        let kernel = short_kernel(width);
        let heap = if kernel.is_some() { Vec::new() } else { vec![0; 4 * width + 1] };
        Self { width, kernel, stack: [0; 2 * SHORT_LIMBS + 1], heap }
    }

    #[inline(always)]
    fn limbs(&mut self) -> &mut [u64] {
        let all = if self.kernel.is_some() { &mut self.stack[..] } else { &mut self.heap };
        &mut all[..2 * self.width + 1]
    }

    #[inline(always)]
    pub(super) fn add_limb_product(&mut self, x: &[u64], y: &[u64]) -> Result<(), Error> {
        match self.kernel {
            Some(kernel) => kernel(&mut self.stack, x, y),
            None => return add_long_product(&mut self.heap, x, y),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn add_product<R: LentLimbs>(
        &mut self,
        x: &R,
        y: &R,
        cx: &R::Context,
    ) -> Result<(), Error> {
        self.add_limb_product(&x.lend(cx), &y.lend(cx))
    }

    #[inline]
    pub(super) fn double(&mut self) {
        shift_left(self.limbs(), 1);
    }

    /// Starts a sum, which is zero so far, with an element.
    #[inline(always)]
    pub(super) fn start<R: LentLimbs>(&mut self, x: &R, cx: &R::Context) {
        let (width, x) = (self.width, x.lend(cx));
        self.limbs()[if R::IS_MONTGOMERY { width } else { 0 }..][..width].copy_from_slice(&x);
    }

    /// The element for the sum, which is then zero again.
    #[inline(always)]
    pub(super) fn take<R: LimbResidue>(&mut self, cx: &R::Context) -> Result<R, Error> {
        let element = R::from_products(self.limbs(), cx);
        self.stack = [0; 2 * SHORT_LIMBS + 1];
        if self.kernel.is_none() {
            self.heap.fill(0);
        }
        element
    }
}

#[inline]
fn add_long_product(room: &mut [u64], x: &[u64], y: &[u64]) -> Result<(), Error> {
    let (sum, product) = room.split_at_mut(2 * x.len() + 1);
    limbs::mul_into(product, x, y)?;
    add_assign(sum, product);
    Ok(())
}

#[inline]
fn short_kernel(width: usize) -> Option<AddProduct> {
    macro_rules! on {
        ($row:expr) => {
            on!($row; 1 2 3 4 5 6 7 8)
        };
        ($row:expr; $($width:literal)*) => {
            match width {
                $($width => Some(|sum, x, y| {
                    $row.into_iter().for_each(|row| add_short_product::<$width>(row, sum, x, y));
                }),)*
                _ => None,
            }
        };
    }
    #[cfg(target_arch = "x86_64")]
    if crate::simd::carry::AdxRow::detect().is_some() {
        return on!(crate::simd::carry::AdxRow::detect());
    }
    on!(Some(PortableRow))
}

#[inline(always)]
fn add_short_product<const W: usize>(kernel: impl Row, sum: &mut [u64], x: &[u64], y: &[u64]) {
    let (low, high) = sum[..2 * W + 1].split_at_mut(W);
    let (strip, mut sums) = (x.first_chunk::<W>().expect("a residue has w limbs"), [0; STRIP]);
    for (slot, &factor) in low.iter_mut().zip(&y[..W]) {
        *slot = kernel.row(&mut sums, strip, factor, *slot);
    }
    let mut carry = false;
    for index in 0..W {
        (high[index], carry) = add_with_carry(high[index], sums[index], carry);
    }
    high[W] += u64::from(carry);
}

pub(super) fn dot<'a, R: LentLimbs + 'a>(
    mut pairs: impl Iterator<Item = (&'a R, &'a R)>,
    cx: &R::Context,
) -> Result<R, Error> {
    let mut sum = Sum::new(R::width(cx));
    pairs.try_for_each(|(x, y)| sum.add_product(x, y, cx))?;
    sum.take(cx)
}

/// Adds the product of each of `pairs` to its place in `sums`.
pub(super) fn add_each<'a, R: LentLimbs + 'a>(
    sums: &mut [R],
    pairs: impl Iterator<Item = (&'a R, &'a R)>,
    cx: &R::Context,
) -> Result<(), Error> {
    let mut sum = Sum::new(R::width(cx));
    for (slot, (x, y)) in sums.iter_mut().zip(pairs) {
        sum.start(slot, cx);
        sum.add_product(x, y, cx)?;
        *slot = sum.take(cx)?;
    }
    Ok(())
}

/// As [`crate::ring::sums::combine`].
pub(super) fn combine<R: LentLimbs>(
    x: &mut [R],
    y: &[R],
    gap: usize,
    factors: &[R; 3],
    cx: &R::Context,
) -> Result<(), Error> {
    let (mut sum, [s, c, d]) = (Sum::new(R::width(cx)), factors.each_ref().map(|x| x.lend(cx)));
    for (index, slot) in x.iter_mut().enumerate() {
        sum.add_limb_product(&slot.lend(cx), &s)?;
        sum.add_limb_product(&y[index].lend(cx), &c)?;
        if index >= gap {
            sum.add_limb_product(&y[index - gap].lend(cx), &d)?;
        }
        *slot = sum.take(cx)?;
    }
    Ok(())
}

/// Horner's rule in a power of `x`, with one reduction for each block of coefficients.
pub(super) fn eval<R: LentLimbs>(coeffs: &[R], x: &R, cx: &R::Context) -> Result<R, Error> {
    let (mut sum, mut table) = (Sum::new(R::width(cx)), Vec::new());
    if coeffs.len() >= EVALUATION_BY_BLOCKS {
        table.reserve(coeffs.len().isqrt());
        table.push(x.clone());
        for known in 1..coeffs.len().isqrt() {
            sum.add_product(&table[(known - 1) / 2], &table[known / 2], cx)?;
            table.push(sum.take(cx)?);
        }
    }
    // From x on.
    let powers = if table.is_empty() { std::slice::from_ref(x) } else { &table };
    let mut value: Option<R> = None;
    for block in coeffs.chunks(powers.len()).rev() {
        sum.start(&block[0], cx);
        block[1..]
            .iter()
            .chain(&value)
            .zip(powers)
            .try_for_each(|(c, power)| sum.add_product(c, power, cx))?;
        value = Some(sum.take(cx)?);
    }
    Ok(value.unwrap_or_else(|| R::zero_in(cx)))
}
