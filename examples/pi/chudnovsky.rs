//! Chudnovsky's series, summed by binary splitting:
//!
//! ```text
//! 426880·√10005/π = Σ (-1)^k·(13591409 + 545140134·k)·(6k)! / ((3k)!·k!³·640320^3k)
//! ```

use ringpoly::Error;

use super::{BigInt, int};

/// What each term adds.
const DIGITS_PER_TERM: f64 = 14.18;

/// The digits past the last are off by at most 2, so they spoil it only if all are 9 or all are 0.
const GUARD_DIGITS: u64 = 30;

/// Told the name of a stage, and how much of it is done.
pub type Progress<'a> = &'a mut dyn FnMut(&str, f64);

/// The digit 3, and the `count` digits that follow the point.
pub fn digits_of_pi(count: u64, progress: Progress) -> Result<String, Error> {
    let digits = count + GUARD_DIGITS;
    let terms = (digits as f64 / DIGITS_PER_TERM) as u64 + 2;
    let Run { q, t, .. } = sum(0, terms, terms, progress)?;

    progress("square root", 0.0);
    let root = int::pow(&BigInt::from(100u64), digits)?;
    let root = int::sqrt(&int::mul(&root, &BigInt::from(10_005u64 * 426_880 * 426_880)))?;

    progress("division", 0.0);
    let unneeded = q.bits().saturating_sub(root.bits() + 64);
    let (top, bottom) = (int::mul(&(q >> unneeded), &root), t >> unneeded);
    let pi = int::div_rem(&top, &bottom)?.0;
    drop((root, top, bottom));

    progress("decimal digits", 0.0);
    let mut text = int::to_radix(&pi, 10)?;
    text.truncate(count as usize + 1);
    Ok(text)
}

/// A run of terms. Without their linear factor, its last term is p/q times the one before its
/// first. Their sum is t/q times that.
struct Run {
    p: BigInt,
    q: BigInt,
    t: BigInt,
}

/// The terms `from..to`, of `terms` in all.
fn sum(from: u64, to: u64, terms: u64, progress: Progress) -> Result<Run, Error> {
    if to - from == 1 {
        return Ok(term(from));
    }
    let middle = from.midpoint(to);
    let (left, right) = (sum(from, middle, terms, progress)?, sum(middle, to, terms, progress)?);
    if to - from > terms / 200 {
        progress("series", to as f64 / terms as f64);
    }
    Ok(Run {
        t: int::mul(&left.t, &right.q) + int::mul(&left.p, &right.t),
        q: int::mul(&left.q, &right.q),
        // Nothing follows the last term, so nothing needs its p.
        p: if to == terms { BigInt::from(0u64) } else { int::mul(&left.p, &right.p) },
    })
}

fn term(k: u64) -> Run {
    let (p, q) = if k == 0 {
        (BigInt::from(1u64), BigInt::from(1u64))
    } else {
        (
            -(BigInt::from((6 * k - 5) * (2 * k - 1)) * (6 * k - 1)),
            BigInt::from(k * k) * k * (640_320u64.pow(3) / 24),
        )
    };
    Run { t: p.clone() * (13_591_409 + 545_140_134 * k), p, q }
}
