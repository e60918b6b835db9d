//! The kernels for short products modulo a word, at the ends of their ranges.

use ringpoly::mul::Auto;
use ringpoly::{Modulus, Multiplier, Quotient};

use crate::modular::values;
use crate::oracle::{FILLS, Random, coefficient};

/// Operands of one value each, which make every sum as large as it gets, signed or not.
fn constants(m: u64) -> [[u64; 2]; 4] {
    [[m - 1, m - 1], [m - 1, m / 2], [m / 2, m / 2], [m / 2, (m / 2 + 1) % m]]
}

/// Every third coefficient, and the last.
fn sample(len: usize) -> impl Iterator<Item = usize> {
    (0..len).step_by(if len > 600 { 37 } else { 3 }).chain([len - 1])
}

fn check_ring(p: u64, len: usize, negacyclic: bool, pairs: &[[Vec<u64>; 2]]) {
    let modulus = Modulus::new(p).unwrap();
    let new = if negacyclic { Quotient::negacyclic_in } else { Quotient::cyclic_in };
    let ring = new(len, &modulus).unwrap();
    for [a, b] in pairs {
        let [x, y] = [a, b].map(|words| modulus.poly(words.iter().copied()));
        let product = ring.mul(&x, if a == b { &x } else { &y }).unwrap();
        for index in sample(len) {
            let [low, high] = [index, index + len].map(|at| coefficient(a, b, at, p.into()));
            let expected = (low + if negacyclic { p - high } else { high }) % p;
            assert_eq!(product.coeff(index).value(), expected, "{len} modulo {p}, at {index}");
        }
    }
}

/// Each prime has another schedule of reductions. 16193 is the largest that has roots of order 64.
#[test]
fn lattice_rings_in_16_bits() {
    let mut random = Random(5);
    let rings = [(257, 256), (3329, 128), (3329, 256), (7681, 512), (15361, 1024), (16193, 64)];
    for (p, len) in rings.into_iter().chain([(12289, 2048), (16001, 128), (13313, 256)]) {
        let mut pairs = constants(p).map(|pair| pair.map(|value| vec![value; len])).to_vec();
        for (fill, short) in FILLS.into_iter().zip([len, len - 1, len / 2 + 9]) {
            pairs.push([len, short].map(|len| random.residues(len, p.into(), fill)));
        }
        let short = random.residues(len - 3, p.into(), FILLS[0]);
        pairs.push([short.clone(), short]);
        // Sparse operands have transforms whose values all grow alike.
        let spikes = |step| (1..=len).map(|at| if at % step == 0 { p - 1 } else { 0 }).collect();
        pairs.push([spikes(len / 4), spikes(len)]);
        check_ring(p, len, true, &pairs);
        check_ring(p, len, false, &pairs);
    }
}

/// A prime just below 2^30, one whose roots run out among these lengths, and ML-DSA's.
#[test]
fn rings_and_windows_in_30_bits() {
    let mut random = Random(7);
    for p in [1_073_707_009, 16_481, 8_380_417] {
        for len in [32, 64, 128, 256, 1024] {
            let mut pairs = constants(p).map(|pair| pair.map(|value| vec![value; len])).to_vec();
            pairs.push([len - 1, len / 2 + 9].map(|len| random.residues(len, p.into(), FILLS[0])));
            pairs.push([len, len / 2].map(|len| random.residues(len, p.into(), FILLS[2])));
            check_ring(p, len, true, &pairs);
            check_ring(p, len, false, &pairs);
        }
        check_windows(p, &[(64, 64), (70, 59), (129, 128), (140, 130), (190, 60), (500, 490)]);
    }
}

fn check_windows(m: u64, shapes: &[(usize, usize)]) {
    let (modulus, mut random) = (Modulus::new(m).unwrap(), Random(6));
    for &(a_len, b_len) in shapes {
        let constant = constants(m).map(|[x, y]| [vec![x; a_len], vec![y; b_len]]);
        let mixed = [a_len, b_len].map(|len| random.residues(len, m.into(), FILLS[0]));
        for [a, b] in constant.into_iter().chain([mixed]) {
            let [x, y] = [&a, &b].map(|words| -> Vec<_> {
                words.iter().map(|&word| modulus.element(word)).collect()
            });
            let whole = a_len + b_len - 1;
            for (start, len) in [(0, whole), (whole / 3, whole / 2 + 1)] {
                let mut out = vec![modulus.element(1); len];
                Auto::default().mul_into(&mut out, start, &x, &y, &modulus).unwrap();
                let out = values(&out);
                for at in sample(len) {
                    let expected = coefficient(&a, &b, start + at, m.into());
                    assert_eq!(out[at], expected, "{a_len}x{b_len} modulo {m}, at {start}+{at}");
                }
            }
        }
    }
}

#[test]
fn schoolbook_in_bytes_and_in_16_bits() {
    for m in [3, 4, 17, 63, 64, 65, 256, 8191, 1 << 14, 32749, 1 << 15, (1 << 15) + 1] {
        check_windows(m, &[(18, 17), (65, 64), (130, 129), (400, 1), (401, 2), (500, 280)]);
    }
}

#[test]
fn schoolbook_on_whole_words() {
    for m in
        [(1 << 32) + 1, 1 << 61, (1 << 62) + 1, (1 << 63) - 1, 1 << 63, u64::MAX - 58, u64::MAX]
    {
        check_windows(m, &[(1, 1), (2, 1), (2, 2), (5, 3), (4, 4), (16, 16), (17, 16), (40, 7)]);
    }
}
