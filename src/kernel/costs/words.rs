//! What the routes for word-sized coefficients cost, with one table for each class of CPU.
//! `cargo bench --bench tune` prints it.

use crate::simd::Isa;

/// Costs are for each coefficient of a long product, and this is that of one 30-bit prime.
pub(crate) const UNIT: usize = 10;

/// The length, for a full product of two equal operands, up to which a schoolbook loop beats the
/// transforms. It grows with their cost, from one 30-bit prime to five.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossover {
    one_prime: usize,
    five_primes: usize,
}

impl Crossover {
    /// Against transforms of this cost.
    #[inline]
    pub(crate) const fn at(&self, cost: usize) -> usize {
        match cost.checked_sub(UNIT) {
            Some(more) => self.one_prime + (self.five_primes - self.one_prime) * more / (4 * UNIT),
            None => self.one_prime * cost / UNIT,
        }
    }
}

/// What depends on the instruction set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crossovers {
    /// The cost of a field's own transform, by the size of its prime.
    pub(crate) bits16: usize,
    pub(crate) bits31: usize,
    pub(crate) bits50: usize,
    pub(crate) bits61: usize,
    /// The same for any prime, without vectors.
    pub(crate) scalar: usize,
    /// What each fixed 30-bit prime past the third adds to its unit, for a dearer reconstruction.
    pub(crate) further30: usize,
    /// One of the fixed 50-bit primes, with its share of the reconstruction.
    pub(crate) fixed50: usize,
    /// The complex transform on one digit, on two, and in place of the top prime.
    pub(crate) complex: usize,
    pub(crate) two_digits: usize,
    pub(crate) estimate: usize,
    /// What a [`UNIT`] of those three grows to past [`CACHED_COMPLEX_TERMS`].
    pub(crate) uncached: usize,
    /// The schoolbook product for a modulus up to 2^31, or 2^32.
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

/// From an AMD Zen 3; the lengths lie midway between its own and a Zen 1's. NEON uses it too.
const AVX2: Crossovers = Crossovers {
    bits16: 6,
    bits31: 12,
    bits50: 18,
    bits61: 40,
    scalar: 40,
    further30: 3,
    fixed50: 20,
    complex: 10,
    two_digits: 26,
    estimate: 11,
    uncached: 13,
    half_word: between(55, 410),
    word: between(9, 49),
    small_integer: between(57, 470),
    wrapping: between(15, 104),
};

/// From an AMD Zen 4. The costs of 16-bit lanes, of further 30-bit primes, of two digits, of the
/// estimate and of leaving the cache are derived from those for AVX2.
#[cfg(target_arch = "x86_64")]
const AVX512: Crossovers = Crossovers {
    bits31: 11,
    bits50: 15,
    bits61: 36,
    fixed50: 16,
    complex: 9,
    two_digits: 23,
    estimate: 10,
    half_word: between(68, 428),
    word: between(9, 21),
    small_integer: between(72, 477),
    wrapping: between(19, 117),
    ..AVX2
};

/// The unit is the scalar transform here. No route takes narrow lanes or the complex transform.
const PORTABLE: Crossovers = Crossovers {
    scalar: UNIT,
    fixed50: 28,
    half_word: between(32, 220),
    word: between(32, 180),
    small_integer: between(64, 300),
    wrapping: between(64, 300),
    ..AVX2
};

#[inline]
pub(crate) fn crossovers() -> &'static Crossovers {
    match Isa::current() {
        Isa::Portable(_) => &PORTABLE,
        #[cfg(target_arch = "x86_64")]
        Isa::Avx2(_) => &AVX2,
        #[cfg(target_arch = "x86_64")]
        Isa::Avx512(_) => &AVX512,
        #[cfg(target_arch = "aarch64")]
        Isa::Neon(_) => &AVX2,
    }
}

/// The least that a rounded route costs against the schoolbook product. In products that short,
/// planning counts too.
pub(crate) const LEAST_ROUNDED_COST: usize = 14;

/// The length of the shorter operand up to which the complex transform stays in the second cache.
pub(crate) const CACHED_COMPLEX_TERMS: usize = 1 << 15;

/// The shorter operand from which `count` primes beat Kronecker substitution. Their conversions are
/// quadratic, so the transforms that they save must be longer as they get more.
#[inline]
pub(crate) const fn many_primes_from(count: usize) -> usize {
    count * count / 13
}

/// Above this length, or from this many outputs, packing residues modulo 2 into bits pays.
pub(crate) const PACKED_BITS: usize = 10;
pub(crate) const PACKED_OUTPUTS: usize = 128;

/// Ends of a window this short go to the schoolbook product if that halves the transform.
pub(crate) const SCHOOLBOOK_END: usize = 24;

/// The outputs times the shorter length from which a small modulus is worth narrow lanes.
pub(crate) const PAIRS_FEWEST_TERMS: usize = 300;

/// The length up to which the schoolbook product in narrow lanes beats a 16-bit transform if the
/// modulus `has_roots`, or else the complex one.
#[inline]
pub(crate) const fn pairs_crossover(modulus: u64, in_bytes: bool, has_roots: bool) -> usize {
    let length = if in_bytes {
        800
    } else if modulus <= 1 << 14 {
        400
    } else {
        300
    };
    if has_roots { length / 3 } else { length }
}
