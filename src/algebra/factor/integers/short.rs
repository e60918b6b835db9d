//! Quadratics and cubics with short coefficients, in machine integers.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::kernel::bigints::scalars::{from_word, small};
use crate::poly::Poly;

/// Up to these many bits a coefficient, nothing below passes 2^127.
const QUADRATIC_BITS: u64 = 61;
const CUBIC_BITS: u64 = 39;

/// Adds the irreducible factors of f, which has a constant term, with their multiplicities. Hands f
/// back if it is not of this kind.
#[inline]
pub(super) fn push_factors(
    f: Poly<BigInt>,
    found: &mut Vec<(Poly<BigInt>, usize)>,
) -> Option<Poly<BigInt>> {
    let most_bits = match f.degree() {
        Some(2) => QUADRATIC_BITS,
        Some(3) => CUBIC_BITS,
        _ => return Some(f),
    };
    let mut words = [0; 4];
    for (word, coeff) in words.iter_mut().zip(f.iter()) {
        match small(coeff) {
            Some(value) if value.unsigned_abs() >> most_bits == 0 => *word = value,
            _ => return Some(f),
        }
    }
    let mut push = |coeffs: &[i64]| {
        let factor: Poly<BigInt> = coeffs.iter().map(|&coeff| from_word(coeff)).collect();
        match found.iter_mut().find(|(known, _)| *known == factor) {
            Some((_, times)) => *times += 1,
            None => found.push((factor, 1)),
        }
    };
    let [d, c, b, a] = words;
    if a == 0 {
        match split_quadratic([d, c, b]) {
            Some(pair) => pair.iter().for_each(|linear| push(linear)),
            None => found.push((f, 1)),
        }
    } else if let Some([v, u]) = cubic_root(words) {
        push(&[v, u]);
        // The cofactor's middle coefficient is at most twice the norm of f.
        let rest = [
            d / v,
            ((i128::from(b) - i128::from(a / u) * i128::from(v)) / i128::from(u)) as i64,
            a / u,
        ];
        match split_quadratic(rest) {
            Some(pair) => pair.iter().for_each(|linear| push(linear)),
            None => push(&rest),
        }
    } else {
        found.push((f, 1));
    }
    None
}

/// The primitive polynomial whose root is `numerator`/`denominator`.
#[inline]
fn with_root(numerator: i64, denominator: i64) -> [i64; 2] {
    let common = numerator.gcd(&denominator);
    [-numerator / common, denominator / common]
}

#[inline]
fn split_quadratic([c, b, a]: [i64; 3]) -> Option<[[i64; 2]; 2]> {
    let discriminant = i128::from(b).pow(2) - 4 * i128::from(a) * i128::from(c);
    let root = discriminant.checked_isqrt().filter(|root| root * root == discriminant)? as i64;
    Some([-root, root].map(|root| with_root((root - b) / 2, a)))
}

/// A linear factor of a cubic, by bisection. With y = a·x, its roots are the integer ones of
/// y³ + b·y² + a·c·y + a²·d.
#[inline]
fn cubic_root(coeffs: [i64; 4]) -> Option<[i64; 2]> {
    let [d, c, b, a] = coeffs.map(i128::from);
    let (linear, constant) = (a * c, a * a * d);
    let value = |y: i64| ((i128::from(y) + b) * i128::from(y) + linear) * i128::from(y) + constant;
    // This is Fujiwara's bound, or more.
    let limit = 2 * coeffs.iter().map(|coeff| coeff.abs()).max()?;
    // The slope is zero at (-b ± √(b² - 3·a·c))/3. The integers up to `peak` lie before the first of
    // these, those past `dip` after the second, and the others between them, ends included.
    let square = b * b - 3 * linear;
    let (peak, dip) = square.checked_isqrt().map_or((limit, limit), |root| {
        let ceiling = root + i128::from(root * root < square);
        (((-b - ceiling) as i64).div_euclid(3), ((root - b) as i64).div_euclid(3))
    });
    let stretches = [(-limit, peak, 1), (peak + 1, dip, -1), (dip + 1, limit, 1)];
    stretches.into_iter().find_map(|(mut low, mut high, direction)| {
        while low <= high {
            let middle = low + (high - low) / 2;
            match value(middle).signum() * direction {
                0 => return Some(with_root(middle, coeffs[3])),
                1 => high = middle - 1,
                _ => low = middle + 1,
            }
        }
        None
    })
}
