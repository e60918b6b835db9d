//! Euclid's algorithm on one and two words.

/// A matrix M of determinant 1, whose rows each sum to less than 2^62. It stands for steps that
/// lead from (a, b) to (α, β), where (a, b)ᵀ = M·(α, β)ᵀ.
pub(super) type Steps = [[u64; 2]; 2];

pub(super) const NO_STEPS: Steps = [[1, 0], [0, 1]];

/// Steps that keep both of `x` and `y` at 2^`floor` or above, where `floor` is at least 65.
///
/// They come from two rounds on the top word. If steps keep both top words at 2^f or above, for
/// f ≥ 33, their rows sum to less than 2^31. So the bits below move a result by less than a quarter
/// of it, and it stays above 2^(f - 1), in units of the top word's lowest bit.
#[inline]
pub(super) fn leading_steps(mut x: u128, mut y: u128, floor: u32) -> Steps {
    let mut round = || {
        let shift = 64u32.saturating_sub((x | y).leading_zeros());
        let steps =
            word_steps((x >> shift) as u64, (y >> shift) as u64, (floor + 1 - shift).max(33));
        let times = |factor: u64, n: u128| n.wrapping_mul(factor.into());
        let [[a, b], [c, d]] = steps;
        (x, y) = (times(d, x).wrapping_sub(times(b, y)), times(a, y).wrapping_sub(times(c, x)));
        steps
    };
    let (first, [[a, b], [c, d]]) = (round(), round());
    first.map(|[u, v]| [u * a + v * c, u * b + v * d])
}

#[inline(always)]
fn word_steps(mut x: u64, mut y: u64, floor: u32) -> Steps {
    let [[mut a, mut b], [mut c, mut d]] = NO_STEPS;
    let Some(least) = 1u64.checked_shl(floor).filter(|&least| x.min(y) >= least) else {
        return NO_STEPS;
    };
    // If x < y, the first quotient is 0, which is cheaper than a branch.
    loop {
        let (quotient, rest) = (x / y, x % y);
        if rest < least {
            break;
        }
        (x, b, d) = (rest, b + quotient * a, d + quotient * c);
        let (quotient, rest) = (y / x, y % x);
        if rest < least {
            break;
        }
        (y, a, c) = (rest, a + quotient * b, c + quotient * d);
    }
    [[a, b], [c, d]]
}

/// By the binary algorithm, after one division if the sizes are far apart.
#[inline]
pub(crate) fn word_gcd(x: u64, y: u64) -> u64 {
    let (mut x, mut y) = (x.max(y), x.min(y));
    if y != 0 && x >> 6 > y {
        x %= y;
    }
    if x == 0 || y == 0 {
        return x | y;
    }
    let twos = (x | y).trailing_zeros();
    (x, y) = (x >> x.trailing_zeros(), y >> y.trailing_zeros());
    while x != y {
        // The zeros are counted before the sign is known, which shortens the chain.
        let zeros = x.wrapping_sub(y).trailing_zeros();
        (x, y) = (x.abs_diff(y) >> zeros, x.min(y));
    }
    x << twos
}

#[inline]
pub(super) fn double_word_gcd(mut x: u128, mut y: u128) -> u128 {
    // Each pass leaves the two near 2^65, and a few divisions do the rest.
    if x.min(y) >> 72 != 0 {
        let [[a, b], [c, d]] = leading_steps(x, y, 65).map(|row| row.map(u128::from));
        (x, y) = (
            d.wrapping_mul(x).wrapping_sub(b.wrapping_mul(y)),
            a.wrapping_mul(y).wrapping_sub(c.wrapping_mul(x)),
        );
    }
    (x, y) = (x.max(y), x.min(y));
    while x >> 64 != 0 {
        if y == 0 {
            return x;
        }
        (x, y) = (y, x % y);
    }
    word_gcd(x as u64, y as u64).into()
}
