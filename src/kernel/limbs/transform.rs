//! Integer products: the limbs are a polynomial, and the product is its value at 2^64.

use crate::error::{Error, MAX_LEN, try_vec};
use crate::kernel::chooser::{Product, Route, Target};
use crate::kernel::fft_digits;
use crate::kernel::flat::{Flat, power_of_two};
use crate::simd::{Simd, autovectorize, kernel, view};
use crate::transform::crt::{Basis, Garner};
use crate::transform::exact_fft::estimate::Approximate;
use crate::transform::field::float64::Float64;
use crate::transform::parallel;
use crate::transform::pipeline::{Channels, Residues, Sink, Source};
use crate::transform::planner::Task;
use crate::word::limbs::add_assign;

/// `out = a·b` by transforms; a square if `a` and `b` are one slice. `out` is as long as both
/// together, and neither is empty.
pub(crate) fn mul_limbs_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    if out.len() > MAX_LEN {
        return Err(Error::TooLong);
    }
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let bytes = size_of_val(out);
    let Some(len) = parallel::piece_len(out.len(), b.len(), bytes) else {
        return mul_piece_into(out, a, b);
    };
    // Each piece of a but the last stops short by b's length, so that no two products overlap.
    parallel::try_for_each(bytes, out.chunks_mut(len).enumerate(), |(index, out)| {
        let piece = &a[index * len..][..out.len() - b.len()];
        mul_piece_into(out, piece, b)
    })?;
    let mut bridge = try_vec(0, 2 * b.len())?;
    for end in (len..out.len()).step_by(len) {
        mul_piece_into(&mut bridge, &a[end - b.len()..end], b)?;
        add_assign(&mut out[end - b.len()..], &bridge);
    }
    Ok(())
}

/// With `a` the longer.
fn mul_piece_into(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let task = Task::new(a.len(), b.len(), 0, out.len() - 1);
    let mut product = Product::new(Target::Limbs, task, power_of_two(2 * 63));
    // The top limbs may be twice as large as the others, which adds as much as three terms.
    product.bound += 3.0 * product.sizes;
    if product.bound > Float64::CAPACITIES[2] {
        // By Cauchy–Schwarz, which is three times tighter on typical limbs. No fewer primes are summed.
        product.bound = (norm(a) * norm(b)).clamp(Float64::CAPACITIES[2], product.bound);
    }
    product.follow(|route| {
        let (primes, reach) = match route {
            Route::Complex(_, max_len) => return fft_digits::mul_limbs(out, a, b, max_len),
            Route::Primes(primes) => (primes, None),
            Route::Estimated(primes, reach) => (primes, Some(reach)),
            _ => return Err(Error::TooLong),
        };
        let (b, mut sink) =
            ((!std::ptr::eq(a, b)).then_some(Balanced(b)), Carries { limbs: out, carry: 0 });
        let channels = Channels::new(primes.list());
        let is_done =
            channels.attempt(&product.task, None, reach, &Balanced(a), b.as_ref(), &mut sink)?;
        sink.limbs[product.task.count] = sink.carry as u64;
        Ok(is_done)
    })
}

/// An upper bound on the Euclidean norm of the [`Balanced`] limbs, to within rounding.
fn norm(limbs: &[u64]) -> f64 {
    let ceiling = |limb: u64| ((limb as i64).unsigned_abs() >> 49) + 2;
    let top = 1 << (2 * (64 - 49));
    let squares = limbs.iter().map(|&limb| ceiling(limb) * ceiling(limb)).sum::<u64>();
    ((squares + top) as f64).sqrt() * power_of_two(49)
}

/// Limbs within ±2^63, which have a quarter of the mean square: each is read as signed, and takes
/// the top bit of the one below as a carry. The last stays unsigned, so that there are no more.
struct Balanced<'a>(&'a [u64]);

impl Balanced<'_> {
    /// Has `convert` read the limbs from index `from` on, in runs that stay in L1, and adds the carries.
    fn read(&self, target: &mut [f64], from: usize, convert: &dyn Fn(Flat, &mut [f64], usize)) {
        const RUN: usize = 1024;
        let (limbs, last) = (self.0, self.0.len() - 1);
        for (run, from) in target.chunks_mut(RUN).zip((from..).step_by(RUN)) {
            convert(Flat::signed(limbs, 1), run, from);
            if from + run.len() > last {
                convert(Flat::unsigned(limbs, 1), &mut run[last - from..], last);
            }
            let (run, below) = (&mut run[usize::from(from == 0)..], &limbs[from.max(1) - 1..]);
            autovectorize(
                #[inline(always)]
                || {
                    for (value, &below) in run.iter_mut().zip(below) {
                        *value += f64::from_bits((below as i64 >> 63) as u64 & 1f64.to_bits());
                    }
                },
            );
        }
    }
}

impl Source<Float64> for Balanced<'_> {
    fn load(&self, field: &Float64, target: &mut [f64], from: usize) {
        self.read(target, from, &|flat, run, from| flat.load(field, run, from));
    }
}

/// The carry is a second rounding, and only of a value above 2^53.
impl Approximate for Balanced<'_> {
    fn approximate(&self, target: &mut [f64], from: usize) {
        self.read(target, from, &|flat, run, from| flat.approximate(run, from));
    }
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
    if residues.digits() == 3 {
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
