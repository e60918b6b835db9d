//! Words, rows of limbs and long integers. `num-bigint`'s own product is the oracle.

use std::num::Wrapping;

use ringpoly::mul::{Auto, Ntt};
use ringpoly::num_bigint::{BigInt, BigUint};
use ringpoly::{Multiplier, Poly, int};

use crate::oracle::{FILLS, Random, check_product, terms};

const WORD: u128 = 1 << 64;

fn natural(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[test]
fn products_modulo_the_word() {
    let mut random = Random(5);
    // Signed operands, for the vector schoolbook product and for one, two and three primes.
    for bits in [12, 31, 40, 64] {
        for (len, &fill) in [7, 18, 33, 150, 256, 700].into_iter().zip(FILLS.iter().cycle()) {
            let [a, b] = [len, len - 2].map(|len| {
                let words = random.residues(len, WORD, fill).into_iter();
                words.map(|word| (word as i64 >> (64 - bits)) as u64).collect::<Vec<_>>()
            });
            let [x, y] =
                [&a, &b].map(|words| words.iter().copied().map(Wrapping).collect::<Vec<_>>());
            let mut out = vec![Wrapping(1); 2 * len - 3];
            for multiplier in [&Auto::default() as &dyn Multiplier<_>, &Ntt::default()] {
                multiplier.mul_into(&mut out, 0, &x, &y, &()).unwrap();
                check_product(&out.iter().map(|word| word.0).collect::<Vec<_>>(), &a, &b, WORD);
            }
        }
    }
}

#[test]
fn exact_products_of_machine_integers() {
    let mut random = Random(6);
    for (len, bits) in [(20, 20), (90, 27), (400, 12), (400, 26), (200, 55)] {
        let [a, b] = [len, len - 5].map(|len| {
            (0..len)
                .map(|_| i128::from((random.word() as i64 >> (64 - bits)) | 1))
                .collect::<Vec<_>>()
        });
        let sums = (0..2 * len - 6).map(|index| terms(&a, &b, index).map(|(x, y)| x * y).sum());
        let expected: Poly<i128> = sums.collect();
        let (a, b) = (Poly::new(a), Poly::new(b));
        assert!(&a * &b == expected, "{len} of {bits} bits in i128");
        if bits < 32 {
            let narrow = |poly: &Poly<i128>| poly.map(|&c| c as i64);
            assert!(narrow(&a) * narrow(&b) == narrow(&expected), "{len} of {bits} bits in i64");
        }
    }
}

#[test]
fn wide_coefficients() {
    let mut random = Random(7);
    // From one prime to sixteen, then many primes, or Kronecker substitution for the shortest.
    for bits in [15usize, 40, 63, 64, 90, 128, 200, 256, 390, 1000] {
        for (len, fill) in [37, 20, 66].into_iter().zip(FILLS) {
            let [a, b] = [len, len - 3].map(|len| {
                let mut value = || {
                    let limbs = random.residues(bits.div_ceil(64) + 1, WORD, fill);
                    let size = BigInt::from(natural(&limbs) % (BigUint::from(1u8) << bits));
                    if len % 2 == 1 || random.below(4) == 0 { -size } else { size }
                };
                (0..len).map(|_| value()).collect::<Vec<_>>()
            });
            let mut out = vec![BigInt::from(1); 2 * len - 4];
            Ntt::default().mul_into(&mut out, 0, &a, &b, &()).unwrap();
            for (index, found) in out.iter().enumerate() {
                let expected: BigInt = terms(&a, &b, index).map(|(x, y)| x * y).sum();
                assert_eq!(*found, expected, "{len} of {bits} bits, at {index}");
            }
        }
    }
}

/// Constant operands reach the bound on a coefficient, and all-ones digits that on each sum.
#[test]
fn many_primes_at_their_capacity() {
    let len = 256;
    // The most bits that each number of primes takes, with the sign and the 256 terms.
    for (index, most) in (17..=56).map(|count| count * 4998 / 100 - 10).enumerate() {
        for (bits, a_bits) in
            [(most, most / 2), (most, most - 1 - index), (most + 1, 44 * (index / 2 + 1))]
        {
            let [x, y] = [a_bits, bits - a_bits].map(|bits: usize| (BigInt::from(1) << bits) - 1u8);
            let y = if index % 2 == 0 { -y } else { y };
            let (term, mut out) = (&x * &y, vec![BigInt::from(1); 2 * len - 1]);
            Ntt::default().mul_into(&mut out, 0, &vec![x; len], &vec![y; len], &()).unwrap();
            for (at, found) in out.iter().enumerate().step_by(17) {
                assert!(
                    *found == &term * (at + 1).min(2 * len - 1 - at),
                    "{a_bits} of {bits} bits"
                );
            }
        }
    }
}

/// Windows, blocks and squares that start inside the blocks of stored residues.
#[test]
fn many_primes_in_every_plan() {
    let mut random = Random(10);
    for (a_len, b_len, limbs) in [(700, 30, 7), (135, 130, 9), (260, 250, 21)] {
        let mut value = || {
            let size = BigInt::from(natural(&random.residues(limbs, WORD, FILLS[0])));
            if random.below(2) == 0 { -size } else { size }
        };
        let [a, b] = [a_len, b_len].map(|len| (0..len).map(|_| value()).collect::<Poly<BigInt>>());
        let (product, point) = (&a * &b, BigInt::from(-3));
        let at =
            |p: &Poly<BigInt>| p.coeffs().iter().rfold(BigInt::ZERO, |sum, c| sum * &point + c);
        assert!(at(&product) == at(&a) * at(&b) && at(&b.square()) == at(&b) * at(&b));
        assert!(a.mul_range(&b, 131..255).unwrap().coeffs() == &product.coeffs()[131..255]);
    }
}

#[test]
fn limb_products() {
    let mut random = Random(8);
    let strips = (1..=18).flat_map(|len| [(len, len), (21, len)]);
    for (a_len, b_len) in
        strips.chain([(60, 50), (150, 129), (260, 230), (600, 513), (3000, 450), (2100, 2000)])
    {
        for fill in FILLS {
            let [a, b] = [a_len, b_len].map(|len| random.residues(len, WORD, fill));
            let (x, y) = (natural(&a), natural(&b));
            assert!(natural(&int::mul_limbs(&a, &b)) == x * &y, "{a_len}x{b_len}, {fill:?}");
            assert!(natural(&int::mul_limbs(&b, &b)) == &y * &y, "{b_len} squared, {fill:?}");
        }
    }
}

/// Lengths around each strip of 8 limbs, each group of 13 and each size of scratch. All ones give
/// the largest columns, and all ones by a sparse number the longest runs of carries.
#[test]
fn short_products_of_limbs() {
    let mut random = Random(12);
    let longer = [39, 40, 51, 52, 64, 68, 69, 115, 129, 130, 131, 132, 179];
    for len in (1..38).chain(longer) {
        for (long, short) in [(len, len), (len + 3, len), (len + 261, len), (len, len / 2 + 1)] {
            let [ones, other_ones] = [long, short].map(|len| vec![u64::MAX; len]);
            let [a, b] = [long, short].map(|len| random.residues(len, WORD, FILLS[0]));
            let sparse: Vec<u64> =
                (0..short).map(|at| u64::from(at % 9 == 0) << (at % 64)).collect();
            let extremes = random.residues(short, WORD, FILLS[2]);
            for (x, y) in
                [(&ones, &other_ones), (&ones, &sparse), (&a, &b), (&ones, &extremes), (&b, &b)]
            {
                let mut out = vec![7; x.len() + y.len()];
                int::mul_limbs_into(y, x, &mut out).unwrap();
                assert!(natural(&out) == natural(x) * natural(y), "{long}x{short} limbs");
            }
        }
    }
}
