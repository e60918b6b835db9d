//! Products on the caller's rayon pool.

use std::sync::mpsc;
use std::time::Duration;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use ringpoly::mul::Fft;
use ringpoly::{Modulus, Poly, Quotient, QuotientElement, Ring, int};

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

#[test]
fn unbalanced_and_float_products_do_not_depend_on_the_pool() {
    let mut rng = StdRng::seed_from_u64(6);
    let random: Vec<u64> = (0..140_001).map(|_| rng.random()).collect();
    let ones = vec![u64::MAX; random.len()];
    fn product<R: Ring<Context = ()>>(words: &[u64], len: usize, element: fn(u64) -> R) -> Poly<R> {
        let [a, b] = [words, &words[..len]].map(|words| words.iter().copied().map(element));
        Poly::from_iter(a) * Poly::from_iter(b)
    }
    let work = || {
        let residues =
            [(998_244_353, 7), (1_000_000_007, 300), (u64::MAX, 1000)].map(|(m, len)| {
                let m = Modulus::new(m).unwrap();
                let [a, b] =
                    [&random[..], &random[..len]].map(|words| m.poly(words.iter().copied()));
                a.mul_range(&b, 5..random.len() + 9).unwrap()
            });
        let limbs = [&random, &ones].map(|limbs| int::mul_limbs(limbs, &limbs[..700]));
        let words = product(&random, 500, std::num::Wrapping);
        let integers = product(&random, 400, |word| i128::from(word as i64 >> 9));
        let floats = [333, 100_000].map(|len| {
            let [a, b] = [&random[..], &random[..len]]
                .map(|words| words.iter().map(|&word| word as i64 as f64).collect::<Poly<f64>>());
            a.mul_with(&b, &Fft::default()).unwrap()
        });
        (residues, limbs, words, integers, floats)
    };
    let alone = on_threads(1, work);
    assert!(on_threads(2, work) == alone && on_threads(5, work) == alone);
}

#[test]
fn a_worker_that_tests_a_modulus_may_be_asked_about_it_again() {
    let (done, finished) = mpsc::channel();
    std::thread::spawn(move || {
        let mut rng = StdRng::seed_from_u64(5);
        // The test ends after one long division, since the derivative divides the modulus.
        let two = Modulus::new(2).unwrap();
        let [a, b] = [(); 2].map(|()| two.poly((0..50_000).map(|_| rng.random::<u8>())).square());
        let ring = Quotient::new(a * (b + two.poly([0, 1]))).unwrap();
        let ask = || assert!(!QuotientElement::is_field_in(&ring));
        on_threads(2, || {
            let worker = rayon::current_thread_index();
            rayon::scope(|scope| {
                // The worker takes this up as soon as it waits for a share of one of its products.
                scope.spawn_broadcast(move |_, job| {
                    if Some(job.index()) == worker {
                        ask();
                    }
                });
                ask();
            });
        });
        done.send(()).unwrap();
    });
    finished.recv_timeout(Duration::from_secs(300)).expect("the worker waits for itself");
}
