//! The bits of π at one place, by the formula of Bailey, Borwein and Plouffe, in machine words:
//!
//! ```text
//! π = Σ (4/(8j + 1) - 2/(8j + 4) - 1/(8j + 5) - 1/(8j + 6)) / 16^j
//! ```

use ringpoly::num_bigint::BigUint;
use ringpoly::{Error, int};

use crate::chudnovsky::Progress;

/// Up to here the formula's denominators fit 32 bits.
pub const MOST_DIGITS: u64 = 600_000_000;

/// Whether `digits`, the 3 and those after the point, give the bits that π has at their far end.
/// A fault in any digit changes those bits.
pub fn ends_like_pi(digits: &str, progress: Progress) -> Result<bool, Error> {
    progress("check", 0.0);
    let count = digits.len() as u64 - 1;
    // The last digit is then worth at least 2^36 of the 2^64 parts that are compared.
    let place = ((count as f64 * 10f64.log2()) as u64).saturating_sub(24) / 4;
    let scaled = int::parse::<BigUint>(digits)? << (4 * place + 64);
    let ours = int::div_rem(&scaled, &int::pow(&BigUint::from(10u8), count)?)?.0;
    let ours = ours.iter_u64_digits().next().unwrap_or(0);

    let last_digit = (4.0 * place as f64 + 64.0 - count as f64 * 10f64.log2()).exp2();
    let rounding = 4.0 * (place + 20) as f64;
    let cut_off = fraction_at(place, progress).wrapping_sub(ours) as i64 as f64;
    Ok((-rounding..last_digit + rounding).contains(&cut_off))
}

/// The fractional part of π·16^`place`, in 64 bits. Each term is off by less than 4 of the lowest.
fn fraction_at(place: u64, progress: Progress) -> u64 {
    let mut sum = 0u64;
    for j in 0..place + 16 {
        if j.is_multiple_of(1 << 16) {
            progress("check", j as f64 / (place + 16) as f64);
        }
        let bottoms = [1, 4, 5, 6].map(|offset| 8 * j + offset);
        let tops = match place.checked_sub(j) {
            Some(exponent) => powers_of_two(4 * exponent, bottoms).map(|top| u128::from(top) << 64),
            None => [1 << (64 - 4 * (j - place)); 4],
        };
        for ((top, bottom), weight) in tops.into_iter().zip(bottoms).zip([4i64, -2, -1, -1]) {
            sum = sum.wrapping_add(((top / u128::from(bottom)) as u64).wrapping_mul(weight as u64));
        }
    }
    sum
}

/// Numbers congruent to 2^`exponent`, side by side so that their divisions overlap.
fn powers_of_two(exponent: u64, moduli: [u64; 4]) -> [u64; 4] {
    let mut powers = [1; 4];
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        for (power, modulus) in powers.iter_mut().zip(moduli) {
            let doubled = (*power * *power % modulus) << (exponent >> bit & 1);
            *power = doubled.min(doubled.wrapping_sub(modulus));
        }
    }
    powers
}

#[cfg(test)]
mod tests {
    use super::ends_like_pi;
    use crate::chudnovsky::digits_of_pi;

    #[test]
    fn the_digits_pass_and_any_changed_one_fails() {
        let digits = |count| digits_of_pi(count, &mut |_, _| ()).unwrap();
        assert_eq!(digits(20), "314159265358979323846");
        for count in [1, 2, 9, 100, 761, 767, 5000] {
            let right = digits(count);
            assert!(ends_like_pi(&right, &mut |_, _| ()).unwrap(), "{count}");
            for place in [1, right.len() / 2, right.len() - 1] {
                let mut wrong = right.clone().into_bytes();
                wrong[place] ^= 1;
                let wrong = String::from_utf8(wrong).unwrap();
                assert!(!ends_like_pi(&wrong, &mut |_, _| ()).unwrap(), "{place} of {count}");
            }
        }
    }
}
