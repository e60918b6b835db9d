//! Sums, shifts and products.

use crate::error::{Error, MAX_LEN, try_resize};
use crate::kernel::binary::{self, word_at, xor_into};

/// The number of coefficients up to the leading one.
#[inline]
pub(crate) fn len(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

#[inline]
pub(crate) fn trim(a: &mut Vec<u64>) {
    while a.last() == Some(&0) {
        a.pop();
    }
}

/// Keeps the first `len` coefficients.
#[inline]
pub(crate) fn cut(a: &mut Vec<u64>, len: usize) {
    a.truncate(len.div_ceil(64));
    if let Some(top) = a.get_mut(len / 64) {
        *top &= (1 << (len % 64)) - 1;
    }
    trim(a);
}

/// Makes room for `len` coefficients.
#[inline]
pub(crate) fn resize_for(words: &mut Vec<u64>, len: usize) -> Result<(), Error> {
    if len > MAX_LEN { Err(Error::TooLong) } else { try_resize(words, len.div_ceil(64), 0) }
}

#[inline]
pub(crate) fn add(sum: &mut Vec<u64>, term: &[u64]) {
    xor_into(sum, term);
    sum.extend_from_slice(term.get(sum.len()..).unwrap_or_default());
    trim(sum);
}

/// Adds `terms`·x^`places` to `sums`, as far as that goes.
#[inline]
pub(crate) fn add_shifted(sums: &mut [u64], terms: &[u64], places: usize) {
    let mut carry = 0;
    for (sum, &term) in sums[places / 64..].iter_mut().zip(terms.iter().chain(&[0])) {
        let shifted = u128::from(term) << (places % 64);
        *sum ^= shifted as u64 | carry;
        carry = (shifted >> 64) as u64;
    }
}

/// Makes `out` the quotient of a by x^`places`.
#[inline]
pub(super) fn shift_down_into(out: &mut Vec<u64>, a: &[u64], places: usize) {
    let words = len(a).saturating_sub(places).div_ceil(64);
    out.clear();
    out.extend((0..words).map(|index| word_at(a, places + 64 * index)));
}

#[inline]
pub(crate) fn shifted_down(a: &[u64], places: usize) -> Vec<u64> {
    let mut quotient = Vec::new();
    shift_down_into(&mut quotient, a, places);
    quotient
}

/// The first `len` coefficients in the opposite order; `len` is not zero.
#[inline]
pub(super) fn reversed(a: &[u64], len: usize) -> Vec<u64> {
    let turned = |index| a.get(index).map_or(0, |word: &u64| word.reverse_bits());
    let mut words: Vec<u64> = (0..len.div_ceil(64)).rev().map(turned).collect();
    for index in 0..words.len() {
        words[index] = word_at(&words, 64 * index + len.wrapping_neg() % 64);
    }
    trim(&mut words);
    words
}

/// Makes `out` a·b; a square if they are one slice.
#[inline]
pub(crate) fn mul_into(out: &mut Vec<u64>, a: &[u64], b: &[u64]) -> Result<(), Error> {
    try_resize(out, a.len() + b.len(), 0)?;
    binary::mul_into(out, a, b)?;
    trim(out);
    Ok(())
}

#[inline]
pub(crate) fn product(a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let mut product = Vec::new();
    mul_into(&mut product, a, b).map(|()| product)
}
