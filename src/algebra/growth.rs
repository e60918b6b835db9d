//! Foreseeing a result too large to hold, in rings whose elements allocate and cannot say no.

use std::mem::needs_drop;

use super::rings::{is_modular, require_len};
use crate::error::Error;
use crate::memory::{require_bits, require_bytes};
use crate::poly::product::size::Size;
use crate::ring::Ring;

/// The terms of the first trial, and the ratio of one trial's length to the last one's.
const FIRST_TRIAL: usize = 16;
const TRIAL_RATIO: usize = 8;

/// A series that cannot pass this many bits is not tried first.
const SMALL_BITS: f64 = (1u64 << 29) as f64;

/// A trial of this many bits, and several times the input's, is long enough to refuse on. A
/// shorter one may show growth that soon ends, as that of (1 + x)^1000 does.
const TELLING_BITS: f64 = (1u64 << 21) as f64;

/// Refuses `len` coefficients that could not be held, before any work is done towards them.
#[inline]
pub(super) fn require_room<R: Ring>(len: usize, cx: &R::Context) -> Result<(), Error> {
    require_len(len)?;
    let is_worth_asking = const { needs_drop::<R>() } && len > FIRST_TRIAL * TRIAL_RATIO;
    let modulus = is_worth_asking.then(|| R::characteristic_in(cx)).flatten();
    // Residues of a long modulus are copied, in a few lists, by code that cannot fail.
    let apart = modulus.map_or(0, |modulus| 4 * (modulus.bits() / 8) as usize);
    require_bytes(len.saturating_mul(size_of::<R>().max(apart)))
}

/// The first `len` terms of a series made from `inputs`, where `terms(n)` gives the first n.
/// Where numbers grow, short trials come first, and their growth is carried on to `len`.
#[inline]
pub(super) fn foreseen<R: Ring>(
    len: usize,
    inputs: &[&[R]],
    cx: &R::Context,
    terms: impl Fn(usize) -> Result<Vec<R>, Error>,
) -> Result<Vec<R>, Error> {
    foresee(len, inputs, cx, &terms)?;
    terms(len)
}

/// The trials of [`foreseen`].
#[inline]
pub(super) fn foresee<R: Ring>(
    len: usize,
    inputs: &[&[R]],
    cx: &R::Context,
    terms: &dyn Fn(usize) -> Result<Vec<R>, Error>,
) -> Result<(), Error> {
    require_room::<R>(len, cx)?;
    if const { !needs_drop::<R>() } || len < FIRST_TRIAL * TRIAL_RATIO || is_modular::<R>(cx) {
        return Ok(());
    }
    let input = inputs.iter().map(|input| Size::of(input, cx)).fold(Size::default(), Size::join);
    let step = input.longest + (len as f64).log2();
    if (len as f64).powi(2) * step < SMALL_BITS && input.inner_degree == 0 {
        return Ok(());
    }
    let mut tried = FIRST_TRIAL;
    loop {
        let trial = terms(tried)?;
        let [half, whole] = [trial.len().min(tried / 2), trial.len()]
            .map(|count| Size::of(&trial[..count], cx).bits.max(1.0));
        // From a series that has ended up to one whose terms lengthen steadily.
        let order = (whole / half).log2().min(2.0);
        match require_bits(whole * (len as f64 / tried as f64).powf(order)) {
            Ok(()) if tried * TRIAL_RATIO > len / TRIAL_RATIO => return Ok(()),
            Ok(()) => tried *= TRIAL_RATIO,
            Err(_) if whole < TELLING_BITS.max(4.0 * input.bits) && tried < len / 2 => tried *= 2,
            refusal => return refusal,
        }
    }
}
