//! Carry-less products, against shifts and exclusive ors.

use ringpoly::Gf2Poly;

use crate::oracle::{Fill, Random};

fn by_shifts(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for bit in 0..64 {
        let mut shifted = vec![0; a.len() + 1];
        for (place, &word) in a.iter().enumerate() {
            let wide = u128::from(word) << bit;
            shifted[place] |= wide as u64;
            shifted[place + 1] = (wide >> 64) as u64;
        }
        for place in (0..b.len()).filter(|&place| b[place] >> bit & 1 == 1) {
            product[place..].iter_mut().zip(&shifted).for_each(|(sum, word)| *sum ^= word);
        }
    }
    product
}

#[test]
fn schoolbook_karatsuba_and_additive_fft() {
    let mut random = Random(10);
    let short = [1, 2, 4, 5, 8, 12, 16, 19, 32, 45, 130].map(|len| (len, len));
    for (a_len, b_len) in short.into_iter().chain([(70, 3), (90, 25), (1750, 1700)]) {
        let [a, b] = [a_len, b_len].map(|len| random.residues(len, 1 << 64, Fill::Random));
        let [x, y] = [&a, &b].map(|words| Gf2Poly::from_words(words.clone()));
        assert!((&x * &y).words() == by_shifts(&a, &b), "{a_len}x{b_len} words");
        assert!((&y * &y).exponents().eq(y.exponents().map(|e| 2 * e)), "{b_len} words squared");
    }
}

/// Every length in blocks of four words up to 33, and so every leaf, odd half and size of scratch.
#[test]
fn products_side_by_side_in_lanes() {
    let mut random = Random(11);
    for (blocks, fill) in (6..34)
        .chain([70, 129])
        .zip([Fill::Random, Fill::Random, Fill::Largest].into_iter().cycle())
    {
        let [a, b] = [0, blocks % 4].map(|less| random.residues(4 * blocks - less, 1 << 64, fill));
        let [x, y] = [&a, &b].map(|words| Gf2Poly::from_words(words.clone()));
        assert!(&x * &y == Gf2Poly::from_words(by_shifts(&a, &b)), "{blocks} blocks");
    }
}
