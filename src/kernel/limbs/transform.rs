//! Integer products: the limbs are a polynomial, and the product is its value at 2^64.

use crate::error::{Error, MAX_LEN};
use crate::kernel::costs::crossovers;
use crate::kernel::fft_digits::{self, Rival};
use crate::kernel::flat::Flat;
use crate::simd::{Simd, kernel, view};
use crate::transform::crt::{Basis, Garner};
use crate::transform::field::float64::Float64;
use crate::transform::parallel;
use crate::transform::pipeline::{Channels, Residues, Sink};
use crate::transform::planner::Task;

/// `out = a·b` by transforms; a square if `a` and `b` are one slice. `out` is as long as both
/// together, and neither is empty.
pub(crate) fn mul_limbs_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    if out.len() > MAX_LEN {
        return Err(Error::TooLong);
    }
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (task, is_square) = (Task::new(a.len(), b.len(), 0, out.len() - 1), std::ptr::eq(a, b));
    if fft_digits::mul_limbs(out, a, b, Rival { task: &task, cost: 3 * crossovers().prime50_cost })?
    {
        return Ok(());
    }
    let mut primes = Float64::primes_for(b.len() as f64 * 2f64.powi(128));
    if primes.is_none_or(|primes| primes.len() > 3) {
        // By Cauchy–Schwarz, which is three times tighter on typical limbs.
        primes =
            Float64::primes_for(norm(a) * norm(b)).filter(|primes| primes.len() == 3).or(primes);
    }
    let primes = primes.ok_or(Error::TooLong)?;
    let (a, b) = (Flat::unsigned(a, 1), Flat::unsigned(b, 1));
    let mut sink = Carries { limbs: out, carry: 0 };
    Channels::new(primes).run(&task, &a, if is_square { None } else { Some(&b) }, &mut sink)?;
    sink.limbs[task.count] = sink.carry as u64;
    Ok(())
}

/// An upper bound on the Euclidean norm, to within rounding.
fn norm(limbs: &[u64]) -> f64 {
    let ceiling = |limb: u64| (limb >> 49) + 1;
    (limbs.iter().map(|&limb| ceiling(limb) * ceiling(limb)).sum::<u64>() as f64).sqrt()
        * 2f64.powi(49)
}

/// Sums the coefficients into limbs as they arrive, in order.
struct Carries<'a> {
    limbs: &'a mut [u64],
    /// What is owed to the next limbs; below 2^98 in size.
    carry: i128,
}

impl Sink<Float64> for Carries<'_> {
    fn store(&mut self, residues: Residues<Float64>, at: usize, count: usize) {
        let limbs = &mut self.limbs[at..at + count];
        let bytes = size_of_val(limbs);
        if !parallel::is_shared(bytes) {
            self.carry = carry_through(limbs, residues, self.carry);
            return;
        }
        let mut carries = vec![0; count.div_ceil(parallel::SHARE)];
        parallel::for_each(
            bytes,
            limbs.chunks_mut(parallel::SHARE).zip(&mut carries).enumerate(),
            |(share, (limbs, carry))| {
                *carry = carry_through(limbs, residues.skip(share * parallel::SHARE), *carry);
            },
        );
        for (limbs, own) in limbs.chunks_mut(parallel::SHARE).zip(carries) {
            for limb in limbs {
                if self.carry == 0 {
                    break;
                }
                let sum = self.carry + i128::from(*limb);
                (*limb, self.carry) = (sum as u64, sum >> 64);
            }
            self.carry += own;
        }
    }
}

fn carry_through(limbs: &mut [u64], residues: Residues<Float64>, carry: i128) -> i128 {
    if residues.scales.len() == 3 {
        kernel!(simd => sum_digits::<_, false>(simd, limbs, residues, carry))
    } else {
        kernel!(simd => sum_digits::<_, true>(simd, limbs, residues, carry))
    }
}

/// A coefficient is d0 + p0·(d1 + p1·d2) + p0·p1·p2·d3, and below 2^161 however many primes there
/// are, so that |d3| < 2^12.
#[inline(always)]
fn sum_digits<S: Simd, const FOURTH: bool>(
    simd: S,
    limbs: &mut [u64],
    residues: Residues<Float64>,
    mut carry: i128,
) -> i128 {
    let [p0, p1, p2] = [0, 1, 2].map(|index| Float64::PRIMES[index].modulus() as i64);
    let mut garner = Garner::<_, S, 4>::new(simd, residues);
    let step = garner.step();
    for (index, limbs) in limbs.chunks_mut(step).enumerate() {
        let digits: &[i64] =
            &view(garner.integer_digits(index))[..step * (3 + usize::from(FOURTH))];
        for (lane, limb) in limbs.iter_mut().enumerate().take(step) {
            let digit = |prime: usize| digits[prime * step + lane];
            let top = if FOURTH { digit(2) + digit(3) * p2 } else { digit(2) };
            let upper = i128::from(top) * i128::from(p1) + i128::from(digit(1));
            let low = (u128::from(upper as u64) * u128::from(p0 as u64)) as i128
                + i128::from(digit(0))
                + carry;
            *limb = low as u64;
            carry = (low >> 64) + i128::from((upper >> 64) as i64) * i128::from(p0);
        }
    }
    carry
}
