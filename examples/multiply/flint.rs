//! FLINT's format: the length, the modulus if there is one, two spaces, and the coefficients.

use ringpoly::num_bigint::BigUint;
use ringpoly::{TextRing, int};

use crate::table;

/// `None` if the text is not spaced in just this way.
pub fn read<R: TextRing>(text: &str, cx: &R::Context) -> Option<Result<Vec<R>, String>> {
    let line = text.trim();
    let (header, body) = line.split_once("  ")?;
    let (len, modulus) = header.split_once(' ').map_or((header, None), |(a, b)| (a, Some(b)));
    let is_digits = |word: &str| !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit());
    let is_number = |word: &&str| word.trim_start_matches('-').splitn(2, '/').all(is_digits);
    let words: Vec<&str> = body.split(' ').collect();
    if !is_digits(len) || !modulus.is_none_or(is_digits) || !words.iter().all(is_number) {
        return None;
    }
    let modulus = modulus.map(int::parse::<BigUint>).transpose().ok()?;
    if let Some(modulus) = &modulus {
        let is_reduced = |word: &&str| int::parse(word).is_ok_and(|n: BigUint| n < *modulus);
        words.iter().all(is_reduced).then_some(())?;
    }
    if len.parse() != Ok(words.len()) {
        let fix = "for a row of coefficients, space them evenly";
        let cause = format!(
            "FLINT's format with the length {len}, but {} coefficients; {fix}",
            words.len()
        );
        return (!is_aligned(&words)).then_some(Err(cause));
    }
    if let Some(modulus) = modulus.filter(|n| R::characteristic_in(cx).as_ref() != Some(n)) {
        return Some(Err(format!("FLINT's format with a modulus: use --ring mod:{modulus}")));
    }
    Some(words.iter().map(|word| table::coefficient(word, cx)).collect())
}

/// Whether the two spaces pad the first word to the width of the others, as in `1  2 -3`.
fn is_aligned(words: &[&str]) -> bool {
    words[1..].iter().all(|word| word.len() == words[0].len() + 1)
}
