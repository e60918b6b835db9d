//! Rows of limbs from the residues of a product.

use crate::simd::{Simd, kernel, view};
use crate::transform::crt::{Basis, Garner, MAX_PRIMES};
use crate::transform::field::float64::Float64;
use crate::transform::parallel;
use crate::transform::pipeline::{Residues, Sink};

/// Coefficients of `width` limbs, in two's complement modulo 2^(64·`width`).
pub(super) struct Rows<'a> {
    pub(super) limbs: &'a mut [u64],
    pub(super) width: usize,
}

impl Sink<Float64> for Rows<'_> {
    fn store(&mut self, residues: Residues<Float64>, at: usize, count: usize) {
        let width = self.width;
        let limbs = &mut self.limbs[at * width..][..count * width];
        parallel::for_each(
            size_of_val(limbs),
            limbs.chunks_mut(parallel::SHARE * width).enumerate(),
            |(share, limbs)| {
                let residues = residues.skip(share * parallel::SHARE);
                kernel!(simd => write_rows(simd, limbs, residues, width));
            },
        );
    }
}

#[inline(always)]
fn write_rows<S: Simd>(simd: S, limbs: &mut [u64], residues: Residues<Float64>, width: usize) {
    let mut garner = Garner::<_, S, MAX_PRIMES>::new(simd, residues);
    let (step, primes) = (garner.step(), residues.digits());
    for (group, rows) in limbs.chunks_mut(step * width).enumerate() {
        let digits: &[i64] = view(garner.integer_digits(group));
        // Constant sizes unroll the commonest case: products of words.
        match (primes, width) {
            (3, 3) => horner_rows(rows, digits, step, 3, 3),
            _ => horner_rows(rows, digits, step, primes, width),
        }
    }
}

#[inline(always)]
fn horner_rows(rows: &mut [u64], digits: &[i64], step: usize, primes: usize, width: usize) {
    for (lane, row) in rows.chunks_exact_mut(width).enumerate().take(step) {
        horner(
            row,
            primes,
            #[inline(always)]
            |prime| digits[prime * step + lane],
        );
    }
}

/// Evaluates mixed-radix digits from the top. The value so far is `row[..len]` below a signed `top`.
#[inline(always)]
fn horner(row: &mut [u64], primes: usize, digit: impl Fn(usize) -> i64) {
    let (mut top, mut len) = (digit(primes - 1), 0);
    for index in (0..primes.min(MAX_PRIMES) - 1).rev() {
        let prime = Float64::PRIMES[index].modulus();
        let mut carry = digit(index);
        for limb in &mut row[..len] {
            let sum = (u128::from(*limb) * u128::from(prime)) as i128 + i128::from(carry);
            (*limb, carry) = (sum as u64, (sum >> 64) as i64);
        }
        let sum = i128::from(top) * i128::from(prime as i64) + i128::from(carry);
        // The value is below 2^(50·digits) in size, which says when `top` no longer holds its rest.
        if 50 * (primes - index) > 64 * len + 63 && len + 1 < row.len() {
            (row[len], top) = (sum as u64, (sum >> 64) as i64);
            len += 1;
        } else {
            top = sum as i64;
        }
    }
    for limb in &mut row[len..] {
        (*limb, top) = (top as u64, top >> 63);
    }
}
