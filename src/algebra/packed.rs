//! The door to packed bits, which the algebra modulo 2 goes through once, on the way in and out.

use super::dense::zeros;
use super::thresholds::PACKED;
use crate::error::Error;
use crate::kernel::{binary, bits};
use crate::ring::sums::word_modulus;
use crate::ring::{Makeup, Ring};

/// Whether the modulus is 2, and `len` coefficients repay packing.
#[inline(always)]
pub(super) fn packs<R: Ring>(len: usize, cx: &R::Context) -> bool {
    word_modulus::<R>(cx) == Some(2) && len >= PACKED
}

/// Reuses the storage of `words`.
pub(super) fn pack_into<R: Ring>(words: &mut Vec<u64>, a: &[R]) -> Result<(), Error> {
    bits::resize_for(words, a.len())?;
    if let Makeup::Words { view, .. } = R::MAKEUP {
        binary::pack(words, (view.read)(a));
    }
    bits::trim(words);
    Ok(())
}

pub(super) fn pack<R: Ring>(a: &[R]) -> Result<Vec<u64>, Error> {
    let mut words = Vec::with_capacity(4);
    pack_into(&mut words, a).map(|()| words)
}

/// Fills all of `out`.
pub(super) fn unpack_into<R: Ring>(out: &mut [R], words: &[u64]) {
    if let Makeup::Words { view, .. } = R::MAKEUP {
        binary::unpack((view.write)(out), words, 0);
    }
}

pub(super) fn unpack<R: Ring>(words: &[u64], cx: &R::Context) -> Result<Vec<R>, Error> {
    let mut coeffs = zeros(bits::len(words), cx)?;
    unpack_into(&mut coeffs, words);
    Ok(coeffs)
}

/// The quotient and the remainder, for a b that is not zero.
pub(super) fn div_rem<R: Ring>(
    a: &[R],
    b: &[R],
    cx: &R::Context,
) -> Result<(Vec<R>, Vec<R>), Error> {
    if let Makeup::Words { view, .. } = R::MAKEUP
        && a.len().max(b.len()) <= 64
    {
        let word = |f| (view.read)(f).iter().rfold(0, |word, bit| word << 1 | bit);
        let coeffs = |word: u64| {
            let mut coeffs = zeros(64 - word.leading_zeros() as usize, cx)?;
            (0..).zip((view.write)(&mut coeffs)).for_each(|(place, bit)| *bit = word >> place & 1);
            Ok::<_, Error>(coeffs)
        };
        let [quotient, rest] = bits::div_rem_word(word(a).into(), word(b));
        return Ok((coeffs(quotient)?, coeffs(rest)?));
    }
    let mut rest = pack(a)?;
    let quotient = bits::div_rem(&mut rest, &pack(b)?)?;
    Ok((unpack(&quotient, cx)?, unpack(&rest, cx)?))
}
