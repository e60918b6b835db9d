//! Rows of limbs from the residues of a product.

use crate::simd::{Isa, Simd, dispatch, view};
use crate::transform::crt::{Garner, MAX_PRIMES, PRIMES};
use crate::transform::field::double::Double;
use crate::transform::parallel;
use crate::transform::pipeline::{Residues, Sink};

/// Coefficients of `width` limbs, in two's complement modulo 2^(64·`width`).
pub(super) struct Rows<'a> {
    pub(super) limbs: &'a mut [u64],
    pub(super) width: usize,
}

impl Sink<Double> for Rows<'_> {
    fn store(&mut self, residues: Residues<Double>, at: usize, count: usize) {
        let (width, primes) = (self.width, residues.scales.len());
        let limbs = &mut self.limbs[at * width..][..count * width];
        parallel::for_each(
            size_of_val(limbs),
            limbs.chunks_mut(parallel::SHARE * width).enumerate(),
            |(share, limbs)| {
                let residues = residues.skip(share * parallel::SHARE);
                // Constant sizes unroll the commonest cases.
                dispatch!(Isa::current(), simd => simd.vectorize(#[inline(always)] move || match (primes, width) {
                    (1, 1) => write_rows(simd, limbs, residues, 1, 1),
                    (2, 1) => write_rows(simd, limbs, residues, 2, 1),
                    (3, 1) => write_rows(simd, limbs, residues, 3, 1),
                    (3, 3) => write_rows(simd, limbs, residues, 3, 3),
                    _ => write_rows(simd, limbs, residues, primes, width),
                }));
            },
        );
    }
}

#[inline(always)]
fn write_rows<S: Simd>(
    simd: S,
    limbs: &mut [u64],
    residues: Residues<Double>,
    primes: usize,
    width: usize,
) {
    let step = Garner::<S>::STEP;
    let mut garner = Garner::new(simd, residues);
    for (index, rows) in limbs.chunks_mut(step * width).enumerate() {
        let digits: &[i64] = view(garner.integer_digits(index * step, primes));
        for (lane, row) in rows.chunks_exact_mut(width).enumerate().take(step) {
            horner(
                row,
                primes,
                #[inline(always)]
                |prime| digits[prime * step + lane],
            );
        }
    }
}

/// Evaluates mixed-radix digits from the top. The value so far is `row[..len]` below a signed `top`.
#[inline(always)]
fn horner(row: &mut [u64], primes: usize, digit: impl Fn(usize) -> i64) {
    let (mut top, mut len) = (digit(primes - 1), 0);
    for index in (0..primes.min(MAX_PRIMES) - 1).rev() {
        let prime = PRIMES[index].modulus();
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
