//! Seeded operands.

use num_bigint::{BigInt, BigUint};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// `len` random words from 0 to `largest`, the last one not zero.
pub fn random_words(len: usize, largest: u64, seed: u64) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    (1..=len).map(|place| rng.random_range(u64::from(place == len)..=largest)).collect()
}

pub fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// Magnitudes of up to `bits` bits, the last one not zero, with random signs.
pub fn random_integers(len: usize, bits: usize, seed: u64) -> Vec<BigInt> {
    let (width, spare) = (bits.div_ceil(64), bits.wrapping_neg() % 64);
    let mut words = random_words(len * width, u64::MAX, seed);
    words.chunks_mut(width).for_each(|limbs| limbs[width - 1] >>= spare);
    words[(len - 1) * width] |= 1;
    let magnitudes = words.chunks(width).map(|limbs| BigInt::from(from_limbs(limbs)));
    magnitudes
        .zip(random_words(len, 1, !seed))
        .map(|(value, sign)| if sign == 1 { -value } else { value })
        .collect()
}
