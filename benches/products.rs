//! Criterion benchmarks of the automatic product: `cargo bench --bench products`.
#![allow(missing_docs, reason = "criterion's macros make public items")]

mod common;

use common::Sampler;
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use rand::RngExt;
use ringpoly::{Fp, Ring, int};

const LENGTHS: [usize; 4] = [16, 256, 4096, 65536];

fn ring<R: Ring>(criterion: &mut Criterion, name: &str, sampler: &Sampler<R>) {
    for len in LENGTHS {
        criterion.bench_with_input(BenchmarkId::new(name, len), &len, |bencher, &len| {
            bencher.iter(sampler.product(R::Multiplier::default(), len, Some(len)));
        });
    }
}

fn polynomials(criterion: &mut Criterion) {
    ring(criterion, "Fp<998244353>", &Sampler::new(|rng| Fp::<998_244_353>::new(rng.random())));
    ring(criterion, "Zn 10^9+7", &Sampler::modulo(1_000_000_007));
    ring(criterion, "Zn 2^64-59", &Sampler::modulo(u64::MAX - 58));
    ring(criterion, "i64", &Sampler::new(|rng| rng.random_range(-1i64 << 20..1 << 20)));
    ring(criterion, "BigInt 256 bits", &Sampler::big(256));
    ring(criterion, "f64", &Sampler::new(|rng| rng.random::<f64>()));
}

fn integers(criterion: &mut Criterion) {
    let limbs = Sampler::new(|rng| rng.random::<u64>());
    for len in LENGTHS {
        let (a, b, mut out) = (limbs.operand(len, 1), limbs.operand(len, 2), vec![0; 2 * len]);
        criterion.bench_function(&format!("limbs/{len}"), |bencher| {
            bencher.iter(|| int::mul_limbs_into(&a, &b, &mut out))
        });
    }
}

criterion_group!(benches, polynomials, integers);
criterion_main!(benches);
