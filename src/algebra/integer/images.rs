//! Integers by their residues modulo word primes: the primes, and the way to them and back.

use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::BigInt;

use crate::coeff::{Modulus, Zn};
use crate::error::Error;
use crate::kernel::integer::{self, Divisor};
use crate::memory::try_collect;
use crate::ring::Ring;

/// The bits that each of the [`primes`] is sure to give.
pub(in crate::algebra) const PRIME_BITS: u64 = 49;

pub(in crate::algebra) const OUT_OF_PRIMES: Error =
    Error::LimitExceeded { what: "the number of bits in the result", limit: 1 << 29 };

/// The candidates that are tested together, and the runs of them whose primes are kept.
const RUN: u64 = 256;
const KEPT_RUNS: usize = 256;

/// Values of up to this many bits are reduced by each prime directly.
const DIRECT_BITS: u64 = 1 << 15;

/// The primes between 2^49 and 2^50 with roots of unity of order 2^20, so that one transform serves
/// a product, from the top down.
#[inline]
pub(in crate::algebra) fn primes() -> impl Iterator<Item = Modulus> {
    static KEPT: [OnceLock<Vec<Modulus>>; KEPT_RUNS] = [const { OnceLock::new() }; KEPT_RUNS];
    (0..(1 << 29) / RUN).flat_map(|run| {
        let search = || {
            let candidates = (1..=RUN).map(|k| ((1 << 30) - run * RUN - k) << 20 | 1);
            candidates.filter_map(|n| Modulus::new(n).ok()).filter(Modulus::is_prime).collect()
        };
        let found: Cow<[Modulus]> = match KEPT.get(run as usize) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(search)),
            None => Cow::Owned(search()),
        };
        (0..found.len()).map(move |index| found[index])
    })
}

#[inline]
pub(in crate::algebra) fn reduce(values: &[BigInt], p: &Modulus) -> Result<Vec<Zn>, Error> {
    let zero = Zn::zero_in(p);
    try_collect(values.iter().map(|value| Zn::from_bigint_in(value, p).unwrap_or(zero)))
}

/// Calls `visit` on runs of `primes`, each a multiple of 8 long but the last, with lists that are
/// congruent to these modulo each prime of the run. Long values go down a tree of remainders.
#[inline]
pub(in crate::algebra) fn by_runs<P, const N: usize>(
    primes: &[P],
    value: &impl Fn(&P) -> u64,
    lists: [&[BigInt]; N],
    visit: &mut impl FnMut(&[P], [&[BigInt]; N]) -> Result<(), Error>,
) -> Result<(), Error> {
    let Some(first) = primes.first() else { return Ok(()) };
    let bits = lists.iter().copied().flatten().map(BigInt::bits).max().unwrap_or(0);
    let run_bits = u64::from(value(first).ilog2() + 1) * primes.len() as u64;
    if bits.min(run_bits) <= DIRECT_BITS {
        return visit(primes, lists);
    }
    for half in primes.chunks(primes.len().div_ceil(16) * 8) {
        if bits <= run_bits / 2 {
            by_runs(half, value, lists, visit)?;
            continue;
        }
        let modulus =
            Divisor::new(&integer::product(half.iter().map(|p| BigInt::from(value(p))))?)?;
        let mut rests = [const { Vec::new() }; N];
        for (rest, list) in rests.iter_mut().zip(lists) {
            *rest = list.iter().map(|x| Ok(modulus.div_rem(x)?.1)).collect::<Result<_, Error>>()?;
        }
        by_runs(half, value, rests.each_ref().map(Vec::as_slice), visit)?;
    }
    Ok(())
}
