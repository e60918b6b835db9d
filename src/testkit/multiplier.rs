//! The contract of [`Multiplier`].

use super::{Failure, check_samples, require};
use crate::Error;
use crate::ring::{Multiplier, Ring};

/// Holds `multiplier` against the definition of the product, on operands drawn from the `samples`.
///
/// It tries every pair of lengths up to 8, lengths around each power of two up to `max_len`,
/// unbalanced operands, squares, operands that end in zeros, and windows inside and past the
/// product, always into dirty output. It costs some tens of schoolbook products of `max_len`.
///
/// ```
/// use ringpoly::{mul::Karatsuba, testkit::check_multiplier};
/// check_multiplier(&Karatsuba::with_base_case(2), &[-7i64, 1, 30], 40, &())?;
/// # Ok::<(), ringpoly::testkit::Failure>(())
/// ```
///
/// # Errors
/// The first [`Failure`], which may be an error from the multiplier; also if there is no sample,
/// the ring is not exact, or the samples are so large that the definition overflows.
pub fn check_multiplier<R: Ring>(
    multiplier: &(impl Multiplier<R> + ?Sized),
    samples: &[R],
    max_len: usize,
    cx: &R::Context,
) -> Result<(), Failure> {
    check_samples(samples, cx)?;
    let mut state = 1u64;
    let mut draw = |len: usize| -> Vec<R> {
        let mut next = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            samples[(state >> 33) as usize % samples.len()].clone()
        };
        (0..len).map(|_| next()).collect()
    };
    for (a_len, b_len) in length_pairs(max_len) {
        let (a, mut b) = (draw(a_len), draw(b_len));
        check_windows(&a, &b, cx, |out, start| multiplier.mul_into(out, start, &a, &b, cx))?;
        if a_len == b_len {
            check_windows(&a, &a, cx, |out, start| multiplier.square_into(out, start, &a, cx))?;
            b[b_len / 2..].fill(R::zero_in(cx));
            check_windows(&a, &b, cx, |out, start| multiplier.mul_into(out, start, &a, &b, cx))?;
        }
    }
    Ok(())
}

fn length_pairs(max_len: usize) -> impl Iterator<Item = (usize, usize)> {
    let short = 0..=max_len.min(8);
    let short_pairs = short.clone().flat_map(move |a| short.clone().map(move |b| (a, b)));
    let near_powers =
        (3..usize::BITS).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
    let long = near_powers.take_while(move |&len| len < max_len).chain([max_len]);
    short_pairs.chain(long.flat_map(|len| [(len, len), (len, len / 2), (len / 5, len)]))
}

fn by_definition<R: Ring>(a: &[R], b: &[R], cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut product = vec![R::zero_in(cx); a.len() + b.len() + 3];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j].try_add_assign_in(&x.try_mul_in(y, cx)?, cx)?;
        }
    }
    Ok(product)
}

fn check_windows<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
    write: impl Fn(&mut [R], usize) -> Result<(), Error>,
) -> Result<(), Failure> {
    let lengths = format!("lengths {} and {}", a.len(), b.len());
    let failure = |law, error| Failure { law, witness: format!("{lengths}: {error}") };
    let expected = by_definition(a, b, cx)
        .map_err(|error| failure("the samples' products fit the ring", error))?;
    let (len, end) = ((a.len() + b.len()).saturating_sub(1), expected.len());
    let windows = [
        0..len,
        0..len / 2,
        len / 2..len,
        len / 3..2 * len / 3,
        len / 2..len / 2 + 1,
        0..end,
        len + 1..end,
        1..1,
    ];
    for window in windows {
        let mut out = vec![R::one_in(cx); window.len()];
        write(&mut out, window.start).map_err(|error| failure("the multiplier succeeds", error))?;
        for (index, found) in window.clone().zip(&out) {
            require(*found == expected[index], "the multiplier writes the product", || {
                let expected = &expected[index];
                format!(
                    "{lengths}, window {window:?}: coefficient {index} is {found:?}, not {expected:?}"
                )
            })?;
        }
    }
    Ok(())
}
