//! Lehmer's integer gcd. num-bigint's removes about one bit a pass, and this one about thirty.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// The bits of `n` from `shift` on, of which there are at most 63.
fn leading(n: &BigUint, shift: u64) -> i128 {
    let mut limbs = n.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
    let pair = limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << 64;
    (pair >> (shift % 64)) as i128
}

/// The matrix of those steps of Euclid's algorithm that the leading bits `x` and `y` decide:
/// a quotient is taken only if it is the same at both ends of their uncertainty.
fn decided_steps(mut x: i128, mut y: i128) -> [[i128; 2]; 2] {
    let (mut upper, mut lower) = ([1, 0], [0, 1]);
    while y + lower[0] > 0 && y + lower[1] > 0 {
        let quotient = |end: usize| (x + upper[end]) as u64 / (y + lower[end]) as u64;
        if quotient(0) != quotient(1) {
            break;
        }
        let quotient = i128::from(quotient(0));
        (upper, lower) = (lower, [0, 1].map(|end| upper[end] - quotient * lower[end]));
        (x, y) = (y, x - quotient * y);
    }
    [upper, lower]
}

/// One row of the matrix applied: its entries have opposite signs, and the result is not negative.
fn combine([p, q]: [i128; 2], x: &BigUint, y: &BigUint) -> BigUint {
    let (from_x, from_y) = (x * p.unsigned_abs() as u64, y * q.unsigned_abs() as u64);
    if q > 0 { from_y - from_x } else { from_x - from_y }
}

pub(super) fn gcd(x: &BigUint, y: &BigUint) -> BigUint {
    let (mut x, mut y) = (x.max(y).clone(), x.min(y).clone());
    loop {
        if y.is_zero() {
            return x;
        }
        if let Some(small) = y.to_u64() {
            let rest = (x % small).iter_u64_digits().next().unwrap_or(0);
            return small.gcd(&rest).into();
        }
        let shift = x.bits() - 63;
        (x, y) = match decided_steps(leading(&x, shift), leading(&y, shift)) {
            [[_, 0], _] => {
                let rest = x % &y;
                (y, rest)
            }
            [upper, lower] => (combine(upper, &x, &y), combine(lower, &x, &y)),
        };
    }
}
