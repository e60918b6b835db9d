//! Looks for cliffs: products that cost more than longer ones, dear steps past powers of two,
//! squares that save too little, and slow first calls.
//!
//! Run it with `cargo bench --bench cliffs -- [RING [LOG2-OF-LONGEST]]`. Each line is a ring's
//! worst case of one kind, as a ratio of two times taken side by side.

mod common;

use std::num::Wrapping;
use std::time::Instant;

use common::{Sampler, arguments, ratio, rerun};
use num_complex::Complex;
use rand::RngExt;
use ringpoly::Ring;

const STEPS_PER_OCTAVE: usize = 8;
const BALANCES: [usize; 5] = [1, 10, 100, 1000, 10_000];
/// From this length on, every ring's products go through transforms.
const TRANSFORM_LEN: usize = 1024;
const FIRST_CALL: &str = "RINGPOLY_BENCH_FIRST_CALL";

/// Lengths of the two operands; one length alone is a square.
type Shape = (usize, Option<usize>);

/// The largest ratio of the first shape's time to the second's. A suspect is timed again, longer.
fn worst<R: Ring>(
    sampler: &Sampler<R>,
    pairs: impl Iterator<Item = (Shape, Shape)>,
    limit: f64,
) -> String {
    let time = |(first, second): (Shape, Shape), rounds| {
        let call = |(a, b): Shape| sampler.product(R::Multiplier::default(), a, b);
        ratio(call(first), call(second), rounds)
    };
    let mut ratios: Vec<_> = pairs
        .map(|pair| {
            let rounds = if pair.0.0 > 1 << 15 { 1 } else { 5 };
            let glance = time(pair, rounds);
            (if glance > limit * 0.97 { time(pair, 6 * rounds + 1) } else { glance }, pair)
        })
        .collect();
    ratios.sort_by(|a, b| b.0.total_cmp(&a.0));
    let name = |(a, b): Shape| b.map_or(format!("{a} squared"), |b| format!("{a}x{b}"));
    let over = ratios.iter().filter(|(ratio, _)| *ratio > limit).count();
    let cases = ratios.iter().take(over.clamp(1, 3)).map(|&(ratio, (first, second))| {
        format!("{ratio:.2} for {} over {}", name(first), name(second))
    });
    format!("{over} of {} above {limit}\t{}", ratios.len(), cases.collect::<Vec<_>>().join("; "))
}

fn sweep<R: Ring>(name: &str, sampler: &Sampler<R>, log_longest: u32) {
    if std::env::var_os(FIRST_CALL).is_some() {
        let mut call = sampler.product(R::Multiplier::default(), 256, Some(256));
        let started = Instant::now();
        call();
        return println!("{name}\tfirst call\t{:.0?} at 256x256", started.elapsed());
    }
    let in_octave = |log: u32| {
        (0..STEPS_PER_OCTAVE)
            .map(move |step| (1 << log) + (step << log) / STEPS_PER_OCTAVE)
            .chain([(1 << log) + 1])
    };
    let mut lengths: Vec<usize> =
        (0..log_longest).flat_map(in_octave).chain([1 << log_longest]).collect();
    lengths.sort_unstable();
    lengths.dedup();
    // Each length meets the next one, and the next power of two, where a transform is at its best.
    let longer = lengths.windows(2).flat_map(|pair| {
        let power = pair[1].next_power_of_two();
        [Some((pair[0], pair[1])), (power != pair[1]).then_some((pair[0], power))]
            .into_iter()
            .flatten()
    });
    let shapes = BALANCES.into_iter().flat_map(|balance| {
        let shape = move |len: usize| (len, Some(len / balance));
        longer
            .clone()
            .filter(move |&(len, _)| len >= balance)
            .map(move |(len, longer)| (shape(len), shape(longer)))
    });
    println!("{name}\tlonger\t{}", worst(sampler, shapes, 1.15));
    let steps = (8..log_longest)
        .map(|log| 1 << log)
        .map(|len| ((len + 1, Some(len + 1)), (len, Some(len))));
    println!("{name}\t2^k + 1\t{}", worst(sampler, steps, 1.25));
    let squares = (TRANSFORM_LEN.ilog2()..=log_longest)
        .map(|log| ((1 << log, None), (1 << log, Some(1 << log))));
    println!("{name}\tsquare\t{}", worst(sampler, squares, 0.75));
    rerun(&[name], (FIRST_CALL, "1"));
}

fn main() {
    let arguments = arguments();
    let log_longest =
        arguments.get(1).map_or(22, |text| text.parse().expect("LOG2-OF-LONGEST is a number"));
    macro_rules! rings {
        ($($name:literal, $sampler:expr, $log_cap:literal;)*) => {$(
            if arguments.first().is_none_or(|ring| ring == $name || ring == "all") {
                sweep($name, &$sampler, u32::min(log_longest, $log_cap));
            }
        )*};
    }
    // `Fp` runs the same code as `Zn` with its prime.
    rings! {
        "2", Sampler::modulo(2), 22;
        "17", Sampler::modulo(17), 22;
        "12289", Sampler::modulo(12289), 22;
        "998244353", Sampler::modulo(998_244_353), 22;
        "1000000007", Sampler::modulo(1_000_000_007), 22;
        "2^64-59", Sampler::modulo(u64::MAX - 58), 22;
        "wrapping-u32", Sampler::new(|rng| Wrapping(rng.random::<u32>())), 22;
        "wrapping-u64", Sampler::new(|rng| Wrapping(rng.random::<u64>())), 22;
        "i64", Sampler::new(|rng| rng.random_range(-1i64 << 19..1 << 19)), 22;
        "i128", Sampler::new(|rng| rng.random_range(-1i128 << 50..1 << 50)), 22;
        "bigint-64", Sampler::big(64), 20;
        "bigint-1024", Sampler::big(1024), 16;
        "f32", Sampler::new(|rng| rng.random::<f32>()), 22;
        "f64", Sampler::new(|rng| rng.random::<f64>()), 22;
        "complex", Sampler::new(|rng| Complex::<f64>::new(rng.random(), rng.random())), 22;
    }
}
