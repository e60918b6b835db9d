//! Slice arithmetic beside hand-written loops, and Karatsuba beside the schoolbook product:
//! `cargo bench --bench slices`. Each figure is our time over the other's.

mod common;

use std::hint::black_box;

use common::{Call, Sampler, ratio};
use rand::RngExt;
use ringpoly::mul::{Karatsuba, Schoolbook};
use ringpoly::{Fp, Ring};

const ROUNDS: usize = 21;

fn print_row(label: &str, lengths: &[usize], figure: impl Fn(usize) -> f64) {
    let figures: String = lengths.iter().map(|&len| format!("{:8.2}", figure(len))).collect();
    println!("{label:40}{figures}");
}

fn print_heading(label: &str, lengths: &[usize]) {
    println!("{label:40}{}", lengths.iter().map(|len| format!("{len:8}")).collect::<String>());
}

/// A loop over plain words, with the modulus known to the compiler.
fn by_hand<'a, const P: u64>(len: usize, step: impl Fn(u64, u64) -> u64 + 'a) -> Call<'a> {
    let words = |seed| (1..=len as u64).map(move |i| i.wrapping_mul(seed) % P).collect::<Vec<_>>();
    let (mut a, b) = (words(0x9e37_79b9_7f4a_7c15), words(0xbf58_476d_1ce4_e5b9));
    Box::new(move || black_box(&mut a).iter_mut().zip(&b).for_each(|(x, &y)| *x = step(*x, y)))
}

fn slices<const P: u64>(lengths: &[usize]) {
    let ring = Sampler::new(|rng| Fp::<P>::new(rng.random()));
    let row = |name: &str,
               ours: fn(&mut [Fp<P>], &[Fp<P>]) -> Result<(), ringpoly::Error>,
               theirs: &dyn Fn(usize) -> Call<'static>| {
        print_row(&format!("{name} modulo {P}"), lengths, |len| {
            let (mut a, b) = (ring.operand(len, 1), ring.operand(len, 2));
            let call = move || ours(black_box(&mut a), &b).expect("residues do not overflow");
            ratio(Box::new(call), theirs(len), ROUNDS)
        });
    };
    let product = |x: u64, y: u64| match P < 1 << 32 {
        true => x * y % P,
        false => (u128::from(x) * u128::from(y) % u128::from(P)) as u64,
    };
    let factor = black_box(P / 3);
    row("sum", |a, b| Ring::add_slice_in(a, b, &()), &|len| {
        by_hand::<P>(len, |x, y| if x >= P - y { x - (P - y) } else { x + y })
    });
    row("negation", |a, _| Ring::neg_slice_in(a, &()), &|len| {
        by_hand::<P>(len, |x, _| if x == 0 { 0 } else { P - x })
    });
    row("scaling", |a, b| Ring::scale_slice_in(a, &b[0], &()), &|len| {
        by_hand::<P>(len, move |x, _| product(x, factor))
    });
    row("pointwise", |a, b| Ring::mul_slice_in(a, b, &()), &|len| by_hand::<P>(len, product));
}

fn karatsuba<R: Ring>(name: &str, ring: &Sampler<R>, lengths: &[usize]) {
    print_row(name, lengths, |len| {
        let recursive = ring.product(Karatsuba::default(), len, Some(len));
        ratio(recursive, ring.product(Schoolbook, len, Some(len)), ROUNDS)
    });
}

fn main() {
    let lengths = [16, 19, 64, 256, 4096, 65536];
    print_heading("Over a hand-written loop", &lengths);
    slices::<3329>(&lengths);
    slices::<998_244_353>(&lengths);
    slices::<{ (1 << 61) - 1 }>(&lengths);
    slices::<{ u64::MAX - 58 }>(&lengths);

    let lengths = [32, 65, 128, 193, 257, 400, 513, 1024, 4096];
    print_heading("Karatsuba over schoolbook", &lengths);
    for modulus in [17, 998_244_353, u64::MAX - 58] {
        karatsuba(&format!("modulo {modulus}"), &Sampler::modulo(modulus), &lengths);
    }
    karatsuba("i64", &Sampler::new(|rng| rng.random_range(-1000i64..1000)), &lengths);
    karatsuba("f64", &Sampler::new(|rng| rng.random::<f64>()), &lengths);
}
