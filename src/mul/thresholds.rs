//! Every length at which one algorithm gives way to another.

/// Karatsuba's default base case, for a ring whose costs are unknown.
pub(crate) const KARATSUBA_BASE: usize = 24;

/// Lengths, for a full product of two equal operands, up to which the schoolbook product beats
/// the transforms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossovers {
    /// A modulus up to 2^31, by the number of 30-bit primes; 1 also serves such a prime itself.
    pub(crate) small_prime: [usize; 3],
    /// A modulus up to 2^32, by the number of 50-bit primes.
    pub(crate) half_word: [usize; 2],
    /// A larger modulus, by the number of 50-bit primes.
    pub(crate) word: [usize; 3],
    /// Integers below 2^31 whose product fits a word, by the number of 50-bit primes.
    pub(crate) small_integer: [usize; 2],
    /// Products modulo 2^64, by the number of 50-bit primes.
    pub(crate) wrapping: [usize; 3],
}

const AVX2: Crossovers = Crossovers {
    small_prime: [40, 72, 104],
    half_word: [64, 128],
    word: [16, 28, 40],
    small_integer: [64, 128],
    wrapping: [32, 64, 96],
};

const PORTABLE: Crossovers = Crossovers {
    small_prime: [48, 100, 150],
    half_word: [200, 400],
    word: [150, 300, 450],
    small_integer: [300, 600],
    wrapping: [300, 600, 900],
};

#[inline]
pub(crate) fn crossovers() -> &'static Crossovers {
    if crate::simd::Isa::current().is_portable() { &PORTABLE } else { &AVX2 }
}

/// The entry of `by_primes` for this many primes, or its last.
#[inline]
pub(crate) fn for_primes(by_primes: &[usize], primes: usize) -> usize {
    by_primes[primes.min(by_primes.len()) - 1]
}

/// Ends of a window this short go to the schoolbook product if that halves the transform.
pub(crate) const SCHOOLBOOK_END: usize = 24;

/// The lengths at which a tiny modulus packs two coefficients into a word.
pub(crate) const PACKED_FROM: usize = 24;
pub(crate) const PACKED_UP_TO: usize = 200;
