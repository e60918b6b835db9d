//! Integer arithmetic and conversions, against num-bigint.

mod arithmetic;
#[path = "../common/mod.rs"]
mod common;
mod decimal;
mod digits;
mod products;

use num_bigint::BigUint;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// Random limbs; for an odd seed, in long runs of zeros and ones, which send carries far.
fn random_limbs(len: usize, seed: u64) -> Vec<u64> {
    let mut rng = StdRng::seed_from_u64(seed);
    let mut limb = u64::MAX;
    let next = |_| {
        if seed.is_multiple_of(2) {
            limb = rng.random();
        } else if rng.random_ratio(1, 6) {
            limb = [0, u64::MAX, 1, rng.random()][rng.random_range(0..4)];
        }
        limb
    };
    (0..len).map(next).collect()
}

fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}
