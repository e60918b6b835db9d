//! Plonky3 has vector code only under `target-cpu=native`, which ringpoly must not get. So the
//! script `prepare` builds it as a shared library, and the board's `plonky3.rs` calls that.

use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_matrix::Matrix;
use p3_matrix::bitrev::BitReversibleMatrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;

/// One call of a transform. It writes its result, by rows in natural order, if it is given room.
type Job = Box<dyn FnMut(Option<&mut [u64]>)>;

/// `is_reversed` says that `D` leaves its rows in bit-reversed order, where they then stay.
fn job<F, D>(words: &[u64], width: usize, added_bits: usize, is_reversed: bool) -> Job
where
    F: TwoAdicField + PrimeField64,
    D: TwoAdicSubgroupDft<F> + 'static,
{
    let (dft, input) = (D::default(), words.iter().map(|&x| F::from_u64(x)).collect::<Vec<F>>());
    let mut buffer = input.clone();
    Box::new(move |out| {
        let mut values = std::mem::take(&mut buffer);
        let result = if added_bits == 0 {
            dft.dft_batch(RowMajorMatrix::new(values, width))
        } else {
            values.clear();
            values.extend_from_slice(&input);
            dft.coset_lde_batch(RowMajorMatrix::new(values, width), added_bits, F::GENERATOR)
        };
        if let Some(out) = out {
            out.iter_mut().zip(result.rows().flatten()).for_each(|(x, y)| *x = y.as_canonical_u64());
        }
        buffer = if is_reversed {
            result.bit_reverse_rows().to_row_major_matrix().values
        } else {
            result.to_row_major_matrix().values
        };
    })
}

fn any_field<F>(method: usize, words: &[u64], width: usize, added_bits: usize) -> Option<Job>
where
    F: TwoAdicField + PrimeField64,
{
    Some(match method {
        0 => job::<F, Radix2DitParallel<F>>(words, width, added_bits, true),
        1 => job::<F, Radix2DFTSmallBatch<F>>(words, width, added_bits, false),
        2 => job::<F, Radix2Bowers>(words, width, added_bits, false),
        _ => return None,
    })
}

/// The forward transform of `width` columns, or with `added_bits` their extension to the coset of
/// the field's generator. Methods are numbered from 0; past the last, the result is null.
///
/// # Safety
/// `words` points to `len` words, which are the rows of the matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plonky3_new(
    prime: u64,
    method: usize,
    words: *const u64,
    len: usize,
    width: usize,
    added_bits: usize,
) -> Option<Box<Job>> {
    // SAFETY: the caller's contract.
    let words = unsafe { std::slice::from_raw_parts(words, len) };
    let job = match (prime, method) {
        (BabyBear::ORDER_U64, 3) => {
            job::<BabyBear, RecursiveDft<BabyBear>>(words, width, added_bits, true)
        }
        (BabyBear::ORDER_U64, _) => any_field::<BabyBear>(method, words, width, added_bits)?,
        (Goldilocks::ORDER_U64, _) => any_field::<Goldilocks>(method, words, width, added_bits)?,
        _ => return None,
    };
    Some(Box::new(job))
}

/// # Safety
/// `out` points to `len` words, unless `len` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn plonky3_run(job: &mut Job, out: *mut u64, len: usize) {
    // SAFETY: the caller's contract.
    job((len > 0).then(|| unsafe { std::slice::from_raw_parts_mut(out, len) }));
}

#[unsafe(no_mangle)]
pub extern "C" fn plonky3_free(_: Box<Job>) {}
