//! Long integers as balanced 16-bit digits.

use std::ops::Range;

use crate::Error;
use crate::kernel::chooser::LIMB_DIGITS as DIGITS;
use crate::simd::vector_kernel;
use crate::transform::Spectrum;
use crate::transform::exact_fft::{self, Codec, Digits, Point, gather, scatter};
use crate::transform::field::float64::to_integers;
use crate::transform::planner::Task;

const DIGIT_BITS: usize = 64 / DIGITS;

/// Digits are converted in runs of this many, which stay in L1.
const RUN: usize = 256;

/// `out = a·b` for limbs, with `a` the longer, by transforms of at most `max_len` digits.
pub(in crate::kernel) fn mul_limbs(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    max_len: usize,
) -> Result<bool, Error> {
    let task = &Task::new(DIGITS * a.len(), DIGITS * b.len(), 0, DIGITS * out.len() - 1);
    let mut codec =
        Limbs { run: Run([0; RUN]), operands: [a, b].map(bytemuck::cast_slice), out, carry: 0 };
    let is_done =
        exact_fft::run(task, (None, max_len), Digits::One, std::ptr::eq(a, b), &mut codec)?;
    codec.out[codec.out.len() - 1] = codec.carry as u64;
    Ok(is_done)
}

/// Reusable transforms for products modulo 2^(64·len) + 1.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct WrappedLimbs {
    digits: usize,
}

impl WrappedLimbs {
    /// For a power of two `len`. `None` unless typical operands are likely to round exactly, where
    /// `terms` is the sum, over a result's products, of the geometric mean of the two lengths.
    #[inline]
    pub(in crate::kernel) fn new(len: usize, terms: f64) -> Option<Self> {
        let (limits, digits) = (exact_fft::limits(), DIGITS * len);
        let norms = 1.1 * DIGITS as f64 * terms * (1u64 << (2 * DIGIT_BITS - 2)) as f64 / 3.0;
        ((limits.min_len..=limits.max_len).contains(&digits) && exact_fft::is_exact(digits, norms))
            .then_some(Self { digits })
    }

    /// Transforms at most `len` limbs, and returns the norm of their digits.
    pub(in crate::kernel) fn forward(self, out: &mut Spectrum, a: &[u64]) -> Result<f64, Error> {
        let operands = [bytemuck::cast_slice(a), &[]];
        let mut codec = Limbs { run: Run([0; RUN]), operands, out: &mut [], carry: 0 };
        exact_fft::prepare(self.digits, &mut codec, DIGITS * a.len(), out)
    }

    /// Writes `len` limbs of a sum of one or two products, and returns the carry out of them.
    /// `None` if `norms`, the sum of the products of the norms, is too large to round exactly.
    pub(in crate::kernel) fn dot_into(
        self,
        out: &mut [u64],
        pairs: &mut dyn Iterator<Item = [&Spectrum; 2]>,
        norms: f64,
    ) -> Result<Option<i128>, Error> {
        if !exact_fft::is_exact(self.digits, 1.05 * norms) {
            return Ok(None);
        }
        let mut codec = Limbs { run: Run([0; RUN]), operands: [&[]; 2], out, carry: 0 };
        exact_fft::dot(self.digits, pairs, &mut codec)?;
        Ok(Some(codec.carry))
    }
}

#[repr(C, align(64))]
struct Run([u64; RUN]);

struct Limbs<'a> {
    run: Run,
    operands: [&'a [i16]; 2],
    out: &'a mut [u64],
    carry: i128,
}

impl Codec for Limbs<'_> {
    fn load(&mut self, data: &mut [Point], operand: usize, range: Range<usize>) -> [f64; 2] {
        let (digits, mut squares) = (self.operands[operand], 0.0);
        for at in (0..range.len()).step_by(RUN) {
            let (run, data) = (&mut self.run.0[..RUN.min(range.len() - at)], &mut *data);
            squares += vector_kernel!(simd => {
                read_digits(bytemuck::cast_slice_mut(run), digits, range.start + at);
                scatter(simd, data, at, run, #[inline(always)] |digit| [digit])[0]
            });
        }
        [squares, 0.0]
    }

    fn store(&mut self, data: &[Point], task: &Task) {
        for done in (0..task.count).step_by(RUN) {
            let run = &mut self.run.0[..RUN.min(task.count - done)];
            let (out, carry) = (&mut *self.out, self.carry);
            self.carry = vector_kernel!(simd => {
                gather(simd, data, task.start + done, run, #[inline(always)] |[value]| to_integers(simd, value));
                sum_digits(out, bytemuck::cast_slice(run), task.at + done, carry)
            });
        }
    }
}

/// Balanced digits: each is read as signed, and takes the top bit of the one below as a carry.
/// The last keeps its own top bit, so that there are no more digits than before.
#[inline(always)]
fn read_digits(values: &mut [f64], digits: &[i16], from: usize) {
    let first = usize::from(from == 0);
    let (own, below) = (&digits[from + first..from + values.len()], &digits[from + first - 1..]);
    for ((value, &own), &below) in values[first..].iter_mut().zip(own).zip(below) {
        *value = f64::from(i32::from(own) - i32::from(below >> 15));
    }
    if from == 0 {
        values[0] = f64::from(digits[0]);
    }
    if from + values.len() == digits.len() && digits[digits.len() - 1] < 0 {
        values[values.len() - 1] += f64::from(1 << DIGIT_BITS);
    }
}

/// Adds the coefficients from index `at` on to `carry`, and writes out each limb that they complete.
/// Coefficients are below 2^46, by the rounding bound or, in a short product, by the digits' size.
/// So two neighbours fit a word.
#[inline(always)]
fn sum_digits(limbs: &mut [u64], values: &[i64], at: usize, mut carry: i128) -> i128 {
    let shifted = |values: &[i64], place: usize| {
        (place..)
            .zip(values)
            .map(|(place, &value)| i128::from(value) << (DIGIT_BITS * place))
            .sum::<i128>()
    };
    let (head, values) = values.split_at(values.len().min(at.wrapping_neg() % DIGITS));
    carry += shifted(head, at % DIGITS);
    if !head.is_empty() && (at + head.len()).is_multiple_of(DIGITS) {
        (limbs[at / DIGITS], carry) = (carry as u64, carry >> 64);
    }
    let (whole, tail) = values.as_chunks::<DIGITS>();
    if !whole.is_empty() {
        // Between limbs the carry is below 2^32.
        let mut short = carry as i64;
        for (limb, &[a, b, c, d]) in
            limbs[at.div_ceil(DIGITS)..][..whole.len()].iter_mut().zip(whole)
        {
            let low = a + (b << DIGIT_BITS) + short;
            let high = c + (d << DIGIT_BITS) + (low >> 32);
            (*limb, short) = (u64::from(low as u32) | (high as u64) << 32, high >> 32);
        }
        carry = short.into();
    }
    carry + shifted(tail, 0)
}
