//! Where one product of word-sized coefficients gives way to another. `cargo bench --bench tune`
//! prints the tables.

/// The length, for a full product of two equal operands, up to which a schoolbook loop beats the
/// transforms. It grows with their cost, from one 30-bit prime to five.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossover {
    one_prime: usize,
    five_primes: usize,
}

impl Crossover {
    /// `cost` is in tenths of one 30-bit prime's, and at least 10.
    #[inline]
    pub(crate) const fn at(&self, cost: usize) -> usize {
        self.one_prime + (self.five_primes - self.one_prime) * (cost - 10) / 40
    }
}

/// What depends on the instruction set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossovers {
    /// The cost of a 50-bit prime, in tenths of a 30-bit one's.
    pub(crate) prime50_cost: usize,
    /// The same for the complex transform, for each coefficient.
    pub(crate) complex_cost: usize,
    /// A modulus up to 2^31, or 2^32.
    pub(crate) half_word: Crossover,
    /// Any other modulus of one word.
    pub(crate) word: Crossover,
    /// Integers below 2^31 whose product fits a word.
    pub(crate) small_integer: Crossover,
    /// Other products modulo 2^64.
    pub(crate) wrapping: Crossover,
}

const fn between(one_prime: usize, five_primes: usize) -> Crossover {
    Crossover { one_prime, five_primes }
}

/// The lengths lie midway between those of an AMD Zen 1 and a Zen 3.
const AVX2: Crossovers = Crossovers {
    prime50_cost: 20,
    complex_cost: 10,
    half_word: between(55, 410),
    word: between(9, 49),
    small_integer: between(57, 470),
    wrapping: between(15, 104),
};

/// Not measured. A 50-bit butterfly has about 1.35 times the operations of a 30-bit one there.
const AVX512: Crossovers = Crossovers { prime50_cost: 14, ..AVX2 };

const PORTABLE: Crossovers = Crossovers {
    prime50_cost: 28,
    complex_cost: 6,
    half_word: between(32, 220),
    word: between(32, 180),
    small_integer: between(64, 300),
    wrapping: between(64, 300),
};

#[inline]
pub(crate) fn crossovers() -> &'static Crossovers {
    match crate::simd::Isa::current().name() {
        "portable" => &PORTABLE,
        "avx512" => &AVX512,
        _ => &AVX2,
    }
}

/// Ends of a window this short go to the schoolbook product if that halves the transform.
pub(crate) const SCHOOLBOOK_END: usize = 24;

/// The outputs times the shorter length from which a small modulus is worth narrow lanes.
pub(crate) const PAIRS_FEWEST_TERMS: usize = 300;

/// The length up to which the schoolbook product in narrow lanes beats a 16-bit transform if the
/// modulus `has_roots`, or else the complex one.
#[inline]
pub(crate) const fn pairs_crossover(modulus: u64, in_bytes: bool, has_roots: bool) -> usize {
    let length = if in_bytes {
        1100
    } else if modulus <= 1 << 14 {
        560
    } else {
        350
    };
    if has_roots { length / 3 } else { length }
}
