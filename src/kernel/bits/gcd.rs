//! The half-gcd, with its last levels in machine words.

use super::division::div_rem;
use super::linear::{add, len, product, shifted_down};
use crate::Error;
use crate::kernel::binary::word_at;

type Pair = [Vec<u64>; 2];

/// Takes a pair of remainders of Euclid's algorithm to a later pair.
type Steps = [Pair; 2];

/// That of two zeros is zero.
#[inline]
pub(crate) fn gcd(mut a: Vec<u64>, mut b: Vec<u64>) -> Result<Vec<u64>, Error> {
    while !b.is_empty() {
        if let ([x], [y]) = (&mut a[..], &mut b[..]) {
            while *y != 0 {
                let (larger, smaller) = ((*x).max(*y), (*x).min(*y));
                (*x, *y) = (
                    smaller,
                    larger ^ smaller << (smaller.leading_zeros() - larger.leading_zeros()),
                );
            }
            break;
        }
        div_rem(&mut a, &b)?;
        [a, b] = apply(&steps(&b, &a, len(&b) / 2)?, &b, &a)?;
    }
    Ok(a)
}

/// The gcd g, and the least s and t with g = s·a + t·b, for a b that is not zero.
#[inline]
pub(crate) fn extended_gcd(mut a: Vec<u64>, b: &[u64]) -> Result<[Vec<u64>; 3], Error> {
    let quotient = div_rem(&mut a, b)?;
    let [row, _] = steps(b, &a, len(b) - 1)?;
    let (gcd, [mut t, s]) = (combine(&row, b, &a)?, row);
    add(&mut t, &product(&s, &quotient)?);
    Ok([gcd, s, t])
}

/// Every step of Euclid's algorithm whose divisor has a degree at most `drop` below that of `a`,
/// which is the longer operand. They depend only on the top 2·`drop` + 1 coefficients.
#[inline]
fn steps(a: &[u64], b: &[u64], drop: usize) -> Result<Steps, Error> {
    let unused = len(a).saturating_sub(2 * drop + 1);
    if drop < 64 {
        let top = |p| u128::from(word_at(p, unused + 64)) << 64 | u128::from(word_at(p, unused));
        return Ok(word_steps(top(a), top(b), drop as u32));
    }
    let (a, b) = (shifted_down(a, unused), shifted_down(b, unused));
    let earlier = steps(&a, &b, drop / 2)?;
    let [mut c, d] = apply(&earlier, &a, &b)?;
    if d.is_empty() || len(&d) + drop < len(&a) {
        return Ok(earlier);
    }
    let quotient = div_rem(&mut c, &d)?;
    let later = steps(&d, &c, drop - (len(&a) - len(&d)))?;
    let column = |j: usize| {
        let mut next = product(&quotient, &earlier[1][j])?;
        add(&mut next, &earlier[0][j]);
        apply(&later, &earlier[1][j], &next)
    };
    let ([top_left, bottom_left], [top_right, bottom_right]) = (column(0)?, column(1)?);
    Ok([[top_left, top_right], [bottom_left, bottom_right]])
}

/// [`steps`] for a `drop` below 64, which bounds the degrees of the entries.
#[inline]
fn word_steps(mut a: u128, mut b: u128, drop: u32) -> Steps {
    let most_zeros = a.leading_zeros() + drop;
    let mut rows = [[1u64, 0], [0, 1]];
    while b != 0 && b.leading_zeros() <= most_zeros {
        while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
            a ^= b << shift;
            rows[0] = [0, 1].map(|j| rows[0][j] ^ rows[1][j] << shift);
        }
        (a, b, rows) = (b, a, [rows[1], rows[0]]);
    }
    rows.map(|row| row.map(|entry| if entry == 0 { Vec::new() } else { vec![entry] }))
}

#[inline]
fn combine(row: &Pair, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
    let mut sum = product(&row[0], a)?;
    add(&mut sum, &product(&row[1], b)?);
    Ok(sum)
}

#[inline]
fn apply(steps: &Steps, a: &[u64], b: &[u64]) -> Result<Pair, Error> {
    Ok([combine(&steps[0], a, b)?, combine(&steps[1], a, b)?])
}
