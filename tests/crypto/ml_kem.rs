//! ML-KEM-768's key arithmetic on the public calls, against the crate fips203.

use std::array::from_fn;

use fips203::ml_kem_768::KG;
use fips203::traits::{KeyGen, SerDes};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use ringpoly::ntt::{ml_dsa, ml_kem};
use ringpoly::{Fp, Poly, Quotient};
use sha3::digest::ExtendableOutput;
use sha3::{Digest, Sha3_512, Shake128, Shake256};

use crate::common::on_every_isa;
use crate::oracle::{embed, sum_of_products};

/// Little-endian fields of `width` bits.
fn fields(bytes: &[u8], width: usize) -> impl Iterator<Item = u16> {
    let bit = |at: usize| u16::from(bytes[at / 8] >> (at % 8) & 1);
    (0..8 * bytes.len() / width).map(move |at| (0..width).map(|k| bit(at * width + k) << k).sum())
}

fn squeeze<H: Default + ExtendableOutput>(seed: &[u8], suffix: &[u8], len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    H::digest_xof([seed, suffix].concat(), &mut bytes);
    bytes
}

/// The standard's SampleNTT.
fn matrix_entry(seed: &[u8], row: usize, column: usize) -> [u16; 256] {
    let bytes = squeeze::<Shake128>(seed, &[column as u8, row as u8], 840);
    let mut accepted = fields(&bytes, 12).filter(|&value| value < ml_kem::MODULUS);
    from_fn(|_| accepted.next().unwrap())
}

/// The standard's SamplePolyCBD, with η = 2.
fn small(seed: &[u8], nonce: usize) -> Poly<Fp<3329>> {
    let heads = |coins: u16| i64::from((coins & 3).count_ones());
    let bytes = squeeze::<Shake256>(seed, &[nonce as u8], 128);
    fields(&bytes, 4).map(|coins| Fp::from(heads(coins) - heads(coins >> 2))).collect()
}

fn transformed(poly: &Poly<Fp<3329>>) -> [u16; 256] {
    let mut values = ml_kem::from_poly(poly);
    ml_kem::forward(&mut values);
    values
}

fn untransformed(mut values: [u16; 256]) -> Poly<Fp<3329>> {
    ml_kem::inverse(&mut values);
    ml_kem::to_poly(&values)
}

#[test]
fn keys_are_those_of_an_independent_crate() {
    on_every_isa(|| {
        let (mut rng, ring) = (StdRng::seed_from_u64(1), Quotient::negacyclic(256).unwrap());
        for _ in 0..3 {
            let seed: [u8; 32] = rng.random();
            let (public, private) = KG::keygen_from_seed(seed, [0; 32]);
            let (public, private) = (public.into_bytes(), private.into_bytes());

            let expanded = Sha3_512::digest([&seed[..], &[3]].concat());
            let (matrix_seed, noise_seed) = expanded.split_at(32);
            let secret: [_; 3] = from_fn(|index| small(noise_seed, index));
            let secret_values = secret.each_ref().map(transformed);
            assert!(fields(&private[..1152], 12).eq(secret_values.concat()));
            for (row, encoded) in public.chunks_exact(384).enumerate() {
                let mut by_ring = small(noise_seed, 3 + row);
                let mut key = transformed(&by_ring);
                let entries = from_fn(|column| matrix_entry(matrix_seed, row, column));
                ml_kem::add_dot(&mut key, &entries, &secret_values);
                for (entry, factor) in entries.into_iter().zip(&secret) {
                    by_ring += ring.mul(&untransformed(entry), factor).unwrap();
                }
                assert!(fields(encoded, 12).eq(key));
                assert_eq!(untransformed(key), by_ring);
            }
        }
    });
}

macro_rules! products_of_any_words {
    ($test:ident, $standard:ident, $word:ty) => {
        #[test]
        fn $test() {
            on_every_isa(|| {
                let (mut rng, q) = (StdRng::seed_from_u64(2), $standard::MODULUS);
                let modulus = Poly::monomial(Fp::new(1), 256) + 1;
                let untransformed = |mut values: [$word; 256]| {
                    $standard::inverse(&mut values);
                    assert!(values.iter().all(|&value| value < q));
                    $standard::to_poly(&values)
                };
                // Unreduced words up to the next power of two are taken as they are.
                for largest in
                    [q - 1, q.next_power_of_two() - 1, q.next_power_of_two(), <$word>::MAX]
                {
                    for fill in 0..3 {
                        let [mut sum, f, g]: [[$word; 256]; 3] = from_fn(|_| {
                            from_fn(|_| {
                                let ends = if rng.random() { largest } else { 0 };
                                [largest, ends, rng.random_range(0..=largest)][fill]
                            })
                        });
                        let [before, a, b] = [sum, f, g].map(untransformed);
                        let product = sum_of_products(&[(&a, &b)], Some(&modulus));
                        assert_eq!(untransformed($standard::multiply(&f, &g)), product);
                        let mut repeated = sum;
                        $standard::add_dot(&mut repeated, &[f; 16], &[g; 16]);
                        assert_eq!(untransformed(repeated), &before + 16 * &product);
                        $standard::add_dot(&mut repeated, &[f; 17], &[g; 17]);
                        assert_eq!(untransformed(repeated), &before + 33 * &product);
                        $standard::add_product(&mut sum, &f, &g);
                        let mut expected = $standard::from_poly(&(before + product));
                        $standard::forward(&mut expected);
                        assert_eq!(sum, expected);

                        let mut values = f;
                        $standard::forward(&mut values);
                        assert_eq!(untransformed(values), embed(f, &()));
                    }
                }
                let long = embed(0..700, &());
                let reduced = sum_of_products(&[(&long, &Poly::one())], Some(&modulus));
                assert_eq!($standard::to_poly(&$standard::from_poly(&long)), reduced);
            });
        }
    };
}

products_of_any_words!(ml_kem_products_of_any_words, ml_kem, u16);
products_of_any_words!(ml_dsa_products_of_any_words, ml_dsa, u32);
