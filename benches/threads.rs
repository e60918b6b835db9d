//! The gain from a second thread: `cargo bench --features rayon --bench threads`.

mod common;

use common::ratio;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::{Modulus, Poly, int};

const LEN: usize = 1 << 22;
const SHORT_LEN: usize = 1 << 10;

fn report<T: Send + Clone>(name: &str, out: T, work: impl Fn(&mut T) + Sync) {
    let on_threads = |threads| {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start");
        let (mut out, work) = (out.clone(), &work);
        Box::new(move || pool.install(|| work(&mut out)))
    };
    println!("{name}\t{:.2} times as fast on two threads", ratio(on_threads(1), on_threads(2), 7));
}

fn main() {
    let mut rng = StdRng::seed_from_u64(1);
    let [a, b] = [(); 2].map(|()| (0..LEN).map(|_| rng.random()).collect::<Vec<u64>>());
    for (shape, b) in [("", &b[..]), (&format!(" by {SHORT_LEN}"), &b[..SHORT_LEN])] {
        for modulus in [998_244_353, 1_000_000_007, u64::MAX - 58] {
            let m = Modulus::new(modulus).expect("the modulus is at least 2");
            let [a, b] = [&a, b].map(|words| m.poly(words.iter().copied()));
            report(&format!("mod {modulus}{shape}"), Poly::zero_in(&m), |out| {
                a.mul_into(&b, out).expect("there is memory")
            });
        }
        report(&format!("integer limbs{shape}"), vec![0; LEN + b.len()], |out| {
            int::mul_limbs_into(&a, b, out).expect("there is memory")
        });
        let [a, b] = [&a, b]
            .map(|words| words.iter().map(|&word| word as i64 as f64).collect::<Poly<f64>>());
        report(&format!("f64{shape}"), Poly::zero(), |out| {
            a.mul_into(&b, out).expect("there is memory")
        });
    }
}
