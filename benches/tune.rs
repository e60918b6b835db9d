//! Prints the crossovers of `src/mul/thresholds/words.rs` for each instruction set that the CPU has.
//!
//! Run it with `cargo bench --bench tune`.

mod common;

use std::num::Wrapping;

use common::{Call, Sampler, ratio, rerun};
use rand::RngExt;
use ringpoly::Ring;
use ringpoly::mul::{Ntt, Schoolbook};

const ROUNDS: usize = 21;

/// The length at which the two methods would tie, from the power of two where they come closest.
/// The schoolbook product's cost for each coefficient grows with the length.
fn crossover<'a, R: Ring>(sampler: &'a Sampler<R>, transform: &dyn Fn(usize) -> Call<'a>) -> usize {
    let ratios = (4..11).map(|log| 1 << log).map(|len| {
        (len, ratio(sampler.product(Schoolbook, len, Some(len)), transform(len), ROUNDS))
    });
    let closest = ratios.min_by(|a, b| a.1.ln().abs().total_cmp(&b.1.ln().abs()));
    closest.map_or(0, |(len, ratio)| (len as f64 / ratio).round() as usize)
}

fn main() {
    if std::env::var_os("RINGPOLY_ISA").is_none() {
        let narrower: &[&str] = match ringpoly::instruction_set() {
            "avx512" => &["portable", "avx2"],
            "portable" => &[],
            _ => &["portable"],
        };
        narrower.iter().for_each(|isa| rerun(&[], ("RINGPOLY_ISA", isa)));
    }
    let (small_prime, large_prime) =
        (Sampler::modulo(998_244_353), Sampler::modulo(1_125_899_903_827_969));
    let words = Sampler::new(|rng| Wrapping(rng.random::<u64>()));
    let one_prime = |len| small_prime.product(Ntt::default(), len, Some(len));
    let five_primes = |len| words.product(Ntt::default(), len, Some(len));

    println!("{}:", ringpoly::instruction_set());
    // Without vectors the field itself is transformed in another arithmetic than the fixed primes.
    if ringpoly::instruction_set() != "portable" {
        let large = large_prime.product(Ntt::default(), 2048, Some(2048));
        println!("    large_prime_cost: {:.0},", 10.0 * ratio(large, one_prime(2048), ROUNDS));
    }
    macro_rules! print_row {
        ($name:literal, $sampler:expr) => {
            let sampler = $sampler;
            println!(
                "    {}: between({}, {}),",
                $name,
                crossover(sampler, &one_prime),
                crossover(sampler, &five_primes)
            );
        };
    }
    let (large_modulus, small_integers) = (
        Sampler::modulo((1 << 61) - 1),
        Sampler::new(|rng| rng.random_range(-1i64 << 20..1 << 20)),
    );
    print_row!("half_word", &small_prime);
    print_row!("word", &large_modulus);
    print_row!("small_integer", &small_integers);
    print_row!("wrapping", &words);
}
