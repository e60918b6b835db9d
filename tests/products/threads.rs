//! Products on the caller's rayon pool.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use ringpoly::{Modulus, int};

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn any_pool_gives_the_same_result_even_from_inside_it() {
    let mut rng = StdRng::seed_from_u64(5);
    let random: Vec<u64> = (0..90_000).map(|_| rng.random()).collect();
    let work = || {
        let moduli = [17, 998_244_353, 1_000_000_007, 1 << 45, u64::MAX].into_par_iter();
        let products = moduli
            .map(|m| Modulus::new(m).unwrap())
            .map(|m| m.poly(random.iter().copied()) * m.poly(random[9..].iter().copied()));
        // All ones carry across every share of the output.
        let squares = [random.clone(), vec![u64::MAX; 70_000]]
            .into_par_iter()
            .map(|limbs| int::mul_limbs(&limbs, &limbs));
        rayon::join(|| products.collect::<Vec<_>>(), || squares.collect::<Vec<_>>())
    };
    let alone = on_threads(1, work);
    assert!(on_threads(2, work) == alone && on_threads(5, work) == alone);
}
