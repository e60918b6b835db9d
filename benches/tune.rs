//! Prints the table of `src/kernel/costs/words.rs` for each instruction set that the CPU has.
//!
//! Run it with `cargo bench --bench tune`. The rounded routes have no multiplier of their own, so
//! each is timed with a modulus for which it is the automatic choice.

mod common;

use std::num::Wrapping;

use common::{Call, Sampler, ratio, rerun};
use rand::RngExt;
use ringpoly::mul::{Auto, Ntt, Schoolbook};
use ringpoly::{Multiplier, Ring, Zn};

const ROUNDS: usize = 21;

/// The operands' length for a cost, and one at which the complex transform has left the cache.
const LEN: usize = 2048;
const LONG_LEN: usize = 1 << 19;

/// The cost of one 30-bit prime.
const UNIT: f64 = 10.0;
const PRIME_30: u64 = 998_244_353;

/// The length at which the two methods would tie, from the power of two where they come closest.
/// The schoolbook product's cost for each coefficient grows with the length.
fn crossover<'a, R: Ring>(sampler: &'a Sampler<R>, transform: &dyn Fn(usize) -> Call<'a>) -> f64 {
    let ratios = (4..11).map(|log| 1 << log).map(|len| {
        (len, ratio(sampler.product(Schoolbook, len, Some(len)), transform(len), ROUNDS))
    });
    let closest = ratios.min_by(|a, b| a.1.ln().abs().total_cmp(&b.1.ln().abs()));
    closest.map_or(0.0, |(len, ratio)| len as f64 / ratio)
}

fn cost<R: Ring>(sampler: &Sampler<R>, multiplier: impl Multiplier<R>, len: usize) -> f64 {
    let unit = Sampler::modulo(PRIME_30);
    let one_prime = unit.product(Ntt::default(), len, Some(len));
    UNIT * ratio(sampler.product(multiplier, len, Some(len)), one_prime, ROUNDS)
}

fn print_vector_costs(fixed50: f64) {
    let own = |prime| cost::<Zn>(&Sampler::modulo(prime), Ntt::default(), LEN);
    let automatic = |modulus, len| cost::<Zn>(&Sampler::modulo(modulus), Auto::default(), len);
    // With AVX-512, three 50-bit primes take these instead.
    let five_primes = Sampler::new(|rng| Wrapping(rng.random::<u64>()));
    let complex = automatic(1001, LEN);
    for (name, cost) in [
        ("bits16", own(12289)),
        ("bits31", own(2_013_265_921)),
        ("bits50", own(1_125_899_903_827_969)),
        ("bits61", own(0x1fff_ffff_ffe0_0001)),
        ("further30", (cost(&five_primes, Ntt::default(), LEN) - 5.0 * UNIT) / 2.0),
        ("complex", complex),
        ("two_digits", automatic((1 << 36) - 1, LEN)),
        ("estimate", automatic(u64::MAX, LEN) - 2.0 * fixed50),
        ("uncached", UNIT * automatic(1001, LONG_LEN) / complex),
    ] {
        println!("    {name}: {cost:.1},");
    }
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
    println!("{}:", ringpoly::instruction_set());
    // Values of 42 bits need two 50-bit primes, or four of 30 bits.
    let two_primes = Sampler::new(|rng| Wrapping((rng.random::<i64>() >> 21) as u64));
    let fixed50 = cost(&two_primes, Ntt::default(), LEN) / 2.0;
    println!("    fixed50: {fixed50:.1},");
    if ringpoly::instruction_set() == "portable" {
        println!(
            "    scalar: {:.1},",
            cost(&Sampler::modulo(0xffff_ffff_0000_0001), Ntt::default(), LEN)
        );
    } else {
        print_vector_costs(fixed50);
    }

    let small_prime = Sampler::modulo(PRIME_30);
    let words = Sampler::new(|rng| Wrapping(rng.random::<u64>()));
    let one_prime = |len| small_prime.product(Ntt::default(), len, Some(len));
    let full_words = |len| words.product(Ntt::default(), len, Some(len));
    // Full words cost about five units, and a crossover is linear in the cost.
    let stretch = 4.0 * UNIT / (cost(&words, Ntt::default(), LEN) - UNIT);
    macro_rules! print_row {
        ($name:literal, $sampler:expr) => {
            let (low, high) = (crossover($sampler, &one_prime), crossover($sampler, &full_words));
            println!("    {}: between({low:.0}, {:.0}),", $name, low + stretch * (high - low));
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
