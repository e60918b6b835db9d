//! Arithmetic modulo one word, without division instructions.

/// A modulus from 2 to 2^64-1 with its precomputed reciprocals.
/// Residues going in and coming out are below the modulus, unless a method says otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Reducer {
    modulus: u64,
    /// floor((2^64-1) / modulus).
    word_reciprocal: u64,
    /// floor((2^128-1) / (modulus << shift)) - 2^64, as Möller and Granlund define it.
    wide_reciprocal: u64,
    /// The bits of fl(1 / modulus).
    float_reciprocal: u64,
    shift: u32,
    is_prime: bool,
}

/// All else follows from the modulus.
impl PartialEq for Reducer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl Eq for Reducer {}

impl std::hash::Hash for Reducer {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.modulus.hash(state);
    }
}

impl Reducer {
    /// Includes a primality test, which takes a few microseconds for a large prime.
    pub(crate) const fn new(modulus: u64) -> Self {
        let mut reducer = Self::untested(modulus, false);
        reducer.is_prime = super::prime::passes_miller_rabin(&reducer);
        reducer
    }

    /// For a modulus whose primality is known already, or does not matter.
    pub(crate) const fn untested(modulus: u64, is_prime: bool) -> Self {
        assert!(modulus >= 2, "a modulus must be at least 2");
        let shift = modulus.leading_zeros();
        let wide_reciprocal = (u128::MAX / (modulus << shift) as u128) as u64;
        // Rounded in integers, so that the host's rounding mode cannot reach it.
        let fraction = (wide_reciprocal >> 11).div_ceil(2);
        Self {
            modulus,
            word_reciprocal: u64::MAX / modulus,
            wide_reciprocal,
            float_reciprocal: ((1023 - 64 + shift as u64) << 52) + fraction,
            shift,
            is_prime,
        }
    }

    #[inline(always)]
    pub(crate) const fn modulus(&self) -> u64 {
        self.modulus
    }

    #[inline(always)]
    pub(crate) const fn is_prime(&self) -> bool {
        self.is_prime
    }

    /// The largest k with 2^k dividing modulus - 1.
    #[inline(always)]
    pub(crate) const fn two_adicity(&self) -> u32 {
        (self.modulus - 1).trailing_zeros()
    }

    #[inline(always)]
    pub(crate) const fn float_reciprocal(&self) -> f64 {
        f64::from_bits(self.float_reciprocal)
    }

    #[inline(always)]
    pub(crate) const fn word_reciprocal(&self) -> u64 {
        self.word_reciprocal
    }

    /// floor(x / modulus), or 1 less: the reciprocal is at most 1 below 2^64/modulus.
    #[inline(always)]
    const fn quotient(&self, x: u64) -> u64 {
        ((x as u128 * self.word_reciprocal as u128) >> 64) as u64
    }

    /// For the modulus times the power of two that sets its top bit.
    #[inline(always)]
    pub(crate) const fn normalized(&self) -> Self {
        let modulus = self.modulus << self.shift;
        let float_reciprocal = self.float_reciprocal - ((self.shift as u64) << 52);
        Self {
            modulus,
            word_reciprocal: 1,
            float_reciprocal,
            shift: 0,
            is_prime: self.is_prime && self.shift == 0,
            ..*self
        }
    }

    /// Reduces any word.
    #[inline(always)]
    pub(crate) const fn reduce(&self, x: u64) -> u64 {
        let rest = x - self.quotient(x) * self.modulus;
        let lowered = rest.wrapping_sub(self.modulus);
        if lowered < rest { lowered } else { rest }
    }

    /// Divides `x`, which must be below modulus·2^64, giving the quotient and the remainder.
    #[inline(always)]
    pub(crate) const fn div_rem_wide(&self, x: u128) -> (u64, u64) {
        let divisor = self.modulus << (self.shift & 63);
        let x = x << (self.shift & 63);
        let estimate = ((x >> 64) * self.wide_reciprocal as u128).wrapping_add(x);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = (rest > estimate as u64) as u64;
        quotient = quotient.wrapping_sub(over);
        rest = rest.wrapping_add(divisor & over.wrapping_neg());
        if rest >= divisor {
            quotient += 1;
            rest -= divisor;
        }
        (quotient, rest >> (self.shift & 63))
    }

    /// Reduces `high`·2^64 + `low`, where `high` is a residue.
    #[inline(always)]
    pub(crate) const fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.div_rem_wide((high as u128) << 64 | low as u128).1
    }

    /// Reduces any double word.
    #[inline(always)]
    pub(crate) const fn reduce_wide(&self, x: u128) -> u64 {
        self.reduce_pair(self.reduce((x >> 64) as u64), x as u64)
    }

    /// Reduces an integer given by its limbs, most significant first.
    pub(crate) fn reduce_limbs(&self, limbs: impl Iterator<Item = u64>) -> u64 {
        limbs.fold(0, |high, low| self.reduce_pair(high, low))
    }

    #[inline(always)]
    pub(crate) const fn reduce_signed(&self, x: i64) -> u64 {
        let magnitude = self.reduce(x.unsigned_abs());
        if x < 0 { self.neg(magnitude) } else { magnitude }
    }

    #[inline(always)]
    pub(crate) const fn add(&self, a: u64, b: u64) -> u64 {
        // a + b itself could overflow when the modulus uses the top bit.
        self.sub(a, self.modulus - b)
    }

    /// `b` may also equal the modulus.
    #[inline(always)]
    pub(crate) const fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(if borrow { self.modulus } else { 0 })
    }

    #[inline(always)]
    pub(crate) const fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        if self.modulus <= 1 << 32 { self.reduce(a * b) } else { self.normalized_mul(a, b) }
    }

    /// a·b with one factor shifted ahead of the product, which spares a shift of two words.
    #[inline(always)]
    pub(crate) const fn normalized_mul(&self, a: u64, b: u64) -> u64 {
        let product = a as u128 * (b << (self.shift & 63)) as u128;
        self.normalized().div_rem_wide(product).1 >> (self.shift & 63)
    }

    /// a·b modulo a number of at most 61 bits, by Barrett's method. With k bits, the estimate of
    /// the quotient is short by less than 1/2 for the low bits of the product, 1/2 for the
    /// reciprocal and 1 for its own floor.
    #[inline(always)]
    pub(crate) const fn mul_below_62_bits(&self, a: u64, b: u64) -> u64 {
        let product = a as u128 * b as u128;
        let top = (product >> ((62 - self.shift) & 63)) as u64;
        let quotient = ((top as u128 * (1 << 62 | self.wide_reciprocal >> 2) as u128) >> 64) as u64;
        let rest = (product as u64).wrapping_sub(quotient.wrapping_mul(self.modulus));
        let lowered = rest.wrapping_sub(self.modulus);
        if lowered < rest { lowered } else { rest }
    }

    #[inline(never)]
    pub(crate) const fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse, if `a` is coprime to the modulus.
    pub(crate) const fn inverse(&self, a: u64) -> Option<u64> {
        // Euclid's cofactors alternate in sign and stay within the modulus, so keep magnitudes.
        let (mut larger, mut smaller) = (self.modulus, a);
        let (mut previous, mut cofactor, mut negative) = (0, 1, false);
        while smaller > 1 {
            let quotient = larger / smaller;
            (larger, smaller) = (smaller, larger - quotient * smaller);
            (previous, cofactor) = (cofactor, previous + quotient * cofactor);
            negative = !negative;
        }
        match (smaller, negative) {
            (0, _) => None,
            (_, true) => Some(self.modulus - cofactor),
            (_, false) => Some(cofactor),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Reducer;

    #[test]
    fn agrees_with_wide_division_at_the_extremes() {
        let moduli =
            [2, 3, 10, 0x7fe0_1001, 1 << 32, (1 << 32) + 1, 1 << 63, u64::MAX - 58, u64::MAX];
        for m in moduli {
            let (reducer, wide) = (Reducer::new(m), u128::from(m));
            assert!(m > 1 << 53 || reducer.float_reciprocal() == 1.0 / m as f64, "{m}");
            let residues = [0, 1, m / 3, m / 2, m - 2, m - 1, 0x6e63_593a % m];
            for (a, b) in residues.into_iter().flat_map(|a| residues.map(|b| (a, b))) {
                let (x, y) = (u128::from(a), u128::from(b));
                assert_eq!(u128::from(reducer.mul(a, b)), x * y % wide);
                assert_eq!(u128::from(reducer.add(a, b)), (x + y) % wide);
                assert_eq!(u128::from(reducer.sub(a, b)), (x + wide - y) % wide);
                assert_eq!(reducer.reduce(!a), !a % m);
                assert_eq!(u128::from(reducer.reduce_wide(!(x * y))), !(x * y) % wide);
                let product = reducer.inverse(a).map(|inverse| u128::from(inverse) * x % wide);
                assert_eq!(product, (num_integer::gcd(a, m) == 1).then_some(1));
            }
        }
    }
}
